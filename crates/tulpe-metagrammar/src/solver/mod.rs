//! Finding every tree that fits a description. The solver knows nothing of features.
//!
//! A *model* is an ordered tree with a map from the description's nodes onto its own. It is found
//! in three steps. Take a black `s` over a red `np`, and a white `s` over a black `v`:
//!
//! 1. *Merges* put the nodes into groups, each of which is one node of the tree. The white `s` has
//!    to join a black node, and only the other `s` is compatible with it.
//! 2. *Mothers* are chosen for the groups that have none. Only the `s` lacks one, so it is the root.
//! 3. *Orders* of sisters are enumerated. Nothing orders `np` and `v`, so there are two models.

mod merges;
mod mothers;
mod orders;

use std::ops::ControlFlow;

use tulpe_forest::{Budget, Limit, Meter};

/// A set of nodes or groups has a bit for each.
pub(crate) type Bits = u128;

/// The most nodes in the description of one tree.
pub const MAX_NODES: usize = Bits::BITS as usize;
/// The search for one description's models is given up after this many steps.
const MAX_STEPS: usize = 5_000_000;

/// What may hold between two nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    /// `->`
    Mother,
    /// `-L>`
    MotherOfFirst,
    /// `-R>`
    MotherOfLast,
    /// `->+`
    Dominates,
    /// `->*`
    DominatesOrIs,
    /// `>>`: nothing is between the two, which need not be sisters.
    Adjacent,
    /// `>>+`
    Precedes,
    /// `>>*`
    PrecedesOrIs,
}

impl Relation {
    /// All relations.
    pub const ALL: [Self; 8] = [
        Self::Mother,
        Self::MotherOfFirst,
        Self::MotherOfLast,
        Self::Dominates,
        Self::DominatesOrIs,
        Self::Adjacent,
        Self::Precedes,
        Self::PrecedesOrIs,
    ];

    /// How the relation is written.
    pub fn sign(self) -> &'static str {
        match self {
            Self::Mother => "->",
            Self::MotherOfFirst => "-L>",
            Self::MotherOfLast => "-R>",
            Self::Dominates => "->+",
            Self::DominatesOrIs => "->*",
            Self::Adjacent => ">>",
            Self::Precedes => ">>+",
            Self::PrecedesOrIs => ">>*",
        }
    }

    /// Whether the relation makes the first node the mother of the second.
    pub fn is_motherhood(self) -> bool {
        matches!(self, Self::Mother | Self::MotherOfFirst | Self::MotherOfLast)
    }

    /// Whether the relation says which node is further left.
    pub fn is_precedence(self) -> bool {
        matches!(self, Self::Adjacent | Self::Precedes | Self::PrecedesOrIs)
    }

    fn allows_identity(self) -> bool {
        matches!(self, Self::DominatesOrIs | Self::PrecedesOrIs)
    }
}

/// What a node may merge with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Color {
    /// The node merges with nothing.
    Red,
    /// The node merges with any number of white nodes.
    Black,
    /// The node may merge or stay alone, as in a grammar without colours.
    Any,
    /// The node has to merge with one black node.
    White,
}

/// Where a node stands among its sisters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rank {
    /// The node has no rank.
    None,
    /// The rank is not a number, so it orders nothing. It only keeps ranked nodes from merging.
    Open,
    /// A sister with a lower rank is further left. No two nodes have the same rank.
    At(u64),
}

/// The description of one tree, whose nodes are numbered from 0.
#[derive(Clone, Debug, Default)]
pub struct Problem {
    /// The colour of each node.
    pub colors: Vec<Color>,
    /// The rank of each node.
    pub ranks: Vec<Rank>,
    /// The relations, each with its two nodes.
    pub relations: Vec<(Relation, usize, usize)>,
    /// Pairs of nodes that have to merge.
    pub merged: Vec<(usize, usize)>,
}

/// A tree that fits a description.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Model {
    /// For each node of the tree, in preorder, its mother.
    pub mothers: Vec<Option<usize>>,
    /// For each node of the description, the node of the tree that it is on.
    pub images: Vec<usize>,
}

