//! Parsing any RCG top-down (Boullier 2000): clauses may copy, erase and combine ranges, and test
//! them.
//!
//! Calls are tabulated. An instantiated clause waits for each of its calls in turn, which gives the
//! least fixed point on cycles. A negative call is answered once all work below its stratum is done.

mod boundaries;
mod lengths;
pub(crate) mod strata;

use std::collections::BTreeMap;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};
use tulpe_forest::{Budget, Builder, Edge, Forest, Label, Limit, Meter, Node};

use self::boundaries::{Problem, Ranges};
use self::strata::NegativeCycle;
use crate::groups::Groups;
use crate::role::Role;
use crate::{Predicate, Rcg, Terminal};

type Item = (Predicate, Ranges);

/// For each node of a forest its item, unless it is a pair of calls.
pub(crate) type Items = Vec<Option<Item>>;

#[derive(Debug)]
pub(crate) struct General {
    definitions: Groups<usize>,
    /// One for each clause.
    problems: Vec<Problem>,
    strata: Vec<usize>,
}

/// Label 0 pairs up calls; the others are one more than their clause's number.
pub(crate) fn roles(rcg: &Rcg) -> Vec<Role> {
    let clauses = rcg
        .clauses
        .iter()
        .enumerate()
        .map(|(number, clause)| Role::Clause { number, calls: (0..clause.body.len()).collect() });
    [Role::Inner].into_iter().chain(clauses).collect()
}

impl General {
    pub(crate) fn new(rcg: &Rcg) -> Result<Self, NegativeCycle> {
        let lengths = lengths::of_arguments(rcg);
        let problems = rcg.clauses.iter().map(|clause| Problem::new(clause, &lengths)).collect();
        Ok(Self { definitions: rcg.definitions(), problems, strata: strata::strata(rcg)? })
    }

    pub(crate) fn parse(
        &self,
        start: Predicate,
        input: &[Terminal],
        budget: &Budget,
    ) -> Result<Option<(Forest, Items)>, Limit> {
        let mut table = Table::default();
        let mut meter = Meter::new(budget);
        let goal = table.call((start, [(0, input.len() as u32)].into_iter().collect()));
        loop {
            if let Some(attempt) = table.ready.pop() {
                table.advance(attempt, &self.strata);
            } else if let Some(call) = table.unexpanded.pop() {
                self.expand(call, input, &mut table, &mut meter)?;
            } else if let Some((_, blocked)) = table.blocked.pop_first() {
                let unrefuted =
                    blocked.into_iter().filter(|&(_, call)| table.waiting[call].is_some());
                table.ready.extend(unrefuted.map(|(attempt, _)| attempt));
            } else {
                return Ok(table.into_forest(goal));
            }
        }
    }

    fn expand(
        &self,
        call: usize,
        input: &[Terminal],
        table: &mut Table,
        meter: &mut Meter,
    ) -> Result<(), Limit> {
        let (predicate, ranges) = table.items[call].clone();
        for &clause in self.definitions.of(predicate.0) {
            let problem = &self.problems[clause];
            let positive = problem.positive_calls;
            for calls in problem.solve(&ranges, input, meter, table.bytes)? {
                table.bytes += size_of::<Attempt>() + size_of_val(&calls[..]);
                table.ready.push(Attempt {
                    head: call,
                    clause,
                    positive,
                    has_negation: calls.len() > positive,
                    to_do: calls,
                    proved: Vec::new(),
                });
            }
        }
        Ok(())
    }
}

/// An instantiated clause on its way through its calls.
struct Attempt {
    head: usize,
    clause: usize,
    /// How many of its calls are positive. They come first.
    positive: usize,
    has_negation: bool,
    /// The calls that are still to be proved, in reverse order.
    to_do: Vec<Item>,
    proved: Vec<usize>,
}

#[derive(Default)]
struct Table {
    items: IndexSet<Item, FxBuildHasher>,
    nodes: Vec<Node>,
    /// For each call, the attempts that wait for it; `None` once it is proved.
    waiting: Vec<Option<Vec<Attempt>>>,
    unexpanded: Vec<usize>,
    ready: Vec<Attempt>,
    /// By stratum, the attempts that need a call to fail.
    blocked: BTreeMap<usize, Vec<(Attempt, usize)>>,
    passed: FxHashSet<(usize, usize, Vec<usize>)>,
    edges: Builder,
    bytes: usize,
}

impl Table {
    fn call(&mut self, item: Item) -> usize {
        let (call, is_new) = self.items.insert_full(item);
        if is_new {
            self.nodes.push(self.edges.add_node());
            self.waiting.push(Some(Vec::new()));
            self.unexpanded.push(call);
            self.bytes += 2 * size_of::<Item>();
        }
        call
    }

    fn advance(&mut self, mut attempt: Attempt, strata: &[usize]) {
        while let Some(item) = attempt.to_do.pop() {
            let stratum = strata[item.0.index()];
            let call = self.call(item);
            if attempt.proved.len() == attempt.positive {
                self.blocked.entry(stratum).or_default().push((attempt, call));
                return;
            }
            attempt.proved.push(call);
            if let Some(waiting) = &mut self.waiting[call] {
                waiting.push(attempt);
                return;
            }
        }
        // Instantiations that differ only in their negative calls are one.
        if attempt.has_negation
            && !self.passed.insert((attempt.head, attempt.clause, attempt.proved.clone()))
        {
            return;
        }
        let edge = self.edge(attempt.clause as Label + 1, &attempt.proved);
        self.edges.add_edge(self.nodes[attempt.head], edge);
        if let Some(waiting) = self.waiting[attempt.head].take() {
            self.ready.extend(waiting);
        }
    }

    /// An edge over any number of calls.
    fn edge(&mut self, label: Label, calls: &[usize]) -> Edge {
        match *calls {
            [] => Edge::leaf(label),
            [only] => Edge::unary(label, self.nodes[only]),
            [first, ref middle @ .., last] => {
                let mut before_last = self.nodes[first];
                for &next in middle {
                    let pair = self.edges.add_node();
                    self.edges.add_edge(pair, Edge::binary(0, before_last, self.nodes[next]));
                    before_last = pair;
                }
                Edge::binary(label, before_last, self.nodes[last])
            }
        }
    }

    fn into_forest(self, goal: usize) -> Option<(Forest, Items)> {
        let is_proved = self.waiting[goal].is_none();
        if !is_proved {
            return None;
        }
        let (forest, old_nodes) = self.edges.finish(self.nodes[goal]);
        let item = |old| self.nodes.binary_search(old).ok().map(|call| self.items[call].clone());
        Some((forest, old_nodes.iter().map(item).collect()))
    }
}
