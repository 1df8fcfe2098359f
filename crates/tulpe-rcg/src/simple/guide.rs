//! Which ranges an argument can cover at all (Barthélemy et al. 2001).
//!
//! Take `S(X Y) -> A(X, Y)`, `A(a X, b Y) -> A(X, Y)` and `A(a, b)`. If we forget that the two
//! arguments of `A` belong together, a context-free grammar is left: `S -> A1 A2`, `A1 -> a A1 | a`
//! and `A2 -> b A2 | b`. Bit sets parse that fast, and its chart is the *guide*.
//!
//! For "a a b b" the guide says that `A1` covers only a's, and `A2` only b's. So of the three ways to
//! cut the sentence into `X` and `Y`, the parser tries just one. The guide allows all that the RCG
//! derives, and more: it also allows "a b b", which the parser then rejects.

use std::collections::VecDeque;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;
use tulpe_forest::{Budget, Limit, Meter};

use super::normal_form::{NormalForm, Production, Source, VariantId};
use crate::groups::Groups;
use crate::{Terminal, Token};

/// One argument of one variant.
pub(crate) type Nonterminal = u32;

type Rule = (Nonterminal, SmallVec<[Nonterminal; 4]>);

/// The context-free approximation of a grammar.
#[derive(Debug)]
pub(crate) struct Approximation {
    /// The number of each variant's first nonterminal. The last entry is the total.
    firsts: Vec<Nonterminal>,
    words: Vec<(Terminal, Nonterminal)>,
    /// For each nonterminal, the rules that begin with it, as indices into `rules`.
    by_left_corner: Groups<u32>,
    rules: Vec<Rule>,
}

impl Approximation {
    pub(crate) fn new(form: &NormalForm) -> Self {
        let mut firsts = vec![0];
        for (index, variant) in form.variants.iter().enumerate() {
            firsts.push(firsts[index] + variant.arity() as u32);
        }
        let mut approximation = Self {
            firsts,
            words: Vec::new(),
            by_left_corner: Groups::new(0, &[]),
            rules: Vec::new(),
        };
        let mut rules = IndexSet::<_, FxBuildHasher>::default();
        for production in &form.productions {
            if let Source::Word(word) = production.source {
                approximation.words.push((word, approximation.nonterminal(production.head, 0)));
            }
            rules.extend(approximation.rules_of(form, production));
        }
        approximation.rules = rules.into_iter().collect();
        let corners: Vec<_> =
            approximation.rules.iter().zip(0..).map(|((_, body), rule)| (body[0], rule)).collect();
        Self { by_left_corner: Groups::new(approximation.size(), &corners), ..approximation }
    }

