//! The numbers that have been learnt.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use tulpe_grammar::Grammar;
use tulpe_sentence::conllu::is_lettered;

use crate::TagMap;
use crate::inventory::labels_of;
use crate::key::Key;

/// What the supertagger tells apart. It holds names, so that a model outlives edits of the grammar.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Deserialize, Serialize)]
pub(crate) enum Label {
    /// The lexicon gives the tree to the word as it is typed.
    Own,
    /// It gives the tree to the word in another case.
    OtherCase,
    /// It does not give it the tree.
    Guess,
    Tree(String),
    Family(String),
    /// The category of the tree's anchor.
    Category(String),
}

/// One weight, with the sum of the squares of its gradients so far.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Parameter {
    pub(crate) weight: f32,
    squares: f32,
}

impl Parameter {
    pub(crate) fn of(weight: f32) -> Self {
        Self { weight, squares: 0.0 }
    }

    /// One step of AdaGrad: a weight that has been moved much moves less.
    pub(crate) fn update(&mut self, gradient: f32, rate: f32) {
        self.squares += gradient * gradient;
        // The 1 keeps the first step small where the evidence is weak.
        self.weight += rate * gradient / (1.0 + self.squares).sqrt();
    }
}

/// A model. The default has learnt nothing, and goes by the lexicon alone.
#[derive(Clone, Debug, Default)]
pub struct Model {
    pub(crate) labels: Vec<Label>,
    /// For each feature of a word's context, the weights of some labels, sorted by their index.
    pub(crate) contexts: FxHashMap<Key, Vec<(u32, Parameter)>>,
    /// The weight of each feature of events.
    pub(crate) events: FxHashMap<Key, Parameter>,
    /// The categories that the treebank's tags stand for.
    pub tags: TagMap,
    /// The treebank's words that have both letters and punctuation, in lower case.
    pub(crate) whole_words: BTreeSet<String>,
}

impl Model {
    /// A model that is ready to learn about a grammar's trees.
    pub fn new(grammar: &Grammar, tags: TagMap) -> Self {
        let of_trees = grammar.sets().iter().flat_map(|set| labels_of(set, grammar)).flatten();
        let labels: BTreeSet<_> =
            of_trees.chain([Label::Own, Label::OtherCase, Label::Guess]).collect();
        Self { labels: Vec::from_iter(labels), tags, ..Self::default() }
    }

    /// How many names of trees it knows, how many of those a grammar has, and how many that has in all.
    pub fn trees_in(&self, grammar: &Grammar) -> [usize; 3] {
        let names: BTreeSet<_> =
            grammar.sets().iter().map(|set| &grammar.symbols()[set.trees[0].name]).collect();
        let known = self
            .labels
            .iter()
            .filter_map(|label| if let Label::Tree(name) = label { Some(name) } else { None });
        [
            known.clone().count(),
            known.filter(|name| names.contains(name.as_str())).count(),
            names.len(),
        ]
    }

    /// Notes how a treebank cuts its words, if this one could be cut further.
    pub fn add_word(&mut self, word: &str) {
        if is_lettered(word) && !word.chars().all(char::is_alphanumeric) {
            self.whole_words.insert(word.to_lowercase());
        }
    }

    /// Whether a word that the grammar lacks is better guessed at than cut into pieces: a word of the
    /// treebank such as `n't`, or a compound such as `12:30` and `e-mail`.
    pub fn takes_whole(&self, word: &str) -> bool {
        if word.chars().all(char::is_alphanumeric) {
            return false;
        }
        let is_compound = word.starts_with(char::is_alphanumeric)
            && word.ends_with(char::is_alphanumeric)
            && word
                .chars()
                .all(|character| character.is_alphanumeric() || "-./:@_&".contains(character));
        is_compound || self.whole_words.contains(&word.to_lowercase())
    }

    pub(crate) fn weight(&self, feature: Key) -> f64 {
        self.events.get(&feature).map_or(0.0, |parameter| parameter.weight.into())
    }
}
