//! A finished grammar, which threads can share.

use rustc_hash::{FxHashMap, FxHashSet};
use tulpe_features::{Symbol, Symbols};

use crate::lexicon::Lexicon;
use crate::names::CAT;
use crate::{Category, Side, TreeSet};

/// Tree sets and their lexicon.
#[derive(Debug)]
pub struct Grammar {
    pub(crate) symbols: Symbols,
    pub(crate) sets: Vec<TreeSet>,
    pub(crate) families: FxHashMap<Symbol, Vec<u32>>,
    pub(crate) lexicon: Lexicon,
    pub(crate) is_anchored: bool,
    /// The words that can stand in a tree without selecting it.
    pub(crate) terminals: FxHashSet<Symbol>,
}

impl Grammar {
    /// The strings behind all symbols.
    pub fn symbols(&self) -> &Symbols {
        &self.symbols
    }

    /// All tuples and lone trees, in the order of the file.
    pub fn sets(&self) -> &[TreeSet] {
        &self.sets
    }

    /// Whether any tree has an anchor. If so, only the trees that a lemma selects are used.
    pub fn is_anchored(&self) -> bool {
        self.is_anchored
    }

    /// Whether `word` is a form in the lexicon or can be a terminal of some tree.
    pub fn knows(&self, word: &str) -> bool {
        self.symbols.get(word).is_some_and(|word| {
            self.lexicon.forms.contains_key(&word) || self.terminals.contains(&word)
        })
    }

    /// All words that the grammar knows, some twice, in no order.
    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.lexicon.forms.keys().chain(&self.terminals).map(|&known| &self.symbols[known])
    }

    /// The categories of the trees that a derivation can start with, as they are written.
    pub fn root_categories(&self) -> impl Iterator<Item = Category> {
        let initial = self.sets.iter().filter(|set| set.trees[0].foot.is_none());
        initial.map(|set| {
            let category =
                |side| set.features.feature(set.features.root(set.trees[0].place(0, side)), CAT);
            Category::of(
                category(Side::Top)
                    .or_else(|| category(Side::Bottom))
                    .map(|value| set.features.view(value)),
            )
        })
    }

    /// The names of the families, in no order.
    pub fn families(&self) -> impl Iterator<Item = Symbol> {
        self.families.keys().copied()
    }
}
