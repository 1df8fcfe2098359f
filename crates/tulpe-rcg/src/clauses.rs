//! An RCG as people read and write it.

use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::groups::Groups;
use crate::{Predicate, Terminal};

/// A grammar with named predicates and clauses of any size.
#[derive(Clone, Debug)]
pub struct Rcg {
    predicates: IndexSet<String, FxBuildHasher>,
    words: IndexSet<String, FxBuildHasher>,
    /// The predicate that has to hold of the whole sentence.
    pub start: Predicate,
    /// The clauses, in order.
    pub clauses: Vec<Clause>,
}

/// `head` holds if all of `body` does and all `tests` pass. Each variable has to be in the head.
#[derive(Clone, Debug, PartialEq)]
pub struct Clause {
    /// The left side.
    pub head: Call,
    /// The calls that a parse has as children.
    pub body: Vec<Call>,
    /// The rest of the right side.
    pub tests: Vec<Test>,
    /// The names of the variables, by number.
    pub variables: Arc<[String]>,
    /// Above 0 and at most 1. A clause without one weighs 1.
    pub weight: Option<f64>,
}

impl Clause {
    /// A clause without tests or weight.
    pub fn new(head: Call, body: Vec<Call>, variables: Arc<[String]>) -> Self {
        Self { head, body, tests: Vec::new(), variables, weight: None }
    }
}

/// A condition that leaves no trace in a parse.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Test {
    /// Whether the property must not hold.
    pub negated: bool,
    /// The property.
    pub property: Property,
    /// The ranges that must have the property.
    pub arguments: Vec<Vec<Term>>,
}

/// What a [`Test`] asks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Property {
    /// The predicate holds of the ranges. Such a test is always negated.
    Holds(Predicate),
    /// The one range has this length.
    Length(usize),
    /// The two ranges have the same length.
    EqualLength,
    /// The two ranges spell the same words.
    Equal,
}

/// A predicate with its arguments.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Call {
    /// The predicate.
    pub predicate: Predicate,
    /// Each argument is a concatenation, maybe of nothing.
    pub arguments: Vec<Vec<Term>>,
}

/// A piece of an argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    /// Any range; the number is an index into [`Clause::variables`].
    Variable(usize),
    /// A range of one token, which is this word.
    Word(Terminal),
}

impl Rcg {
    /// A grammar without clauses.
    pub fn new(start: &str) -> Self {
        let predicates = [start.to_owned()].into_iter().collect();
        Self { predicates, words: IndexSet::default(), start: Predicate(0), clauses: Vec::new() }
    }

    /// The predicate of this name, made if it is new.
    pub fn predicate(&mut self, name: &str) -> Predicate {
        Predicate(intern(&mut self.predicates, name))
    }

    /// The terminal for this word, made if it is new.
    pub fn terminal(&mut self, word: &str) -> Terminal {
        Terminal(intern(&mut self.words, word))
    }

    /// How many predicates there are.
    pub fn predicate_count(&self) -> usize {
        self.predicates.len()
    }

    /// The predicate of this name, if there is one.
    pub fn find_predicate(&self, name: &str) -> Option<Predicate> {
        self.predicates.get_index_of(name).map(|index| Predicate(index as u32))
    }

    /// The terminal for this word, if there is one.
    pub fn find_terminal(&self, word: &str) -> Option<Terminal> {
        self.words.get_index_of(word).map(|index| Terminal(index as u32))
    }

    /// Whether the word `other` is on the left of no predicate's clauses but those that have `word`
    /// too, as where a treebank's grammar has both `DT -> The` and `DT -> the`.
    pub fn reads_alike(&self, word: &str, other: &str) -> bool {
        let predicates_of = |word: &str| {
            let term = self.find_terminal(word).map(Term::Word);
            let heads = self.clauses.iter().map(|clause| &clause.head);
            heads
                .filter(move |head| head.arguments.iter().flatten().any(|&own| Some(own) == term))
                .map(|head| head.predicate)
        };
        let own: Vec<_> = predicates_of(word).collect();
        predicates_of(other).all(|predicate| own.contains(&predicate))
    }

    /// The words of all terminals.
    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.words.iter().map(String::as_str)
    }

    /// Whether any clause has a weight.
    pub fn is_weighted(&self) -> bool {
        self.clauses.iter().any(|clause| clause.weight.is_some())
    }

    /// The grammar of some of the clauses, in the order in which a parse meets them from `start` down.
    pub fn top_down(&self, start: Predicate, is_kept: impl Fn(usize) -> bool) -> Self {
        let definitions = self.definitions();
        let mut is_seen = vec![false; self.predicate_count()];
        let mut clauses = Vec::new();
        let mut stack = vec![start];
        while let Some(predicate) = stack.pop() {
            if std::mem::replace(&mut is_seen[predicate.index()], true) {
                continue;
            }
            let first = clauses.len();
            let kept = definitions.of(predicate.0).iter().filter(|&&index| is_kept(index));
            clauses.extend(kept.map(|&index| self.clauses[index].clone()));
            let calls = clauses[first..].iter().flat_map(|clause: &Clause| &clause.body);
            stack.extend(calls.rev().map(|call| call.predicate));
        }
        Self { predicates: self.predicates.clone(), words: self.words.clone(), start, clauses }
    }

    /// For each predicate, the indices of its clauses.
    pub(crate) fn definitions(&self) -> Groups<usize> {
        let heads =
            self.clauses.iter().enumerate().map(|(index, clause)| (clause.head.predicate.0, index));
        Groups::new(self.predicate_count(), &heads.collect::<Vec<_>>())
    }

    /// The name of a predicate.
    pub fn name(&self, predicate: Predicate) -> &str {
        &self.predicates[predicate.index()]
    }

    /// The word of a terminal.
    pub fn word(&self, terminal: Terminal) -> &str {
        &self.words[terminal.0 as usize]
    }
}

fn intern(names: &mut IndexSet<String, FxBuildHasher>, name: &str) -> u32 {
    names.get_index_of(name).unwrap_or_else(|| names.insert_full(name.to_owned()).0) as u32
}
