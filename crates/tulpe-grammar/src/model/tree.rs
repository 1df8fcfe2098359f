//! Elementary trees and their sets.

use std::fmt;
use std::hash::Hash;
use std::ops::Range;
use std::sync::OnceLock;

use serde::{Deserialize, Serialize};
use smallvec::SmallVec;
use tulpe_features::{Graph, Symbol};
use tulpe_source::Origin;

use crate::model::names::{ANCHOR_ALIASES, CAT};
use crate::{Category, PlanStep, Statement, Weight};

/// The role of a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize, Serialize)]
pub enum NodeKind {
    /// An inner node; without children it is empty.
    Inner,
    /// A substitution site.
    Substitution,
    /// The foot of an auxiliary tree.
    Foot,
    /// The node that gets the selecting word as its child.
    Anchor,
    /// A node that gets a word which the lemma names as its child.
    Coanchor,
    /// A word, or the empty word.
    Terminal,
}

impl NodeKind {
    /// Whether such a node has daughters of its own, or a word below it.
    pub fn has_daughters(self) -> bool {
        matches!(self, Self::Inner | Self::Anchor | Self::Coanchor)
    }
}

/// The marks of Tree Wrapping Grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize, Serialize)]
pub enum Mark {
    /// The root of a sister tree.
    Star,
    /// A node whose edge to its mother is a d-edge.
    DDaughter,
}

impl Mark {
    /// Both, each with XMG's name for it.
    pub const NAMES: &[(Self, &str)] = &[(Self::Star, "star"), (Self::DDaughter, "ddaughter")];

    /// The mark with this name, if there is one.
    pub fn named(name: &str) -> Option<Self> {
        Self::NAMES.iter().find(|(_, known)| *known == name).map(|&(mark, _)| mark)
    }

    /// XMG's name for it.
    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize].1
    }
}

