//! The forest itself: flat arrays, children before parents.

use std::ops::Range;

/// What an edge stands for: an index into a table of whoever built the forest.
pub type Label = u32;

/// A nonterminal of a forest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Node(pub(crate) u32);

impl Node {
    const ABSENT: Node = Node(u32::MAX);

    /// The node with this index.
    #[inline]
    pub fn at(index: usize) -> Self {
        Self(index as u32)
    }

    /// The node's index in tables kept beside the forest.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// One way to derive a node. 12 bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Edge {
    /// What the edge stands for.
    pub label: Label,
    children: [Node; 2],
}

impl Edge {
    /// An edge without children.
    #[inline]
    pub fn leaf(label: Label) -> Self {
        Self { label, children: [Node::ABSENT; 2] }
    }

    /// An edge with one child.
    #[inline]
    pub fn unary(label: Label, child: Node) -> Self {
        Self { label, children: [child, Node::ABSENT] }
    }

    /// An edge with two children.
    #[inline]
    pub fn binary(label: Label, first: Node, second: Node) -> Self {
        Self { label, children: [first, second] }
    }

    /// None, one or two nodes.
    #[inline]
    pub fn children(&self) -> &[Node] {
        match self.children {
            [Node::ABSENT, _] => &[],
            [_, Node::ABSENT] => &self.children[..1],
            _ => &self.children,
        }
    }

    #[inline]
    pub(crate) fn map_children(self, mut map: impl FnMut(Node) -> Node) -> Self {
        let [first, second] = self.children;
        let mut map_present = |node| if node == Node::ABSENT { node } else { map(node) };
        Self { children: [map_present(first), map_present(second)], ..self }
    }
}

/// One tree of a forest: its nodes, each with the edge chosen there, in preorder.
pub type Derivation = Vec<(Node, Edge)>;

/// A forest in which the root reaches every node.
///
/// A node's children come before it, except within a cycle, whose nodes are consecutive.
#[derive(Clone, Debug)]
pub struct Forest {
    /// Where each node's edges start, and where the last one's end.
    pub(crate) starts: Vec<u32>,
    pub(crate) edges: Vec<Edge>,
    /// The strongly connected components that have a cycle, in order.
    pub(crate) cycles: Vec<Range<u32>>,
    pub(crate) root: Node,
}

/// Nodes that have to be worked on together: a lone one, or all that share a cycle.
pub(crate) struct Component {
    nodes: Range<u32>,
    pub(crate) is_cyclic: bool,
}

impl Component {
    pub(crate) fn nodes(&self) -> impl Iterator<Item = Node> + use<> {
        self.nodes.clone().map(Node)
    }

    pub(crate) fn has(&self, node: Node) -> bool {
        self.nodes.contains(&node.0)
    }
}

impl Forest {
    /// The start symbol.
    pub fn root(&self) -> Node {
        self.root
    }

    /// All nodes, children first.
    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = Node> + ExactSizeIterator + use<> {
        (0..self.starts.len() as u32 - 1).map(Node)
    }

    /// The ways to derive `node`.
    #[inline]
    pub fn edges(&self, node: Node) -> &[Edge] {
        &self.edges[self.edge_range(node)]
    }

    /// The edges of all nodes.
    pub fn all_edges(&self) -> &[Edge] {
        &self.edges
    }

    /// Whether some node derives itself.
    pub fn is_cyclic(&self) -> bool {
        !self.cycles.is_empty()
    }

    /// Makes each edge of a node a leaf with this label.
    pub fn make_leaf(&mut self, node: Node, label: Label) {
        let range = self.edge_range(node);
        self.edges[range].fill(Edge::leaf(label));
    }

    /// The same forest with a new label for each edge.
    pub fn relabelled(&self, new: impl Fn(Label) -> Label) -> Self {
        let mut forest = self.clone();
        for edge in &mut forest.edges {
            edge.label = new(edge.label);
        }
        forest
    }

    /// The memory held.
    pub fn bytes(&self) -> usize {
        size_of_val(&self.edges[..]) + size_of_val(&self.starts[..])
    }

    #[inline]
    pub(crate) fn edge_range(&self, node: Node) -> Range<usize> {
        self.starts[node.index()] as usize..self.starts[node.index() + 1] as usize
    }

    pub(crate) fn components(&self) -> impl Iterator<Item = Component> {
        let mut cycles = self.cycles.iter().peekable();
        let mut next = 0;
        std::iter::from_fn(move || {
            let component = match cycles.next_if(|cycle| cycle.start == next) {
                Some(cycle) => Component { nodes: cycle.clone(), is_cyclic: true },
                None => Component { nodes: next..next + 1, is_cyclic: false },
            };
            next = component.nodes.end;
            ((next as usize) < self.starts.len()).then_some(component)
        })
    }
}
