//! Edge features within one elementary tree.
//!
//! They hold of the finished derived tree, where other trees' daughters may have come in between. So a
//! row of daughters shows two values to the outside: the `l` of its first and the `r` of its last. Take
//! `CO { NUC RP }`, with a site for sisters between the two:
//!
//! - That site has the `r` of `NUC` as its left value, and the `l` of `RP` as its right value.
//! - If sisters come in, their row unifies with those two. If none do, the two unify with each other.
//!
//! A root does not unify its row with its own features. It hands the row on, because what the root
//! merges with decides which daughters are the outermost.

use tulpe_features::{Clash, Heap, Roots, Symbol, Value};
use tulpe_grammar::{EdgeFeatures, NodeKind, Side, Tree};

/// The left and the right value of a row of daughters.
pub(super) type Row = [Value; 2];

/// The rows at one node.
#[derive(Clone)]
pub(super) struct NodeRows {
    /// Of all its daughters in the derived tree.
    pub(super) whole: Row,
    /// Of its daughters before any tree wraps it.
    pub(super) unwrapped: Row,
    /// Of what stands in its place among its mother's daughters: itself, or the target of its d-edge.
    pub(super) in_place: Row,
    /// Of the sisters before, between and after its own daughters.
    pub(super) slots: Vec<Row>,
}

/// Gives each node its edge features, and unifies those that no other tree can come between.
pub(super) fn rows(
    tree: &Tree,
    roots: Roots,
    features: EdgeFeatures,
    heap: &mut Heap,
) -> Result<Vec<NodeRows>, Clash> {
    let mut rows = Vec::new();
    for (index, node) in tree.nodes.iter().enumerate() {
        let structure = roots.get(tree.side_index(index, Side::Top));
        let own = fresh(heap);
        give(structure, features.outer, own, heap)?;
        let was_a_leaf = node.kind == NodeKind::Substitution || node.is_d_daughter();
        let whole = if index == 0 || was_a_leaf { fresh(heap) } else { own };
        if index > 0 && node.kind != NodeKind::Terminal {
            give(structure, features.inner, whole, heap)?;
        }
        rows.push(NodeRows {
            whole,
            unwrapped: if node.takes.wrappers { fresh(heap) } else { whole },
            in_place: if node.is_d_daughter() { fresh(heap) } else { own },
            slots: Vec::new(),
        });
    }
    for index in (0..tree.nodes.len()).filter(|&index| tree.nodes[index].kind.has_daughters()) {
        let mut daughters: Vec<_> =
            tree.children(index).map(|child| rows[child].in_place).collect();
        if daughters.is_empty() {
            // A word has no features.
            daughters.push(fresh(heap));
        }
        let [first, last] = rows[index].unwrapped;
        let values: Vec<_> = [first].into_iter().chain(daughters.concat()).chain([last]).collect();
        let slots = values.as_chunks().0.to_vec();
        let sites =
            if tree.nodes[index].takes.sisters { tree.daughter_count(index) + 1 } else { 0 };
        for &[left, right] in &slots[sites..] {
            heap.unify(left, right)?;
        }
        rows[index].slots = slots;
    }
    Ok(rows)
}

fn fresh(heap: &mut Heap) -> Row {
    [heap.variable(), heap.variable()]
}

fn give(structure: Value, names: [Symbol; 2], row: Row, heap: &mut Heap) -> Result<(), Clash> {
    heap.unify_feature(structure, names[0], row[0])?;
    heap.unify_feature(structure, names[1], row[1])
}