/// Why a search ended early.
enum Stop {
    Enough,
    Limit(Limit),
}

type Flow = ControlFlow<Stop>;

/// What all three steps share.
struct Search<'a> {
    problem: &'a Problem,
    found: &'a mut dyn FnMut(Model) -> ControlFlow<()>,
    meter: Meter,
    steps_left: usize,
}

impl Search<'_> {
    /// Counts a step, and stops the search if it exceeds a limit.
    fn step(&mut self) -> Flow {
        self.steps_left -= 1;
        if self.steps_left == 0 {
            let cause = "its nodes can be merged, attached and ordered in too many ways";
            return ControlFlow::Break(Stop::Limit(Limit::Unbounded(cause.to_owned())));
        }
        match self.meter.tick(8, || 0) {
            Ok(()) => ControlFlow::Continue(()),
            Err(limit) => ControlFlow::Break(Stop::Limit(limit)),
        }
    }
}

impl Problem {
    /// Passes each model to `found`, until that breaks off. Only nodes that are `compatible` merge.
    /// There have to be between 1 and [`MAX_NODES`] nodes.
    pub fn solve(
        &self,
        compatible: &dyn Fn(usize, usize) -> bool,
        budget: &Budget,
        found: &mut dyn FnMut(Model) -> ControlFlow<()>,
    ) -> Result<(), Limit> {
        let mut search =
            Search { problem: self, found, meter: Meter::new(budget), steps_left: MAX_STEPS };
        match merges::each(&mut search, compatible) {
            ControlFlow::Break(Stop::Limit(limit)) => Err(limit),
            _ => Ok(()),
        }
    }

    /// Whether there is a model, or `None` if a short search does not tell.
    pub(crate) fn has_model(&self, compatible: &dyn Fn(usize, usize) -> bool) -> Option<bool> {
        let mut search = Search {
            problem: self,
            found: &mut |_| ControlFlow::Break(()),
            meter: Meter::new(&Budget::default()),
            steps_left: MAX_STEPS / 1000,
        };
        match merges::each(&mut search, compatible) {
            ControlFlow::Continue(()) => Some(false),
            ControlFlow::Break(Stop::Enough) => Some(true),
            ControlFlow::Break(Stop::Limit(_)) => None,
        }
    }
}

fn bit(index: usize) -> Bits {
    1 << index
}

/// The indices in a set, in order.
fn members(mut bits: Bits) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        if bits == 0 {
            return None;
        }
        let index = bits.trailing_zeros() as usize;
        bits &= bits - 1;
        Some(index)
    })
}

/// The transitive closure of the relations: for each of `count` nodes, the nodes strictly below it,
/// and the nodes strictly to its right. The result is `None` if the relations contradict each
/// other.
fn closure(count: usize, relations: &[(Relation, usize, usize)]) -> Option<(Vec<Bits>, Vec<Bits>)> {
    let mut below: Vec<Bits> = vec![0; count];
    let mut at_or_below: Vec<Bits> = (0..count).map(bit).collect();
    let dominances = || relations.iter().filter(|(relation, ..)| !relation.is_precedence());
    let mut has_grown = true;
    while has_grown {
        has_grown = false;
        for &(relation, upper, lower) in dominances().rev() {
            let strictly =
                if relation.allows_identity() { below[lower] } else { at_or_below[lower] };
            has_grown |=
                strictly & !below[upper] != 0 || at_or_below[lower] & !at_or_below[upper] != 0;
            below[upper] |= strictly;
            at_or_below[upper] |= at_or_below[lower];
        }
    }
    let mut right = vec![0; count];
    let precedences = relations
        .iter()
        .filter(|(relation, ..)| relation.is_precedence() && !relation.allows_identity());
    for &(_, first, second) in precedences {
        for left in members(at_or_below[first]) {
            right[left] |= at_or_below[second];
        }
    }
    for middle in 0..count {
        for left in 0..count {
            if right[left] & bit(middle) != 0 {
                right[left] |= right[middle];
            }
        }
    }
    let has_cycle = (0..count).any(|node| (below[node] | right[node]) & bit(node) != 0);
    if has_cycle { None } else { Some((below, right)) }
}
