//! Splitting the nodes of a forest by the states of a bottom-up automaton.
//!
//! The result has exactly the derivations that the automaton accepts, once for each accepting run.
//! It takes two sweeps, and writes no edge that is not part of such a run:
//!
//! 1. Going up, `reachable` finds the set of states that each node can have. The same few sets turn
//!    up all over a long sentence, so the automaton is asked once for each label and pair of sets.
//! 2. Going down from the goal, `useful` keeps the states that lead to it, and writes their edges.

mod automaton;
mod reachable;
mod steps;
mod useful;

pub use self::automaton::{Automaton, Children, Transition};
use self::reachable::Reachable;
use self::steps::{SetId, Steps};
use crate::{Budget, Edge, Forest, Limit, Meter, Node};

/// A forest whose nodes are pairs of a coarser forest's node and a state.
#[derive(Debug)]
pub struct Refined<S> {
    /// The finer forest.
    pub forest: Forest,
    /// For each of its nodes, the coarser node and the state.
    pub origins: Vec<(Node, S)>,
    /// How many pairs the automaton reached, useful or not.
    pub nodes_made: usize,
}

/// The derivations of `forest` on which `automaton` can end in `goal`, if there are any.
pub fn refine<A: Automaton>(
    forest: &Forest,
    automaton: &mut A,
    goal: A::State,
    budget: &Budget,
) -> Result<Option<Refined<A::State>>, Limit> {
    Refiner::new(automaton, budget).refine(forest, goal)
}

/// Drops edges while a forest is being built, children first.
pub trait Sieve {
    /// Is given all edges of a node. Moves those that may be of use to the front, and says how many
    /// they are.
    fn sift(&mut self, head: Node, edges: &mut [Edge]) -> Result<usize, Limit>;
}

/// An automaton with what it has answered so far.
///
/// As a [`Sieve`] it drops the edges that have no transition, so that nothing is built on them.
/// Refining the forest that is left then asks nothing new.
pub struct Refiner<'a, A: Automaton> {
    steps: Steps<'a, A>,
    /// The states of each node that has been sifted.
    sifted: Vec<SetId>,
    budget: Budget,
}

/// Stands for the states of a node that is on a cycle or above one. The sieve cannot know them.
const UNKNOWN: SetId = SetId::MAX;

impl<'a, A: Automaton> Refiner<'a, A> {
    /// A refiner that has not asked anything yet.
    pub fn new(automaton: &'a mut A, budget: &Budget) -> Self {
        Self {
            steps: Steps::new(automaton, Meter::new(budget)),
            sifted: Vec::new(),
            budget: budget.clone(),
        }
    }

    /// The same as [`refine`].
    pub fn refine(
        self,
        forest: &Forest,
        goal: A::State,
    ) -> Result<Option<Refined<A::State>>, Limit> {
        drop(self.sifted);
        useful::keep(forest, Reachable::find(forest, self.steps)?, goal, &self.budget)
    }
}

impl<A: Automaton> Sieve for Refiner<'_, A> {
    fn sift(&mut self, head: Node, edges: &mut [Edge]) -> Result<usize, Limit> {
        let is_known =
            |child: &Node| self.sifted.get(child.index()).is_some_and(|&set| set != UNKNOWN);
        let mut is_head_known = true;
        let mut kept = 0;
        for index in 0..edges.len() {
            let edge = edges[index];
            if !edge.children().iter().all(is_known) {
                is_head_known = false;
            } else if self.steps.take(&edge, &self.sifted)?.is_none() {
                continue;
            }
            edges[kept] = edge;
            kept += 1;
        }
        let states = self.steps.union(None);
        if is_head_known {
            self.sifted.resize(self.sifted.len().max(head.index() + 1), UNKNOWN);
            self.sifted[head.index()] = states;
        }
        Ok(kept)
    }
}
