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
    /// The names of the families that no word has to select.
    pub(crate) unanchored: Vec<Symbol>,
    pub(crate) principles: Principles,
    pub(crate) frame_types: Vec<Symbol>,
    pub(crate) frame_constraints: Types,
}

#[derive(Debug)]
pub(crate) struct Class {
    pub(crate) name: Symbol,
    pub(crate) at: Location,
    /// The name of each variable that has one. The parameters come first.
    pub(crate) variables: Vec<Option<Symbol>>,

    pub(crate) exports: Vec<(Symbol, Slot)>,
    /// The goals of the imports, followed by those of the body.
    pub(crate) goals: Vec<Goal>,
    pub(crate) imports: Vec<ClassId>,
    /// The classes that the body calls.
    pub(crate) calls: Vec<ClassId>,
    /// The mutexes that the class is in.
    pub(crate) mutexes: Vec<Symbol>,
    /// The dimensions that the class adds to, directly or through the classes that it runs.
    pub(crate) dimensions: Dimensions,
    /// Whether it has an error, or runs a class that has one.
    pub(crate) is_broken: bool,
    /// Whether an import could not be read, so that it may lack variables and exports.
    pub(crate) lacks_names: bool,
}

/// Which dimensions a class adds to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is the dimension of that name")]
pub struct Dimensions {
    pub syn: bool,
    pub frame: bool,
    pub lemma: bool,
    pub morpho: bool,
    pub axiom: bool,
}

impl std::ops::BitOrAssign for Dimensions {
    fn bitor_assign(&mut self, other: Self) {
        self.syn |= other.syn;
        self.frame |= other.frame;
        self.lemma |= other.lemma;
        self.morpho |= other.morpho;
        self.axiom |= other.axiom;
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
    /// A frame, with its types and its attributes.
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
    /// Unifies the variable with the named export or feature of the term.
    Select(Term, Symbol, Slot),
    Interface(Term),
    /// States a node, given its variable, its properties and its features.
    Node(Slot, Vec<Term>, Vec<Term>),
    /// Runs goals that add to another tree of the set. The term is the name of that tree.
    Member(Term, Vec<Goal>),
    /// Records a statement about some values, which is looked at once the description is complete.
    State(Statement, Vec<Term>),
}

/// What a description says of some values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Statement {
    /// The value is a node. The symbol is the name of its variable.
    Node(Option<Symbol>),
    /// The relation holds between two nodes.
    Relation(Relation),
    /// The values are the label, the predicate and the arguments of a literal.
    Literal,
    /// The two values are the sides of `H << L`.
    Scope,
    /// The value is a frame of the entry.
    Frame,
    /// A frame has the type that a variable names.
    FrameType,
    /// The named relation holds between the values, which are frames.
    FrameRelation(Symbol),
    /// The two values are the sides of `X >* Y`.
    Reach,
    /// The values set a field of a lemma or a word form.
    Field(Field),
    /// The value is a constant that is part of the entry's name.
    NamePart,
    /// The value is a factor of the entry's weight.
    Weight,
}

#[derive(Debug)]
pub(crate) struct Branch {
    /// The class or constant that stands for this branch in the names of entries.
    pub(crate) label: Option<Symbol>,
    pub(crate) goals: Vec<Goal>,
}

/// A call or an import.
#[derive(Debug)]
pub(crate) struct Run {
    pub(crate) class: ClassId,
    pub(crate) arguments: Vec<Term>,
    /// For an import, each shared variable as a pair of the imported class's slot and the
    /// importer's.
    pub(crate) shared: Vec<(Slot, Slot)>,
    /// The variable that gets the record of its exports.
    pub(crate) result: Option<Slot>,
}
