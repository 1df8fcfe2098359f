//! `tulpe explain`

use tulpe::Parser;

use crate::outcome::Outcome;
use crate::output::Output;
use crate::setup::{ReportFormat, Setup, warn_of_reading};

#[derive(Debug, clap::Args)]
pub(crate) struct Arguments {
    /// The sentence
    sentence: String,
    /// How to write the explanation
    #[arg(long, value_enum, default_value_t = ReportFormat::Text)]
    format: ReportFormat,
    #[command(flatten)]
    setup: Setup,
}

pub(crate) fn run(arguments: &Arguments) -> anyhow::Result<Outcome> {
    let mut parser = Parser::new(&arguments.setup.load()?, arguments.setup.options())?;
    let analysis = parser.parse(&arguments.sentence);
    warn_of_reading(analysis.sentence());
    let explanation = parser.explain(&analysis);
    Output::write_whole(None, |out| match arguments.format {
        ReportFormat::Text => write!(out, "{explanation}"),
        ReportFormat::Json => writeln!(out, "{}", explanation.to_json()),
    })?;
    Ok(Outcome::of(analysis.failure()))
}
