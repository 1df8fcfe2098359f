//! The report of a test, for people.

use std::cmp::Ordering;
use std::io::{self, Write};
use std::path::Path;

use tulpe_source::printable;

use super::{SuiteReport, TestReport, UnusedFamily};
use crate::{Comparison, KeptVerdict, Verdict};

impl TestReport {
    /// Writes the report, without its errors and warnings. `unused` is what a test of coverage has found.
    pub fn write_text(
        &self,
        unused: Option<&[UnusedFamily]>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let mut text = Vec::new();
        self.write_raw(unused, &mut text)?;
        out.write_all(printable(&String::from_utf8_lossy(&text)).as_bytes())
    }

    fn write_raw(&self, unused: Option<&[UnusedFamily]>, out: &mut dyn Write) -> io::Result<()> {
        for (index, SuiteReport { suite, run, baseline, comparison }) in
            self.suites.iter().enumerate()
        {
            if self.suites.len() > 1 {
                writeln!(out, "{}{}", if index == 0 { "" } else { "\n" }, suite.name())?;
            }
            write_verdicts(out, run.verdicts())?;
            if let (Some(comparison), Some(baseline)) = (comparison, baseline) {
                write_comparison(out, comparison, &baseline.display().to_string())?;
            }
        }
        if let Some(unused) = unused {
            write_unused(out, unused)?;
        }
        let Some((path, verdicts)) = &self.kept else { return Ok(()) };
        if !self.suites.is_empty() {
            writeln!(out)?;
        }
        write_kept(out, path, verdicts)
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

fn write_verdicts(out: &mut dyn Write, verdicts: &[Verdict]) -> io::Result<()> {
    for verdict in verdicts {
        if let Some(fault) = &verdict.fault {
            writeln!(out, "{}:{}: {}\n  {fault}\n", verdict.file, verdict.line, verdict.sentence)?;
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
            let selected = verdicts
                .iter()
                .filter(|verdict| verdict.is_grammatical == is_grammatical && !verdict.is_bad_line);
            let parsed = selected.clone().filter(|verdict| verdict.has_parsed).count();
            format!("{parsed}/{}", selected.count())
        };
        let failed = verdicts.iter().filter(|verdict| verdict.fault.is_some()).count();
        writeln!(out, "{name:width$}  {:>8}  {:>14}  {failed:>6}", share(true), share(false))?;
    }
    match verdicts.iter().filter(|verdict| verdict.known_failure.is_some()).count() {
        0 => Ok(()),
        1 => writeln!(out, "1 known failure is not counted as failed."),
        known => writeln!(out, "{known} known failures are not counted as failed."),
    }
}

fn write_comparison(
    out: &mut dyn Write,
    comparison: &Comparison,
    baseline: &str,
) -> io::Result<()> {
    let Comparison { changes, renamed } = comparison;
    if !renamed.is_empty() {
        writeln!(out, "\nRenamed since {baseline}:")?;
        renamed.iter().try_for_each(|[old, new]| writeln!(out, "  {old} -> {new}"))?;
    }
    if changes.is_empty() {
        let other = if renamed.is_empty() { "" } else { "other " };
        return writeln!(out, "\nNo {other}change since {baseline}.");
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

fn write_unused(out: &mut dyn Write, families: &[UnusedFamily]) -> io::Result<()> {
    if families.is_empty() {
        return writeln!(out, "\nEvery tree is used.");
    }
    writeln!(out, "\nUsed by no sentence:")?;
    for (family, size, unused) in families {
        if family.is_empty() {
            writeln!(out, "  trees without a family: {}", unused.join(", "))?;
        } else if unused.len() == *size {
            writeln!(out, "  family {family}: all of it")?;
        } else {
            writeln!(out, "  family {family}: {}", unused.join(", "))?;
        }
    }
    Ok(())
}
