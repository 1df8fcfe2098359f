//! Finding the files of a grammar.

use std::path::{Path, PathBuf};

use tulpe_formats::{Content, Diagnostic, Input, recognise};

use crate::{BareLeaves, bundled};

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
#[non_exhaustive]
pub struct Sources {
    /// A file, a folder whose files are recognised by their content, or else the name of a
    /// bundled grammar.
    pub grammar: PathBuf,
    /// The lemmas, or the lexicon of disco-dop's rules, in place of any that the folder or bundled grammar has.
    pub lemmas: Option<PathBuf>,
    /// The word forms, in place of any that the folder or bundled grammar has.
    pub morphs: Option<PathBuf>,
    /// What a childless inner node means.
    pub bare_leaves: BareLeaves,
}

impl Sources {
    /// The sources with nothing but the grammar set.
    pub fn new(grammar: impl Into<PathBuf>) -> Self {
        Self {
            grammar: grammar.into(),
            lemmas: None,
            morphs: None,
            bare_leaves: BareLeaves::default(),
        }
    }

    /// The files to read, the trees first, each with what it has to hold.
    pub(crate) fn open(&self) -> Result<Vec<(Content, Input)>, Diagnostic> {
        const CONTENTS: [Content; 3] = [Content::Trees, Content::Lemmas, Content::Morphs];
        let mut bundled = self.bundled_files()?.into_iter();
        let in_folder = if bundled.len() == 0 && self.grammar.is_dir() {
            recognise_files(&self.grammar)?
        } else {
            Vec::new()
        };
        let own_file = Some(&self.grammar).filter(|path| bundled.len() == 0 && !path.is_dir());
        let mut files = Vec::new();
        for (content, named) in
            CONTENTS.into_iter().zip([own_file, self.lemmas.as_ref(), self.morphs.as_ref()])
        {
            let bundled = bundled.next();
            let path = match named {
                Some(path) => Some(path),
                None => self.only_one(content, &in_folder)?,
            };
            match path.map(|path| Input::open(path)).transpose()?.or(bundled) {
                Some(input) => files.push((content, input)),
                None if content == Content::Trees => {
                    return Err(self.error("no file in this folder is a grammar"));
                }
                None => {}
            }
        }
        Ok(files)
    }

    /// None if there is a file or folder of that name.
    fn bundled_files(&self) -> Result<Vec<Input>, Diagnostic> {
        let is_bare_name =
            self.grammar.components().count() == 1 && self.grammar.extension().is_none();
        if self.grammar.exists() || !is_bare_name {
            return Ok(Vec::new());
        }
        self.grammar.to_str().and_then(bundled::files).ok_or_else(|| {
            self.error(format!(
                "no such file, folder or bundled grammar; those are {}",
                bundled::names().collect::<Vec<_>>().join(", ")
            ))
        })
    }

    fn only_one<'a>(
        &self,
        content: Content,
        files: &'a [(Content, PathBuf)],
    ) -> Result<Option<&'a PathBuf>, Diagnostic> {
        let found: Vec<_> =
            files.iter().filter(|(held, _)| *held == content).map(|(_, path)| path).collect();
        if found.len() <= 1 {
            return Ok(found.first().copied());
        }
        let names: Vec<_> = found
            .iter()
            .filter_map(|path| path.file_name())
            .map(|name| name.to_string_lossy())
            .collect();
        let (what, flag) = describe(content);
        Err(self.error(format!(
            "several files have {what}: {}; name one with {flag}",
            names.join(", ")
        )))
    }

    pub(crate) fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::in_file(&self.grammar.display().to_string(), message)
    }
}

/// What to call a file's content, and the flag that takes such a file.
pub(crate) fn describe(content: Content) -> (&'static str, &'static str) {
    match content {
        Content::Trees => ("trees", "-g"),
        Content::Lemmas => ("lemmas", "-l"),
        Content::Morphs => ("morphs", "-m"),
    }
}

fn recognise_files(folder: &Path) -> Result<Vec<(Content, PathBuf)>, Diagnostic> {
    let unreadable = |error| {
        Diagnostic::in_file(&folder.display().to_string(), format!("cannot be read: {error}"))
    };
    let mut paths: Vec<_> =
        folder.read_dir().map_err(unreadable)?.flatten().map(|entry| entry.path()).collect();
    // Editors leave hidden copies and backups beside a file.
    paths.retain(|path| {
        path.is_file()
            && path.file_name().is_some_and(|name| {
                !matches!(name.as_encoded_bytes(), [b'.' | b'#', ..] | [.., b'~'])
            })
    });
    paths.sort();
    Ok(paths
        .into_iter()
        .filter_map(|path| Some((recognise(&mut Input::open(&path).ok()?).ok()??.content()?, path)))
        .collect())
}
