//! What reading the files of a grammar has found besides their content.

use std::path::PathBuf;

use rustc_hash::FxHashSet;
use tulpe_forest::Budget;
use tulpe_grammar::draft::{Anchoring, Entry, Form};
use tulpe_grammar::{GrammarBuilder, repair};
use tulpe_source::{Diagnostic, Input, NameKind, Occurrence, Origin, Result, Severity, Source};

use crate::Content;

/// The state that all readers of one grammar share.
#[derive(Debug, Default)]
pub struct Log {
    /// What the files hold, each kind once.
    pub contents: Vec<Content>,
    /// All that is wrong with them.
    pub diagnostics: Vec<Diagnostic>,
    /// The time, memory and threads for all files together.
    pub budget: Budget,
    /// Their texts. Only a thorough reading keeps them.
    pub sources: Option<Vec<Source>>,
    /// The names that a thorough reading has met, and that no draft has.
    pub occurrences: Vec<Occurrence>,
    /// Whether some text was lost that may have defined any name.
    pub lacks_names: bool,
    identities: FxHashSet<PathBuf>,
    /// What the file that is being read holds.
    pub(crate) file_contents: Vec<Content>,
}

impl Log {
    /// The log of a reading that keeps each text, and reports notes too.
    pub fn thorough() -> Self {
        Self { sources: Some(Vec::new()), ..Self::default() }
    }

    pub(crate) fn is_thorough(&self) -> bool {
        self.sources.is_some()
    }

    /// The first error, if there is one.
    pub fn error(&self) -> Option<&Diagnostic> {
        self.diagnostics.iter().find(|diagnostic| diagnostic.is_error())
    }

    /// Adds some problems, each with the severity and kind that it has.
    pub fn add(&mut self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        let is_thorough = self.is_thorough();
        let is_wanted = |found: &Diagnostic| is_thorough || found.severity != Severity::Note;
        self.diagnostics.extend(diagnostics.into_iter().filter(is_wanted));
    }

    /// Adds some problems as remarks.
    pub fn warn(&mut self, remarks: impl IntoIterator<Item = Diagnostic>) {
        self.add(remarks.into_iter().map(Diagnostic::as_remark));
    }

    /// Adds the reason why a tree or an entry is left out.
    pub(crate) fn skip(&mut self, reason: Option<Diagnostic>) {
        self.add(reason.map(|reason| reason.of_kind(Severity::Warning, "malformed")));
    }

    /// Notes a name, if the reading is thorough.
    pub(crate) fn add_occurrence(
        &mut self,
        kind: NameKind,
        name: &str,
        is_definition: bool,
        origin: Origin,
    ) {
        if self.is_thorough() {
            self.occurrences.push(Occurrence {
                kind,
                name: name.to_owned(),
                is_definition,
                origin,
            });
        }
    }

    /// Fails if the time or the memory for loading is used up.
    pub fn check_limits(&self, file: &str) -> Result<()> {
        self.budget.check(0).map_err(|limit| {
            Diagnostic::in_file(file, format!("this cannot be loaded: {limit}"))
                .as_limit(limit.setting())
        })
    }

    /// Notes that a file is being read, and says if that is the first time.
    pub fn is_new(&mut self, input: &Input) -> bool {
        self.identities.insert(input.identity())
    }

    /// Reads the whole text of a file.
    pub fn source(&mut self, input: Input) -> Result<Source> {
        let source = input.read_within(self.budget.bytes())?;
        self.add_source(&source);
        Ok(source)
    }

    pub(crate) fn add_source(&mut self, source: &Source) {
        self.add(source.warning.clone());
        if let Some(sources) = &mut self.sources {
            sources.push(source.clone());
        }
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

    pub(crate) fn add_set(&mut self, mut entries: Vec<Entry>, builder: &mut GrammarBuilder) {
        self.warn(entries.iter_mut().flat_map(repair));
        self.skip(builder.add_set(entries).err());
    }

    pub(crate) fn add_anchoring(&mut self, anchoring: Anchoring, builder: &mut GrammarBuilder) {
        self.note(Content::Lemmas);
        self.skip(builder.add_anchoring(anchoring).err());
    }

    pub(crate) fn add_frame(&mut self, entry: Entry, builder: &mut GrammarBuilder) {
        self.note(Content::Frames);
        self.skip(builder.add_frame(entry).err());
    }

    pub(crate) fn add_form(&mut self, form: Form, builder: &mut GrammarBuilder) {
        self.note(Content::Morphs);
        self.skip(builder.add_form(form).err());
    }
}
