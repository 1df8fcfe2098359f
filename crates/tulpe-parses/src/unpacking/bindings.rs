//! All unifications of one derivation.
//!
//! Unification over the forest has shown that the derivation is a parse, but kept only the values
//! that could still clash. So it is done again here with all values, the semantics' among them.

use tulpe_features::{Clash, Heap, Roots, Value};
use tulpe_grammar::{Axiom, EdgeFeatures, Side};

use crate::unpacking::derivation::{Derivation, Joint};
use crate::unpacking::derived::derive;
use crate::unpacking::edges::{self, EdgeValues};
use crate::{Composition, Features};

/// What has to unify, apart from the nodes that merge.
#[derive(Clone, Debug)]
pub(crate) struct Conditions {
    pub(crate) axiom: Axiom,
    pub(crate) features: Features,
    pub(crate) edge_features: Option<EdgeFeatures>,
}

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
    pub(crate) fn new(derivation: &'a Derivation<'a>, conditions: &Conditions) -> Self {
        let mut bindings = Self::loaded(derivation);
        bindings.is_sound =
            conditions.features == Features::Ignored || bindings.unify(conditions).is_ok();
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
            meeting.ends.map(|(use_index, node, side)| self.side(use_index, node, side));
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

    fn unify(&mut self, conditions: &Conditions) -> Result<(), Clash> {
        for meeting in meetings(self.derivation) {
            self.meet(meeting)?;
        }
        if let Some(features) = conditions.edge_features {
            let mut values = EdgeValues::default();
            for meeting in edges::meetings(self.derivation, &derive(self.derivation), features) {
                let [first, second] = meeting.map(|edge| {
                    let structure = self.side(edge.use_index, edge.node, Side::Top);
                    values.of(edge, structure, &mut self.heap)
                });
                self.heap.unify(first, second)?;
            }
        }
        // Only now is it known which alternative of the axiom fits.
        conditions.axiom.unify(self.side(0, 0, Side::Top), &mut self.heap)?;
        let roots = self.all_roots();
        self.derivation.grammar.types().settle(&mut self.heap, roots)
    }
}

/// Two sides of nodes that have to unify. It is unrelated to `tulpe_pivot::Meeting`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Meeting {
    /// Each as a use, a node and a side.
    pub(crate) ends: [(usize, usize, Side); 2],
    /// The operation that brings them together, unless they are in one tree.
    pub(crate) composition: Option<Composition>,
    /// Whether they are the top and the bottom of a node of the derived tree.
    pub(crate) is_closing: bool,
}

/// The unifications of a derivation, from its leaves up.
pub(crate) fn meetings(derivation: &Derivation<'_>) -> Vec<Meeting> {
    let mut meetings = Vec::new();
    // For each auxiliary tree, this has the bottom of its root or of the outermost tree adjoined
    // there.
    let mut outer_bottoms = vec![None; derivation.uses.len()];
    for (use_index, used) in derivation.uses.iter().enumerate().rev() {
        for node in (0..used.tree.nodes.len()).rev() {
            let top = (use_index, node, Side::Top);
            let own_bottom = (use_index, node, Side::Bottom);
            let mut bottom = own_bottom;
            for &(child, _) in used.children.iter().filter(|&&(_, site)| site == node) {
                let attached = &derivation.uses[child];
                let composition = Some(attached.composition());
                let mut meet =
                    |ends| meetings.push(Meeting { ends, composition, is_closing: false });
                let site = match attached.joint {
                    Joint::Plain => top,
                    Joint::Sister { .. } | Joint::Wrapper { .. } => own_bottom,
                    Joint::Target { .. } => (use_index, used.tree.mother(node), Side::Bottom),
                };
                meet([site, (child, 0, Side::Top)]);
                if let (Some(foot), Some(outer)) = (attached.tree.foot, outer_bottoms[child]) {
                    meet([bottom, (child, foot, Side::Bottom)]);
                    bottom = outer;
                }
                if let Some(places) = derivation.leaf_and_d_daughter(child) {
                    meet(places.map(|(use_index, node)| (use_index, node, Side::Top)));
                }
            }
            outer_bottoms[use_index] = Some(bottom);
            // An auxiliary tree's root is left open, as another tree may adjoin around it at the same
            // site. Its bottom is met when the loop reaches that site, through `outer_bottoms`.
            if node > 0 || used.tree.foot.is_none_or(|foot| foot == 0) {
                let composition = (bottom != own_bottom).then_some(Composition::Adjunction);
                meetings.push(Meeting { ends: [top, bottom], composition, is_closing: true });
            }
        }
    }
    meetings
}
