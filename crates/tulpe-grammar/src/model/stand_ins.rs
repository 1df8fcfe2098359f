//! The word forms that stand for any unknown word and for any number.

use tulpe_features::Symbol;

use crate::Grammar;

/// The form whose entries are for every word that the lexicon lacks.
pub const UNKNOWN_WORD: &str = "<unknown-word>";
const ANY_NUMBER: &str = "<any-number>";

impl Grammar {
    /// The form that the lexicon has for a word: the word itself, or else a stand-in.
    pub fn form_of(&self, word: &str) -> Option<Symbol> {
        let own = self.symbols.get(word);
        if own.is_some_and(|own| self.has_word(own)) {
            return own;
        }
        let number = self.declared(ANY_NUMBER).filter(|_| is_number(word));
        number.or_else(|| self.declared(UNKNOWN_WORD)).or(own)
    }

    /// Whether a word is a number, and the lexicon has an entry for all of those.
    pub fn knows_as_number(&self, word: &str) -> bool {
        is_number(word) && self.declared(ANY_NUMBER).is_some()
    }

    /// Whether a form stands for other words.
    pub fn is_stand_in(&self, form: &str) -> bool {
        [UNKNOWN_WORD, ANY_NUMBER].contains(&form)
    }

    fn declared(&self, stand_in: &str) -> Option<Symbol> {
        self.symbols.get(stand_in).filter(|form| self.lexicon.forms.contains_key(form))
    }
}

/// Digits, maybe with a sign and with marks between them, as in `-1,000.5`, `.5` or `12:30`.
fn is_number(word: &str) -> bool {
    let word = word.strip_prefix(['-', '−', '–', '+']).unwrap_or(word);
    let word = word.strip_prefix('.').unwrap_or(word);
    word.starts_with(char::is_numeric)
        && word
            .split(['.', ',', ':', '/'])
            .all(|part| !part.is_empty() && part.chars().all(char::is_numeric))
}
