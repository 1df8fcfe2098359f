//! `tulpe test`

use std::path::PathBuf;

use anyhow::{Context, ensure};
use tulpe::{TestReport, TestStatus, Testing};

use crate::outcome::Outcome;
use crate::output::{Content, Guard, Output};
use crate::setup::{ReportFormat, Setup, load};

#[derive(Debug, clap::Args)]
pub(crate) struct Arguments {
    /// The suites: a sentence a line, `*` before an ungrammatical one [default: the manifest's]
    suites: Vec<PathBuf>,
    /// Parse N sentences at once, 0 for one on each core [default: 1, and all cores to compile a metagrammar]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(..=1024))]
    jobs: Option<u16>,
    /// How to write the report
    #[arg(long, value_enum, default_value_t = ReportFormat::Text)]
    format: ReportFormat,
    /// Record the analyses; later runs list the sentences whose analyses differ
    #[arg(long)]
    save: bool,
    /// The file of recorded analyses [default: the suite's, with .baseline]
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// The file of kept parses, which have to be there and come first [default: the project's]
    #[arg(long, value_name = "FILE")]
    treebank: Option<PathBuf>,
    /// List the trees and families that no sentence uses
    #[arg(long)]
    coverage: bool,
    #[command(flatten)]
    setup: Setup,
}

pub(crate) fn run(arguments: &Arguments) -> anyhow::Result<Outcome> {
    ensure!(
        arguments.baseline.is_none() || arguments.suites.len() < 2,
        "--baseline is for one suite; without it, each has its own beside it"
    );
    let baseline = arguments.baseline.as_ref().filter(|_| !arguments.save);
    for named in arguments.treebank.iter().chain(baseline) {
        tulpe::disk::open(named)?;
    }
    let mut sources = arguments.setup.sources_for_jobs(arguments.jobs);
    sources.treebank.clone_from(&arguments.treebank);
    let grammar = load(&sources)?;
    let jobs = tulpe::threads::count(arguments.jobs.map_or(1, usize::from));
    let testing = Testing {
        suites: arguments.suites.clone(),
        baseline: arguments.baseline.clone(),
        jobs,
        text: None,
    };
    let report = testing.run(&grammar, &arguments.setup.options_for_jobs(jobs))?;
    for warning in &report.warnings {
        note!("warning: {}", warning.clone().advising(crate::setup::flag));
    }
    for error in &report.errors {
        note!("error: {}", error.clone().advising(crate::setup::flag));
    }
    let saved = match arguments.save {
        true => save(&report, Guard::new(&sources).with_grammar(&grammar))?,
        false => Vec::new(),
    };
    let unused = report.unused().filter(|_| arguments.coverage);
    Output::print(|out| match arguments.format {
        ReportFormat::Text => {
            report.write_text(unused.as_deref(), out)?;
            saved.iter().try_for_each(|file| writeln!(out, "\nSaved {}.", file.display()))
        }
        ReportFormat::Json => writeln!(out, "{}", report.to_json(unused.as_deref())),
    })?;
    Ok(match report.status() {
        TestStatus::Passed => Outcome::Success,
        TestStatus::Failed => Outcome::NoParse,
        TestStatus::Unusable => Outcome::Unusable,
        TestStatus::Limit => Outcome::Limit,
    })
}

/// Writes the baseline of each suite, and gives their files. One that could not be read is left alone.
fn save(report: &TestReport, mut guard: Guard) -> anyhow::Result<Vec<PathBuf>> {
    for suite in &report.suites {
        guard.protect(suite.suite.files());
    }
    let mut outputs = Vec::new();
    for suite in &report.suites {
        let path = suite
            .baseline
            .as_ref()
            .context("a bundled suite has no folder; name a file with --baseline")?;
        if suite.comparison.is_some()
            || (!path.exists() && suite.suite.baseline() == suite.baseline)
        {
            guard.release(path);
        }
        if suite.comparison.is_some() || !path.exists() {
            let role = format!("the baseline of {}", suite.suite.name());
            outputs.push((guard.create(Some(path), &role, Content::Data)?, suite, path));
        }
    }
    let mut saved = Vec::new();
    for (output, suite, path) in outputs {
        output.fill(|out| out.write_all(suite.run.baseline().as_bytes()))?;
        saved.push(path.clone());
    }
    Ok(saved)
}
