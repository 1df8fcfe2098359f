//! Unification as a textbook has it.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use crate::model::{Features, Value};

#[derive(Clone, Debug)]
enum Cell {
    Same(usize),
    Unknown,
    OneOf(BTreeSet<String>),
    Record(BTreeMap<String, usize>),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Unifier {
    cells: Vec<Cell>,
    variables: HashMap<(usize, String), usize>,
}

impl Unifier {
    /// Adds a value and returns its cell. Variables with the same name and `scope` are identical.
    pub(crate) fn add(&mut self, value: &Value, scope: usize) -> usize {
        let cell = match value {
            Value::Atom(atom) => Cell::OneOf([atom.clone()].into()),
            Value::Choice(atoms) => Cell::OneOf(atoms.iter().cloned().collect()),
            Value::Record(features) => return self.add_record(features, scope),
            Value::Variable(name) => {
                Cell::Same(*self.variables.entry((scope, name.clone())).or_insert_with(|| {
                    self.cells.push(Cell::Unknown);
                    self.cells.len() - 1
                }))
            }
        };
        self.cells.push(cell);
        self.cells.len() - 1
    }

    pub(crate) fn add_record(&mut self, features: &Features, scope: usize) -> usize {
        let features = features
            .iter()
            .rev()
            .map(|(name, value)| (name.clone(), self.add(value, scope)))
            .collect();
        self.cells.push(Cell::Record(features));
        self.cells.len() - 1
    }

    /// The value of a feature, which is added if `record` lacks it.
    pub(crate) fn feature(&mut self, record: usize, name: &str) -> usize {
        self.cells.push(Cell::Unknown);
        self.add_if_absent(record, name, self.cells.len() - 1);
        match &self.cells[self.find(record)] {
            Cell::Record(features) => features[name],
            _ => unreachable!("a node's structure is a record"),
        }
    }

    /// Gives `record` the feature unless it has it.
    pub(crate) fn add_if_absent(&mut self, record: usize, name: &str, value: usize) {
        let record = self.find(record);
        if let Cell::Record(features) = &mut self.cells[record] {
            features.entry(name.to_owned()).or_insert(value);
        }
    }

    pub(crate) fn unify(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.find(a), self.find(b));
        if a == b {
            return true;
        }
        match (std::mem::replace(&mut self.cells[a], Cell::Same(b)), self.cells[b].clone()) {
            (Cell::Unknown, _) => true,
            (known, Cell::Unknown) => {
                self.cells[b] = known;
                true
            }
            (Cell::OneOf(left), Cell::OneOf(right)) => {
                self.cells[b] = Cell::OneOf(&left & &right);
                !left.is_disjoint(&right)
            }
            (Cell::Record(left), Cell::Record(right)) => {
                self.cells[b] =
                    Cell::Record(left.clone().into_iter().chain(right.clone()).collect());
                left.iter().all(|(name, &value)| {
                    right.get(name).is_none_or(|&other| self.unify(value, other))
                })
            }
            _ => false,
        }
    }

    /// The atoms that a feature may be, joined by `|`; `_` if it is not known.
    pub(crate) fn atoms(&self, record: usize, name: &str) -> String {
        let Cell::Record(features) = &self.cells[self.find(record)] else { return "_".into() };
        match features.get(name).map(|&value| &self.cells[self.find(value)]) {
            Some(Cell::OneOf(atoms)) => Vec::from_iter(atoms.clone()).join("|"),
            _ => "_".into(),
        }
    }

    fn find(&self, cell: usize) -> usize {
        if let Cell::Same(other) = self.cells[cell] { self.find(other) } else { cell }
    }
}
