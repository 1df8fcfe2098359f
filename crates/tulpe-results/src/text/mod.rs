//! Parses for people, drawn with the characters of a terminal.

mod drawing;
mod matrix;

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};
use tulpe_forest::Count;
use tulpe_grammar::Statement;
use tulpe_parses::{Attachment, Avm, DerivationNode, DerivedNode, Parse, Sketch, SketchNode};

use self::drawing::Span;
use super::{Detail, Report, Status};

/// How the text should look.
#[derive(Clone, Copy, Debug)]
pub struct Look {
    /// Whether to use colour.
    pub colour: bool,
    /// A tree that is wider than this is shown as an outline.
    pub width: usize,
}

const HEADING: Style = Style::new().bold();
const FAINT: Style = Style::new().dimmed();
const CATEGORY: Style = AnsiColor::Blue.on_default();
const WORD: Style = AnsiColor::Green.on_default().bold();
const FAILURE: Style = AnsiColor::Red.on_default();

/// Writes one sentence's result, and a blank line after it.
pub fn write(
    out: &mut dyn Write,
    report: &Report<'_>,
    parses: impl Iterator<Item = Parse>,
    look: Look,
    detail: &Detail,
) -> io::Result<()> {
    let mut page = Page { out, look, detail };
    page.line("", &[Span::new(&report.sentence.text, HEADING)])?;
    let message = report.message.as_deref().unwrap_or_default();
    let summary = match report.status {
        Status::Parsed => Span::new(
            report
                .count
                .map_or("parsed; --max-parses 0 counts the parses".to_owned(), format_count),
            Style::new(),
        ),
        Status::Fragments => Span::new(format!("only fragments: {message}"), FAILURE),
        Status::NoParse => Span::new(format!("no parse: {message}"), FAILURE),
        Status::Error => Span::new(format!("error: {message}"), FAILURE),
        Status::Limit => Span::new(format!("gave up: {message}"), FAILURE),
    };
    page.line("", &[summary])?;
    let mut shown = 0;
    for parse in parses {
        shown += 1;
        writeln!(page.out)?;
        let weight = parse
            .log_prob
            .map_or(String::new(), |log_prob| format!(", log probability {log_prob:.4}"));
        page.line(
            "",
            &[Span::new(format!("Parse {shown}"), HEADING), Span::new(weight, Style::new())],
        )?;
        if let Some(guesses) = crate::report::guesses(&parse) {
            page.line("  ", &[Span::new("Guessed ", HEADING), Span::new(guesses, WORD)])?;
        }
        page.parse(&parse, report)?;
    }
    if let Some(count) = report.count.filter(|&count| shown > 0 && *count > Count::from(shown)) {
        writeln!(page.out)?;
        let note = format!("Shown: {shown} of {}; --max-parses shows more.", format_count(count));
        page.line("", &[Span::new(note, FAINT)])?;
    }
    writeln!(page.out)
}

/// Writes the trees of one set, and a blank line after them.
pub fn write_sketches(
    out: &mut dyn Write,
    sketches: &[Sketch],
    look: Look,
    features: bool,
) -> io::Result<()> {
    let mut page = Page {
        out,
        look,
        detail: &Detail { features, readings: None, budget: Default::default(), is_document: true },
    };
    let label = |node: &SketchNode| {
        let constraint = node.constraint.map_or(String::new(), |name| format!(" @{name}"));
        let d_edge = if node.is_d_daughter { "┆" } else { "" };
        Span::new(
            format!("{d_edge}{}{}{constraint}", node.label, String::from_iter(node.mark())),
            if node.sides.is_some() { CATEGORY } else { WORD },
        )
    };
    let with_sides = |node: &SketchNode| {
        let mut spans = vec![label(node)];
        if features
            && let Some([top, bottom]) = &node.sides
            && !(top.is_hidden() && bottom.is_hidden())
        {
            spans.push(Span::new(format!(" {top} {bottom}"), Style::new()));
        }
        spans
    };
    for (index, Sketch { name, tree, interface, semantics, frame }) in sketches.iter().enumerate() {
        page.line(if index == 0 { "" } else { "with " }, &[Span::new(name, HEADING)])?;
        let lines = drawing::top_down(tree, label, page.tree_width())
            .unwrap_or_else(|| drawing::outline(tree, with_sides));
        for line in &lines {
            page.line(INDENT, line)?;
        }
        if features {
            page.section(
                "Interface",
                interface.iter().map(|avm| plain(avm.to_string())).collect(),
            )?;
            page.meaning(semantics, frame)?;
        }
    }
    writeln!(page.out)
}

fn format_count(count: &Count) -> String {
    match count.to_u64() {
        Some(1) => "1 parse".to_owned(),
        _ if count.is_infinite() => "infinitely many parses".to_owned(),
        _ => format!("{count} parses"),
    }
}

struct Page<'a> {
    out: &'a mut dyn Write,
    look: Look,
    detail: &'a Detail,
}

const INDENT: &str = "    ";

