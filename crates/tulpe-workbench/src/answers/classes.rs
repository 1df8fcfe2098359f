//! Routes about the classes of a metagrammar.

use serde_json::{Value, json};
use tulpe::{Classes, Exhibit};
use tulpe_draw::Picture;

use super::grammar::TREES_ON_A_PAGE;
use super::{Task, figure};
use crate::request::Refusal;

fn classes(task: &Task<'_>) -> Result<Classes, Refusal> {
    Classes::of(&task.snapshot.grammar)
        .ok_or_else(|| Refusal::bad("only a metagrammar has classes"))
}

/// The classes that match the search, each with its depth in the hierarchy.
pub(crate) fn hierarchy(task: &Task<'_>) -> Result<Value, Refusal> {
    let classes = classes(task)?;
    let found = classes.hierarchy().into_iter().filter(|(name, _)| task.matches(name));
    let found = found.map(|(name, depth)| json!({"name": name, "depth": depth}));
    Ok(json!({"classes": Value::from_iter(found)}))
}

/// One class, with a page of its trees or descriptions.
pub(crate) fn class(task: &Task<'_>) -> Result<Value, Refusal> {
    let mut classes = classes(task)?;
    let query = &task.query;
    let choice = query.feature_choice();
    let skipped = query.page.saturating_mul(TREES_ON_A_PAGE);
    let (total, is_fragment, figures) = match classes.exhibit(&query.name, choice.shows_any())? {
        Exhibit::Trees(mut catalogue) => {
            let keys = catalogue.all();
            let shown = keys.iter().skip(skipped).take(TREES_ON_A_PAGE);
            let figures =
                shown.map(|&key| with_classes(classes.picture(&mut catalogue, key, &choice)));
            (keys.len(), false, Value::from_iter(figures))
        }
        Exhibit::Descriptions(all) => {
            let shown = all.iter().skip(skipped).take(TREES_ON_A_PAGE);
            let figures = shown.map(|description| figure(&description.picture()));
            (all.len(), true, Value::from_iter(figures))
        }
    };
    let [imports, calls, users] = classes.relatives(&query.name)?;
    Ok(json!({
        "place": classes.location(&query.name)?,
        "imports": imports,
        "calls": calls,
        "users": users,
        "is_fragment": is_fragment,
        "total": total,
        "pages": total.div_ceil(TREES_ON_A_PAGE),
        "figures": figures,
    }))
}

/// A figure with the classes behind it, and the nodes that each class contributed.
pub(super) fn with_classes((picture, classes): (Picture, Vec<(&str, Vec<usize>)>)) -> Value {
    let mut figure = figure(&picture);
    figure["classes"] =
        classes.into_iter().map(|(name, nodes)| json!({"name": name, "nodes": nodes})).collect();
    figure
}
