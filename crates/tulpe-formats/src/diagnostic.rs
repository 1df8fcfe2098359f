//! What is wrong with a file, and where.

use std::fmt;

use serde::{Deserialize, Serialize};
use tulpe_grammar::Origin;

/// A problem with a grammar or an input, shown as `file:line:column: cause`.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The file, as it was named.
    pub file: String,
    /// From 1, if the problem is at one place.
    pub line: Option<u32>,
    /// From 1, if it is known.
    pub column: Option<u32>,
    /// The cause.
    pub message: String,
    /// What might mend it.
    pub hint: Option<String>,
}

impl Diagnostic {
    /// A problem with a file as a whole.
    #[doc(hidden)]
    pub fn in_file(file: &str, message: impl Into<String>) -> Self {
        Self {
            file: file.to_owned(),
            line: None,
            column: None,
            message: message.into(),
            hint: None,
        }
    }

    /// The same problem, with what might mend it.
    #[doc(hidden)]
    pub fn with_hint(self, hint: impl Into<String>) -> Self {
        Self { hint: Some(hint.into()), ..self }
    }

    /// A problem on one line.
    #[doc(hidden)]
    pub fn at(origin: &Origin, message: impl Into<String>) -> Self {
        Self { line: Some(origin.line), ..Self::in_file(&origin.file, message) }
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
