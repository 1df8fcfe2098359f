//! Putting the nodes of any graph in the order of a forest, by Tarjan's search for strongly
//! connected components.

use std::ops::Range;

use crate::{Edge, Forest, Node};

/// A mark is `UNSEEN`, an index into `Search::open`, or `CLOSED` plus the node's new number.
const UNSEEN: u32 = u32::MAX;
const CLOSED: u32 = 1 << 31;

/// The forest below `root`, and for each of its nodes the number it had before. `starts` says where
/// each node's edges start, and where the last one's end.
pub(crate) fn children_first(starts: &[u32], edges: &[Edge], root: Node) -> (Forest, Vec<Node>) {
    let mut search = Search {
        starts,
        edges,
        marks: vec![UNSEEN; starts.len() - 1],
        path: Vec::new(),
        open: Vec::new(),
        forest: Forest { starts: vec![0], edges: Vec::new(), cycles: Vec::new(), root },
        old_numbers: Vec::new(),
    };
    search.run(root);
    (search.forest, search.old_numbers)
}

struct Search<'a> {
    starts: &'a [u32],
    edges: &'a [Edge],
    marks: Vec<u32>,
    path: Vec<Visit>,
    /// The nodes that have been seen and are not closed yet.
    open: Vec<Node>,
    forest: Forest,
    old_numbers: Vec<Node>,
}

struct Visit {
    /// The node's index in `Search::open`.
    index: u32,
    /// The earliest open node known to be reachable, `UNSEEN` while there is none.
    reaches: u32,
    unvisited_edges: Range<usize>,
}

impl Search<'_> {
    fn run(&mut self, root: Node) {
        self.enter(root);
        while let Some(mut visit) = self.path.pop() {
            if let Some(child) = self.next_unseen_child(&mut visit) {
                self.path.push(visit);
                self.enter(child);
            } else if visit.reaches >= visit.index {
                self.close(&visit);
            } else if let Some(parent) = self.path.last_mut() {
                parent.reaches = parent.reaches.min(visit.reaches);
            }
        }
        self.forest.root = Node(self.marks[root.index()] - CLOSED);
    }

    fn edge_range(&self, node: Node) -> Range<usize> {
        self.starts[node.index()] as usize..self.starts[node.index() + 1] as usize
    }

    fn enter(&mut self, node: Node) {
        let index = self.open.len() as u32;
        self.marks[node.index()] = index;
        self.open.push(node);
        self.path.push(Visit { index, reaches: UNSEEN, unvisited_edges: self.edge_range(node) });
    }

    fn next_unseen_child(&self, visit: &mut Visit) -> Option<Node> {
        for edge in &self.edges[visit.unvisited_edges.clone()] {
            for &child in edge.children() {
                match self.marks[child.index()] {
                    UNSEEN => return Some(child),
                    index @ ..CLOSED => visit.reaches = visit.reaches.min(index),
                    _ => {}
                }
            }
            visit.unvisited_edges.start += 1;
        }
        None
    }

    /// Moves the visited node and all later open nodes, which are one component, into the forest.
    fn close(&mut self, visit: &Visit) {
        let first = self.old_numbers.len();
        for node in self.open.drain(visit.index as usize..) {
            self.marks[node.index()] = CLOSED + self.old_numbers.len() as u32;
            self.old_numbers.push(node);
        }
        for &node in &self.old_numbers[first..] {
            let renumber = |child: Node| Node(self.marks[child.index()] - CLOSED);
            let edges = self.edges[self.edge_range(node)].iter();
            self.forest.edges.extend(edges.map(|edge| edge.map_children(renumber)));
            self.forest.starts.push(self.forest.edges.len() as u32);
        }
        if visit.reaches == visit.index {
            self.forest.cycles.push(first as u32..self.old_numbers.len() as u32);
        }
    }
}
