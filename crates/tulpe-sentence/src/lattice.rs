//! All ways to cut a text into words.
//!
//! With `New`, `York` and `New York` in the lexicon, "New York sleeps" has the positions 0 to 3 and
//! four words: `New` from 0 to 1, `York` from 1 to 2, `New York` from 0 to 2, and `sleeps` from 2
//! to 3. Each path from the first position to the last is a *cut*.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

/// A word that may be in a text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Word {
    /// As the lexicon has it.
    pub form: String,
    /// The bytes of the text that were typed for it.
    pub typed: Range<usize>,
    /// The positions that it goes from and to.
    pub positions: Range<usize>,
}

/// Words, each of which is in some cut.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Lattice {
    /// The words, sorted by where they start, and then with the longest first.
    words: Vec<Word>,
    /// The last position.
    end: usize,
}

/// What the tokenizer has found in a text, located by byte offsets.
#[derive(Debug, Default)]
pub(crate) struct Pieces {
    /// The forms of each word, by its start and end. The form as typed comes first.
    words: BTreeMap<(usize, usize), Vec<String>>,
    /// The start and end of each blank and each mark that is dropped.
    pub(crate) gaps: BTreeSet<(usize, usize)>,
}

impl Pieces {
    pub(crate) fn add_word(&mut self, bytes: Range<usize>, form: String) {
        let forms = self.words.entry((bytes.start, bytes.end)).or_default();
        if !forms.contains(&form) {
            forms.push(form);
        }
    }

    /// The bytes that can be reached from `start` over gaps alone.
    fn after_gaps(&self, start: usize) -> BTreeSet<usize> {
        let mut reached = BTreeSet::from([start]);
        let mut agenda = vec![start];
        while let Some(byte) = agenda.pop() {
            for &(_, end) in self.gaps.range((byte, 0)..(byte + 1, 0)) {
                if reached.insert(end) {
                    agenda.push(end);
                }
            }
        }
        reached
    }
}

impl Lattice {
    /// The lattice whose positions are the ends of words. The gaps before a word count as part of
    /// it.
    pub(crate) fn new(pieces: &Pieces, length: usize) -> Self {
        let ends: BTreeSet<_> = pieces.words.keys().map(|&(_, end)| end).chain([0]).collect();
        // For each end of a word, this has the next words on the paths to the end of the text.
        let mut onward = BTreeMap::<usize, Vec<Word>>::new();
        let mut is_final = BTreeSet::new();
        for &from in ends.iter().rev() {
            let starts = pieces.after_gaps(from);
            if starts.contains(&length) {
                is_final.insert(from);
            }
            let next =
                starts.iter().flat_map(|&start| pieces.words.range((start, 0)..(start + 1, 0)));
            let next = next.flat_map(|(bytes, forms)| forms.iter().map(move |form| (bytes, form)));
            for (&(start, end), form) in next {
                // All cuts end at one position, which is `usize::MAX` until positions are numbered.
                let continued = onward.contains_key(&end).then_some(end);
                let finished = is_final.contains(&end).then_some(usize::MAX);
                for to in continued.into_iter().chain(finished) {
                    let word = Word { form: form.clone(), typed: start..end, positions: from..to };
                    onward.entry(from).or_default().push(word);
                }
            }
        }
        let mut reached = BTreeSet::from([0]);
        let mut words = Vec::new();
        for (from, mut leaving) in onward {
            if reached.contains(&from) {
                leaving.sort_by_key(|word| (word.typed.start, std::cmp::Reverse(word.typed.end)));
                reached.extend(leaving.iter().map(|word| word.positions.end));
                words.extend(leaving);
            }
        }
        let bytes = Vec::from_iter(reached);
        let position = |byte| bytes.partition_point(|&earlier| earlier < byte);
        for word in &mut words {
            word.positions = position(word.positions.start)..position(word.positions.end);
        }
        Self { words, end: bytes.len() - 1 }
    }

