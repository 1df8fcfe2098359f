//! `tulpe compile`

use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::Context;
use tulpe::{Compilation, Sources};
use tulpe_formats::{Syntax, recognise};
use tulpe_source::Encoding;

use crate::commands::check::SHOWN_OF_A_KIND;
use crate::outcome::Outcome;
use crate::output::{CANNOT_WRITE, Content, Guard, note, wants_colour};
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
    let mut sources = Sources::new(&arguments.file);
    sources.encoding = arguments.encoding.map(|encoding| encoding.to_string());
    sources.timeout = arguments.timeout;
    sources.max_memory = arguments.max_memory.unwrap_or(sources.max_memory);
    sources.max_process_memory = Some(sources.max_memory);
    let compilation = Compilation::new(&sources);
    let problems = compilation.problems().clone().advising(crate::setup::flag);
    if !problems.all().is_empty() {
        let max_shown = if arguments.all { usize::MAX } else { SHOWN_OF_A_KIND };
        let mut report = Vec::new();
        problems.write_text(
            &mut report,
            max_shown,
            wants_colour() && std::io::stderr().is_terminal(),
        )?;
        note(String::from_utf8_lossy(&report).trim_end());
    }
    if problems.has_errors() {
        return Ok(Outcome::of_errors(problems.all()));
    }
    let mut guard = Guard::new(&sources);
    // A manifest may name the XML that is made here.
    for output in [&arguments.output, &arguments.hierarchy].into_iter().flatten() {
        if is_xml(output) {
            guard.release(output);
        }
    }
    guard.protect(compilation.files());
    let output = guard.create(arguments.output.as_deref(), "-o", Content::Data)?;
    // Neither file is replaced unless both are whole.
    let hierarchy = arguments.hierarchy.as_deref();
    let mut hierarchy =
        hierarchy.map(|path| guard.create(Some(path), "--hierarchy", Content::Data)).transpose()?;
    if let Some(hierarchy) = &mut hierarchy {
        compilation.write_hierarchy(&mut hierarchy.writer).context(CANNOT_WRITE)?;
    }
    output.fill(|out| compilation.write_xml(out))?;
    if let Some(hierarchy) = hierarchy {
        hierarchy.finish()?;
    }
    Ok(Outcome::Success)
}

/// Whether a file holds XMG's XML, or is named so if it does not exist yet.
fn is_xml(file: &Path) -> bool {
    if !file.exists() {
        return file.extension().is_some_and(|ending| ending == "xml");
    }
    let syntax = || tulpe::disk::open(file).and_then(|mut input| recognise(&mut input));
    file.is_file() && matches!(syntax(), Ok(Some(Syntax::Xmg(_))))
}
