//! Strings as small integers.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use serde::{Deserialize, Serialize};

/// An interned string: an atom, a word, or the name of a feature, node or tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Deserialize, Serialize)]
pub struct Symbol(pub(crate) u32);

impl Symbol {
    /// The feature that holds the type of a frame's structure. No text is interned as this.
    pub const TYPE: Self = Self(1 << 28);
    /// The feature that marks a typed structure as written in a grammar, not implied by a
    /// constraint.
    pub const WRITTEN: Self = Self((1 << 28) + 1);

    /// The symbol's index in its table, from 0.
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// The symbol that is interned at the given index.
    pub const fn at(index: usize) -> Self {
        Self(index as u32)
    }
}

/// The table behind [`Symbol`]s.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub struct Symbols {
    texts: IndexSet<Box<str>, FxBuildHasher>,
    /// The first spelling of each symbol whose spelling differs from its text.
    spellings: Vec<(Symbol, Box<str>)>,
}

impl Symbols {
    /// The symbol for `text`, made if it is new.
    pub fn intern(&mut self, text: &str) -> Symbol {
        self.get(text).unwrap_or_else(|| Symbol::at(self.texts.insert_full(text.into()).0))
    }

    /// Interns `text`, which is the normal form of `written`. A new symbol remembers that spelling.
    pub fn intern_as(&mut self, text: &str, written: &str) -> Symbol {
        if let Some(symbol) = self.get(text) {
            return symbol;
        }
        let symbol = Symbol::at(self.texts.insert_full(text.into()).0);
        if written != text {
            self.spellings.push((symbol, written.into()));
        }
        symbol
    }

    /// The same symbols, each with the spelling in which it was first written.
    pub fn as_written(&self) -> Self {
        let mut texts = Vec::from_iter(self.texts.iter().cloned());
        for (symbol, written) in &self.spellings {
            texts[symbol.index()].clone_from(written);
        }
        Self { texts: texts.into_iter().collect(), spellings: Vec::new() }
    }

    /// The number of symbols.
    pub fn count(&self) -> usize {
        self.texts.len()
    }

    /// A path of features, as `agr.num`.
    pub fn path(&self, features: &[Symbol]) -> String {
        features.iter().map(|&feature| &self[feature]).collect::<Vec<_>>().join(".")
    }

    /// The symbol for `text`, if there is one.
    pub fn get(&self, text: &str) -> Option<Symbol> {
        self.texts.get_index_of(text).map(Symbol::at)
    }
}

impl std::ops::Index<Symbol> for Symbols {
    type Output = str;

    fn index(&self, symbol: Symbol) -> &str {
        if symbol >= Symbol::TYPE { "type" } else { &self.texts[symbol.index()] }
    }
}
