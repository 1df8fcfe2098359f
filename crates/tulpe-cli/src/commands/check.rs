//! `tulpe check`

use crate::outcome::Outcome;
use crate::output::Output;
use crate::setup::{ReportFormat, Setup};

/// Without `--all`, this many problems of each kind are shown.
pub(crate) const SHOWN_OF_A_KIND: usize = 3;

#[derive(Debug, clap::Args)]
pub(crate) struct Arguments {
    /// Show every problem, not just the first few of each kind
    #[arg(long)]
    all: bool,
    /// How to write the report; JSON has every problem
    #[arg(long, value_enum, default_value_t = ReportFormat::Text)]
    format: ReportFormat,
    #[command(flatten)]
    setup: Setup,
}

pub(crate) fn run(arguments: &Arguments) -> anyhow::Result<Outcome> {
    let problems = tulpe::check(&arguments.setup.sources(), arguments.setup.options())
        .advising(crate::setup::flag);
    let max_shown = if arguments.all { usize::MAX } else { SHOWN_OF_A_KIND };
    let mut output = Output::standard()?;
    let has_colours = arguments.format == ReportFormat::Text && output.allow_colours();
    output.fill(|out| match arguments.format {
        ReportFormat::Text => problems.write_text(out, max_shown, has_colours),
        ReportFormat::Json => writeln!(out, "{}", problems.to_json()),
    })?;
    Ok(Outcome::of_errors(problems.all()))
}
