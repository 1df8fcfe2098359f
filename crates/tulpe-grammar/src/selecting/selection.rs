//! The instances that the words of a sentence select. The module `selector` finds them.

use std::cell::OnceCell;
use std::sync::Arc;

use rustc_hash::FxHashSet;
use tulpe_features::Symbol;
use tulpe_sentence::Tag;

use crate::{Governor, Grammar, Heads, Instance, Tree, TreeRef};

/// A sentence's subgrammar.
#[derive(Clone, Debug)]
pub struct Selection {
    /// The sentence, unless the subgrammar is for all sentences.
    pub tokens: Option<Vec<Token>>,
    /// Each instance whose words are all in the sentence, in the order of the classes.
    pub instances: Vec<Selected>,
    /// The dependencies that a parse has to have.
    pub heads: Option<Heads>,
    /// What a tagger says of each instance and each dependency.
    pub scores: Option<Arc<Scores>>,
    /// The word of each token, if the grammar sees another in the place of some.
    pub typed: Option<Arc<[String]>>,
}

/// The costs of a parse's choices: the negative logarithms of their probabilities.
#[derive(Clone, Debug, Default)]
pub struct Scores {
    /// For each instance, the cost of using it.
    pub instances: Vec<f64>,
    /// For each token, the heads that it may have, each with its cost. A head is a position from 1, or 0
    /// for the root. With `None` it may have any head, at no cost.
    pub heads: Vec<Option<Vec<(u32, f64)>>>,
}

/// Tokens that select the same instances form a class, and share those instances. A class is known
/// by the index of its first token. It is unrelated to adjunction classes and a metagrammar's classes.
pub type Class = u32;

/// A word of the sentence. If the sentence can be cut in several ways, tokens overlap.
#[derive(Clone, Copy, Debug)]
pub struct Token {
    /// Its word, if the grammar has a symbol for the word.
    pub word: Option<Symbol>,
    /// Its class.
    pub class: Class,
    /// The position that it starts at, from 0.
    pub start: u32,
    /// The position that it ends at.
    pub end: u32,
}

/// An instance, with the tokens of the sentence that it belongs to.
#[derive(Clone, Debug)]
pub struct Selected {
    /// The instance.
    pub instance: Arc<Instance>,
    /// The tokens that can be its own word. Without a class, any token with that spelling can.
    pub class: Option<Class>,
    /// The word that governs the trees which are attached to this instance. This and `depends_on`
    /// are `None` unless dependencies are given with the sentence.
    pub governs: Governor,
    /// The word whose sites its head may fill.
    pub depends_on: Governor,
    /// Whether the lexicon does not give it to its word.
    pub is_guess: bool,
    /// The logarithm of how likely its word is to take it, if a model has said so.
    pub log_prob: f64,
}

impl Selected {
    /// An instance for the tokens of a class, or for none, that may be attached anywhere.
    pub fn new(instance: Arc<Instance>, class: Option<Class>) -> Self {
        Self { instance, class, governs: None, depends_on: None, is_guess: false, log_prob: 0.0 }
    }

    /// The same instance for one token, which has to get its given head if there are any.
    pub fn of_token(instance: Arc<Instance>, token: Class, heads: Option<&Heads>) -> Self {
        let governs = heads.map(|_| token + 1);
        let depends_on = heads.and_then(|heads| heads.of(token as usize));
        Self { governs, depends_on, ..Self::new(instance, Some(token)) }
    }
}

/// Which tokens share their instances.
#[derive(Clone, Debug)]
pub enum Keying {
    /// Tokens with the same word and tag share them.
    ByForm,
    /// Each token has instances of its own.
    ByPosition,
    /// Each token has instances of its own, which may attach only under its given head.
    ByHeads(Heads),
}

/// Whether an instance comes from a reading that agrees with a tag.
pub(crate) fn agrees(instance: &Instance, tag: &Tag, grammar: &Grammar) -> bool {
    let name = |symbol| &grammar.symbols[symbol];
    instance.lemmas.iter().any(|lemma| {
        lemma.category.is_none_or(|category| name(category) == tag.category)
            && tag.lemmas.iter().any(|tagged| tagged == name(lemma.name))
    })
}

impl Selection {
    /// One tree of one instance.
    pub fn tree<'a>(&'a self, grammar: &'a Grammar, tree: TreeRef) -> (&'a Instance, &'a Tree) {
        let instance = &self.instances[tree.instance as usize].instance;
        (instance, &instance.set(grammar).trees[tree.tree as usize])
    }

    /// The indices of the tokens that no instance can take.
    pub fn stranded(&self, grammar: &Grammar) -> Vec<usize> {
        let anchoring: FxHashSet<_> =
            self.instances.iter().filter_map(|selected| selected.class).collect();
        let terminals = OnceCell::<FxHashSet<_>>::new();
        let all_terminals = || {
            self.instances
                .iter()
                .flat_map(|selected| selected.instance.terminals(grammar))
                .collect()
        };
        let is_terminal = |word| terminals.get_or_init(all_terminals).contains(&word);
        let is_stranded = |(_, token): &(usize, &Token)| {
            !anchoring.contains(&token.class) && !token.word.is_some_and(is_terminal)
        };
        self.tokens
            .iter()
            .flatten()
            .enumerate()
            .filter(is_stranded)
            .map(|(index, _)| index)
            .collect()
    }
}
