//! `tulpe test`

use std::cmp::Ordering;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tulpe::{Change, Grammar, KeptVerdict, SuiteRun, Verdict, inspect, test_kept};
use tulpe_source::Input;

use crate::outcome::Outcome;
use crate::output::{Output, spare_inputs};
use crate::setup::{Setup, load};

#[derive(Debug, clap::Args)]
pub(crate) struct Arguments {
    /// The suite: a sentence a line, `*` before an ungrammatical one [default: the manifest's]
    suite: Option<PathBuf>,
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
    let mut sources = arguments.setup.sources();
    sources.treebank.clone_from(&arguments.treebank);
    if let Some(path) = &arguments.treebank {
        Input::open(path)?;
    }
    let grammar = load(&sources)?;
    let treebank = inspect::treebank(&grammar).filter(|path| path.exists());
    let has_suite = arguments.suite.is_some() || inspect::has_suite(&grammar);
    let mut outcome = Outcome::Success;
    if has_suite || treebank.is_none() {
        outcome = run_suite(arguments, &grammar)?;
    }
    if let Some(path) = treebank {
        let verdicts = test_kept(&grammar, arguments.setup.options())?;
        Output::write_whole(None, |out| {
            if has_suite {
                writeln!(out)?;
            }
            write_kept(out, path, &verdicts)
        })?;
        let outcomes =
            verdicts.iter().map(|verdict| outcome_of(verdict.hit_limit, verdict.fault.is_some()));
        outcome = outcomes.fold(outcome, Outcome::max);
    }
    Ok(outcome)
}

fn outcome_of(hit_limit: bool, has_fault: bool) -> Outcome {
    match (hit_limit, has_fault) {
        (true, _) => Outcome::Limit,
        (false, true) => Outcome::NoParse,
        (false, false) => Outcome::Success,
    }
}

fn write_kept(out: &mut dyn Write, path: &Path, verdicts: &[KeptVerdict]) -> io::Result<()> {
    for verdict in verdicts {
        if let Some(fault) = &verdict.fault {
            writeln!(
                out,
                "{}:{}: {}\n  {fault}\n",
                path.display(),
                verdict.line,
                verdict.sentence
            )?;
        }
    }
    let found = verdicts.iter().filter(|verdict| verdict.is_found).count();
    let first = verdicts.iter().filter(|verdict| verdict.fault.is_none()).count();
    let (all, later, lost) = (verdicts.len(), found - first, verdicts.len() - found);
    writeln!(out, "Kept parses: {first} of {all} come first, {later} later, and {lost} are lost.")
}

fn run_suite(arguments: &Arguments, grammar: &Grammar) -> anyhow::Result<Outcome> {
    let (suite, warning) = inspect::suite(grammar, arguments.suite.as_deref())?;
    if let Some(warning) = warning {
        note!("warning: {warning}");
    }
    let baseline = arguments
        .baseline
        .clone()
        .unwrap_or_else(|| PathBuf::from(suite.name()).with_extension("baseline"));
    if arguments.save && arguments.baseline.is_none() && !Path::new(suite.name()).exists() {
        anyhow::bail!("a bundled suite has no folder; name a file with --baseline");
    }
    let run = suite.run(grammar, &arguments.setup.options())?;
    for verdict in run.verdicts() {
        for warning in &verdict.warnings {
            note!("warning: {}:{}: {warning}", suite.name(), verdict.line);
        }
    }
    let is_compared = baseline.exists() || (arguments.baseline.is_some() && !arguments.save);
    let changes = if is_compared { Some(run.changes(&baseline)?) } else { None };
    if arguments.save {
        spare_inputs(Some(&baseline), grammar, arguments.suite.as_deref())?;
        Output::write_whole(Some(&baseline), |out| out.write_all(run.baseline().as_bytes()))?;
    }
    Output::write_whole(None, |out| {
        write_verdicts(out, suite.name(), run.verdicts())?;
        if let Some(changes) = &changes {
            write_changes(out, changes, &baseline.display().to_string())?;
        }
        if arguments.coverage && !grammar.is_rcg() {
            write_unused(out, &run)?;
        }
        if arguments.save { writeln!(out, "\nSaved {}.", baseline.display()) } else { Ok(()) }
    })?;
    let outcome = |verdict: &Verdict| outcome_of(verdict.hit_limit, verdict.fault.is_some());
    Ok(run.verdicts().iter().map(outcome).max().unwrap_or(Outcome::Success))
}

fn write_verdicts(out: &mut dyn Write, suite: &str, verdicts: &[Verdict]) -> io::Result<()> {
    for verdict in verdicts {
        if let Some(fault) = &verdict.fault {
            writeln!(out, "{suite}:{}: {}\n  {fault}\n", verdict.line, verdict.sentence)?;
        }
    }
    // A section that is the whole suite would only repeat the last row.
    let sections = verdicts
        .chunk_by(|a, b| a.section == b.section)
        .filter(|section| section.len() < verdicts.len());
    let rows: Vec<_> = sections
        .map(|section| (section[0].section.as_str(), section))
        .chain([("all", verdicts)])
        .collect();
    let width = rows.iter().map(|(name, _)| name.chars().count()).max().unwrap_or(0);
    writeln!(out, "{:width$}  coverage  overgeneration  failed", "")?;
    for (name, verdicts) in rows {
        let share = |is_grammatical| {
            let selected =
                verdicts.iter().filter(|verdict| verdict.is_grammatical == is_grammatical);
            let parsed = selected.clone().filter(|verdict| verdict.has_parsed).count();
            format!("{parsed}/{}", selected.count())
        };
        let failed = verdicts.iter().filter(|verdict| verdict.fault.is_some()).count();
        writeln!(out, "{name:width$}  {:>8}  {:>14}  {failed:>6}", share(true), share(false))?;
    }
    Ok(())
}

fn write_changes(out: &mut dyn Write, changes: &[Change], baseline: &str) -> io::Result<()> {
    if changes.is_empty() {
        return writeln!(out, "\nNo change since {baseline}.");
    }
    writeln!(out, "\nChanges since {baseline}:")?;
    for change in changes {
        let [before, now] = &change.counts;
        let kind = match compare_counts(now, before) {
            Ordering::Greater if change.lost.is_empty() => "gained",
            Ordering::Less if change.gained.is_empty() => "lost",
            _ => "changed",
        };
        writeln!(out, "  {kind:7}  {}  ({before} -> {now})", change.sentence)?;
        for parse in &change.lost {
            writeln!(out, "    - {parse}")?;
        }
        for parse in &change.gained {
            writeln!(out, "    + {parse}")?;
        }
    }
    Ok(())
}

/// Compares two counts as text. They have no leading zeros, and `infinite` is greater than any number.
fn compare_counts(left: &str, right: &str) -> Ordering {
    let size = |count: &str| (count == "infinite", count.len());
    size(left).cmp(&size(right)).then_with(|| left.cmp(right))
}

fn write_unused(out: &mut dyn Write, run: &SuiteRun) -> io::Result<()> {
    let families = run.unused();
    if families.is_empty() {
        return writeln!(out, "\nEvery tree is used.");
    }
    writeln!(out, "\nUsed by no sentence:")?;
    for (family, size, unused) in families {
        if family.is_empty() {
            writeln!(out, "  trees without a family: {}", unused.join(", "))?;
        } else if unused.len() == size {
            writeln!(out, "  family {family}: all of it")?;
        } else {
            writeln!(out, "  family {family}: {}", unused.join(", "))?;
        }
    }
    Ok(())
}