    /// The lattice with just one cut.
    pub(crate) fn linear(words: impl IntoIterator<Item = (String, Range<usize>)>) -> Self {
        let word = |(index, (form, typed))| Word { form, typed, positions: index..index + 1 };
        let words: Vec<_> = words.into_iter().enumerate().map(word).collect();
        Self { end: words.len(), words }
    }

    /// The same, with a further form for the word that has these bytes.
    pub(crate) fn with_form(mut self, form: String, typed: &Range<usize>) -> Self {
        if let Some(index) = self.words.iter().position(|word| word.typed == *typed) {
            self.words.insert(index + 1, Word { form, ..self.words[index].clone() });
        }
        self
    }

    /// Another form for what was typed for one of its words, as `will` is for `Will`.
    pub(crate) fn other_form(&self, word: &Word) -> Option<&str> {
        let mut rivals = self.words[self.leaving(word.positions.start)].iter();
        let other = rivals.find(|other| other.typed == word.typed && other.form != word.form)?;
        Some(&other.form)
    }

    /// All words, by where they start.
    pub fn words(&self) -> &[Word] {
        &self.words
    }

    /// Whether there is more than one cut.
    pub fn is_ambiguous(&self) -> bool {
        self.words.len() > self.end
    }

    /// The indices of the words that start at a position.
    fn leaving(&self, position: usize) -> Range<usize> {
        let first = |position| self.words.partition_point(|word| word.positions.start < position);
        first(position)..first(position + 1)
    }

    /// The cut with the fewest bytes in unknown words. Among those it has the fewest words, and
    /// then the longest words first.
    pub(crate) fn cut_with_fewest(&self, is_unknown: impl Fn(&str) -> bool) -> Vec<&Word> {
        let mut best: Vec<Option<((usize, usize), &Word)>> = vec![None; self.end + 1];
        for word in self.words.iter().rev() {
            let (unknown, count) = best[word.positions.end].map_or((0, 0), |(cost, _)| cost);
            let unknown_here = if is_unknown(&word.form) { word.typed.len() } else { 0 };
            let cost = (unknown + unknown_here, count + 1);
            let known = &mut best[word.positions.start];
            if known.is_none_or(|(lowest, _)| cost <= lowest) {
                *known = Some((cost, word));
            }
        }
        let next = |position: usize| best[position].map(|(_, word)| word);
        std::iter::successors(next(0), |word| next(word.positions.end)).collect()
    }

    /// The cut that has these forms.
    pub fn cut_with(&self, forms: &[String]) -> Option<Vec<&Word>> {
        // For each prefix of `forms`, this has the positions that it reaches, each with the last
        // word.
        let mut reached: Vec<BTreeMap<usize, &Word>> = Vec::new();
        for form in forms {
            let starts = reached.last().map_or(vec![0], |last| last.keys().copied().collect());
            let words = starts.into_iter().flat_map(|start| &self.words[self.leaving(start)]);
            let matching = words.filter(|word| word.form == *form);
            reached.push(matching.map(|word| (word.positions.end, word)).collect());
        }
        let mut cut = Vec::new();
        let mut position = self.end;
        for words in reached.iter().rev() {
            let word = *words.get(&position)?;
            position = word.positions.start;
            cut.push(word);
        }
        cut.reverse();
        (position == 0).then_some(cut)
    }

    /// The forms of each cut. There may be exponentially many.
    pub fn cuts(&self) -> impl Iterator<Item = Vec<String>> {
        let mut agenda = vec![(0, Vec::new())];
        std::iter::from_fn(move || {
            loop {
                let (position, forms) = agenda.pop()?;
                if position == self.end {
                    return Some(forms);
                }
                for word in self.words[self.leaving(position)].iter().rev() {
                    let longer = [&forms[..], std::slice::from_ref(&word.form)].concat();
                    agenda.push((word.positions.end, longer));
                }
            }
        })
    }
}
