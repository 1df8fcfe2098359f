//! Categories, which decide where a tree fits before any other feature is looked at.

use std::sync::Arc;

use tulpe_features::{Symbol, Symbols, View};

/// What is known of the `cat` feature of one side of a node.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Category {
    /// It is absent, or a variable.
    Any,
    /// An atom.
    One(Symbol),
    /// A choice of atoms.
    Among(Arc<[Symbol]>),
}

impl Category {
    pub(crate) fn of(value: Option<View<'_>>) -> Self {
        match value {
            Some(View::Atom(atom)) => Self::One(atom),
            Some(View::Choice(atoms)) => Self::Among(atoms.collect()),
            _ => Self::Any,
        }
    }

    /// The category that is any of some atoms. Without atoms it matches only [`Any`](Self::Any).
    pub fn among(mut atoms: Vec<Symbol>) -> Self {
        atoms.sort_unstable();
        atoms.dedup();
        match atoms[..] {
            [only] => Self::One(only),
            _ => Self::Among(atoms.into()),
        }
    }

    /// The atoms that it may be. The list is empty for [`Any`](Self::Any).
    pub fn atoms(&self) -> &[Symbol] {
        match self {
            Self::Any => &[],
            Self::One(atom) => std::slice::from_ref(atom),
            Self::Among(atoms) => atoms,
        }
    }

    /// Whether the two could unify.
    pub fn matches(&self, other: &Self) -> bool {
        *self == Self::Any
            || *other == Self::Any
            || self.atoms().iter().any(|atom| other.atoms().contains(atom))
    }

    /// The category as text: `np`, `n|np`, or `_` for any.
    pub fn to_text(&self, symbols: &Symbols) -> String {
        let mut atoms: Vec<_> = self.atoms().iter().map(|&atom| &symbols[atom]).collect();
        atoms.sort_unstable();
        if atoms.is_empty() { "_".to_owned() } else { atoms.join("|") }
    }
}
