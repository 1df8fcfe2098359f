//! The cheapest derivations in order, each found only when asked for (Huang and Chiang 2005).

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use crate::{Derivation, Forest, Label, Limit, Meter, Node};

/// The derivations of a forest with their costs, cheapest first.
#[derive(Debug)]
pub struct Ranking<'a> {
    forest: &'a Forest,
    edge_costs: Vec<f64>,
    best: Vec<Candidate>,
    /// Only the nodes whose second derivation was ever needed.
    queues: FxHashMap<Node, Queue>,
    next: u32,
}

/// An edge together with the rank of the derivation that each child takes.
#[derive(Clone, Copy, Debug)]
struct Candidate {
    cost: f64,
    edge: u32,
    ranks: [u32; 2],
}

#[derive(Debug)]
struct Queue {
    found: Vec<Candidate>,
    waiting: BinaryHeap<Reverse<Candidate>>,
    exhausted: bool,
}

impl<'a> Ranking<'a> {
    /// A derivation costs the sum of its labels. No label on a cycle may cost less than zero.
    pub fn new(forest: &'a Forest, cost: impl Fn(Label) -> f64) -> Self {
        Self::by_edge(forest, forest.edges.iter().map(|edge| cost(edge.label)).collect())
    }

    /// The same with a cost for each of [`Forest::all_edges`].
    pub fn by_edge(forest: &'a Forest, edge_costs: Vec<f64>) -> Self {
        let unknown = Candidate { cost: f64::INFINITY, edge: u32::MAX, ranks: [0; 2] };
        let mut ranking = Self {
            forest,
            edge_costs,
            best: vec![unknown; forest.nodes().len()],
            queues: FxHashMap::default(),
            next: 0,
        };
        for component in forest.components() {
            // A cycle is gone over until none of its nodes gets cheaper.
            loop {
                let mut has_improved = false;
                for node in component.nodes() {
                    has_improved |= ranking.improve(node);
                }
                if !has_improved || !component.is_cyclic {
                    break;
                }
            }
        }
        ranking
    }

    /// The cost of the derivation that has `rank` cheaper ones, if there are that many.
    pub(crate) fn nth_cost(
        &mut self,
        rank: usize,
        meter: &mut Meter,
    ) -> Result<Option<f64>, Limit> {
        let root = self.forest.root;
        let rank = u32::try_from(rank).unwrap_or(u32::MAX);
        while self.is_undecided(root, rank) {
            self.extend(root);
            meter.tick(100, || 0)?;
        }
        Ok(self.found(root, rank).map(|found| found.cost))
    }

    /// Updates the best derivation of `node`, and says whether it got cheaper.
    fn improve(&mut self, node: Node) -> bool {
        let best = self
            .forest
            .edge_range(node)
            .filter_map(|edge| self.candidate(edge as u32, [0; 2]))
            .min();
        match best {
            Some(best) if best.cost < self.best[node.index()].cost => {
                self.best[node.index()] = best;
                true
            }
            _ => false,
        }
    }

    fn found(&self, node: Node, rank: u32) -> Option<Candidate> {
        match rank {
            0 => Some(self.best[node.index()]).filter(|best| best.cost.is_finite()),
            _ => self.queues.get(&node)?.found.get(rank as usize).copied(),
        }
    }

    fn candidate(&self, edge: u32, ranks: [u32; 2]) -> Option<Candidate> {
        let mut cost = self.edge_costs[edge as usize];
        for (&child, rank) in self.forest.edges[edge as usize].children().iter().zip(ranks) {
            cost += self.found(child, rank)?.cost;
        }
        cost.is_finite().then_some(Candidate { cost, edge, ranks })
    }

    fn is_undecided(&self, node: Node, rank: u32) -> bool {
        rank > 0
            && self
                .queues
                .get(&node)
                .is_none_or(|queue| !queue.exhausted && queue.found.len() <= rank as usize)
    }

    /// Finds one more derivation of `node`, or that there is none.
    ///
    /// A node waits only for parts of its newest derivation, which are smaller, so this ends on
    /// cycles too.
    fn extend(&mut self, node: Node) {
        let mut stack = vec![node];
        while let Some(&node) = stack.last() {
            let newest = self.queues.get(&node).and_then(|queue| queue.found.last().copied());
            let newest = newest.unwrap_or(self.best[node.index()]);
            let children = self.forest.edges[newest.edge as usize].children();
            let successors = newest.successors(children.len());
            let mut needed = successors.clone().flat_map(|ranks| children.iter().zip(ranks));
            if let Some((&child, _)) = needed.find(|&(&child, rank)| self.is_undecided(child, rank))
            {
                stack.push(child);
                continue;
            }
            let successors: Vec<_> =
                successors.filter_map(|ranks| self.candidate(newest.edge, ranks)).collect();
            let mut queue = self.queues.remove(&node).unwrap_or_else(|| self.first_queue(node));
            queue.waiting.extend(successors.into_iter().map(Reverse));
            match queue.waiting.pop() {
                Some(Reverse(next)) => queue.found.push(next),
                None => queue.exhausted = true,
            }
            self.queues.insert(node, queue);
            stack.pop();
        }
    }

    fn first_queue(&self, node: Node) -> Queue {
        let best = self.best[node.index()];
        let others =
            self.forest.edge_range(node).map(|edge| edge as u32).filter(|&edge| edge != best.edge);
        let waiting = others.filter_map(|edge| self.candidate(edge, [0; 2])).map(Reverse).collect();
        Queue { found: vec![best], waiting, exhausted: false }
    }

    fn derivation(&self, rank: u32) -> Option<Derivation> {
        let mut derivation = Vec::new();
        let mut stack = vec![(self.forest.root, rank)];
        while let Some((node, rank)) = stack.pop() {
            let chosen = self.found(node, rank)?;
            let edge = self.forest.edges[chosen.edge as usize];
            derivation.push((node, edge));
            stack.extend(edge.children().iter().copied().zip(chosen.ranks).rev());
        }
        Some(derivation)
    }
}

impl Iterator for Ranking<'_> {
    type Item = (f64, Derivation);

    fn next(&mut self) -> Option<Self::Item> {
        let root = self.forest.root;
        let rank = self.next;
        if self.is_undecided(root, rank) {
            self.extend(root);
        }
        let cost = self.found(root, rank)?.cost;
        self.next += 1;
        Some((cost, self.derivation(rank)?))
    }
}

impl Candidate {
    /// The ranks that become worth trying after these. Each pair has just one predecessor.
    fn successors(self, children: usize) -> impl Iterator<Item = [u32; 2]> + Clone {
        let [first, second] = self.ranks;
        let later_first = (children > 0 && second == 0).then_some([first + 1, 0]);
        later_first.into_iter().chain((children > 1).then_some([first, second + 1]))
    }
}

impl Ord for Candidate {
    fn cmp(&self, other: &Self) -> Ordering {
        self.cost
            .total_cmp(&other.cost)
            .then((self.edge, self.ranks).cmp(&(other.edge, other.ranks)))
    }
}

impl PartialOrd for Candidate {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Candidate {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Candidate {}
