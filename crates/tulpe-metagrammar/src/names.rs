//! Names for entries that say what they are made of.
//!
//! `Transitive_Passive_WhSubject` is the entry of `Transitive` that took those two branches. It
//! keeps that name however many entries come before it.

use rustc_hash::FxHashMap;
use tulpe_features::{Heap, Symbol, View};
use xxhash_rust::xxh3::Xxh3;

use crate::expansion::Machine;
use crate::finish::constant;
use crate::reserved::{CAT, MINUS, PLUS};
use crate::{Entry, Metagrammar, Statement};

/// An entry's name before it is made unique. It joins the parts that `<name>` gives, or else the
/// family and the label of each branch.
pub(crate) fn stem(metagrammar: &Metagrammar, machine: &Machine<'_>, heap: &Heap) -> String {
    let given = machine.facts.iter().filter(|fact| fact.statement == Statement::NamePart);
    let mut parts: Vec<_> =
        given.filter_map(|fact| constant(heap, machine.values(fact)[0])).collect();
    if parts.is_empty() {
        parts.push(machine.program.classes[machine.runs[0].class].name);
        parts.extend(machine.turns.iter().filter_map(|turn| turn.label));
    }
    let texts = parts.into_iter().map(|part| match part {
        PLUS => "plus",
        MINUS => "minus",
        _ => metagrammar.text(part),
    });
    texts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join("_")
}

/// The name of a tree within its set, or its index if the name is not a constant.
pub(crate) fn of_member(metagrammar: &Metagrammar, name: Option<Symbol>, index: usize) -> String {
    name.map_or_else(|| index.to_string(), |name| metagrammar.text(name).to_owned())
}

/// Makes names unique. Entries with the same name get a code for the shape of their trees if the
/// shapes differ, and a number if that is not enough.
pub(crate) fn disambiguate(metagrammar: &Metagrammar, entries: &mut [Entry]) {
    let mut namesakes = FxHashMap::<String, Vec<usize>>::default();
    for (index, entry) in entries.iter().enumerate() {
        namesakes.entry(entry.name.clone()).or_default().push(index);
    }
    for group in namesakes.into_values().filter(|group| group.len() > 1) {
        let shapes: Vec<_> =
            group.iter().map(|&index| shape_hash(metagrammar, &entries[index])).collect();
        let has_several_shapes = shapes.iter().any(|&shape| shape != shapes[0]);
        let mut counts = FxHashMap::<u16, usize>::default();
        for (index, shape) in group.into_iter().zip(shapes) {
            let name = &mut entries[index].name;
            let count = counts.entry(shape).or_default();
            *count += 1;
            if has_several_shapes {
                *name += &format!("_{shape:04x}");
            }
            if *count > 1 {
                *name += &format!("_{count}");
            }
        }
    }
}

/// A hash of the trees' structure, marks, node names and categories. No other feature affects it.
fn shape_hash(metagrammar: &Metagrammar, entry: &Entry) -> u16 {
    let mut hasher = Xxh3::new();
    for node in entry.trees.iter().flat_map(|tree| &tree.nodes) {
        let category =
            match entry.graph.feature(node.features, CAT).map(|value| entry.graph.view(value)) {
                Some(View::Atom(category)) => Some(category),
                _ => None,
            };
        hasher.update(&node.mother.map_or(u32::MAX, |mother| mother as u32).to_le_bytes());
        for part in [node.mark, node.name, category] {
            hasher.update(part.map_or("", |part| metagrammar.text(part)).as_bytes());
            hasher.update(b" ");
        }
    }
    hasher.digest() as u16
}
