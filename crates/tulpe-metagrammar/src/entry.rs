//! What compiling gives: one entry for each model of each description.

use std::ops::Range;

use tulpe_features::{Graph, Symbol, Value};

use crate::{ClassId, Location, Statement};

/// A tree or a set of trees with all that is said of it; or a frame, a lemma or a word form.
#[derive(Clone, Debug)]
pub struct Entry {
    /// The class that was run.
    pub family: ClassId,
    /// A name that tells it from the others of its family, and that edits elsewhere leave alone.
    pub name: String,
    /// Whether `<name>` gave it that name.
    pub has_given_name: bool,
    /// The last branch that it took, or else its class.
    pub at: Location,
    /// The head first. There are none unless it has nodes.
    pub trees: Vec<Tree>,
    /// Its roots are the interface, the features of each node, and the values of the statements.
    pub(crate) graph: Graph,
    /// Each with its tree and the places of its values among the roots.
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
    /// What `<member …>` calls it. The head has no such name.
    pub member: Option<String>,
    /// In preorder.
    pub nodes: Vec<Node>,
}

/// A node of such a tree.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Node {
    /// Its index in [`Tree::nodes`].
    pub mother: Option<usize>,
    /// The property `mark`, as XMG writes it.
    pub mark: Option<Symbol>,
    /// The property `name`.
    pub name: Option<Symbol>,
    /// A structure.
    pub features: Value,
    /// The statement that brings it into the tree.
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
    /// A structure.
    pub fn interface(&self) -> Value {
        self.graph.root(0)
    }

    /// The literals, scopes, frames and fields of one of its trees in order, each with its values.
    /// What is said outside of any member belongs to the first.
    pub fn statements_of(&self, tree: usize) -> impl Iterator<Item = (Statement, Vec<Value>)> {
        let values =
            |places: &Range<usize>| places.clone().map(|index| self.graph.root(index)).collect();
        let of_tree = self.statements.iter().filter(move |&&(_, of_tree, _)| of_tree == tree);
        of_tree.map(move |(statement, _, places)| (*statement, values(places)))
    }

    /// The values of those of one kind.
    pub fn stated(&self, wanted: Statement) -> impl Iterator<Item = Vec<Value>> {
        self.statements_of(0)
            .filter(move |(statement, _)| *statement == wanted)
            .map(|(_, values)| values)
    }

    /// Every class that ran, with repeats, in the order in which they started.
    pub fn trace(&self) -> impl DoubleEndedIterator<Item = ClassId> {
        self.runs.iter().map(|&(class, _)| class as ClassId)
    }

    /// The trees and nodes that a class states, itself or through the classes that it runs.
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

    /// The name of one of its trees.
    pub fn tree_name(&self, tree: &Tree) -> String {
        tree.member
            .as_ref()
            .map_or_else(|| self.name.clone(), |member| format!("{}_{member}", self.name))
    }

    /// A bound on the [addresses](Value::address) of its values.
    pub fn size(&self) -> usize {
        self.graph.size()
    }

    pub(crate) fn bytes(&self) -> usize {
        let nodes: usize = self.trees.iter().map(|tree| tree.nodes.len()).sum();
        size_of::<Self>()
            + 4 * self.size()
            + size_of::<Node>() * nodes
            + 16 * (self.mentions.len() + self.runs.len())
    }
}
