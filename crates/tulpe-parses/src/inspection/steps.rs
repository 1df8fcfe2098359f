//! One derivation, an operation at a time.
//!
//! Trees are attached from the root down. A wrapping needs the leaf that it fills, so wrappings come
//! last, from the inside outwards. Until then a target is a piece of its own.

use tulpe_grammar::Grammar;

use super::sketch::sketches;
use crate::unpacking::bindings::{Bindings, meetings};
use crate::unpacking::derivation::{Derivation, Place};
use crate::{Composition, Features, PackedAnalyses, Sketch};

/// One operation of a derivation.
#[derive(Clone, Debug)]
pub struct Step {
    /// How many steps there are: one for each tree, and a last one that unifies tops and bottoms.
    pub count: usize,
    /// What happens, in a line.
    pub description: String,
    /// The tree so far, followed by the tree that this step attaches, if there is one.
    pub before: Vec<Sketch>,
    /// The result.
    pub after: Sketch,
}

impl PackedAnalyses {
    /// One step of the parse at the index `parse`. Steps count from 0.
    pub fn step(&self, grammar: &Grammar, parse: usize, step: usize) -> Option<Step> {
        let whole = Derivation::read(self, grammar, &self.ordered(grammar, parse).next()?.1);
        let unwrapped =
            (0..whole.uses.len()).filter(|&index| !whole.uses[index].joint.is_wrapping());
        let order = unwrapped.chain(whole.wrappings()).collect();
        let steps = Steps { whole, order, features: self.conditions.features };
        let count = steps.order.len() + 1;
        let (description, shown) = match steps.order.get(step) {
            _ if step >= count => return None,
            Some(&attached) if let Some((host, _)) = steps.whole.uses[attached].parent => {
                (steps.describe(attached)?, vec![host, attached])
            }
            Some(&root) => (format!("Start with {}.", steps.name(root)), Vec::new()),
            None if self.conditions.edge_features.is_some() => (
                "Unify the edge features of neighbours, mothers and daughters.".to_owned(),
                vec![0],
            ),
            None => ("Unify the top and bottom of each node.".to_owned(), vec![0]),
        };
        let active = steps.order.get(step).map_or(Vec::new(), |&attached| steps.merged(attached));
        let before = steps.sketch(step, &shown, &active);
        let after =
            steps.sketch(step + 1, &[shown.first().copied().unwrap_or(0)], &active).pop()?;
        Some(Step { count, description, before, after })
    }
}

struct Steps<'a> {
    whole: Derivation<'a>,
    /// The uses, in the order in which they are attached.
    order: Vec<usize>,
    features: Features,
}

impl Steps<'_> {
    fn name(&self, use_index: usize) -> &str {
        &self.whole.grammar.symbols()[self.whole.uses[use_index].tree.name]
    }

    fn node(&self, (use_index, node): Place) -> String {
        format!(
            "node {} of {}",
            self.whole.uses[use_index].tree.address(node),
            self.name(use_index)
        )
    }

    fn describe(&self, attached: usize) -> Option<String> {
        let name = self.name(attached);
        let site = self.node(self.whole.uses[attached].parent?);
        let wrapping = self
            .whole
            .leaf_and_d_daughter(attached)
            .map(|places| places.map(|place| self.node(place)));
        Some(match (self.whole.uses[attached].composition(), wrapping) {
            (Composition::RootWrapping, Some([leaf, _])) => {
                format!("Wrap the d-edge above {site} around {name}, filling {leaf}.")
            }
            (_, Some([leaf, d_daughter])) => {
                format!("Wrap the d-edge above {d_daughter} around {site}, filling {leaf}.")
            }
            (Composition::SisterAdjunction, _) => format!("Sister-adjoin {name} at {site}."),
            (Composition::Adjunction, _) => format!("Adjoin {name} at {site}."),
            _ => format!("Substitute {name} at {site}."),
        })
    }

    /// The nodes that merge when a use is attached.
    fn merged(&self, attached: usize) -> Vec<Place> {
        let used = &self.whole.uses[attached];
        let Some((host, node)) = used.parent else { return Vec::new() };
        let is_target = used.composition() == Composition::RootWrapping;
        let site = if is_target { self.whole.uses[host].tree.mother(node) } else { node };
        let mut places = vec![(host, site), (attached, 0)];
        places.extend(used.tree.foot.map(|foot| (attached, foot)));
        places.extend(self.whole.leaf_and_d_daughter(attached).into_iter().flatten());
        places
    }

    /// Sketches the pieces that have some uses, as they are when `done` steps have been taken.
    fn sketch(&self, done: usize, shown: &[usize], active: &[Place]) -> Vec<Sketch> {
        let mut partial = self.whole.clone();
        for &later in self.order.iter().skip(done) {
            if let Some((host, _)) = partial.uses[later].parent.take() {
                partial.uses[host].children.retain(|&(child, _)| child != later);
            }
        }
        let mut bindings = Bindings::loaded(&partial);
        if self.features == Features::Unified {
            // A top is unified with a bottom only in the last step.
            for meeting in meetings(&partial) {
                if !meeting.is_closing || done > self.order.len() {
                    _ = bindings.meet(meeting);
                }
            }
        }
        let root_of = |&use_index: &usize| {
            let above = |&below: &usize| partial.uses[below].parent.map(|(host, _)| host);
            std::iter::successors(Some(use_index), above).last().unwrap_or(use_index)
        };
        let roots: Vec<_> = shown.iter().map(root_of).collect();
        sketches(&partial, &bindings, &roots, None, |source| {
            let places = [source.original, (source.use_index, source.node)];
            !source.is_leaf && places.iter().any(|place| active.contains(place))
        })
    }
}
