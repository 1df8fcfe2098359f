//! The estimates of the A* search: lower bounds on what the rest of a parse costs around an item.
//!
//! Each rule's cost is shared out among the context-free rules of its arguments, so a parse costs
//! as much in the [approximation](super::guide) as it really does. The approximation has more
//! parses, so its cheapest outside is never too high.

use rustc_hash::FxHashMap;
use tulpe_forest::{Budget, Cost, Limit};

use super::guide::{Approximation, Nonterminal};
use super::layout::Position;
use super::normal_form::{NormalForm, Source};
use crate::groups::Groups;
use crate::{Terminal, Token};

const NEVER: Cost = Cost::INFINITY;

/// The approximation with costs, in binary rules.
#[derive(Debug)]
pub(crate) struct Estimator {
    /// The number of nonterminals: first the approximation's, then those for tails of long rules.
    nonterminals: usize,
    words: FxHashMap<Terminal, Vec<(Nonterminal, Cost)>>,
    /// The unary rules by their child, each with its head.
    unary_by_child: Groups<(Nonterminal, Cost)>,
    /// The same rules by their head, each with its child.
    unary_by_head: Groups<(Nonterminal, Cost)>,
    /// The binary rules by their first child, each with its head and its second child.
    binary: Groups<(Nonterminal, Nonterminal, Cost)>,
}

impl Estimator {
    /// `costs` has the cost of each rule.
    pub(crate) fn new(form: &NormalForm, approximation: &Approximation, costs: &[f64]) -> Self {
        let mut nonterminals = approximation.size();
        let mut words = FxHashMap::<_, Vec<_>>::default();
        let mut unary = Vec::new();
        let mut binary = Vec::new();
        let mut tails = FxHashMap::default();
        for production in &form.productions {
            let cost = costs[production.rule as usize] as Cost
                / form.variants[production.head as usize].arity().max(1) as Cost;
            if let Source::Word(word) = production.source {
                words
                    .entry(word)
                    .or_default()
                    .push((approximation.nonterminal(production.head, 0), cost));
            }
            for (head, body) in approximation.rules_of(form, production) {
                let tail = body[1..].iter().copied().rev().reduce(|rest, next| {
                    *tails.entry((next, rest)).or_insert_with(|| {
                        binary.push((next, (nonterminals as Nonterminal, rest, 0.0)));
                        nonterminals += 1;
                        nonterminals as Nonterminal - 1
                    })
                });
                match tail {
                    Some(tail) => binary.push((body[0], (head, tail, cost))),
                    None => unary.push((body[0], (head, cost))),
                }
            }
        }
        binary.sort_by(|(a, rule), (b, other)| {
            (a, rule.1, rule.0).cmp(&(b, other.1, other.0)).then(rule.2.total_cmp(&other.2))
        });
        binary.dedup_by_key(|&mut (first, (head, second, _))| (first, head, second));
        let by_head: Vec<_> =
            unary.iter().map(|&(child, (head, cost))| (head, (child, cost))).collect();
        Self {
            nonterminals,
            words,
            unary_by_child: Groups::new(nonterminals, &unary),
            unary_by_head: Groups::new(nonterminals, &by_head),
            binary: Groups::new(nonterminals, &binary),
        }
    }

