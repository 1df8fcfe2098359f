//! The edge features of a finished derived tree.

use rustc_hash::FxHashMap;
use tulpe_features::{Heap, Symbol, Value};
use tulpe_grammar::{EdgeFeatures, NodeKind};

use crate::unpacking::derivation::Derivation;
use crate::unpacking::derived::Source;

/// One edge feature of a node of the derived tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Edge {
    pub(crate) use_index: usize,
    pub(crate) node: usize,
    /// Whether it belongs to the word below that node, which has no features.
    is_of_word: bool,
    pub(crate) feature: Symbol,
}

/// The pairs of edge features that have to unify, from the leaves up.
pub(crate) fn meetings(
    derivation: &Derivation<'_>,
    nodes: &[(Source, Option<usize>)],
    features: EdgeFeatures,
) -> Vec<[Edge; 2]> {
    let kind = |(use_index, node): (usize, usize)| derivation.uses[use_index].tree.nodes[node].kind;
    let edge = |index: usize, feature| {
        let Source { use_index, node, is_leaf, .. } = nodes[index].0;
        let is_of_word = is_leaf && kind((use_index, node)) != NodeKind::Terminal;
        Edge { use_index, node, is_of_word, feature }
    };
    let mut daughters = vec![Vec::new(); nodes.len()];
    for (index, &(_, mother)) in nodes.iter().enumerate() {
        if let Some(mother) = mother {
            daughters[mother].push(index);
        }
    }
    let [left, right] = features.outer;
    let mut meetings = Vec::new();
    for (mother, row) in daughters.iter().enumerate().rev() {
        let (Some(&first), Some(&last)) = (row.first(), row.last()) else { continue };
        meetings.extend(row.windows(2).map(|pair| [edge(pair[0], right), edge(pair[1], left)]));
        let was_a_leaf = kind(nodes[mother].0.original) == NodeKind::Substitution;
        for [own_left, own_right] in
            (!was_a_leaf).then_some(features.outer).into_iter().chain([features.inner])
        {
            meetings.push([edge(mother, own_left), edge(first, left)]);
            meetings.push([edge(mother, own_right), edge(last, right)]);
        }
    }
    meetings
}

/// Variables for the edge features that nodes lack. They are kept apart, so that a node shows only the
/// features that the grammar gives it.
#[derive(Default)]
pub(crate) struct EdgeValues(FxHashMap<Edge, Value>);

impl EdgeValues {
    /// The value of an edge feature, given the structure of its node.
    pub(crate) fn of(&mut self, edge: Edge, structure: Value, heap: &mut Heap) -> Value {
        let given = heap.feature(structure, edge.feature).filter(|_| !edge.is_of_word);
        given.unwrap_or_else(|| *self.0.entry(edge).or_insert_with(|| heap.variable()))
    }
}
