//! The best few of infinitely many parses, without the forest of them all.
//!
//! An A* search finds them. Their count is infinite as soon as one of the parses found has a predicate
//! that derives itself.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use rustc_hash::FxHashSet;
use tulpe_forest::{BestFirst, Budget, Cost, Label, Limit};

use super::estimate::{Estimates, Estimator};
use super::guide::Approximation;
use super::normal_form::{NormalForm, VariantId};
use super::parser::{MAX_BOUNDS, Width};
use super::table::Item;
use super::weighted::{WeightedRules, Weights};
use crate::{BinaryRcg, Body, MAX_WORDS, Mark, ParseForest, Parser, Predicate, Token};

/// A grammar's costs, made ready for searching.
#[derive(Debug)]
pub(crate) struct Search {
    costs: Vec<f64>,
    estimator: Estimator,
    /// The predicates that derive themselves over the same ranges.
    looping: FxHashSet<Predicate>,
}

/// The result of a search.
pub(crate) enum Found {
    /// A part of the forest that has the best parses, of which there are infinitely many in all.
    Best(ParseForest),
    /// The whole forest.
    Whole(ParseForest),
    /// The sentence has no parse.
    Nothing,
    /// Only the whole forest can tell how many parses there are.
    Unknown,
}

impl Search {
    /// `None` if no predicate loops: counting then takes the whole forest anyway.
    pub(crate) fn new(rcg: &BinaryRcg, parser: &Parser, costs: Vec<f64>) -> Option<Self> {
        let passing = rcg.rules().iter().filter_map(|rule| match rule.body {
            Body::Unary(shape, only)
                if rcg
                    .pattern(shape)
                    .split(|&mark| mark == Mark::Comma)
                    .all(|argument| argument == [Mark::First]) =>
            {
                Some((rule.head.0, only.0))
            }
            _ => None,
        });
        let graph = DiGraph::<(), ()>::from_edges(passing);
        let cycles = kosaraju_scc(&graph).into_iter().filter(|component| {
            component.len() > 1 || graph.contains_edge(component[0], component[0])
        });
        let looping: FxHashSet<_> =
            cycles.flatten().map(|node| Predicate(node.index() as u32)).collect();
        if looping.is_empty() {
            return None;
        }
        let estimator = Estimator::new(&parser.form, &parser.boullier().approximation, &costs);
        Some(Self { costs, estimator, looping })
    }

    pub(crate) fn run(
        &self,
        parser: &Parser,
        input: &[Token],
        wanted: usize,
        budget: &Budget,
    ) -> Result<Found, Limit> {
        let approximation = &parser.boullier().approximation;
        if input.is_empty() || input.len() > MAX_WORDS {
            return Ok(Found::Unknown);
        }
        let Some(goal) = parser.goal(input) else { return Ok(Found::Unknown) };
        let estimates =
            match self.estimator.estimate(approximation.nonterminal(goal, 0), input, budget) {
                Ok(Some(estimates)) => estimates,
                Ok(None) => return Ok(Found::Nothing),
                Err(_) => return Ok(Found::Unknown),
            };
        match parser.width() {
            Width::Narrow => self.search::<4>(parser, input, goal, &estimates, wanted, budget),
            Width::Medium => self.search::<8>(parser, input, goal, &estimates, wanted, budget),
            Width::Wide => {
                self.search::<MAX_BOUNDS>(parser, input, goal, &estimates, wanted, budget)
            }
        }
    }

    fn search<const N: usize>(
        &self,
        parser: &Parser,
        input: &[Token],
        goal: VariantId,
        estimates: &Estimates,
        wanted: usize,
        budget: &Budget,
    ) -> Result<Found, Limit> {
        let weights = Approximated {
            costs: &self.costs,
            approximation: &parser.boullier().approximation,
            estimates,
        };
        let deduction = WeightedRules { input, weights, partners: &mut parser.partners::<N>() };
        let goal = Item::spanning(goal, 0, input.len());
        let mut search = BestFirst::new(deduction, goal, estimates.least, budget);
        loop {
            let Some((forest, items)) = search.cheapest(wanted)? else { return Ok(Found::Nothing) };
            let parsed = ParseForest::new(forest, &parser.form, items.iter());
            if parsed.forest().nodes().any(|node| self.looping.contains(&parsed.predicate(node).0))
            {
                return Ok(Found::Best(parsed));
            }
            if search.is_exhausted() {
                return Ok(Found::Whole(parsed));
            }
            search.widen()?;
        }
    }
}

/// The costs of the rules, and outside costs from the context-free approximation.
struct Approximated<'a> {
    costs: &'a [f64],
    approximation: &'a Approximation,
    estimates: &'a Estimates,
}

impl Weights for Approximated<'_> {
    #[inline]
    fn cost(&self, label: Label) -> f64 {
        self.costs[label as usize]
    }

    #[inline]
    fn outside<const N: usize>(&self, _: &NormalForm, item: &Item<N>) -> Cost {
        self.estimates.outside(self.approximation.nonterminal(item.variant, 0), &item.bounds)
    }

    fn bytes(&self) -> usize {
        self.estimates.bytes()
    }
}
