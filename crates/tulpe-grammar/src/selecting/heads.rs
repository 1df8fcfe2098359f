//! A dependency tree that is given with a sentence, whole or in part.

use std::ops::Range;

/// The given head of each word. Words are numbered from 1, and 0 is the root.
#[derive(Clone, Debug)]
pub struct Heads {
    /// For each word; `None` leaves it free.
    heads: Vec<Option<u32>>,
    /// For each word, it and those known to be below it.
    yields: Vec<Yield>,
}

/// A word and the tokens below it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Yield {
    /// From the first to the last, counted from 0.
    pub span: Range<usize>,
    /// How many they are.
    pub words: usize,
}

/// Why heads are no tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum NoTree {
    /// The head of this word is not in the sentence.
    OutOfRange(usize),
    /// Each of these words depends on the next, and the last on the first.
    Cycle(Vec<usize>),
}

/// Why no TAG derivation has some dependency tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BeyondTag {
    /// What is below this word has two gaps or more.
    TwoGaps(usize),
    /// What is below these two sisters interleaves.
    IllNested(usize, usize),
}

impl Heads {
    /// Checks the heads of a sentence's words, in linear time.
    pub fn new(heads: &[Option<usize>]) -> Result<Self, NoTree> {
        if let Some(place) =
            heads.iter().position(|head| head.is_some_and(|head| head > heads.len()))
        {
            return Err(NoTree::OutOfRange(place + 1));
        }
        let parent = |place: usize| heads[place]?.checked_sub(1);
        let mut unfinished = vec![0; heads.len()];
        (0..heads.len()).filter_map(parent).for_each(|parent| unfinished[parent] += 1);
        let mut yields: Vec<_> =
            (0..heads.len()).map(|place| Yield { span: place..place + 1, words: 1 }).collect();
        let mut finished: Vec<_> =
            (0..heads.len()).filter(|&place| unfinished[place] == 0).collect();
        while let Some(child) = finished.pop() {
            let Some(parent) = parent(child) else { continue };
            let (Yield { span, words }, above) = (yields[child].clone(), &mut yields[parent]);
            *above = Yield {
                span: above.span.start.min(span.start)..above.span.end.max(span.end),
                words: above.words + words,
            };
            unfinished[parent] -= 1;
            finished.extend((unfinished[parent] == 0).then_some(parent));
        }
        if let Some(first) = unfinished.iter().position(|&children| children > 0) {
            let cycle = std::iter::successors(Some(first), |&place| {
                parent(place).filter(|&next| next != first)
            });
            return Err(NoTree::Cycle(cycle.map(|place| place + 1).collect()));
        }
        Ok(Self { heads: heads.iter().map(|head| head.map(|head| head as u32)).collect(), yields })
    }

    /// The head of the token in some place, from 0.
    pub fn of(&self, index: usize) -> Option<u32> {
        self.heads.get(index).copied().flatten()
    }

    /// The token in some place, and all that are known to be below it.
    pub fn yield_of(&self, index: usize) -> &Yield {
        &self.yields[index]
    }

    /// What puts a whole tree beyond TAG, if anything does.
    pub fn beyond_tag(&self) -> Option<BeyondTag> {
        if self.heads.contains(&None) {
            return None;
        }
        let gapped = (0..self.heads.len())
            .filter(|&index| self.yields[index].words < self.yields[index].span.len());
        let mut gaps = Vec::<(usize, Range<usize>)>::new();
        for word in gapped {
            let (span, words) = (&self.yields[word].span, self.yields[word].words);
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
