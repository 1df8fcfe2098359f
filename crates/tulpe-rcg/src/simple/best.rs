//! The best few of infinitely many parses, without the forest of them all.
//!
//! An A* search finds them. Their count is infinite as soon as one of the parses found has a predicate
//! that derives itself.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use rustc_hash::FxHashSet;
use tulpe_forest::{Agenda, BestFirst, Budget, Chart, Cost, Deduction, Edge, Label, Limit, Node};

use super::estimate::{Estimates, Estimator};
use super::normal_form::{Production, Source, VariantId};
use super::parser::{MAX_BOUNDS, Width};
use super::partners::{self, Partners, ProductionId};
use super::table::Item;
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
        budget: Budget,
    ) -> Result<Found, Limit> {
        let deduction = WeightedRules {
            parser,
            input,
            costs: &self.costs,
            estimates,
            partners: Partners::<N>::new(parser.uses(), &parser.form),
        };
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

/// Bottom-up parsing, with a bound on the cost of each edge.
struct WeightedRules<'a, const N: usize> {
    parser: &'a Parser,
    input: &'a [Token],
    costs: &'a [f64],
    estimates: &'a Estimates,
    partners: Partners<'a, N>,
}

#[derive(Clone, Copy)]
enum Step {
    /// A production without calls, and where it starts.
    Leaf(ProductionId, u32),
    /// An edge whose label is its production.
    Inner(Edge),
}

impl<const N: usize> Deduction for WeightedRules<'_, N> {
    type Item = Item<N>;
    type Step = Step;

    fn offer_leaves(&mut self, agenda: &mut Agenda<Step>) {
        let approximation = &self.parser.boullier().approximation;
        for (production, start) in self.parser.uses().leaves(self.input) {
            let (item, edge) = partners::leaf::<N>(&self.parser.form, production, start);
            let outside =
                self.estimates.outside(approximation.nonterminal(item.variant, 0), &item.bounds);
            agenda.offer(
                self.cost(edge.label) as Cost + outside,
                Step::Leaf(production, start as u32),
            );
        }
    }

    fn offer_parents(
        &mut self,
        node: Node,
        chart: &Chart<Item<N>>,
        agenda: &mut Agenda<Step>,
    ) -> usize {
        let approximation = &self.parser.boullier().approximation;
        self.partners.complete(*chart.item(node), node, |production, head, mut edge| {
            let mut bound =
                self.estimates.outside(approximation.nonterminal(head.variant, 0), &head.bounds);
            bound += self.costs[edge.label as usize] as Cost;
            for &child in edge.children() {
                bound += chart.inside(child);
            }
            edge.label = production;
            agenda.offer(bound, Step::Inner(edge));
        })
    }

    fn edge(&self, step: Step, chart: &Chart<Item<N>>) -> (Item<N>, Edge) {
        let form = &self.parser.form;
        let mut edge = match step {
            Step::Leaf(production, start) => {
                return partners::leaf(form, production, start as usize);
            }
            Step::Inner(edge) => edge,
        };
        let Production { head, rule, source } = form.productions[edge.label as usize];
        edge.label = rule;
        let bounds = match (source, edge.children()) {
            (Source::Unary(layout, _), &[first]) | (Source::Binary(layout, _), &[first, _]) => {
                let last = edge.children()[edge.children().len() - 1];
                form.layouts[layout as usize]
                    .combine([&chart.item(first).bounds, &chart.item(last).bounds])
            }
            _ => None,
        };
        // The children fitted together when the step was offered.
        (Item { variant: head, bounds: bounds.unwrap_or([0; N]) }, edge)
    }

    fn cost(&self, rule: Label) -> f64 {
        self.costs[rule as usize]
    }

    fn bytes(&self) -> usize {
        self.estimates.bytes() + self.partners.bytes()
    }
}
