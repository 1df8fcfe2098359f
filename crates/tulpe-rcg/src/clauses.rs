//! An RCG as people read and write it.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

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

/// `head` holds if all of `body` does.
#[derive(Clone, Debug, PartialEq)]
pub struct Clause {
    /// The left side.
    pub head: Call,
    /// The right side.
    pub body: Vec<Call>,
    /// The names of the variables, by number.
    pub variables: Vec<String>,
}

/// A predicate with its arguments.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Call {
    /// The predicate.
    pub predicate: Predicate,
    /// Each argument is a concatenation, maybe of nothing.
    pub arguments: Vec<Vec<Term>>,
}

/// A piece of an argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    /// Any range; the number is a place in [`Clause::variables`].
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
