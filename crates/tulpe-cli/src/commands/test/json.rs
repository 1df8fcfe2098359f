//! The report of `tulpe test`, as one line of JSON.

use serde_json::{Value, json};
use tulpe::{Change, KeptVerdict, Verdict};

use super::{Family, Report, Run};

pub(super) fn report(report: &Report) -> Value {
    let family =
        |(family, size, trees): &Family| json!({"family": family, "size": size, "trees": trees});
    json!({
        "suites": Value::from_iter(report.runs.iter().map(suite)),
        "unused": report.unused.as_ref().map(|unused| Value::from_iter(unused.iter().map(family))),
        "kept": report.kept.as_ref().map(|(_, verdicts)| Value::from_iter(verdicts.iter().map(kept))),
    })
}

fn suite(Run { name, run, changes, .. }: &Run) -> Value {
    json!({
        "file": name,
        "failed": run.verdicts().iter().filter(|verdict| verdict.fault.is_some()).count(),
        "verdicts": Value::from_iter(run.verdicts().iter().map(verdict)),
        "changes": changes.as_ref().map(|changes| Value::from_iter(changes.iter().map(change))),
    })
}

fn verdict(verdict: &Verdict) -> Value {
    json!({
        "file": verdict.file,
        "line": verdict.line,
        "section": verdict.section,
        "sentence": verdict.sentence,
        "grammatical": verdict.is_grammatical,
        "count": verdict.count.to_string(),
        "fault": verdict.fault,
        "known_failure": verdict.known_failure,
        "bad_line": verdict.is_bad_line,
    })
}

fn change(Change { sentence, counts, lost, gained, .. }: &Change) -> Value {
    json!({"sentence": sentence, "counts": counts, "lost": lost, "gained": gained})
}

fn kept(verdict: &KeptVerdict) -> Value {
    json!({"line": verdict.line, "sentence": verdict.sentence, "found": verdict.is_found, "fault": verdict.fault})
}
