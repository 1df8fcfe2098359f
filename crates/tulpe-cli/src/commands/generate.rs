//! `tulpe generate`

use std::io::Write;
use std::ops::ControlFlow;
use std::path::PathBuf;

use anyhow::Context;
use tulpe::Generation;

use crate::outcome::Outcome;
use crate::output::{CANNOT_WRITE, Content};
use crate::setup::Setup;

#[derive(Debug, clap::Args)]
pub(crate) struct Arguments {
    /// The most words in a sentence [default: 5, or 10 with --random]
    #[arg(short = 'n', long, value_name = "N")]
    max_length: Option<u16>,
    /// So many different sentences at random, rather than all
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    random: Option<u64>,
    /// The same seed gives the same sentences
    #[arg(long, default_value_t = 0, requires = "random")]
    seed: u64,
    /// Only sentences with a parse that uses this tree or family
    #[arg(long, value_name = "NAME")]
    tree: Option<String>,
    /// Only sentences with this word
    #[arg(long)]
    word: Option<String>,
    /// Write to a file, which is replaced only once the output is whole; - is standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    setup: Setup,
}

pub(crate) fn run(arguments: &Arguments) -> anyhow::Result<Outcome> {
    let mut generation = Generation::default();
    let default_length = generation.max_length * if arguments.random.is_some() { 2 } else { 1 };
    generation.max_length = arguments.max_length.map_or(default_length, usize::from);
    generation.seed = arguments.random.map(|_| arguments.seed);
    generation.tree = arguments.tree.clone();
    generation.word = arguments.word.clone();
    let grammar = arguments.setup.load()?;
    let mut guard = arguments.setup.guard(&grammar);
    let mut output = guard.create(arguments.output.as_deref(), "-o", Content::Report)?;
    let mut count = 0;
    let mut written = Ok(());
    let limit = generation.run(&grammar, arguments.setup.options(), |words| {
        written =
            writeln!(output.writer, "{}", words.join(" ")).and_then(|()| output.writer.flush());
        count += 1;
        if written.is_err() || arguments.random == Some(count) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    })?;
    written.context(CANNOT_WRITE)?;
    if let Some(limit) = limit {
        note!("gave up: {}", tulpe::Failure::from(limit));
        return Ok(Outcome::Limit);
    }
    output.finish()?;
    if count < arguments.random.unwrap_or(1) {
        note!("warning: found {count} with up to {} words; -n allows more", generation.max_length);
    }
    Ok(if count == 0 { Outcome::NoParse } else { Outcome::Success })
}
