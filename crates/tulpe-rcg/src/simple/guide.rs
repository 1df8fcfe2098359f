//! Which ranges an argument can cover at all (Barthélemy et al. 2001).
//!
//! Take `S(X Y) -> A(X, Y)`, `A(a X, b Y) -> A(X, Y)` and `A(a, b)`. If we forget that the two
//! arguments of `A` belong together, a context-free grammar is left: `S -> A1 A2`, `A1 -> a A1 | a`
//! and `A2 -> b A2 | b`. Bit sets parse that fast, and its chart is the *guide*.
//!
//! For "a a b b" the guide says that `A1` covers only a's, and `A2` only b's. So of the three ways to
//! cut the sentence into `X` and `Y`, the parser tries just one. The guide allows all that the RCG
//! derives, and more: it also allows "a b b", which the parser then rejects.

use std::ops::RangeInclusive;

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

    pub(crate) fn nonterminal(&self, variant: VariantId, argument: usize) -> Nonterminal {
        self.firsts[variant as usize] + argument as u32
    }

    pub(crate) fn parse(&self, input: &[Token], budget: Budget) -> Result<Guide, Limit> {
        budget.check(Guide::size(self.size(), input.len()))?;
        let mut guide = Guide::empty(self.size(), input.len());
        let width = guide.width;
        let mut meter = Meter::new(budget);
        let mut agenda = Vec::new();
        for (start, token) in input.iter().enumerate().rev() {
            for &(_, head) in self.words.iter().filter(|(word, _)| token.contains(word)) {
                let mut next = Bits::from_elem(0, width);
                next[(start + 1) / 64] = 1 << ((start + 1) % 64);
                guide.add(head, start, next, &mut agenda);
            }
            // No range is empty, so all but a rule's first piece start later and are complete.
            while let Some((corner, new_ends)) = agenda.pop() {
                for &rule in self.by_left_corner.of(corner) {
                    let (head, body) = &self.rules[rule as usize];
                    let ends = body[1..]
                        .iter()
                        .fold(new_ends.clone(), |ends, &next| guide.continued(&ends, next));
                    guide.add(*head, start, ends, &mut agenda);
                    meter.tick(width, || guide.bytes())?;
                }
            }
        }
        Ok(guide)
    }
}

type Bits = SmallVec<[u64; 2]>;

/// The indices of the bits that are set, in ascending order.
fn ones(bits: &[u64]) -> impl Iterator<Item = usize> {
    bits.iter().enumerate().flat_map(|(index, &word)| {
        let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
        rests
            .take_while(|&rest| rest != 0)
            .map(move |rest| 64 * index + rest.trailing_zeros() as usize)
    })
}

/// For each nonterminal and start, the set of its ends.
#[derive(Debug)]
pub(crate) struct Guide {
    nonterminals: usize,
    width: usize,
    ends: Vec<u64>,
    /// The least and the greatest length of each nonterminal's ranges.
    lengths: Vec<(usize, usize)>,
}

impl Guide {
    /// The bytes that a guide takes.
    pub(crate) fn size(nonterminals: usize, words: usize) -> usize {
        nonterminals.saturating_mul(8 * (words + 1) * (words / 64 + 1))
    }

    pub(crate) fn empty(nonterminals: usize, words: usize) -> Self {
        let ends = vec![0; Self::size(nonterminals, words) / 8];
        Self {
            nonterminals,
            width: words / 64 + 1,
            ends,
            lengths: vec![(usize::MAX, 0); nonterminals],
        }
    }

    pub(crate) fn allow(&mut self, nonterminal: Nonterminal, start: usize, end: usize) {
        let offset = self.offset(nonterminal, start);
        self.ends[offset + end / 64] |= 1 << (end % 64);
        let (least, greatest) = &mut self.lengths[nonterminal as usize];
        *least = (*least).min(end - start);
        *greatest = (*greatest).max(end - start);
    }

    pub(crate) fn allows(&self, nonterminal: Nonterminal, start: usize, end: usize) -> bool {
        self.row(nonterminal, start)[end / 64] >> (end % 64) & 1 == 1
    }

    pub(crate) fn ends(
        &self,
        nonterminal: Nonterminal,
        start: usize,
        within: RangeInclusive<usize>,
    ) -> impl Iterator<Item = usize> {
        let (least, greatest) = within.into_inner();
        ones(self.row(nonterminal, start))
            .skip_while(move |&end| end < least)
            .take_while(move |&end| end <= greatest)
    }

    pub(crate) fn lengths(&self, nonterminal: Nonterminal) -> (usize, usize) {
        self.lengths[nonterminal as usize]
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.ends[..])
    }

    fn offset(&self, nonterminal: Nonterminal, start: usize) -> usize {
        (start * self.nonterminals + nonterminal as usize) * self.width
    }

    fn row(&self, nonterminal: Nonterminal, start: usize) -> &[u64] {
        &self.ends[self.offset(nonterminal, start)..][..self.width]
    }

    /// Where `next` can end if it starts at one of `starts`.
    fn continued(&self, starts: &[u64], next: Nonterminal) -> Bits {
        let mut ends = Bits::from_elem(0, self.width);
        for start in ones(starts) {
            for (all, more) in ends.iter_mut().zip(self.row(next, start)) {
                *all |= more;
            }
        }
        ends
    }

    /// Notes `ends`, and puts those that are new on the agenda.
    fn add(
        &mut self,
        head: Nonterminal,
        start: usize,
        mut ends: Bits,
        agenda: &mut Vec<(Nonterminal, Bits)>,
    ) {
        let offset = self.offset(head, start);
        for (new, known) in ends.iter_mut().zip(&mut self.ends[offset..]) {
            *new &= !*known;
            *known |= *new;
        }
        let (Some(first), Some(last)) = (ones(&ends).next(), ones(&ends).last()) else { return };
        let (least, greatest) = &mut self.lengths[head as usize];
        *least = (*least).min(first - start);
        *greatest = (*greatest).max(last - start);
        agenda.push((head, ends));
    }
}
