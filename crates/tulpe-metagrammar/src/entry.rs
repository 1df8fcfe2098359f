//! What compiling gives: one entry for each model of each description.

use std::ops::Range;

use tulpe_features::{Graph, Symbol, Value};

use crate::{ClassId, Location, Statement};

/// A compiled tree or set of trees with its features and semantics, or else a frame, a lemma or a
/// word form.
#[derive(Clone, Debug)]
pub struct Entry {
    /// The class that was run.
    pub family: ClassId,
    /// A name that identifies the entry in its family. Unrelated edits do not change it.
    pub name: String,
    /// Whether the name comes from `<name>`.
    pub has_given_name: bool,
    /// The location of the last branch that was taken, or else of the class.
    pub at: Location,
    /// The trees, with the head first. An entry without nodes has none.
    pub trees: Vec<Tree>,
    /// All values. The roots are the interface, each node's features, and the statements' values.
    pub(crate) graph: Graph,
    /// Each statement, with the index of its tree and the range of its values among the roots.
    pub(crate) statements: Vec<(Statement, usize, Range<usize>)>,
    /// Each class that ran, with the run that imported or called it.
    pub(crate) runs: Vec<(u32, Option<u32>)>,
    pub(crate) mentions: Vec<Mention>,
    /// The branch that was taken at each disjunction.
    pub(crate) branches: Vec<u32>,
}

/// One tree of an entry.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Tree {
    /// The name that `<member …>` gives the tree. The head has no such name.
    pub member: Option<String>,
    /// The nodes in preorder.
    pub nodes: Vec<Node>,
}

/// A node of a [`Tree`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Node {
    /// The mother's index in [`Tree::nodes`].
    pub mother: Option<usize>,
    /// The property `mark`, as XMG writes it.
    pub mark: Option<Symbol>,
    /// The property `name`.
    pub name: Option<Symbol>,
    /// The node's feature structure.
    pub features: Value,
    /// The location of the statement that brings the node into the tree.
    pub at: Location,
}

/// A `node` statement, and the node that it ended up on.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mention {
    pub(crate) fact: u32,
    pub(crate) run: u32,
    pub(crate) tree: u32,
    pub(crate) node: u32,
}

impl Entry {
    /// The feature structure of the interface.
    pub fn interface(&self) -> Value {
        self.graph.root(0)
    }

    /// The literals, scopes, frames and fields of one tree, in order and each with its values.
    /// Statements outside of any member belong to the first tree.
    pub fn statements_of(&self, tree: usize) -> impl Iterator<Item = (Statement, Vec<Value>)> {
        let values =
            |roots: &Range<usize>| roots.clone().map(|index| self.graph.root(index)).collect();
        let of_tree = self.statements.iter().filter(move |&&(_, of_tree, _)| of_tree == tree);
        of_tree.map(move |(statement, _, roots)| (*statement, values(roots)))
    }

    /// The values of the first tree's statements of one kind.
    pub fn stated(&self, wanted: Statement) -> impl Iterator<Item = Vec<Value>> {
        self.statements_of(0)
            .filter(move |(statement, _)| *statement == wanted)
            .map(|(_, values)| values)
    }

    /// Every class that ran, with repeats, in the order in which they started.
    pub fn trace(&self) -> impl DoubleEndedIterator<Item = ClassId> {
        self.runs.iter().map(|&(class, _)| class as ClassId)
    }

    /// The nodes that a class states, directly or through the classes that it runs. Each is a pair
    /// of a tree's index and a node's index.
    pub fn nodes_of(&self, class: ClassId) -> Vec<(usize, usize)> {
        let is_within = |run: u32| {
            let mut callers = std::iter::successors(Some(run), |&run| self.runs[run as usize].1);
            callers.any(|run| self.runs[run as usize].0 as ClassId == class)
        };
        let mentions = self.mentions.iter().filter(|mention| is_within(mention.run));
        let mut nodes: Vec<_> =
            mentions.map(|mention| (mention.tree as usize, mention.node as usize)).collect();
        nodes.sort_unstable();
        nodes.dedup();
        nodes
    }

    /// The name of one of the entry's trees.
    pub fn tree_name(&self, tree: &Tree) -> String {
        match &tree.member {
            Some(member) => format!("{}_{member}", self.name),
            None => self.name.clone(),
        }
    }

    /// A bound on the [addresses](Value::address) of its values.
    pub fn size(&self) -> usize {
        self.graph.size()
    }

    /// An estimate of the memory that the entry holds.
    pub(crate) fn bytes(&self) -> usize {
        let nodes: usize = self.trees.iter().map(|tree| tree.nodes.len()).sum();
        size_of::<Self>()
            + 4 * self.size()
            + size_of::<Node>() * nodes
            + 16 * (self.mentions.len() + self.runs.len())
    }
}
