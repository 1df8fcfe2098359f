//! The values of an entry as the grammar writer sees them, without the compiler's hidden features.

use tulpe_features::{Symbol, Value, View};

use crate::reserved::{FEATURES, HIDDEN_MARK, KIND};
use crate::{Entry, Field, Metagrammar, Statement};

/// What a value is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shape {
    /// A value that is not known.
    Variable,
    /// A name, number, boolean or string.
    Constant(Symbol),
    /// One of these constants.
    Set(Vec<Symbol>),
    /// The types, if the structure is a frame, and the features in alphabetical order.
    Structure(Option<Vec<Symbol>>, Vec<(Symbol, Value)>),
}

impl Metagrammar {
    /// What one of an entry's values is.
    pub fn shape(&self, entry: &Entry, value: Value) -> Shape {
        self.shape_in(&|value| entry.graph.view(value), value)
    }

    /// The constant in a field: `entry` or `fam` of a lemma, or any field of a word form, such as
    /// `morph` or `lemma`.
    pub fn field(&self, entry: &Entry, name: &str) -> Option<&str> {
        let stated = |field| entry.stated(Statement::Field(field)).next().map(|values| values[0]);
        let value = match name {
            "entry" => stated(Field::Entry),
            "fam" => stated(Field::Family),
            _ => entry.graph.feature(stated(Field::Morph)?, self.symbols.get(name)?),
        };
        if let View::Atom(constant) = entry.graph.view(value?) {
            Some(self.text(constant))
        } else {
            None
        }
    }

    /// What a value is. `view` looks values up in a heap or a graph.
    pub(crate) fn shape_in<'a>(&self, view: &dyn Fn(Value) -> View<'a>, value: Value) -> Shape {
        let sorted = |symbols: &mut dyn Iterator<Item = Symbol>| {
            let mut symbols: Vec<_> =
                symbols.filter(|&symbol| !self.symbols[symbol].starts_with(HIDDEN_MARK)).collect();
            symbols.sort_unstable_by_key(|symbol| self.alphabetical[symbol.index()]);
            symbols
        };
        match view(value) {
            View::Atom(constant) => Shape::Constant(constant),
            View::Choice(mut members) => Shape::Set(sorted(&mut members)),
            View::Record(all) => {
                let mut types = None;
                let mut features = Vec::new();
                for (name, value) in all {
                    match name {
                        // A node is written as its features.
                        FEATURES => return self.shape_in(view, value),
                        Symbol::TYPE if let View::Type(mut elementary) = view(value) => {
                            types = Some(sorted(&mut elementary))
                        }
                        KIND | Symbol::TYPE | Symbol::WRITTEN => {}
                        _ => features.push((name, value)),
                    }
                }
                features.sort_unstable_by_key(|(name, _)| self.alphabetical[name.index()]);
                Shape::Structure(types, features)
            }
            _ => Shape::Variable,
        }
    }
}
