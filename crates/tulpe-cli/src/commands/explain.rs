//! `tulpe explain`

use serde_json::{Value, json};
use tulpe::Parser;
use tulpe::inspect::{Classes, Combination};
use tulpe_source::Origin;

use crate::outcome::Outcome;
use crate::output::Output;
use crate::setup::{ReportFormat, Setup, warn_of_reading};

#[derive(Debug, clap::Args)]
pub(crate) struct Arguments {
    /// The sentence
    #[arg(required_unless_present = "classes")]
    sentence: Option<String>,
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
    let Some(sentence) = &arguments.sentence else { return explain_classes(arguments) };
    let mut parser = Parser::new(&arguments.setup.load()?, arguments.setup.options())?;
    let analysis = parser.parse(sentence);
    warn_of_reading(analysis.sentence());
    let explanation = parser.explain(&analysis);
    Output::write_whole(None, |out| match arguments.format {
        ReportFormat::Text => write!(out, "{explanation}"),
        ReportFormat::Json => writeln!(out, "{}", explanation.to_json()),
    })?;
    Ok(Outcome::of(analysis.failure()))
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
    Output::write_whole(None, |out| match arguments.format {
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
