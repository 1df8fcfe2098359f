//! Elementary trees and their sets.

use std::fmt;
use std::ops::Range;
use std::sync::OnceLock;

use serde::{Deserialize, Serialize};
use smallvec::SmallVec;
use tulpe_features::{Graph, Symbol};
use tulpe_source::Origin;

use crate::model::names::{ANCHOR_ALIASES, CAT};
use crate::{Category, PlanStep, Statement};

/// The role of a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize, Serialize)]
pub enum NodeKind {
    /// An inner node; without children it is empty.
    Inner,
    /// A substitution site.
    Substitution,
    /// The foot of an auxiliary tree.
    Foot,
    /// It gets the selecting word as its child.
    Anchor,
    /// It gets a word that the lemma names as its child.
    Coanchor,
    /// A word, or the empty word.
    Terminal,
}

/// What XMG means by a node's type or mark: its role, and whether it takes adjunction.
pub fn node_type(name: &str) -> Option<(NodeKind, bool)> {
    Some(match name {
        "std" => (NodeKind::Inner, true),
        "nadj" => (NodeKind::Inner, false),
        "subst" => (NodeKind::Substitution, false),
        "foot" => (NodeKind::Foot, false),
        "anchor" => (NodeKind::Anchor, true),
        "nadjanc" => (NodeKind::Anchor, false),
        "coanchor" => (NodeKind::Coanchor, true),
        "nadjcoanc" => (NodeKind::Coanchor, false),
        "lex" | "flex" => (NodeKind::Terminal, false),
        _ => return None,
    })
}

/// One of a node's two feature structures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize, Serialize)]
pub enum Side {
    /// As seen from above.
    Top,
    /// As seen from below.
    Bottom,
}

/// A node of an elementary tree.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Node {
    /// Its role.
    pub kind: NodeKind,
    /// Whether it takes adjunction.
    pub adjoinable: bool,
    /// Whether something has to adjoin.
    pub obligatory: bool,
    /// Whether it is a coanchor whose word is the anchor's.
    pub repeats_anchor: bool,
    /// What equations and coanchors call it.
    pub name: Option<Symbol>,
    /// The end of its subtree, in preorder.
    pub(crate) end: u32,
}

/// An elementary tree. Its nodes are numbered in preorder, the root being 0.
#[derive(Debug, Deserialize, Serialize)]
pub struct Tree {
    /// The name that derivations show.
    pub name: Symbol,
    /// The name that XML output shows.
    pub id: Symbol,
    /// Where it is written.
    pub origin: Origin,
    /// The nodes.
    pub nodes: Vec<Node>,
    /// The foot, which makes a tree auxiliary.
    pub foot: Option<usize>,
    /// How many nodes the set's earlier trees have.
    pub(crate) offset: usize,
    #[serde(skip)]
    pub(crate) plan: OnceLock<Vec<PlanStep>>,
}

impl Tree {
    /// A node's children, from left to right.
    pub fn children(&self, node: usize) -> impl Iterator<Item = usize> {
        let end = self.subtree(node).end;
        let within = move |child: usize| (child < end).then_some(child);
        std::iter::successors(within(node + 1), move |&child| within(self.subtree(child).end))
    }

    /// A node and all below it.
    pub fn subtree(&self, node: usize) -> Range<usize> {
        node..self.nodes[node].end as usize
    }

    /// A node's Gorn address.
    pub fn address(&self, node: usize) -> Address {
        let (mut path, mut above) = (Vec::new(), 0);
        while let Some((index, child)) =
            (1..).zip(self.children(above)).find(|&(_, child)| self.subtree(child).contains(&node))
        {
            path.push(index);
            above = child;
        }
        Address(path)
    }

    /// The index of one side of a node among the roots of its set's features.
    pub fn place(&self, node: usize, side: Side) -> usize {
        TreeSet::node_place(self.offset + node, side)
    }
}

/// A Gorn address. The root is written `0`, its children `1`, `2`, and theirs `2.1`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Address(Vec<u32>);

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((first, rest)) = self.0.split_first() else { return f.write_str("0") };
        write!(f, "{first}")?;
        rest.iter().try_for_each(|step| write!(f, ".{step}"))
    }
}

/// Trees that are used together and share their variables: a tuple, or a lone tree.
#[derive(Debug, Deserialize, Serialize)]
pub struct TreeSet {
    /// The head, and then its arguments.
    pub trees: Vec<Tree>,
    /// The meaning of all trees. A term is an index among the roots of the features.
    pub semantics: Vec<Statement<usize>>,
    /// The set's frame. Its terms are indices of roots too.
    pub(crate) frame: Vec<Statement<usize>>,
    /// The names by which lemmas select it.
    pub families: Vec<Symbol>,
    /// Its index among the drafts of sets.
    pub draft: usize,
    /// A number that rises with its place, and is the same when other families are left out.
    pub serial: u32,
    /// Its place in its first family, from 0.
    pub rank: usize,
    /// The roots are the interface, each node's top and bottom, and the terms of semantics and frame.
    pub(crate) features: Graph,
    /// How many trees are written before the head.
    pub(crate) head_place: usize,
    /// The head's anchor.
    pub(crate) anchor: Option<usize>,
    /// The words of those terminals that the lexicon has no say in.
    pub(crate) fixed_words: Vec<Symbol>,
}

impl TreeSet {
    pub(crate) const INTERFACE: usize = 0;

    /// The index in `trees` of the tree that was written at some index. The two differ because the
    /// head is moved to the front.
    pub fn as_written(&self, place: usize) -> usize {
        if place == self.head_place { 0 } else { place + usize::from(place < self.head_place) }
    }

    /// The category of its anchor, if that is an atom.
    pub fn anchor_category(&self) -> Option<Symbol> {
        if let Category::One(atom) = self.category(self.anchor?, Side::Bottom) {
            Some(atom)
        } else {
            None
        }
    }

    /// The category on one side of a node, or else on its other, before anchoring. Nodes are
    /// numbered through all trees here.
    pub(crate) fn category(&self, node: usize, side: Side) -> Category {
        let on =
            |side| self.features.feature(self.features.root(Self::node_place(node, side)), CAT);
        Category::of(
            on(side)
                .or_else(|| on(Side::Top))
                .or_else(|| on(Side::Bottom))
                .map(|value| self.features.view(value)),
        )
    }

    /// The nodes that an equation means by a name, numbered through all trees.
    pub(crate) fn named(&self, name: Symbol) -> SmallVec<[usize; 2]> {
        let named = self.nodes().filter(|(_, node)| node.name == Some(name));
        let mut places: SmallVec<_> = named.map(|(index, _)| index).collect();
        places.extend(self.anchor.filter(|_| places.is_empty() && ANCHOR_ALIASES.contains(&name)));
        places
    }

    /// Whether this word is spelled out in it.
    pub fn has_terminal(&self, word: Symbol) -> bool {
        self.fixed_words.contains(&word)
    }

    /// Whether it has a word that is spelled out in the grammar.
    pub fn has_terminals(&self) -> bool {
        !self.fixed_words.is_empty()
    }

    /// Nodes are numbered through all trees here.
    pub(crate) fn node_place(node: usize, side: Side) -> usize {
        1 + 2 * node + usize::from(side == Side::Bottom)
    }

    /// The nodes of all trees, numbered through.
    pub(crate) fn nodes(&self) -> impl Iterator<Item = (usize, &Node)> {
        self.trees.iter().flat_map(|tree| &tree.nodes).enumerate()
    }
}
