//! The order in which a tree is built, two parts at a time.
//!
//! The order is from the anchor outwards, so that every step on that path is tied to a word, and
//! trees that differ only far from their anchors begin alike. Each part is a stretch of the tree
//! with at most the foot's gap in it. So it covers at most two ranges of the sentence: its fan-out
//! is at most 2.
//!
//! A tree without words, such as the argument `vp(np↓ vp*)`, starts from its leftmost leaf. Its plan
//! is `Substitution`, `Foot`, their `Join`, the `Adjunction` at the root, and `Root`.
//!
//! Around a node, from the inside outwards, come its daughters with the sisters between them, the trees
//! that wrap it, the trees that adjoin at it, and the target of the d-edge above it.

use crate::{NodeKind, Tree};

/// One step of a tree's plan. `main` and `side` are earlier steps: what has been built so far, and
/// what is added to it. `node` is a node of the tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the fields mean the same in every variant")]
pub enum PlanStep {
    /// A node's word, or nothing if it has none.
    Leaf { node: usize },
    /// The gap that the foot leaves.
    Foot,
    /// Whatever is substituted at a node.
    Substitution { node: usize },
    /// Whatever adjoins at a node, if anything does.
    Adjunction { node: usize },
    /// The sister trees that come in after `slot` of a node's own daughters, if any do.
    Sisters { node: usize, slot: usize },
    /// What the d-edge above a node wraps.
    Target { node: usize },
    /// A tree that wraps a node internally.
    Wrapper { node: usize },
    /// A part with its neighbour on the left (`side_first`) or right.
    Join { main: usize, side: usize, side_first: bool },
    /// A node's subtree with the adjunction or the target around it.
    Wrap { main: usize, side: usize },
    /// A node's subtree, wrapped by any number of trees in turn.
    Rewrap { main: usize, side: usize },
    /// The whole tree, with the adjunction at its root if the root takes any. This is the last
    /// step.
    Root { main: usize, side: Option<usize> },
}

impl PlanStep {
    /// The steps that this one combines: the main one and the one at its side.
    pub fn parts(self) -> [Option<usize>; 2] {
        match self {
            PlanStep::Join { main, side, .. }
            | PlanStep::Wrap { main, side }
            | PlanStep::Rewrap { main, side } => [Some(main), Some(side)],
            PlanStep::Root { main, side } => [Some(main), side],
            _ => [None; 2],
        }
    }

    /// The node at which other trees come in, if the step is a site.
    pub fn site(self) -> Option<usize> {
        match self {
            PlanStep::Substitution { node }
            | PlanStep::Adjunction { node }
            | PlanStep::Sisters { node, .. }
            | PlanStep::Target { node }
            | PlanStep::Wrapper { node } => Some(node),
            _ => None,
        }
    }
}

impl Tree {
    /// The steps that build this tree. Each comes right after the steps that it combines.
    pub fn plan(&self) -> &[PlanStep] {
        self.plan.get_or_init(|| {
            let mut planner = Planner { tree: self, steps: Vec::new() };
            let main = planner.below(0);
            let side = planner.adjunction(0);
            planner.push(PlanStep::Root { main, side });
            planner.steps
        })
    }
}

struct Planner<'a> {
    tree: &'a Tree,
    steps: Vec<PlanStep>,
}

impl Planner<'_> {
    fn push(&mut self, step: PlanStep) -> usize {
        self.steps.push(step);
        self.steps.len() - 1
    }

    /// Adds the step for the adjunction at a node, if the node takes any.
    fn adjunction(&mut self, node: usize) -> Option<usize> {
        self.tree.nodes[node].takes.adjunction.then(|| self.push(PlanStep::Adjunction { node }))
    }

    /// Plans a node's subtree, including all that goes around the node itself.
    fn whole(&mut self, node: usize) -> usize {
        let mut main = self.below(node);
        if self.tree.nodes[node].takes.wrappers {
            let side = self.push(PlanStep::Wrapper { node });
            main = self.push(PlanStep::Rewrap { main, side });
        }
        if let Some(side) = self.adjunction(node) {
            main = self.push(PlanStep::Wrap { main, side });
        }
        if self.tree.nodes[node].is_d_daughter() {
            let side = self.push(PlanStep::Target { node });
            main = self.push(PlanStep::Wrap { main, side });
        }
        main
    }

    /// Plans a node's daughters, with the sisters that come in between them.
    fn below(&mut self, node: usize) -> usize {
        let children: Vec<_> = self.tree.children(node).collect();
        let first = (0..children.len()).min_by_key(|&index| self.looseness(children[index]));
        let mut main = match (first, self.tree.nodes[node].kind) {
            (Some(first), _) => self.whole(children[first]),
            (None, NodeKind::Foot) => self.push(PlanStep::Foot),
            (None, NodeKind::Substitution) => self.push(PlanStep::Substitution { node }),
            (None, _) => self.push(PlanStep::Leaf { node }),
        };
        let first = first.unwrap_or(0);
        for slot in first + 1..=self.tree.daughter_count(node) {
            main = self.with_sisters(main, node, slot, false);
            if let Some(&child) = children.get(slot) {
                let side = self.whole(child);
                main = self.push(PlanStep::Join { main, side, side_first: false });
            }
        }
        for slot in (0..=first).rev() {
            main = self.with_sisters(main, node, slot, true);
            if slot > 0 {
                let side = self.whole(children[slot - 1]);
                main = self.push(PlanStep::Join { main, side, side_first: true });
            }
        }
        main
    }

    fn with_sisters(&mut self, main: usize, node: usize, slot: usize, side_first: bool) -> usize {
        if !self.tree.nodes[node].takes.sisters {
            return main;
        }
        let side = self.push(PlanStep::Sisters { node, slot });
        self.push(PlanStep::Join { main, side, side_first })
    }

    /// Ranks a subtree by how loosely it is tied to a position in the sentence. The child with the
    /// lowest rank is built first.
    fn looseness(&self, node: usize) -> Option<u8> {
        let looseness = |node: &crate::Node| match node.kind {
            NodeKind::Anchor => 0,
            NodeKind::Coanchor | NodeKind::Terminal => 1,
            _ => 2,
        };
        self.tree.nodes[self.tree.subtree(node)].iter().map(looseness).min()
    }
}
