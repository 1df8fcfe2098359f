//! The sweep from the leaves up, which finds the states that each node can have.

use std::hash::Hash;
use std::ops::Range;

use rustc_hash::FxHashSet;

use super::steps::{NO_TRANSITIONS, SetId, StateId, StepId, Steps, Tables};
use super::{Automaton, Transition};
use crate::forest::Component;
use crate::{Edge, Forest, Limit, Node};

/// The states of each node and the transitions of each edge, with equal ones shared.
pub(super) struct Reachable<S> {
    pub(super) tables: Tables<S>,
    set_of_node: Vec<SetId>,
    step_of_edge: Vec<StepId>,
}

impl<S: Copy + Eq + Hash> Reachable<S> {
    pub(super) fn find<A: Automaton<State = S>>(
        forest: &Forest,
        steps: Steps<'_, A>,
    ) -> Result<Self, Limit> {
        let mut sweep = Sweep {
            forest,
            steps,
            set_of_node: Vec::with_capacity(forest.nodes().len()),
            step_of_edge: Vec::with_capacity(forest.edges.len()),
        };
        for component in forest.components() {
            if component.is_cyclic {
                sweep.visit_cycle(&component)?;
            } else {
                component.nodes().try_for_each(|node| sweep.visit(node))?;
            }
        }
        let Sweep { steps, set_of_node, step_of_edge, .. } = sweep;
        Ok(Self { tables: steps.tables, set_of_node, step_of_edge })
    }

    #[inline]
    pub(super) fn states_of(&self, node: Node) -> &[StateId] {
        self.tables.set(self.set_of_node[node.index()])
    }

    /// The transitions of the edge with this index in the forest.
    #[inline]
    pub(super) fn transitions_of(&self, edge: usize) -> &[Transition<StateId>] {
        self.tables.step(self.step_of_edge[edge])
    }

    pub(super) fn bytes(&self) -> usize {
        self.tables.bytes() + 4 * (self.set_of_node.len() + self.step_of_edge.len())
    }
}

struct Sweep<'a, 'b, A: Automaton> {
    forest: &'a Forest,
    steps: Steps<'b, A>,
    set_of_node: Vec<SetId>,
    step_of_edge: Vec<StepId>,
}

impl<A: Automaton> Sweep<'_, '_, A> {
    fn visit(&mut self, node: Node) -> Result<(), Limit> {
        let edges = self.forest.edges(node);
        for edge in edges {
            let step = self.steps.take(edge, &self.set_of_node)?;
            self.step_of_edge.push(step.unwrap_or(NO_TRANSITIONS));
        }
        self.set_of_node.push(self.steps.union(Some(node)));
        self.steps.other_bytes = self.bytes();
        self.steps.tick(1 + edges.len())
    }

    fn bytes(&self) -> usize {
        self.forest.bytes() + 4 * (self.set_of_node.len() + self.step_of_edge.len())
    }

    /// Goes round until no state is new. Each edge gets only the combinations that it has not seen.
    fn visit_cycle(&mut self, component: &Component) -> Result<(), Limit> {
        let mut cycle = Cycle {
            states: component.nodes().map(|_| Vec::new()).collect(),
            known: FxHashSet::default(),
            transitions: 0,
            unseen: Vec::new(),
        };
        let mut edges = Vec::new();
        for head in component.nodes() {
            let new = |&edge| CycleEdge { head, edge, seen: [0; 2], transitions: Vec::new() };
            edges.extend(self.forest.edges(head).iter().map(new));
        }
        for round in 0.. {
            let known_before = cycle.known.len();
            for edge in &mut edges {
                let mut sizes = [1; 2];
                for (size, &child) in sizes.iter_mut().zip(edge.edge.children()) {
                    *size = self.states_so_far(child, &cycle.states).len();
                }
                let seen = std::mem::replace(&mut edge.seen, sizes);
                self.extend_cycle(&mut cycle, edge, [seen[0]..sizes[0], 0..sizes[1]])?;
                self.extend_cycle(&mut cycle, edge, [0..seen[0], seen[1]..sizes[1]])?;
                let state_count = self.states_so_far(edge.head, &cycle.states).len();
                self.steps.automaton.check_cycle(round, state_count)?;
            }
            self.steps.tick(edges.len())?;
            if cycle.known.len() == known_before {
                break;
            }
        }
        // These sets keep the order in which they were found, as the transitions refer to it.
        for members in &cycle.states {
            self.set_of_node.push(self.steps.tables.add_set(members));
        }
        for edge in edges {
            self.step_of_edge.push(self.steps.tables.add_step(&edge.transitions));
        }
        Ok(())
    }

    /// The states of a node that is on the current cycle or below it.
    fn states_so_far<'s>(&'s self, node: Node, on_cycle: &'s [Vec<StateId>]) -> &'s [StateId] {
        match self.set_of_node.get(node.index()) {
            Some(&set) => self.steps.tables.set(set),
            None => &on_cycle[node.index() - self.set_of_node.len()],
        }
    }

    /// Adds the transitions of an edge from some of its children's states, given by their indices.
    fn extend_cycle(
        &mut self,
        cycle: &mut Cycle,
        edge: &mut CycleEdge,
        unseen: [Range<usize>; 2],
    ) -> Result<(), Limit> {
        if unseen.iter().any(Range::is_empty) {
            return Ok(());
        }
        for (index, &child) in edge.edge.children().iter().enumerate() {
            cycle.unseen.clear();
            cycle.unseen.extend(&self.states_so_far(child, &cycle.states)[unseen[index].clone()]);
            self.steps.set_child(index, &cycle.unseen);
        }
        self.steps.other_bytes = self.bytes() + cycle.bytes();
        for mut transition in self.steps.ask(&edge.edge)?.to_vec() {
            if !cycle.known.contains(&(edge.head, transition.to)) {
                let state = self.steps.tables.states[transition.to as usize];
                if !self.steps.automaton.admits(edge.head, state) {
                    continue;
                }
                cycle.known.insert((edge.head, transition.to));
                cycle.states[edge.head.index() - self.set_of_node.len()].push(transition.to);
            }
            transition.from[0] += unseen[0].start as u32;
            transition.from[1] += unseen[1].start as u32;
            edge.transitions.push(transition);
            cycle.transitions += 1;
        }
        Ok(())
    }
}

/// The states of the nodes on a cycle, while they still grow.
struct Cycle {
    states: Vec<Vec<StateId>>,
    known: FxHashSet<(Node, StateId)>,
    /// How many transitions its edges have.
    transitions: usize,
    /// A buffer for the states that an edge is asked about.
    unseen: Vec<StateId>,
}

impl Cycle {
    /// The transitions count twice, as they are copied at the end.
    fn bytes(&self) -> usize {
        24 * self.known.len() + 2 * self.transitions * size_of::<Transition<StateId>>()
    }
}

struct CycleEdge {
    head: Node,
    edge: Edge,
    /// How many states of each child it has been tried with.
    seen: [usize; 2],
    transitions: Vec<Transition<StateId>>,
}
