//! The best few of infinitely many parses, without the forest of them all.
//!
//! The parser runs under a guide that keeps all parses up to some cost. If the forest has enough
//! that are no dearer, they are the best; if not, the bound is raised.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use rustc_hash::FxHashSet;
use tulpe_forest::{Budget, Limit, Ranking};

use super::boullier::Fallback;
use super::estimate::Estimator;
use crate::{BinaryRcg, Body, MAX_WORDS, Mark, ParseForest, Parser, Predicate, Token};

/// How far above the least possible cost the first bound is, and how much each later one adds.
const STEP: f64 = 1.5;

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
        budget: Budget,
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
        let mut bound = estimates.least + STEP;
        loop {
            let (guide, is_whole) = estimates.guide(approximation, bound);
            let mut raised = bound + STEP.max((bound - estimates.least) / 4.0);
            match parser.fill_table(input, Some((&guide, Fallback::None)), budget)? {
                None if is_whole => return Ok(Found::Nothing),
                None => {}
                Some(parsed) => {
                    let is_endless = parsed
                        .forest()
                        .nodes()
                        .any(|node| self.looping.contains(&parsed.predicate(node).0));
                    let last = Ranking::new(parsed.forest(), |rule| self.costs[rule as usize])
                        .nth(wanted.saturating_sub(1));
                    match last.filter(|_| is_endless) {
                        Some((cost, _)) if cost <= bound || is_whole => {
                            return Ok(Found::Best(parsed));
                        }
                        Some((cost, _)) => raised = raised.min(cost),
                        None if is_whole => return Ok(Found::Unknown),
                        None => {}
                    }
                }
            }
            bound = raised;
        }
    }
}
