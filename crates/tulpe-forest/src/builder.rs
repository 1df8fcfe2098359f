//! Collecting edges in any order, then keeping those that the root reaches.

use crate::{Edge, Forest, Node};

const END: u32 = u32::MAX;

/// A forest under construction.
#[derive(Debug, Default)]
pub struct Builder {
    newest_edge: Vec<u32>,
    /// Each edge, with the index of the previous edge of the same node.
    edges: Vec<(Edge, u32)>,
}

impl Builder {
    /// A new node, numbered from 0.
    #[inline]
    pub fn add_node(&mut self) -> Node {
        self.newest_edge.push(END);
        Node(self.newest_edge.len() as u32 - 1)
    }

    /// Adds a way to derive `head`.
    #[inline]
    pub fn add_edge(&mut self, head: Node, edge: Edge) {
        let older = std::mem::replace(&mut self.newest_edge[head.index()], self.edges.len() as u32);
        self.edges.push((edge, older));
    }

    /// The memory held.
    pub fn bytes(&self) -> usize {
        size_of_val(&self.edges[..]) + size_of_val(&self.newest_edge[..])
    }

    /// The forest below `root`, and for each of its nodes the number it had here.
    ///
    /// Counting and unpacking expect every node to have a finite derivation;
    /// [`refine`](crate::refine) does not.
    pub fn finish(self, root: Node) -> (Forest, Vec<Node>) {
        let mut search = Search {
            builder: &self,
            marks: vec![UNSEEN; self.newest_edge.len()],
            path: Vec::new(),
            open: Vec::new(),
            open_edges: Vec::new(),
            forest: Forest { starts: vec![0], edges: Vec::new(), cycles: Vec::new(), root },
            old_numbers: Vec::new(),
        };
        search.run(root);
        (search.forest, search.old_numbers)
    }
}

/// A mark is `UNSEEN`, an index into `Search::open`, or `CLOSED` plus the node's new number.
const UNSEEN: u32 = u32::MAX;
const CLOSED: u32 = 1 << 31;

/// Tarjan's search for strongly connected components, which it closes children first.
struct Search<'a> {
    builder: &'a Builder,
    marks: Vec<u32>,
    path: Vec<Visit>,
    /// The nodes seen and not yet closed, each with the start of its edges in `open_edges`.
    open: Vec<(Node, usize)>,
    open_edges: Vec<Edge>,
    forest: Forest,
    old_numbers: Vec<Node>,
}

struct Visit {
    /// The node's index in `Search::open`.
    index: u32,
    /// The earliest open node known to be reachable, `UNSEEN` while there is none.
    reaches: u32,
    unvisited_edges: std::ops::Range<usize>,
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

    fn enter(&mut self, node: Node) {
        let index = self.open.len() as u32;
        let start = self.open_edges.len();
        self.marks[node.index()] = index;
        self.open.push((node, start));
        let mut next = self.builder.newest_edge[node.index()];
        while let Some(&(edge, older)) = self.builder.edges.get(next as usize) {
            self.open_edges.push(edge);
            next = older;
        }
        self.open_edges[start..].reverse();
        self.path.push(Visit {
            index,
            reaches: UNSEEN,
            unvisited_edges: start..self.open_edges.len(),
        });
    }

    fn next_unseen_child(&self, visit: &mut Visit) -> Option<Node> {
        for edge in &self.open_edges[visit.unvisited_edges.clone()] {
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
        let index = visit.index as usize;
        let is_cyclic = visit.reaches == visit.index;
        let first = self.old_numbers.len() as u32;
        let first_edge = self.open[index].1;
        let offset = self.forest.edges.len();
        for (i, (node, start)) in self.open.drain(index..).enumerate() {
            self.marks[node.index()] = CLOSED + self.old_numbers.len() as u32;
            self.old_numbers.push(node);
            if i > 0 {
                self.forest.starts.push((offset + start - first_edge) as u32);
            }
        }
        let renumber = |child: Node| Node(self.marks[child.index()] - CLOSED);
        let edges = self.open_edges.drain(first_edge..).map(|edge| edge.map_children(renumber));
        self.forest.edges.extend(edges);
        self.forest.starts.push(self.forest.edges.len() as u32);
        if is_cyclic {
            self.forest.cycles.push(first..self.old_numbers.len() as u32);
        }
    }
}
