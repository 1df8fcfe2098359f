//! The symbols that mean something to the compiler. Every metagrammar has them.

use tulpe_features::{Symbol, Symbols};

/// Every record has this feature, so that values of different kinds never unify.
pub(crate) const KIND: Symbol = Symbol::at(0);
/// The two features of a node's record.
pub(crate) const PROPERTIES: Symbol = Symbol::at(1);
pub(crate) const FEATURES: Symbol = Symbol::at(2);
/// The values of [`KIND`].
pub(crate) const STRUCTURE: Symbol = Symbol::at(3);
pub(crate) const NODE: Symbol = Symbol::at(4);
pub(crate) const FRAME: Symbol = Symbol::at(5);
pub(crate) const EXPORTS: Symbol = Symbol::at(6);

pub(crate) const PLUS: Symbol = Symbol::at(7);
pub(crate) const MINUS: Symbol = Symbol::at(8);
pub(crate) const COLOR: Symbol = Symbol::at(9);
pub(crate) const BLACK: Symbol = Symbol::at(10);
pub(crate) const WHITE: Symbol = Symbol::at(11);
pub(crate) const RANK: Symbol = Symbol::at(12);
pub(crate) const MARK: Symbol = Symbol::at(13);
pub(crate) const NAME: Symbol = Symbol::at(14);
pub(crate) const CAT: Symbol = Symbol::at(15);
pub(crate) const TOP: Symbol = Symbol::at(16);
pub(crate) const BOT: Symbol = Symbol::at(17);
pub(crate) const LEX: Symbol = Symbol::at(18);
pub(crate) const MORPH: Symbol = Symbol::at(19);
pub(crate) const LEMMA: Symbol = Symbol::at(20);
/// The relation that stands for a frame's type until a lemma names it.
pub(crate) const HAS_TYPE: Symbol = Symbol::at(21);

/// A string never equals a name, so its symbol begins with this.
pub(crate) const STRING_MARK: char = '"';
/// No source can write a symbol that begins with this.
pub(crate) const HIDDEN_MARK: char = '#';

pub(crate) fn symbols() -> Symbols {
    let hidden = ["#kind", "#properties", "#features", "#structure", "#node", "#frame", "#exports"];
    let written = [
        "+", "-", "color", "black", "white", "rank", "mark", "name", "cat", "top", "bot", "lex",
        "morph", "lemma", "has_type",
    ];
    let mut symbols = Symbols::default();
    for text in hidden.into_iter().chain(written) {
        symbols.intern(text);
    }
    symbols
}
