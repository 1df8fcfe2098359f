//! Carrying a derivation out: all its unifications, and the tree that it derives.
//!
//! Unification over the forest has shown that the derivation is a parse, but kept only the values
//! that could still clash. So it is done again here with all values, the semantics' among them.

use tulpe_features::{Clash, Heap, Roots, Symbol, Value};
use tulpe_grammar::names::CAT;
use tulpe_grammar::{NodeKind, Side};

use crate::Features;
use crate::unpacking::derivation::Derivation;

/// The feature values of every tree of a derivation.
pub(crate) struct Bindings<'a> {
    pub(crate) heap: Heap,
    /// Whether every unification succeeded, and the frame obeys its types.
    pub(crate) is_sound: bool,
    derivation: &'a Derivation<'a>,
    /// For each use, the features of its set.
    roots: Vec<Roots>,
}

impl<'a> Bindings<'a> {
    pub(crate) fn new(derivation: &'a Derivation<'a>, axiom: Symbol, features: Features) -> Self {
        let mut bindings = Self::loaded(derivation);
        bindings.is_sound = features == Features::Ignored || bindings.unify(axiom).is_ok();
        bindings
    }

    /// Loads the features of all trees, and unifies nothing yet.
    ///
    /// They are loaded once for each use of a head, and its arguments get that same copy. So the
    /// trees of a tuple share their variables, however far apart scrambling has put them.
    pub(crate) fn loaded(derivation: &'a Derivation<'a>) -> Self {
        let mut heap = Heap::default();
        let of_heads: Vec<_> = derivation
            .uses
            .iter()
            .enumerate()
            .map(|(use_index, used)| {
                (used.head == use_index).then(|| heap.load(&used.instance.features))
            })
            .collect();
        let roots = derivation.uses.iter().filter_map(|used| of_heads[used.head]).collect();
        Self { heap, is_sound: true, derivation, roots }
    }

    pub(crate) fn meet(&mut self, meeting: Meeting) -> Result<(), Clash> {
        let [first, second] =
            meeting.map(|(use_index, node, side)| self.side(use_index, node, side));
        self.heap.unify(first, second)
    }

    /// One of the roots of the features of a use's set.
    pub(crate) fn root(&self, use_index: usize, index: usize) -> Value {
        self.roots[use_index].get(index)
    }

    pub(crate) fn all_roots(&self) -> Vec<Value> {
        self.roots.iter().flat_map(|roots| roots.from(0)).collect()
    }

    pub(crate) fn side(&self, use_index: usize, node: usize, side: Side) -> Value {
        self.root(use_index, self.derivation.uses[use_index].tree.side_index(node, side))
    }

    fn unify(&mut self, axiom: Symbol) -> Result<(), Clash> {
        self.heap.unify_feature(self.side(0, 0, Side::Top), CAT, Value::atom(axiom))?;
        for meeting in meetings(self.derivation) {
            self.meet(meeting)?;
        }
        let roots = self.all_roots();
        self.derivation.grammar.types().settle(&mut self.heap, roots)
    }
}

/// Two sides of nodes that have to unify, each as a use, a node and a side. It is unrelated to
/// `tulpe_pivot::Meeting`.
pub(crate) type Meeting = [(usize, usize, Side); 2];

/// The unifications of a derivation, from its leaves up.
pub(crate) fn meetings(derivation: &Derivation<'_>) -> Vec<Meeting> {
    let mut meetings = Vec::new();
    // For each auxiliary tree, this has the bottom of its root or of the outermost tree adjoined
    // there.
    let mut outer_bottoms = vec![None; derivation.uses.len()];
    for (use_index, used) in derivation.uses.iter().enumerate().rev() {
        for node in (0..used.tree.nodes.len()).rev() {
            let top = (use_index, node, Side::Top);
            let mut bottom = (use_index, node, Side::Bottom);
            for child in derivation.attached(use_index, node) {
                meetings.push([top, (child, 0, Side::Top)]);
                if let (Some(foot), Some(outer)) =
                    (derivation.uses[child].tree.foot, outer_bottoms[child])
                {
                    meetings.push([bottom, (child, foot, Side::Bottom)]);
                    bottom = outer;
                }
            }
            outer_bottoms[use_index] = Some(bottom);
            // An auxiliary tree's root is left open, as another tree may adjoin around it at the same
            // site. Its bottom is met when the loop reaches that site, through `outer_bottoms`.
            if node > 0 || used.tree.foot.is_none_or(|foot| foot == 0) {
                meetings.push([top, bottom]);
            }
        }
    }
    meetings
}

/// A node of the derived tree, by where it comes from.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Source {
    pub(crate) use_index: usize,
    pub(crate) node: usize,
    /// Whether it is the word at or under that node, rather than the node.
    pub(crate) is_leaf: bool,
    /// The use and node that stood in its place before anything was attached there.
    pub(crate) original: (usize, usize),
}

/// The derived tree's nodes in preorder, each with its parent's index.
pub(crate) fn derive(derivation: &Derivation<'_>) -> Vec<(Source, Option<usize>)> {
    derive_from(derivation, 0)
}

/// Like [`derive()`], but for the subtree of the derivation below the use `root`.
pub(crate) fn derive_from(
    derivation: &Derivation<'_>,
    root: usize,
) -> Vec<(Source, Option<usize>)> {
    let mut nodes = Vec::new();
    let mut stack = vec![(root, 0, None)];
    while let Some((use_index, node, parent)) = stack.pop() {
        let original = (use_index, node);
        let (use_index, node) = in_place_of(derivation, use_index, node);
        let tree = derivation.uses[use_index].tree;
        let is_terminal = tree.nodes[node].kind == NodeKind::Terminal;
        let index = Some(nodes.len());
        nodes.push((Source { use_index, node, is_leaf: is_terminal, original }, parent));
        let children: Vec<_> = tree.children(node).collect();
        if children.is_empty() && !is_terminal {
            nodes.push((Source { use_index, node, is_leaf: true, original }, index));
        }
        stack.extend(children.into_iter().rev().map(|child| (use_index, child, index)));
    }
    nodes
}

/// The node whose children appear where this node stood. At a site, that is the root of the
/// outermost attached tree. At a foot, it is the root of the next tree further in at the same site,
/// or else the site itself.
fn in_place_of(
    derivation: &Derivation<'_>,
    mut use_index: usize,
    mut node: usize,
) -> (usize, usize) {
    let mut inside = derivation.attached(use_index, node).next_back();
    loop {
        while let Some(child) = inside {
            (use_index, node) = (child, 0);
            inside = derivation.attached(child, 0).next_back();
        }
        let used = &derivation.uses[use_index];
        let Some((host, site)) = used.parent.filter(|_| used.tree.foot == Some(node)) else {
            return (use_index, node);
        };
        inside = derivation.attached(host, site).take_while(|&sister| sister != use_index).last();
        (use_index, node) = (host, site);
    }
}
