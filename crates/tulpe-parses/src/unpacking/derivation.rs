//! One derivation of the forest, as the trees that it uses.

use tulpe_grammar::{Grammar, Instance, PlanStep, Tree, TreeRef};
use tulpe_pivot::tt_mctag::Arrival;

use crate::PackedAnalyses;
use crate::unification::pending::Routing;

/// A derivation tree. A use comes after its parent, and the first is the root.
#[derive(Clone, Debug)]
pub(crate) struct Derivation<'a> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) uses: Vec<Use<'a>>,
}

/// One use of an elementary tree.
#[derive(Clone, Debug)]
pub(crate) struct Use<'a> {
    pub(crate) instance: &'a Instance,
    pub(crate) tree: &'a Tree,
    /// The use that it is attached to, and the node there.
    pub(crate) parent: Option<(usize, usize)>,
    /// The uses attached to it, with their nodes, in the order of the plan.
    pub(crate) children: Vec<(usize, usize)>,
    /// The index of the use of its set's head. For a head or a lone tree, that is its own index.
    pub(crate) head: usize,
}

/// What the next edge of a derivation is expected to be.
#[derive(Clone, Copy)]
enum Expected {
    /// A whole tree or a stack, attached at this use and node. With `None` it is the root.
    Tree(Option<(usize, usize)>),
    /// A step of a tree's plan, given by the index of the use and the index of the step.
    Step(usize, usize),
}

impl<'a> Derivation<'a> {
    /// Follows the edges, which are in preorder, along the plans of the trees that they finish.
    pub(crate) fn read(
        analyses: &'a PackedAnalyses,
        grammar: &'a Grammar,
        edges: &tulpe_forest::Derivation,
    ) -> Self {
        let mut uses = Vec::<Use<'_>>::new();
        let mut finished = Vec::new();
        let mut stack = vec![Expected::Tree(None)];
        for (_, edge) in edges {
            let (use_index, step) = match (stack.pop(), analyses.finished_by(edge.label)) {
                (Some(Expected::Step(use_index, step)), _) => (use_index, step),
                (Some(Expected::Tree(parent)), Some((tree_ref, routing))) => {
                    let (instance, tree) = analyses.selection.tree(grammar, tree_ref);
                    let use_index = uses.len();
                    uses.push(Use {
                        instance,
                        tree,
                        parent,
                        children: Vec::new(),
                        head: use_index,
                    });
                    finished.push((tree_ref, routing));
                    if let Some((parent, node)) = parent {
                        uses[parent].children.push((use_index, node));
                    }
                    (use_index, tree.plan().len() - 1)
                }
                (Some(site @ Expected::Tree(_)), None) => {
                    stack.extend(edge.children().iter().map(|_| site));
                    continue;
                }
                (None, _) => break,
            };
            let plan = uses[use_index].tree.plan();
            let parts = plan[step].parts().into_iter().take(edge.children().len());
            for part in parts.rev().flatten() {
                stack.push(match plan[part] {
                    PlanStep::Substitution { node } | PlanStep::Adjunction { node } => {
                        Expected::Tree(Some((use_index, node)))
                    }
                    _ => Expected::Step(use_index, part),
                });
            }
        }
        let mut derivation = Self { grammar, uses };
        derivation.find_heads(&finished);
        derivation
    }

    /// Sets the head of each use, by handing the pending trees up just as unification did.
    fn find_heads(&mut self, finished: &[(TreeRef, &Routing)]) {
        let mut handed_up = vec![Vec::new(); self.uses.len()];
        for (use_index, (_, routing)) in finished.iter().enumerate().rev() {
            let mut pending: Vec<usize> = Vec::new();
            for stack in self.uses[use_index].children.chunk_by(|a, b| a.1 == b.1) {
                let first = pending.len();
                for &(child, _) in stack {
                    pending.append(&mut handed_up[child]);
                }
                pending[first..].sort_by_key(|&member| finished[member].0);
            }
            pending.push(use_index);
            for &(member, head) in &routing.ties {
                self.uses[pending[member as usize]].head = pending[head as usize];
            }
            handed_up[use_index] =
                routing.passed.iter().map(|&index| pending[index as usize]).collect();
        }
    }

    /// Whether an argument that adjoins at a site can belong to this head.
    pub(crate) fn reaches(&self, site: (usize, usize), head: usize) -> bool {
        let uses = &self.uses;
        let next_site = |&(host, node): &(usize, usize)| {
            uses[host].parent.filter(|_| Arrival::at(uses[host].tree, node).may_go_on())
        };
        std::iter::successors(Some(site), next_site).any(|(host, _)| host == head)
    }

    /// The uses that are substituted or adjoined at a node, the innermost first.
    pub(crate) fn attached(
        &self,
        use_index: usize,
        node: usize,
    ) -> impl DoubleEndedIterator<Item = usize> {
        self.uses[use_index]
            .children
            .iter()
            .filter(move |&&(_, site)| site == node)
            .map(|&(child, _)| child)
    }
}
