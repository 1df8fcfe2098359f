//! Which trees a word is likely to select, judging by the known words that look like it.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use tulpe_features::Symbol;

use crate::Grammar;

/// An ending counts if so many known words have it.
const MIN_WORDS: usize = 8;
const MAX_ENDING: usize = 4;
/// Of more words than this, a sample is enough.
const MAX_WORDS: usize = 300;
/// The part of a share that comes from all words, whatever they look like.
const SMOOTHING: f32 = 0.01;

/// What a word looks like, apart from its letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[expect(missing_docs, reason = "the names say it")]
pub enum Shape {
    Punctuation,
    WithDigits,
    Capitalised,
    Plain,
}

impl Shape {
    /// The first of the shapes that a word has.
    pub fn of(word: &str) -> Self {
        if !tulpe_sentence::conllu::is_lettered(word) {
            Self::Punctuation
        } else if word.contains(char::is_numeric) {
            Self::WithDigits
        } else if word.starts_with(char::is_uppercase) {
            Self::Capitalised
        } else {
            Self::Plain
        }
    }
}

/// A word's shape, and its last letters from the end backwards.
type Look = (Shape, [char; MAX_ENDING]);

fn look(word: &str) -> Look {
    let mut letters = word.chars().rev();
    (Shape::of(word), std::array::from_fn(|_| letters.next().unwrap_or('\0')))
}

/// The word forms of one grammar, sorted so that those which look alike stand together.
#[derive(Debug)]
pub struct LikeWords {
    forms: Vec<(Look, Symbol)>,
    of_all: Vec<f32>,
    /// The result for each range of `forms` that has been asked for.
    known: FxHashMap<(usize, usize), Arc<[f32]>>,
}

impl LikeWords {
    /// A set whose log share is below this is selected by no like word, or by next to none.
    pub const UNSEEN: f32 = -4.0;

    /// Sorts a grammar's forms.
    pub fn new(grammar: &Grammar) -> Self {
        let mut forms: Vec<_> = grammar
            .lexicon
            .forms
            .keys()
            .map(|&form| (look(&grammar.symbols[form]), form))
            .collect();
        forms.sort_unstable();
        Self { of_all: shares(grammar, &forms), forms, known: FxHashMap::default() }
    }

    /// For each set, the logarithm of the share of like words that select it. Those are the words with
    /// the same shape and, if `by_ending`, with the longest ending that enough of them have.
    pub fn log_shares(&mut self, grammar: &Grammar, word: &str, by_ending: bool) -> Arc<[f32]> {
        let (shape, ending) = look(word);
        let mut ranges = (0..=if by_ending { MAX_ENDING } else { 0 }).rev().map(|length| {
            let order = |((own, letters), _): &(Look, Symbol)| {
                (*own, &letters[..length]).cmp(&(shape, &ending[..length]))
            };
            let start = self.forms.partition_point(|form| order(form).is_lt());
            let end = self.forms.partition_point(|form| order(form).is_le());
            (start, end, if length == 0 { 1 } else { MIN_WORDS })
        });
        let found = ranges.find(|(start, end, least)| end - start >= *least);
        let (start, end, _) = found.unwrap_or((0, self.forms.len(), 0));
        let log_shares = self.known.entry((start, end)).or_insert_with(|| {
            let own = shares(grammar, &self.forms[start..end]);
            let floor = 1.0 / MAX_WORDS as f32;
            own.iter()
                .zip(&self.of_all)
                .map(|(own, of_all)| (own + SMOOTHING * (of_all + floor)).ln())
                .collect()
        });
        Arc::clone(log_shares)
    }
}

fn shares(grammar: &Grammar, forms: &[(Look, Symbol)]) -> Vec<f32> {
    let sample: Vec<_> = forms.iter().step_by(forms.len().div_ceil(MAX_WORDS).max(1)).collect();
    let mut shares = vec![0.0; grammar.sets.len()];
    for &&(_, form) in &sample {
        let selections: FxHashSet<_> = grammar.selections(form).collect();
        let sets: FxHashSet<_> =
            selections.into_iter().flat_map(|trees| grammar.selected(trees)).collect();
        for &set in sets {
            shares[set as usize] += 1.0 / sample.len() as f32;
        }
    }
    shares
}
