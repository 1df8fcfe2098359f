//! The table of instantiated predicates and clauses that both strategies fill.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHashMap;
use tulpe_forest::{Builder, Edge, Node, table_bytes};

use super::layout::{Bounds, Position};
use super::normal_form::VariantId;

/// An instantiated predicate. 12 bytes for TAG.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Item<const N: usize> {
    pub(crate) variant: VariantId,
    pub(crate) bounds: Bounds<N>,
}

impl<const N: usize> Item<N> {
    /// An item with one range, or with none if that is empty.
    pub(crate) fn spanning(variant: VariantId, start: usize, end: usize) -> Self {
        let mut bounds = [0; N];
        bounds[..2].copy_from_slice(&[start as Position, end as Position]);
        Self { variant, bounds }
    }
}

impl<const N: usize> Hash for Item<N> {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u32(self.variant);
        for four in self.bounds.as_chunks::<4>().0 {
            state
                .write_u64(four.iter().rev().fold(0, |word, &bound| word << 16 | u64::from(bound)));
        }
    }
}

#[derive(Debug, Default)]
pub(crate) struct Table<const N: usize> {
    nodes: FxHashMap<Item<N>, Node>,
    /// The item of each node.
    pub(crate) items: Vec<Item<N>>,
    /// The instantiated clauses that succeeded.
    pub(crate) edges: Builder,
}

impl<const N: usize> Table<N> {
    #[inline]
    pub(crate) fn node(&mut self, item: Item<N>) -> Node {
        *self.nodes.entry(item).or_insert_with(|| {
            let node = self.edges.add_node();
            self.items.push(item);
            node
        })
    }

    /// A new node for an item that the caller has its own way to find.
    pub(crate) fn add_unlisted(&mut self, item: Item<N>) -> Node {
        let node = self.edges.add_node();
        self.items.push(item);
        node
    }

    #[inline]
    pub(crate) fn add_edge(&mut self, head: Item<N>, edge: Edge) {
        let head = self.node(head);
        self.edges.add_edge(head, edge);
    }

    pub(crate) fn find(&self, item: Item<N>) -> Option<Node> {
        self.nodes.get(&item).copied()
    }

    pub(crate) fn bytes(&self) -> usize {
        table_bytes(&self.nodes) + size_of_val(&self.items[..]) + self.edges.bytes()
    }

    /// The items and the edges. The memory for finding items is freed.
    pub(crate) fn into_parts(self) -> (Vec<Item<N>>, Builder) {
        (self.items, self.edges)
    }
}
