//! `tulpe keep`

use std::path::PathBuf;

use anyhow::ensure;
use tulpe::Parser;

use crate::outcome::Outcome;
use crate::output::Output;
use crate::setup::{Setup, load, warn_of_reading};

#[derive(Debug, clap::Args)]
pub(crate) struct Arguments {
    /// The sentence
    sentence: String,
    /// Which parse, as `tulpe parse` numbers them; needed if there are several
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    parse: Option<u32>,
    /// The file in which parses are kept [default: the project's]
    #[arg(long, value_name = "FILE")]
    treebank: Option<PathBuf>,
    #[command(flatten)]
    setup: Setup,
}

pub(crate) fn run(arguments: &Arguments) -> anyhow::Result<Outcome> {
    let mut sources = arguments.setup.sources();
    sources.treebank.clone_from(&arguments.treebank);
    let mut parser = Parser::new(&load(&sources)?, arguments.setup.options())?;
    let analysis = parser.parse(&arguments.sentence);
    warn_of_reading(analysis.sentence());
    parser.diagnose(&analysis);
    if let Some(message) = analysis.message() {
        note!("no parse to keep: {message}");
        return Ok(Outcome::of(analysis.failure()));
    }
    let count = analysis.count();
    ensure!(
        arguments.parse.is_some() || *count == 1.into(),
        "this sentence has {count} parses; choose one with --parse N, as `tulpe parse` numbers them"
    );
    let number = arguments.parse.unwrap_or(1);
    ensure!(*count >= u64::from(number).into(), "there is no parse {number}; the count is {count}");
    let keeping = parser.keep(&analysis, number as usize - 1)?;
    Output::print(|out| writeln!(out, "{keeping}"))?;
    Ok(Outcome::Success)
}
