//! Finding the words in a text.
//!
//! A *chunk* is what stands between white space. A chunk that is known as typed is a word. Any
//! other chunk is cut at its *seams* in every way that drops the least punctuation. A form with
//! spaces is a further word across several chunks.

use std::borrow::Cow;
use std::ops::Range;

use tulpe_source::{is_blank, normalize};
use unicode_segmentation::UnicodeSegmentation;

use crate::lattice::Pieces;
use crate::marks::{self, Mark};
use crate::script::{is_punctuation, is_unspaced, lowered};
use crate::{Lattice, Vocabulary};

/// No word has more seams in it than this.
const MAX_SEAMS_IN_A_WORD: usize = 32;

/// What is left of the English auxiliaries before `n't`. The `won` in `won't` is not the verb.
const NEGATED: [&str; 21] = [
    "ai", "are", "could", "dare", "did", "do", "does", "had", "has", "have", "is", "might", "must",
    "need", "ought", "sha", "should", "was", "were", "wo", "would",
];

/// What a text is known to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extent {
    /// One sentence, as a block of a treebank is.
    Sentence,
    /// A line, which may hold several by mistake.
    Line,
}

/// Collects the pieces of one text.
pub(crate) struct Cutter<'a> {
    text: &'a str,
    extent: Extent,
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

impl<'a> Cutter<'a> {
    /// The cutter for a text whose sentence begins at the byte `start`.
    pub(crate) fn new(
        text: &'a str,
        start: usize,
        extent: Extent,
        vocabulary: Vocabulary<'a>,
    ) -> Self {
        let first_word = text[start..].find(char::is_alphanumeric).map(|offset| start + offset);
        Self { text, extent, vocabulary, first_word, pieces: Pieces::default(), is_guessing: false }
    }

