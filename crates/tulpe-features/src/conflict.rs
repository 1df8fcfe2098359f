//! Finding out where two values clash, and where each came from.

use std::collections::{BTreeSet, VecDeque};

use rustc_hash::FxHashSet;

use crate::cell::{self, ATOM, POINTER, RECORD, VARIABLE, cell, tag};
use crate::{Graph, Heap, Roots, Symbol, Symbols, Types, Value, View};

/// Two values that do not unify.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    /// The features that lead to the two values.
    pub path: Vec<Symbol>,
    /// The two values, which belong to the heap.
    pub values: [Value; 2],
}

/// What a [loosely loaded](Heap::load_loosely) graph had where it now has a variable.
#[derive(Clone, Copy, Debug)]
pub struct Demand {
    /// The variable.
    pub variable: Value,
    /// The atom, choice or name.
    pub value: Value,
}

impl Heap {
    /// The shortest path on which two values clash. The search leaves them partly unified.
    pub fn conflict(&mut self, first: Value, second: Value) -> Option<Conflict> {
        let mut open = VecDeque::from([(Vec::new(), [first, second])]);
        let mut seen = FxHashSet::default();
        while let Some((path, values)) = open.pop_front() {
            let values = values.map(|value| self.resolve(value));
            if let [View::Record(features), View::Record(_)] = values.map(|value| self.view(value))
            {
                for (name, value) in features.filter(|&(name, _)| seen.insert((values, name))) {
                    if let Some(other) = self.feature(values[1], name) {
                        open.push_back(([&path[..], &[name]].concat(), [value, other]));
                    }
                }
            } else if self.unify(values[0], values[1]).is_err() {
                return Some(Conflict { path, values });
            }
        }
        None
    }

    /// The shortest path from one value to another.
    pub fn path(&self, from: Value, to: Value) -> Option<Vec<Symbol>> {
        let mut open = VecDeque::from([(Vec::new(), from)]);
        let mut seen = FxHashSet::default();
        while let Some((path, value)) = open.pop_front() {
            if self.resolve(value) == self.resolve(to) {
                return Some(path);
            }
            if let View::Record(features) = self.view(value)
                && seen.insert(self.resolve(value))
            {
                open.extend(features.map(|(name, value)| ([&path[..], &[name]].concat(), value)));
            }
        }
        None
    }

    /// Loads a graph with a variable in place of each value that is not a record. Such graphs
    /// always unify. Afterwards, demands whose variables were unified show which values met.
    pub fn load_loosely(&mut self, graph: &Graph) -> (Roots, Vec<Demand>) {
        let mut address = self.cells.len() + 1 + graph.root_count();
        let roots = self.load(graph);
        let end = self.cells.len();
        let mut demands = Vec::new();
        while address < end {
            let next = address + 1 + cell::body(&self.cells, address).len();
            match tag(self.cells[address]) {
                VARIABLE => {}
                RECORD => {
                    for index in (address + 2..next).step_by(2) {
                        if tag(self.cells[index]) == ATOM
                            && self.cells[index - 1] != Value::atom(Symbol::WRITTEN).0
                        {
                            let variable = self.variable();
                            let value = Value(self.cells[index]);
                            self.cells[index] = variable.0;
                            demands.push(Demand { variable, value });
                        }
                    }
                }
                _ => {
                    let value = Value(cell(POINTER, self.cells.len()));
                    self.cells.extend_from_within(address..next);
                    self.cells[address] = VARIABLE;
                    demands.push(Demand { variable: Value(cell(POINTER, address)), value });
                }
            }
            address = next;
        }
        (roots, demands)
    }

    /// Whether all of `values` would unify. The values are not changed.
    pub fn are_compatible(&mut self, values: &[Value], types: &Types) -> bool {
        let mut scratch = Heap::default();
        let copies = scratch.load(&self.freeze(values.iter().copied(), crate::Form::Exact));
        if copies.from(1).any(|copy| scratch.unify(copies.get(0), copy).is_err()) {
            return false;
        }
        match scratch.view(copies.get(0)) {
            View::Type(elementary) => types.allow(&Vec::from_iter(elementary)),
            _ => true,
        }
    }

    /// A value in a word or two: `sg`, `acc|nom`, `a structure`.
    pub fn describe(&self, value: Value, symbols: &Symbols) -> String {
        let joined = |atoms: crate::Atoms<'_>, separator| {
            Vec::from_iter(atoms.map(|atom| &symbols[atom]).collect::<BTreeSet<_>>())
                .join(separator)
        };
        match self.view(value) {
            View::Atom(atom) => symbols[atom].to_owned(),
            View::Choice(atoms) => joined(atoms, "|"),
            View::Type(atoms) => format!("<{}>", joined(atoms, " ")),
            View::Name => "a label".to_owned(),
            View::Record(_) => "a structure".to_owned(),
            View::Variable => "anything".to_owned(),
        }
    }
}
