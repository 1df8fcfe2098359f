//! `cargo xtask bench`

mod baseline;
mod growth;
mod loading;
mod metagrammars;
mod peers;
mod process;
mod python;
mod ranking;
mod repairs;
mod small_costs;
mod stages;
mod supertags;
mod table;
mod tasks;
mod tenfold;
mod workloads;
mod xtag;

use std::path::PathBuf;

use anyhow::Context;
use clap::ValueEnum;

use self::process::Runner;
use self::workloads::Workloads;

#[derive(Debug, clap::Args)]
pub(crate) struct Arguments {
    /// The tables to make [default: all]
    #[arg(value_enum)]
    sections: Vec<Section>,
    /// A folder of cases with the large grammars; without it, the rows that need one are left out
    #[arg(long, value_name = "FOLDER")]
    cases: Option<PathBuf>,
    /// The XTAG English grammar as it was released: the folder with english.gram
    #[arg(long, value_name = "FOLDER")]
    xtag: Option<PathBuf>,
    /// FrenchTAG's sources: the folder with valuation.mg [default: that among the cases]
    #[arg(long, value_name = "FOLDER")]
    frenchtag: Option<PathBuf>,
    /// An earlier tulpe to compare with: a revision of this repository, or a binary
    #[arg(long, value_name = "REVISION|FILE")]
    baseline: Option<String>,
    /// Another parser: tulipa, rusty-alto, disco-dop, rustomata, partage or partage-twg; see docs/performance.md
    #[arg(long, value_name = "NAME=COMMAND")]
    peer: Vec<String>,
    /// How often to run tulpe at least
    #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
}

/// A child process starts with its parent's peak memory. So the sections that load grammars into
/// this process come last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Section {
    /// Long sentences, beside the baseline if one is given
    Long,
    /// Test sentences, beside the baseline if one is given
    Short,
    /// Commands on a grammar of ten times the size
    Tenfold,
    /// Whole processes beside other parsers
    Peers,
    /// The best parses of a tagger's supertags, beside ParTAGe and partage-twg if they are given
    Supertags,
    /// Ten times the trees, the lexicon and the batch
    Scale,
    /// Two threads against one
    Jobs,
    /// A batch from Python beside the command line
    Python,
    /// Formalisms, given heads, long sentences and explanations
    Tasks,
    /// A grammar with frames and without
    Frames,
    /// From Enter to the first tree in the browser
    Workbench,
    /// Compiling metagrammars, and from their source to a parse
    Metagrammars,
    /// Loading the XTAG release, and parsing its examples
    Xtag,
    /// Training on two treebanks, and robust parsing of their development parts
    Ranking,
    /// Explaining sentences with one seeded slip
    Repairs,
    /// The time of each stage
    Stages,
    /// One edge against a bare loop, and one unknown word
    SmallCosts,
    /// Time against the length of the sentence
    Growth,
    /// Loading against a bare pass over the XML
    Loading,
}

pub(crate) fn run(arguments: &Arguments) -> anyhow::Result<()> {
    let runner = Runner::build(arguments.runs)?;
    let workloads = Workloads::new(arguments.cases.as_deref())?;
    let peers =
        arguments.peer.iter().map(|peer| peer.split_once('=').context("--peer takes NAME=COMMAND"));
    let peers = peers.collect::<anyhow::Result<_>>()?;
    let baseline = arguments.baseline.as_deref().map(baseline::binary).transpose()?;
    for section in Section::value_variants() {
        if !arguments.sections.is_empty() && !arguments.sections.contains(section) {
            continue;
        }
        match section {
            Section::Long => baseline::long(&runner, &workloads, baseline.as_deref())?,
            Section::Short => baseline::short(&runner, &workloads, baseline.as_deref())?,
            Section::Tenfold => tenfold::report(&runner, &workloads)?,
            Section::SmallCosts => {
                small_costs::edges(&workloads, arguments.runs)?;
                small_costs::suggestions(&workloads)?;
            }
            Section::Peers => peers::compare(&runner, &workloads, &peers)?,
            Section::Supertags => supertags::report(&runner, &workloads, &peers)?,
            Section::Scale => growth::scale(&runner, &workloads)?,
            Section::Jobs => tasks::jobs(&runner, &workloads)?,
            Section::Python => python::report(&runner, &workloads)?,
            Section::Tasks => tasks::single(&runner, &workloads)?,
            Section::Frames => tasks::frames(&runner, &workloads)?,
            Section::Workbench => tasks::workbench(&runner, &workloads)?,
            Section::Metagrammars => {
                metagrammars::report(&runner, &workloads, arguments.frenchtag.as_deref())?
            }
            Section::Xtag => match &arguments.xtag {
                Some(release) => xtag::report(&runner, release)?,
                None => println!("\nWithout --xtag, the table {section:?} is left out."),
            },
            Section::Ranking => ranking::report(&runner, &workloads)?,
            Section::Repairs => repairs::report(&workloads)?,
            Section::Stages => stages::report(&workloads, arguments.runs)?,
            Section::Growth => growth::exponents(&workloads, arguments.runs)?,
            Section::Loading => loading::compare(&workloads, arguments.runs)?,
        }
    }
    Ok(())
}
