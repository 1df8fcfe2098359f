//! Grammars as they are written, in any file format, before they are checked.

use std::hash::{Hash, Hasher};
use std::ops::Index;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use tulpe_features::{Symbol, Symbols};
use tulpe_source::{Origin, Span};

use crate::{AdjunctionClass, Mark, NodeKind, Side, Statement, Weight};

/// A symbol with the span at which it is written. Two names are equal if their symbols are.
#[derive(Clone, Copy, Debug)]
pub struct Name {
    /// The symbol.
    pub symbol: Symbol,
    /// Where it is in the file of its statement. Only drafts that are kept need a span.
    pub span: Span,
}

impl Name {
    /// A name that is written at `span`, or implied by the text there.
    pub fn new(symbol: Symbol, span: Span) -> Self {
        Self { symbol, span }
    }
}

impl PartialEq for Name {
    fn eq(&self, other: &Self) -> bool {
        self.symbol == other.symbol
    }
}

impl Eq for Name {}

impl PartialEq<Symbol> for Name {
    fn eq(&self, other: &Symbol) -> bool {
        self.symbol == *other
    }
}

impl Hash for Name {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.symbol.hash(state);
    }
}

impl Index<Name> for Symbols {
    type Output = str;

    fn index(&self, name: Name) -> &str {
        &self[name.symbol]
    }
}

/// The symbols of some names.
pub fn symbols_of(names: &[Name]) -> Vec<Symbol> {
    names.iter().map(|name| name.symbol).collect()
}

/// A feature value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    /// An atom.
    Atom(Name),
    /// A variable, by name.
    Variable(Name),
    /// One of some atoms, maybe bound to a variable. Without atoms it is any value.
    Choice(Option<Name>, Vec<Name>),
    /// A conjunction of elementary types, which is the value of [`Symbol::TYPE`].
    Type(Vec<Name>),
    /// A structure, maybe bound to a variable. With a variable and no features it is any value.
    Record(Option<Name>, Features),
}

impl Term {
    /// The structure without features.
    pub const EMPTY: Self = Self::Record(None, Vec::new());

    /// The variable that it is or is bound to.
    pub fn variable(&self) -> Option<Name> {
        match *self {
            Self::Atom(_) | Self::Type(_) => None,
            Self::Variable(variable) => Some(variable),
            Self::Choice(variable, _) | Self::Record(variable, _) => variable,
        }
    }

    /// This term and all terms within it, in preorder.
    pub fn descendants(&self) -> impl Iterator<Item = &Term> {
        let mut stack = vec![self];
        std::iter::from_fn(move || {
            let term = stack.pop()?;
            if let Self::Record(_, features) = term {
                stack.extend(features.iter().rev().map(|(_, value)| value));
            }
            Some(term)
        })
    }
}

/// The features of a structure. If a feature is repeated, its first value counts.
pub type Features = Vec<(Name, Term)>;

/// A node of an elementary tree.
#[derive(Clone, Debug)]
pub struct Node {
    /// Its role.
    pub kind: NodeKind,
    /// Its star or its d-edge.
    pub mark: Option<Mark>,
    /// Whether its type allows adjunction. Some kinds never take any.
    pub adjoinable: bool,
    /// Whether something has to adjoin.
    pub obligatory: bool,
    /// Whether it is a further anchor, which gets the same word as the first.
    pub repeats_anchor: bool,
    /// The name by which equations and coanchors refer to it.
    pub name: Option<Symbol>,
    /// `top`, `bot`, and the plain features that go into both.
    pub features: Features,
    /// Its parent's index in [`Entry::nodes`].
    pub parent: Option<usize>,
    /// Where it is written.
    pub span: Span,
}

impl Node {
    /// The value of one of its own features.
    pub fn feature(&self, feature: Symbol) -> Option<&Term> {
        self.features.iter().find(|(name, _)| *name == feature).map(|(_, value)| value)
    }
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
    /// Whether its set is marked as one that no word has to select.
    pub is_unanchored: bool,
    /// A factor of the weight of its set.
    pub weight: Weight,
    /// The nodes, in preorder.
    pub nodes: Vec<Node>,
    /// What the lexicon can see and set.
    pub interface: Option<Term>,
    /// Its meaning.
    pub semantics: Vec<Statement<Term>>,
    /// Its frame: structures on their own, and relations as literals.
    pub frame: Vec<Statement<Term>>,
    /// Where it is written.
    pub origin: Origin,
}

impl Entry {
    /// An entry without nodes.
    pub fn new(name: Symbol, origin: Origin) -> Self {
        Self {
            name,
            id: name,
            family: None,
            is_head: false,
            is_unanchored: false,
            weight: Weight::ONE,
            nodes: Vec::new(),
            interface: None,
            semantics: Vec::new(),
            frame: Vec::new(),
            origin,
        }
    }

    /// Whether its nodes have just one root.
    pub fn is_one_tree(&self) -> bool {
        self.nodes.iter().filter(|node| node.parent.is_none()).count() == 1
    }

