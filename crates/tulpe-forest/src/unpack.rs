//! Listing derivations lazily, in an order that does not depend on how the forest was built.

use xxhash_rust::xxh3::xxh3_64;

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

/// What a label stands for, as [`Forest::sort`] sees it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Identity {
    /// Only its order among the others counts. With 0, an edge has the rank of its children.
    pub rank: u64,
    /// It has to be the same whenever the label stands for the same thing.
    pub hash: u64,
}

/// For a forest whose labels are numbered alike in every run.
impl From<Label> for Identity {
    fn from(label: Label) -> Self {
        Self { rank: u64::from(label) + 1, hash: label.into() }
    }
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

    /// Orders each node's edges by what they derive: smallest first, then by the rank of their labels,
    /// then by a hash of all labels below. Forests that differ only in numbering then list their
    /// derivations alike.
    pub fn sort(&mut self, identity: impl Fn(Label) -> Identity) {
        let mut keys = vec![(0u64, 0u64, 0u64); self.nodes().len()];
        let components: Vec<_> = self.components().collect();
        for component in components {
            let key = |edge: &Edge| {
                let Identity { mut rank, hash } = identity(edge.label);
                let mut size = 1u64;
                let mut hashes = [hash, 0, 0].map(u64::to_le_bytes);
                for (hash, child) in hashes[1..].iter_mut().zip(edge.children()) {
                    let (child_size, child_rank, child_hash) = keys[child.index()];
                    rank = if rank == 0 { child_rank } else { rank };
                    *hash = child_hash.to_le_bytes();
                    size = size.saturating_add(child_size);
                }
                (size, rank, xxh3_64(hashes.as_flattened()))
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
            for (node, key) in firsts {
                keys[node.index()] = key;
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
