//! Finding the node of a call, and what came of the call.
//!
//! The guide knows all ranges that a call can have. So where ranges are few enough, a node is found
//! by indexing arrays with its boundaries, one after the other. The arrays are made when they are
//! first needed. Only the other calls are hashed.

use tulpe_forest::Node;

use super::guide::{Approximation, Guide, Nonterminal};
use super::table::{Item, Table};

/// In a longer sentence, the arrays for calls with two ranges would be mostly empty.
const MAX_WORDS_FOR_TWO_RANGES: usize = 127;

/// An entry of an array that has not been filled.
const UNSET: u32 = 0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Status {
    Uncalled,
    /// It has been called, and has not returned.
    Open,
    Failed,
    Proved,
}

pub(crate) struct Calls<'a, const N: usize> {
    approximation: &'a Approximation,
    words: usize,
    pub(crate) table: Table<N>,
    statuses: Vec<Status>,
    /// All arrays. An entry leads to the next array, and the last one is a node's index plus 1.
    ///
    /// An array of starts has an entry for each word of bits in the guide, and an array of ends has
    /// one for each position between that word's first and last bit. The first array is that of the
    /// starts of all first ranges.
    arrays: Vec<u32>,
}

impl<'a, const N: usize> Calls<'a, N> {
    pub(crate) fn new(approximation: &'a Approximation, guide: &Guide, words: usize) -> Self {
        // The padding keeps each array's origin, which is before its first entry, above `UNSET`.
        let arrays = vec![UNSET; guide.word_count() + 2 * (words + 64) * guide.width()];
        Self { approximation, words, table: Table::default(), statuses: Vec::new(), arrays }
    }

    fn is_dense(&self) -> bool {
        N <= 4 && self.words <= MAX_WORDS_FOR_TWO_RANGES
    }

    /// The node of an item whose ranges the guide allows.
    #[inline(always)]
    pub(crate) fn node(&mut self, guide: &Guide, item: Item<N>) -> Node {
        let bound = |index: usize| usize::from(item.bounds[index]);
        let has_one_range = bound(3) == 0;
        if bound(1) == 0 || !(has_one_range || self.is_dense()) {
            return self.hashed_node(item);
        }
        let first = self.approximation.nonterminal(item.variant, 0);
        let start = guide.word_index(first, bound(0), bound(1));
        let mut entry = self.end_entry(guide, start, first, bound(0), bound(1));
        if !has_one_range {
            let width = guide.width();
            if self.arrays[entry] == UNSET {
                self.add_array(entry, bound(1) * width, self.words * width);
            }
            let start = self.arrays[entry] as usize + bound(2) * width + bound(3) / 64;
            entry = self.end_entry(guide, start, first + 1, bound(2), bound(3));
        }
        if self.arrays[entry] == UNSET {
            self.add_node(entry, item);
        }
        Node::at(self.arrays[entry] as usize - 1)
    }

    /// The entry for the end of a range, given that for its start.
    #[inline(always)]
    fn end_entry(
        &mut self,
        guide: &Guide,
        start_entry: usize,
        nonterminal: Nonterminal,
        start: usize,
        end: usize,
    ) -> usize {
        if self.arrays[start_entry] == UNSET {
            let bits = guide.word(nonterminal, start, end);
            self.add_array(
                start_entry,
                bits.trailing_zeros() as usize,
                64 - bits.leading_zeros() as usize,
            );
        }
        self.arrays[start_entry] as usize + end % 64
    }

    /// Makes an entry lead to a new array, whose indices go from `first` up to `end`.
    #[inline(never)]
    fn add_array(&mut self, entry: usize, first: usize, end: usize) {
        let origin = self.arrays.len() - first;
        self.arrays[entry] = origin as u32;
        self.arrays.resize(origin + end, UNSET);
    }

    #[inline(never)]
    fn add_node(&mut self, entry: usize, item: Item<N>) {
        self.arrays[entry] = self.table.add_unlisted(item).index() as u32 + 1;
        self.statuses.push(Status::Uncalled);
    }

    #[inline(never)]
    fn hashed_node(&mut self, item: Item<N>) -> Node {
        let node = self.table.node(item);
        self.statuses.resize(self.table.items.len(), Status::Uncalled);
        node
    }

    pub(crate) fn item(&self, node: Node) -> Item<N> {
        self.table.items[node.index()]
    }

    #[inline]
    pub(crate) fn status(&self, node: Node) -> Status {
        self.statuses[node.index()]
    }

    pub(crate) fn set_status(&mut self, node: Node, status: Status) {
        self.statuses[node.index()] = status;
    }

    pub(crate) fn bytes(&self) -> usize {
        self.table.bytes() + size_of_val(&self.arrays[..]) + self.statuses.len()
    }

    pub(crate) fn into_table(self) -> Table<N> {
        self.table
    }
}
