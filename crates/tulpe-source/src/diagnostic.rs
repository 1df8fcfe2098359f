//! What is wrong with a file, and where.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use crate::{Origin, Span};

/// A problem with a grammar or an input, shown as `file:line:column: cause`.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub struct Diagnostic {
    /// How bad it is.
    pub severity: Severity,
    /// Its kind, such as `undefined-tree`. `docs/developing.md` lists them.
    pub kind: Cow<'static, str>,
    /// The file, as it was named.
    pub file: String,
    /// The line, counted from 1, unless the problem concerns the whole file.
    pub line: Option<u32>,
    /// The column, counted in characters from 1, if it is known.
    pub column: Option<u32>,
    /// The bytes of the decoded text that are at fault, if they are known. They may cover several lines.
    pub bytes: Option<Range<u32>>,
    /// The cause. It names no flag.
    pub message: String,
    /// A suggestion for fixing the problem.
    pub hint: Option<String>,
    /// Other places that it has to do with, each with what is there.
    pub related: Vec<(Origin, String)>,
    /// A setting that helps. Each front end has its own [name](Self::advising) for it.
    pub remedy: Option<Box<Remedy>>,
}

/// How bad a problem is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize)]
pub enum Severity {
    /// The grammar has a mistake.
    Error,
    /// The grammar looks suspicious, but the author may have meant it.
    Warning,
    /// The same, but it is unlikely to change a parse, so only a check reports it.
    Note,
}

/// What to do with a setting, as in "raise" and `max-memory`.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub struct Remedy {
    /// The words that come before the setting's name.
    pub advice: String,
    /// The setting, spelt as in a manifest.
    pub setting: String,
}

impl Diagnostic {
    /// An error that makes a file unusable as a whole.
    pub fn in_file(file: &str, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            kind: "unusable-file".into(),
            file: file.to_owned(),
            line: None,
            column: None,
            bytes: None,
            message: message.into(),
            hint: None,
            related: Vec::new(),
            remedy: None,
        }
    }

    /// A syntax error somewhere on a line.
    pub fn on_line(file: &str, line: u32, message: impl Into<String>) -> Self {
        Span::of_line(line).error(file, message)
    }

    /// A syntax error in what is written at `origin`.
    pub fn at(origin: &Origin, message: impl Into<String>) -> Self {
        origin.span.error(&origin.file, message)
    }

    /// The same problem with another severity and kind.
    pub fn of_kind(self, severity: Severity, kind: &'static str) -> Self {
        Self { severity, kind: kind.into(), ..self }
    }

    /// The same problem as a warning of no special kind.
    pub fn as_remark(self) -> Self {
        self.of_kind(Severity::Warning, "remark")
    }

    /// The same problem as a limit that was hit, which `setting` raises.
    pub fn as_limit(self, setting: Option<&str>) -> Self {
        let limit = self.of_kind(Severity::Error, "limit");
        setting.into_iter().fold(limit, |limit, setting| limit.with_remedy("raise", setting))
    }

    /// Whether it is a limit that was hit, and no fault of the file.
    pub fn is_limit(&self) -> bool {
        self.kind == "limit"
    }

    /// Whether its severity is that of an error.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// Adds a suggestion for fixing the problem.
    pub fn with_hint(self, hint: impl Into<String>) -> Self {
        Self { hint: Some(hint.into()), ..self }
    }

    /// Adds another place that it has to do with.
    pub fn with_related(mut self, origin: &Origin, what: impl Into<String>) -> Self {
        self.related.push((origin.clone(), what.into()));
        self
    }

    /// Adds a setting that helps.
    pub fn with_remedy(self, advice: &str, setting: &str) -> Self {
        Self {
            remedy: Some(Box::new(Remedy { advice: advice.into(), setting: setting.into() })),
            ..self
        }
    }

    /// The same problem with its remedy at the end of its message. `name` says how a user gives a setting.
    pub fn advising(mut self, name: fn(&str) -> String) -> Self {
        if let Some(remedy) = self.remedy.take() {
            self.message += &format!("; {} {}", remedy.advice, name(&remedy.setting));
        }
        self
    }

    /// The first of `count` alike problems, standing for all.
    pub fn first_of(mut self, count: usize) -> Self {
        self.message += &format!(" (the first of {count} such warnings)");
        self.with_remedy("to list them, use", "all")
    }

    /// The message without its names and numbers. Problems with one cause have this in common.
    fn pattern(&self) -> String {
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

/// Shortens a list of warnings. Where a file has many with one cause, the first stands for all.
pub fn summarize(warnings: &[Diagnostic]) -> Vec<Diagnostic> {
    const MAX_ALIKE: usize = 2;
    let mut groups = IndexMap::<_, Vec<_>>::new();
    for warning in warnings {
        groups.entry((&warning.file, warning.pattern())).or_default().push(warning);
    }
    let shorten = |alike: Vec<&Diagnostic>| match alike.len() {
        ..=MAX_ALIKE => alike.into_iter().cloned().collect(),
        count => vec![alike[0].clone().first_of(count)],
    };
    groups.into_values().flat_map(shorten).collect()
}