    /// The outermost terms of its nodes, its interface, its semantics and its frame.
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        let features = self.nodes.iter().flat_map(|node| &node.features).map(|(_, term)| term);
        let statements = self.semantics.iter().chain(&self.frame);
        features.chain(&self.interface).chain(statements.flat_map(Statement::terms))
    }

    /// Like [`terms`](Self::terms), but mutable.
    pub fn terms_mut(&mut self) -> impl Iterator<Item = &mut Term> {
        let features = self.nodes.iter_mut().flat_map(|node| &mut node.features);
        let statements = self.semantics.iter_mut().chain(&mut self.frame);
        let terms = features.map(|(_, term)| term).chain(&mut self.interface);
        terms.chain(statements.flat_map(Statement::terms_mut))
    }
}

/// What is said of a family apart from its trees.
#[derive(Clone, Debug)]
pub struct Family {
    /// Its name.
    pub name: Symbol,
    /// How its trees adjoin.
    pub class: Option<AdjunctionClass>,
    /// A factor of the weight of each of its sets.
    pub weight: Weight,
    /// The names of further trees, or heads of sets, that belong to it.
    pub members: Vec<Name>,
    /// Where it is written.
    pub origin: Origin,
}

/// What a lemma selects.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize, Serialize)]
pub enum Trees {
    /// The trees of a family.
    Family(Symbol),
    /// The tree, or the set with the head, of this name.
    Named(Symbol),
}

/// A node name, a side, and a term to unify with that side of the nodes that have this name.
pub type Equation = (Name, Side, Term);

/// One way for a lemma to select trees. Each term has its own variables, except in `joint`.
#[derive(Clone, Debug)]
pub struct Anchoring {
    /// The lemma.
    pub lemma: Lemma,
    /// Where the lemma is named.
    pub lemma_span: Span,
    /// The trees.
    pub trees: Trees,
    /// What is unified with the interface.
    pub filters: Vec<Term>,
    /// Semantic classes, whose arguments are unified with the interface too.
    pub classes: Vec<(Option<Name>, Term)>,
    /// A tree that lacks the node of one of these is not selected.
    pub equations: Vec<Equation>,
    /// Equations that share their variables. One whose node a tree lacks is passed over.
    pub joint: Vec<Equation>,
    /// Names of coanchor nodes, each with one word that may stand there.
    pub coanchors: Vec<(Name, Symbol)>,
    /// A factor of the weight of each tree that it selects.
    pub weight: Weight,
    /// Where it names the trees.
    pub origin: Origin,
}

impl Anchoring {
    /// An anchoring without constraints.
    pub fn new(lemma: Lemma, lemma_span: Span, trees: Trees, origin: Origin) -> Self {
        Self {
            lemma,
            lemma_span,
            trees,
            filters: Vec::new(),
            classes: Vec::new(),
            equations: Vec::new(),
            joint: Vec::new(),
            coanchors: Vec::new(),
            weight: Weight::ONE,
            origin,
        }
    }
}

/// One reading of a word form.
#[derive(Clone, Debug)]
pub struct Form {
    /// Its spelling.
    pub word: Symbol,
    /// Its lemma.
    pub lemma: Lemma,
    /// Where its lemma is named: in the form itself, or in the lemma's statement that contains it.
    pub lemma_span: Span,
    /// What is unified with the bottom of the anchor.
    pub features: Term,
    /// Where it is written.
    pub origin: Origin,
}

/// A lemma's identity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize, Serialize)]
pub struct Lemma {
    /// Its citation form.
    pub name: Symbol,
    /// The category of the anchors it can fill, unless it can fill any.
    pub category: Option<Symbol>,
    /// A number above 0 makes the lemma private to one statement, so that no other can name it.
    pub serial: u32,
}

impl Lemma {
    /// The lemma that all files mean by this name and category.
    pub fn shared(name: Symbol, category: Option<Symbol>) -> Self {
        Self { name, category, serial: 0 }
    }

    /// What stands in for each lemma of a category that has no entry. It is named after the category.
    pub fn default_of(category: Symbol) -> Self {
        Self { name: category, category: Some(category), serial: u32::MAX }
    }

    /// Whether it is [a default](Self::default_of).
    pub fn is_default(self) -> bool {
        self.serial == u32::MAX
    }

    /// The lemma's name and category, for a message.
    pub(crate) fn to_text(self, symbols: &Symbols) -> String {
        let category = self.category.map(|category| format!(" of category {}", &symbols[category]));
        format!("`{}`{}", &symbols[self.name], category.unwrap_or_default())
    }
}

/// All drafts of a grammar, in the order in which they were read.
#[derive(Debug, Default)]
pub struct Drafts {
    /// The sets, including those with defects. The trees of each are in their written order.
    pub sets: Vec<Vec<Entry>>,
    /// The alternatives of semantic classes: entries without nodes, whose family is the class.
    pub frames: Vec<Entry>,
    /// The statements about families.
    pub families: Vec<Family>,
    /// The alternatives of the axiom: structures that include the category.
    pub axioms: Vec<Term>,
    /// The lemmas.
    pub anchorings: Vec<Anchoring>,
    /// The word forms.
    pub forms: Vec<Form>,
    pub(crate) text_files: Vec<Arc<str>>,
}

impl Drafts {
    /// Whether a person named the variables of a statement. Elsewhere a compiler did.
    pub(crate) fn has_own_names(&self, statement: &Origin) -> bool {
        self.text_files.contains(&statement.file)
    }
}
