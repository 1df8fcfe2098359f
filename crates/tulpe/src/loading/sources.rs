//! Finding the files of a grammar.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use tulpe_forest::Budget;
use tulpe_formats::manifest::{self, Manifest};
use tulpe_formats::{Content, Log, Syntax, recognise, xtag};
use tulpe_source::{Diagnostic, Encoding, FileKind, Files, Home, Input, Memory};

use crate::disk::Disk;
use crate::loading::bundled;
use crate::loading::folder::Folder;
use crate::loading::stamps::Recorder;
use crate::parsing::limits::{self, Limits};
use crate::{BareLeaves, Options};

/// Where a grammar comes from, and how to read it.
///
/// ```no_run
/// let mut sources = tulpe::Sources::new("syntax.xml.gz");
/// sources.lemmas = Some("lemma.xml".into());
/// sources.morphs = Some("morph.xml".into());
/// let grammar = tulpe::Grammar::load(&sources)?;
/// # Ok::<(), tulpe::Diagnostic>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sources {
    /// A file; a manifest; a folder with a manifest, or else with files that are recognised by their
    /// content; or else the name of a bundled grammar.
    pub grammar: PathBuf,
    /// The lemmas, or the lexicon of disco-dop's rules, in place of any that the project has.
    pub lemmas: Option<PathBuf>,
    /// The word forms, in place of any that the project has.
    pub morphs: Option<PathBuf>,
    /// The frames of semantic classes, in place of any that the project has.
    pub frames: Option<PathBuf>,
    /// The type hierarchy, in place of any that the project has.
    pub types: Option<PathBuf>,
    /// A model that ranks parses, in place of any that the project has.
    pub model: Option<PathBuf>,
    /// A table of the categories that each tag of CoNLL-U stands for, in place of the project's or the
    /// model's.
    pub tags: Option<PathBuf>,
    /// A file of kept parses, in place of any that the project has. It need not exist yet.
    pub treebank: Option<PathBuf>,
    /// What a childless inner node means. Without it, what the manifest says, or else that it is empty.
    pub bare_leaves: Option<BareLeaves>,
    /// How many bytes each file may have once it is unpacked.
    pub max_file_size: u64,
    /// A folder in which large grammars are kept compiled, so that they load faster the next time.
    pub cache: Option<PathBuf>,
    /// The encoding of those files that are not UTF-8, such as `koi8-r`. Without it, what the
    /// manifest says, or else a guess.
    pub encoding: Option<String>,
    /// Formats in place of those that are recognised: `mcfg` for the grammar's file, or for another
    /// `lemmas=lexconverter`. They come before the manifest's.
    pub read_as: Vec<String>,
    /// How many threads compile its metagrammars. The default, 0, is one for each core.
    pub jobs: usize,
    /// How long loading may take.
    pub timeout: Option<Duration>,
    /// How many bytes the entries of its metagrammars may take.
    pub max_memory: usize,
    /// How many bytes the whole process may hold while it loads, as in [`Options`].
    pub max_process_memory: Option<usize>,
    /// Where all these paths lead, and all that the files name in turn. The default is the disk.
    pub files: Arc<dyn Files>,
    pub(crate) is_bundled: bool,
    /// Whether the project's model is about to be made, and so is not read.
    pub(crate) is_for_training: bool,
}

/// A grammar's files, ready to be read.
pub(crate) struct Opened {
    /// The file of trees or clauses comes first.
    pub(crate) files: Vec<File>,
    pub(crate) manifest: Manifest,
    /// Where the manifest is, if there is one.
    pub(crate) home: Option<Home>,
    /// The files of the sources, which note what is read from them.
    pub(crate) recorder: Arc<Recorder>,
    pub(crate) encoding: Option<Encoding>,
    /// Which files were taken from a folder without a manifest.
    pub(crate) note: Option<String>,
}

/// One file of a grammar.
pub(crate) struct File {
    /// What the file is expected to hold.
    pub(crate) content: Content,
    pub(crate) input: Input,
    pub(crate) syntax: Option<Syntax>,
}

impl Sources {
    /// The sources with nothing but the grammar set.
    pub fn new(grammar: impl Into<PathBuf>) -> Self {
        Self {
            grammar: grammar.into(),
            lemmas: None,
            morphs: None,
            frames: None,
            types: None,
            model: None,
            tags: None,
            treebank: None,
            bare_leaves: None,
            max_file_size: Input::MAX_BYTES,
            cache: None,
            encoding: None,
            read_as: Vec::new(),
            jobs: 0,
            max_process_memory: None,
            timeout: None,
            max_memory: Options::default().max_memory,
            files: Disk::files(),
            is_bundled: false,
            is_for_training: false,
        }
    }

