//! Finding the files of a grammar in a folder that has no manifest.

use std::path::{Path, PathBuf};

use std::sync::Arc;
use tulpe_forest::Budget;
use tulpe_formats::likeness::{self, Likeness};
use tulpe_formats::rcg::Dialect;
use tulpe_formats::{Content, Syntax, metagrammar, recognise};
use tulpe_source::{Diagnostic, Files, Input};

/// What a folder has of a grammar.
#[derive(Default)]
pub(super) struct Folder {
    files: Vec<Candidate>,
    /// The names of the files that look like part of a grammar but are not used, each with why.
    passed_over: Vec<(String, String)>,
}

struct Candidate {
    path: PathBuf,
    name: String,
    syntax: Syntax,
    content: Content,
    /// Its first lines.
    start: String,
    /// Whether its name ends as those of its format do.
    is_named_so: bool,
}

impl Folder {
    pub(super) fn read(
        files: &Arc<dyn Files>,
        path: &Path,
        budget: &Budget,
    ) -> Result<Self, Diagnostic> {
        let mut folder = Self::default();
        folder.recognise(files, visible_files(&**files, path)?, budget);
        // XTAG's listing names its own files.
        if folder.files.iter().any(|file| file.syntax == Syntax::Xtag) {
            folder.files.retain(|file| file.is_named_so && !matches!(file.syntax, Syntax::Rcg(_)));
        }
        folder.pass_over(|file, other| {
            let is_better = other.content == file.content && other.is_named_so && !file.is_named_so;
            is_better.then(|| format!("there is {}", other.name))
        });
        folder.pass_over(|file, other| {
            file.is_made_from(other, files).then(|| format!("it was made from {}", other.name))
        });
        Ok(folder)
    }

    /// The files that have this content.
    pub(super) fn with(&self, content: Content) -> impl Iterator<Item = (&Path, &str)> {
        let files = self.files.iter().filter(move |file| file.content == content);
        files.map(|file| (file.path.as_path(), file.name.as_str()))
    }

    /// A clause for each file that was passed over, such as `; not old.xml, as …`.
    pub(super) fn omissions(&self) -> String {
        self.passed_over.iter().map(|(name, why)| format!("; not {name}, as {why}")).collect()
    }

    /// Adds the files that have a known syntax, except those that a metagrammar includes.
    fn recognise(&mut self, files: &Arc<dyn Files>, paths: Vec<PathBuf>, budget: &Budget) {
        let mut included = Vec::new();
        for path in paths {
            let Ok(mut input) = Input::open(files, &path) else { continue };
            let Ok(Some(mut syntax)) = recognise(&mut input) else { continue };
            let Ok(start) = input.peek_text() else { continue };
            let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
            let is_named_so = match likeness::of(&name, syntax, &start) {
                Likeness::Named => true,
                Likeness::Readable => false,
                Likeness::Unreadable(error) => {
                    self.passed_over.push((name, format!("it has an error at its start: {error}")));
                    continue;
                }
                Likeness::Other => continue,
            };
            if let Syntax::Metagrammar(content) = &mut syntax {
                let (valued, parts) = metagrammar::survey(input, budget);
                *content = valued;
                included.extend(parts);
            }
            if let Some(content) = syntax.content() {
                self.files.push(Candidate { path, name, syntax, content, start, is_named_so });
            }
        }
        self.files.retain(|file| !included.contains(&files.identity(&file.path)));
    }

    /// Leaves out each file for which some other file gives a reason.
    fn pass_over(&mut self, reason: impl Fn(&Candidate, &Candidate) -> Option<String>) {
        let of_file = |file| self.files.iter().find_map(|other| reason(file, other));
        let reasons: Vec<_> = self.files.iter().map(of_file).collect();
        for (file, reason) in std::mem::take(&mut self.files).into_iter().zip(reasons) {
            match reason {
                Some(reason) => self.passed_over.push((file.name, reason)),
                None => self.files.push(file),
            }
        }
    }
}

impl Candidate {
    /// Whether a program wrote it from `source`, now or before that was edited. Ages cannot tell,
    /// because a copy or a checkout makes them all the same.
    fn is_made_from(&self, source: &Self, files: &Arc<dyn Files>) -> bool {
        let is_same_part = self.content == source.content;
        let text =
            || Input::open(files, &source.path).and_then(Input::read).map(|source| source.text);
        let mentions = |begins: &[&str]| {
            let (Some(name), Ok(text)) = (likeness::first_name(&self.start), text()) else {
                return false;
            };
            let is_statement =
                |line: &&str| begins.iter().any(|word| line.trim_start().starts_with(word));
            let is_in_name = |sign: char| sign.is_alphanumeric() || name.contains(sign);
            let mut words = text
                .lines()
                .filter(is_statement)
                .flat_map(|line| line.split(|sign| !is_in_name(sign)));
            words.any(|word| word == name)
        };
        match (self.syntax, source.syntax) {
            (Syntax::Xmg(Some(Content::Types)), Syntax::Metagrammar(_)) => {
                text().is_ok_and(|text| text.contains("frame-types"))
            }
            (Syntax::Xmg(_), Syntax::Metagrammar(_) | Syntax::LexConverter(_)) => {
                is_same_part && (self.stem() == source.stem() || mentions(&[""]))
            }
            (Syntax::Xmg(Some(Content::Lemmas | Content::Morphs)), Syntax::Text(_)) => {
                (is_same_part && self.stem() == source.stem()) || mentions(&["word ", "lemma "])
            }
            (Syntax::Xmg(_), Syntax::Text(_)) => {
                is_same_part && (self.stem() == source.stem() || mentions(&[""]))
            }
            (Syntax::Rcg(Dialect::Plain | Dialect::Xml), Syntax::Rcg(_)) => false,
            (Syntax::Rcg(Dialect::Plain | Dialect::Xml), _) => {
                is_same_part && likeness::is_converted_from_trees(&self.start)
            }
            _ => false,
        }
    }

    fn stem(&self) -> &str {
        self.name.split('.').next().unwrap_or_default()
    }
}

/// The files of a folder in order, without the hidden copies and backups that editors leave.
fn visible_files(files: &dyn Files, folder: &Path) -> Result<Vec<PathBuf>, Diagnostic> {
    let unreadable = |error| {
        Diagnostic::in_file(&folder.display().to_string(), format!("cannot be read: {error}"))
    };
    let mut paths = files.list(folder).map_err(unreadable)?;
    paths.retain(|path| {
        files.has_file(path)
            && path.file_name().is_some_and(|name| {
                !matches!(name.as_encoded_bytes(), [b'.' | b'#', ..] | [.., b'~'])
            })
    });
    paths.sort();
    Ok(paths)
}