    /// The bounds for a sentence that is not empty, unless even the approximation has no parse.
    pub(crate) fn estimate(
        &self,
        start: Nonterminal,
        input: &[Token],
        budget: &Budget,
    ) -> Result<Option<Estimates>, Limit> {
        let length = input.len();
        let cells = cell(0, length + 1);
        let bytes = cells.saturating_mul(self.nonterminals * 2 * size_of::<Cost>());
        budget.check_room(bytes)?;
        // The table is one allocation, because the allocator can then reuse it for the next
        // sentence.
        let mut table = vec![NEVER; 2 * cells * self.nonterminals];
        let mut rows = Vec::from_iter(table.chunks_mut(self.nonterminals));
        let (inside, outside) = rows.split_at_mut(cells);

        // The inside pass goes from short spans to long ones.
        let mut derived = vec![Vec::<Nonterminal>::new(); cells];
        for (from, to) in spans(length) {
            let costs = std::mem::take(&mut inside[cell(from, to)]);
            if to == from + 1 {
                let rules = input[from].iter().filter_map(|word| self.words.get(word)).flatten();
                for &(head, cost) in rules {
                    lower(&mut costs[head as usize], cost);
                }
            }
            for middle in from + 1..to {
                let (left, right) = (&inside[cell(from, middle)], &inside[cell(middle, to)]);
                for &first in &derived[cell(from, middle)] {
                    let before = left[first as usize];
                    for &(head, second, cost) in self.binary.of(first) {
                        lower(&mut costs[head as usize], before + cost + right[second as usize]);
                    }
                }
            }
            close(costs, &self.unary_by_child);
            derived[cell(from, to)] = finite(costs);
            inside[cell(from, to)] = costs;
            budget.check(bytes)?;
        }
        let least = inside[cell(0, length)][start as usize];
        if least == NEVER {
            return Ok(None);
        }

        // The outside pass goes from long spans to short ones.

        outside[cell(0, length)][start as usize] = 0.0;
        for (from, to) in spans(length).rev() {
            let costs = std::mem::take(&mut outside[cell(from, to)]);
            close(costs, &self.unary_by_head);
            for middle in from + 1..to {
                let (left, right) = (cell(from, middle), cell(middle, to));
                for &first in &derived[left] {
                    let before = inside[left][first as usize];
                    let around_right = &mut outside[right];
                    let mut best = NEVER;
                    for &(head, second, cost) in self.binary.of(first) {
                        let above = costs[head as usize] + cost;
                        lower(&mut best, above + inside[right][second as usize]);
                        lower(&mut around_right[second as usize], above + before);
                    }
                    lower(&mut outside[left][first as usize], best);
                }
            }
            outside[cell(from, to)] = costs;
            budget.check(bytes)?;
        }
        Ok(Some(Estimates { least, nonterminals: self.nonterminals, table }))
    }
}

/// The cheapest inside and outside of each nonterminal over each span.
#[derive(Debug)]
pub(crate) struct Estimates {
    /// A lower bound on the cost of any parse.
    pub(crate) least: Cost,
    nonterminals: usize,
    /// The inside costs, and then as many outside costs.
    table: Vec<Cost>,
}

impl Estimates {
    /// A lower bound on the cost of all of a parse but one item. `first` is the nonterminal of the item's
    /// first argument.
    ///
    /// The outside of one argument includes the insides of the others, which are taken off again.
    #[inline]
    pub(crate) fn outside(&self, first: Nonterminal, bounds: &[Position]) -> Cost {
        let (insides, outsides) = self.table.split_at(self.table.len() / 2);
        let ranges = bounds.as_chunks().0.iter().take_while(|&&[_, to]| to > 0);
        let mut whole_parse: Cost = 0.0;
        let mut all_insides = 0.0;
        for (nonterminal, &[from, to]) in (first as usize..).zip(ranges) {
            let index = cell(from.into(), to.into()) * self.nonterminals + nonterminal;
            whole_parse = whole_parse.max(insides[index] + outsides[index]);
            all_insides += insides[index];
        }
        whole_parse - all_insides
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.table[..])
    }
}

fn cell(from: usize, to: usize) -> usize {
    to * (to - 1) / 2 + from
}

/// All spans of a sentence, each after the spans within it.
fn spans(length: usize) -> impl DoubleEndedIterator<Item = (usize, usize)> {
    (1..=length).flat_map(|to| (0..to).rev().map(move |from| (from, to)))
}

#[inline]
fn lower(known: &mut Cost, cost: Cost) {
    *known = if cost < *known { cost } else { *known };
}

fn finite(costs: &[Cost]) -> Vec<Nonterminal> {
    (0..)
        .zip(costs)
        .filter(|&(_, &cost)| cost < NEVER)
        .map(|(nonterminal, _)| nonterminal)
        .collect()
}

/// Follows unary rules until nothing gets cheaper.
fn close(costs: &mut [Cost], rules: &Groups<(Nonterminal, Cost)>) {
    let mut open = finite(costs);
    while let Some(from) = open.pop() {
        for &(to, cost) in rules.of(from) {
            if costs[from as usize] + cost < costs[to as usize] {
                costs[to as usize] = costs[from as usize] + cost;
                open.push(to);
            }
        }
    }
}
