//! The files of a metagrammar, and what is wrong in them.

use tulpe_features::Symbol;
use tulpe_source::{Diagnostic, Origin, Source, Span, Stamp};

/// A place in one of a metagrammar's files.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location {
    pub(crate) file: u32,
    pub(crate) span: Span,
}

impl Location {
    pub(crate) const START: Self = Self { file: 0, span: Span::START };
}

/// Something that compiles, but may not be meant.
#[derive(Clone, Debug)]
pub struct Warning {
    /// The same for all of its kind, such as `unused-class`.
    pub kind: &'static str,
    /// Whether it is likely to change the grammar. The others are shown only on request.
    pub is_serious: bool,
    /// Its place, cause and hint.
    pub diagnostic: Diagnostic,
}

/// What reading a metagrammar found besides its classes.
#[derive(Clone, Debug, Default)]
pub struct Report {
    /// Its files, the main one first.
    pub sources: Vec<Source>,
    /// Those of them that are on disk.
    pub stamps: Vec<Stamp>,
    /// With any of these, nothing is compiled.
    pub errors: Vec<Diagnostic>,
    /// In the order in which they were found.
    pub warnings: Vec<Warning>,
    /// The classes that have an error of syntax.
    pub(crate) broken_classes: Vec<Symbol>,
}

impl Report {
    /// A location with the name of its file.
    pub fn origin(&self, at: Location) -> Origin {
        let file = self.sources.get(at.file as usize).map(|source| source.name.clone());
        Origin { file: file.unwrap_or_default(), span: at.span }
    }

    /// `file:line`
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
        self.errors.push(self.diagnostic(at, message).with_hint(hint));
    }

    /// A serious warning.
    pub(crate) fn warn(
        &mut self,
        kind: &'static str,
        at: Location,
        message: String,
        hint: impl Into<String>,
    ) {
        let diagnostic = self.diagnostic(at, message).with_hint(hint);
        self.warnings.push(Warning { kind, is_serious: true, diagnostic });
    }

    /// A warning that is shown only on request.
    pub(crate) fn note(
        &mut self,
        kind: &'static str,
        at: Location,
        message: String,
        hint: impl Into<String>,
    ) {
        let diagnostic = self.diagnostic(at, message).with_hint(hint);
        self.warnings.push(Warning { kind, is_serious: false, diagnostic });
    }
}