/// What XMG means by a node's type or mark: its role, and whether it takes adjunction. The name may
/// also be that of a [`Mark`].
pub fn node_type(name: &str) -> Option<(NodeKind, bool)> {
    Some(match name {
        "std" | "star" | "ddaughter" => (NodeKind::Inner, true),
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

/// How a tree enters another, unless it wraps or is wrapped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TreeKind {
    /// It is substituted, or it starts the derivation.
    Initial,
    /// It has a foot, and adjoins.
    Auxiliary,
    /// Its root has a star, and its daughters join those of another node.
    Sister,
}

/// The operations for which a node is a site, apart from substitution. A site that no tree of the
/// grammar could fill may be left out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
pub struct Takes {
    /// Auxiliary trees adjoin at it.
    pub adjunction: bool,
    /// Sister trees add daughters to it.
    pub sisters: bool,
    /// Other trees wrap it internally.
    pub wrappers: bool,
}

impl Takes {
    /// All that either takes.
    pub(crate) fn or(self, other: Self) -> Self {
        Self {
            adjunction: self.adjunction || other.adjunction,
            sisters: self.sisters || other.sisters,
            wrappers: self.wrappers || other.wrappers,
        }
    }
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
    /// Its star or its d-edge.
    pub mark: Option<Mark>,
    /// Whether the grammar lets trees adjoin at it, as auxiliary trees or as sisters.
    pub adjoinable: bool,
    /// What can come in at it.
    pub takes: Takes,
    /// Whether something has to adjoin.
    pub obligatory: bool,
    /// Whether it is a coanchor whose word is the anchor's.
    pub repeats_anchor: bool,
    /// The name by which equations and coanchors refer to it.
    pub name: Option<Symbol>,
    /// The end of its subtree, in preorder.
    pub(crate) end: u32,
}

/// An elementary tree. Its nodes are numbered in preorder, the root being 0.
#[derive(Clone, Debug, Deserialize, Serialize)]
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

impl Node {
    /// Whether its edge to its mother is a d-edge.
    pub fn is_d_daughter(&self) -> bool {
        self.mark == Some(Mark::DDaughter)
    }
}

impl Tree {
    /// How it enters another tree.
    pub fn kind(&self) -> TreeKind {
        match (self.foot, self.nodes[0].mark) {
            (Some(_), _) => TreeKind::Auxiliary,
            (None, Some(Mark::Star)) => TreeKind::Sister,
            (None, _) => TreeKind::Initial,
        }
    }

    /// Whether it can be substituted, or start a derivation.
    pub fn is_initial(&self) -> bool {
        self.kind() == TreeKind::Initial
    }

    /// The nodes below its d-edges.
    pub fn d_daughters(&self) -> impl Iterator<Item = usize> {
        (0..self.nodes.len()).filter(|&node| self.nodes[node].is_d_daughter())
    }

    /// Whether a d-daughter's edge can wrap an inner node. It has to start at the root.
    pub fn wraps_internally_with(&self, d_daughter: usize) -> bool {
        self.foot.is_none() && self.mother(d_daughter) == 0
    }

    /// The mother of a node other than the root.
    pub fn mother(&self, node: usize) -> usize {
        (0..node).rfind(|&above| self.subtree(above).contains(&node)).unwrap_or(0)
    }

    /// A node's children, from left to right.
    pub fn children(&self, node: usize) -> impl Iterator<Item = usize> {
        let end = self.subtree(node).end;
        let within = move |child: usize| (child < end).then_some(child);
        std::iter::successors(within(node + 1), move |&child| within(self.subtree(child).end))
    }

    /// How many daughters a node has once it is anchored. The word of an anchor is one.
    pub fn daughter_count(&self, node: usize) -> usize {
        match self.nodes[node].kind {
            NodeKind::Anchor | NodeKind::Coanchor => 1,
            _ => self.children(node).count(),
        }
    }

    /// The indices of a node and of all nodes below it.
    pub fn subtree(&self, node: usize) -> Range<usize> {
        node..self.nodes[node].end as usize
    }

    /// A node's Gorn address.
    pub fn address(&self, node: usize) -> Address {
        let mut path = Vec::new();
        let mut above = 0;
        while let Some((index, child)) =
            (1..).zip(self.children(above)).find(|&(_, child)| self.subtree(child).contains(&node))
        {
            path.push(index);
            above = child;
        }
        Address(path)
    }

    /// The index of one side of a node among the roots of its set's features.
    pub fn side_index(&self, node: usize, side: Side) -> usize {
        TreeSet::side_index(self.offset + node, side)
    }
}

/// A Gorn address. The root is written `0`, its children `1`, `2`, and theirs `2.1`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Address(Vec<u32>);

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((first, rest)) = self.0.split_first() else { return f.write_str("0") };
        write!(f, "{first}")?;
        for step in rest {
            write!(f, ".{step}")?;
        }
        Ok(())
    }
}

/// Trees that are used together and share their variables: a tuple, or a lone tree.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct TreeSet {
    /// The head, and then its arguments.
    pub trees: Vec<Tree>,
    /// The meaning of all trees. A term is an index among the roots of `features`, so unifying the
    /// nodes' features also fills in the terms.
    pub semantics: Vec<Statement<usize>>,
    /// The set's frame. Its terms are indices of roots too.
    pub(crate) frame: Vec<Statement<usize>>,
    /// The names by which lemmas select it.
    pub families: Vec<Symbol>,
    /// Whether it is marked as one that every sentence may use, though no word selects it.
    pub is_unanchored: bool,
    /// The product of the weights of its trees and its families.
    pub weight: Weight,
    /// Its index among the drafts of sets.
    pub draft: usize,
    /// Its index in its first family.
    pub rank: usize,
    /// One graph for all trees. Its roots are not tree nodes, but the values that it lists: the
    /// interface, each node's top and bottom, and the terms of semantics and frame.
    pub(crate) features: Graph,
    /// Its variables, if a person has named them.
    pub variables: Vec<NamedVariable>,
    /// How many trees are written before the head.
    pub(crate) head_index: usize,
    /// The head's anchor.
    pub(crate) anchor: Option<usize>,
    /// The words of the terminals that do not depend on the lexicon.
    pub(crate) fixed_words: Vec<Symbol>,
}

