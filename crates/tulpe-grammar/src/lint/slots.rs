//! What sites need and trees offer, by category alone, and the fixed points over that.

use indexmap::IndexSet;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use tulpe_features::Symbol;

use crate::{Category, TreeKind};

/// What a site needs, or what a tree offers.
#[derive(Clone)]
pub(super) struct Slot {
    pub(super) category: Category,
    pub(super) kind: TreeKind,
}

/// Two slots fit if a key that the one is filed under is a key that the other looks for. So no slot
/// has to be compared with all others.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Key {
    tree: TreeKind,
    kind: KeyKind,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum KeyKind {
    Atom(Symbol),
    /// The slots without a category.
    Open,
    /// All slots.
    All,
}

impl Slot {
    pub(super) fn fits(&self, other: &Self) -> bool {
        self.kind == other.kind && self.category.matches(&other.category)
    }

    fn filed_under(&self) -> impl Iterator<Item = Key> {
        let open = (self.category == Category::Any).then_some(KeyKind::Open);
        self.keys(open.into_iter().chain([KeyKind::All]))
    }

    fn looks_for(&self) -> impl Iterator<Item = Key> {
        self.keys(
            [if self.category == Category::Any { KeyKind::All } else { KeyKind::Open }].into_iter(),
        )
    }

    fn keys(&self, others: impl Iterator<Item = KeyKind>) -> impl Iterator<Item = Key> {
        let atoms = self.category.atoms().iter().map(|&atom| KeyKind::Atom(atom));
        atoms.chain(others).map(|kind| Key { tree: self.kind, kind })
    }
}

/// A set of slots.
#[derive(Default)]
pub(super) struct Slots(FxHashSet<Key>);

/// What one tree set does in a [closure](Slots::closure).
pub(super) enum Effect {
    Adds(Vec<Slot>),
    /// It cannot be used before a slot turns up that fits one of these.
    WaitsFor(Vec<Slot>),
}

impl Slots {
    pub(super) fn has_fit_for(&self, slot: &Slot) -> bool {
        slot.looks_for().any(|key| self.0.contains(&key))
    }

    /// The least set that has `start` and all that `count` tree sets add to it.
    pub(super) fn closure(
        start: Option<Slot>,
        count: usize,
        effect: impl Fn(usize, &Self) -> Effect,
    ) -> Self {
        let mut slots = Self(start.iter().flat_map(Slot::filed_under).collect());
        let mut waiting = FxHashMap::<Key, Vec<usize>>::default();
        let mut is_done = vec![false; count];
        let mut agenda = Vec::from_iter(0..count);
        while let Some(index) = agenda.pop() {
            if is_done[index] {
                continue;
            }
            match effect(index, &slots) {
                Effect::WaitsFor(wanted) => {
                    for key in wanted.iter().flat_map(Slot::looks_for) {
                        waiting.entry(key).or_default().push(index);
                    }
                }
                Effect::Adds(added) => {
                    is_done[index] = true;
                    for key in added.iter().flat_map(Slot::filed_under) {
                        slots.0.insert(key);
                        agenda.extend(waiting.remove(&key).into_iter().flatten());
                    }
                }
            }
        }
        slots
    }
}

/// For each of some trees, given as its offer and its sites, whether it can be used below itself.
pub(super) fn are_recursive(trees: &[(Slot, Vec<Slot>)]) -> Vec<bool> {
    // The graph has a node for each tree, and then one for each key.
    let mut keys = IndexSet::<_, FxBuildHasher>::default();
    let mut node_of = |key| (trees.len() + keys.insert_full(key).0) as u32;
    let mut edges = Vec::new();
    for (tree, (offer, sites)) in (0..).zip(trees) {
        edges.extend(offer.filed_under().map(|key| (node_of(key), tree)));
        edges.extend(sites.iter().flat_map(Slot::looks_for).map(|key| (tree, node_of(key))));
    }
    let mut is_recursive = vec![false; trees.len()];
    for component in kosaraju_scc(&DiGraph::<(), ()>::from_edges(edges)) {
        for node in component.iter().filter(|node| node.index() < trees.len()) {
            is_recursive[node.index()] = component.len() > 1;
        }
    }
    is_recursive
}
