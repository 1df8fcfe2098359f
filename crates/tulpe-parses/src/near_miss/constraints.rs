//! The constraints behind a clash.
//!
//! Anchoring has applied the constraints to each word's frame, so a frame can have values that are
//! not written in the grammar.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;
use tulpe_features::{Heap, Rule, Symbol, Value, View};

/// The `rules` that apply within one of the `frames` and lead to `value`. `merged` has the same
/// frames after unification, and `roots` pairs the roots of the two heaps.
pub(crate) fn rules_behind(
    value: Value,
    rules: &[Rule],
    frames: &Heap,
    merged: &Heap,
    roots: impl Iterator<Item = (Value, Value)>,
) -> Vec<Rule> {
    let is_value = |candidate: Value| merged.resolve(candidate) == merged.resolve(value);
    let leads_there = |start: Value, path: &[Symbol]| {
        let end = path.iter().try_fold(start, |structure, &name| merged.feature(structure, name));
        end.is_some_and(|end| {
            is_value(end) || merged.feature(end, Symbol::TYPE).is_some_and(is_value)
        })
    };
    let mut open = Vec::from_iter(roots);
    let mut seen = FxHashSet::default();
    let mut found = BTreeSet::new();
    while let Some((structure, twin)) = open.pop() {
        if let View::Record(features) = frames.view(structure)
            && seen.insert(frames.resolve(structure))
        {
            open.extend(
                features.filter_map(|(name, child)| Some((child, merged.feature(twin, name)?))),
            );
            found.extend(rules.iter().filter(|rule| {
                rule.applies(frames, structure) && rule.paths().any(|path| leads_there(twin, path))
            }));
        }
    }
    found.into_iter().cloned().collect()
}
