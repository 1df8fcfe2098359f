//! A metagrammar as it is written.

use tulpe_features::{Rule, Symbol};

use crate::Location;
use crate::solver::Relation;

/// A name, number, boolean or string, with its location.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Word {
    pub(crate) symbol: Symbol,
    pub(crate) at: Location,
}

#[derive(Debug, Default)]
pub(crate) struct File {
    pub(crate) principles: Vec<PrincipleUse>,
    pub(crate) types: Vec<(Word, Type)>,
    /// The properties, each with the name of its type.
    pub(crate) properties: Vec<(Word, Word)>,
    /// The features, each with the name of its type.
    pub(crate) features: Vec<(Word, Word)>,
    pub(crate) frame_types: Vec<Symbol>,
    pub(crate) frame_rules: Vec<Rule>,
    pub(crate) classes: Vec<Class>,
    /// Each `mutex` line, with the mutex and the class that it adds. A line without a class opens
    /// the mutex.
    pub(crate) mutexes: Vec<(Word, Option<Word>)>,
    pub(crate) values: Vec<Word>,
    /// Those of the `values` that no word has to select.
    pub(crate) unanchored: Vec<Word>,
}

#[derive(Debug)]
pub(crate) struct PrincipleUse {
    pub(crate) name: Word,
    /// Each argument is a feature and its value.
    pub(crate) arguments: Vec<(Symbol, Symbol)>,
}

#[derive(Debug)]
pub(crate) enum Type {
    Enumeration(Vec<Word>),
    Range(u64, u64),
    /// The features of a structure, each with the name of its type if it has one.
    Structure(Vec<(Word, Option<Word>)>),
    Any,
}

#[derive(Debug)]
pub(crate) struct Class {
    pub(crate) name: Word,
    pub(crate) parameters: Vec<Word>,
    pub(crate) imports: Vec<Import>,
    pub(crate) exports: Vec<Word>,
    pub(crate) exports_all: bool,
    pub(crate) declared: Vec<Word>,
    pub(crate) body: Statement,
}

#[derive(Debug)]
pub(crate) struct Import {
    pub(crate) class: Word,
    pub(crate) arguments: Vec<Expression>,
    /// With `as`, the only exports that come in, each with its new name.
    pub(crate) renaming: Option<Vec<(Word, Word)>>,
}

#[derive(Debug)]
pub(crate) enum Statement {
    All(Vec<Statement>),
    Any(Vec<Statement>),
    Equation(Expression, Expression, Location),
    /// A call, or in `<frame>` a frame.
    Bare(Expression, Location),
    Interface(Expression, Location),
    Node(Node),
    Relation(Relation, Expression, Expression, Location),
    /// The label, the predicate and the arguments.
    Literal(Option<Expression>, Expression, Vec<Expression>),
    Scope(Expression, Expression),
    FrameRelation(Word, Vec<Expression>),
    /// `X >* Y`
    Reach(Expression, Expression, Location),
    Field(Field, Vec<Expression>, Location),
    /// `<member NAME>{ … }`
    Member(Expression, Box<Statement>),
    /// A part of `<name>{ … }`.
    NamePart(Expression),
    /// A factor in `<weight>{ … }`.
    Weight(Expression),
}

/// What a statement of `<lemma>`, `<morpho>` or `<axiom>` sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Field {
    /// The lemma's name.
    Entry,
    /// Makes the entry the default of its category. It has no values.
    Default,
    /// The lemma's category.
    Category,
    /// The family that the lemma selects.
    Family,
    /// The semantic class, and the structure of its arguments.
    Meaning,
    /// A structure that the interface of a selected tree has to unify with.
    Filter,
    /// The node's name, and a structure.
    Equation,
    /// The node's name, the word and its category.
    Coanchor,
    /// A structure with one field of a word form.
    Morph,
    /// A structure with one feature of the axiom.
    Axiom,
}

#[derive(Debug)]
pub(crate) struct Node {
    pub(crate) variable: Option<Expression>,
    pub(crate) properties: Vec<Expression>,
    pub(crate) features: Vec<Expression>,
    pub(crate) daughters: Vec<Daughter>,
    pub(crate) at: Location,
}

/// An item in a node's braces.
#[derive(Debug)]
pub(crate) struct Daughter {
    /// How the enclosing node is related to this node.
    pub(crate) dominance: Relation,
    /// How the previous item is related to this node.
    pub(crate) precedence: Relation,
    pub(crate) node: Node,
}

#[derive(Debug)]
pub(crate) enum Expression {
    /// The variable if one of this name is in scope, else a constant.
    Name(Word),
    Variable(Word),
    Constant(Word),
    Structure(Vec<(Word, Expression)>),
    Set(Vec<Word>, Location),
    Alternatives(Vec<Expression>, Location),
    Call(Word, Vec<Expression>),
    Dot(Box<Expression>, Word),
    Frame(Box<Frame>),
}

#[derive(Debug)]
pub(crate) struct Frame {
    pub(crate) variable: Option<Expression>,
    pub(crate) types: Vec<Expression>,
    pub(crate) attributes: Vec<(Word, Expression)>,
    pub(crate) at: Location,
}
