//! Frames as attribute-value matrices.

use rustc_hash::FxHashSet;
use tulpe_grammar::Statement;
use tulpe_parses::{Avm, AvmValue};

use super::drawing::columns;

/// A structure that is nested deeper than this goes on one line.
const MAX_DEPTH: usize = 24;

pub(super) fn lines(frame: &[Statement<Avm>]) -> Vec<String> {
    let mut shown = FxHashSet::default();
    let mut lines = Vec::new();
    for statement in frame {
        match statement {
            Statement::Bare(root) => lines.extend(matrix(root, &mut shown, 0)),
            relation => {
                lines.push(relation.map(|value| format_argument(value, &shown)).to_string());
            }
        }
    }
    lines
}

/// An argument of a relation. A structure that has been shown already is written as its tag.
fn format_argument(value: &Avm, shown: &FxHashSet<usize>) -> String {
    match value.tag() {
        Some(tag) if shown.contains(&value.id()) => tag.to_owned(),
        _ => value.to_string(),
    }
}

fn matrix(avm: &Avm, shown: &mut FxHashSet<usize>, depth: usize) -> Vec<String> {
    let tag = avm.tag().unwrap_or_default();
    let features = match avm.value() {
        AvmValue::Record(_) if !shown.insert(avm.id()) => return vec![tag.to_owned()],
        AvmValue::Record(features) if depth < MAX_DEPTH => features,
        _ => return vec![avm.to_string()],
    };
    let name_width = features.iter().map(|(name, _)| columns(name)).max().unwrap_or(0);
    let mut rows = Vec::new();
    if let Some(types) = avm.types()
        && !types.is_empty()
    {
        rows.push(format!("<{}>", types.join(" ")));
    }
    for (name, value) in &features {
        rows.extend(beside(&padded(name, name_width + 2), matrix(value, shown, depth + 1)));
    }
    if rows.is_empty() {
        rows.push(String::new());
    }
    let width = rows.iter().map(|row| columns(row)).max().unwrap_or(0);
    let last = rows.len() - 1;
    let bracketed = rows.iter().enumerate().map(|(index, row)| {
        let (left, right) = match index {
            _ if last == 0 => ('[', ']'),
            0 => ('⎡', '⎤'),
            _ if index == last => ('⎣', '⎦'),
            _ => ('⎢', '⎥'),
        };
        format!("{left}{}{right}", padded(row, width))
    });
    beside(tag, bracketed.collect())
}

fn padded(text: &str, width: usize) -> String {
    format!("{text}{}", " ".repeat(width.saturating_sub(columns(text))))
}

/// Puts `label` before the first line, and indents the other lines to match.
fn beside(label: &str, lines: Vec<String>) -> Vec<String> {
    lines
        .iter()
        .enumerate()
        .map(|(index, line)| padded(if index == 0 { label } else { "" }, columns(label)) + line)
        .collect()
}
