//! `cargo xtask bench`

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use tulpe::{Engine, Options};

use crate::process::{self, Cost};
use crate::stages::{self, STAGES};
use crate::workloads::{self, Workload};

#[derive(Debug, clap::Args)]
pub(crate) struct Arguments {
    /// A folder of cases with the large grammars; without it, only bundled ones are measured
    #[arg(long, value_name = "FOLDER")]
    cases: Option<PathBuf>,
    /// Only the workloads whose names contain this
    #[arg(long, value_name = "TEXT")]
    only: Option<String>,
    /// How often to run each process; the fastest run counts
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    /// Time the stages with the bottom-up strategy
    #[arg(long)]
    bottom_up: bool,
}

pub(crate) fn run(arguments: &Arguments) -> anyhow::Result<()> {
    let tulpe = process::build_tulpe()?;
    let mut workloads = workloads::bundled();
    workloads.extend(
        arguments.cases.as_deref().map(workloads::from_cases).transpose()?.into_iter().flatten(),
    );
    workloads
        .retain(|workload| workload.name.contains(arguments.only.as_deref().unwrap_or_default()));

    // A child's peak memory starts at its parent's, so this comes before any grammar is loaded here.
    println!("Whole process, counting only:\n");
    header(&["sentences", "CPU ms", "peak MB"]);
    for workload in &workloads {
        let cost = fastest(&tulpe, workload, arguments.runs)?;
        row(
            &workload.name,
            &[
                cost.output.lines().count().to_string(),
                milliseconds(cost.cpu),
                (cost.peak_bytes / 1_000_000).to_string(),
            ],
        );
    }

    println!(
        "\nMilliseconds in each stage for all sentences, then for one sentence after loading:\n"
    );
    header(&[&STAGES[..], &["median", "slowest"]].concat());
    for workload in &workloads {
        let mut options = Options::default();
        options.engine = if arguments.bottom_up { Engine::BottomUp } else { Engine::Auto };
        let timings = stages::measure(workload, options)?;
        let (each, count) = (&timings.sentences, timings.sentences.len());
        let times = timings.stages.into_iter().chain([each[count / 2], each[count - 1]]);
        row(&workload.name, &times.map(milliseconds).collect::<Vec<_>>());
    }
    Ok(())
}

fn fastest(tulpe: &Path, workload: &Workload, runs: u32) -> anyhow::Result<Cost> {
    let run = || {
        let mut command = Command::new(tulpe);
        command.args([
            "parse",
            "--format",
            "json",
            "--tokenizer",
            "whitespace",
            "--max-parses",
            "0",
        ]);
        process::measure(command, workload)
    };
    (1..runs).try_fold(run()?, |best, _| Ok(std::cmp::min_by_key(best, run()?, |cost| cost.cpu)))
}

fn milliseconds(time: Duration) -> String {
    let milliseconds = time.as_secs_f64() * 1e3;
    format!("{milliseconds:.*}", usize::from(milliseconds < 100.0))
}

/// The tables are Markdown, so that they can go into the docs as they are.
fn header(columns: &[&str]) {
    row("workload", &columns.iter().map(ToString::to_string).collect::<Vec<_>>());
    println!("|{}|{}", "-".repeat(32), "----------:|".repeat(columns.len()));
}

fn row(name: &str, cells: &[String]) {
    println!(
        "| {name:30} |{}",
        cells.iter().map(|cell| format!(" {cell:>9} |")).collect::<String>()
    );
}