    pub(crate) fn lattice(mut self, chunks: &[Range<usize>]) -> Lattice {
        let form = |chunk: &Range<usize>| normalize(&self.text[chunk.clone()]);
        let is_plain = |chunk: &Range<usize>| {
            (self.vocabulary.knows)(&form(chunk)) && self.known_lowered(chunk).is_none()
        };
        if self.vocabulary.max_spaces == 0 && chunks.iter().all(is_plain) {
            return Lattice::linear(chunks.iter().map(|chunk| (form(chunk).into(), chunk.clone())));
        }
        self.cut_all(chunks);
        let lattice = Lattice::new(&self.pieces, self.text.len());
        if !lattice.words().is_empty() {
            return lattice;
        }
        self.is_guessing = true;
        self.cut_all(chunks);
        let lattice = Lattice::new(&self.pieces, self.text.len());
        // With an unknown word nothing parses, so one cut is enough to name it.
        let cut = lattice.cut_with_fewest(|form| !(self.vocabulary.knows)(form));
        Lattice::linear(cut.into_iter().map(|word| (word.form.clone(), word.typed.clone())))
    }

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
                let forms =
                    [self.known(start..end, Case::AsTyped), self.known_lowered(&(start..end))];
                for form in forms.into_iter().flatten() {
                    self.pieces.add_word(start..end, form);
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
            let forms = [Some(form), self.known_lowered(&stretch)];
            for form in forms.into_iter().flatten() {
                self.pieces.add_word(stretch.clone(), form);
            }
            return;
        }
        let mut is_cut = self.add_cheapest(&stretch, Case::AsTyped, Unknowns::Forbidden);
        if self.first_word.is_some_and(|first| stretch.contains(&first)) {
            is_cut |= self.add_cheapest(&stretch, Case::Lowered, Unknowns::Forbidden);
        }
        if !is_cut && self.is_guessing {
            self.guess(stretch);
        }
    }

    /// Adds a stretch that cannot be cut into known words, without the punctuation around it.
    fn guess(&mut self, stretch: Range<usize>) {
        let text = &self.text[stretch.clone()];
        if text.contains(is_unspaced) {
            self.add_cheapest(&stretch, Case::AsTyped, Unknowns::Allowed);
            return;
        }
        let is_of_word = |&(offset, sign): &(usize, char)| {
            !is_punctuation(sign) || Mark::at(self.text, stretch.start + offset).is_in_number()
        };
        let is_kept = |&(offset, _): &(usize, char)| !self.is_droppable(stretch.start + offset);
        let mut signs: Vec<_> = text.char_indices().filter(is_of_word).collect();
        if signs.is_empty() {
            signs.extend(text.char_indices().find(is_kept));
        }
        let word = match (signs.first(), signs.last()) {
            (Some((first, _)), Some((last, sign))) => {
                stretch.start + first..stretch.start + last + sign.len_utf8()
            }
            _ => stretch.clone(),
        };
        if word == stretch {
            self.pieces.add_word(word, normalize(text).into());
        } else {
            for part in [stretch.start..word.start, word.clone(), word.end..stretch.end] {
                self.cut(part);
            }
        }
    }

    /// Whether the sentence is the same without the mark at a byte.
    fn is_droppable(&self, byte: usize) -> bool {
        let mark = Mark::at(self.text, byte);
        let is_between_sentences = self.extent == Extent::Line && mark.separates_sentences();
        !(mark.is_in_number() || mark.is_symbol() || is_between_sentences)
    }

    /// The form of some bytes, if the grammar has it.
    fn known(&self, bytes: Range<usize>, case: Case) -> Option<String> {
        if case == Case::Lowered && self.first_word.is_some_and(|first| bytes.contains(&first)) {
            return self.known_lowered(&bytes);
        }
        let form = self.form(&bytes);
        if (self.vocabulary.knows)(&form) {
            return Some(form.into());
        }
        let mut spellings = marks::spellings(&form, &self.text[..bytes.start]).iter();
        let is_mark = !Mark::at(self.text, bytes.start).is_in_number();
        spellings.find(|mark| is_mark && (self.vocabulary.knows)(mark)).map(|&mark| mark.to_owned())
    }

    /// The form of the first word without its capital, if that gives the sentence further readings.
    fn known_lowered(&self, bytes: &Range<usize>) -> Option<String> {
        self.first_word.filter(|first| bytes.contains(first))?;
        let Vocabulary { knows, reads_alike, .. } = self.vocabulary;
        let form = self.form(bytes);
        let (marks, word) = form.split_at(form.find(char::is_alphanumeric)?);
        let mut spellings = lowered(word).into_iter().map(|word| format!("{marks}{word}"));
        spellings.find(|other| knows(other) && !(knows(&form) && reads_alike(&form, other)))
    }

    fn form(&self, bytes: &Range<usize>) -> Cow<'a, str> {
        let typed = normalize(&self.text[bytes.clone()]);
        if typed.contains(char::is_whitespace) {
            typed.split_whitespace().collect::<Vec<_>>().join(" ").into()
        } else {
            typed
        }
    }

    /// Where a stretch may be cut: at its ends, around punctuation and the letters of a script
    /// without spaces, and before the `n't` of English.
    fn seams(&self, stretch: &Range<usize>) -> Vec<usize> {
        let text = &self.text[stretch.clone()];
        let mut seams = vec![0, text.len()];
        for (start, character) in text.char_indices() {
            let rest = &text[start..];
            if is_in_negation(&text[..start], rest) {
                continue;
            } else if is_punctuation(character) || is_unspaced(character) {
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
        // The `-` in `3-5` is no minus sign.
        let is_one_mark = Mark::at(self.text, seams[0]).joins_digit();
        let ends = seams.iter().enumerate().skip(1);
        for (passed, &end) in ends.take(if is_one_mark { 1 } else { MAX_SEAMS_IN_A_WORD }) {
            if is_negation && !self.text[seams[0]..end].contains('t') {
                continue;
            }
            if let Some(form) = self.known(seams[0]..end, case) {
                has_mark_as_word |= self.text[seams[0]..end].chars().all(is_punctuation);
                steps.push((passed, Step::Word(form), (0, 0)));
            }
        }
        let next = &self.text[seams[0]..seams[1]];
        let is_mark = next.starts_with(is_punctuation) && self.is_droppable(seams[0]);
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
                    Step::Word(form) => self.pieces.add_word(start..end, form),
                    Step::Dropped => {
                        self.pieces.gaps.insert((start, end));
                    }
                    Step::Unknown => {
                        let joined = unknown.filter(|&(_, last_end)| last_end == start);
                        let first = joined.map_or(start, |(first, _)| first);
                        for start in [first, start] {
                            let form = normalize(&self.text[start..end]).into();
                            self.pieces.add_word(start..end, form);
                        }
                        unknown = Some((first, end));
                    }
                }
            }
        }
        true
    }
}

/// Whether `rest` begins with the apostrophe of a negated auxiliary, such as `won't`.
fn is_in_negation(before: &str, rest: &str) -> bool {
    let Some(after) = rest.strip_prefix(['\'', '’']) else { return false };
    let word = before.rsplit(|sign: char| !sign.is_alphabetic()).next().unwrap_or_default();
    let stem = word.strip_suffix(['n', 'N']).unwrap_or_default();
    after.starts_with(['t', 'T']) && NEGATED.iter().any(|known| known.eq_ignore_ascii_case(stem))
}
