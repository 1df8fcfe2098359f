//! The symbols that mean something to the parser. Every grammar has them.

use tulpe_features::{Symbol, Symbols};

/// The feature that holds a node's category.
pub const CAT: Symbol = Symbol::at(0);
/// The feature that holds a terminal's word.
pub const LEX: Symbol = Symbol::at(1);
pub(crate) const PHON: Symbol = Symbol::at(2);
/// The feature that holds a node's top.
pub const TOP: Symbol = Symbol::at(3);
/// The feature that holds a node's bottom.
pub const BOT: Symbol = Symbol::at(4);
/// The value of `phon` that marks the empty word.
pub(crate) const SILENT: Symbol = Symbol::at(5);
/// What an equation calls the anchor, unless a node has that name.
pub const ANCHOR: Symbol = Symbol::at(7);
pub(crate) const ANCHOR_ALIASES: [Symbol; 2] = [Symbol::at(6), ANCHOR];
/// The relation `has_type(frame, name)`, by which a lemma can name the type of a frame.
pub(crate) const HAS_TYPE: Symbol = Symbol::at(8);

pub(crate) fn symbols() -> Symbols {
    let mut symbols = Symbols::default();
    for name in ["cat", "lex", "phon", "top", "bot", "e", "anc", "anchor", "has_type"] {
        symbols.intern(name);
    }
    symbols
}
