//! How likely each word of a sentence is to take each tree.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashSet;
use tulpe_features::Symbol;
use tulpe_grammar::{Grammar, LikeWords, Selected, Selector, Shape};

use crate::key::{self, Key};
use crate::words::{Word, Words};
use crate::{Inventory, Model};

/// Before anything is learnt, this is what it costs a known word to take a tree of its other cases,
/// or one that the lexicon does not give it at all.
const COST_OF_OTHER_CASE: f32 = 3.5;
const COST_OF_GUESS: f32 = 6.0;
/// What it costs a word to take one of its trees without the features that the lexicon gives it.
const COST_OF_RELAXING: f32 = 5.0;

/// How a word comes by a set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Provenance {
    /// It cannot.
    None,
    /// This form of the lexicon is the word.
    Own(Symbol),
    /// This form is the word in another case.
    OtherCase(Symbol),
    Guess,
}

impl Provenance {
    /// The index of its label.
    pub(crate) fn label(self, inventory: &Inventory) -> u32 {
        match self {
            Self::Own(_) => inventory.sources[0],
            Self::OtherCase(_) => inventory.sources[1],
            Self::Guess | Self::None => inventory.sources[2],
        }
    }
}

/// What the supertagger says of one token. The two lists have an item for each of the grammar's sets.
#[derive(Debug)]
pub(crate) struct Token {
    pub(crate) sources: Vec<Provenance>,
    pub(crate) log_probs: Vec<f32>,
    pub(crate) context: Vec<Key>,
    /// Whether the lexicon has the word, in any case.
    pub(crate) is_known: bool,
    /// The categories that the lexicon gives it.
    pub(crate) categories: Vec<Option<Symbol>>,
    /// The category that its trees are likeliest to give it.
    pub(crate) category: Option<Symbol>,
}

/// What the supertagger says of a sentence.
#[derive(Debug)]
pub struct Tagged {
    pub(crate) grammar: Arc<Grammar>,
    pub(crate) inventory: Arc<Inventory>,
    pub(crate) tokens: Vec<Token>,
    pub(crate) words: Arc<Words>,
    pub(crate) typed: Arc<[String]>,
    /// Each word as the grammar's terminals and coanchors would have it.
    pub(crate) spellings: Vec<String>,
    pub(crate) present: FxHashSet<Symbol>,
}

impl Tagged {
    /// Says of each instance of a token how likely it is.
    pub fn weigh(&self, instances: &mut [Selected]) {
        for selected in instances {
            let Some(token) = selected.class else { continue };
            let (token, set) = (&self.tokens[token as usize], selected.instance.key.set as usize);
            let is_relaxed =
                selected.instance.is_guessed() && token.sources[set] != Provenance::Guess;
            let log_prob = token.log_probs[set] - if is_relaxed { COST_OF_RELAXING } else { 0.0 };
            selected.log_prob = if log_prob.is_finite() { log_prob.into() } else { 0.0 };
        }
    }

    /// The category of a set's anchor.
    pub fn category(&self, set: u32) -> Option<Symbol> {
        self.inventory.sets[set as usize].category
    }
}

/// The supertagger for one grammar.
#[derive(Debug)]
pub struct Supertagger {
    grammar: Arc<Grammar>,
    inventory: Arc<Inventory>,
    like_words: LikeWords,
}

impl Supertagger {
    /// Every later call has to pass a model with the labels of this one.
    pub fn new(grammar: &Arc<Grammar>, model: &Model) -> Self {
        Self {
            grammar: Arc::clone(grammar),
            inventory: Arc::new(Inventory::new(grammar, model)),
            like_words: LikeWords::new(grammar),
        }
    }

    /// Judges the words at their positions.
    pub fn tag(
        &mut self,
        model: &Model,
        selector: &mut Selector,
        words: &[(&str, Range<usize>)],
    ) -> Tagged {
        let cases: Vec<_> =
            words.iter().map(|(word, _)| known_cases(&self.grammar, word)).collect();
        let spellings: Vec<_> = words
            .iter()
            .zip(&cases)
            .map(|((word, _), cases)| cases.first().map_or(*word, String::as_str).to_owned())
            .collect();
        let present = spellings.iter().filter_map(|word| self.grammar.form_of(word)).collect();
        let mut sources = Vec::new();
        let mut seen = Vec::new();
        for ((word, positions), cases) in words.iter().zip(&cases) {
            let of_word = self.sources(word, positions.start == 0, cases, selector, &present);
            seen.push(Word::new(word, self.key_of(&self.categories(&of_word))));
            sources.push(of_word);
        }
        let mut seen =
            Words::new(seen, words.iter().map(|(_, positions)| positions.clone()).collect());
        let mut tokens = Vec::new();
        for (index, sources) in sources.into_iter().enumerate() {
            tokens.push(self.token(model, words[index].0, sources, seen.context(index)));
        }
        for (word, token) in seen.tokens.iter_mut().zip(&tokens) {
            word.category = token
                .category
                .map_or(1, |category| key::of_text(&self.grammar.symbols()[category]));
        }
        let typed = words.iter().map(|(word, _)| (*word).to_owned()).collect();
        let (grammar, inventory) = (Arc::clone(&self.grammar), Arc::clone(&self.inventory));
        Tagged { grammar, inventory, tokens, words: Arc::new(seen), typed, spellings, present }
    }

