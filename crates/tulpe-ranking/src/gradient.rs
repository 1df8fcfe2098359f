//! What one sentence teaches a model.
//!
//! The aim is to raise the summed probability of the sentence's good parses. The gradient of its
//! logarithm is how often a good parse has each feature on average, less how often any parse has it.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use tulpe_grammar::Selection;
use tulpe_parses::{Event, Events, PackedAnalyses};

use crate::key::Key;
use crate::model::Parameter;
use crate::scoring::{Features, SUPERTAGGER};
use crate::{Agreement, Model, Tagged};

/// The sizes of AdaGrad's steps.
const SUPERTAGGER_RATE: f32 = 0.25;
const EVENT_RATE: f32 = 0.12;

/// A smaller part of a gradient is dropped, which keeps the model small.
const NEGLIGIBLE: f64 = 0.02;

/// Sums depend on the order of a forest's edges in their last bits, and that order on what a thread has
/// parsed before. Rounding to whole parts of this number makes the model the same in every run.
const PRECISION: f64 = 4099.0;

type LabelGradient = (u32, f32);

/// The way in which one sentence moves the weights.
#[derive(Debug, Default)]
pub struct Gradient {
    /// For each token, the features of its context, and the gradient of some labels.
    tokens: Vec<(Vec<Key>, Vec<LabelGradient>)>,
    events: Vec<(Key, f32)>,
    /// How much less merit the good parses have than one that agrees in all, with no guess.
    pub shortfall: i32,
}

/// The events of a forest, each with how often a parse has it on average.
struct Expectation<'a> {
    events: &'a Events,
    uses: Vec<f64>,
}

impl Gradient {
    /// The gradient if the good parses are those that agree best with a treebank.
    pub fn of_agreement(
        model: &Model,
        tagged: &Tagged,
        analyses: &PackedAnalyses,
        agreement: &Agreement,
    ) -> Option<Self> {
        let (grammar, forest, selection) =
            (&*tagged.grammar, analyses.forest(), analyses.selection());
        let events = &analyses.events(grammar);
        let mut scores =
            analyses.edge_scores(events, &Features::new(tagged).scores(model, events, selection));
        let all =
            Expectation { events, uses: events.sum_by_event(&forest.expected_uses(&scores)?) };
        let merits: Vec<_> =
            events.iter().map(|&event| agreement.merit(event, selection, tagged)).collect();
        let merit = forest.keep_best(&events.sum_by_edge(&merits), &mut scores);
        let good =
            Expectation { events, uses: events.sum_by_event(&forest.expected_uses(&scores)?) };
        let is_right =
            |token, set: u32| agreement.allows(token, tagged.inventory.sets[set as usize].category);
        let shortfall = agreement.most() - merit;
        Some(Self { shortfall, ..Self::new(tagged, selection, &good, &all, &is_right) })
    }

    /// The gradient if the good parses are some of `analyses`.
    pub fn of_choice(
        model: &Model,
        tagged: &Tagged,
        analyses: &PackedAnalyses,
        chosen: &PackedAnalyses,
    ) -> Option<Self> {
        let features = Features::new(tagged);
        let events = [chosen, analyses].map(|analyses| analyses.events(&tagged.grammar));
        let expectation = |analyses: &PackedAnalyses, events| {
            let scores =
                analyses.edge_scores(events, &features.scores(model, events, analyses.selection()));
            Some(Expectation {
                events,
                uses: events.sum_by_event(&analyses.forest().expected_uses(&scores)?),
            })
        };
        let (good, all) = (expectation(chosen, &events[0])?, expectation(analyses, &events[1])?);
        Some(Self::new(tagged, analyses.selection(), &good, &all, &|_, _| true))
    }

    fn new(
        tagged: &Tagged,
        selection: &Selection,
        good: &Expectation<'_>,
        all: &Expectation<'_>,
        is_right: &dyn Fn(usize, u32) -> bool,
    ) -> Self {
        let mut taken = vec![Vec::new(); tagged.tokens.len()];
        for (event, &uses) in good.events.iter().zip(&good.uses) {
            if let Event::Tree { tree, .. } = event
                && let selected = &selection.instances[tree.instance as usize]
                && let (0, Some(token)) = (tree.tree, selected.class)
            {
                taken[token as usize].push((selected.instance.key.set, uses));
            }
        }
        let tokens = taken.iter().enumerate().map(|(token, taken)| {
            (
                tagged.tokens[token].context.clone(),
                of_token(tagged, token, taken, &|set| is_right(token, set)),
            )
        });
        let events = of_events(&Features::new(tagged), selection, good, all);
        Self { tokens: tokens.collect(), events, shortfall: 0 }
    }

