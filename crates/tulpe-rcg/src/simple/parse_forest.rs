//! The result of parsing.

use std::ops::Range;

use tulpe_forest::{Forest, Node, Refined};

use super::layout::Position;
use super::normal_form::{NormalForm, Variant};
use super::table::Item;
use crate::{Predicate, State};

/// The instantiated clauses that take part in a parse. An edge's label is its rule's number.
#[derive(Clone, Debug)]
pub struct ParseForest {
    forest: Forest,
    items: Vec<StoredItem>,
    bounds: Vec<Position>,
}

#[derive(Clone, Copy, Debug)]
struct StoredItem {
    variant: Variant,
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
            StoredItem { variant, state: State::NONE, first_bound }
        });
        Self { forest, items: items.collect(), bounds }
    }

    pub(crate) fn refined(self, refined: Refined<State>) -> Self {
        let items = refined
            .origins
            .iter()
            .map(|&(node, state)| StoredItem { state, ..self.items[node.index()] });
        Self { forest: refined.forest, items: items.collect(), bounds: self.bounds }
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
        (item.variant.predicate, item.state)
    }

    /// The ranges of a node's arguments, from left to right, leaving out the empty ones.
    pub fn ranges(&self, node: Node) -> impl Iterator<Item = Range<usize>> + Clone {
        let item = self.items[node.index()];
        let bounds = &self.bounds[item.first_bound as usize..][..2 * item.variant.arity()];
        bounds.as_chunks().0.iter().map(|&[start, end]| start.into()..end.into())
    }

    /// A bit for each of a node's arguments that is not empty.
    pub(crate) fn filled(&self, node: Node) -> u32 {
        self.items[node.index()].variant.filled
    }

    pub(crate) fn forest_mut(&mut self) -> &mut Forest {
        &mut self.forest
    }
}
