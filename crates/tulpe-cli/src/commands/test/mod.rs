//! `tulpe test`

mod json;
mod text;

use std::path::{Path, PathBuf};

use anyhow::ensure;
use tulpe::{Change, Grammar, KeptVerdict, SuiteRun, inspect, test_kept};
use tulpe_source::Input;

use crate::outcome::Outcome;
use crate::output::{Output, spare_inputs};
use crate::setup::{ReportFormat, Setup, load, threads, warn};

#[derive(Debug, clap::Args)]
pub(crate) struct Arguments {
    /// The suites: a sentence a line, `*` before an ungrammatical one [default: the manifest's]
    suites: Vec<PathBuf>,
    /// Parse N sentences at once, 0 for one on each core
    #[arg(short, long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u16).range(..=1024))]
    jobs: u16,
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

/// All that was tested.
struct Report {
    runs: Vec<Run>,
    is_saved: bool,
    /// With `--coverage`, what no suite uses.
    unused: Option<Vec<Family>>,
    kept: Option<(PathBuf, Vec<KeptVerdict>)>,
}

/// The results of one suite.
struct Run {
    name: String,
    run: SuiteRun,
    baseline: PathBuf,
    /// How they differ from the baseline, if there is one.
    changes: Option<Vec<Change>>,
}

/// A family's name, its size, and those of its trees that are not used.
type Family = (String, usize, Vec<String>);

pub(crate) fn run(arguments: &Arguments) -> anyhow::Result<Outcome> {
    ensure!(
        arguments.baseline.is_none() || arguments.suites.len() < 2,
        "--baseline is for one suite; without it, each has its own beside it"
    );
    let mut sources = arguments.setup.sources();
    sources.treebank.clone_from(&arguments.treebank);
    if let Some(path) = &arguments.treebank {
        Input::open(path)?;
    }
    let grammar = load(&sources)?;
    let treebank = inspect::treebank(&grammar).filter(|path| path.exists());
    let mut report =
        Report { runs: Vec::new(), is_saved: arguments.save, unused: None, kept: None };
    let mut outcome = Outcome::Success;
    if arguments.suites.is_empty() && (inspect::has_suite(&grammar) || treebank.is_none()) {
        report.runs.push(run_suite(arguments, &grammar, None)?);
    }
    for file in &arguments.suites {
        match run_suite(arguments, &grammar, Some(file)) {
            Ok(run) => report.runs.push(run),
            Err(error) if arguments.suites.len() == 1 => return Err(error),
            Err(error) => {
                note!("error: {error:#}");
                outcome = Outcome::Unusable;
            }
        }
    }
    if arguments.coverage && !grammar.is_rcg() {
        report.unused = report.runs.iter().map(|run| run.run.unused()).reduce(unused_in_both);
    }
    if let Some(path) = treebank {
        report.kept = Some((path.to_owned(), test_kept(&grammar, arguments.setup.options())?));
    }
    Output::write_whole(None, |out| match arguments.format {
        ReportFormat::Text => text::write(out, &report),
        ReportFormat::Json => writeln!(out, "{}", json::report(&report)),
    })?;
    Ok(report.outcomes().fold(outcome, Outcome::max))
}

impl Report {
    fn outcomes(&self) -> impl Iterator<Item = Outcome> {
        let verdicts = self.runs.iter().flat_map(|run| run.run.verdicts());
        let of_suites = verdicts.map(|verdict| match verdict.is_bad_line {
            true => Outcome::Unusable,
            false => outcome_of(verdict.hit_limit, verdict.fault.is_some()),
        });
        let kept = self.kept.iter().flat_map(|(_, verdicts)| verdicts);
        of_suites.chain(kept.map(|verdict| outcome_of(verdict.hit_limit, verdict.fault.is_some())))
    }
}

fn outcome_of(hit_limit: bool, has_fault: bool) -> Outcome {
    match (hit_limit, has_fault) {
        (true, _) => Outcome::Limit,
        (false, true) => Outcome::NoParse,
        (false, false) => Outcome::Success,
    }
}

fn unused_in_both(mut first: Vec<Family>, second: Vec<Family>) -> Vec<Family> {
    first.retain_mut(|(name, _, trees)| {
        let other = second.iter().find(|(other, ..)| other == name);
        trees.retain(|tree| other.is_some_and(|(.., unused)| unused.contains(tree)));
        !trees.is_empty()
    });
    first
}

fn run_suite(arguments: &Arguments, grammar: &Grammar, file: Option<&Path>) -> anyhow::Result<Run> {
    let (suite, warnings) = inspect::suite(grammar, file)?;
    warn(&warnings);
    let name = suite.name().to_owned();
    let baseline = arguments
        .baseline
        .clone()
        .unwrap_or_else(|| PathBuf::from(&name).with_extension("baseline"));
    if arguments.save {
        ensure!(
            arguments.baseline.is_some() || Path::new(&name).exists(),
            "a bundled suite has no folder; name a file with --baseline"
        );
        for input in inspect::files_of_suite(&suite) {
            spare_inputs(Some(&baseline), grammar, Some(input))?;
        }
    }
    let jobs = threads(arguments.jobs);
    let run = suite.with_jobs(jobs).run(grammar, &arguments.setup.options_for_jobs(jobs))?;
    for verdict in run.verdicts() {
        for warning in &verdict.warnings {
            note!("warning: {}:{}: {warning}", verdict.file, verdict.line);
        }
    }
    let is_compared = baseline.exists() || (arguments.baseline.is_some() && !arguments.save);
    let changes = if is_compared { Some(run.changes(&baseline)?) } else { None };
    if arguments.save {
        Output::write_whole(Some(&baseline), |out| out.write_all(run.baseline().as_bytes()))?;
    }
    Ok(Run { name, run, baseline, changes })
}
