//! A dependency tree that is given with a sentence, whole or in part.

use std::ops::Range;

/// The given head of each word. Words are numbered from 1, and 0 is the root.
#[derive(Clone, Debug)]
pub struct Heads {
    /// The head of each word. `None` leaves the word free.
    heads: Vec<Option<u32>>,
    /// For each word, the word itself and the words that are known to be below it.
    yields: Vec<Yield>,
}

/// A word and the tokens below it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Yield {
    /// The tokens from the first to the last, counted from 0, including any gaps.
    pub span: Range<usize>,
    /// How many tokens belong to the yield.
    pub words: usize,
}

/// Why the given heads do not form a tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum NoTree {
    /// The head of this word is not in the sentence.
    OutOfRange(usize),
    /// Each of these words depends on the next, and the last on the first.
    Cycle(Vec<usize>),
}

/// Why no TAG derivation has a given dependency tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BeyondTag {
    /// The yield of this word has two gaps or more.
    TwoGaps(usize),
    /// The yields of these two sisters interleave.
    IllNested(usize, usize),
}

impl Heads {
    /// Checks the heads of a sentence's words, in linear time.
    pub fn new(heads: &[Option<usize>]) -> Result<Self, NoTree> {
        if let Some(index) =
            heads.iter().position(|head| head.is_some_and(|head| head > heads.len()))
        {
            return Err(NoTree::OutOfRange(index + 1));
        }
        let parent = |index: usize| heads[index]?.checked_sub(1);
        // Yields are passed up from the leaves. `unfinished` counts the children that are still
        // due.
        let mut unfinished = vec![0; heads.len()];
        for parent in (0..heads.len()).filter_map(parent) {
            unfinished[parent] += 1;
        }
        let mut yields: Vec<_> =
            (0..heads.len()).map(|index| Yield { span: index..index + 1, words: 1 }).collect();
        let mut finished: Vec<_> =
            (0..heads.len()).filter(|&index| unfinished[index] == 0).collect();
        while let Some(child) = finished.pop() {
            let Some(parent) = parent(child) else { continue };
            let Yield { span, words } = yields[child].clone();
            let above = &mut yields[parent];
            *above = Yield {
                span: above.span.start.min(span.start)..above.span.end.max(span.end),
                words: above.words + words,
            };
            unfinished[parent] -= 1;
            if unfinished[parent] == 0 {
                finished.push(parent);
            }
        }
        if let Some(first) = unfinished.iter().position(|&children| children > 0) {
            let cycle = std::iter::successors(Some(first), |&index| {
                parent(index).filter(|&next| next != first)
            });
            return Err(NoTree::Cycle(cycle.map(|index| index + 1).collect()));
        }
        Ok(Self { heads: heads.iter().map(|head| head.map(|head| head as u32)).collect(), yields })
    }

    /// The head of the token at an index, which counts from 0.
    pub fn of(&self, index: usize) -> Option<u32> {
        self.heads.get(index).copied().flatten()
    }

    /// The token at an index, and all tokens that are known to be below it.
    pub fn yield_of(&self, index: usize) -> &Yield {
        &self.yields[index]
    }

    /// Why TAG cannot derive this tree, if the tree is complete and TAG cannot.
    pub fn beyond_tag(&self) -> Option<BeyondTag> {
        if self.heads.contains(&None) {
            return None;
        }
        let gapped = (0..self.heads.len())
            .filter(|&index| self.yields[index].words < self.yields[index].span.len());
        let mut gaps = Vec::<(usize, Range<usize>)>::new();
        for word in gapped {
            let Yield { ref span, words } = self.yields[word];
            let is_outside = |&index: &usize| !self.is_below(index, word);
            let gap = span.clone().find(is_outside)?..span.clone().rfind(is_outside)? + 1;
            if words + gap.len() < span.len() || gap.clone().any(|index| !is_outside(&index)) {
                return Some(BeyondTag::TwoGaps(word + 1));
            }
            let crosses = |(sister, gap): &&(usize, Range<usize>)| {
                self.heads[*sister] == self.heads[word]
                    && gap.contains(&span.start) != gap.contains(&(span.end - 1))
            };
            if let Some((sister, _)) = gaps.iter().find(crosses) {
                return Some(BeyondTag::IllNested(sister + 1, word + 1));
            }
            gaps.push((word, gap));
        }
        None
    }

    fn is_below(&self, index: usize, ancestor: usize) -> bool {
        let lineage =
            std::iter::successors(Some(index), |&index| (self.of(index)? as usize).checked_sub(1));
        lineage
            .take_while(|&above| self.yields[above].words <= self.yields[ancestor].words)
            .any(|above| above == ancestor)
    }
}
