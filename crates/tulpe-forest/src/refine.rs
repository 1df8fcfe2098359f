//! Splitting the nodes of a forest by the states of a bottom-up automaton.
//!
//! The result has exactly the derivations that the automaton accepts, once for each accepting
//! run, and none is ever listed: the work is one step for each edge and pair of child states.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use crate::forest::Component;
use crate::{Budget, Builder, Edge, Forest, Label, Limit, Meter, Node};

/// A tree automaton that reads a forest from its leaves up. It may be nondeterministic.
pub trait Automaton {
    /// A summary of a subderivation: all that the rest of the derivation needs to know about it.
    type State: Copy + Eq + Hash;

    /// Adds to `out` each transition that an edge of `node` allows from its children's states.
    fn advance(
        &mut self,
        node: Node,
        label: Label,
        children: Children<'_, Self::State>,
        out: &mut Vec<Transition<Self::State>>,
    ) -> Result<(), Limit>;

    /// Called after each round over a cycle, with the most states that a node on it has.
    /// An automaton with infinitely many states gives up here.
    fn check_cycle(&self, _round: usize, _states: usize) -> Result<(), Limit> {
        Ok(())
    }

    /// The memory held.
    fn bytes(&self) -> usize;
}

/// Some states of an edge's children. The automaton has not seen any combination of them yet.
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

/// A forest whose nodes are pairs of a coarser forest's node and a state.
#[derive(Debug)]
pub struct Refined<S> {
    /// The finer forest.
    pub forest: Forest,
    /// For each of its nodes, the coarser node and the state.
    pub origins: Vec<(Node, S)>,
    /// How many nodes were made, useful or not.
    pub nodes_made: usize,
}

/// The derivations of `forest` on which `automaton` can end in `goal`, if there are any.
pub fn refine<A: Automaton>(
    forest: &Forest,
    automaton: &mut A,
    goal: A::State,
    budget: Budget,
) -> Result<Option<Refined<A::State>>, Limit> {
    let mut splitter = Splitter {
        coarse: forest,
        automaton,
        meter: Meter::new(budget),
        splits: forest.nodes().map(|_| Split { states: Vec::new(), nodes: Vec::new() }).collect(),
        known: FxHashMap::default(),
        transitions: Vec::new(),
        origins: Vec::new(),
        builder: Builder::default(),
    };
    for component in forest.components() {
        splitter.split(&component)?;
    }
    let Splitter { splits, origins, builder, .. } = splitter;
    let root = &splits[forest.root.index()];
    let Some(index) = root.states.iter().position(|&state| state == goal) else { return Ok(None) };
    let (forest, old_numbers) = builder.finish(root.nodes[index]);
    Ok(Some(Refined {
        forest,
        origins: old_numbers.iter().map(|old| origins[old.index()]).collect(),
        nodes_made: origins.len(),
    }))
}

/// The states of a coarse node, and the fine node for each.
struct Split<S> {
    states: Vec<S>,
    nodes: Vec<Node>,
}

struct Splitter<'a, A: Automaton> {
    coarse: &'a Forest,
    automaton: &'a mut A,
    meter: Meter,
    splits: Vec<Split<A::State>>,
    /// The fine nodes of the current component.
    known: FxHashMap<(Node, A::State), Node>,
    transitions: Vec<Transition<A::State>>,
    origins: Vec<(Node, A::State)>,
    builder: Builder,
}

impl<A: Automaton> Splitter<'_, A> {
    fn split(&mut self, component: &Component) -> Result<(), Limit> {
        // Clearing costs the table's capacity, which one large node must not impose on all others.
        if self.known.capacity() > 64 + 8 * self.known.len() {
            self.known = FxHashMap::default();
        } else {
            self.known.clear();
        }
        if component.is_cyclic {
            return self.split_cycle(component);
        }
        let coarse = self.coarse;
        for node in component.nodes() {
            for edge in coarse.edges(node) {
                self.advance(node, edge, [0; 2], self.sizes(edge))?;
            }
        }
        Ok(())
    }

    /// Goes round until no state is new, giving each edge only the combinations it has not seen.
    fn split_cycle(&mut self, component: &Component) -> Result<(), Limit> {
        let coarse = self.coarse;
        let edges: Vec<_> = component
            .nodes()
            .flat_map(|node| coarse.edges(node).iter().map(move |edge| (node, edge)))
            .collect();
        let mut seen = vec![[0; 2]; edges.len()];
        for round in 0.. {
            let nodes_before = self.origins.len();
            for (&(node, edge), seen) in edges.iter().zip(&mut seen) {
                let sizes = self.sizes(edge);
                let [old_first, old_second] = std::mem::replace(seen, sizes);
                self.advance(node, edge, [old_first, 0], sizes)?;
                self.advance(node, edge, [0, old_second], [old_first, sizes[1]])?;
                self.automaton.check_cycle(round, self.splits[node.index()].states.len())?;
            }
            if self.origins.len() == nodes_before {
                break;
            }
        }
        Ok(())
    }

    /// How many states each child has; an absent child counts as having one.
    #[inline]
    fn sizes(&self, edge: &Edge) -> [usize; 2] {
        [0, 1].map(|side| {
            edge.children().get(side).map_or(1, |child| self.splits[child.index()].states.len())
        })
    }

    /// Runs the automaton over the children's states between `from` and `to`.
    fn advance(
        &mut self,
        node: Node,
        edge: &Edge,
        from: [usize; 2],
        to: [usize; 2],
    ) -> Result<(), Limit> {
        if from[0] == to[0] || from[1] == to[1] {
            return Ok(());
        }
        let states =
            |side: usize| &self.splits[edge.children()[side].index()].states[from[side]..to[side]];
        let children = match edge.children().len() {
            0 => Children::None,
            1 => Children::One(states(0)),
            _ => Children::Two(states(0), states(1)),
        };
        self.transitions.clear();
        self.automaton.advance(node, edge.label, children, &mut self.transitions)?;
        for transition in &self.transitions {
            let head = *self.known.entry((node, transition.to)).or_insert_with(|| {
                let head = self.builder.add_node();
                self.splits[node.index()].states.push(transition.to);
                self.splits[node.index()].nodes.push(head);
                self.origins.push((node, transition.to));
                head
            });
            let fine = |side: usize, child: Node| {
                self.splits[child.index()].nodes[from[side] + transition.from[side] as usize]
            };
            let fine_edge = match *edge.children() {
                [first, second] => Edge::binary(transition.label, fine(0, first), fine(1, second)),
                [only] => Edge::unary(transition.label, fine(0, only)),
                _ => Edge::leaf(transition.label),
            };
            self.builder.add_edge(head, fine_edge);
        }
        let work = (to[0] - from[0]) * (to[1] - from[1]);
        self.meter.tick(work, || {
            self.coarse.bytes()
                + self.builder.bytes()
                + 2 * size_of_val(&self.origins[..])
                + self.automaton.bytes()
        })
    }
}
