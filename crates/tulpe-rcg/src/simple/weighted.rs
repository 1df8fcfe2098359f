//! Bottom-up parsing as a deduction for the A* search, with a bound on the cost of each edge.

use tulpe_forest::{Agenda, Chart, Cost, Deduction, Edge, Label, Node};

use super::normal_form::{NormalForm, Production, Source};
use super::partners::{self, Completer, ProductionId};
use super::table::Item;
use crate::Token;

/// What parses cost.
pub(super) trait Weights {
    /// The cost of an edge.
    fn cost(&self, label: Label) -> f64;

    /// As in [`Deduction::charge`].
    #[inline]
    fn charge(&self, label: Label) -> Cost {
        self.cost(label) as Cost
    }

    /// As in [`Deduction::least_cost`].
    fn least_cost(&self) -> f64 {
        0.0
    }

    /// A lower bound on the charges of all of a parse but one item.
    fn outside<const N: usize>(&self, form: &NormalForm, item: &Item<N>) -> Cost;

    /// The memory held.
    fn bytes(&self) -> usize;
}

pub(super) struct WeightedRules<'a, C, W, const N: usize> {
    pub(super) input: &'a [Token],
    pub(super) weights: W,
    pub(super) partners: &'a mut C,
}

#[derive(Clone, Copy)]
pub(super) enum Step {
    /// A production without calls, and where it starts.
    Leaf(ProductionId, u32),
    /// An edge whose label is its production.
    Inner(Edge),
}

impl<C: Completer<N>, W: Weights, const N: usize> Deduction for WeightedRules<'_, C, W, N> {
    type Item = Item<N>;
    type Step = Step;

    fn offer_leaves(&mut self, agenda: &mut Agenda<Step>) {
        let form = self.partners.form();
        for (production, start) in self.partners.leaves(self.input) {
            let (item, edge) = partners::leaf::<N>(form, production, start);
            let bound = self.charge(edge.label) + self.weights.outside(form, &item);
            agenda.offer(bound, Step::Leaf(production, start as u32));
        }
    }

    fn offer_parents(
        &mut self,
        node: Node,
        chart: &Chart<Item<N>>,
        agenda: &mut Agenda<Step>,
    ) -> usize {
        self.partners.complete(*chart.item(node), node, |form, production, head, mut edge| {
            let mut bound = self.weights.outside(form, &head);
            bound += self.weights.charge(edge.label);
            for &child in edge.children() {
                bound += chart.inside(child);
            }
            edge.label = production;
            agenda.offer(bound, Step::Inner(edge));
        })
    }

    fn edge(&self, step: Step, chart: &Chart<Item<N>>) -> (Item<N>, Edge) {
        let form = self.partners.form();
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

    fn cost(&self, label: Label) -> f64 {
        self.weights.cost(label)
    }

    fn charge(&self, label: Label) -> Cost {
        self.weights.charge(label)
    }

    fn least_cost(&self) -> f64 {
        self.weights.least_cost()
    }

    fn bytes(&self) -> usize {
        self.weights.bytes() + self.partners.bytes()
    }
}
