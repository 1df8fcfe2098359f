//! The order of the parses: by a model, by the grammar's weights, by a tagger's scores, or by size.

use std::fmt::Debug;
use std::sync::Arc;

use tulpe_forest::{Derivation, Label, Ranking};
use tulpe_grammar::{Grammar, Selection, TreeRef};

use crate::PackedAnalyses;
use crate::scoring::events::Events;
use crate::unification::automaton::FIRST_COST;

/// A model, as it sees one sentence.
pub trait Scorer: Debug + Send + Sync {
    /// The score of each event.
    fn scores(&self, events: &Events, selection: &Selection) -> Vec<f64>;
}

impl PackedAnalyses {
    /// Gives the parses the probabilities of a model.
    pub fn score_with(&mut self, scorer: Arc<dyn Scorer>) {
        self.scorer = Some(scorer);
    }

    /// The score of each edge, from those of the events and from the grammar's weights.
    pub fn edge_scores(&self, events: &Events, of_events: &[f64]) -> Vec<f64> {
        let mut scores = events.sum_by_edge(of_events);
        for (score, edge) in scores.iter_mut().zip(self.forest.all_edges()) {
            *score += self.log_weight(edge.label);
        }
        self.forest.damp_cycles(&mut scores);
        scores
    }

    /// The score of each edge, if there is a model or the grammar has weights.
    pub(crate) fn scores(&self, grammar: &Grammar) -> Option<Vec<f64>> {
        let Some(scorer) = &self.scorer else {
            let edges = self.forest.all_edges().iter();
            return grammar
                .has_weights()
                .then(|| edges.map(|edge| self.log_weight(edge.label)).collect());
        };
        let events = self.events(grammar);
        Some(self.edge_scores(&events, &scorer.scores(&events, &self.selection)))
    }

    /// The derivations except the first `skipped`, each with its log probability if there are scores.
    pub(crate) fn ordered(
        &self,
        grammar: &Grammar,
        skipped: usize,
    ) -> Box<dyn Iterator<Item = (Option<f64>, Derivation)> + '_> {
        let (ranking, log_total) = match self.scores(grammar) {
            Some(scores) => {
                // Weights are shown as they are, and only a model's scores are made to add up to 1.
                let log_total =
                    if self.scorer.is_some() { self.forest.log_total(&scores) } else { Some(0.0) };
                (
                    Ranking::by_edge(&self.forest, scores.iter().map(|score| -score).collect()),
                    log_total,
                )
            }
            None if self.selection.scores.is_some() => {
                let cost =
                    |label: Label| self.costs.get(label.checked_sub(FIRST_COST)? as usize).copied();
                (Ranking::new(&self.forest, |label| cost(label).unwrap_or(0.0)), Some(0.0))
            }
            None => {
                return Box::new(
                    self.forest.derivations().skip(skipped).map(|edges| (None, edges)),
                );
            }
        };
        let ranking = ranking.take(self.best_only.unwrap_or(usize::MAX)).skip(skipped);
        Box::new(
            ranking.map(move |(cost, edges)| (log_total.map(|total| 0.0 - cost - total), edges)),
        )
    }

    /// The logarithm of the weight that the grammar gives an edge. A set has its weight at its head.
    fn log_weight(&self, label: Label) -> f64 {
        match self.finished_by(label) {
            Some((TreeRef { instance, tree: 0 }, _)) => {
                self.selection.instances[instance as usize].instance.weight.ln()
            }
            _ => 0.0,
        }
    }
}