/// A variable, with one way to its value in a set's features.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct NamedVariable {
    /// Its name, which begins with `@`.
    pub name: Symbol,
    /// The index of the root that the way starts at.
    pub root: usize,
    /// The features that lead on from there.
    pub path: Vec<Symbol>,
}

impl TreeSet {
    /// The index of the interface among the roots of the features. The interface is a feature
    /// structure of the whole set, which a lemma's `filter` and `meaning` are unified with.
    pub const INTERFACE: usize = 0;

    /// The index in `trees` of the tree that was written at some index. The two differ because the
    /// head is moved to the front.
    pub fn as_written(&self, written: usize) -> usize {
        match written.cmp(&self.head_index) {
            std::cmp::Ordering::Less => written + 1,
            std::cmp::Ordering::Equal => 0,
            std::cmp::Ordering::Greater => written,
        }
    }

    /// All that tells it from another set, apart from its features and from names.
    pub(crate) fn shape(&self) -> impl Eq + Hash {
        let node = |(_, node): (usize, &Node)| {
            let name = node.name.filter(|_| node.kind == NodeKind::Coanchor);
            (node.kind, node.mark, node.adjoinable, node.obligatory, node.end, name)
        };
        (Vec::from_iter(self.nodes().map(node)), &self.semantics, &self.frame)
    }

    /// Whether a word has to anchor it.
    pub fn has_anchor(&self) -> bool {
        self.anchor.is_some()
    }

    /// The category on top of its head's root, before anchoring.
    pub fn root_category(&self) -> Category {
        self.category(0, Side::Top)
    }

    /// The categories that its nodes may have on top, with repeats.
    pub fn categories(&self) -> impl Iterator<Item = Symbol> {
        self.nodes().flat_map(|(node, _)| self.category(node, Side::Top).atoms().to_vec())
    }

    /// The category of its anchor, if that is an atom.
    pub fn anchor_category(&self) -> Option<Symbol> {
        match self.category(self.anchor?, Side::Bottom) {
            Category::One(atom) => Some(atom),
            _ => None,
        }
    }

    /// The category on one side of a node before anchoring, or else on its other side. `node` is
    /// numbered as in [`nodes`](Self::nodes).
    pub(crate) fn category(&self, node: usize, side: Side) -> Category {
        let on =
            |side| self.features.feature(self.features.root(Self::side_index(node, side)), CAT);
        let value = on(side).or_else(|| on(Side::Top)).or_else(|| on(Side::Bottom));
        Category::of(value.map(|value| self.features.view(value)))
    }

    /// The nodes that an equation means by a name, numbered as in [`nodes`](Self::nodes).
    pub(crate) fn named(&self, name: Symbol) -> SmallVec<[usize; 2]> {
        let named = self.nodes().filter(|(_, node)| node.name == Some(name));
        let mut nodes: SmallVec<_> = named.map(|(index, _)| index).collect();
        if nodes.is_empty() && ANCHOR_ALIASES.contains(&name) {
            nodes.extend(self.anchor);
        }
        nodes
    }

    /// Whether one of its terminals is spelled as `word` in the grammar.
    pub fn has_terminal(&self, word: Symbol) -> bool {
        self.fixed_words.contains(&word)
    }

    /// Whether it has a word that is spelled out in the grammar.
    pub fn has_terminals(&self) -> bool {
        !self.fixed_words.is_empty()
    }

    /// The index of one side of a node among the roots of the features. `node` is numbered as in
    /// [`nodes`](Self::nodes).
    pub(crate) fn side_index(node: usize, side: Side) -> usize {
        1 + 2 * node + usize::from(side == Side::Bottom)
    }

    /// The nodes of all trees, numbered consecutively from one tree to the next.
    pub(crate) fn nodes(&self) -> impl Iterator<Item = (usize, &Node)> {
        self.trees.iter().flat_map(|tree| &tree.nodes).enumerate()
    }
}