    /// The context-free rules of a production: one for each argument, if the production has calls.
    pub(crate) fn rules_of<'a>(
        &'a self,
        form: &'a NormalForm,
        production: &Production,
    ) -> impl Iterator<Item = Rule> + use<'a> {
        let (arguments, calls) = match production.source {
            Source::Word(_) | Source::Empty => (&[][..], [0; 2]),
            Source::Unary(layout, only) => {
                (&form.layouts[layout as usize].arguments[..], [only; 2])
            }
            Source::Binary(layout, calls) => (&form.layouts[layout as usize].arguments[..], calls),
        };
        (self.nonterminal(production.head, 0)..).zip(arguments).map(move |(head, pieces)| {
            let body =
                pieces.iter().map(|piece| self.nonterminal(calls[piece.call], piece.argument));
            (head, body.collect())
        })
    }

    /// How many nonterminals there are.
    pub(crate) fn size(&self) -> usize {
        self.firsts[self.firsts.len() - 1] as usize
    }

    #[inline]
    pub(crate) fn nonterminal(&self, variant: VariantId, argument: usize) -> Nonterminal {
        self.firsts[variant as usize] + argument as u32
    }

    pub(crate) fn parse(&self, input: &[Token], budget: &Budget) -> Result<Guide, Limit> {
        budget.check_room(Guide::size(self.size(), input.len()))?;
        let mut guide = Guide::empty(self.size(), input.len());
        self.fill(&mut guide, input, None, budget)?;
        Ok(guide)
    }

    /// Takes out of a guide all that rests on the ranges that have been [forbidden](Guide::forbid).
    pub(crate) fn narrow(
        &self,
        guide: &mut Guide,
        input: &[Token],
        budget: &Budget,
    ) -> Result<(), Limit> {
        let before = guide.ends.clone();
        guide.ends.fill(0);
        guide.starts.fill(0);
        self.fill(guide, input, Some(&before), budget)
    }

    /// Adds all ranges that the rules derive, or just those among `allowed`.
    fn fill(
        &self,
        guide: &mut Guide,
        input: &[Token],
        allowed: Option<&[u64]>,
        budget: &Budget,
    ) -> Result<(), Limit> {
        let mut meter = Meter::new(budget);
        // For each nonterminal on the agenda, the ends that have not been passed on to its rules yet.
        let mut unused = vec![0; self.size() * guide.width];
        let mut agenda = VecDeque::new();
        let [mut corner_ends, mut ends, mut scratch] = [(); 3].map(|()| vec![0; guide.width]);
        for (start, token) in input.iter().enumerate().rev() {
            ends.fill(0);
            ends[(start + 1) / 64] = 1 << ((start + 1) % 64);
            for &(_, head) in self.words.iter().filter(|(word, _)| token.contains(word)) {
                guide.add(head, start, &ends, allowed, &mut unused, &mut agenda);
            }
            // No range is empty, so all but a rule's first piece start later and are complete.
            while let Some(corner) = agenda.pop_front() {
                let row = &mut unused[corner as usize * guide.width..][..guide.width];
                for (copy, word) in corner_ends.iter_mut().zip(row) {
                    *copy = std::mem::take(word);
                }
                let rules = self.by_left_corner.of(corner);
                for &rule in rules {
                    let (head, body) = &self.rules[rule as usize];
                    for (index, &next) in body[1..].iter().enumerate() {
                        guide.continue_with(
                            next,
                            if index == 0 { &corner_ends } else { &ends },
                            &mut scratch,
                        );
                        std::mem::swap(&mut ends, &mut scratch);
                    }
                    let found = if body.len() == 1 { &corner_ends } else { &ends };
                    guide.add(*head, start, found, allowed, &mut unused, &mut agenda);
                }
                meter.tick(guide.width * (1 + rules.len()), || guide.bytes())?;
            }
        }
        Ok(())
    }
}

/// Calls `found` with the position of each bit that is set in word number `index` of a row.
#[inline]
fn for_each_bit(index: usize, mut word: u64, mut found: impl FnMut(usize)) {
    while word != 0 {
        found(64 * index + word.trailing_zeros() as usize);
        word &= word - 1;
    }
}

/// The ranges of each nonterminal, as rows of bits. Each row is `width` words long.
#[derive(Debug)]
pub(crate) struct Guide {
    nonterminals: usize,
    positions: usize,
    width: usize,
    /// For each start and nonterminal, the ends.
    ends: Vec<u64>,
    /// For each nonterminal and end, the starts.
    starts: Vec<u64>,
}

impl Guide {
    /// The bytes that a guide takes.
    pub(crate) fn size(nonterminals: usize, words: usize) -> usize {
        nonterminals.saturating_mul(16 * (words + 1) * (words / 64 + 1))
    }

    fn empty(nonterminals: usize, words: usize) -> Self {
        let length = Self::size(nonterminals, words) / 16;
        Self {
            nonterminals,
            positions: words + 1,
            width: words / 64 + 1,
            ends: vec![0; length],
            starts: vec![0; length],
        }
    }

    #[inline]
    pub(crate) fn allows(&self, nonterminal: Nonterminal, start: usize, end: usize) -> bool {
        self.word(nonterminal, start, end) >> (end % 64) & 1 == 1
    }

