//! Collecting edges in any order, then keeping those that the root reaches.

use std::ops::Range;

use crate::{Edge, Forest, Node, components};

/// A forest under construction.
///
/// Finishing is cheapest if each node's edges are added together, and after those of its children.
#[derive(Clone, Debug, Default)]
pub struct Builder {
    node_count: u32,
    edges: Vec<Edge>,
    /// Divides `edges` into stretches with one head.
    runs: Vec<Run>,
}

#[derive(Clone, Copy, Debug)]
struct Run {
    head: Node,
    start: u32,
}

/// What a sweep from the last run to the first knows of a node.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Mark {
    Unseen,
    /// The root reaches it, and its run is still to come.
    Wanted,
    Dropped,
    Kept,
}

impl Builder {
    /// A new node, numbered from 0.
    #[inline]
    pub fn add_node(&mut self) -> Node {
        self.node_count += 1;
        Node(self.node_count - 1)
    }

    /// Adds a way to derive `head`.
    #[inline]
    pub fn add_edge(&mut self, head: Node, edge: Edge) {
        self.begin_run(head);
        self.edges.push(edge);
    }

    /// Adds several ways to derive `head`.
    #[inline]
    pub fn add_edges(&mut self, head: Node, edges: &[Edge]) {
        self.begin_run(head);
        self.edges.extend_from_slice(edges);
    }

    /// The memory that it holds, and that finishing it will need for the nodes.
    pub fn bytes(&self) -> usize {
        size_of_val(&self.edges[..]) + size_of_val(&self.runs[..]) + 8 * self.node_count as usize
    }

    /// The forest below `root`, and for each of its nodes the number it had here.
    ///
    /// Counting and unpacking expect every node to have a finite derivation;
    /// [`refine`](crate::refine) does not.
    pub fn finish(self, root: Node) -> (Forest, Vec<Node>) {
        match self.mark_in_order(root) {
            Some(marks) => self.compact(&marks, root),
            None => {
                let (starts, edges) = self.grouped_by_head();
                components::children_first(&starts, &edges, root)
            }
        }
    }

    /// Like [`Self::finish`], but it first drops each edge that has no finite derivation. `None` if
    /// the root has none.
    pub fn finish_productive(mut self, root: Node) -> Option<(Forest, Vec<Node>)> {
        let is_productive = self.productive_nodes();
        let mut kept = 0;
        for index in 0..self.runs.len() {
            let range = self.range(index);
            self.runs[index].start = kept as u32;
            for edge in range {
                let edge = self.edges[edge];
                if edge.children().iter().all(|child| is_productive[child.index()]) {
                    self.edges[kept] = edge;
                    kept += 1;
                }
            }
        }
        self.edges.truncate(kept);
        is_productive[root.index()].then(|| self.finish(root))
    }

    #[inline]
    fn begin_run(&mut self, head: Node) {
        if self.runs.last().is_none_or(|run| run.head != head) {
            self.runs.push(Run { head, start: self.edges.len() as u32 });
        }
    }

    /// The edges of one run.
    #[inline]
    fn range(&self, run: usize) -> Range<usize> {
        let end = self.runs.get(run + 1).map_or(self.edges.len(), |next| next.start as usize);
        self.runs[run].start as usize..end
    }

    /// Marks what the root reaches in one sweep. That works only if each of those nodes has one
    /// run, which comes after those of its children.
    fn mark_in_order(&self, root: Node) -> Option<Vec<Mark>> {
        let mut marks = vec![Mark::Unseen; self.node_count as usize];
        marks[root.index()] = Mark::Wanted;
        for (index, run) in self.runs.iter().enumerate().rev() {
            let mark = &mut marks[run.head.index()];
            match *mark {
                Mark::Kept => return None,
                Mark::Wanted => *mark = Mark::Kept,
                Mark::Unseen | Mark::Dropped => {
                    *mark = Mark::Dropped;
                    continue;
                }
            }
            for edge in &self.edges[self.range(index)] {
                for child in edge.children() {
                    if std::mem::replace(&mut marks[child.index()], Mark::Wanted) > Mark::Wanted {
                        return None;
                    }
                }
            }
        }
        (!marks.contains(&Mark::Wanted)).then_some(marks)
    }

    /// Moves the edges of the kept nodes together, in place.
    fn compact(mut self, marks: &[Mark], root: Node) -> (Forest, Vec<Node>) {
        let mut new_numbers = vec![0; marks.len()];
        let mut old_numbers = Vec::new();
        let mut starts = vec![0];
        let mut kept = 0;
        for (index, run) in self.runs.iter().enumerate() {
            if marks[run.head.index()] != Mark::Kept {
                continue;
            }
            new_numbers[run.head.index()] = old_numbers.len() as u32;
            old_numbers.push(run.head);
            for edge in self.range(index) {
                self.edges[kept] =
                    self.edges[edge].map_children(|child| Node(new_numbers[child.index()]));
                kept += 1;
            }
            starts.push(kept as u32);
        }
        self.edges.truncate(kept);
        self.edges.shrink_to_fit();
        let root = Node(new_numbers[root.index()]);
        (Forest { starts, edges: self.edges, cycles: Vec::new(), root }, old_numbers)
    }

    /// Where the edges of each node start, and the edges in the order of their heads.
    fn grouped_by_head(self) -> (Vec<u32>, Vec<Edge>) {
        let mut starts = vec![0; self.node_count as usize + 1];
        for (index, run) in self.runs.iter().enumerate() {
            starts[run.head.index()] += self.range(index).len() as u32;
        }
        for node in 1..starts.len() {
            starts[node] += starts[node - 1];
        }
        let mut edges = vec![Edge::leaf(0); self.edges.len()];
        for (index, run) in self.runs.iter().enumerate().rev() {
            let start = &mut starts[run.head.index()];
            for &edge in self.edges[self.range(index)].iter().rev() {
                *start -= 1;
                edges[*start as usize] = edge;
            }
        }
        (starts, edges)
    }

    /// For each node, whether it has a finite derivation.
    fn productive_nodes(&self) -> Vec<bool> {
        let mut is_productive = vec![false; self.node_count as usize];
        // Each edge waits for its first child that is not known to be productive.
        let mut waiting = rustc_hash::FxHashMap::<Node, Vec<(Node, Edge)>>::default();
        let mut ready = Vec::new();
        for (index, run) in self.runs.iter().enumerate() {
            ready.extend(self.edges[self.range(index)].iter().map(|&edge| (run.head, edge)));
            while let Some((head, edge)) = ready.pop() {
                if is_productive[head.index()] {
                    continue;
                }
                match edge.children().iter().find(|child| !is_productive[child.index()]) {
                    Some(&child) => waiting.entry(child).or_default().push((head, edge)),
                    None => {
                        is_productive[head.index()] = true;
                        ready.extend(waiting.remove(&head).into_iter().flatten());
                    }
                }
            }
        }
        is_productive
    }
}
