//! What Unicode says of punctuation, capitals and spaces.

use unicode_properties::{GeneralCategoryGroup, UnicodeGeneralCategory};
use unicode_script::{Script, UnicodeScript};
use unicode_segmentation::UnicodeSegmentation;

/// Unicode's punctuation, and the two accents that people type for quotes.
pub(crate) fn is_punctuation(character: char) -> bool {
    !character.is_ascii_alphanumeric()
        && (matches!(character, '`' | '´')
            || character.general_category_group() == GeneralCategoryGroup::Punctuation)
}

/// Whether a mark ends sentences, as `.`, `?`, `।` and `。` do.
pub(crate) fn ends_sentence(mark: char) -> bool {
    is_punctuation(mark) && format!("a{mark} A").split_sentence_bounds().count() > 1
}

/// Whether a character's script puts no spaces between words.
pub(crate) fn is_unspaced(character: char) -> bool {
    use Script::{
        Balinese, Bopomofo, Buginese, Han, Hiragana, Javanese, Katakana, Khmer, Lao, Myanmar,
        New_Tai_Lue, Tai_Le, Tai_Tham, Tai_Viet, Thai, Tibetan, Yi,
    };
    const UNSPACED: [Script; 17] = [
        Balinese,
        Bopomofo,
        Buginese,
        Han,
        Hiragana,
        Javanese,
        Katakana,
        Khmer,
        Lao,
        Myanmar,
        New_Tai_Lue,
        Tai_Le,
        Tai_Tham,
        Tai_Viet,
        Thai,
        Tibetan,
        Yi,
    ];
    // The sign for a long vowel is shared by both kana.
    !character.is_ascii() && (character == 'ー' || UNSPACED.contains(&character.script()))
}

/// The ways to lower a word's first letter, which depend on its language.
pub(crate) fn lowered(word: &str) -> Vec<String> {
    let Some(first) = word.chars().next() else { return Vec::new() };
    let rest = &word[first.len_utf8()..];
    let mut spellings = vec![format!("{}{rest}", first.to_lowercase())];
    match (first, rest.strip_prefix('J')) {
        // Dutch
        ('I', Some(rest)) => spellings.push(format!("ij{rest}")),
        // Turkish and Azerbaijani
        ('I', None) => spellings.push(format!("ı{rest}")),
        ('İ', _) => spellings.push(format!("i{rest}")),
        _ => {}
    }
    spellings.retain(|spelling| spelling != word);
    spellings
}
