//! The report of a check, with snippets for people or as JSON.

use std::collections::BTreeMap;
use std::io::{self, BufRead, BufReader, Write};
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use encoding_rs::UTF_8;
use indexmap::IndexMap;
use serde_json::{Value, json};

use crate::{Diagnostic, Input};

/// What a problem is about may stand this many lines below where its statement begins.
const MOST_LINES_BELOW: u32 = 12;
/// The bytes shown on each side of a mark.
const CONTEXT: usize = 60;

/// How bad a problem is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// It is a mistake.
    Error,
    /// It may be meant.
    Warning,
}

/// Something that is wrong with a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// How bad it is.
    pub severity: Severity,
    /// Its kind, such as `undefined-tree`. `docs/developing.md` lists them.
    pub kind: &'static str,
    /// Its place, cause and hint.
    pub diagnostic: Diagnostic,
    /// Some of its line, and the bytes of that which are at fault.
    pub snippet: Option<(String, Range<usize>)>,
    subject: String,
}

/// All problems of a grammar, the errors first.
#[derive(Clone, Debug, Default)]
pub struct Problems(Vec<Problem>);

impl Problem {
    /// `subject` is the text to mark, unless the diagnostic has a column.
    #[doc(hidden)]
    pub fn new(
        severity: Severity,
        kind: &'static str,
        diagnostic: Diagnostic,
        subject: String,
    ) -> Self {
        Self { severity, kind, diagnostic, snippet: None, subject }
    }

    /// Takes the snippet from the first of `lines` that has the subject, or else from the first.
    fn quote(&mut self, lines: &BTreeMap<u32, String>) -> Option<()> {
        let first = self.diagnostic.line?;
        let mut near = lines.range(first..=first.saturating_add(MOST_LINES_BELOW));
        let (&line, text, mark) = near
            .clone()
            .find_map(|(line, text)| Some((line, text, self.mark(text)?)))
            .or_else(|| {
                near.next().map(|(line, text)| {
                    (line, text, text.len() - text.trim_start().len()..text.len())
                })
            })?;
        let start = text.floor_char_boundary(mark.start.saturating_sub(CONTEXT));
        let end = text.floor_char_boundary(mark.end.min(mark.start + CONTEXT) + CONTEXT);
        (self.diagnostic.line, self.diagnostic.column) =
            (Some(line), Some(text[..mark.start].chars().count() as u32 + 1));
        self.snippet =
            Some((text[start..end].to_owned(), mark.start - start..mark.end.min(end) - start));
        Some(())
    }

    fn mark(&self, text: &str) -> Option<Range<usize>> {
        let is_in_word = |character: char| character.is_alphanumeric() || character == '_';
        if let Some(column) = self.diagnostic.column {
            let start = text
                .char_indices()
                .nth(column.saturating_sub(1) as usize)
                .map_or(text.len(), |(byte, _)| byte);
            let word = text[start..]
                .find(|character| !is_in_word(character))
                .unwrap_or(text.len() - start);
            return Some(start..text.ceil_char_boundary((start + word.max(1)).min(text.len())));
        }
        let mut marks =
            text.match_indices(&self.subject).map(|(start, own)| start..start + own.len());
        let mut words = marks.by_ref().filter(|mark| {
            !mark.is_empty()
                && !text[..mark.start].ends_with(is_in_word)
                && !text[mark.end..].starts_with(is_in_word)
        });
        // A foot has the category of other nodes on its line.
        if self.kind == "foot-unlike-root" { words.last() } else { words.next() }
    }

    fn render(&self, renderer: &Renderer) -> String {
        let Diagnostic { file, line, message, hint, .. } = &self.diagnostic;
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
        renderer.render(&[group.elements(hint.iter().map(|hint| Level::HELP.message(hint)))])
    }
}

impl Problems {
    /// Reads the files again, through `open`, for the snippets.
    #[doc(hidden)]
    pub fn new(mut problems: Vec<Problem>, open: impl Fn(&str) -> Option<Input>) -> Self {
        let mut by_file = IndexMap::<_, Vec<_>>::new();
        problems.iter_mut().for_each(|problem| {
            by_file.entry(problem.diagnostic.file.clone()).or_default().push(problem)
        });
        for (file, own) in by_file {
            let firsts: std::collections::BTreeSet<_> =
                own.iter().filter_map(|problem| problem.diagnostic.line).collect();
            let is_near = |line: u32| {
                firsts.range(line.saturating_sub(MOST_LINES_BELOW)..=line).next().is_some()
            };
            let all = open(&file).into_iter().flat_map(|input| {
                BufReader::new(input.decoded(UTF_8)).split(b'\n').map_while(Result::ok)
            });
            let lines = (1..)
                .zip(all)
                .filter(|&(line, _)| is_near(line))
                .map(|(line, bytes)| (line, String::from_utf8_lossy(&bytes).trim_end().to_owned()))
                .collect();
            own.into_iter().for_each(|problem| _ = problem.quote(&lines));
        }
        problems.sort_by_key(|problem| problem.severity);
        Self(problems)
    }

    /// Each of them.
    pub fn all(&self) -> &[Problem] {
        &self.0
    }

    /// Whether any is an error.
    pub fn has_errors(&self) -> bool {
        self.count(Severity::Error) > 0
    }

    fn count(&self, severity: Severity) -> usize {
        self.0.iter().filter(|problem| problem.severity == severity).count()
    }

    /// Writes up to `most` of each kind, and how many there are.
    pub fn write_text(&self, out: &mut dyn Write, most: usize, colour: bool) -> io::Result<()> {
        let (renderer, mut kinds) = (
            if colour { Renderer::styled() } else { Renderer::plain() },
            IndexMap::<_, Vec<_>>::new(),
        );
        self.0.iter().for_each(|problem| kinds.entry(problem.kind).or_default().push(problem));
        for (kind, own) in kinds {
            // Each error of syntax has to be mended before the grammar loads at all.
            let shown = if kind == "syntax" { most.max(20) } else { most };
            own.iter()
                .take(shown)
                .try_for_each(|problem| writeln!(out, "{}\n", problem.render(&renderer)))?;
            if own.len() > shown {
                writeln!(
                    out,
                    "… and {} more of the kind {kind}; --all shows them.\n",
                    own.len() - shown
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
                let Diagnostic { file, line, column, message, hint } = diagnostic;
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
