//! One derivation of the forest, as the trees that it uses.

use tulpe_forest::Edge;
use tulpe_grammar::{Grammar, Instance, PlanStep, Tree, TreeRef};
use tulpe_pivot::tt_mctag::Arrival;

use crate::unification::automaton::{FIRST_COST, FIRST_LEAF};
use crate::unification::pending::Routing;
use crate::unpacking::derived::open_leaves;
use crate::{Composition, PackedAnalyses};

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
    pub(crate) parent: Option<Place>,
    /// How it is attached there.
    pub(crate) joint: Joint,
    /// The uses attached to it, with their nodes, in the order of the plan.
    pub(crate) children: Vec<(usize, usize)>,
    /// The index of the use of its set's head. For a head or a lone tree, that is its own index.
    pub(crate) head: usize,
}

/// The index of a use, and a node of its tree.
pub(crate) type Place = (usize, usize);

/// How a use is attached at a node. `leaf` is the open leaf that the d-daughter fills, once that is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Joint {
    /// It is substituted or adjoined.
    Plain,
    /// It is a sister after so many of the node's own daughters.
    Sister { slot: usize },
    /// The node is a d-daughter, whose edge wraps it.
    Target { leaf: Option<Place> },
    /// It wraps the node with the edge above one of its own nodes.
    Wrapper { d_daughter: usize, leaf: Option<Place> },
}

impl Joint {
    /// The joint of the trees at a site.
    pub(crate) fn at(site: PlanStep) -> Self {
        match site {
            PlanStep::Sisters { slot, .. } => Self::Sister { slot },
            PlanStep::Target { .. } => Self::Target { leaf: None },
            PlanStep::Wrapper { .. } => Self::Wrapper { d_daughter: 0, leaf: None },
            _ => Self::Plain,
        }
    }

    /// The operation by which a tree is attached so.
    pub(crate) fn composition(self, is_auxiliary: bool) -> Composition {
        match self {
            Self::Plain if is_auxiliary => Composition::Adjunction,
            Self::Plain => Composition::Substitution,
            Self::Sister { .. } => Composition::SisterAdjunction,
            Self::Target { .. } => Composition::RootWrapping,
            Self::Wrapper { .. } => Composition::InternalWrapping,
        }
    }

    /// Its rank among the sites of one node, from the inside outwards.
    pub(crate) fn rank(self) -> (u8, usize) {
        match self {
            Self::Sister { slot } => (0, slot),
            Self::Wrapper { .. } => (1, 0),
            Self::Plain => (2, 0),
            Self::Target { .. } => (3, 0),
        }
    }

    /// Whether it is one of the two kinds of wrapping.
    pub(crate) fn is_wrapping(self) -> bool {
        matches!(self, Self::Target { .. } | Self::Wrapper { .. })
    }

    /// Says which leaf a wrapping fills.
    pub(crate) fn fill(&mut self, place: Option<Place>) {
        if let Self::Target { leaf } | Self::Wrapper { leaf, .. } = self {
            *leaf = place;
        }
    }
}

impl<'a> Use<'a> {
    /// A use that is not attached, and has nothing attached.
    pub(crate) fn lone(instance: &'a Instance, tree: &'a Tree, head: usize) -> Self {
        Self { instance, tree, parent: None, joint: Joint::Plain, children: Vec::new(), head }
    }

    pub(crate) fn composition(&self) -> Composition {
        self.joint.composition(self.tree.foot.is_some())
    }
}

/// What the next edge of a derivation is expected to be.
#[derive(Clone, Copy)]
enum Expected {
    /// A whole tree or several.
    Tree {
        /// Where they are attached. The root is nowhere.
        site: Option<Place>,
        joint: Joint,
        /// For a wrapping, which of the open leaves it fills.
        leaf: usize,
    },
    /// A step of a tree's plan, given by the index of the use and the index of the step.
    Step(usize, usize),
    /// The cut of such a step, which the tree that is expected after it wraps.
    Cut(usize, usize),
}

/// Which open leaf an edge cuts its child at, if it does.
fn leaf_index(edge: &Edge) -> Option<usize> {
    (FIRST_LEAF..FIRST_COST).contains(&edge.label).then(|| (edge.label - FIRST_LEAF) as usize)
}