    /// The same sources, but the file `name` has this text, also where a manifest or another file
    /// names it.
    ///
    /// ```
    /// let sources = tulpe::Sources::new("mine").with_text("mine", "tree greeting: s { hello$ }");
    /// assert!(tulpe::Grammar::load(&sources).is_ok());
    /// ```
    pub fn with_text(mut self, name: impl Into<PathBuf>, text: &str) -> Self {
        self.files = Arc::new(Memory::over(self.files).with(name.into(), text));
        self
    }

    pub(crate) fn budget(&self) -> Budget {
        let Self { timeout, max_memory, jobs, .. } = *self;
        let ceiling = self.max_process_memory.map(limits::ceiling);
        Limits { timeout, max_memory, ceiling, stop: None, jobs }.budget(Duration::ZERO)
    }

    /// Reads the manifest, if there is one, and opens each file of the grammar.
    pub(crate) fn open(&self, log: &mut Log) -> Result<Opened, Diagnostic> {
        let mut opened = self.read_manifest(log)?;
        self.open_files(&mut opened)?;
        let File { input, syntax, .. } = &opened.files[0];
        // Without a manifest, the examples that XTAG's listing names are the grammar's suite.
        if *syntax == Some(Syntax::Xtag)
            && opened.home.is_none()
            && let Some(path) = input.path().filter(|path| self.files.has_file(path))
        {
            opened.manifest.suite = xtag::examples(Input::open(&self.files, path)?);
            opened.home = Some(input.home().clone());
        }
        Ok(opened)
    }

    /// Starts a project that has no files yet.
    fn read_manifest(&self, log: &mut Log) -> Result<Opened, Diagnostic> {
        let encoding = encoding(self.encoding.as_deref()).map_err(|cause| self.error(cause))?;
        let mut opened = Opened {
            files: Vec::new(),
            manifest: Manifest::default(),
            home: None,
            recorder: Recorder::over(&self.files),
            encoding,
            note: None,
        };
        if let Some(input) = self.manifest(&(opened.recorder.clone() as _))? {
            opened.home = Some(input.home().clone());
            opened.manifest = Manifest::read(&log.source(input.encoded(encoding))?)?;
            let listed = self::encoding(opened.manifest.encoding.as_deref())
                .map_err(|cause| opened.manifest.error("encoding", cause))?;
            opened.encoding = encoding.or(listed);
        }
        Ok(opened)
    }

    /// A file that the caller names wins over the manifest's, or over one found in the folder.
    fn open_files(&self, opened: &mut Opened) -> Result<(), Diagnostic> {
        let is_bare_folder =
            opened.home.is_none() && self.files.kind(&self.grammar) == Some(FileKind::Folder);
        let recorded: Arc<dyn Files> = opened.recorder.clone();
        let folder = if is_bare_folder {
            Folder::read(&self.files, &self.grammar, &self.budget())?
        } else {
            Folder::default()
        };
        let mut taken = Vec::new();
        let is_single_file = opened.home.is_none() && !is_bare_folder;
        let grammar_file = is_single_file.then_some(&self.grammar);
        let mut chosen = read_as(&self.read_as).map_err(|cause| self.error(cause))?;
        let listed = read_as(&opened.manifest.read_as);
        chosen.extend(listed.map_err(|cause| opened.manifest.error("read-as", cause))?);
        let Manifest { grammar, lemmas, morphs, frames, types, .. } = &opened.manifest;
        for (content, named, key, listed) in [
            (Content::Trees, grammar_file, "grammar", Some(grammar)),
            (Content::Lemmas, self.lemmas.as_ref(), "lemmas", lemmas.as_ref()),
            (Content::Morphs, self.morphs.as_ref(), "morphs", morphs.as_ref()),
            (Content::Frames, self.frames.as_ref(), "frames", frames.as_ref()),
            (Content::Types, self.types.as_ref(), "types", types.as_ref()),
        ] {
            let input = match (named, opened.home.as_ref().zip(listed)) {
                (Some(path), _) => Some(Input::open(&recorded, path)?),
                (None, Some((home, file))) => Some(
                    home.open(file)
                        .map_err(|error| opened.manifest.error(key, error.to_string()))?,
                ),
                (None, None) => {
                    let found = self.only_one(content, &folder)?;
                    taken.extend(found.map(|(_, name)| name));
                    found.map(|(path, _)| Input::open(&recorded, path)).transpose()?
                }
            };
            if input.is_none() && content == Content::Trees {
                let omissions = folder.omissions();
                return Err(self.error(format!("no file in this folder is a grammar{omissions}")));
            }
            let Some(input) = input else { continue };
            let mut input = input.limited(self.max_file_size).encoded(opened.encoding);
            let syntax = match chosen.iter().find(|syntax| syntax.content() == Some(content)) {
                Some(&syntax) => Some(syntax),
                None => match recognise(&mut input)? {
                    Some(Syntax::Metagrammar(_)) => Some(Syntax::Metagrammar(Some(content))),
                    recognised => recognised,
                },
            };
            opened.files.push(File { content, input, syntax });
        }
        opened.note = is_bare_folder.then(|| {
            let (path, manifest) = (self.grammar.display(), manifest::FILE_NAME);
            format!(
                "{path} has no {manifest}, so this takes {}{}",
                taken.join(", "),
                folder.omissions()
            )
        });
        Ok(())
    }

