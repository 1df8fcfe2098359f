//! Grammars as they are written, in any file format, before they are checked.

use tulpe_features::Symbol;

use crate::{NodeKind, Origin, Side, Statement};

/// A feature value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Term {
    /// An atom.
    Atom(Symbol),
    /// A variable, by name.
    Variable(Symbol),
    /// One of some atoms, maybe bound to a variable. Without atoms it is any value.
    Choice(Option<Symbol>, Vec<Symbol>),
    /// A structure, maybe bound to a variable. With a variable and no features it is any value.
    Record(Option<Symbol>, Features),
}

/// The features of a structure. Of a repeated one the first counts.
pub type Features = Vec<(Symbol, Term)>;

/// A node of an elementary tree.
#[derive(Clone, Debug)]
pub struct Node {
    /// Its role.
    pub kind: NodeKind,
    /// Whether its mark allows adjunction. Some kinds never take any.
    pub adjoinable: bool,
    /// What equations and coanchors call it.
    pub name: Option<Symbol>,
    /// `top`, `bot`, and the plain features that go into both.
    pub features: Features,
    /// Its parent's place in [`Entry::nodes`].
    pub parent: Option<usize>,
    /// Where it is written.
    pub line: u32,
}

/// An elementary tree with all that is said about it.
#[derive(Clone, Debug)]
pub struct Entry {
    /// The name that derivations show.
    pub name: Symbol,
    /// The name that XML output shows.
    pub id: Symbol,
    /// The name by which lemmas select it.
    pub family: Option<Symbol>,
    /// Whether it is marked as the head of its set.
    pub is_head: bool,
    /// In preorder.
    pub nodes: Vec<Node>,
    /// What the lexicon can see and set.
    pub interface: Option<Term>,
    /// Its meaning.
    pub semantics: Vec<Statement<Term>>,
    /// Where it is written.
    pub origin: Origin,
}

/// One way for a lemma to select trees. Each term has its own variables.
#[derive(Clone, Debug)]
pub struct Anchoring {
    /// The family of the trees.
    pub family: Symbol,
    /// Filters and semantic arguments, all of which are unified with the interface.
    pub interface: Vec<Term>,
    /// What is unified with one side of the nodes of some name.
    pub equations: Vec<(Symbol, Side, Term)>,
    /// Names of coanchor nodes, each with one word that may stand there.
    pub coanchors: Vec<(Symbol, Symbol)>,
}

/// A lemma's identity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Lemma {
    /// Its citation form.
    pub name: Symbol,
    /// The category of the anchors it can fill.
    pub category: Symbol,
}
