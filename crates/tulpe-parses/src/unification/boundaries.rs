//! The feature graphs of the things that are not trees, but take part in unification.

use tulpe_features::{GraphId, Heap, Store, Symbol, Value};
use tulpe_grammar::EdgeFeatures;
use tulpe_pivot::Subgrammar;

/// Without features all of these are empty.
#[derive(Clone, Debug)]
pub(crate) struct Boundaries {
    /// Unifies the top and the bottom of a node at which nothing adjoins.
    pub(crate) no_adjunction: GraphId,
    /// Combines two trees that adjoin at one node into the values of their stack.
    pub(crate) stack: GraphId,
    /// Lets the daughters on both sides of a site meet, as no sister comes between them.
    pub(crate) no_sister: GraphId,
    /// Combines two sister trees into the values of their row.
    pub(crate) sisters: GraphId,
    /// Fits the target of a d-edge that wraps nothing.
    pub(crate) no_target: GraphId,
    /// Fits a substitution leaf, and keeps the leaf's structure as the value of its gap.
    pub(crate) open_leaf: GraphId,
    /// Fits the target of a d-edge. Its first gap keeps the d-daughter and the left value of the target's
    /// row, and its second gap the right value.
    pub(crate) open_target: GraphId,
    /// The root of a derivation has to unify with one of these.
    pub(crate) axioms: Vec<GraphId>,
}

impl Boundaries {
    pub(crate) fn ignored() -> Self {
        Self {
            no_adjunction: GraphId::EMPTY,
            stack: GraphId::EMPTY,
            no_sister: GraphId::EMPTY,
            sisters: GraphId::EMPTY,
            no_target: GraphId::EMPTY,
            open_leaf: GraphId::EMPTY,
            open_target: GraphId::EMPTY,
            axioms: vec![GraphId::EMPTY],
        }
    }

    pub(crate) fn new(source: Subgrammar<'_>, heap: &mut Heap, store: &mut Store) -> Self {
        heap.clear();
        let [top, foot, middle, outer, left, right, leaf] =
            std::array::from_fn(|_| heap.variable());
        let edge_features = source.edge_features();
        let mut axioms = Vec::new();
        for root in source.axiom.load(heap) {
            axioms.extend(axiom(root, edge_features, heap, store));
        }
        let seam = edge_features.map_or(leaf, |_| left_seam(leaf, left, heap));
        let mut add = |roots: &[Value]| store.add(heap, roots.iter().copied());
        let no_adjunction = if source.has_stacks { &[top, foot, foot][..] } else { &[top, top] };
        let of_tag = Self {
            no_adjunction: add(no_adjunction),
            stack: add(&[top, foot, middle, top, middle, outer, top, foot, outer]),
            axioms,
            ..Self::ignored()
        };
        if edge_features.is_none() {
            return Self { no_sister: add(&[top]), sisters: add(&[top; 3]), ..of_tag };
        }
        Self {
            no_sister: add(&[top, middle, middle]),
            sisters: add(&[top, left, middle, top, middle, right, top, left, right]),
            no_target: add(&[top, left, right, leaf]),
            open_leaf: add(&[leaf, left, right, leaf]),
            open_target: add(&[top, left, right, leaf, seam, right]),
            ..of_tag
        }
    }
}

/// The values that one alternative of the axiom gives a root: its structure, and any edge features.
fn axiom(
    root: Value,
    edge_features: Option<EdgeFeatures>,
    heap: &mut Heap,
    store: &mut Store,
) -> Option<GraphId> {
    let Some(features) = edge_features else { return Some(store.add(heap, [root])) };
    let edges = [heap.variable(), heap.variable()];
    for names in [features.outer, features.inner] {
        for (name, value) in names.into_iter().zip(edges) {
            heap.unify_feature(root, name, value).ok()?;
        }
    }
    Some(store.add(heap, [root, edges[0], edges[1]]))
}

/// The function by which a tree wraps an inner node that has `arity` values.
///
/// Those are the node, its row, any values that the rest of its tree needs, and the open leaf. The
/// wrapper has its root, its row, and its two seams. The result is the node with the wrapper's row.
pub(crate) fn rewrap(arity: u32, heap: &mut Heap, store: &mut Store) -> GraphId {
    heap.clear();
    let [node, left, right, leaf, new_left, new_right] = std::array::from_fn(|_| heap.variable());
    let others: Vec<_> = (4..arity).map(|_| heap.variable()).collect();
    let wrapped = [&[node, left, right], &others[..], &[leaf]].concat();
    let wrapper = [node, new_left, new_right, left_seam(leaf, left, heap), right];
    let result = [&[node, new_left, new_right], &others[..]].concat();
    store.add(heap, wrapped.into_iter().chain(wrapper).chain(result))
}

fn left_seam(d_daughter: Value, left: Value, heap: &mut Heap) -> Value {
    heap.record(&mut [(Symbol::at(0), d_daughter), (Symbol::at(1), left)])
}
