//! Which nodes of a description are one node of the tree.

use std::ops::ControlFlow::Continue;

use super::{Bits, Color, Flow, Problem, Rank, Search, bit, closure, members, mothers};

/// The groups so far. A group is identified by the node that joined it first, its *leader*.
struct Merges {
    /// For each node, its leader once it is in a group.
    leaders: Vec<Option<usize>>,
    /// For each leader, the nodes of its group.
    groups: Vec<Bits>,
    /// For each node, the nodes that may be in a group with it.
    partners: Vec<Bits>,
    implied: Vec<Implication>,
}

/// If the nodes of `when` merge, the nodes of `then` have to merge too, as their mothers do.
struct Implication {
    /// The same node twice makes the implication unconditional.
    when: (usize, usize),
    then: (usize, usize),
}

/// Enumerates the groupings that the colours allow, and chooses mothers for each.
pub(super) fn each(search: &mut Search<'_>, compatible: &dyn Fn(usize, usize) -> bool) -> Flow {
    let problem = search.problem;
    let Some(partners) = partners(problem, compatible) else { return Continue(()) };
    let motherhoods = || problem.relations.iter().filter(|(relation, ..)| relation.is_motherhood());
    let mut implied: Vec<_> =
        problem.merged.iter().map(|&(a, b)| Implication { when: (a, a), then: (a, b) }).collect();
    for &(_, first_mother, first) in motherhoods() {
        let others = motherhoods().filter(|&&(_, mother, second)| {
            mother > first_mother && (second == first || partners[first] & bit(second) != 0)
        });
        implied.extend(others.map(|&(_, mother, second)| Implication {
            when: (first, second),
            then: (first_mother, mother),
        }));
    }
    let count = problem.colors.len();
    let mut merges =
        Merges { leaders: vec![None; count], groups: vec![0; count], partners, implied };
    // Red and black nodes lead a group each. Uncoloured nodes come next, and then white ones.
    // Within a colour, nodes with fewer partners go first.
    let mut order: Vec<_> = (0..count).collect();
    order.sort_by_key(|&node| (problem.colors[node], merges.partners[node].count_ones()));
    let leading = order.partition_point(|&node| problem.colors[node] <= Color::Black);
    for &node in &order[..leading] {
        merges.join(node, node);
    }
    if merges.is_consistent() { merges.assign(&order[leading..], search) } else { Continue(()) }
}

/// For each node, the nodes that it may merge with. The result is `None` if the relations
/// contradict each other, or if a white node has nothing to merge with.
fn partners(problem: &Problem, compatible: &dyn Fn(usize, usize) -> bool) -> Option<Vec<Bits>> {
    let count = problem.colors.len();
    if problem.relations.iter().any(|&(_, first, second)| first == second) {
        return None;
    }
    let (below, right) = closure(count, &problem.relations)?;
    let is_apart = |a: usize, b: usize| (below[a] | right[a]) & bit(b) != 0;
    let mut partners = vec![0; count];
    for first in 0..count {
        for second in 0..first {
            let colors = [problem.colors[first], problem.colors[second]];
            if !colors.contains(&Color::Red)
                && colors != [Color::Black; 2]
                && !is_apart(first, second)
                && !is_apart(second, first)
                && compatible(first, second)
            {
                partners[first] |= bit(second);
                partners[second] |= bit(first);
            }
        }
    }
    let has_host =
        |white: usize| members(partners[white]).any(|other| problem.colors[other] != Color::White);
    if (0..count).any(|node| problem.colors[node] == Color::White && !has_host(node)) {
        return None;
    }
    Some(partners)
}

impl Merges {
    fn join(&mut self, node: usize, leader: usize) {
        self.leaders[node] = Some(leader);
        self.groups[leader] |= bit(node);
    }

    /// Tries each group for the first waiting node, and goes on with the other nodes.
    fn assign(&mut self, waiting: &[usize], search: &mut Search<'_>) -> Flow {
        let Some((&node, waiting)) = waiting.split_first() else { return self.finish(search) };
        let alone = if search.problem.colors[node] == Color::White { 0 } else { bit(node) };
        for leader in members(self.partners[node] | alone) {
            let can_join =
                self.groups[leader] != 0 && self.groups[leader] & !self.partners[node] == 0;
            if leader != node && !can_join {
                continue;
            }
            search.step()?;
            self.join(node, leader);
            if self.is_consistent() {
                self.assign(waiting, search)?;
            }
            self.leaders[node] = None;
            self.groups[leader] &= !bit(node);
        }
        Continue(())
    }

    /// Whether all pairs that have to merge still can.
    fn is_consistent(&self) -> bool {
        self.implied.iter().all(|&Implication { when: (first, second), then: (a, b) }| {
            let is_due = first == second
                || (self.leaders[first].is_some() && self.leaders[first] == self.leaders[second]);
            if !is_due {
                return true;
            }
            match (self.leaders[a], self.leaders[b]) {
                (Some(a), Some(b)) => a == b,
                _ => a == b || self.partners[a] & bit(b) != 0,
            }
        })
    }

    /// Numbers the groups of a complete grouping, and goes on to choose their mothers.
    fn finish(&self, search: &mut Search<'_>) -> Flow {
        let groups: Vec<_> = self.groups.iter().copied().filter(|&group| group != 0).collect();
        let mut group_of = vec![0; self.leaders.len()];
        let mut ranks = vec![None; groups.len()];
        let mut root = None;
        for (index, &group) in groups.iter().enumerate() {
            let mut ranked = 0;
            for node in members(group) {
                group_of[node] = index;
                ranked += usize::from(search.problem.ranks[node] != Rank::None);
                if let Rank::At(rank) = search.problem.ranks[node] {
                    ranks[index] = Some(rank);
                }
            }
            // In XMG two nodes with a rank merge only into the root.
            if ranked > 1 {
                if root.is_some() {
                    return Continue(());
                }
                root = Some(index);
            }
        }
        mothers::each(search, &group_of, &ranks, root)
    }
}
