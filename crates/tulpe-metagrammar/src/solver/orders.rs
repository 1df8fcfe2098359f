//! Putting sisters in order.
//!
//! One node precedes another if, below their lowest common ancestor, the daughter above the first
//! precedes the daughter above the second. Adjacency also puts each node on the facing edge of its
//! daughter's subtree.

use std::ops::ControlFlow::Continue;

use super::mothers::Unordered;
use super::{Bits, Flow, Model, Relation, Search, Stop, bit, members};

/// What the relations ask of each group's position among its sisters.
struct Demands {
    daughters: Vec<Bits>,
    /// For each group, the sisters that it has to come after.
    after: Vec<Bits>,
    /// For each group, the sisters that it has to come immediately after.
    just_after: Vec<Bits>,
    /// For each group, the sisters that it has to come immediately before.
    just_before: Vec<Bits>,
}

/// Reports a model for each order of the sisters that fits the relations.
pub(super) fn each(search: &mut Search<'_>, tree: &Unordered<'_>) -> Flow {
    let Some(root) = tree.root else { return Continue(()) };
    let demands = Demands::new(tree);
    // Checking this first avoids failing on one mother again for each order of the other mothers.
    if !demands.daughters.iter().all(|&sisters| demands.has_order(sisters)) {
        return Continue(());
    }
    let mut ordering = Ordering { tree, demands, root, rows: vec![Vec::new(); tree.mothers.len()] };
    let sisters = ordering.demands.daughters[0];
    ordering.extend(0, sisters, search)
}

impl Demands {
    fn new(tree: &Unordered<'_>) -> Self {
        let none = vec![0; tree.mothers.len()];
        let mut demands = Self {
            daughters: none.clone(),
            after: none.clone(),
            just_after: none.clone(),
            just_before: none,
        };
        for (group, mother) in tree.mothers.iter().enumerate() {
            if let Some(mother) = *mother {
                demands.daughters[mother] |= bit(group);
            }
        }
        for &(relation, first, second) in &tree.relations {
            match relation {
                Relation::MotherOfFirst => demands.put_first(second, tree),
                Relation::MotherOfLast => demands.put_last(second, tree),
                Relation::Precedes | Relation::Adjacent => {
                    demands.precede(relation, first, second, tree)
                }
                _ => {}
            }
        }
        for (group, rank) in tree.ranks.iter().enumerate() {
            let Some(rank) = *rank else { continue };
            let lower = members(demands.sisters(group, tree))
                .filter(|&sister| tree.ranks[sister].is_some_and(|other| other < rank));
            demands.after[group] |= lower.map(bit).sum::<Bits>();
        }
        demands
    }

    fn sisters(&self, group: usize, tree: &Unordered<'_>) -> Bits {
        tree.mothers[group].map_or(0, |mother| self.daughters[mother] & !bit(group))
    }

    fn put_first(&mut self, group: usize, tree: &Unordered<'_>) {
        for sister in members(self.sisters(group, tree)) {
            self.after[sister] |= bit(group);
        }
    }

    fn put_last(&mut self, group: usize, tree: &Unordered<'_>) {
        self.after[group] |= self.sisters(group, tree);
    }

    fn precede(&mut self, relation: Relation, first: usize, second: usize, tree: &Unordered<'_>) {
        let [above_first, above_second] =
            [first, second].map(|group| tree.lineage(group).map(bit).sum::<Bits>());
        let common = above_first & above_second;
        let highest_below_common =
            |group| tree.lineage(group).take_while(|&above| common & bit(above) == 0).last();
        let (Some(left), Some(right)) = (highest_below_common(first), highest_below_common(second))
        else {
            return;
        };
        self.after[right] |= bit(left);
        if relation == Relation::Adjacent {
            self.just_after[right] |= bit(left);
            self.just_before[left] |= bit(right);
            for group in members(above_first & !common & !bit(left)) {
                self.put_last(group, tree);
            }
            for group in members(above_second & !common & !bit(right)) {
                self.put_first(group, tree);
            }
        }
    }

    /// The run of adjacent sisters that begins with `start`, if it can come first among
    /// `remaining`.
    fn run_from(&self, start: usize, mut remaining: Bits) -> Option<Bits> {
        let mut run = 0;
        let mut previous = 0;
        let mut next = bit(start);
        while next != 0 {
            let group = next.trailing_zeros() as usize;
            if next & remaining != bit(group)
                || self.after[group] & remaining != 0
                || self.just_after[group] != previous
            {
                return None;
            }
            run |= next;
            remaining &= !next;
            previous = next;
            next = self.just_before[group];
        }
        Some(run)
    }

    /// Whether `sisters` can be ordered. Any run that can come next will do, so it never
    /// backtracks.
    fn has_order(&self, mut sisters: Bits) -> bool {
        while let Some(run) = members(sisters).find_map(|start| self.run_from(start, sisters)) {
            sisters &= !run;
        }
        sisters == 0
    }
}

struct Ordering<'a> {
    tree: &'a Unordered<'a>,
    demands: Demands,
    root: usize,
    /// For each group, its daughters so far.
    rows: Vec<Vec<usize>>,
}

impl Ordering<'_> {
    /// Adds the `remaining` daughters to a mother's row in each order, and then fills the later
    /// rows.
    fn extend(&mut self, mother: usize, remaining: Bits, search: &mut Search<'_>) -> Flow {
        search.step()?;
        if remaining == 0 {
            let next_mother =
                (mother + 1..self.rows.len()).find(|&next| self.demands.daughters[next] != 0);
            if let Some(next) = next_mother {
                return self.extend(next, self.demands.daughters[next], search);
            }
            return (search.found)(self.model()).map_break(|()| Stop::Enough);
        }
        let length = self.rows[mother].len();
        for start in members(remaining) {
            let Some(run) = self.demands.run_from(start, remaining) else { continue };
            let next = |&group: &usize| members(self.demands.just_before[group]).next();
            self.rows[mother].extend(std::iter::successors(Some(start), next));
            self.extend(mother, remaining & !run, search)?;
            self.rows[mother].truncate(length);
        }
        Continue(())
    }

    fn model(&self) -> Model {
        let mut mothers = Vec::with_capacity(self.rows.len());
        let mut preorder = vec![0; self.rows.len()];
        let mut agenda = vec![(self.root, None)];
        while let Some((group, mother)) = agenda.pop() {
            preorder[group] = mothers.len();
            mothers.push(mother);
            agenda.extend(
                self.rows[group].iter().rev().map(|&daughter| (daughter, Some(preorder[group]))),
            );
        }
        Model { mothers, images: self.tree.group_of.iter().map(|&group| preorder[group]).collect() }
    }
}