impl Page<'_> {
    fn parse(&mut self, parse: &Parse, report: &Report<'_>) -> io::Result<()> {
        let tokens = parse.tokens();
        let derivation =
            drawing::outline(&parse.derivation, |node| derivation_label(node, parse, &tokens));
        if parse.derivation.root().value().clause.is_some() {
            return self.section("Clauses", derivation);
        }
        self.section("Derived tree", self.derived_tree(parse))?;
        self.section("Derivation", derivation)?;
        self.meaning(&parse.semantics, &parse.frame)?;
        let Some((readings, has_more)) = self.detail.readings_of(parse, report.cut) else {
            return Ok(());
        };
        let mut lines: Vec<_> = readings.into_iter().map(plain).collect();
        if has_more {
            lines.push(vec![Span::new("and maybe more", FAINT)]);
        } else if lines.is_empty() {
            lines.push(vec![Span::new("none", FAINT)]);
        }
        self.section("Scope readings", lines)
    }

    /// Writes the semantics, a statement on each line, and then the frame. A line such as
    /// `l5:try(x2,l4)` comes from the `Display` of `Statement` and of `Avm`.
    fn meaning(
        &mut self,
        semantics: &[Statement<Avm>],
        frame: &[Statement<Avm>],
    ) -> io::Result<()> {
        self.section(
            "Semantics",
            semantics.iter().map(|statement| plain(statement.to_string())).collect(),
        )?;
        self.section("Frame", matrix::lines(frame).into_iter().map(plain).collect())
    }

    /// The columns for a tree that is drawn top-down. With features there are none, so that every
    /// tree becomes an outline.
    fn tree_width(&self) -> usize {
        if self.detail.features { 0 } else { self.look.width.saturating_sub(INDENT.len()) }
    }

    /// Draws the derived tree top-down if it fits, and otherwise as an outline.
    fn derived_tree(&self, parse: &Parse) -> Vec<Vec<Span>> {
        let with_features = |node: &DerivedNode| {
            let mut spans = vec![derived_label(node)];
            if self.detail.features
                && let Some(features) = &node.features
                && !features.is_hidden()
            {
                spans.push(Span::new(format!(" {features}"), Style::new()));
            }
            spans
        };
        drawing::top_down(&parse.derived, derived_label, self.tree_width())
            .unwrap_or_else(|| drawing::outline(&parse.derived, with_features))
    }

    fn section(&mut self, title: &str, lines: Vec<Vec<Span>>) -> io::Result<()> {
        if !lines.is_empty() {
            self.line("  ", &[Span::new(title, FAINT)])?;
        }
        for line in &lines {
            self.line(INDENT, line)?;
        }
        Ok(())
    }

    fn line(&mut self, indent: &str, spans: &[Span]) -> io::Result<()> {
        write!(self.out, "{indent}")?;
        for Span { text, style } in spans {
            let style = if self.look.colour { *style } else { Style::new() };
            // Left-to-right marks keep a terminal from swapping neighbouring right-to-left words,
            // which would put them under the wrong branches.
            let fence = if spans.len() > 1 && text.contains(tulpe_grammar::is_right_to_left) {
                "\u{200e}"
            } else {
                ""
            };
            write!(
                self.out,
                "{style}{fence}{}{fence}{style:#}",
                text.replace(|letter: char| letter.is_control() && letter != '\t', "\u{fffd}")
            )?;
        }
        writeln!(self.out)
    }
}

fn plain(text: String) -> Vec<Span> {
    vec![Span::new(text, Style::new())]
}

fn derived_label(node: &DerivedNode) -> Span {
    let style = match node {
        DerivedNode { features: Some(_), .. } => CATEGORY,
        DerivedNode { position: Some(_), .. } => WORD,
        _ => FAINT,
    };
    Span::new(&node.label, style)
}

fn derivation_label(node: &DerivationNode, parse: &Parse, tokens: &[String]) -> Vec<Span> {
    if let Some(clause) = &node.clause {
        let ranges: Vec<_> =
            clause.ranges.iter().map(|range| format!("{}-{}", range.start, range.end)).collect();
        let call = Span::new(format!("{}({})", clause.predicate, ranges.join(", ")), CATEGORY);
        return vec![call, Span::new("  by  ", FAINT), Span::new(&node.tree, Style::new())];
    }
    let mut spans = vec![Span::new(&node.tree, CATEGORY)];
    if let Some(position) = node.word {
        spans.extend([
            Span::new(format!(" {}", tokens[position - 1]), WORD),
            Span::new(format!("@{position}"), FAINT),
        ]);
    }
    if let Some(attachment) = &node.attachment {
        spans.push(Span::new(format!("  {}", describe(attachment, parse)), FAINT));
    }
    spans
}

fn describe(attachment: &Attachment, parse: &Parse) -> String {
    let mut text = format!("{} at {}", attachment.composition, attachment.address);
    match attachment.slot {
        Some(0) => text += ", first",
        Some(slot) => text += &format!(", after daughter {slot}"),
        None => {}
    }
    if let Some(d_daughter) = &attachment.d_daughter {
        text += &format!(", with its node {d_daughter}");
    }
    if let Some(leaf) = &attachment.leaf
        && let Some(owner) = parse.derivation.values().nth(leaf.tree)
    {
        let word = owner.word.map_or(String::new(), |position| format!("@{position}"));
        text += &format!(", filling {} of {}{word}", leaf.address, owner.tree);
    }
    text
}