impl<'a> Derivation<'a> {
    /// Follows the edges, which are in preorder, along the plans of the trees that they finish.
    pub(crate) fn read(
        analyses: &'a PackedAnalyses,
        grammar: &'a Grammar,
        edges: &tulpe_forest::Derivation,
    ) -> Self {
        let mut derivation = Self { grammar, uses: Vec::new() };
        let mut finished = Vec::new();
        let mut leaf_indices = Vec::new();
        let mut stack = vec![Expected::Tree { site: None, joint: Joint::Plain, leaf: 0 }];
        for (_, edge) in edges {
            let (use_index, step) = match (stack.pop(), analyses.finished_by(edge.label)) {
                (Some(Expected::Step(use_index, step)), _) => (use_index, step),
                (Some(Expected::Cut(use_index, step)), _) => {
                    if let Some(Expected::Tree { leaf, .. }) = stack.last_mut() {
                        *leaf = leaf_index(edge).unwrap_or(0);
                    }
                    stack.push(Expected::Step(use_index, step));
                    continue;
                }
                (Some(Expected::Tree { site, joint, leaf }), Some((tree_ref, routing))) => {
                    let (instance, tree) = analyses.selection.tree(grammar, tree_ref);
                    let use_index = derivation.uses.len();
                    derivation.attach(Use {
                        parent: site,
                        joint,
                        ..Use::lone(instance, tree, use_index)
                    });
                    finished.push((tree_ref, routing));
                    leaf_indices.push(leaf);
                    (use_index, tree.plan().len() - 1)
                }
                (Some(Expected::Tree { site, joint, leaf }), None) => {
                    // A target that stays open belongs to the d-edge with which its tree wraps.
                    if let (Some((host, node)), Joint::Target { .. }, []) =
                        (site, joint, edge.children())
                    {
                        derivation.uses[host].joint =
                            Joint::Wrapper { d_daughter: node, leaf: None };
                    }
                    let expected =
                        Expected::Tree { site, joint, leaf: leaf_index(edge).unwrap_or(leaf) };
                    stack.extend(edge.children().iter().map(|_| expected));
                    continue;
                }
                (None, _) => break,
            };
            let plan = derivation.uses[use_index].tree.plan();
            let expected = |part: usize| match plan[part].site() {
                Some(node) => Expected::Tree {
                    site: Some((use_index, node)),
                    joint: Joint::at(plan[part]),
                    leaf: 0,
                },
                None => Expected::Step(use_index, part),
            };
            if let (PlanStep::Rewrap { side, .. }, [_, _]) = (plan[step], edge.children()) {
                stack.extend([expected(side), Expected::Cut(use_index, step)]);
            } else {
                let parts = plan[step].parts().into_iter().take(edge.children().len());
                stack.extend(parts.rev().flatten().map(expected));
            }
        }
        derivation.find_heads(&finished);
        for wrapping in derivation.wrappings() {
            let leaf = open_leaves(&derivation, wrapping).get(leaf_indices[wrapping]).copied();
            derivation.uses[wrapping].joint.fill(leaf);
        }
        derivation
    }

    /// Adds a use, as the last child of its parent.
    pub(crate) fn attach(&mut self, used: Use<'a>) {
        if let Some((host, node)) = used.parent {
            let use_index = self.uses.len();
            self.uses[host].children.push((use_index, node));
        }
        self.uses.push(used);
    }

    /// The uses that are attached by wrapping, each after those within the piece that it wraps or is.
    pub(crate) fn wrappings(&self) -> Vec<usize> {
        let children = self.uses.iter().rev().flat_map(|used| &used.children);
        children
            .map(|&(child, _)| child)
            .filter(|&child| self.uses[child].joint.is_wrapping())
            .collect()
    }

    /// The two nodes that merge below, if a use is attached by wrapping.
    pub(crate) fn leaf_and_d_daughter(&self, use_index: usize) -> Option<[Place; 2]> {
        let site = self.uses[use_index].parent?;
        match self.uses[use_index].joint {
            Joint::Target { leaf } => Some([leaf?, site]),
            Joint::Wrapper { d_daughter, leaf } => Some([leaf?, (use_index, d_daughter)]),
            Joint::Plain | Joint::Sister { .. } => None,
        }
    }

    /// Whether a leaf is in the piece that a use wraps or is the target of.
    pub(crate) fn is_wrapped_by(&self, leaf: Place, wrapping: usize) -> bool {
        let used = &self.uses[wrapping];
        let mut place = leaf;
        // The use through which the way up has come to `place`.
        let mut below = None;
        loop {
            if let (Joint::Wrapper { .. }, Some((host, node))) = (used.joint, used.parent) {
                if place.0 == host {
                    let is_inside = |below: usize| {
                        (self.uses[below].joint.rank(), below) < (used.joint.rank(), wrapping)
                    };
                    return self.uses[host].tree.subtree(node).contains(&place.1)
                        && (place.1 != node || below.is_some_and(is_inside));
                }
            } else if place.0 == wrapping {
                return true;
            }
            below = Some(place.0);
            let Some(site) = self.uses[place.0].parent else { return false };
            place = site;
        }
    }

    /// Sets the head of each use, by handing the pending trees up just as unification did.
    fn find_heads(&mut self, finished: &[(TreeRef, &Routing)]) {
        let mut handed_up = vec![Vec::new(); self.uses.len()];
        for (use_index, (_, routing)) in finished.iter().enumerate().rev() {
            let mut pending: Vec<usize> = Vec::new();
            let site = |&(child, node): &(usize, usize)| (node, self.uses[child].joint.rank());
            for stack in self.uses[use_index].children.chunk_by(|a, b| site(a) == site(b)) {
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
        self.joined((use_index, node), |joint| joint == Joint::Plain)
    }

    /// The uses that wrap a node, the innermost first.
    pub(crate) fn wrappers(&self, place: Place) -> impl Iterator<Item = usize> {
        self.joined(place, |joint| matches!(joint, Joint::Wrapper { .. }))
    }

    /// The uses that are attached at a node in some way, in the order of the plan.
    pub(crate) fn joined(
        &self,
        (use_index, node): Place,
        is_wanted: impl Fn(Joint) -> bool,
    ) -> impl DoubleEndedIterator<Item = usize> {
        let at_node = self.uses[use_index].children.iter().filter(move |&&(_, site)| site == node);
        at_node.map(|&(child, _)| child).filter(move |&child| is_wanted(self.uses[child].joint))
    }
}
