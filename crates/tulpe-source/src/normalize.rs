//! The one spelling under which a word is looked up.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

/// A word with composed accents, plain spaces, apostrophes and hyphens, and no invisible marks.
/// A mark on its own stays as it is, because a lexicon may tell `‘` from `’`.
///
/// ```
/// assert_eq!(tulpe_source::normalize("l’e\u{301}te\u{301}"), "l'été");
/// ```
pub fn normalize(word: &str) -> Cow<'_, str> {
    if word.is_ascii() {
        return word.into();
    }
    let has_letters = word.contains(char::is_alphanumeric);
    let plain = |character| match character {
        '\u{a0}' | '\u{2007}' | '\u{202f}' => ' ',
        '’' | '‘' if has_letters => '\'',
        '\u{2010}' | '\u{2011}' if has_letters => '-',
        other => other,
    };
    word.chars().filter(|&character| !is_invisible(character)).map(plain).nfc().collect()
}

/// Whether a character is white space, or one that nobody can see.
pub fn is_blank(character: char) -> bool {
    character.is_whitespace() || is_invisible(character)
}

/// Soft hyphens, byte-order marks, zero-width spaces and direction marks, which come along with
/// pasted text. The joiners U+200C and U+200D are part of a spelling.
fn is_invisible(character: char) -> bool {
    matches!(
        character,
        '\u{ad}' | '\u{feff}' | '\u{200b}' | '\u{2060}'
            | '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}'
    )
}
