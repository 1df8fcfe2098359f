//! Probabilities of derivations, where each has the weight `exp` of the sum of its edges' scores.
//!
//! Each list here has a number for each of [`Forest::all_edges`]. A score of minus infinity rules an
//! edge out.

use crate::forest::Component;
use crate::{Edge, Forest, Node};

/// Sums over a cycle are repeated until they change by less than `PRECISION`, but only so often.
const MAX_ROUNDS: usize = 2000;
const PRECISION: f64 = 1e-12;

impl Forest {
    /// The logarithm of the summed weights of all derivations. Gives `None` if there is none, or if
    /// the sum over a cycle does not converge.
    pub fn log_total(&self, scores: &[f64]) -> Option<f64> {
        Some(self.inside(scores)?[self.root.index()]).filter(|total| total.is_finite())
    }

    /// How often a derivation uses each edge on average, if they are drawn by their weights.
    pub fn expected_uses(&self, scores: &[f64]) -> Option<Vec<f64>> {
        let inside = self.inside(scores).filter(|inside| inside[self.root.index()].is_finite())?;
        let mut uses = vec![0.0; self.edges.len()];
        // The expected uses of each node that have not been handed to its edges yet.
        let mut pending = vec![0.0; inside.len()];
        pending[self.root.index()] = 1.0;
        for component in Vec::from_iter(self.components()).into_iter().rev() {
            for _ in 0..MAX_ROUNDS {
                for node in component.nodes() {
                    let mass = std::mem::take(&mut pending[node.index()]);
                    if mass == 0.0 {
                        continue;
                    }
                    for index in self.edge_range(node) {
                        let edge = &self.edges[index];
                        let share = (with_children(scores[index], edge, &inside)
                            - inside[node.index()])
                        .exp();
                        uses[index] += mass * share;
                        for child in edge.children() {
                            pending[child.index()] += mass * share;
                        }
                    }
                }
                if component.nodes().all(|node| pending[node.index()] < PRECISION) {
                    break;
                }
            }
        }
        Some(uses)
    }

    /// Rules out each edge that is in no derivation with the highest sum of `merits`, and returns
    /// that sum. No
    /// edge on a cycle may have a merit above 0.
    pub fn keep_best(&self, merits: &[i32], scores: &mut [f64]) -> i32 {
        let merit = |index: usize, best: &[f64]| {
            with_children(merits[index].into(), &self.edges[index], best)
        };
        let mut best = vec![f64::NEG_INFINITY; self.nodes().len()];
        for component in self.components() {
            settle(&component, &mut best, |node, best| {
                self.edge_range(node)
                    .map(|index| merit(index, best))
                    .fold(f64::NEG_INFINITY, f64::max)
            });
        }
        for node in self.nodes() {
            for index in
                self.edge_range(node).filter(|&index| merit(index, &best) < best[node.index()])
            {
                scores[index] = f64::NEG_INFINITY;
            }
        }
        best[self.root.index()] as i32
    }

    /// Lowers the scores of the edges that lie on a cycle, so that going round it never pays and the
    /// weights of all derivations have a finite sum.
    pub fn damp_cycles(&self, scores: &mut [f64]) {
        let mut inside = vec![f64::NEG_INFINITY; self.nodes().len()];
        for component in self.components().take_while(|_| self.is_cyclic()) {
            for node in component.nodes().filter(|_| component.is_cyclic) {
                let ceiling = -(4.0 * self.edges(node).len() as f64).ln();
                for index in self.edge_range(node) {
                    let children = self.edges[index].children();
                    let outside = children.iter().filter(|&&child| !component.has(child));
                    if outside.clone().count() < children.len() {
                        let brought: f64 = outside.map(|child| inside[child.index()]).sum();
                        scores[index] = scores[index].min(ceiling - brought);
                    }
                }
            }
            settle(&component, &mut inside, |node, inside| {
                self.sum_over_edges(node, scores, inside)
            });
        }
    }

    /// For each node, the logarithm of the summed weights of its derivations.
    fn inside(&self, scores: &[f64]) -> Option<Vec<f64>> {
        let mut inside = vec![f64::NEG_INFINITY; self.nodes().len()];
        let sum = |node, inside: &[f64]| self.sum_over_edges(node, scores, inside);
        self.components().all(|component| settle(&component, &mut inside, sum)).then_some(inside)
    }

    fn sum_over_edges(&self, node: Node, scores: &[f64], inside: &[f64]) -> f64 {
        let terms = self
            .edge_range(node)
            .map(|index| with_children(scores[index], &self.edges[index], inside));
        let largest = terms.clone().fold(f64::NEG_INFINITY, f64::max);
        if largest.is_infinite() || self.edges(node).len() == 1 {
            return largest;
        }
        largest + terms.map(|term| (term - largest).exp()).sum::<f64>().ln()
    }
}

fn with_children(own: f64, edge: &Edge, of_nodes: &[f64]) -> f64 {
    edge.children().iter().fold(own, |sum, child| sum + of_nodes[child.index()])
}

/// Computes the values of a component's nodes until they stop growing, and says whether they did.
fn settle(component: &Component, values: &mut [f64], value: impl Fn(Node, &[f64]) -> f64) -> bool {
    for _ in 0..MAX_ROUNDS {
        let mut has_grown = false;
        for node in component.nodes() {
            let new = value(node, values);
            has_grown |= new > values[node.index()] + PRECISION;
            values[node.index()] = new;
        }
        if !has_grown || !component.is_cyclic {
            return true;
        }
    }
    false
}
