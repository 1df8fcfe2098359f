//! The constraints behind a clash.
//!
//! Anchoring has applied them to each word's frame, which thus has values that nobody wrote there.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;
use tulpe_features::{Heap, Rule, Symbol, Value, View};

/// Those of `rules` that apply within one of the `frames` and lead to `value`. `merged` has the same
/// frames unified, and `roots` pairs the roots of the two.
pub(crate) fn rules_behind(
    value: Value,
    rules: &[Rule],
    [frames, merged]: [&Heap; 2],
    roots: impl Iterator<Item = (Value, Value)>,
) -> Vec<Rule> {
    let is_value = |candidate: Value| merged.resolve(candidate) == merged.resolve(value);
    let leads_there = |start: Value, path: &[Symbol]| {
        let end = path.iter().try_fold(start, |structure, &name| merged.feature(structure, name));
        end.is_some_and(|end| {
            is_value(end) || merged.feature(end, Symbol::TYPE).is_some_and(is_value)
        })
    };
    let (mut open, mut seen) = (Vec::from_iter(roots), FxHashSet::default());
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
