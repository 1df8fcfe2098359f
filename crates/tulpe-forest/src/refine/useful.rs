//! The sweep from the root down, which writes the edges that lead to the goal.

use std::hash::Hash;

use super::reachable::Reachable;
use super::{Refined, Transition};
use crate::{Budget, Edge, Forest, Limit, Meter, Node, components};

/// Stands for a state that the current node does not need.
const UNWANTED: u32 = u32::MAX;

/// The forest of the runs that end in `goal`, if the root can have that state.
pub(super) fn keep<S: Copy + Eq + Hash>(
    coarse: &Forest,
    reachable: Reachable<S>,
    goal: S,
    budget: &Budget,
) -> Result<Option<Refined<S>>, Limit> {
    let is_goal = |&state: &u32| reachable.tables.states[state as usize] == goal;
    let Some(goal_index) = reachable.states_of(coarse.root).iter().position(is_goal) else {
        return Ok(None);
    };
    // Each pair of a node and one of its states is a fine node. Those of one node are consecutive.
    let mut first_fine = Vec::with_capacity(coarse.nodes().len() + 1);
    let mut fine_count = 0;
    for node in coarse.nodes() {
        first_fine.push(fine_count as u32);
        fine_count += reachable.states_of(node).len();
    }
    first_fine.push(fine_count as u32);
    let held = coarse.bytes() + reachable.bytes();
    budget.check(held + 5 * fine_count)?;

    let root = Node(first_fine[coarse.root.index()] + goal_index as u32);
    let mut sweep = Sweep {
        coarse,
        reachable: &reachable,
        first_fine: &first_fine,
        is_useful: vec![false; fine_count],
        index_of_state: vec![UNWANTED; reachable.tables.states.len()],
        edges_by_index: Vec::new(),
        written: Vec::new(),
        edges: Vec::new(),
    };
    sweep.is_useful[root.index()] = true;
    // One sweep cannot tell what is useful on a cycle. Ordering the components drops what is not.
    for cycle in &coarse.cycles {
        let [start, end] = [cycle.start, cycle.end].map(|node| first_fine[node as usize] as usize);
        sweep.is_useful[start..end].fill(true);
    }
    let mut meter = Meter::new(budget);
    for node in coarse.nodes().rev() {
        let work = sweep.visit(node);
        meter.tick(work, || {
            held + 5 * fine_count
                + size_of_val(&sweep.edges[..])
                + 3 * size_of_val(&sweep.written[..])
        })?;
    }

    let Sweep { written, edges, .. } = sweep;
    let (mut forest, mut origins) = turned_round(&reachable, &first_fine, &written, edges, root);
    if coarse.is_cyclic() {
        let (ordered, old_numbers) =
            components::children_first(&forest.starts, &forest.edges, forest.root);
        origins = old_numbers.iter().map(|old| origins[old.index()]).collect();
        forest = ordered;
    }
    Ok(Some(Refined { forest, origins, nodes_made: fine_count }))
}

/// A fine node whose edges have been written.
struct Written {
    coarse: Node,
    /// The index of its state among those of the coarse node.
    index: u32,
    first_edge: u32,
}

/// Reverses what the sweep has written, so that children come first, and numbers the nodes anew.
fn turned_round<S: Copy + Eq + Hash>(
    reachable: &Reachable<S>,
    first_fine: &[u32],
    written: &[Written],
    mut edges: Vec<Edge>,
    root: Node,
) -> (Forest, Vec<(Node, S)>) {
    let mut new_numbers = vec![0; first_fine[first_fine.len() - 1] as usize];
    let mut starts = Vec::with_capacity(written.len() + 1);
    let mut origins = Vec::with_capacity(written.len());
    starts.push(0);
    for (number, &Written { coarse, index, first_edge }) in (0..).zip(written.iter().rev()) {
        new_numbers[(first_fine[coarse.index()] + index) as usize] = number;
        starts.push(edges.len() as u32 - first_edge);
        let state = reachable.states_of(coarse)[index as usize];
        origins.push((coarse, reachable.tables.states[state as usize]));
    }
    edges.reverse();
    for edge in &mut edges {
        *edge = edge.map_children(|child| Node(new_numbers[child.index()]));
    }
    let root = Node(new_numbers[root.index()]);
    (Forest { starts, edges, cycles: Vec::new(), root }, origins)
}

struct Sweep<'a, S> {
    coarse: &'a Forest,
    reachable: &'a Reachable<S>,
    first_fine: &'a [u32],
    /// For each fine node, whether an edge that has been written has it as a child.
    is_useful: Vec<bool>,
    /// For each useful state of the current node, its index among that node's states.
    index_of_state: Vec<u32>,
    /// The new edges of the current node, by that index.
    edges_by_index: Vec<Vec<Edge>>,
    /// The fine nodes and their edges, parents first.
    written: Vec<Written>,
    edges: Vec<Edge>,
}

impl<S: Copy + Eq + Hash> Sweep<'_, S> {
    /// Writes the edges of a node's useful states, and returns how much work that was.
    fn visit(&mut self, node: Node) -> usize {
        let first = self.first_fine[node.index()] as usize;
        let is_useful = &self.is_useful[first..self.first_fine[node.index() + 1] as usize];
        if !is_useful.contains(&true) {
            return 1;
        }
        let states = self.reachable.states_of(node);
        for (index, &state) in states.iter().enumerate().filter(|&(index, _)| is_useful[index]) {
            self.index_of_state[state as usize] = index as u32;
        }
        if self.edges_by_index.len() < states.len() {
            self.edges_by_index.resize(states.len(), Vec::new());
        }
        let mut work = 1;
        // All is reversed at the end, so it is written from last to first.
        for edge in self.coarse.edge_range(node).rev() {
            let transitions = self.reachable.transitions_of(edge);
            work += 1 + transitions.len();
            for transition in transitions.iter().rev() {
                let index = self.index_of_state[transition.to as usize];
                if index == UNWANTED {
                    continue;
                }
                let mut fine_child = |child: Node, from: u32| {
                    let fine = self.first_fine[child.index()] + from;
                    self.is_useful[fine as usize] = true;
                    Node(fine)
                };
                let Transition { from, label, .. } = *transition;
                let fine_edge = match *self.coarse.edges[edge].children() {
                    [first, second] => {
                        Edge::binary(label, fine_child(first, from[0]), fine_child(second, from[1]))
                    }
                    [only] => Edge::unary(label, fine_child(only, from[0])),
                    _ => Edge::leaf(label),
                };
                self.edges_by_index[index as usize].push(fine_edge);
            }
        }
        for (index, &state) in states.iter().enumerate().rev() {
            self.index_of_state[state as usize] = UNWANTED;
            let edges = &mut self.edges_by_index[index];
            if !edges.is_empty() {
                let first_edge = self.edges.len() as u32;
                self.written.push(Written { coarse: node, index: index as u32, first_edge });
                self.edges.append(edges);
            }
        }
        work
    }
}
