//! The words of a sentence as features see them, and the context of each.

use std::ops::Range;

use tulpe_grammar::Shape;

use crate::key::{self, Key};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Word {
    /// Its spelling in lower case, with each digit as 0.
    pub(crate) form: Key,
    shape: Key,
    /// Its last 1, 2, 3 and 4 letters.
    endings: [Key; 4],
    beginning: Key,
    /// The categories that the lexicon gives it.
    pub(crate) categories: Key,
    /// The category that the supertagger finds likeliest.
    pub(crate) category: Key,
}

impl Word {
    pub(crate) fn new(typed: &str, categories: Key) -> Self {
        let letters: Vec<_> = typed
            .to_lowercase()
            .chars()
            .map(|letter| if letter.is_numeric() { '0' } else { letter })
            .collect();
        let key_of = |letters: &[char]| key::of_text(&String::from_iter(letters));
        let is_upper = letters.len() > 1 && !typed.contains(char::is_lowercase);
        Self {
            form: key_of(&letters),
            shape: key::of(&[Shape::of(typed) as Key, is_upper.into(), typed.contains('-').into()]),
            endings: [1, 2, 3, 4]
                .map(|length| key_of(&letters[letters.len().saturating_sub(length)..])),
            beginning: key_of(&letters[..letters.len().min(3)]),
            categories,
            category: 0,
        }
    }
}

/// The tokens of a sentence, which may overlap.
#[derive(Clone, Debug)]
pub(crate) struct Words {
    pub(crate) tokens: Vec<Word>,
    pub(crate) positions: Vec<Range<usize>>,
    /// For each position, the first token that starts there and the first that ends there.
    neighbours: Vec<[Option<usize>; 2]>,
}

impl Words {
    pub(crate) fn new(tokens: Vec<Word>, positions: Vec<Range<usize>>) -> Self {
        let length = positions.iter().map(|positions| positions.end).max().unwrap_or(0);
        let mut neighbours = vec![[None; 2]; length + 1];
        for (token, positions) in positions.iter().enumerate() {
            neighbours[positions.start][0].get_or_insert(token);
            neighbours[positions.end][1].get_or_insert(token);
        }
        Self { tokens, positions, neighbours }
    }

    /// The word that starts at a position. Past the end of the sentence, it is a blank one.
    pub(crate) fn after(&self, position: usize) -> Word {
        self.word(self.neighbours[position][0])
    }

    /// The word that ends at a position.
    pub(crate) fn before(&self, position: usize) -> Word {
        self.word(self.neighbours[position][1])
    }

    fn word(&self, token: Option<usize>) -> Word {
        token.map(|token| self.tokens[token]).unwrap_or_default()
    }

    /// The features by which the supertagger judges a token.
    pub(crate) fn context(&self, token: usize) -> Vec<Key> {
        let previous = |token: Option<usize>| self.neighbours[self.positions[token?].start][1];
        let next = |token: Option<usize>| self.neighbours[self.positions[token?].end][0];
        let own = Some(token);
        let [far_left, left, word, right, far_right] =
            [previous(previous(own)), previous(own), own, next(own), next(next(own))]
                .map(|token| self.word(token));
        let (first, last) = (self.after(0), self.before(self.neighbours.len() - 1));
        let mut keys = Vec::new();
        key::of_each(
            0,
            &[
                &[],
                &[word.form],
                &[word.form, word.shape],
                &[word.shape, (left.form == 0).into()],
                &[word.categories],
                &[word.categories, word.shape],
                &[word.categories, word.endings[1]],
                &[word.endings[0]],
                &[word.endings[1]],
                &[word.endings[2]],
                &[word.endings[3]],
                &[word.beginning],
                &[left.form],
                &[right.form],
                &[far_left.form],
                &[far_right.form],
                &[left.form, word.form],
                &[word.form, right.form],
                &[left.form, word.categories],
                &[word.categories, right.form],
                &[left.categories],
                &[right.categories],
                &[left.categories, word.form],
                &[word.form, right.categories],
                &[far_left.categories, left.categories],
                &[right.categories, far_right.categories],
                &[left.categories, word.categories, right.categories],
                &[left.endings[1], left.shape],
                &[right.endings[1], right.shape],
                &[first.form, word.categories],
                &[last.form, word.categories],
            ],
            &mut keys,
        );
        keys
    }
}
