//! Flat semantics (Gardent and Kallmeyer 2003).

use std::fmt;

use serde::{Deserialize, Serialize};

/// One element of a flat semantic formula, over terms of type `T`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Deserialize, Serialize)]
pub enum Statement<T> {
    /// `label:predicate(arguments)`
    Literal {
        /// Whether the literal is negated.
        negated: bool,
        /// The name by which other statements refer to it.
        label: Option<T>,
        /// The relation.
        predicate: T,
        /// The terms that the relation holds of.
        arguments: Vec<T>,
    },
    /// `upper>=lower`: a hole outscopes a label.
    Dominance {
        /// The term with wider scope.
        upper: T,
        /// The term with narrower scope.
        lower: T,
    },
    /// A term on its own.
    Bare(T),
}

impl<T> Statement<T> {
    /// Converts each term. `map` is called on the terms in the order in which they are written.
    pub fn map<'a, U>(&'a self, mut map: impl FnMut(&'a T) -> U) -> Statement<U> {
        match self {
            Self::Literal { negated, label, predicate, arguments } => Statement::Literal {
                negated: *negated,
                label: label.as_ref().map(&mut map),
                predicate: map(predicate),
                arguments: arguments.iter().map(map).collect(),
            },
            Self::Dominance { upper, lower } => {
                Statement::Dominance { upper: map(upper), lower: map(lower) }
            }
            Self::Bare(term) => Statement::Bare(map(term)),
        }
    }

    /// Its terms, in the order in which they are written.
    pub fn terms(&self) -> Vec<&T> {
        let mut terms = Vec::new();
        self.map(|term| terms.push(term));
        terms
    }

    /// Like [`terms`](Self::terms), but mutable.
    pub fn terms_mut(&mut self) -> Vec<&mut T> {
        match self {
            Self::Literal { label, predicate, arguments, .. } => {
                label.iter_mut().chain([predicate]).chain(arguments).collect()
            }
            Self::Dominance { upper, lower } => vec![upper, lower],
            Self::Bare(term) => vec![term],
        }
    }

    /// The label, if this is a literal that has one.
    pub fn label(&self) -> Option<&T> {
        match self {
            Self::Literal { label, .. } => label.as_ref(),
            _ => None,
        }
    }
}

impl<T: fmt::Display> fmt::Display for Statement<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Literal { negated, label, predicate, arguments } => {
                if let Some(label) = label {
                    write!(f, "{label}:")?;
                }
                let arguments: Vec<_> = arguments.iter().map(T::to_string).collect();
                write!(f, "{}{predicate}({})", if *negated { "~" } else { "" }, arguments.join(","))
            }
            Self::Dominance { upper, lower } => write!(f, "{upper}>={lower}"),
            Self::Bare(term) => term.fmt(f),
        }
    }
}
