//! What a punctuation mark means where it stands, and how else a grammar may spell it.

use crate::script::{ends_sentence, is_punctuation};

/// Spellings of one mark. Treebanks and their grammars write brackets by name.
const ALIKE: [&[&str]; 9] = [
    &["(", "-LRB-", "-lrb-", "#LRB#"],
    &[")", "-RRB-", "-rrb-", "#RRB#"],
    &["[", "-LSB-", "-lsb-"],
    &["]", "-RSB-", "-rsb-"],
    &["{", "-LCB-", "-lcb-"],
    &["}", "-RCB-", "-rcb-"],
    &["--", "—", "–", "―"],
    &["...", "…"],
    &["-", "‐", "‑"],
];
const OPENING_QUOTES: &[&str] = &["``", "“", "„", "«", "\""];
const CLOSING_QUOTES: &[&str] = &["''", "”", "»", "\"", "“"];
const APOSTROPHES: &[&str] = &["'", "’", "‘"];

/// Punctuation to Unicode, but words to a reader.
const SYMBOLS: [char; 7] = ['%', '‰', '&', '@', '#', '§', '¶'];

/// The other ways to write a mark that comes after the text `before`, with the closest first.
pub(crate) fn spellings(mark: &str, before: &str) -> &'static [&'static str] {
    match mark {
        "``" | "„" => OPENING_QUOTES,
        "''" | "”" => CLOSING_QUOTES,
        // These open in one language and close in another.
        "\"" | "“" | "«" | "»" => {
            let earlier = before.matches(['"', '“', '”', '„', '«', '»']).count();
            if earlier.is_multiple_of(2) { OPENING_QUOTES } else { CLOSING_QUOTES }
        }
        "‘" => &["`", "'", "’"],
        "'" | "’" => APOSTROPHES,
        _ if !mark.starts_with(is_punctuation) => &[],
        _ => ALIKE.into_iter().find(|alike| alike.contains(&mark)).unwrap_or_default(),
    }
}

/// Whether a word is a treebank's name for a bracket, such as `-LRB-`.
pub(crate) fn is_named_bracket(word: &str) -> bool {
    word.starts_with(['-', '#']) && ALIKE.iter().any(|alike| alike.contains(&word))
}

/// A token that is an apostrophe alone, as the grammar writes that.
pub(crate) fn apostrophe(token: &str, knows: &dyn Fn(&str) -> bool) -> Option<&'static str> {
    let is_unknown = APOSTROPHES.contains(&token) && !knows(token);
    APOSTROPHES.iter().copied().find(|spelling| is_unknown && knows(spelling))
}

/// The character at a byte of a text, with the text on both sides.
#[derive(Clone, Copy)]
pub(crate) struct Mark<'a> {
    before: &'a str,
    sign: char,
    after: &'a str,
}

impl<'a> Mark<'a> {
    pub(crate) fn at(text: &'a str, byte: usize) -> Self {
        let (before, rest) = text.split_at(byte);
        let mut rest = rest.chars();
        Self { before, sign: rest.next().unwrap_or(' '), after: rest.as_str() }
    }

    /// Whether a number would be another without it, as in `-5`, `.5` and `3-5`.
    pub(crate) fn is_in_number(self) -> bool {
        let is_leading = matches!(self.sign, '-' | '–' | '.' | ',')
            && !self.before.ends_with(|last: char| last.is_alphanumeric() || last == self.sign);
        is_punctuation(self.sign)
            && self.after.starts_with(char::is_numeric)
            && (is_leading || self.before.ends_with(char::is_numeric))
    }

    /// Whether it stands between a word or number and a digit, so that it cannot begin a number.
    pub(crate) fn joins_digit(self) -> bool {
        is_punctuation(self.sign)
            && self.after.starts_with(char::is_numeric)
            && self.before.ends_with(char::is_numeric)
    }

    /// Whether it is read aloud, as `&` is. Before an example, `%` and `#` are only judgements.
    pub(crate) fn is_symbol(self) -> bool {
        let is_judgement = matches!(self.sign, '%' | '#')
            && !self.before.contains(char::is_alphabetic)
            && !self.before.ends_with(char::is_numeric)
            && self.after.trim_start().starts_with(char::is_alphabetic);
        SYMBOLS.contains(&self.sign) && !is_judgement
    }

    /// Whether one sentence ends with it and another follows.
    pub(crate) fn separates_sentences(self) -> bool {
        let word = self.before.rsplit(|sign: char| !sign.is_alphanumeric()).next().unwrap_or("");
        let lacks_vowel = word.is_ascii() && !word.contains(|sign| "aeiouyAEIOUY".contains(sign));
        let is_abbreviation = self.sign == '.' && (lacks_vowel || word.chars().count() == 1);
        let is_detached = self.after.starts_with(char::is_whitespace) || !self.sign.is_ascii();
        let is_alone = self.before.ends_with(char::is_whitespace);
        is_detached
            && (is_alone || !is_abbreviation)
            && self.before.contains(char::is_alphanumeric)
            && self.after.contains(char::is_alphanumeric)
            && ends_sentence(self.sign)
    }
}
