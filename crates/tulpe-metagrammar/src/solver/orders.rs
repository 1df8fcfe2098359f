//! Putting sisters in order.
//!
//! A precedence between any two nodes is one between the two sisters above them. Adjacency also
//! puts each of its nodes on the near edge of its sister.

use std::ops::ControlFlow::{Break, Continue};

use super::mothers::Unordered;
use super::{Bits, Flow, Model, Relation, Search, Stop, bit, members};

/// What the relations ask of each group's place among its sisters.
struct Demands {
    daughters: Vec<Bits>,
    /// The sisters that are to its left.
    after: Vec<Bits>,
    /// The sisters that are just to its left, and just to its right.
    just_after: Vec<Bits>,
    just_before: Vec<Bits>,
}

/// Passes on the model of each order that fits.
pub(super) fn each(search: &mut Search<'_>, tree: &Unordered<'_>) -> Flow {
    let Some(root) = tree.root else { return Continue(()) };
    let demands = Demands::new(tree);
    // A mother whose daughters have no order would otherwise be found out once for each order of the others.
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
        for (group, rank) in tree.ranks.iter().enumerate().filter(|(_, rank)| rank.is_some()) {
            let lower = members(demands.sisters(group, tree))
                .filter(|&sister| tree.ranks[sister].is_some_and(|other| Some(other) < *rank));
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

    /// The row of neighbours that begins with a sister, if it can come next among those `left`.
    fn run_from(&self, start: usize, mut left: Bits) -> Option<Bits> {
        let (mut run, mut previous, mut next) = (0, 0, bit(start));
        while next != 0 {
            let group = next.trailing_zeros() as usize;
            if next & left != bit(group)
                || self.after[group] & left != 0
                || self.just_after[group] != previous
            {
                return None;
            }
            (run, left) = (run | next, left & !next);
            (previous, next) = (next, self.just_before[group]);
        }
        Some(run)
    }

    /// Any run that can come next will do, so this never goes back.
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
    /// Adds the daughters that are `left` to a mother's row, and then fills the later rows.
    fn extend(&mut self, mother: usize, left: Bits, search: &mut Search<'_>) -> Flow {
        search.step()?;
        if left == 0 {
            return match (mother + 1..self.rows.len())
                .find(|&next| self.demands.daughters[next] != 0)
            {
                Some(next) => self.extend(next, self.demands.daughters[next], search),
                None if (search.found)(self.model()).is_break() => Break(Stop::Enough),
                None => Continue(()),
            };
        }
        let length = self.rows[mother].len();
        for start in members(left) {
            let Some(run) = self.demands.run_from(start, left) else { continue };
            let next = |&group: &usize| members(self.demands.just_before[group]).next();
            self.rows[mother].extend(std::iter::successors(Some(start), next));
            self.extend(mother, left & !run, search)?;
            self.rows[mother].truncate(length);
        }
        Continue(())
    }

    fn model(&self) -> Model {
        let (mut mothers, mut numbers) =
            (Vec::with_capacity(self.rows.len()), vec![0; self.rows.len()]);
        let mut agenda = vec![(self.root, None)];
        while let Some((group, mother)) = agenda.pop() {
            numbers[group] = mothers.len();
            mothers.push(mother);
            agenda.extend(
                self.rows[group].iter().rev().map(|&daughter| (daughter, Some(numbers[group]))),
            );
        }
        Model { mothers, images: self.tree.group_of.iter().map(|&group| numbers[group]).collect() }
    }
}
