//! Finding the word of a terminal node among its features.

use tulpe_features::{Heap, Symbol, Value, View};

use super::names::{CAT, LEX, PHON, SILENT};

/// How a terminal is spelled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Spelling {
    Word(Symbol),
    Empty,
    /// The word is this value, which is not an atom yet.
    Open(Value),
}

/// A terminal's word is its `lex`, else its `phon`, else its `cat`.
pub(crate) fn spelling(heap: &Heap, sides: [Value; 2]) -> Spelling {
    for feature in [LEX, PHON, CAT] {
        if let Some(value) = sides.iter().find_map(|&side| heap.feature(side, feature)) {
            return match heap.view(value) {
                View::Atom(SILENT) if feature == PHON => Spelling::Empty,
                View::Atom(word) => Spelling::Word(word),
                _ => Spelling::Open(value),
            };
        }
    }
    Spelling::Empty
}
