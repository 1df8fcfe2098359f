//! Frames as attribute-value matrices.

use rustc_hash::FxHashSet;
use tulpe_grammar::Statement;
use tulpe_parses::{Avm, AvmValue};

use super::drawing::columns;

/// A structure that is nested deeper than this goes on one line.
const DEEPEST: usize = 24;

pub(super) fn lines(frame: &[Statement<Avm>]) -> Vec<String> {
    let mut shown = FxHashSet::default();
    let of_statement = |statement: &Statement<Avm>| match statement {
        Statement::Bare(root) => matrix(root, &mut shown, 0),
        relation => vec![
            relation
                .map(|value| {
                    value
                        .tag()
                        .filter(|_| shown.contains(&value.id()))
                        .map_or(value.to_string(), str::to_owned)
                })
                .to_string(),
        ],
    };
    frame.iter().flat_map(of_statement).collect()
}

fn matrix(avm: &Avm, shown: &mut FxHashSet<usize>, depth: usize) -> Vec<String> {
    let tag = avm.tag().unwrap_or_default();
    let features = match avm.value() {
        AvmValue::Record(_) if !shown.insert(avm.id()) => return vec![tag.to_owned()],
        AvmValue::Record(features) if depth < DEEPEST => features,
        _ => return vec![avm.to_string()],
    };
    let names = features.iter().map(|(name, _)| columns(name)).max().unwrap_or(0);
    let mut rows: Vec<_> = avm
        .types()
        .filter(|types| !types.is_empty())
        .map(|types| format!("<{}>", types.join(" ")))
        .into_iter()
        .collect();
    for (name, value) in &features {
        rows.extend(beside(&padded(name, names + 2), matrix(value, shown, depth + 1)));
    }
    rows.resize(rows.len().max(1), String::new());
    let (width, last) = (rows.iter().map(|row| columns(row)).max().unwrap_or(0), rows.len() - 1);
    let bracketed = rows.iter().enumerate().map(|(place, row)| {
        let (left, right) = match place {
            _ if last == 0 => ('[', ']'),
            0 => ('⎡', '⎤'),
            _ if place == last => ('⎣', '⎦'),
            _ => ('⎢', '⎥'),
        };
        format!("{left}{}{right}", padded(row, width))
    });
    beside(tag, bracketed.collect())
}

fn padded(text: &str, width: usize) -> String {
    format!("{text}{}", " ".repeat(width.saturating_sub(columns(text))))
}

/// With `label` before the first line.
fn beside(label: &str, lines: Vec<String>) -> Vec<String> {
    lines
        .iter()
        .enumerate()
        .map(|(index, line)| padded(if index == 0 { label } else { "" }, columns(label)) + line)
        .collect()
}
