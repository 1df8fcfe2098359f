//! Counting derivations exactly.

use std::fmt;

use num_bigint::BigUint;

use crate::{Forest, Label, Node};

/// A number of parses: exact however large, or infinite.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Count(Magnitude);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Magnitude {
    Finite(BigUint),
    Infinite,
}

impl Count {
    /// More than any number.
    pub const INFINITE: Self = Self(Magnitude::Infinite);

    /// Whether there are none.
    pub fn is_zero(&self) -> bool {
        self.to_u64() == Some(0)
    }

    /// Whether there are infinitely many.
    pub fn is_infinite(&self) -> bool {
        self.0 == Magnitude::Infinite
    }

    /// The number, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        match &self.0 {
            Magnitude::Finite(number) => number.try_into().ok(),
            Magnitude::Infinite => None,
        }
    }
}

impl From<u64> for Count {
    fn from(number: u64) -> Self {
        Self(Magnitude::Finite(number.into()))
    }
}

impl std::iter::Sum for Count {
    fn sum<I: Iterator<Item = Self>>(counts: I) -> Self {
        counts.fold(Self::from(0), |total, count| match (total.0, count.0) {
            (Magnitude::Finite(total), Magnitude::Finite(count)) => {
                Self(Magnitude::Finite(total + count))
            }
            _ => Self::INFINITE,
        })
    }
}

/// Decimal digits, or `infinite`.
impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Magnitude::Finite(number) => number.fmt(f),
            Magnitude::Infinite => f.pad("infinite"),
        }
    }
}

impl Forest {
    /// How many derivations the root has.
    pub fn count(&self) -> Count {
        if self.is_cyclic() {
            return Count::INFINITE;
        }
        let small = self.saturated_counts();
        if !small.contains(&u128::MAX) {
            return Count(Magnitude::Finite(small[self.root.index()].into()));
        }
        // Only the counts that overflowed are computed again, as big integers.
        let mut large = vec![BigUint::ZERO; small.len()];
        for node in self.nodes() {
            large[node.index()] = match small[node.index()] {
                u128::MAX => {
                    self.edges(node).iter().fold(BigUint::ZERO, |sum, edge| match edge.children() {
                        [first, second] => sum + &large[first.index()] * &large[second.index()],
                        [only] => sum + &large[only.index()],
                        _ => sum + 1u32,
                    })
                }
                count => count.into(),
            };
        }
        // Children come before their parents, so the root is the last node.
        Count(Magnitude::Finite(large.pop().unwrap_or_default()))
    }

    /// For each of some groups of labels, how many derivations have one of them. No derivation may
    /// have two of one group, and the forest must be acyclic.
    pub fn counts_with<'a>(
        &self,
        groups: usize,
        groups_of: impl Fn(Label) -> &'a [usize],
    ) -> Vec<Count> {
        let product = |nodes: &[Node], inside: &[BigUint]| {
            nodes.iter().map(|node| &inside[node.index()]).product::<BigUint>()
        };
        let mut inside = Vec::with_capacity(self.nodes().len());
        for node in self.nodes() {
            inside
                .push(self.edges(node).iter().map(|edge| product(edge.children(), &inside)).sum());
        }
        let mut outside = vec![BigUint::ZERO; inside.len()];
        let mut counts = vec![BigUint::ZERO; groups];
        outside[self.root.index()] = 1u32.into();
        for node in self.nodes().rev() {
            let around = std::mem::take(&mut outside[node.index()]);
            for edge in self.edges(node) {
                let children = edge.children();
                for &group in groups_of(edge.label) {
                    counts[group] += &around * product(children, &inside);
                }
                for (index, child) in children.iter().enumerate() {
                    outside[child.index()] += &around
                        * product(&children[..index], &inside)
                        * product(&children[index + 1..], &inside);
                }
            }
        }
        counts.into_iter().map(|count| Count(Magnitude::Finite(count))).collect()
    }

    /// The count of each node, capped at `u128::MAX`. The forest must be acyclic.
    pub(crate) fn saturated_counts(&self) -> Vec<u128> {
        let mut counts = Vec::with_capacity(self.nodes().len());
        for node in self.nodes() {
            let ways = self.edges(node).iter().map(|edge| saturated_product(edge, &counts));
            counts.push(ways.fold(0, u128::saturating_add));
        }
        counts
    }
}

#[inline]
pub(crate) fn saturated_product(edge: &crate::Edge, counts: &[u128]) -> u128 {
    match *edge.children() {
        [first, second] => {
            let (first, second) = (counts[first.index()], counts[second.index()]);
            // Checking a product for overflow is slow, and most factors are too small to need it.
            if (first | second) >> 64 == 0 { first * second } else { first.saturating_mul(second) }
        }
        [only] => counts[only.index()],
        _ => 1,
    }
}