    /// Its part for each feature of events, with a function that adds to that feature's weight. This is
    /// for comparing it with the slope of the probability.
    pub fn parts(&self) -> impl Iterator<Item = (f32, impl Fn(&mut Model, f32))> {
        self.events.iter().map(|&(key, part)| {
            (part, move |model: &mut Model, amount: f32| {
                model.events.entry(key).or_default().weight += amount
            })
        })
    }

    /// Moves the weights of a model.
    pub fn apply(&self, model: &mut Model) {
        for (context, labels) in self.tokens.iter().filter(|(_, labels)| !labels.is_empty()) {
            for &key in context {
                let row = model.contexts.entry(key).or_default();
                for &(label, gradient) in
                    labels.iter().filter(|&&(label, _)| (label as usize) < model.labels.len())
                {
                    let index = row
                        .binary_search_by_key(&label, |&(label, _)| label)
                        .unwrap_or_else(|index| {
                            row.insert(index, (label, Parameter::default()));
                            index
                        });
                    row[index].1.update(gradient, SUPERTAGGER_RATE);
                }
            }
        }
        for &(key, gradient) in &self.events {
            model.events.entry(key).or_default().update(gradient, EVENT_RATE);
        }
    }
}

fn of_events(
    features: &Features,
    selection: &Selection,
    good: &Expectation<'_>,
    all: &Expectation<'_>,
) -> Vec<(Key, f32)> {
    let mut differences = FxHashMap::<Event, f64>::default();
    for (expectation, sign) in [(good, 1.0), (all, -1.0)] {
        for (&event, uses) in
            expectation.events.iter().zip(&expectation.uses).filter(|&(_, &uses)| uses > 1e-7)
        {
            *differences.entry(event).or_default() += sign * uses;
        }
    }
    let mut sums = BTreeMap::new();
    let mut keys = Vec::new();
    for (event, difference) in
        differences.into_iter().filter(|(_, difference)| difference.abs() > NEGLIGIBLE / 100.0)
    {
        *sums.entry(SUPERTAGGER).or_default() +=
            difference * features.of_event(event, selection, &mut keys);
        for &key in &keys {
            *sums.entry(key).or_default() += difference;
        }
    }
    rounded(sums)
}

/// The gradient of each label for one token, which the good parses give the `taken` sets.
///
/// Where they give it no set, as to a coanchor, it only learns that the right sets are likelier.
fn of_token(
    tagged: &Tagged,
    token: usize,
    taken: &[(u32, f64)],
    is_right: &dyn Fn(u32) -> bool,
) -> Vec<(u32, f32)> {
    let token = &tagged.tokens[token];
    let probabilities: Vec<_> =
        token.log_probs.iter().map(|&log_prob| f64::from(log_prob.exp())).collect();
    let mut differences: Vec<_> = probabilities.iter().map(|probability| -probability).collect();
    let mut rest = 1.0;
    for &(set, uses) in taken.iter().filter(|&&(set, _)| {
        token.log_probs.get(set as usize).is_some_and(|log_prob| log_prob.is_finite())
    }) {
        differences[set as usize] += uses;
        rest -= uses;
    }
    if rest > NEGLIGIBLE {
        let right = || (0..).zip(&probabilities).filter(|&(set, _)| is_right(set));
        let total: f64 = right().map(|(_, probability)| probability).sum();
        if total == 0.0 {
            return Vec::new();
        }
        for (set, probability) in right() {
            differences[set as usize] += rest * probability / total;
        }
    }
    let inventory = &*tagged.inventory;
    let mut sums = BTreeMap::new();
    for (set, difference) in differences
        .into_iter()
        .enumerate()
        .filter(|(_, difference)| difference.abs() > NEGLIGIBLE / 100.0)
    {
        for label in
            inventory.sets[set].labels.into_iter().chain([token.sources[set].label(inventory)])
        {
            *sums.entry(label).or_default() += difference;
        }
    }
    rounded(sums)
}

fn rounded<K>(sums: BTreeMap<K, f64>) -> Vec<(K, f32)> {
    let sums = sums.into_iter().map(|(key, sum)| (key, (sum * PRECISION).round() / PRECISION));
    sums.filter(|(_, sum)| sum.abs() > NEGLIGIBLE).map(|(key, sum)| (key, sum as f32)).collect()
}
