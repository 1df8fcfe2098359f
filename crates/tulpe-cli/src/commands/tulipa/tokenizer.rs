//! TuLiPA's built-in tokenizers.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Tokenizer {
    #[default]
    German,
    /// Splits at white space, and drops the tokens that are one mark of punctuation.
    Whitespace,
    /// Splits at white space, and keeps every token.
    Prepared,
}

/// These marks are left out where they are a token of their own.
const DROPPED: &str = ",.!?;";
/// The German tokenizer makes each of these marks a token, unless it continues a word.
const ON_THEIR_OWN: &str = "_-\"'/:&(){}[]#+*~$";

impl Tokenizer {
    pub(super) fn named(name: &str) -> Self {
        match name {
            "german" => Self::German,
            "whitespace" => Self::Whitespace,
            _ => Self::Prepared,
        }
    }

    pub(super) fn tokenize(self, sentence: &str) -> Vec<String> {
        let mut tokens = Vec::new();
        for mut rest in sentence.split_whitespace() {
            while !rest.is_empty() {
                let length = if self == Self::German { token_length(rest) } else { rest.len() };
                let token = &rest[..length];
                rest = &rest[length..];
                let is_dropped =
                    self != Self::Prepared && token.len() == 1 && DROPPED.contains(token);
                if !is_dropped {
                    tokens.push(token.to_owned());
                }
            }
        }
        tokens
    }
}

/// Whatever is not one of the marks counts as a letter.
fn is_letter_or_digit(character: char) -> bool {
    !DROPPED.contains(character) && !ON_THEIR_OWN.contains(character)
}

fn token_length(text: &str) -> usize {
    match text.chars().next() {
        Some(first) if first.is_ascii_digit() => number_length(text),
        Some(first) if is_letter_or_digit(first) => word_length(text),
        first => first.map_or(0, char::len_utf8),
    }
}

fn word_length(text: &str) -> usize {
    let continues = |&(index, character): &(usize, char)| {
        is_letter_or_digit(character)
            || "-(){}[]".contains(character)
            || ("._:/~".contains(character) && text[index + 1..].starts_with(is_letter_or_digit))
    };
    text.char_indices()
        .find(|indexed_character| !continues(indexed_character))
        .map_or(text.len(), |(index, _)| index)
}

fn number_length(text: &str) -> usize {
    let is_digit = |character: char| character.is_ascii_digit();
    let continues = |&(index, character): &(usize, char)| {
        is_digit(character) || (character == ',' && text[index + 1..].starts_with(is_digit))
    };
    match text.char_indices().find(|indexed_character| !continues(indexed_character)) {
        Some((index, '.')) => index + 1,
        Some((index, '-')) => index + word_length(&text[index..]),
        end => end.map_or(text.len(), |(index, _)| index),
    }
}

#[cfg(test)]
mod tests {
    use super::Tokenizer;

    #[test]
    fn each_tokenizer_cuts_as_tulipas_does() {
        let with = |name| {
            Tokenizer::named(name).tokenize("z.B. l'eau, 3,5 am 12. 3-fach ( a-b) $x !").join(" ")
        };
        assert_eq!(with("german"), "z.B l ' eau 3,5 am 12. 3-fach ( a-b) $ x");
        assert_eq!(with("whitespace"), "z.B. l'eau, 3,5 am 12. 3-fach ( a-b) $x");
        assert_eq!(with("pre"), "z.B. l'eau, 3,5 am 12. 3-fach ( a-b) $x !");
    }
}
