//! How well a parse agrees with a treebank's tags and phrases.
//!
//! A treebank's heads seldom follow a grammar's conventions: for one a preposition depends on its
//! noun, and for the other the noun on it. But both see the same phrase, so only phrases are compared.
//!
//! Tags and phrases leave much open, and with enough guesses and empty words nearly any of them can
//! be had. So those count against a parse, and the good parses are the plainest that agree.

use std::ops::Range;

use rustc_hash::FxHashSet;
use tulpe_features::Symbol;
use tulpe_grammar::{Grammar, NodeKind, Selection, TreeRef};
use tulpe_parses::{Event, Parse, Stretch, Visit};
use tulpe_sentence::conllu::{Gold, is_lettered};

use crate::supertagger::Provenance;
use crate::{TagMap, Tagged};

/// What a phrase of the treebank adds to a parse's merit.
const PHRASE: i32 = 10;
/// What each of these takes away.
const WRONG_CATEGORY: i32 = 25;
const EMPTY_WORD: i32 = 4;
const FRAGMENT: i32 = 40;
const LONE_WORD: i32 = 50;
/// The same for a known word that takes a tree of its other case, a tree of one of its categories that
/// the lexicon does not give it, or any other tree.
const OTHER_CASE: i32 = 2;
const OTHER_TREE: i32 = 12;
const OTHER_CATEGORY: i32 = 20;

/// What a treebank asks of the parses of one sentence.
#[derive(Debug)]
pub struct Agreement {
    /// For each token, the categories that it may stand under. An empty list allows any.
    categories: Vec<Vec<Symbol>>,
    /// For each position, how many tokens before it have letters. Phrases are counted in those.
    lettered: Vec<usize>,
    phrases: FxHashSet<Range<usize>>,
}

impl Agreement {
    /// Fragments lose at least this much merit.
    pub const LOSS_OF_FRAGMENTS: i32 = FRAGMENT;

    /// `gold` is about `tokens`.
    pub fn new(gold: &Gold, tokens: &[String], tags: &TagMap, grammar: &Grammar) -> Self {
        let categories = gold.tags.iter().map(|tag| {
            let names = tag.as_ref().and_then(|tag| tags.categories(tag)).unwrap_or_default();
            names.iter().filter_map(|name| grammar.symbols().get(name)).collect()
        });
        let mut lettered = vec![0];
        for token in tokens {
            lettered.push(lettered[lettered.len() - 1] + usize::from(is_lettered(token)));
        }
        let phrases = gold
            .phrases
            .iter()
            .map(|phrase| lettered[phrase.start]..lettered[phrase.end])
            .collect();
        Self { categories: categories.collect(), lettered, phrases }
    }

    /// Whether a token may stand under a category.
    pub fn allows(&self, token: usize, category: Option<Symbol>) -> bool {
        let allowed = &self.categories[token];
        allowed.is_empty() || category.is_none_or(|category| allowed.contains(&category))
    }

    /// The highest merit that a parse can have.
    pub(crate) fn most(&self) -> i32 {
        PHRASE * self.phrases.len() as i32
    }

    /// What an event adds to the merit of a parse.
    pub(crate) fn merit(&self, event: Event, selection: &Selection, tagged: &Tagged) -> i32 {
        match event {
            Event::Tree { tree, words } => {
                let wrong_words = self.wrong_words(tree, words, selection, &tagged.grammar);
                -WRONG_CATEGORY * wrong_words as i32 - contrivance(tree, selection, tagged)
            }
            Event::Step { addition, main, side, .. } => {
                let whole = main.with(side);
                let [main, side, words] = [main, side, whole].map(|words| self.lettered_in(words));
                // A phrase is counted once: where it gets its last word.
                let is_new = words != main && words != side;
                let is_phrase =
                    !addition.has_foot && !whole.has_gap() && self.phrases.contains(&words);
                if is_new && is_phrase { PHRASE } else { 0 }
            }
        }
    }

    fn lettered_in(&self, words: Stretch) -> Range<usize> {
        self.lettered[words.start as usize]..self.lettered[words.end as usize]
    }

    fn wrong_words(
        &self,
        tree: TreeRef,
        words: Stretch,
        selection: &Selection,
        grammar: &Grammar,
    ) -> usize {
        let own_token = selection.instances[tree.instance as usize].class;
        let (instance, tree) = selection.tree(grammar, tree);
        let surfaces = instance.surfaces(tree);
        let tokens = selection.tokens.as_deref().unwrap_or_default();
        let is_wrong = |&node: &usize| {
            let Some(word) = surfaces[node].word else { return false };
            let kind = tree.nodes[node].kind;
            let above = if kind == NodeKind::Terminal { tree.mother(node) } else { node };
            let category = surfaces[above].bottom.atoms().first().copied();
            match own_token.filter(|_| kind == NodeKind::Anchor) {
                Some(token) => !self.allows(token as usize, category),
                None => !(words.start as usize..words.end as usize)
                    .any(|token| tokens[token].word == Some(word) && self.allows(token, category)),
            }
        };
        (0..tree.nodes.len()).filter(is_wrong).count()
    }

    /// How many of the treebank's tags a parse agrees with, and how many there are.
    pub fn categories_in(&self, parse: Option<&Parse>, grammar: &Grammar) -> [usize; 2] {
        let dependencies = parse.into_iter().flat_map(|parse| &parse.dependencies);
        let right = dependencies.zip(&self.categories).filter(|(dependency, allowed)| {
            allowed.iter().any(|&category| grammar.symbols()[category] == dependency.category)
        });
        [right.count(), self.categories.iter().filter(|allowed| !allowed.is_empty()).count()]
    }

    /// How many of the treebank's phrases are constituents of a parse, and how many there are.
    pub fn phrases_in(&self, parse: Option<&Parse>) -> [usize; 2] {
        let mut found = FxHashSet::default();
        let mut starts = Vec::new();
        let mut position = 0;
        for visit in parse.into_iter().flat_map(|parse| parse.derived.walk()) {
            match visit {
                Visit::Enter(node) => {
                    starts.push(position);
                    position = node.value().position.unwrap_or(position);
                }
                Visit::Leave(_) => found.extend(
                    starts.pop().map(|start| self.lettered[start]..self.lettered[position]),
                ),
            }
        }
        [self.phrases.intersection(&found).count(), self.phrases.len()]
    }
}

/// What it costs that a tree has empty words, holds a fragment, or is not the lexicon's.
fn contrivance(tree: TreeRef, selection: &Selection, tagged: &Tagged) -> i32 {
    let selected = &selection.instances[tree.instance as usize];
    let set = selected.instance.key.set;
    if tagged.grammar.glue().contains(&set) {
        return if selected.class.is_some() { LONE_WORD } else { FRAGMENT };
    }
    let guess = match selected.class.map(|token| &tagged.tokens[token as usize]) {
        Some(token) if selected.is_guess && token.is_known && tree.tree == 0 => {
            match token.sources[set as usize] {
                Provenance::OtherCase(_) if !selected.instance.is_guessed() => OTHER_CASE,
                _ if token.categories.contains(&tagged.category(set)) => OTHER_TREE,
                _ => OTHER_CATEGORY,
            }
        }
        _ => 0,
    };
    let (instance, tree) = selection.tree(&tagged.grammar, tree);
    let leaves = tree.nodes.iter().zip(instance.surfaces(tree));
    let empty =
        leaves.filter(|(node, surface)| node.kind == NodeKind::Terminal && surface.word.is_none());
    guess + EMPTY_WORD * empty.count() as i32
}
