//! Cutting a text into the words that a grammar knows.
//!
//! A *chunk* is what stands between white space. A chunk that is known as typed is a word. Any
//! other chunk is cut at its *seams* in every way that drops the least punctuation. A form with
//! spaces is a further word across several chunks.

use std::ops::Range;

use tulpe_source::{is_blank, normalize};
use unicode_segmentation::UnicodeSegmentation;

use crate::lattice::Pieces;
use crate::script::{ends_sentence, is_punctuation, is_unspaced, lowered};
use crate::{Lattice, Sentence, example};

/// No word has more seams in it than this.
const MAX_SEAMS_IN_A_WORD: usize = 32;

/// How a sentence is cut into tokens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tokenizer {
    /// At white space, and then, only where the grammar lacks a form as typed: punctuation and
    /// clitics are detached, punctuation and an example's number are dropped, a first capital is
    /// lowered, and a script without spaces is cut. A form may also hold spaces.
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
    /// The most spaces in any form.
    pub max_spaces: usize,
}

impl Tokenizer {
    /// All of them, each with the name that a user gives for it.
    pub const NAMES: &[(Self, &str)] =
        &[(Self::Lexicon, "lexicon"), (Self::Whitespace, "whitespace")];

    /// The tokens of `sentence`, given which words the grammar `knows`. Of several ways to cut it,
    /// this is one with the fewest tokens.
    pub fn tokenize(self, sentence: &str, knows: impl Fn(&str) -> bool) -> Vec<String> {
        self.cut(sentence, Vocabulary { knows: &knows, max_spaces: MAX_SEAMS_IN_A_WORD }).tokens
    }

    /// A line as a sentence, with all ways to cut it.
    #[doc(hidden)]
    pub fn cut(self, line: &str, vocabulary: Vocabulary<'_>) -> Sentence {
        if self == Self::Whitespace {
            return Sentence::of_lattice(line, self.lattice(line, 0, vocabulary));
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
        let mut sentence = Sentence::of_lattice(line, self.lattice(line, start, vocabulary));
        sentence.set_number(number);
        sentence.warnings.extend(joined_sentences(&sentence));
        sentence
    }

    /// The words of `text` from the byte `start` on.
    pub(crate) fn lattice(self, text: &str, start: usize, vocabulary: Vocabulary<'_>) -> Lattice {
        let chunks = chunks(text, start);
        let form = |chunk: &Range<usize>| normalize(&text[chunk.clone()]);
        if self == Self::Whitespace
            || vocabulary.max_spaces == 0
                && chunks.iter().all(|chunk| (vocabulary.knows)(&form(chunk)))
        {
            return Lattice::linear(chunks.into_iter().map(|chunk| (form(&chunk).into(), chunk)));
        }
        let first_word = text[start..].find(char::is_alphanumeric).map(|offset| start + offset);
        let mut cutter =
            Cutter { text, vocabulary, first_word, pieces: Pieces::default(), is_guessing: false };
        cutter.cut_all(&chunks);
        let lattice = Lattice::new(&cutter.pieces, text.len());
        if !lattice.words().is_empty() {
            return lattice;
        }
        cutter.is_guessing = true;
        cutter.cut_all(&chunks);
        let lattice = Lattice::new(&cutter.pieces, text.len());
        // With an unknown word nothing parses, so one cut is enough to name it.
        let is_unknown = |form: &str| !(vocabulary.knows)(form);
        let cut = lattice.cut_with_fewest(is_unknown);
        Lattice::linear(cut.into_iter().map(|word| (word.form.clone(), word.typed.clone())))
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

/// A warning if a mark that ends sentences was dropped between two words.
fn joined_sentences(sentence: &Sentence) -> Option<String> {
    let (text, spans) = (&sentence.text, sentence.spans()?);
    spans.array_windows().find_map(|[before, after]| {
        let mark = text[before.end..after.start].chars().find(|&mark| ends_sentence(mark))?;
        Some(format!(
            "the grammar has no `{mark}`, so `{}` and `{}` are read as parts of one sentence; \
             put each sentence on a line of its own",
            &text[before.clone()],
            &text[after.clone()]
        ))
    })
}

/// Collects the pieces of one text.
struct Cutter<'a> {
    text: &'a str,
    vocabulary: Vocabulary<'a>,
    /// Where the first letter or digit is.
    first_word: Option<usize>,
    pieces: Pieces,
    /// Whether text that cannot be cut into known words becomes an unknown word.
    is_guessing: bool,
}

/// Whether the sentence's first letter is taken as it is.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Case {
    AsTyped,
    Lowered,
}

/// Whether a way through a stretch may contain unknown words.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Unknowns {
    Forbidden,
    Allowed,
}

