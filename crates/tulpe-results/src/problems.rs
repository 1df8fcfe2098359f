//! The report of a check, with snippets for people or as JSON.

use std::io::{self, Write};
use std::ops::Range;
use std::sync::Arc;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use indexmap::IndexMap;
use serde_json::{Value, json};
use tulpe_source::{Diagnostic, Source, printable};

/// How many bytes of a line are shown on each side of the marked text.
const CONTEXT: usize = 60;

/// All problems of a grammar, the errors first.
#[derive(Clone, Debug, Default)]
pub struct Problems {
    all: Vec<Diagnostic>,
    /// The text of each file, with the byte at which each line starts.
    texts: IndexMap<Arc<str>, (Arc<str>, Vec<usize>)>,
}

impl Problems {
    /// Sorts the problems by severity. Their snippets are taken from `sources`.
    pub fn new(mut all: Vec<Diagnostic>, sources: &[Source]) -> Self {
        all.sort_by_key(|problem| !problem.is_error());
        let index = |Source { name, text, .. }: &Source| {
            let after_breaks = text.match_indices('\n').map(|(at, _)| at + 1);
            (Arc::clone(name), (Arc::clone(text), [0].into_iter().chain(after_breaks).collect()))
        };
        Self { all, texts: sources.iter().map(index).collect() }
    }

    /// The same problems, each with its [remedy](Diagnostic::advising) in its message.
    pub fn advising(self, name: fn(&str) -> String) -> Self {
        Self { all: self.all.into_iter().map(|problem| problem.advising(name)).collect(), ..self }
    }

    /// The problems, with the errors first.
    pub fn all(&self) -> &[Diagnostic] {
        &self.all
    }

    /// Whether any problem is an error.
    pub fn has_errors(&self) -> bool {
        self.all.iter().any(Diagnostic::is_error)
    }

    /// How many errors there are, and how many other problems.
    fn counts(&self) -> [usize; 2] {
        let errors = self.all.partition_point(Diagnostic::is_error);
        [errors, self.all.len() - errors]
    }

    /// An excerpt of a problem's first line, and the bytes of the excerpt that are at fault.
    pub fn snippet(&self, problem: &Diagnostic) -> Option<(&str, Range<usize>)> {
        let (text, starts) = self.texts.get(&*problem.file)?;
        let index = (problem.line? as usize).checked_sub(1)?;
        let line_start = *starts.get(index)?;
        let line =
            text[line_start..starts.get(index + 1).copied().unwrap_or(text.len())].trim_end();
        let in_line =
            |byte: u32| line.floor_char_boundary((byte as usize).saturating_sub(line_start));
        let (first, last) = match &problem.bytes {
            Some(bytes) => (in_line(bytes.start), in_line(bytes.end)),
            None => (0, line.len()),
        };
        let last = line.ceil_char_boundary(last.max(first + 1));
        let start = line.floor_char_boundary(first.saturating_sub(CONTEXT));
        let end = line.floor_char_boundary(last.min(first + CONTEXT) + CONTEXT);
        Some((&line[start..end], first - start..last.min(end) - start))
    }

    fn render(&self, problem: &Diagnostic, renderer: &Renderer) -> String {
        let Diagnostic { kind, file, line, column, message, hint, .. } = problem;
        let (file, message) = (printable(file), printable(message));
        let level = if problem.is_error() { Level::ERROR } else { Level::WARNING };
        let group = Group::with_title(level.primary_title(message).id(&**kind));
        let group = match (self.snippet(problem), *line) {
            (Some((text, mark)), Some(line)) => {
                let annotation = AnnotationKind::Primary.span(mark);
                group.element(
                    Snippet::source(text)
                        .line_start(line as usize)
                        .path(&*file)
                        .annotation(annotation),
                )
            }
            (_, Some(line)) => group.element(Origin::path(&*file).line(line as usize)),
            _ => group.element(Origin::path(&*file)),
        };
        let help = hint.as_deref().map(|hint| Level::HELP.message(printable(hint)));
        let rendered = renderer.render(&[group.elements(help)]);
        // The renderer counts the column in the excerpt, which may lack the start of the line.
        let (Some((text, mark)), Some(line), Some(column)) = (self.snippet(problem), line, column)
        else {
            return rendered;
        };
        let place = |column: usize| format!("{file}:{line}:{column}");
        rendered.replacen(
            &place(text[..mark.start].chars().count() + 1),
            &place(*column as usize),
            1,
        )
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
        for problem in &self.all {
            kinds.entry(&*problem.kind).or_default().push(problem);
        }
        for (kind, of_kind) in kinds {
            // More syntax errors are shown, because the grammar does not load until all are fixed.
            let shown = if kind == "syntax" { max_per_kind.max(20) } else { max_per_kind };
            for problem in of_kind.iter().take(shown) {
                writeln!(out, "{}\n", self.render(problem, &renderer))?;
            }
            if of_kind.len() > shown {
                writeln!(
                    out,
                    "… and {} more of the kind {kind}; --all shows them.\n",
                    of_kind.len() - shown
                )?;
            }
        }
        let amount = |count, what| format!("{count} {what}{}", if count == 1 { "" } else { "s" });
        let [errors, warnings] = self.counts();
        writeln!(out, "{}, {}", amount(errors, "error"), amount(warnings, "warning"))
    }

    /// One line of JSON, which `docs/developing.md` describes.
    pub fn to_json(&self) -> String {
        let problems = self.all.iter().map(|problem| {
            let Diagnostic { kind, file, line, column, bytes, message, hint, related, .. } =
                problem;
            let related = related
                .iter()
                .map(|(at, what)| json!({"file": *at.file, "line": at.span.line, "message": what}));
            json!({
                "severity": if problem.is_error() { "error" } else { "warning" },
                "kind": kind,
                "file": file,
                "line": line,
                "column": column,
                "bytes": bytes.as_ref().map(|bytes| [bytes.start, bytes.end]),
                "message": message,
                "hint": hint,
                "snippet": self.snippet(problem).map(|(text, _)| text),
                "related": Value::from_iter(related),
            })
        });
        let [errors, warnings] = self.counts();
        json!({
            "errors": errors,
            "warnings": warnings,
            "problems": Value::from_iter(problems),
        })
        .to_string()
    }
}
