//! Numbered and starred examples, as papers print them: `(12) b. *John love Mary.`

use tulpe_source::is_blank;

/// The asterisks that fonts and PDFs have.
const STARS: [char; 4] = ['*', '∗', '＊', '⁎'];

/// What follows the star that a sentence begins with, if it has one.
pub fn without_star(sentence: &str) -> Option<&str> {
    sentence.strip_prefix(STARS)
}

/// How many bytes at the start of a line look like the number of an example, such as `(1)`, `2.`,
/// `(3a)`, `[4]` or `(5) b.`. A number on its own is a sentence.
pub fn number_length(line: &str) -> usize {
    let mut length = 0;
    for _ in 0..2 {
        let rest = line[length..].trim_start_matches(is_blank);
        match rest.split_once(char::is_whitespace) {
            Some((first, more)) if is_number(first) && !more.trim().is_empty() => {
                length = line.len() - rest.len() + first.len();
            }
            _ => break,
        }
    }
    length
}

fn is_number(chunk: &str) -> bool {
    let bracketed = |open, close| chunk.strip_prefix(open)?.strip_suffix(close);
    let inner = bracketed('(', ')')
        .or_else(|| bracketed('[', ']'))
        .or_else(|| chunk.strip_suffix(['.', ')']));
    let Some(inner) = inner.map(|inner| inner.trim_end_matches(['\'', '’', '′'])) else {
        return false;
    };
    let letters =
        inner.trim_start_matches(|sign: char| sign.is_ascii_digit() || ".-".contains(sign));
    let is_roman = !letters.is_empty() && letters.chars().all(|letter| "ivx".contains(letter));
    let is_letter = letters.len() == 1 && letters.chars().all(|letter| letter.is_ascii_lowercase());
    inner.starts_with(|first: char| first.is_ascii_alphanumeric())
        && (letters.is_empty() || is_letter || is_roman)
}

/// The id of an example with this number, such as `12b` for `(12) b.`.
pub(crate) fn id(number: &str) -> String {
    number.split_whitespace().map(|part| part.trim_matches(['(', ')', '[', ']', '.'])).collect()
}
