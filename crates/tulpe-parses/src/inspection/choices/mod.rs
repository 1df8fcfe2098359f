//! What tells the parses of a sentence apart, worked out on the packed forest.

mod fact;
mod tracer;
mod trail;
mod wordless;

use tulpe_forest::{Budget, Count, Forest, Label, Limit};
use tulpe_grammar::Grammar;

pub use self::fact::{Fact, Place};
use self::tracer::{Picking, Tracer};
use crate::PackedAnalyses;

/// If trees without a word can repeat for ever, their numbers are offered up to so many over the fewest.
const MAX_FURTHER_WORDLESS: u32 = 12;

/// A fact that holds of some parses of a sentence.
#[derive(Clone, Debug, PartialEq)]
pub struct Choice {
    /// The fact.
    pub fact: Fact,
    /// How many parses have it.
    pub count: Count,
    /// Their share of the probability, if a model or weights give the parses any.
    pub probability: Option<f64>,
}

impl PackedAnalyses {
    /// Facts that hold of some parses and not of others. There are some unless there is just one parse.
    ///
    /// The words' trees and heads come first. Where all parses agree in those, the number of trees
    /// without a word is next, and the entries and the exact places are last.
    pub fn choices(&self, grammar: &Grammar, budget: &Budget) -> Result<Vec<Choice>, Limit> {
        let mut choices = self.traced_choices(grammar, Picking::TreesAndHeads, budget)?;
        if choices.is_empty() {
            choices = self.wordless_choices(grammar, budget)?;
        }
        if choices.is_empty() {
            choices = self.traced_choices(grammar, Picking::EntriesAndPlaces, budget)?;
        }
        choices.sort_by(|a, b| (a.fact.word(), &a.fact).cmp(&(b.fact.word(), &b.fact)));
        Ok(choices)
    }

    fn traced_choices(
        &self,
        grammar: &Grammar,
        picking: Picking<'_>,
        budget: &Budget,
    ) -> Result<Vec<Choice>, Limit> {
        let mut tracer = Tracer::new(self, grammar, picking);
        let Some(runs) = tracer.run(&self.forest, budget)? else { return Ok(Vec::new()) };
        let Tracer { facts, events, .. } = tracer;
        let picked = |label: Label| events[label as usize].0.as_slice();
        let mut counts = vec![Count::from(0); facts.len()];
        if runs.is_cyclic() {
            for &fact in runs.all_edges().iter().flat_map(|edge| picked(edge.label)) {
                counts[fact] = Count::INFINITE;
            }
        } else {
            counts = runs.counts_with(facts.len(), picked);
        }
        let split = self.with_forest(runs.relabelled(|label| events[label as usize].1));
        let uses = split.scores(grammar).and_then(|scores| runs.expected_uses(&scores));
        let mut weights = vec![0.0; facts.len()];
        for (edge, uses) in runs.all_edges().iter().zip(uses.iter().flatten()) {
            for &fact in picked(edge.label) {
                weights[fact] += uses;
            }
        }
        // The runs that pick nothing are one for each parse.
        let (all, all_weight) = (counts[0].clone(), weights[0]);
        let choice = |((fact, count), weight): ((Option<Fact>, Count), f64)| {
            let probability = uses.as_ref().map(|_| weight / all_weight);
            (!count.is_zero()).then_some(Choice { fact: fact?, count, probability })
        };
        let held: Vec<_> = facts.into_iter().zip(counts).zip(weights).filter_map(choice).collect();
        let tells_apart = |choice: &&Choice| match all.is_infinite() {
            true => held.iter().any(|other| other.fact.rivals(&choice.fact)),
            false => choice.count != all,
        };
        Ok(held.iter().filter(tells_apart).cloned().collect())
    }

    fn wordless_choices(&self, grammar: &Grammar, budget: &Budget) -> Result<Vec<Choice>, Limit> {
        let [fewest, most] = self.wordless_range(&self.forest, MAX_FURTHER_WORDLESS);
        let log_total = |analyses: &Self| analyses.forest.log_total(&analyses.scores(grammar)?);
        let mut choices = Vec::new();
        for wordless_trees in (fewest..=most).filter(|_| fewest < most) {
            let fact = Fact::WordlessCount { wordless_trees };
            if let Some(part) = self.narrowed(grammar, std::slice::from_ref(&fact), budget)? {
                let totals = log_total(&part).zip(log_total(self));
                let probability = totals.map(|(part, all)| (part - all).exp());
                choices.push(Choice { fact, count: part.forest.count(), probability });
            }
        }
        Ok(choices)
    }

    /// The same analyses with just the parse at this index, if there is one.
    pub fn only(&self, grammar: &Grammar, parse: usize) -> Option<Self> {
        let (_, edges) = self.ordered(grammar, parse).next()?;
        Some(self.with_only(&edges))
    }

    /// All facts that hold of [one parse](Self::only). No other parse has them all.
    pub fn facts(&self, grammar: &Grammar, budget: &Budget) -> Result<Vec<Fact>, Limit> {
        let [wordless_trees, _] = self.wordless_range(&self.forest, 0);
        let mut facts = vec![Fact::WordlessCount { wordless_trees }];
        for picking in [Picking::TreesAndHeads, Picking::EntriesAndPlaces] {
            let mut tracer = Tracer::new(self, grammar, picking);
            tracer.run(&self.forest, budget)?;
            facts.extend(tracer.facts.into_iter().flatten());
        }
        Ok(facts)
    }

    /// Whether some parse has a fact.
    pub fn has(&self, grammar: &Grammar, fact: &Fact, budget: &Budget) -> Result<bool, Limit> {
        Ok(self.with_fact(&self.forest, grammar, fact, budget)?.is_some())
    }

    /// The parses of which all of `facts` hold, if there are any.
    pub fn narrowed(
        &self,
        grammar: &Grammar,
        facts: &[Fact],
        budget: &Budget,
    ) -> Result<Option<Self>, Limit> {
        let mut forest = self.forest.clone();
        for fact in facts {
            match self.with_fact(&forest, grammar, fact, budget)? {
                Some(fewer) => forest = fewer,
                None => return Ok(None),
            }
        }
        Ok(Some(self.with_forest(forest)))
    }

    fn with_fact(
        &self,
        forest: &Forest,
        grammar: &Grammar,
        fact: &Fact,
        budget: &Budget,
    ) -> Result<Option<Forest>, Limit> {
        match *fact {
            Fact::WordlessCount { wordless_trees } => {
                self.with_wordless(forest, wordless_trees, budget)
            }
            _ => Tracer::new(self, grammar, Picking::Only(fact)).run(forest, budget),
        }
    }
}
