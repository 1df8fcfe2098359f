//! Tree-local MCTAG (Weir 1988): a set's trees are sisters in the derivation tree.
//!
//! Within a tree the state lists the incomplete sets among its children. A whole tree hands up
//! nothing but itself.

use std::ops::Range;

use tulpe_grammar::Root;

use super::members::{Members, Sets};
use super::{Condition, Namer};

pub(super) struct TlMctag<'a> {
    pub(super) sets: Sets<'a>,
}

impl Condition for TlMctag<'_> {
    type State = Members;

    fn join(&self, main: &Members, side: &Members) -> Option<Members> {
        Some(self.sets.without_complete(self.sets.union(main, side)?))
    }

    fn close(&self, tree: Root, below: &Members, at_root: &Members) -> Option<Members> {
        if !self.join(below, at_root)?.is_empty() {
            return None;
        }
        self.sets.with_member(&Members::new(), tree.member)
    }

    fn can_finish(&self, state: &Members, covered: &[Range<usize>]) -> bool {
        self.sets.can_finish(state, covered)
    }

    fn format(&self, state: &Members, name: Namer<'_>) -> Vec<String> {
        state.iter().map(|entry| entry.format(name)).collect()
    }
}
