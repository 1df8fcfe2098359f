//! Predicates that carry a state in their names.
//!
//! A rule `A → B C` then stands for a clause `⟨A, a⟩ → ⟨B, b⟩ ⟨C, c⟩` for each `b` and `c` from
//! which [`States::head`] gets an `a`. There may be very many of those, so they are not listed:
//! the forest of the stateless rules is their guide, and a predicate comes into being when a
//! clause first derives it over ranges that the guide allows.

use std::ops::Range;

use smallvec::SmallVec;
use tulpe_forest::{
    Automaton, Budget, Builder, Children, Edge, Forest, Label, Limit, Node, Refined, Transition,
    refine,
};

use super::holes::too_many_holes;
use crate::{BinaryRcg, HoleFilter, HoleLists, ParseForest, Predicate};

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
    /// Calls that the rule lacks have [`State::NONE`].
    fn head(&mut self, rule: Label, calls: [State; 2]) -> Option<State>;

    /// Adds to `candidates` the states of a rule's second call that it may have a clause for, each
    /// with its index. It is a quick way to spare [`Self::head`] most questions.
    fn narrow(&self, rule: Label, seconds: &[State], candidates: &mut Vec<(u32, State)>);

    /// Whether a predicate with this state could ever lead to the start predicate, if it covers
    /// these ranges. It is enough to refuse so many that the states are finite.
    fn may_finish(&self, predicate: Predicate, state: State, covered: &[Range<usize>]) -> bool;

    /// The memory held.
    fn bytes(&self) -> usize;
}

impl ParseForest {
    /// The forest of the grammar with `states`, given that of the grammar without them, or with
    /// coarser ones.
    pub fn with_states(
        self,
        states: &mut dyn States,
        budget: &Budget,
    ) -> Result<Option<Self>, Limit> {
        let mut automaton =
            StateAutomaton { states, names: Names::Items(&self), candidates: Vec::new() };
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
        budget: &Budget,
    ) -> Result<Option<Expansion>, Limit> {
        let (rules, predicates) = self.as_forest(start);
        let mut automaton = StateAutomaton {
            states,
            names: Names::Predicates(&predicates),
            candidates: Vec::new(),
        };
        let refined = refine(&rules, &mut automaton, State::NONE, budget)?;
        Ok(refined.map(|refined| Expansion::new(refined, &predicates)))
    }

    /// The same for a grammar whose states are lists of holes. Those are added to `lists`.
    pub fn expand_holes(
        &self,
        start: Predicate,
        lists: &mut HoleLists,
        filter: &dyn HoleFilter,
        budget: &Budget,
    ) -> Result<Option<Expansion>, Limit> {
        let (rules, predicates) = self.as_forest(start);
        let mut automaton = HoleAutomaton { rcg: self, lists, filter };
        let refined = refine(&rules, &mut automaton, State::NONE, budget)?;
        Ok(refined.map(|refined| Expansion::new(refined, &predicates)))
    }

    /// The rules as edges, and the predicate of each node.
    fn as_forest(&self, start: Predicate) -> (Forest, Vec<Predicate>) {
        let mut builder = Builder::default();
        let nodes: Vec<_> = (0..self.predicate_count()).map(|_| builder.add_node()).collect();
        for (label, rule) in (0..).zip(self.rules()) {
            let mut calls = rule.body.calls().map(|call| nodes[call.index()]);
            let edge = match (calls.next(), calls.next()) {
                (Some(first), Some(second)) => Edge::binary(label, first, second),
                (Some(only), None) => Edge::unary(label, only),
                (None, _) => Edge::leaf(label),
            };
            builder.add_edge(nodes[rule.head.index()], edge);
        }
        let (rules, predicates) = builder.finish(nodes[start.index()]);
        (rules, predicates.iter().map(|node| Predicate(node.index() as u32)).collect())
    }
}

impl Expansion {
    fn new(refined: Refined<State>, predicates: &[Predicate]) -> Self {
        let name = |&(node, state): &(Node, State)| (predicates[node.index()], state);
        Self { names: refined.origins.iter().map(name).collect(), clauses: refined.forest }
    }
}

struct HoleAutomaton<'a> {
    rcg: &'a BinaryRcg,
    lists: &'a mut HoleLists,
    filter: &'a dyn HoleFilter,
}

impl Automaton for HoleAutomaton<'_> {
    type State = State;

    fn advance(
        &mut self,
        rule: Label,
        children: Children<'_, State>,
        out: &mut Vec<Transition<State>>,
    ) -> Result<(), Limit> {
        let arity = self.rcg.arity(self.rcg.rules()[rule as usize].head);
        for (from, calls) in children.pairs(&State::NONE) {
            for clause in self.lists.clauses(self.rcg, rule, calls) {
                let holes = self.lists.holes(clause.holes);
                if !self.filter.allows(rule, holes) {
                    continue;
                }
                if arity + holes.len() > BinaryRcg::MAX_ARGUMENTS {
                    return Err(too_many_holes());
                }
                out.push(Transition { from, to: clause.holes, label: clause.label });
            }
        }
        Ok(())
    }

    fn bytes(&self) -> usize {
        self.lists.bytes()
    }
}

struct StateAutomaton<'a> {
    states: &'a mut dyn States,
    names: Names<'a>,
    candidates: Vec<(u32, State)>,
}

/// What the nodes of the forest that is refined stand for.
enum Names<'a> {
    Items(&'a ParseForest),
    Predicates(&'a [Predicate]),
}

impl Automaton for StateAutomaton<'_> {
    type State = State;

    fn advance(
        &mut self,
        label: Label,
        children: Children<'_, State>,
        out: &mut Vec<Transition<State>>,
    ) -> Result<(), Limit> {
        let (firsts, seconds) = match children {
            Children::None => (&[State::NONE][..], &[State::NONE][..]),
            Children::One(only) => (only, &[State::NONE][..]),
            Children::Two(firsts, seconds) => (firsts, seconds),
        };
        self.candidates.clear();
        self.states.narrow(label, seconds, &mut self.candidates);
        for (i, &first) in (0..).zip(firsts) {
            for &(j, second) in &self.candidates {
                if let Some(to) = self.states.head(label, [first, second]) {
                    out.push(Transition { from: [i, j], to, label });
                }
            }
        }
        Ok(())
    }

    fn admits(&self, node: Node, state: State) -> bool {
        match self.names {
            _ if state == State::NONE => true,
            Names::Items(parsed) => {
                let covered: SmallVec<[_; 2]> = parsed.ranges(node).collect();
                self.states.may_finish(parsed.predicate(node).0, state, &covered)
            }
            Names::Predicates(predicates) => {
                self.states.may_finish(predicates[node.index()], state, &[])
            }
        }
    }

    fn bytes(&self) -> usize {
        self.states.bytes()
    }
}
