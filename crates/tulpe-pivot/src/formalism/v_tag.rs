//! Restricted V-TAG (Nesson and Shieber 2009): a set is a vector, base first. Each further tree
//! adjoins into an ancestor of the tree before it, above the node where that one's branch enters.
//! The last such ancestor is at most `distance` edges above the base.
//!
//! The state has, for each vector, the trees used so far and the depth of its base.

use std::ops::Range;

use tulpe_grammar::{Root, TreeRef};

use super::members::{Members, PendingMembers, Sets, one_edge_deeper};
use super::{Condition, Namer};

pub(super) struct VTag<'a> {
    pub(super) sets: Sets<'a>,
    pub(super) distance: u32,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Vectors {
    /// The vectors that have been begun: of each, the base and the trees up to the highest one
    /// used.
    begun: Members,
    /// Further trees on their way into the node that they adjoin at.
    arriving: Members,
}

impl VTag<'_> {
    /// The bit of the tree that a vector needs after `used`.
    fn next(&self, instance: u32, used: u32) -> u32 {
        1 << self.sets.set(instance).as_written(used.count_ones() as usize)
    }

    /// The union of two lists, unless both have begun the same vector.
    fn side_by_side(&self, these: &Members, those: &Members) -> Option<Members> {
        self.sets.union(these, those).filter(|union| union.len() == these.len() + those.len())
    }
}

impl Condition for VTag<'_> {
    type State = Vectors;

    fn join(&self, main: &Vectors, side: &Vectors) -> Option<Vectors> {
        Some(Vectors {
            begun: self.side_by_side(&main.begun, &side.begun)?,
            arriving: self.side_by_side(&main.arriving, &side.arriving)?,
        })
    }

    fn wrap(&self, below: &Vectors, adjoined: &Vectors) -> Option<Vectors> {
        let continues = |tree: &PendingMembers| {
            below.begun.iter().any(|begun| {
                begun.instance == tree.instance
                    && self.next(begun.instance, begun.trees) == tree.trees
            })
        };
        if !adjoined.arriving.iter().all(continues) {
            return None;
        }
        let continued = self.sets.union(&below.begun, &adjoined.arriving)?;
        Some(Vectors {
            begun: self.sets.without_complete(self.side_by_side(&continued, &adjoined.begun)?),
            arriving: Members::new(),
        })
    }

    fn close(&self, tree: Root, below: &Vectors, at_root: &Vectors) -> Option<Vectors> {
        let is_base = |member: &TreeRef| self.next(member.instance, 0) == 1 << member.tree;
        let base = self.sets.with_member(&Members::new(), tree.member.filter(is_base))?;
        let further = tree.member.filter(|member| !is_base(member));
        let arriving = self.sets.with_member(&Members::new(), further)?;
        let begun = self.side_by_side(&self.wrap(below, at_root)?.begun, &base)?;
        Some(Vectors { begun: one_edge_deeper(begun, self.distance)?, arriving })
    }

    fn can_finish(&self, state: &Vectors, covered: &[Range<usize>]) -> bool {
        self.sets.can_finish(&state.begun, covered)
            && self.sets.can_finish(&state.arriving, covered)
    }

    fn format(&self, state: &Vectors, name: Namer<'_>) -> Vec<String> {
        state.begun.iter().chain(&state.arriving).map(|entry| entry.format(name)).collect()
    }
}
