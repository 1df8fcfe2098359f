//! Repairs that put another form of a lemma in a word's place.

use std::collections::HashMap;

use super::probe::{Probe, Unifying};
use super::wording::{MAX_LISTED, add_repaired};
use super::{Repair, cost};
use crate::Finding;

/// A sentence that parses, and differs in one token.
struct Variant {
    token: usize,
    tokens: Vec<String>,
    oddness: f64,
    /// The sets of its best parse.
    sets: Vec<u32>,
}

impl Probe<'_> {
    pub(super) fn other_forms(&mut self) -> Vec<Repair> {
        let grammar = self.grammar.clone();
        let tokens = &self.sentence.tokens;
        let changes = tokens.iter().enumerate().flat_map(|(token, word)| {
            grammar.other_forms(word).into_iter().map(move |form| (token, form))
        });
        let mut variants =
            self.try_each(changes, |probe, (token, form)| probe.variant(token, form));
        variants.sort_by(|a, b| a.oddness.total_cmp(&b.oddness));

        // Of one token's forms, only the least odd are worth showing.
        let mut least = HashMap::new();
        variants.retain(|variant| {
            *least.entry(variant.token).or_insert(variant.oddness) == variant.oddness
        });

        let mut repairs = Vec::<Repair>::new();
        for variant in variants.iter().take(MAX_LISTED) {
            let (cost, finding) = match self.cause(variant) {
                Some(finding) => (cost::FORM, finding),
                None => (cost::FORM_OF_OTHER_TREES, self.without_cause(variant)),
            };
            let known = repairs.iter().position(|known| known.finding.message == finding.message);
            let index = known.unwrap_or(repairs.len());
            if known.is_none() {
                repairs.push(Repair { cost: cost + variant.oddness, finding });
            }
            let finding = &mut repairs[index].finding;
            add_repaired(finding, &variant.tokens);
            if let Err(rank) = finding.words.binary_search(&(variant.token + 1)) {
                finding.words.insert(rank, variant.token + 1);
            }
        }
        repairs
    }

    /// Parses with a form in a token's place, but only as a form of that token's lemmas.
    fn variant(&mut self, token: usize, form: &str) -> Option<Variant> {
        let mut tokens = self.sentence.tokens.clone();
        let old = std::mem::replace(&mut tokens[token], form.to_owned());
        let old = self.grammar.symbols().get(&old)?;
        let mut selection = self.selection_of(&tokens)?;
        let class = selection.tokens.as_ref()?[token].class;
        selection.instances.retain(|selected| {
            selected.class != Some(class) || selected.instance.has_lemma_of(old, &self.grammar)
        });
        self.with_best_parse(selection, |parse| Variant {
            token,
            tokens,
            oddness: parse.oddness,
            sets: parse.sets(),
        })
    }

    /// Why the sentence itself does not parse with the trees of a variant.
    fn cause(&mut self, variant: &Variant) -> Option<Finding> {
        let whole = self.selection()?;
        let only_used = |mut selection: tulpe_grammar::Selection| {
            selection
                .instances
                .retain(|selected| variant.sets.contains(&selected.instance.key.set));
            selection
        };
        let selection = only_used(whole.clone());
        if let Some(repair) = self.fewest_clashes(&selection, 1).into_iter().next() {
            return Some(repair.finding);
        }
        let lenient = only_used(self.with_pardoned(whole.clone(), [variant.token])?);
        let analyses = self.parse(lenient, Unifying::Afresh)?;
        let pardoned = analyses.near_misses(&self.grammar).next()?.pardoned();
        self.dropped_tree(&whole, pardoned.first()?)
    }

    fn without_cause(&self, Variant { token, tokens, .. }: &Variant) -> Finding {
        let word = &self.sentence.tokens[*token];
        let message = format!("\"{word}\" does not fit here, but \"{}\" does", tokens[*token]);
        let mut finding = Finding::new("other-form", message, vec![token + 1], Vec::new());
        self.add_lexicon_line(&mut finding, word);
        finding
    }
}
