//! Routes about the grammar as a whole.

use std::path::Path;

use serde_json::{Value, json};
use tulpe::{Catalogue, Classes, Index};
use tulpe::{Formalism, Grammar, Severity, Testing};

use super::classes::with_classes;
use super::{MAX_LISTED, Task, figure};
use crate::request::Refusal;

pub(super) const TREES_ON_A_PAGE: usize = 12;
const MAX_EXAMPLES: usize = 8;

pub(crate) fn version(task: &Task<'_>) -> Result<Value, Refusal> {
    Ok(json!({"version": task.snapshot.version}))
}

pub(crate) fn describe(task: &Task<'_>) -> Result<Value, Refusal> {
    let snapshot = &task.snapshot;
    let grammar = &snapshot.grammar;
    let options = grammar.with_defaults(task.store.options.clone());
    let mut examples = grammar.examples();
    if examples.len() > MAX_EXAMPLES {
        examples.dedup_by(|a, b| a.0 == b.0);
    }
    Ok(json!({
        "name": snapshot.name,
        "version": snapshot.version,
        "problems": snapshot.problems,
        "warnings": Value::from_iter(grammar.warnings().iter().take(MAX_LISTED).map(ToString::to_string)),
        "bundled": Value::from_iter(Grammar::bundled().filter(|_| task.store.sources.is_none())),
        "sets": Catalogue::new(grammar).map(|catalogue| catalogue.all().len()),
        "has_classes": grammar.has_classes(),
        "has_suite": grammar.has_suite(),
        "has_kept": grammar.treebank().is_some_and(Path::exists),
        "files": Value::from_iter(grammar.files().take(MAX_LISTED).map(|file| file.display().to_string())),
        "treebank": grammar.treebank().map(|path| path.display().to_string()),
        "examples": Value::from_iter(examples.into_iter().take(MAX_EXAMPLES).map(|(_, sentence)| sentence)),
        "formalisms": Value::from_iter(Formalism::NAMES.iter().map(|&(_, name)| name)),
        "formalism": options.formalism.unwrap_or_default().name(),
        "k": options.max_pending,
        "distance": options.distance,
        "axiom": options.axiom,
    }))
}

pub(crate) fn check(task: &Task<'_>) -> Result<Value, Refusal> {
    let sources = task
        .store
        .sources
        .as_ref()
        .ok_or_else(|| Refusal::bad("only a project of your own is checked"))?;
    let problems = tulpe::check(sources, task.options.clone());
    let mut report = Vec::new();
    _ = problems.write_text(&mut report, 3, false);
    let errors =
        problems.all().iter().filter(|problem| problem.severity == Severity::Error).count();
    Ok(json!({
        "errors": errors,
        "warnings": problems.all().len() - errors,
        "report": String::from_utf8_lossy(&report),
    }))
}

pub(crate) fn features(task: &Task<'_>) -> Result<Value, Refusal> {
    let names = task.snapshot.grammar.feature_names();
    Ok(json!({"names": names[..names.len().min(MAX_LISTED)]}))
}

fn catalogue(task: &Task<'_>) -> Result<Catalogue, Refusal> {
    Catalogue::new(&task.snapshot.grammar).ok_or_else(|| Refusal::bad("an RCG has no trees"))
}

pub(crate) fn names(task: &Task<'_>) -> Result<Value, Refusal> {
    let catalogue = catalogue(task)?;
    let mut names: Vec<_> =
        catalogue.names(task.query.by).into_iter().filter(|name| task.matches(name)).collect();
    names.sort_by_key(|name| !name.starts_with(task.query.search.trim()));
    Ok(json!({
        "total": names.len(),
        "names": names[..names.len().min(MAX_LISTED)],
        "has_families": !catalogue.names(Index::Family).is_empty(),
    }))
}

pub(crate) fn trees(task: &Task<'_>) -> Result<Value, Refusal> {
    let mut catalogue = catalogue(task)?;
    let query = &task.query;
    let keys = catalogue.find(query.by, &query.name);
    let shown = keys.chunks(TREES_ON_A_PAGE).nth(query.page).unwrap_or_default();
    let mut classes = Classes::of(&task.snapshot.grammar);
    let choice = query.feature_choice();
    let figures = Value::from_iter(shown.iter().map(|&key| match &mut classes {
        Some(classes) => with_classes(classes.picture(&mut catalogue, key, &choice)),
        None => figure(&catalogue.picture(key, &choice)),
    }));
    let pages = keys.len().div_ceil(TREES_ON_A_PAGE);
    Ok(json!({"total": keys.len(), "pages": pages, "figures": figures}))
}

pub(crate) fn suite(task: &Task<'_>) -> Result<Value, Refusal> {
    let mut report = Testing::default().run(&task.snapshot.grammar, &task.options)?.to_json(None);
    report["verdicts"] = report["suites"][0].get("verdicts").cloned().unwrap_or(json!([]));
    Ok(report)
}
