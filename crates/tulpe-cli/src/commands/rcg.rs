//! `tulpe rcg`

use std::path::PathBuf;

use tulpe::Parser;

use crate::outcome::Outcome;
use crate::output::{Content, warn_of_ending};
use crate::setup::{OUTPUT, Setup, warn_of_reading};

#[derive(Debug, clap::Args)]
pub(crate) struct Arguments {
    /// The sentence; without it the whole grammar, which needs -k if it has tuples
    sentence: Option<String>,
    /// Only the clauses of the sentence's parses, from the start predicate down
    #[arg(long, requires = "sentence")]
    used: bool,
    #[command(flatten)]
    setup: Setup,
    /// Write to a file, which is replaced only once the output is whole; - is standard output
    #[arg(short, long, value_name = "FILE", help_heading = OUTPUT)]
    output: Option<PathBuf>,
    /// Our own notation, or TuLiPA's XML [default: text]
    #[arg(long, value_enum, help_heading = OUTPUT)]
    format: Option<RcgFormat>,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum RcgFormat {
    Text,
    Xml,
}

pub(crate) fn run(arguments: &Arguments) -> anyhow::Result<Outcome> {
    let grammar = arguments.setup.load()?;
    let output =
        arguments.setup.guard(&grammar).create(arguments.output.as_deref(), "-o", Content::Data)?;
    let mut parser = Parser::new(&grammar, arguments.setup.options())?;
    let sentence = arguments.sentence.as_deref().map(|sentence| parser.tokenize(sentence));
    if let Some(sentence) = &sentence {
        warn_of_reading(sentence);
    }
    if arguments.format.is_none() {
        warn_of_ending(arguments.output.as_deref());
    }
    let converted = match &sentence {
        Some(sentence) if arguments.used => parser.used_clauses(sentence),
        sentence => parser.rcg(sentence.as_ref()),
    };
    match &converted {
        Ok(rcg) => output.fill(|out| match arguments.format.unwrap_or(RcgFormat::Text) {
            RcgFormat::Text => write!(out, "{rcg}"),
            RcgFormat::Xml => rcg.write_xml(out),
        })?,
        Err(failure) => note!("no RCG: {failure}"),
    }
    Ok(Outcome::of(converted.as_ref().err()))
}
