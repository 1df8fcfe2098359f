//! A metagrammar as a logic program: each class a list of goals over numbered variables.

mod classes;
mod declared;
mod goals;
mod slips;
mod values;

use tulpe_features::{Symbol, Types};

pub(crate) use self::classes::resolve;
use crate::Location;
use crate::solver::Relation;
use crate::syntax::ast::Field;

/// A class's index among those of its metagrammar.
pub type ClassId = usize;
/// A variable's index among those of its class.
pub(crate) type Slot = usize;

#[derive(Debug, Default)]
pub(crate) struct Program {
    pub(crate) classes: Vec<Class>,
    /// The valued classes, each with its `value` statement.
    pub(crate) values: Vec<(ClassId, Location)>,
    pub(crate) principles: Principles,
    pub(crate) frame_types: Vec<Symbol>,
    pub(crate) frame_constraints: Types,
}

#[derive(Debug)]
pub(crate) struct Class {
    pub(crate) name: Symbol,
    pub(crate) at: Location,
    /// The name of each variable. The parameters come first, and those without a name last.
    pub(crate) variables: Vec<Option<Symbol>>,

    pub(crate) exports: Vec<(Symbol, Slot)>,
    /// Its imports, and then its body.
    pub(crate) goals: Vec<Goal>,
    pub(crate) imports: Vec<ClassId>,
    /// The classes that its body calls.
    pub(crate) calls: Vec<ClassId>,
    /// The mutexes that it is in.
    pub(crate) mutexes: Vec<Symbol>,
    /// Those that it or any class below it adds to.
    pub(crate) dimensions: Dimensions,
}

/// Which dimensions a class adds to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is the dimension of that name")]
pub struct Dimensions {
    pub syn: bool,
    pub frame: bool,
    pub lemma: bool,
    pub morpho: bool,
}

impl std::ops::BitOrAssign for Dimensions {
    fn bitor_assign(&mut self, other: Self) {
        self.syn |= other.syn;
        self.frame |= other.frame;
        self.lemma |= other.lemma;
        self.morpho |= other.morpho;
    }
}

/// A feature and its value, which a node may carry.
pub(crate) type Carried = (Symbol, Symbol);

#[derive(Debug, Default)]
pub(crate) struct Principles {
    pub(crate) color: bool,
    pub(crate) rank: bool,
    pub(crate) unicity: Vec<(Carried, Location)>,
    pub(crate) requires: Vec<([Carried; 2], Location)>,
    pub(crate) excludes: Vec<([Carried; 2], Location)>,
    pub(crate) precedes: Vec<([Carried; 2], Location)>,
}

/// A value that is built without any choice or call.
#[derive(Debug)]
pub(crate) enum Term {
    Constant(Symbol, Location),
    Set(Vec<Symbol>, Location),
    Variable(Slot),
    Structure(Vec<(Symbol, Term)>),
    /// Its types and its attributes.
    Frame(Vec<Symbol>, Vec<(Symbol, Term)>),
}

#[derive(Debug)]
pub(crate) struct Goal {
    pub(crate) action: Action,
    pub(crate) at: Location,
}

#[derive(Debug)]
pub(crate) enum Action {
    Unify(Term, Term),
    Choose(Vec<Branch>),
    Run(Run),
    /// A variable is that export or feature of a value.
    Select(Term, Symbol, Slot),
    Interface(Term),
    /// A variable, its properties and its features.
    Node(Slot, Vec<Term>, Vec<Term>),
    /// The goals add to another tree of the set, which has this name.
    Member(Term, Vec<Goal>),
    /// Something is noted of some values, to be looked at once the description is whole.
    State(Statement, Vec<Term>),
}

/// What a description says of some values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Statement {
    /// That one is a node, with the name of its variable.
    Node(Option<Symbol>),
    /// Of two nodes.
    Relation(Relation),
    /// Of its label, its predicate and its arguments.
    Literal,
    /// `H << L`
    Scope,
    /// That one is a frame of the entry.
    Frame,
    /// A frame has the type that a variable names.
    FrameType,
    /// Of some frames.
    FrameRelation(Symbol),
    /// `X >* Y`
    Reach,
    /// Of a lemma or a word form.
    Field(Field),
    /// That a constant is part of the entry's name.
    NamePart,
}

#[derive(Debug)]
pub(crate) struct Branch {
    /// The class or constant by which the names of trees tell it from the others.
    pub(crate) label: Option<Symbol>,
    pub(crate) goals: Vec<Goal>,
}

/// A call or an import.
#[derive(Debug)]
pub(crate) struct Run {
    pub(crate) class: ClassId,
    pub(crate) arguments: Vec<Term>,
    /// For an import: each variable of that class, with the importer's that is the same.
    pub(crate) shared: Vec<(Slot, Slot)>,
    /// The variable that gets the record of its exports.
    pub(crate) result: Option<Slot>,
}
