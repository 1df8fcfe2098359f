//! The files of a metagrammar, and what is wrong in them.

use tulpe_forest::Limit;

use crate::syntax::ast::Word;
use tulpe_source::{Diagnostic, Origin, Severity, Source, Span};

/// A place in one of a metagrammar's files.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location {
    pub(crate) file: u32,
    pub(crate) span: Span,
}

impl Location {
    pub(crate) const START: Self = Self { file: 0, span: Span::START };
}

/// What reading a metagrammar found besides its classes.
#[derive(Clone, Debug, Default)]
pub struct Report {
    /// The files that were read, the main one first.
    pub sources: Vec<Source>,
    /// The identities of the files that were included.
    pub included: Vec<std::path::PathBuf>,
    /// The errors and warnings, in the order in which they were found.
    pub diagnostics: Vec<Diagnostic>,
    /// Whether some text was lost that may have defined any class.
    pub lacks_names: bool,
    /// The classes that have a syntax error.
    pub(crate) unreadable_classes: Vec<Word>,
    /// Each place at which a class is imported, called, valued or put in a mutex.
    pub(crate) class_uses: Vec<Word>,
}

impl Report {
    /// The first error, if there is one.
    pub fn first_error(&self) -> Option<&Diagnostic> {
        self.diagnostics.iter().find(|found| found.is_error())
    }

    /// A location with the name of its file.
    pub fn origin(&self, at: Location) -> Origin {
        let file = self.sources.get(at.file as usize).map(|source| source.name.clone());
        Origin { file: file.unwrap_or_default(), span: at.span }
    }

    /// A location as `file:line`.
    pub(crate) fn line(&self, at: Location) -> String {
        format!("{}:{}", self.origin(at).file, at.span.line)
    }

    pub(crate) fn diagnostic(&self, at: Location, message: impl Into<String>) -> Diagnostic {
        Diagnostic::at(&self.origin(at), message)
    }

    pub(crate) fn error(
        &mut self,
        at: Location,
        message: impl Into<String>,
        hint: impl Into<String>,
    ) {
        self.diagnostics.push(self.diagnostic(at, message).with_hint(hint));
    }

    pub(crate) fn limit(&self, at: Location, limit: &Limit) -> Diagnostic {
        self.diagnostic(at, format!("the metagrammar cannot be read: {limit}"))
            .as_limit(limit.setting())
    }

    /// Adds a serious warning.
    pub(crate) fn warn(
        &mut self,
        kind: &'static str,
        at: Location,
        message: String,
        hint: impl Into<String>,
    ) {
        let diagnostic = self.diagnostic(at, message).with_hint(hint);
        self.diagnostics.push(diagnostic.of_kind(Severity::Warning, kind));
    }

    /// Adds a warning that is shown only on request.
    pub(crate) fn note(
        &mut self,
        kind: &'static str,
        at: Location,
        message: String,
        hint: impl Into<String>,
    ) {
        let diagnostic = self.diagnostic(at, message).with_hint(hint);
        self.diagnostics.push(diagnostic.of_kind(Severity::Note, kind));
    }
}
