//! The one spelling under which a word is looked up.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

/// A word with composed accents, plain spaces and apostrophes, and no invisible marks.
///
/// ```
/// assert_eq!(tulpe_source::normalize("l’e\u{301}te\u{301}"), "l'été");
/// ```
pub fn normalize(word: &str) -> Cow<'_, str> {
    if word.is_ascii() {
        return word.into();
    }
    let plain = |character| match character {
        '\u{a0}' | '\u{2007}' | '\u{202f}' => ' ',
        '’' | '‘' => '\'',
        other => other,
    };
    word.chars().filter(|&character| !is_invisible(character)).map(plain).nfc().collect()
}

/// Whether a character is white space, or one that nobody can see.
pub fn is_blank(character: char) -> bool {
    character.is_whitespace() || is_invisible(character)
}

/// Byte-order marks, zero-width spaces and direction marks, which come along with pasted text.
fn is_invisible(character: char) -> bool {
    matches!(character, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}')
}