    /// Opens the manifest of a folder or a bundled grammar, or the grammar itself if it is a manifest.
    fn manifest(&self, files: &Arc<dyn Files>) -> Result<Option<Input>, Diagnostic> {
        let path = &self.grammar;
        let is_path = !self.is_bundled
            && (files.kind(path).is_some()
                || path.components().count() > 1
                || path.extension().is_some());
        if is_path {
            let mut inside = manifest::FILE_NAMES.iter().map(|name| path.join(name));
            let own = manifest::is_named_as_one(path).then(|| path.clone());
            let found = inside.find(|file| files.has_file(file) && !files.has_file(path)).or(own);
            return found.map(|file| Input::open(files, &file)).transpose();
        }
        let names = bundled::names().collect::<Vec<_>>().join(", ");
        let home = path.to_str().and_then(bundled::home).ok_or_else(|| {
            self.error(format!("no such file, folder or bundled grammar; those are {names}"))
        })?;
        home.open(manifest::FILE_NAME).map(Some)
    }

    /// The file with this content, if there is one. It is an error if there are several.
    fn only_one<'a>(
        &self,
        content: Content,
        folder: &'a Folder,
    ) -> Result<Option<(&'a Path, &'a str)>, Diagnostic> {
        let names: Vec<_> = folder.with(content).map(|(_, name)| name).collect();
        if names.len() <= 1 {
            return Ok(folder.with(content).next());
        }
        let (what, setting) = describe(content);
        let error = self.error(format!("several files have {what}: {}", names.join(", ")));
        Err(error.with_remedy(&format!("name one in a {}, or with", manifest::FILE_NAME), setting))
    }

    pub(crate) fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::in_file(&self.grammar.display().to_string(), message)
    }
}

/// Each choice is `FORMAT` or `PART=FORMAT`.
fn read_as(choices: &[String]) -> Result<Vec<Syntax>, String> {
    let syntax = |choice: &String| {
        let (part, format) = choice.split_once('=').unwrap_or(("grammar", choice));
        let content = match part {
            "grammar" => Content::Trees,
            "lemmas" => Content::Lemmas,
            "morphs" => Content::Morphs,
            "frames" => Content::Frames,
            "types" => Content::Types,
            _ => return Err(format!("`{part}` is not grammar, lemmas, morphs, frames or types")),
        };
        let known = Syntax::choices(content);
        let found = known.iter().find(|(name, _)| *name == format);
        found.map(|&(_, syntax)| syntax).ok_or_else(|| {
            let names: Vec<_> = known.iter().map(|&(name, _)| name).collect();
            format!("`{format}` is no format of {part}; those are {}", names.join(", "))
        })
    };
    choices.iter().map(syntax).collect()
}

pub(crate) fn encoding(label: Option<&str>) -> Result<Option<Encoding>, String> {
    let named = |label| Encoding::named(label).ok_or_else(|| format!("unknown encoding `{label}`"));
    label.map(named).transpose()
}

/// What to call a file's content, and the setting that takes such a file.
pub(crate) fn describe(content: Content) -> (&'static str, &'static str) {
    match content {
        Content::Trees => ("trees", "grammar"),
        Content::Lemmas => ("lemmas", "lemmas"),
        Content::Morphs => ("morphs", "morphs"),
        Content::Frames => ("frames", "frames"),
        Content::Types => ("types", "types"),
    }
}
