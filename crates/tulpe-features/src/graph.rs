//! Frozen feature structures.

use std::borrow::Borrow;

use crate::cell::{self, Cell};
use crate::{Symbol, Value, View};
use serde::{Deserialize, Serialize};

/// An immutable list of values, its roots, in canonical form.
///
/// The first cell holds the number of roots and the number of [forgiven](crate::Heap::forgiving)
/// clashes. The roots follow, and then the nodes in breadth-first order.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Deserialize, Serialize)]
pub struct Graph(pub(crate) Box<[Cell]>);

impl Graph {
    pub(crate) const MAX_FAULTS: u8 = 7;
    /// Each forgiven clash adds this to the number in the first cell.
    const FAULT: usize = 1 << 26;

    pub(crate) fn first_cell(roots: usize, faults: usize) -> Cell {
        cell::cell(cell::ATOM, roots + faults * Self::FAULT)
    }

    pub(crate) fn faults(&self) -> usize {
        cell::number(self.0[0]) / Self::FAULT
    }

    /// The same values without the memory of their clashes, if they had any.
    pub fn pardoned(&self) -> Option<Self> {
        if self.faults() == 0 {
            return None;
        }
        let mut cells = self.0.clone();
        cells[0] = Self::first_cell(self.root_count(), 0);
        Some(Self(cells))
    }

    /// The name and the value of each feature, at any depth.
    pub fn features(&self) -> Vec<(Symbol, Value)> {
        let mut features = Vec::new();
        let mut is_seen = vec![false; self.size()];
        let mut open = Vec::from_iter((0..self.root_count()).map(|index| self.root(index)));
        while let Some(value) = open.pop() {
            if let (View::Record(own), Some(address)) = (self.view(value), value.address())
                && !std::mem::replace(&mut is_seen[address], true)
            {
                for (name, value) in own {
                    features.push((name, value));
                    open.push(value);
                }
            }
        }
        features
    }

    /// How many values the graph lists.
    pub fn root_count(&self) -> usize {
        cell::number(self.0[0]) % Self::FAULT
    }

    /// The value at the given index of the list.
    pub fn root(&self, index: usize) -> Value {
        Value(self.0[1 + index])
    }

    /// What a value of this graph is.
    pub fn view(&self, value: Value) -> View<'_> {
        cell::view(&self.0, value)
    }

    /// The value of a feature, if `record` is a record that has it.
    pub fn feature(&self, record: Value, name: Symbol) -> Option<Value> {
        cell::feature(&self.0, record, name)
    }

    /// A bound on the [addresses](Value::address) of the nodes.
    pub fn size(&self) -> usize {
        self.0.len()
    }
}

/// The graph without roots.
impl Default for Graph {
    fn default() -> Self {
        Self(Box::new([0]))
    }
}

impl Borrow<[Cell]> for Graph {
    fn borrow(&self) -> &[Cell] {
        &self.0
    }
}
