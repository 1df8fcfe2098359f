//! Reading the files of a grammar of trees, whatever their formats.

use std::path::PathBuf;

use rustc_hash::FxHashSet;

use tulpe_forest::Budget;
use tulpe_grammar::draft::{Anchoring, Entry, Form};
use tulpe_grammar::{GrammarBuilder, repair};
use tulpe_metagrammar::Warning;
use tulpe_source::{Diagnostic, Input, Source};

use crate::{Content, Syntax, lexconverter, metagrammar, tag, xmg};

/// What reading some files found besides their content.
#[derive(Debug, Default)]
pub struct Findings {
    /// What the files hold, each kind once.
    pub contents: Vec<Content>,
    /// What could not be read.
    pub errors: Vec<Diagnostic>,
    /// The trees and entries that were left out, and why.
    pub skipped: Vec<Diagnostic>,
    /// All other warnings.
    pub warnings: Vec<Diagnostic>,
    /// The likely slips in the metagrammars.
    pub lints: Vec<Warning>,
    /// The time and memory for compiling all metagrammars together.
    pub budget: Budget,
    /// Their texts, for showing where a problem is, if they are kept.
    pub sources: Option<Vec<Source>>,
    identities: FxHashSet<PathBuf>,
    /// What the file that is being read holds.
    file_contents: Vec<Content>,
}

impl Findings {
    /// Findings that keep the text of each file.
    pub fn keeping_sources() -> Self {
        Self { sources: Some(Vec::new()), ..Self::default() }
    }

    /// Adds all that a file holds to `builder`, and returns what kinds of thing that is. A file that
    /// has been read before is not read again, and gives `None`.
    pub fn read(
        &mut self,
        input: Input,
        syntax: Option<Syntax>,
        builder: &mut GrammarBuilder,
    ) -> Option<Vec<Content>> {
        if !self.is_new(&input) {
            return None;
        }
        let errors_before = self.errors.len();
        let read = match syntax {
            Some(Syntax::Xmg(_)) => xmg::read(input, builder, self),
            Some(Syntax::Metagrammar(role)) => metagrammar::read(input, role, builder, self),
            Some(Syntax::Text(_)) => tag::read(input, builder, self, 0),
            Some(Syntax::Brackets) => crate::brackets::read(input, builder, self),
            Some(Syntax::LexConverter(Content::Lemmas)) => {
                lexconverter::read_lemmas(input, builder, self)
            }
            Some(Syntax::LexConverter(_)) => lexconverter::read_morphs(input, builder, self),
            other => Err(crate::recognise::unusable(input, other)),
        };
        self.errors.extend(read.err());
        let contents = std::mem::take(&mut self.file_contents);
        (self.errors.len() == errors_before).then_some(contents)
    }

    /// Notes that a file is being read, and says if that is the first time.
    pub fn is_new(&mut self, input: &Input) -> bool {
        self.identities.insert(input.identity())
    }

    /// Reads the whole text of a file.
    pub fn source(&mut self, input: Input) -> Result<Source, Diagnostic> {
        let source = input.read()?;
        self.warnings.extend(source.warning.clone());
        if let Some(sources) = &mut self.sources {
            sources.push(source.clone());
        }
        Ok(source)
    }

    /// Notes that the file holds this kind of thing, and says if that is news.
    pub(crate) fn note(&mut self, content: Content) -> bool {
        let is_first = !self.file_contents.contains(&content);
        if is_first {
            self.file_contents.push(content);
        }
        if !self.contents.contains(&content) {
            self.contents.push(content);
        }
        is_first
    }

    /// A check, which keeps the sources, reports every lint. Loading warns only of the serious ones.
    pub(crate) fn add_lints(&mut self, lints: impl IntoIterator<Item = Warning>) {
        match self.sources {
            Some(_) => self.lints.extend(lints),
            None => self.warnings.extend(
                lints.into_iter().filter(|lint| lint.is_serious).map(|lint| lint.diagnostic),
            ),
        }
    }

    pub(crate) fn add_set(&mut self, mut entries: Vec<Entry>, builder: &mut GrammarBuilder) {
        self.warnings.extend(entries.iter_mut().flat_map(repair));
        self.skipped.extend(builder.add_set(entries).err());
    }

    pub(crate) fn add_anchoring(&mut self, anchoring: Anchoring, builder: &mut GrammarBuilder) {
        self.note(Content::Lemmas);
        self.skipped.extend(builder.add_anchoring(anchoring).err());
    }

    pub(crate) fn add_frame(&mut self, entry: Entry, builder: &mut GrammarBuilder) {
        self.note(Content::Frames);
        self.skipped.extend(builder.add_frame(entry).err());
    }

    pub(crate) fn add_form(&mut self, form: Form, builder: &mut GrammarBuilder) {
        self.note(Content::Morphs);
        self.skipped.extend(builder.add_form(form).err());
    }
}
