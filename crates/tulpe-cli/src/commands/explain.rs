//! `tulpe explain`

use std::io::Write;
use std::path::PathBuf;

use anyhow::Context;
use serde_json::{Value, json};
use tulpe::Parser;
use tulpe::{Classes, Combination};
use tulpe_sentence::Layout;
use tulpe_source::Origin;

use crate::outcome::Outcome;
use crate::output::{CANNOT_WRITE, Output};
use crate::sentences::{Sentences, hint_at_batch};
use crate::setup::{ReportFormat, Setup, warn, warn_of_reading};

#[derive(Debug, clap::Args)]
pub(crate) struct Arguments {
    /// The sentence; with neither this nor -b, one a line from standard input
    sentence: Option<String>,
    /// Explain each line of a file
    #[arg(short, long, value_name = "FILE", conflicts_with_all = ["sentence", "classes"])]
    batch: Option<PathBuf>,
    /// Read CoNLL-U, and name the heads that keep a sentence from parsing
    #[arg(long, conflicts_with_all = ["sentence", "classes"])]
    use_heads: bool,
    /// In place of a sentence: classes of a metagrammar that should give a tree together
    #[arg(long, value_name = "A,B", value_delimiter = ',', conflicts_with = "sentence")]
    classes: Vec<String>,
    /// How to write the explanation
    #[arg(long, value_enum, default_value_t = ReportFormat::Text)]
    format: ReportFormat,
    #[command(flatten)]
    setup: Setup,
}

pub(crate) fn run(arguments: &Arguments) -> anyhow::Result<Outcome> {
    let Arguments { sentence, batch, use_heads, classes, format, setup } = arguments;
    if !classes.is_empty() {
        return explain_classes(arguments);
    }
    let grammar = setup.load()?;
    let mut parser = Parser::new(&grammar, setup.options())?;
    let layout = if *use_heads { Layout::ConlluWithHeads } else { Layout::Lines };
    let encoding = grammar.encoding();
    let sentences = Sentences::open(sentence.as_deref(), batch.as_deref(), layout, encoding)?;
    let mut output = Output::standard()?;
    let mut worst = Outcome::Success;
    for item in sentences.stream {
        let item = item?;
        warn(item.warning.as_slice());
        let analysis = parser.analyse(parser.cut(item));
        warn_of_reading(analysis.sentence());
        let explanation = parser.explain(&analysis);
        let out = &mut output.writer;
        let written = match format {
            ReportFormat::Text if sentence.is_some() => write!(out, "{explanation}"),
            ReportFormat::Text => writeln!(out, "{explanation}"),
            ReportFormat::Json => writeln!(out, "{}", explanation.to_json()),
        };
        written.and_then(|()| out.flush()).context(CANNOT_WRITE)?;
        worst = worst.max(Outcome::of(analysis.failure()));
    }
    output.finish()?;
    hint_at_batch(sentence.as_deref(), worst);
    Ok(worst)
}

fn explain_classes(arguments: &Arguments) -> anyhow::Result<Outcome> {
    let combination = Classes::read(&arguments.setup.sources())?.combine(&arguments.classes)?;
    let (summary, entries, lines) = match combination {
        Combination::Entries(entries) => {
            let noun = if entries.len() == 1 { "entry" } else { "entries" };
            let summary = format!("they give {} {noun}", entries.len());
            (summary, entries.into_iter().map(|entry| entry.name).collect(), Vec::new())
        }
        Combination::None(reason) => {
            (format!("they give nothing: {}", reason.summary), Vec::new(), reason.lines)
        }
    };
    Output::print(|out| match arguments.format {
        ReportFormat::Text => {
            writeln!(out, "{}\n{summary}", arguments.classes.join(", "))?;
            for name in &entries {
                writeln!(out, "  {name}")?;
            }
            for (origin, message) in &lines {
                writeln!(out, "  {}:{}: {message}", origin.file, origin.span.line)?;
            }
            Ok(())
        }
        ReportFormat::Json => {
            let lines: Vec<_> = lines.iter().map(line_to_json).collect();
            let report = json!({
                "classes": arguments.classes,
                "summary": summary,
                "entries": entries,
                "lines": lines,
            });
            writeln!(out, "{report}")
        }
    })?;
    Ok(if entries.is_empty() { Outcome::NoParse } else { Outcome::Success })
}

fn line_to_json((origin, message): &(Origin, String)) -> Value {
    json!({"file": &*origin.file, "line": origin.span.line, "message": message})
}
