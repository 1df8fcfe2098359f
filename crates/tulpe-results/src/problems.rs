//! The report of a check, with snippets for people or as JSON.

use std::io::{self, Write};
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use indexmap::IndexMap;
use serde_json::{Value, json};
use tulpe_source::{Diagnostic, Source, printable};

/// How many bytes of a line are shown on each side of the marked text.
const CONTEXT: usize = 60;

/// How bad a problem is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// The grammar has a mistake.
    Error,
    /// The grammar looks suspicious, but the author may have meant it.
    Warning,
}

/// Something that is wrong with a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    /// Whether it is an error or a warning.
    pub severity: Severity,
    /// Its kind, such as `undefined-tree`. `docs/developing.md` lists them.
    pub kind: &'static str,
    /// Its place, cause and hint.
    pub diagnostic: Diagnostic,
    /// An excerpt of the problem's line, and the byte range of the excerpt that is at fault.
    pub snippet: Option<(String, Range<usize>)>,
}

/// All problems of a grammar, the errors first.
#[derive(Clone, Debug, Default)]
pub struct Problems(Vec<Problem>);

impl Problem {
    /// A problem without a snippet.
    pub fn new(severity: Severity, kind: &'static str, diagnostic: Diagnostic) -> Self {
        Self { severity, kind, diagnostic, snippet: None }
    }

    /// Takes the snippet from the lines of its file.
    fn quote(&mut self, lines: &[&str]) {
        let Diagnostic { line: Some(line), column, length, .. } = self.diagnostic else { return };
        let Some(text) = lines.get(line as usize - 1) else { return };
        let after = |start: usize, characters: u32| {
            let next = text[start..].char_indices().nth(characters as usize);
            next.map_or(text.len(), |(bytes, _)| start + bytes)
        };
        let first = after(0, column.unwrap_or(1).saturating_sub(1));
        let last = if column.is_some() { after(first, length.max(1)) } else { text.len() };
        let start = text.floor_char_boundary(first.saturating_sub(CONTEXT));
        let end = text.floor_char_boundary(last.min(first + CONTEXT) + CONTEXT);
        self.snippet = Some((text[start..end].to_owned(), first - start..last.min(end) - start));
    }

    fn render(&self, renderer: &Renderer) -> String {
        let Diagnostic { file, line, message, hint, .. } = &self.diagnostic;
        let (file, message) = (&*printable(file), printable(message));
        let hint = hint.as_deref().map(printable);
        let level = if self.severity == Severity::Error { Level::ERROR } else { Level::WARNING };
        let group = Group::with_title(level.primary_title(message).id(self.kind));
        let group = match (&self.snippet, line) {
            (Some((text, mark)), &Some(line)) => group.element(
                Snippet::source(text)
                    .line_start(line as usize)
                    .path(file)
                    .annotation(AnnotationKind::Primary.span(mark.clone())),
            ),
            (_, &Some(line)) => group.element(Origin::path(file).line(line as usize)),
            _ => group.element(Origin::path(file)),
        };
        renderer.render(&[group.elements(hint.map(|hint| Level::HELP.message(hint)))])
    }
}

impl Problems {
    /// Sorts the problems by severity, and gives each a snippet from its file in `sources`.
    pub fn new(mut problems: Vec<Problem>, sources: &[Source]) -> Self {
        for source in sources {
            let lines: Vec<_> = source.text.lines().map(str::trim_end).collect();
            for problem in &mut problems {
                if problem.diagnostic.file == *source.name {
                    problem.quote(&lines);
                }
            }
        }
        problems.sort_by_key(|problem| problem.severity);
        Self(problems)
    }

    /// The problems, with the errors first.
    pub fn all(&self) -> &[Problem] {
        &self.0
    }

    /// Whether any problem is an error.
    pub fn has_errors(&self) -> bool {
        self.count(Severity::Error) > 0
    }

    fn count(&self, severity: Severity) -> usize {
        self.0.iter().filter(|problem| problem.severity == severity).count()
    }

    /// Writes up to `max_per_kind` problems of each kind, and then the totals.
    pub fn write_text(
        &self,
        out: &mut dyn Write,
        max_per_kind: usize,
        colour: bool,
    ) -> io::Result<()> {
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        let mut kinds = IndexMap::<_, Vec<_>>::new();
        for problem in &self.0 {
            kinds.entry(problem.kind).or_default().push(problem);
        }
        for (kind, of_kind) in kinds {
            // More syntax errors are shown, because the grammar does not load until all are fixed.
            let shown = if kind == "syntax" { max_per_kind.max(20) } else { max_per_kind };
            for problem in of_kind.iter().take(shown) {
                writeln!(out, "{}\n", problem.render(&renderer))?;
            }
            if of_kind.len() > shown {
                writeln!(
                    out,
                    "… and {} more of the kind {kind}; --all shows them.\n",
                    of_kind.len() - shown
                )?;
            }
        }
        let amount = |severity, what| match self.count(severity) {
            1 => format!("1 {what}"),
            count => format!("{count} {what}s"),
        };
        writeln!(
            out,
            "{}, {}",
            amount(Severity::Error, "error"),
            amount(Severity::Warning, "warning")
        )
    }

    /// One line of JSON, which `docs/developing.md` describes.
    pub fn to_json(&self) -> String {
        let problems =
            self.0.iter().map(|Problem { severity, kind, diagnostic, snippet, .. }| {
                let Diagnostic { file, line, column, message, hint, .. } = diagnostic;
                let severity = if *severity == Severity::Error { "error" } else { "warning" };
                let snippet = snippet.as_ref().map(|(text, _)| text);
                json!({
                    "severity": severity,
                    "kind": kind,
                    "file": file,
                    "line": line,
                    "column": column,
                    "message": message,
                    "hint": hint,
                    "snippet": snippet,
                })
            });
        json!({
            "errors": self.count(Severity::Error),
            "warnings": self.count(Severity::Warning),
            "problems": Value::from_iter(problems),
        })
        .to_string()
    }
}
