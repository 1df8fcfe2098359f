//! `tulpe test`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tulpe::{Change, SuiteRun, Verdict, inspect};

use crate::outcome::Outcome;
use crate::output::{Output, spare_inputs};
use crate::setup::Setup;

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
    /// List the trees and families that no sentence uses
    #[arg(long)]
    coverage: bool,
    #[command(flatten)]
    setup: Setup,
}

pub(crate) fn run(arguments: &Arguments) -> anyhow::Result<Outcome> {
    let grammar = arguments.setup.load()?;
    let (suite, warning) = inspect::suite(&grammar, arguments.suite.as_deref())?;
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
    let run = suite.run(&grammar, &arguments.setup.options())?;
    for verdict in run.verdicts() {
        for warning in &verdict.warnings {
            note!("warning: {}:{}: {warning}", suite.name(), verdict.line);
        }
    }
    let is_compared = baseline.exists() || (arguments.baseline.is_some() && !arguments.save);
    let changes = is_compared.then(|| run.changes(&baseline)).transpose()?;
    if arguments.save {
        spare_inputs(Some(&baseline), &grammar, arguments.suite.as_deref())?;
        Output::write_whole(Some(&baseline), |out| out.write_all(run.baseline().as_bytes()))?;
    }
    Output::write_whole(None, |out| {
        write_verdicts(out, suite.name(), run.verdicts())?;
        changes
            .iter()
            .try_for_each(|changes| write_changes(out, changes, &baseline.display().to_string()))?;
        if arguments.coverage && !grammar.is_rcg() {
            write_unused(out, &run)?;
        }
        if arguments.save { writeln!(out, "\nSaved {}.", baseline.display()) } else { Ok(()) }
    })?;
    let outcome = |verdict: &Verdict| match verdict.fault {
        _ if verdict.hit_limit => Outcome::Limit,
        Some(_) => Outcome::NoParse,
        None => Outcome::Success,
    };
    Ok(run.verdicts().iter().map(outcome).max().unwrap_or(Outcome::Success))
}

fn write_verdicts(out: &mut dyn Write, suite: &str, verdicts: &[Verdict]) -> io::Result<()> {
    for (verdict, fault) in
        verdicts.iter().filter_map(|verdict| Some((verdict, verdict.fault.as_ref()?)))
    {
        writeln!(out, "{suite}:{}: {}\n  {fault}\n", verdict.line, verdict.sentence)?;
    }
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
            format!(
                "{}/{}",
                selected.clone().filter(|verdict| verdict.has_parsed).count(),
                selected.count()
            )
        };
        let failed = verdicts.iter().filter(|verdict| verdict.fault.is_some()).count();
        writeln!(out, "{name:width$}  {:>8}  {:>14}  {failed:>6}", share(true), share(false))?;
    }
    Ok(())
}

fn write_changes(out: &mut dyn Write, changes: &[Change], baseline: &str) -> io::Result<()> {
    writeln!(
        out,
        "\n{} since {baseline}{}",
        if changes.is_empty() { "No change" } else { "Changes" },
        if changes.is_empty() { "." } else { ":" }
    )?;
    for change in changes {
        // Counts have no leading zeros, and `infinite` is greater than any.
        let [before, now] =
            change.counts.each_ref().map(|count| (count == "infinite", count.len(), count));
        let kind = match now.cmp(&before) {
            std::cmp::Ordering::Greater if change.lost.is_empty() => "gained",
            std::cmp::Ordering::Less if change.gained.is_empty() => "lost",
            _ => "changed",
        };
        writeln!(out, "  {kind:7}  {}  ({} -> {})", change.sentence, before.2, now.2)?;
        change.lost.iter().try_for_each(|parse| writeln!(out, "    - {parse}"))?;
        change.gained.iter().try_for_each(|parse| writeln!(out, "    + {parse}"))?;
    }
    Ok(())
}

fn write_unused(out: &mut dyn Write, run: &SuiteRun) -> io::Result<()> {
    let families = run.unused();
    writeln!(
        out,
        "\n{}",
        if families.is_empty() { "Every tree is used." } else { "Used by no sentence:" }
    )?;
    families.into_iter().try_for_each(|(family, size, unused)| match family.as_str() {
        "" => writeln!(out, "  trees without a family: {}", unused.join(", ")),
        _ if unused.len() == size => writeln!(out, "  family {family}: all of it"),
        _ => writeln!(out, "  family {family}: {}", unused.join(", ")),
    })
}
