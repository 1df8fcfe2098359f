//! Choosing a mother for every group except the root.

use std::ops::ControlFlow::Continue;

use super::{Bits, Flow, Relation, Search, bit, closure, members, orders};

/// A tree over groups, whose sisters have no order yet.
pub(super) struct Unordered<'a> {
    pub(super) group_of: &'a [usize],
    pub(super) ranks: &'a [Option<u64>],
    /// The relations between different groups.
    pub(super) relations: Vec<(Relation, usize, usize)>,
    pub(super) mothers: Vec<Option<usize>>,
    pub(super) root: Option<usize>,
}

/// Enumerates the trees in which the dominances hold, and orders the sisters of each.
pub(super) fn each(
    search: &mut Search<'_>,
    group_of: &[usize],
    ranks: &[Option<u64>],
    root: Option<usize>,
) -> Flow {
    let count = ranks.len();
    let mut tree =
        Unordered { group_of, ranks, relations: Vec::new(), mothers: vec![None; count], root };
    for &(relation, first, second) in &search.problem.relations {
        let (first, second) = (group_of[first], group_of[second]);
        let strict = match relation {
            _ if first == second => continue,
            Relation::DominatesOrIs => Relation::Dominates,
            Relation::PrecedesOrIs => Relation::Precedes,
            strict => strict,
        };
        if strict.is_motherhood() {
            tree.mothers[second] = Some(first);
        }
        tree.relations.push((strict, first, second));
    }
    let Some((below, right)) = closure(count, &tree.relations) else { return Continue(()) };
    if root.is_some_and(|root| tree.mothers[root].is_some()) {
        return Continue(());
    }
    // A mother cannot be below her daughter, nor to the left or right of her.
    let candidates = |orphan: usize| {
        let is_possible = |&other: &usize| {
            (bit(orphan) | below[orphan] | right[orphan]) & bit(other) == 0
                && right[other] & bit(orphan) == 0
        };
        (0..count).filter(is_possible).map(bit).sum()
    };
    let orphans = (0..count).filter(|&group| tree.mothers[group].is_none() && Some(group) != root);
    let orphans: Vec<_> = orphans.map(|orphan| (orphan, candidates(orphan))).collect();
    tree.attach(&orphans, search)
}

impl Unordered<'_> {
    /// Tries the first orphan as the root and below each of its candidates, and goes on with the
    /// rest.
    fn attach(&mut self, orphans: &[(usize, Bits)], search: &mut Search<'_>) -> Flow {
        if !self.may_fit() {
            return Continue(());
        }
        let Some((&(orphan, candidates), others)) = orphans.split_first() else {
            return orders::each(search, self);
        };
        if self.root.is_none() {
            self.root = Some(orphan);
            self.attach(others, search)?;
            self.root = None;
            if others.is_empty() {
                return Continue(());
            }
        }
        for mother in members(candidates) {
            search.step()?;
            if self.lineage(mother).all(|ancestor| ancestor != orphan) {
                self.mothers[orphan] = Some(mother);
                self.attach(others, search)?;
                self.mothers[orphan] = None;
            }
        }
        Continue(())
    }

    /// A group, and its ancestors so far.
    pub(super) fn lineage(&self, group: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(group), |&below| self.mothers[below])
    }

    /// Whether the mothers that are still to be chosen could make the relations hold.
    fn may_fit(&self) -> bool {
        let is_above = |upper, lower| self.lineage(lower).any(|ancestor| ancestor == upper);
        let top = |group| self.lineage(group).last();
        self.relations.iter().all(|&(relation, first, second)| match relation {
            Relation::Dominates => {
                is_above(first, second) || (top(second) != self.root && top(first) != top(second))
            }
            Relation::Adjacent | Relation::Precedes => {
                !is_above(first, second) && !is_above(second, first)
            }
            _ => true,
        })
    }
}
