//! Cutting a text into the words that a grammar knows.

use std::ops::Range;

use tulpe_source::{is_blank, normalize};
use unicode_segmentation::UnicodeSegmentation;

use crate::cutter::{Cutter, Extent};
use crate::marks::{self, Mark};
use crate::script::is_punctuation;
use crate::{Lattice, Sentence, example};

/// How a sentence is cut into tokens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tokenizer {
    /// At white space, and then, only where the grammar lacks a form as typed: punctuation and
    /// clitics are detached, punctuation is respelt or dropped, an example's number is dropped, and
    /// a script without spaces is cut. A form may hold spaces, and a first capital is also lowered.
    #[default]
    Lexicon,
    /// At white space only.
    Whitespace,
}

/// The words of a grammar.
#[derive(Clone, Copy)]
pub struct Vocabulary<'a> {
    /// Whether the grammar has a given normalised form.
    pub knows: &'a dyn Fn(&str) -> bool,
    /// Whether the second of two forms can do nothing that the first cannot.
    pub reads_alike: &'a dyn Fn(&str, &str) -> bool,
    /// The most spaces in any form.
    pub max_spaces: usize,
}

impl Vocabulary<'_> {
    /// The form of a token that is not to be cut.
    pub(crate) fn as_written(self, token: &str) -> String {
        let form = normalize(token);
        marks::apostrophe(&form, self.knows).map_or_else(|| form.into(), str::to_owned)
    }
}

impl Tokenizer {
    /// All of them, each with the name that a user gives for it.
    pub const NAMES: &[(Self, &str)] =
        &[(Self::Lexicon, "lexicon"), (Self::Whitespace, "whitespace")];

    /// A line as a sentence, with all ways to cut it.
    pub fn cut(self, line: &str, vocabulary: Vocabulary<'_>) -> Sentence {
        if self == Self::Whitespace {
            return Sentence::of_lattice(line, self.lattice(line, 0, Extent::Line, vocabulary));
        }
        let number = number_length(line, vocabulary);
        let after_number = line[number..].trim_start_matches(is_blank);
        let start = match example::without_star(after_number) {
            Some(rest) if !after_number.starts_with(is_punctuation) => {
                let star = &after_number[..after_number.len() - rest.len()];
                if (vocabulary.knows)(star) { number } else { line.len() - rest.len() }
            }
            _ => number,
        };
        let mut sentence =
            Sentence::of_lattice(line, self.lattice(line, start, Extent::Line, vocabulary));
        sentence.set_number(number);
        sentence.warnings.extend(joined_sentences(&sentence, vocabulary));
        sentence
    }

    /// The words of `text` from the byte `start` on.
    pub(crate) fn lattice(
        self,
        text: &str,
        start: usize,
        extent: Extent,
        vocabulary: Vocabulary<'_>,
    ) -> Lattice {
        let chunks = chunks(text, start);
        if self == Self::Lexicon {
            return Cutter::new(text, start, extent, vocabulary).lattice(&chunks);
        }
        let word = |chunk: Range<usize>| (vocabulary.as_written(&text[chunk.clone()]), chunk);
        Lattice::linear(chunks.into_iter().map(word))
    }
}

fn chunks(text: &str, start: usize) -> Vec<Range<usize>> {
    let mut chunks = Vec::new();
    let mut end = start;
    while let Some(offset) = text[end..].find(|character| !is_blank(character)) {
        let first = end + offset;
        end = text[first..].find(char::is_whitespace).map_or(text.len(), |length| first + length);
        chunks.push(first..end);
    }
    chunks
}

/// How many bytes an example's number takes up, or 0 if the grammar can read the number as words.
fn number_length(line: &str, vocabulary: Vocabulary<'_>) -> usize {
    let length = example::number_length(line);
    let (number, rest) = line.split_at(length);
    let rest = rest.trim_start_matches(is_blank);
    let starts_sentence = rest.starts_with(char::is_uppercase)
        || example::without_star(rest).is_some_and(|rest| rest.starts_with(char::is_alphabetic));
    let is_known_as_typed = number.split_whitespace().all(vocabulary.knows);
    let is_bracketed = number.contains([')', ']']);
    let signs = number.split_word_bounds().filter(|sign| !sign.trim().is_empty());
    // `a. b` and `3. Mai` may well begin with a word, and `(1) + 2` with three.
    let mut needed = signs.filter(|sign| is_bracketed || *sign != ".");
    let has_words = needed.all(vocabulary.knows);
    if is_known_as_typed || (has_words && !starts_sentence) { 0 } else { length }
}

/// A warning if a mark that the grammar lacks stands between two sentences.
fn joined_sentences(sentence: &Sentence, vocabulary: Vocabulary<'_>) -> Option<String> {
    let mut unknown = sentence
        .tokens
        .iter()
        .enumerate()
        .filter(|(_, token)| token.starts_with(is_punctuation) && !(vocabulary.knows)(token));
    unknown.find_map(|(index, mark)| {
        let start = sentence.spans(&sentence.tokens)?[index].start;
        Mark::at(&sentence.text, start).separates_sentences().then(|| {
            format!("a sentence seems to end at `{mark}`; put each sentence on a line of its own")
        })
    })
}
