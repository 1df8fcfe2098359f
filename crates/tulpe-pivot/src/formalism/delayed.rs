//! Delayed tree-local MCTAG (Chiang and Scheffler 2008): no subtree of the derivation holds some
//! but not all trees of more than `delays` sets.
//!
//! The state is the delay list: those sets, with the trees that the subtree has of each.

use std::ops::Range;

use tulpe_grammar::Root;

use super::members::{Members, Sets};
use super::{Condition, Namer};

pub(super) struct Delayed<'a> {
    pub(super) sets: Sets<'a>,
    pub(super) delays: u32,
}

impl Condition for Delayed<'_> {
    type State = Members;

    fn join(&self, main: &Members, side: &Members) -> Option<Members> {
        Some(self.sets.without_complete(self.sets.union(main, side)?))
    }

    fn close(&self, tree: Root, below: &Members, at_root: &Members) -> Option<Members> {
        let members = self.sets.with_member(&self.join(below, at_root)?, tree.member)?;
        let delayed = self.sets.without_complete(members);
        (delayed.len() <= self.delays as usize).then_some(delayed)
    }

    fn can_finish(&self, state: &Members, covered: &[Range<usize>]) -> bool {
        self.sets.can_finish(state, covered)
    }

    fn format(&self, state: &Members, name: Namer<'_>) -> Vec<String> {
        state.iter().map(|entry| entry.format(name)).collect()
    }
}