    /// Takes out a range that has turned out to be impossible.
    pub(crate) fn forbid(&mut self, nonterminal: Nonterminal, start: usize, end: usize) {
        let in_ends = self.word_index(nonterminal, start, end);
        let in_starts = self.starts_offset(nonterminal, end) + start / 64;
        self.ends[in_ends] &= !(1 << (end % 64));
        self.starts[in_starts] &= !(1 << (start % 64));
    }

    /// The word that has the bit of a range.
    #[inline]
    pub(crate) fn word(&self, nonterminal: Nonterminal, start: usize, end: usize) -> u64 {
        self.ends[self.word_index(nonterminal, start, end)]
    }

    /// The index of that word among all words.
    #[inline]
    pub(crate) fn word_index(&self, nonterminal: Nonterminal, start: usize, end: usize) -> usize {
        self.ends_offset(nonterminal, start) + end / 64
    }

    /// How many words a row has.
    #[inline]
    pub(crate) fn width(&self) -> usize {
        self.width
    }

    /// A bound on the indices of words.
    pub(crate) fn word_count(&self) -> usize {
        self.ends.len()
    }

    /// Calls `found` with each end before `limit` that a nonterminal can have from `start`.
    #[inline]
    pub(crate) fn for_each_end(
        &self,
        nonterminal: Nonterminal,
        start: usize,
        limit: usize,
        mut found: impl FnMut(usize),
    ) {
        let offset = self.ends_offset(nonterminal, start);
        for index in start / 64..=limit / 64 {
            let before_limit = if index == limit / 64 { (1 << (limit % 64)) - 1 } else { u64::MAX };
            for_each_bit(index, self.ends[offset + index] & before_limit, &mut found);
        }
    }

    /// Calls `found` with each position at which two nonterminals can share a range between them.
    #[inline]
    pub(crate) fn for_each_middle(
        &self,
        [left, right]: [Nonterminal; 2],
        start: usize,
        end: usize,
        mut found: impl FnMut(usize),
    ) {
        let ends = self.ends_offset(left, start);
        let starts = self.starts_offset(right, end);
        for index in start / 64..=end / 64 {
            for_each_bit(index, self.ends[ends + index] & self.starts[starts + index], &mut found);
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.ends[..]) + size_of_val(&self.starts[..])
    }

    #[inline]
    fn ends_offset(&self, nonterminal: Nonterminal, start: usize) -> usize {
        (start * self.nonterminals + nonterminal as usize) * self.width
    }

    #[inline]
    fn starts_offset(&self, nonterminal: Nonterminal, end: usize) -> usize {
        (nonterminal as usize * self.positions + end) * self.width
    }

    /// Sets `ends` to where `next` can end if it starts at one of `starts`.
    #[inline]
    fn continue_with(&self, next: Nonterminal, starts: &[u64], ends: &mut [u64]) {
        for (end_index, end_word) in ends.iter_mut().enumerate() {
            let mut all = 0;
            // A range ends after it starts.
            for (index, &word) in starts[..=end_index].iter().enumerate() {
                for_each_bit(index, word, |start| {
                    all |= self.ends[self.ends_offset(next, start) + end_index]
                });
            }
            *end_word = all;
        }
    }

    /// Notes `ends`. Those that are new go into `unused`, and then `head` is on the agenda.
    #[inline]
    fn add(
        &mut self,
        head: Nonterminal,
        start: usize,
        ends: &[u64],
        allowed: Option<&[u64]>,
        unused: &mut [u64],
        agenda: &mut VecDeque<Nonterminal>,
    ) {
        let offset = self.ends_offset(head, start);
        for (index, &word) in ends.iter().enumerate() {
            let is_allowed = allowed.map_or(u64::MAX, |allowed| allowed[offset + index]);
            let new = word & is_allowed & !self.ends[offset + index];
            if new == 0 {
                continue;
            }
            self.ends[offset + index] |= new;
            for_each_bit(index, new, |end| {
                let word = self.starts_offset(head, end) + start / 64;
                self.starts[word] |= 1 << (start % 64);
            });
            let unused = &mut unused[head as usize * self.width..][..self.width];
            if unused.iter().all(|&word| word == 0) {
                agenda.push_back(head);
            }
            unused[index] |= new;
        }
    }
}
