//! Limited non-simultaneous MCTAG (Nesson and Shieber 2009): each tree of a set is at most
//! `distance` edges below the lowest node that properly dominates them all.
//!
//! The state is the history: each incomplete set with the depth of its deepest tree.

use std::ops::Range;

use tulpe_grammar::Root;

use super::members::{Members, Sets, one_edge_deeper};
use super::{Condition, Namer};

pub(super) struct NsMctag<'a> {
    pub(super) sets: Sets<'a>,
    pub(super) distance: u32,
}

impl Condition for NsMctag<'_> {
    type State = Members;

    fn join(&self, main: &Members, side: &Members) -> Option<Members> {
        Some(self.sets.without_complete(self.sets.union(main, side)?))
    }

    /// A set that this tree completes stays for one more edge, as no tree properly dominates itself.
    fn close(&self, tree: Root, below: &Members, at_root: &Members) -> Option<Members> {
        let members = self.sets.with_member(&self.join(below, at_root)?, tree.member)?;
        one_edge_deeper(members, self.distance)
    }

    fn can_finish(&self, state: &Members, covered: &[Range<usize>]) -> bool {
        self.sets.can_finish(state, covered)
    }

    fn format(&self, state: &Members, name: Namer<'_>) -> Vec<String> {
        state.iter().map(|entry| entry.format(name)).collect()
    }
}
