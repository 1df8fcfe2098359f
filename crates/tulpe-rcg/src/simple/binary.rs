//! The form of grammar that the parser runs on.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;
use tulpe_forest::Label;

use crate::Hole;

/// A predicate, numbered from 0 within its grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Predicate(pub(crate) u32);

impl Predicate {
    /// The predicate's index in tables kept beside the grammar.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A word. The numbers are the caller's to choose.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Terminal(pub u32);

/// The terminals that one position of the input matches.
pub type Token = SmallVec<[Terminal; 2]>;

/// How a rule's left side is put together from the arguments on its right. See [`BinaryRcg::shape`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shape(u32);

/// One step in reading a rule's left side from left to right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mark {
    /// The next argument of the first call.
    First,
    /// The next argument of the second call.
    Second,
    /// The left side's next argument begins.
    Comma,
}

/// The right side of a rule, with what that makes of the left side's arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Body {
    /// `A("word") → ε`
    Word(Terminal),
    /// `A(ε, …, ε) → ε`
    Empty,
    /// `A(…) → B(…)`
    Unary(Shape, Predicate),
    /// `A(…) → B(…) C(…)`
    Binary(Shape, Predicate, Predicate),
    /// Each argument of the left side is just a hole of this kind.
    Holes(Hole),
    /// The left side is the call, cut at holes of this kind in the call's argument at this index. It
    /// is cut at as many of them in a row as it has more arguments than the call.
    Cut(Hole, u8, Predicate),
}

impl Body {
    /// The predicates that it calls.
    pub fn calls(self) -> impl Iterator<Item = Predicate> {
        let calls = match self {
            Self::Word(_) | Self::Empty | Self::Holes(_) => [None; 2],
            Self::Unary(_, only) | Self::Cut(_, _, only) => [Some(only), None],
            Self::Binary(_, first, second) => [Some(first), Some(second)],
        };
        calls.into_iter().flatten()
    }
}

/// A clause of a [`BinaryRcg`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rule {
    /// The predicate on the left.
    pub head: Predicate,
    /// The rest.
    pub body: Body,
}

/// What a predicate is known to cover in every parse.
#[derive(Clone, Debug)]
pub struct Cover {
    /// It starts no later and ends no earlier than this range.
    pub span: std::ops::Range<usize>,
    /// It covers at least this many tokens.
    pub words: usize,
}

/// A simple, ordered RCG with at most two calls a clause: each variable stands once on each side,
/// and a call's arguments stand on the left in their own order.
#[derive(Clone, Debug, Default)]
pub struct BinaryRcg {
    arities: Vec<u8>,
    rules: Vec<Rule>,
    pub(crate) covers: FxHashMap<Predicate, Cover>,
    shapes: IndexSet<Box<[Mark]>, FxBuildHasher>,
}

impl BinaryRcg {
    /// The greatest arity that a predicate may have.
    pub const MAX_ARGUMENTS: usize = 16;

    /// A new predicate, of at most [`Self::MAX_ARGUMENTS`] arguments.
    pub fn add_predicate(&mut self, arity: usize) -> Predicate {
        debug_assert!(arity <= Self::MAX_ARGUMENTS);
        self.arities.push(arity as u8);
        Predicate(self.arities.len() as u32 - 1)
    }

    /// The shape of the left sides that read like `pattern`.
    ///
    /// Adjunction, `A(L X, Y R) → B(X, Y) C(L, R)`, reads `[Second, First, Comma, First, Second]`.
    pub fn shape(&mut self, pattern: &[Mark]) -> Shape {
        let known = self.shapes.get_index_of(pattern);
        Shape(known.unwrap_or_else(|| self.shapes.insert_full(pattern.into()).0) as u32)
    }

    /// Adds a rule, whose shape has to fit the arities. Its number labels its edges in a forest.
    pub fn add_rule(&mut self, head: Predicate, body: Body) -> Label {
        debug_assert!(self.fits(head, body));
        self.rules.push(Rule { head, body });
        self.rules.len() as Label - 1
    }

    /// Promises that a predicate covers at least this much in every parse. The bottom-up strategy
    /// then tabulates nothing less.
    pub fn require(&mut self, predicate: Predicate, cover: Cover) {
        self.covers.insert(predicate, cover);
    }

    /// The rules, by number.
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// Whether any rule makes a hole.
    pub fn has_holes(&self) -> bool {
        self.rules.iter().any(|rule| matches!(rule.body, Body::Holes(_)))
    }

    /// How many predicates there are.
    pub fn predicate_count(&self) -> usize {
        self.arities.len()
    }

    /// How many arguments a predicate has.
    pub fn arity(&self, predicate: Predicate) -> usize {
        self.arities[predicate.index()].into()
    }

    /// How the left sides of a shape read.
    pub fn pattern(&self, shape: Shape) -> &[Mark] {
        &self.shapes[shape.0 as usize]
    }

    fn fits(&self, head: Predicate, body: Body) -> bool {
        let count =
            |shape, wanted| self.pattern(shape).iter().filter(|&&mark| mark == wanted).count();
        let counts =
            |shape| [Mark::Comma, Mark::First, Mark::Second].map(|mark| count(shape, mark));
        let commas = self.arity(head).saturating_sub(1);
        match body {
            Body::Word(_) => self.arity(head) == 1,
            Body::Empty | Body::Holes(_) => true,
            Body::Cut(_, argument, only) => {
                usize::from(argument) < self.arity(only) && self.arity(only) < self.arity(head)
            }
            Body::Unary(shape, only) => counts(shape) == [commas, self.arity(only), 0],
            Body::Binary(shape, first, second) => {
                counts(shape) == [commas, self.arity(first), self.arity(second)]
            }
        }
    }
}
