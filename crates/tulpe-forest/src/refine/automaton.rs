//! What a forest can be refined by.

use std::hash::Hash;

use crate::{Label, Limit, Node};

/// A tree automaton that reads a forest from its leaves up. It may be nondeterministic.
pub trait Automaton {
    /// A summary of a subderivation: all that the rest of the derivation needs to know about it.
    type State: Copy + Eq + Hash;

    /// Adds to `out` each transition that an edge allows from its children's states. The answer
    /// serves for all edges with this label and these states.
    fn advance(
        &mut self,
        label: Label,
        children: Children<'_, Self::State>,
        out: &mut Vec<Transition<Self::State>>,
    ) -> Result<(), Limit>;

    /// Whether a node may have a state that one of its edges reaches.
    fn admits(&self, _node: Node, _state: Self::State) -> bool {
        true
    }

    /// Called after each round over a cycle, with the most states that a node on it has.
    /// An automaton with infinitely many states gives up here.
    fn check_cycle(&self, _round: usize, _states: usize) -> Result<(), Limit> {
        Ok(())
    }

    /// The memory held.
    fn bytes(&self) -> usize;
}

/// Some states of an edge's children.
#[derive(Clone, Copy, Debug)]
pub enum Children<'a, S> {
    /// The edge is a leaf.
    None,
    /// The states of the only child.
    One(&'a [S]),
    /// The states of the first child and of the second.
    Two(&'a [S], &'a [S]),
}

impl<'a, S: Copy> Children<'a, S> {
    /// Each combination with its indices, where a child that the edge lacks has the state `absent`.
    #[inline]
    pub fn pairs(self, absent: &'a S) -> impl Iterator<Item = ([u32; 2], [S; 2])> {
        let absent = std::slice::from_ref(absent);
        let (firsts, seconds) = match self {
            Self::None => (absent, absent),
            Self::One(only) => (only, absent),
            Self::Two(firsts, seconds) => (firsts, seconds),
        };
        (0..).zip(firsts).flat_map(move |(i, &first)| {
            (0..).zip(seconds).map(move |(j, &second)| ([i, j], [first, second]))
        })
    }
}

/// One step of an automaton.
#[derive(Clone, Copy, Debug)]
pub struct Transition<S> {
    /// Which of the [`Children`]'s states it starts from, as indices.
    pub from: [u32; 2],
    /// The state reached.
    pub to: S,
    /// The label of the new edge.
    pub label: Label,
}