/// A step from one seam to a later one.
enum Step {
    Word(String),
    Dropped,
    Unknown,
}

/// The number of unknown bytes and the number of dropped marks, which are compared in that order.
type Cost = (usize, usize);

impl Cutter<'_> {
    fn cut_all(&mut self, chunks: &[Range<usize>]) {
        let ends = [0].into_iter().chain(chunks.iter().map(|chunk| chunk.end));
        let starts = chunks.iter().map(|chunk| chunk.start).chain([self.text.len()]);
        self.pieces.gaps.extend(ends.zip(starts).filter(|(end, start)| end < start));
        for (index, chunk) in chunks.iter().enumerate() {
            self.cut(chunk.clone());
            for last in chunks[index + 1..].iter().take(self.vocabulary.max_spaces) {
                self.join(chunk, last);
            }
        }
    }

    /// Adds the forms that begin in one chunk and end in a later one.
    fn join(&mut self, first: &Range<usize>, last: &Range<usize>) {
        let (starts, ends) = (self.seams(first), self.seams(last));
        for &start in starts.iter().rev().skip(1).take(MAX_SEAMS_IN_A_WORD) {
            for &end in ends.iter().skip(1).take(MAX_SEAMS_IN_A_WORD) {
                let typed = self.known(start..end, Case::AsTyped);
                if let Some(form) = typed.or_else(|| self.known(start..end, Case::Lowered)) {
                    self.pieces.words.insert((start, end), form);
                    self.cut(first.start..start);
                    self.cut(end..last.end);
                }
            }
        }
    }

    /// Adds the pieces of one chunk, or of a part of one.
    fn cut(&mut self, stretch: Range<usize>) {
        if stretch.is_empty() {
            return;
        }
        if let Some(form) = self.known(stretch.clone(), Case::AsTyped) {
            self.pieces.words.insert((stretch.start, stretch.end), form);
            return;
        }
        let is_cut = self.add_cheapest(&stretch, Case::AsTyped, Unknowns::Forbidden)
            || self.add_cheapest(&stretch, Case::Lowered, Unknowns::Forbidden);
        if is_cut || !self.is_guessing {
            return;
        }
        let text = &self.text[stretch.clone()];
        if text.contains(is_unspaced) {
            self.add_cheapest(&stretch, Case::AsTyped, Unknowns::Allowed);
            return;
        }
        let start = stretch.end - text.trim_start_matches(is_punctuation).len();
        let end = stretch.start + text.trim_end_matches(is_punctuation).len();
        self.pieces.words.insert((start, end), normalize(&self.text[start..end]).into());
        self.cut(stretch.start..start);
        self.cut(end..stretch.end);
    }

    /// The form of some bytes, if the grammar has it.
    fn known(&self, bytes: Range<usize>, case: Case) -> Option<String> {
        let typed = normalize(&self.text[bytes.clone()]);
        let form = if typed.contains(char::is_whitespace) {
            typed.split_whitespace().collect::<Vec<_>>().join(" ").into()
        } else {
            typed
        };
        if case == Case::Lowered && self.first_word.is_some_and(|first| bytes.contains(&first)) {
            let (marks, word) = form.split_at(form.find(char::is_alphanumeric)?);
            let mut spellings = lowered(word).into_iter().map(|word| format!("{marks}{word}"));
            return spellings.find(|spelling| (self.vocabulary.knows)(spelling));
        }
        (self.vocabulary.knows)(&form).then(|| form.into())
    }

    /// Where a stretch may be cut: at its ends, around punctuation and the letters of a script
    /// without spaces, and before the `n't` of English.
    fn seams(&self, stretch: &Range<usize>) -> Vec<usize> {
        let text = &self.text[stretch.clone()];
        let mut seams = vec![0, text.len()];
        for (start, character) in text.char_indices() {
            let rest = &text[start..];
            if is_punctuation(character) || is_unspaced(character) {
                let length = rest.graphemes(true).next().map_or(0, str::len);
                let after = rest[length..].trim_start_matches(is_blank);
                seams.push(text.len() - after.len());
                // A vowel sign or an accent stays with its letter.
                if text[..start + length].graphemes(true).next_back().map(str::len) == Some(length)
                {
                    seams.push(start);
                }
            } else if rest.starts_with("n't") || rest.starts_with("n’t") {
                seams.push(start);
            }
        }
        seams.sort_unstable();
        seams.dedup();
        seams.into_iter().map(|seam| stretch.start + seam).collect()
    }

    /// The steps that leave the first of `seams`, each with how many seams it passes.
    fn steps(&self, seams: &[usize], case: Case, unknowns: Unknowns) -> Vec<(usize, Step, Cost)> {
        let mut steps = Vec::new();
        let mut has_mark_as_word = false;
        // The seam in `hasn't` is there for `n't`, and not for the letter `n`.
        let (before, after) = self.text.split_at(seams[0]);
        let is_negation = before.ends_with(|last: char| last.is_ascii_alphabetic())
            && (after.starts_with("n't") || after.starts_with("n’t"));
        let first = if is_negation { 3 } else { 1 };
        let ends = seams.iter().enumerate().skip(1).take(MAX_SEAMS_IN_A_WORD);
        for (passed, &end) in ends.filter(|&(passed, _)| passed >= first) {
            if let Some(form) = self.known(seams[0]..end, case) {
                has_mark_as_word |= form.chars().all(is_punctuation);
                steps.push((passed, Step::Word(form), (0, 0)));
            }
        }
        let next = &self.text[seams[0]..seams[1]];
        let is_mark = next.starts_with(is_punctuation);
        if is_mark && !has_mark_as_word {
            steps.push((1, Step::Dropped, (0, 1)));
        } else if !is_mark && unknowns == Unknowns::Allowed {
            steps.push((1, Step::Unknown, (next.len(), 0)));
        }
        steps
    }

    /// Adds the pieces of all the cheapest ways through a stretch, and says if there is any.
    fn add_cheapest(&mut self, stretch: &Range<usize>, case: Case, unknowns: Unknowns) -> bool {
        let seams = self.seams(stretch);
        let last = seams.len() - 1;
        let steps: Vec<_> =
            (0..last).map(|seam| self.steps(&seams[seam..], case, unknowns)).collect();
        // For each seam, this is the cost of the cheapest way from there to the end.
        let mut remaining: Vec<Option<Cost>> = vec![None; last];
        remaining.push(Some((0, 0)));
        let total = |cost: Cost, rest: Option<Cost>| Some((cost.0 + rest?.0, cost.1 + rest?.1));
        for seam in (0..last).rev() {
            let ways = steps[seam].iter();
            remaining[seam] =
                ways.filter_map(|(passed, _, cost)| total(*cost, remaining[seam + passed])).min();
        }
        if remaining[0].is_none() {
            return false;
        }
        let mut is_reached = vec![false; last + 1];
        is_reached[0] = true;
        // The start and end of the last unknown word, which the next unknown letter joins.
        let mut unknown: Option<(usize, usize)> = None;
        for (seam, steps) in steps.into_iter().enumerate() {
            for (passed, step, cost) in steps {
                if !is_reached[seam] || total(cost, remaining[seam + passed]) != remaining[seam] {
                    continue;
                }
                is_reached[seam + passed] = true;
                let (start, end) = (seams[seam], seams[seam + passed]);
                match step {
                    Step::Word(form) => {
                        self.pieces.words.insert((start, end), form);
                    }
                    Step::Dropped => {
                        self.pieces.gaps.insert((start, end));
                    }
                    Step::Unknown => {
                        let joined = unknown.filter(|&(_, last_end)| last_end == start);
                        let first = joined.map_or(start, |(first, _)| first);
                        for start in [first, start] {
                            let form = normalize(&self.text[start..end]).into();
                            self.pieces.words.insert((start, end), form);
                        }
                        unknown = Some((first, end));
                    }
                }
            }
        }
        true
    }
}
