//! `tulpe explain`

use serde_json::json;
use tulpe::Parser;
use tulpe::inspect::{Classes, Combination};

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
    let (summary, entries, lines) =
        match Classes::read(&arguments.setup.sources())?.combine(&arguments.classes)? {
            Combination::Entries(entries) => {
                let summary = format!(
                    "they give {} {}",
                    entries.len(),
                    if entries.len() == 1 { "entry" } else { "entries" }
                );
                (summary, entries.into_iter().map(|entry| entry.name).collect(), Vec::new())
            }
            Combination::None(reason) => {
                (format!("they give nothing: {}", reason.summary), Vec::new(), reason.lines)
            }
        };
    Output::write_whole(None, |out| {
        if arguments.format == ReportFormat::Json {
            let line = |(at, says): &(tulpe_source::Origin, String)| json!({"file": &*at.file, "line": at.span.line, "message": says});
            let lines = Vec::from_iter(lines.iter().map(line));
            return writeln!(
                out,
                "{}",
                json!({"classes": arguments.classes, "summary": summary, "entries": entries, "lines": lines})
            );
        }
        writeln!(out, "{}\n{summary}", arguments.classes.join(", "))?;
        entries.iter().try_for_each(|name| writeln!(out, "  {name}"))?;
        lines
            .iter()
            .try_for_each(|(at, says)| writeln!(out, "  {}:{}: {says}", at.file, at.span.line))
    })?;
    Ok(if entries.is_empty() { Outcome::NoParse } else { Outcome::Success })
}
