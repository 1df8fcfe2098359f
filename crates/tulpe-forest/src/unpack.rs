//! Listing derivations lazily, in an order that does not depend on how the forest was built.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::count::saturated_product;
use crate::{Derivation, Edge, Forest, Label, Ranking};

/// All derivations of a forest, one at a time. It never ends if the forest is cyclic.
#[derive(Debug)]
pub struct Derivations<'a>(Order<'a>);

#[derive(Debug)]
enum Order<'a> {
    /// Derivations are numbered by the counts, so listing them needs no memory.
    Numbered { forest: &'a Forest, counts: Vec<u128>, next: u128 },
    /// Smallest first, so that each of infinitely many gets its turn.
    BySize(Ranking<'a>),
}

impl Forest {
    /// The root's derivations.
    pub fn derivations(&self) -> Derivations<'_> {
        Derivations(if self.is_cyclic() {
            Order::BySize(Ranking::new(self, |_| 1.0))
        } else {
            Order::Numbered { forest: self, counts: self.saturated_counts(), next: 0 }
        })
    }

    /// Orders each node's edges by what they derive: smallest first, then by the `identity` of
    /// their labels. Forests that differ only in numbering then list their derivations alike.
    pub fn sort(&mut self, identity: impl Fn(Label) -> u64) {
        let mut keys = vec![(0u64, 0u64); self.nodes().len()];
        let components: Vec<_> = self.components().collect();
        for component in components {
            let key = |edge: &Edge| {
                let label_key = identity(edge.label);
                let mut size = 1u64;
                let mut hash = label_key;
                for child in edge.children() {
                    let (child_size, child_hash) = keys[child.index()];
                    hash = FxBuildHasher.hash_one((hash, size, child_hash));
                    size = size.saturating_add(child_size);
                }
                (size, label_key, FxBuildHasher.hash_one((hash, size)))
            };
            // Keys within a cycle are set together, so that none depends on the order of its nodes.
            let mut firsts = Vec::new();
            for node in component.nodes() {
                let range = self.edge_range(node);
                let edges = &mut self.edges[range];
                edges.sort_by_cached_key(key);
                if let Some(first) = edges.first() {
                    firsts.push((node, key(first)));
                }
            }
            for (node, (size, _, hash)) in firsts {
                keys[node.index()] = (size, hash);
            }
        }
    }

    fn numbered_derivation(&self, counts: &[u128], number: u128) -> Derivation {
        let mut derivation = Vec::new();
        let mut stack = vec![(self.root, number)];
        while let Some((node, mut number)) = stack.pop() {
            for &edge in self.edges(node) {
                let ways = saturated_product(&edge, counts);
                if number >= ways {
                    number -= ways;
                    continue;
                }
                derivation.push((node, edge));
                for &child in edge.children().iter().rev() {
                    stack.push((child, number % counts[child.index()]));
                    number /= counts[child.index()];
                }
                break;
            }
        }
        derivation
    }
}

impl Iterator for Derivations<'_> {
    type Item = Derivation;

    fn nth(&mut self, skipped: usize) -> Option<Derivation> {
        match &mut self.0 {
            Order::Numbered { next, .. } => *next = next.saturating_add(skipped as u128),
            Order::BySize(ranking) => ranking.take(skipped).for_each(drop),
        }
        self.next()
    }

    fn next(&mut self) -> Option<Derivation> {
        match &mut self.0 {
            Order::Numbered { forest, counts, next } => {
                let number = *next;
                if number >= counts[forest.root.index()] {
                    return None;
                }
                *next += 1;
                Some(forest.numbered_derivation(counts, number))
            }
            Order::BySize(ranking) => ranking.next().map(|(_, derivation)| derivation),
        }
    }
}
