//! Predicates that carry a state in their names.
//!
//! A rule `A → B C` then stands for a clause `⟨A, a⟩ → ⟨B, b⟩ ⟨C, c⟩` for each `b` and `c` from
//! which [`States::head`] gets an `a`. There may be very many of those, so they are not listed:
//! the forest of the stateless rules is their guide, and a predicate comes into being when a
//! clause first derives it over ranges that the guide allows.

use std::ops::Range;

use smallvec::SmallVec;
use tulpe_forest::{
    Automaton, Budget, Builder, Children, Edge, Forest, Label, Limit, Node, Transition, refine,
};

use crate::{BinaryRcg, Body, ParseForest, Predicate};

/// The changing part of a predicate's name. The numbers are given out by [`States`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct State(pub u32);

impl State {
    /// The state of the start predicate, and of all predicates of a grammar without states.
    pub const NONE: Self = Self(0);
}

/// Says which clauses each rule stands for. It has to have finitely many states.
pub trait States {
    /// The state on the left of `rule`, if it has a clause with these states on the right.
    ///
    /// Calls that the rule lacks have [`State::NONE`]. `covered` is what the left side is known to
    /// span; it may be used to refuse a state that could never reach the start predicate.
    fn head(&mut self, rule: Label, calls: [State; 2], covered: &[Range<usize>]) -> Option<State>;

    /// The memory held.
    fn bytes(&self) -> usize;
}

impl ParseForest {
    /// The forest of the grammar with `states`, given that of the grammar without.
    pub fn with_states(
        self,
        states: &mut dyn States,
        budget: Budget,
    ) -> Result<Option<Self>, Limit> {
        let mut automaton = StateAutomaton { states, ranges: Some(&self) };
        let refined = refine(self.forest(), &mut automaton, State::NONE, budget)?;
        Ok(refined.map(|refined| self.refined(refined)))
    }
}

/// All useful clauses of a grammar with states, whatever the input.
#[derive(Debug)]
pub struct Expansion {
    /// A node is a predicate, and an edge a clause, labelled with its rule.
    pub clauses: Forest,
    /// The two parts of each node's name.
    pub names: Vec<(Predicate, State)>,
}

impl BinaryRcg {
    /// Lists the clauses that the rules stand for, if `start` derives anything.
    pub fn expand(
        &self,
        start: Predicate,
        states: &mut dyn States,
        budget: Budget,
    ) -> Result<Option<Expansion>, Limit> {
        let mut builder = Builder::default();
        let nodes: Vec<_> = (0..self.predicate_count()).map(|_| builder.add_node()).collect();
        for (label, rule) in (0..).zip(self.rules()) {
            let edge = match rule.body {
                Body::Word(_) | Body::Empty => Edge::leaf(label),
                Body::Unary(_, only) => Edge::unary(label, nodes[only.index()]),
                Body::Binary(_, first, second) => {
                    Edge::binary(label, nodes[first.index()], nodes[second.index()])
                }
            };
            builder.add_edge(nodes[rule.head.index()], edge);
        }
        let (rules, predicates) = builder.finish(nodes[start.index()]);
        let refined =
            refine(&rules, &mut StateAutomaton { states, ranges: None }, State::NONE, budget)?;
        Ok(refined.map(|refined| {
            let name = |&(node, state): &(Node, State)| {
                (Predicate(predicates[node.index()].index() as u32), state)
            };
            Expansion { names: refined.origins.iter().map(name).collect(), clauses: refined.forest }
        }))
    }
}

struct StateAutomaton<'a> {
    states: &'a mut dyn States,
    ranges: Option<&'a ParseForest>,
}

impl Automaton for StateAutomaton<'_> {
    type State = State;

    fn advance(
        &mut self,
        node: Node,
        label: Label,
        children: Children<'_, State>,
        out: &mut Vec<Transition<State>>,
    ) -> Result<(), Limit> {
        let covered: SmallVec<[_; 2]> =
            self.ranges.iter().flat_map(|forest| forest.ranges(node)).collect();
        for (from, calls) in children.pairs(&State::NONE) {
            if let Some(to) = self.states.head(label, calls, &covered) {
                out.push(Transition { from, to, label });
            }
        }
        Ok(())
    }

    fn bytes(&self) -> usize {
        self.states.bytes()
    }
}