    fn sources(
        &self,
        word: &str,
        is_first: bool,
        cases: &[String],
        selector: &mut Selector,
        present: &FxHashSet<Symbol>,
    ) -> Vec<Provenance> {
        let grammar = &*self.grammar;
        let known_sets = self.inventory.sets[..grammar.sets().len()].iter();
        let mut sources: Vec<_> = known_sets
            .map(|set| if set.is_guessable { Provenance::Guess } else { Provenance::None })
            .collect();
        // The first case wins, so it is written last.
        let forms = cases.iter().rev().map(String::as_str).chain(cases.is_empty().then_some(word));
        for spelling in forms.filter(|_| grammar.is_anchored()) {
            let Some(form) = grammar.form_of(spelling) else { continue };
            let is_own = spelling == word
                || (is_first && !grammar.knows(word) && spelling == word.to_lowercase());
            for set in selector.offered_sets(grammar, form, present) {
                sources[set as usize] =
                    if is_own { Provenance::Own(form) } else { Provenance::OtherCase(form) };
            }
        }
        sources
    }

    fn categories(&self, sources: &[Provenance]) -> Vec<Option<Symbol>> {
        let mut categories = Vec::new();
        for (source, set) in sources.iter().zip(&self.inventory.sets) {
            if matches!(source, Provenance::Own(_) | Provenance::OtherCase(_))
                && !categories.contains(&set.category)
            {
                categories.push(set.category);
            }
        }
        categories
    }

    /// The key of some categories, in any order.
    fn key_of(&self, categories: &[Option<Symbol>]) -> Key {
        let names = categories.iter().flatten().map(|&category| &self.grammar.symbols()[category]);
        let mut keys: Vec<_> = names.map(key::of_text).chain([1]).collect();
        keys.sort_unstable();
        key::of(&keys)
    }

    fn token(
        &mut self,
        model: &Model,
        word: &str,
        sources: Vec<Provenance>,
        context: Vec<Key>,
    ) -> Token {
        let inventory = &*self.inventory;
        let mut of_labels = vec![0.0; model.labels.len() + 1];
        for &(label, parameter) in
            context.iter().filter_map(|key| model.contexts.get(key)).flatten()
        {
            of_labels[label as usize] += parameter.weight;
        }
        let has_own = sources.iter().any(|source| matches!(source, Provenance::Own(_)));
        let is_known = has_own
            || sources.iter().any(|source| matches!(source, Provenance::OtherCase(_)))
            || self.grammar.knows(word);
        let shares = self.like_words.log_shares(&self.grammar, word, !is_known);
        let is_mark = Shape::of(word) == Shape::Punctuation;
        let score = |(index, source): (usize, &Provenance)| {
            let set = &inventory.sets[index];
            let prior = match source {
                Provenance::None => return f32::NEG_INFINITY,
                // A comma that could be a verb would make a sentence of anything.
                Provenance::Guess if is_mark && shares[index] < LikeWords::UNSEEN => {
                    return f32::NEG_INFINITY;
                }
                Provenance::OtherCase(_) if has_own => -COST_OF_OTHER_CASE,
                Provenance::Own(_) | Provenance::OtherCase(_) => 0.0,
                Provenance::Guess if is_known => shares[index] - COST_OF_GUESS,
                Provenance::Guess => shares[index],
            };
            let labels = set.labels.into_iter().chain([source.label(inventory)]);
            prior + set.prior + labels.map(|label| of_labels[label as usize]).sum::<f32>()
        };
        let mut log_probs: Vec<_> = sources.iter().enumerate().map(score).collect();
        let largest = log_probs.iter().copied().fold(f32::MIN, f32::max);
        let mut of_categories = Vec::<(Option<Symbol>, f32)>::new();
        for (score, set) in
            log_probs.iter().zip(&inventory.sets).filter(|&(score, _)| *score > largest - 15.0)
        {
            match of_categories.iter_mut().find(|(category, _)| *category == set.category) {
                Some((_, sum)) => *sum += (score - largest).exp(),
                None => of_categories.push((set.category, (score - largest).exp())),
            }
        }
        let log_total =
            largest + of_categories.iter().map(|(_, sum)| sum).sum::<f32>().max(1.0).ln();
        for log_prob in &mut log_probs {
            *log_prob -= log_total;
        }
        let category = of_categories
            .into_iter()
            .max_by(|a, b| a.1.total_cmp(&b.1))
            .and_then(|(category, _)| category);
        let categories = self.categories(&sources);
        Token { sources, log_probs, context, is_known, categories, category }
    }
}

/// Those spellings of a word that the grammar has: as typed, in lower case, capitalised, in capitals.
fn known_cases(grammar: &Grammar, word: &str) -> Vec<String> {
    let lower = word.to_lowercase();
    let mut letters = lower.chars();
    let capitalised =
        letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect();
    let mut cases = Vec::new();
    for spelling in [word.to_owned(), lower, capitalised, word.to_uppercase()] {
        if grammar.knows(&spelling) && !cases.contains(&spelling) {
            cases.push(spelling);
        }
    }
    cases
}
