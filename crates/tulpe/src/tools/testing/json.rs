//! The report of a test as JSON.

use serde_json::{Map, Value, json};

use super::{SuiteReport, TestReport, UnusedFamily};
use crate::{Change, Diagnostic, Formalism, KeptVerdict, Verdict};

impl TestReport {
    /// The report as `docs/developing.md` describes it. `unused` is what a test of coverage has found.
    pub fn to_json(&self, unused: Option<&[UnusedFamily]>) -> Value {
        let family = |(family, size, trees): &UnusedFamily| json!({"family": family, "size": size, "trees": trees});
        let texts = |all: &[Diagnostic]| Value::from_iter(all.iter().map(ToString::to_string));
        json!({
            "status": self.status().name(),
            "suites": Value::from_iter(self.suites.iter().map(suite)),
            "unused": unused.map(|unused| Value::from_iter(unused.iter().map(family))),
            "kept": self.kept.as_ref().map(|(_, all)| Value::from_iter(all.iter().map(kept))),
            "treebank": self.kept.as_ref().map(|(file, _)| file.display().to_string()),
            "errors": texts(&self.errors),
            "warnings": texts(&self.warnings),
        })
    }
}

fn suite(SuiteReport { suite, run, comparison, .. }: &SuiteReport) -> Value {
    json!({
        "file": suite.name(),
        "failed": run.verdicts().iter().filter(|verdict| verdict.fault.is_some()).count(),
        "verdicts": Value::from_iter(run.verdicts().iter().map(verdict)),
        "changes": comparison.as_ref().map(|found| Value::from_iter(found.changes.iter().map(change))),
        "renamed": comparison.as_ref().map(|found| &found.renamed),
    })
}

fn verdict(verdict: &Verdict) -> Value {
    json!({
        "file": verdict.file,
        "line": verdict.line,
        "section": verdict.section,
        "sentence": verdict.sentence,
        "axiom": verdict.axiom,
        "formalism": verdict.formalism.map(Formalism::name),
        "distance": verdict.distance,
        "k": verdict.max_pending,
        "grammatical": verdict.is_grammatical,
        "parsed": verdict.has_parsed,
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
    let settings = verdict.settings.iter().map(|(name, value)| (name.clone(), json!(value)));
    json!({
        "line": verdict.line,
        "sentence": verdict.sentence,
        "settings": Map::from_iter(settings),
        "found": verdict.is_found,
        "fault": verdict.fault,
    })
}
