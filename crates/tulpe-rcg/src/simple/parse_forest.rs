//! The result of parsing.

use std::ops::Range;

use tulpe_forest::{Forest, Node, Refined};

use super::layout::Position;
use super::normal_form::{NormalForm, Variant};
use super::table::Item;
use crate::{HoleLists, Predicate, State};

/// The instantiated clauses that take part in a parse. An edge's label is its rule's number, or that
/// of a [`Reordering`](crate::Reordering).
#[derive(Clone, Debug)]
pub struct ParseForest {
    forest: Forest,
    items: Vec<StoredItem>,
    bounds: Vec<Position>,
    holes: Option<Box<HoleLists>>,
}

#[derive(Clone, Copy, Debug)]
struct StoredItem {
    predicate: Predicate,
    filled: u32,
    state: State,
    first_bound: u32,
}

impl ParseForest {
    /// `items` has the item of each node.
    pub(crate) fn new<'a, const N: usize>(
        forest: Forest,
        form: &NormalForm,
        items: impl Iterator<Item = &'a Item<N>>,
    ) -> Self {
        let mut bounds = Vec::new();
        let items = items.map(|item| {
            let variant = form.variants[item.variant as usize];
            let first_bound = bounds.len() as u32;
            bounds.extend(&item.bounds[..2 * variant.arity()]);
            let Variant { predicate, holes, filled } = variant;
            StoredItem { predicate, filled, state: holes, first_bound }
        });
        Self { forest, items: items.collect(), bounds, holes: None }
    }

    pub(crate) fn with_holes(self, holes: HoleLists) -> Self {
        Self { holes: Some(Box::new(holes)), ..self }
    }

    /// If the grammar may have holes, what the states and the further labels stand for.
    pub fn holes(&self) -> Option<&HoleLists> {
        self.holes.as_deref()
    }

    pub(crate) fn refined(self, refined: Refined<State>) -> Self {
        let items = refined
            .origins
            .iter()
            .map(|&(node, state)| StoredItem { state, ..self.items[node.index()] });
        Self { forest: refined.forest, items: items.collect(), ..self }
    }

    /// The forest.
    pub fn forest(&self) -> &Forest {
        &self.forest
    }

    /// The forest, without what its nodes stand for.
    pub fn into_forest(self) -> Forest {
        self.forest
    }

    /// A node's predicate and its state, which together are its name in the RCG with states.
    pub fn predicate(&self, node: Node) -> (Predicate, State) {
        let item = self.items[node.index()];
        (item.predicate, item.state)
    }

    /// The ranges of a node's arguments, from left to right, leaving out the empty ones.
    pub fn ranges(&self, node: Node) -> impl Iterator<Item = Range<usize>> + Clone {
        let item = self.items[node.index()];
        let bounds =
            &self.bounds[item.first_bound as usize..][..2 * item.filled.count_ones() as usize];
        bounds.as_chunks().0.iter().map(|&[start, end]| start.into()..end.into())
    }

    /// A bit for each of a node's arguments that is not empty.
    pub(crate) fn filled(&self, node: Node) -> u32 {
        self.items[node.index()].filled
    }

    pub(crate) fn forest_mut(&mut self) -> &mut Forest {
        &mut self.forest
    }
}
