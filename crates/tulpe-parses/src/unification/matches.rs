//! Which of the trees at a site fit a function that waits for one.
//!
//! A site may have hundreds of states, and many steps wait with equal functions. So each function is
//! tried on each list of values just once, and then mostly by the quick check.

use std::ops::Range;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use tulpe_features::{GraphId, Store};
use tulpe_forest::table_bytes;

/// Identifies a list of values, with the number of roots that each gives to a function.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct List {
    index: u32,
    arity: u32,
}

#[derive(Default)]
pub(super) struct Matches {
    /// Each list, with the quick-check signature of each of its values.
    lists: IndexMap<(Vec<GraphId>, u32), Vec<usize>, FxBuildHasher>,
    listed_values: usize,
    known: FxHashMap<(GraphId, List), Range<u32>>,
    /// The index of a value that fits, and what the function makes of it.
    found: Vec<(u32, GraphId)>,
}

impl Matches {
    pub(super) fn list(
        &mut self,
        values: impl Iterator<Item = GraphId>,
        arity: u32,
        store: &mut Store,
    ) -> List {
        let entry = self.lists.entry((values.collect(), arity));
        let index = entry.index() as u32;
        entry.or_insert_with_key(|(values, _)| {
            self.listed_values += values.len();
            values.iter().map(|&value| store.signature(value, arity)).collect()
        });
        List { index, arity }
    }

    /// The values of a list that fit a function, as indices for [`Self::found`].
    #[inline]
    pub(super) fn find(&mut self, function: GraphId, list: List, store: &mut Store) -> Range<u32> {
        let range = self.known.entry((function, list)).or_insert_with(|| {
            let first = self.found.len() as u32;
            let signature = store.signature(function, list.arity);
            if let Some(((values, _), signatures)) = self.lists.get_index(list.index as usize) {
                for (index, (&value, &theirs)) in (0..).zip(values.iter().zip(signatures)) {
                    if value == GraphId::EMPTY {
                        self.found.push((index, function));
                    } else if !store.excludes(signature, theirs)
                        && let Some(result) = store.apply(function, value, list.arity)
                    {
                        self.found.push((index, result));
                    }
                }
            }
            first..self.found.len() as u32
        });
        range.clone()
    }

    #[inline]
    pub(super) fn found(&self, index: u32) -> (u32, GraphId) {
        self.found[index as usize]
    }

    pub(super) fn bytes(&self) -> usize {
        12 * self.listed_values + table_bytes(&self.known) + size_of_val(&self.found[..])
    }
}
