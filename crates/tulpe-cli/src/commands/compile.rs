//! `tulpe compile`

use std::io::IsTerminal;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, bail};
use tulpe::{Compilation, Sources, inspect};
use tulpe_source::Encoding;

use crate::commands::check::SHOWN_OF_A_KIND;
use crate::outcome::Outcome;
use crate::output::{CANNOT_WRITE, Output, spare_files, wants_colour};
use crate::setup::{encoding, seconds, size};

#[derive(Debug, clap::Args)]
pub(crate) struct Arguments {
    /// The metagrammar
    #[arg(value_name = "FILE.mg")]
    file: PathBuf,
    /// Write to a file, which is replaced only once the output is whole; - is standard output
    #[arg(short, long, value_name = "OUT.xml")]
    output: Option<PathBuf>,
    /// Also write the list of all frame types, which TuLiPA needs
    #[arg(long, value_name = "TYPES.xml")]
    hierarchy: Option<PathBuf>,
    /// Show every warning, not just the first few of each kind
    #[arg(long)]
    all: bool,
    /// The encoding of those files that are not UTF-8, such as koi8-r [default: detected]
    #[arg(long, value_name = "LABEL", value_parser = encoding)]
    encoding: Option<Encoding>,
    /// Give up after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// Give up if the entries outgrow this, such as 500M [default: 4G]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    max_memory: Option<usize>,
}

pub(crate) fn run(arguments: &Arguments) -> anyhow::Result<Outcome> {
    if arguments.hierarchy.is_some() && arguments.hierarchy == arguments.output {
        bail!("-o and --hierarchy name the same file");
    }
    let mut sources = Sources::new(&arguments.file);
    sources.encoding = arguments.encoding.map(|encoding| encoding.to_string());
    sources.timeout = arguments.timeout;
    sources.max_memory = arguments.max_memory.unwrap_or(sources.max_memory);
    let compilation = Compilation::new(&sources);
    let problems = compilation.problems();
    if !problems.all().is_empty() {
        let max_shown = if arguments.all { usize::MAX } else { SHOWN_OF_A_KIND };
        let mut report = Vec::new();
        problems.write_text(
            &mut report,
            max_shown,
            wants_colour() && std::io::stderr().is_terminal(),
        )?;
        note!("{}", String::from_utf8_lossy(&report).trim_end());
    }
    if problems.has_errors() {
        let is_limit = problems.all().iter().any(|problem| problem.kind == "limit");
        return Ok(if is_limit { Outcome::Limit } else { Outcome::Unusable });
    }
    for output in [&arguments.output, &arguments.hierarchy] {
        spare_files(output.as_deref(), inspect::files_of(&compilation))?;
    }
    // Neither file is replaced unless both are whole.
    let mut hierarchy =
        arguments.hierarchy.as_deref().map(|path| Output::create(Some(path))).transpose()?;
    if let Some(hierarchy) = &mut hierarchy {
        compilation.write_hierarchy(&mut hierarchy.writer).context(CANNOT_WRITE)?;
    }
    Output::write_whole(arguments.output.as_deref(), |out| compilation.write_xml(out))?;
    if let Some(hierarchy) = hierarchy {
        hierarchy.finish()?;
    }
    Ok(Outcome::Success)
}
