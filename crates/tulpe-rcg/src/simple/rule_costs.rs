//! What a predicate costs at least, wherever it is in the sentence.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use tulpe_forest::Cost;

use crate::groups::Groups;
use crate::{BinaryRcg, Predicate};

/// For each predicate, the least cost of all of a derivation from `start` but that predicate's own
/// part. It is infinite if no derivation has the predicate. No rule may cost less than zero.
pub(super) fn outside(rcg: &BinaryRcg, start: Predicate, costs: &[Cost]) -> Vec<Cost> {
    let rules = rcg.rules();
    let inside = inside(rcg, costs);
    let by_head =
        Vec::from_iter(rules.iter().zip(0u32..).map(|(rule, index)| (rule.head.0, index)));
    let by_head = Groups::new(rcg.predicate_count(), &by_head);
    let mut search = Dijkstra::new(rcg);
    search.reach(start, 0.0);
    while let Some((head, above)) = search.next() {
        for &rule in by_head.of(head.0) {
            let body = rules[rule as usize].body;
            let with_rule = above + costs[rule as usize];
            for (index, call) in body.calls().enumerate() {
                let sister = body.calls().nth(1 - index);
                search.reach(call, with_rule + sister.map_or(0.0, |sister| inside[sister.index()]));
            }
        }
    }
    search.costs
}

/// The cost of each predicate's cheapest derivation.
fn inside(rcg: &BinaryRcg, costs: &[Cost]) -> Vec<Cost> {
    let rules = rcg.rules();
    let mut search = Dijkstra::new(rcg);
    let mut by_call = Vec::with_capacity(2 * rules.len());
    for (index, rule) in (0u32..).zip(rules) {
        by_call.extend(rule.body.calls().map(|call| (call.0, index)));
        if rule.body.calls().next().is_none() {
            search.reach(rule.head, costs[index as usize]);
        }
    }
    let by_call = Groups::new(rcg.predicate_count(), &by_call);
    while let Some((call, _)) = search.next() {
        for &index in by_call.of(call.0) {
            let rule = rules[index as usize];
            let calls: Cost = rule.body.calls().map(|call| search.costs[call.index()]).sum();
            search.reach(rule.head, calls + costs[index as usize]);
        }
    }
    search.costs
}

struct Dijkstra {
    costs: Vec<Cost>,
    /// Floats that are not negative have the same order as their bits.
    open: BinaryHeap<Reverse<(u32, Predicate)>>,
    /// The predicates that cost just as much as the last one. Most rules are free, so these are many.
    level: Vec<Predicate>,
    level_cost: Cost,
}

impl Dijkstra {
    fn new(rcg: &BinaryRcg) -> Self {
        let costs = vec![Cost::INFINITY; rcg.predicate_count()];
        Self { costs, open: BinaryHeap::new(), level: Vec::new(), level_cost: 0.0 }
    }

    fn reach(&mut self, predicate: Predicate, cost: Cost) {
        if cost >= self.costs[predicate.index()] {
            return;
        }
        self.costs[predicate.index()] = cost;
        if cost <= self.level_cost {
            self.level.push(predicate);
        } else {
            self.open.push(Reverse((cost.to_bits(), predicate)));
        }
    }

    /// The cheapest predicate that has not been given yet, with its final cost.
    fn next(&mut self) -> Option<(Predicate, Cost)> {
        if let Some(predicate) = self.level.pop() {
            return Some((predicate, self.costs[predicate.index()]));
        }
        loop {
            let Reverse((bits, predicate)) = self.open.pop()?;
            if bits == self.costs[predicate.index()].to_bits() {
                self.level_cost = Cost::from_bits(bits);
                return Some((predicate, self.level_cost));
            }
        }
    }
}
