//! One derivation of the forest, as the trees that it uses.

use tulpe_grammar::{Grammar, Instance, Step, Tree};

use crate::Analyses;
use crate::pending::Routing;

/// A derivation tree. A use comes after its parent, and the first is the root.
pub(crate) struct Derivation<'a> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) uses: Vec<Use<'a>>,
}

/// One use of an elementary tree.
pub(crate) struct Use<'a> {
    pub(crate) instance: &'a Instance,
    pub(crate) tree: &'a Tree,
    /// The use that it is attached to, and the node there.
    pub(crate) parent: Option<(usize, usize)>,
    /// The uses attached to it, with their nodes, in the order of the plan.
    pub(crate) children: Vec<(usize, usize)>,
    /// The use of the head of its tuple; its own place if it is a head or a lone tree.
    pub(crate) head: usize,
}

/// What the next edge of a derivation is expected to be.
#[derive(Clone, Copy)]
enum Expected {
    /// The last step of a tree that is attached at this use and node, or is the root.
    Tree(Option<(usize, usize)>),
    /// This step of this use.
    Step(usize, usize),
}

impl<'a> Derivation<'a> {
    /// Follows the edges, which are in preorder, along the plans of the trees that they finish.
    pub(crate) fn read(
        analyses: &'a Analyses,
        grammar: &'a Grammar,
        edges: &tulpe_forest::Derivation,
    ) -> Self {
        let (mut uses, mut routings) = (Vec::<Use<'_>>::new(), Vec::new());
        let mut stack = vec![Expected::Tree(None)];
        for (_, edge) in &edges[1..] {
            let (own, step) = match (stack.pop(), analyses.finished_by(edge.label)) {
                (Some(Expected::Step(own, step)), _) => (own, step),
                (Some(Expected::Tree(parent)), Some((tree, routing))) => {
                    let ((instance, tree), own) =
                        (analyses.selection.tree(grammar, tree), uses.len());
                    uses.push(Use { instance, tree, parent, children: Vec::new(), head: own });
                    routings.push(routing);
                    if let Some((parent, node)) = parent {
                        uses[parent].children.push((own, node));
                    }
                    (own, tree.plan().len() - 1)
                }
                _ => break,
            };
            match uses[own].tree.plan()[step] {
                Step::Substitution { node } | Step::Adjunction { node } => {
                    stack.push(Expected::Tree(Some((own, node))))
                }
                step => {
                    let parts =
                        step.parts().into_iter().take(edge.children().len()).rev().flatten();
                    stack.extend(parts.map(|part| Expected::Step(own, part)));
                }
            }
        }
        let mut derivation = Self { grammar, uses };
        derivation.find_heads(&routings);
        derivation
    }

    /// Hands the pending arguments up just as unification did.
    fn find_heads(&mut self, routings: &[&Routing]) {
        let mut handed_up = vec![Vec::new(); self.uses.len()];
        for (own, routing) in routings.iter().enumerate().rev() {
            let arriving = self.uses[own]
                .children
                .iter()
                .flat_map(|&(child, _)| std::mem::take(&mut handed_up[child]));
            let pending: Vec<usize> = arriving.chain([own]).collect();
            for &place in &routing.taken {
                self.uses[pending[place as usize]].head = own;
            }
            handed_up[own] = routing.passed.iter().map(|&place| pending[place as usize]).collect();
        }
    }

    /// The use that is substituted or adjoined at a node.
    pub(crate) fn attached(&self, own: usize, node: usize) -> Option<usize> {
        self.uses[own].children.iter().find(|&&(_, site)| site == node).map(|&(child, _)| child)
    }
}
