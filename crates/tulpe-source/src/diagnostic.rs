//! What is wrong with a file, and where.

use std::fmt;

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use crate::{Origin, Span};

/// A problem with a grammar or an input, shown as `file:line:column: cause`.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub struct Diagnostic {
    /// The file, as it was named.
    pub file: String,
    /// The line, counted from 1, unless the problem concerns the whole file.
    pub line: Option<u32>,
    /// The column, counted from 1, if it is known.
    pub column: Option<u32>,
    /// The cause.
    pub message: String,
    /// A suggestion for fixing the problem.
    pub hint: Option<String>,
    /// How many characters are at fault, from the column on.
    pub length: u32,
}

impl Diagnostic {
    /// A problem with a file as a whole.
    pub fn in_file(file: &str, message: impl Into<String>) -> Self {
        Self {
            file: file.to_owned(),
            line: None,
            column: None,
            message: message.into(),
            hint: None,
            length: 0,
        }
    }

    /// Adds a suggestion for fixing the problem.
    pub fn with_hint(self, hint: impl Into<String>) -> Self {
        Self { hint: Some(hint.into()), ..self }
    }

    /// A problem with a line as a whole.
    pub fn on_line(file: &str, line: u32, message: impl Into<String>) -> Self {
        Self { line: Some(line), ..Self::in_file(file, message) }
    }

    /// A problem with what is written at `origin`.
    pub fn at(origin: &Origin, message: impl Into<String>) -> Self {
        origin.span.error(&origin.file, message)
    }

    pub(crate) fn within(self, span: Span) -> Self {
        if span == Span::default() {
            return self;
        }
        Self { line: Some(span.line), column: Some(span.column), length: span.length, ..self }
    }

    /// The message without its names and numbers. Diagnostics of one kind have this in common.
    fn kind(&self) -> String {
        let outside_names = self.message.split('`').step_by(2).flat_map(str::chars);
        outside_names.filter(|character| !character.is_ascii_digit()).collect()
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.file)?;
        for number in self.line.iter().chain(&self.column) {
            write!(f, ":{number}")?;
        }
        write!(f, ": {}", self.message)
    }
}

impl std::error::Error for Diagnostic {}

/// Shortens a list of warnings. Where a file has many of one kind, the first stands for all.
pub fn summarize(warnings: &[Diagnostic]) -> Vec<Diagnostic> {
    const MAX_OF_A_KIND: usize = 2;
    let mut kinds = IndexMap::<_, Vec<_>>::new();
    for warning in warnings {
        kinds.entry((&warning.file, warning.kind())).or_default().push(warning);
    }
    let mut summary = Vec::new();
    for alike in kinds.into_values() {
        if alike.len() <= MAX_OF_A_KIND {
            summary.extend(alike.into_iter().cloned());
            continue;
        }
        let message = format!(
            "{} (the first of {} such warnings; `tulpe check --all` lists them)",
            alike[0].message,
            alike.len()
        );
        summary.push(Diagnostic { message, ..alike[0].clone() });
    }
    summary
}
