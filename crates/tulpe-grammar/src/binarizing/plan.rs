//! The order in which a tree is built, two parts at a time.
//!
//! The order is from the anchor outwards, so that every step on that path is tied to a word, and
//! trees that differ only far from their anchors begin alike. Each part is a stretch of the tree
//! with at most the foot's gap in it. So it covers at most two ranges of the sentence: its fan-out
//! is at most 2.
//!
//! A tree without words, such as the argument `vp(np↓ vp*)`, starts from its leftmost leaf. Its plan
//! is `Substitution`, `Foot`, their `Join`, the `Adjunction` at the root, and `Root`.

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
    /// A part with its neighbour on the left (`side_first`) or right.
    Join { main: usize, side: usize, side_first: bool },
    /// A node's subtree with the adjunction around it.
    Wrap { main: usize, side: usize },
    /// The whole tree, with the adjunction at its root if the root takes any. This is the last
    /// step.
    Root { main: usize, side: Option<usize> },
}

impl PlanStep {
    /// The steps that this one combines: the main one and the one at its side.
    pub fn parts(self) -> [Option<usize>; 2] {
        match self {
            PlanStep::Join { main, side, .. } | PlanStep::Wrap { main, side } => {
                [Some(main), Some(side)]
            }
            PlanStep::Root { main, side } => [Some(main), side],
            _ => [None; 2],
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
        self.tree.nodes[node].adjoinable.then(|| self.push(PlanStep::Adjunction { node }))
    }

    /// Plans a node's subtree, including the adjunction at the node itself.
    fn whole(&mut self, node: usize) -> usize {
        let main = self.below(node);
        match self.adjunction(node) {
            Some(side) => self.push(PlanStep::Wrap { main, side }),
            None => main,
        }
    }

    /// Plans a node's subtree without the adjunction at the node itself.
    fn below(&mut self, node: usize) -> usize {
        let children: Vec<_> = self.tree.children(node).collect();
        let Some(first) = (0..children.len()).min_by_key(|&index| self.looseness(children[index]))
        else {
            return self.push(match self.tree.nodes[node].kind {
                NodeKind::Foot => PlanStep::Foot,
                NodeKind::Substitution => PlanStep::Substitution { node },
                _ => PlanStep::Leaf { node },
            });
        };
        let mut main = self.whole(children[first]);
        for index in (first + 1..children.len()).chain((0..first).rev()) {
            let side = self.whole(children[index]);
            main = self.push(PlanStep::Join { main, side, side_first: index < first });
        }
        main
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
