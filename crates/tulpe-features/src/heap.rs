//! Scratch space in which values are built and destructively unified.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use crate::cell::{
    self, ATOM, CHOICE, Cell, NAME, POINTER, RECORD, TYPES, VARIABLE, cell, number, tag,
};
use crate::freeze::Freezer;
use crate::{Graph, Symbol, Value, View};

/// Two values do not unify. The heap is left half changed and has to be cleared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Clash;

/// Values that can be unified in place. No method recurses, so depth and cycles are harmless.
#[derive(Clone, Debug, Default)]
pub struct Heap {
    pub(crate) cells: Vec<Cell>,
    pub(crate) freezer: Freezer,
    /// The pairs of values that the current unification has yet to unify.
    agenda: Vec<(Cell, Cell)>,
    /// How many clashes may be forgiven.
    tolerance: usize,
    /// How many clashes have been forgiven.
    pub(crate) faults: usize,
}

/// The roots of a graph that was loaded into a heap.
#[derive(Clone, Copy, Debug)]
pub struct Roots {
    first: usize,
    count: usize,
}

impl Roots {
    /// The value at the given index.
    #[inline]
    pub fn get(self, index: usize) -> Value {
        debug_assert!(index < self.count);
        Value(cell(POINTER, self.first + index))
    }

    /// Only the first `count` values.
    pub fn first(self, count: usize) -> Self {
        Self { count, ..self }
    }

    /// The values from the given index on.
    pub fn from(self, index: usize) -> impl ExactSizeIterator<Item = Value> + Clone {
        (index..self.count).map(move |index| self.get(index))
    }
}

impl Heap {
    /// A heap that forgives up to `tolerance` clashes, keeping the first value of each. All clashes
    /// below one feature, such as `agr`, are one. A graph remembers the clashes that went into it, and
    /// they count wherever it is loaded.
    pub fn forgiving(tolerance: u8) -> Self {
        Self { tolerance: tolerance.min(Graph::MAX_FAULTS).into(), ..Self::default() }
    }

    /// Forgets all values.
    pub fn clear(&mut self) {
        self.cells.clear();
        self.faults = 0;
    }

    /// Becomes a copy of another heap, reusing this heap's memory.
    pub fn copy_from(&mut self, other: &Self) {
        self.cells.clone_from(&other.cells);
        self.faults = other.faults;
    }

    /// Copies a graph in, with fresh variables and names.
    pub fn load(&mut self, graph: &Graph) -> Roots {
        let base = self.cells.len();
        let shift = cell(0, base);
        self.faults += graph.faults();
        self.cells.extend(
            graph.0.iter().map(|&cell| if tag(cell) == POINTER { cell + shift } else { cell }),
        );
        Roots { first: base + 1, count: graph.root_count() }
    }

    /// A new variable.
    pub fn variable(&mut self) -> Value {
        self.node(VARIABLE, 0)
    }

    /// A new constant that unifies with nothing but variables.
    pub fn name(&mut self) -> Value {
        self.node(NAME, 0)
    }

    /// A value that may be any of `atoms`. If `atoms` is empty, the value is a variable.
    pub fn choice(&mut self, atoms: &[Symbol]) -> Value {
        let mut atoms = atoms.to_vec();
        atoms.sort_unstable();
        atoms.dedup();
        match atoms[..] {
            [] => self.variable(),
            [atom] => Value::atom(atom),
            _ => {
                let choice = self.node(CHOICE, atoms.len());
                self.cells.extend(atoms.into_iter().map(|atom| Value::atom(atom).0));
                choice
            }
        }
    }

    /// The type that is the conjunction of `atoms`.
    pub fn conjunction(&mut self, atoms: impl IntoIterator<Item = Symbol>) -> Value {
        let atoms: BTreeSet<_> = atoms.into_iter().collect();
        let conjunction = self.node(TYPES, atoms.len());
        self.cells.extend(atoms.into_iter().map(|atom| Value::atom(atom).0));
        conjunction
    }

    /// A new record. If a feature is repeated, its first value counts.
    pub fn record(&mut self, features: &mut [(Symbol, Value)]) -> Value {
        features.sort_by_key(|&(feature, _)| feature);
        let record = self.node(RECORD, 0);
        for repeats in features.chunk_by(|a, b| a.0 == b.0) {
            let (feature, value) = repeats[0];
            self.cells.extend([Value::atom(feature).0, value.0]);
            self.cells[number(record.0)] += cell(0, 1);
        }
        record
    }

    /// What a value of this heap is by now.
    pub fn view(&self, value: Value) -> View<'_> {
        cell::view(&self.cells, value)
    }

    /// The one atom or node that stands for everything `value` was unified with.
    pub fn resolve(&self, value: Value) -> Value {
        Value(cell::resolve(&self.cells, value.0))
    }

    /// The resolved value of a feature, if `record` is a record that has it.
    pub fn feature(&self, record: Value, name: Symbol) -> Option<Value> {
        cell::feature(&self.cells, record, name)
    }

    /// A bound on the [addresses](Value::address) of the nodes.
    pub fn size(&self) -> usize {
        self.cells.len()
    }

    /// Unifies `record` with one that has just this feature.
    pub fn unify_feature(
        &mut self,
        record: Value,
        name: Symbol,
        value: Value,
    ) -> Result<(), Clash> {
        match self.feature(record, name) {
            Some(present) => self.unify(present, value),
            None => {
                let addition = self.record(&mut [(name, value)]);
                self.unify(record, addition)
            }
        }
    }

    /// Makes two values one.
    pub fn unify(&mut self, first: Value, second: Value) -> Result<(), Clash> {
        self.agenda.clear();
        self.unify_cells(first.0, second.0)?;
        while self.faults < self.tolerance && !self.agenda.is_empty() {
            self.forgive_one_feature()?;
        }
        while let Some((first, second)) = self.agenda.pop() {
            self.unify_cells(first, second)?;
        }
        Ok(())
    }

    /// Unifies the last pair on the agenda, and counts all clashes within it as one.
    #[cold]
    fn forgive_one_feature(&mut self) -> Result<(), Clash> {
        let other_features = self.agenda.len() - 1;
        let faults = self.faults;
        let tolerance = std::mem::replace(&mut self.tolerance, usize::MAX);
        while self.agenda.len() > other_features
            && let Some((first, second)) = self.agenda.pop()
        {
            self.unify_cells(first, second)?;
        }
        self.tolerance = tolerance;
        self.faults = self.faults.min(faults + 1);
        Ok(())
    }

    /// Overwrites every name with a variable, and returns those variables.
    pub fn release_names(&mut self) -> Vec<Value> {
        let mut variables = Vec::new();
        for (address, header) in self.cells.iter_mut().enumerate() {
            if *header == NAME {
                *header = VARIABLE;
                variables.push(Value(cell(POINTER, address)));
            }
        }
        variables
    }

    /// Forgives a clash if the tolerance allows another one, and fails otherwise.
    #[inline]
    pub(crate) fn clash(&mut self) -> Result<(), Clash> {
        if self.faults >= self.tolerance {
            return Err(Clash);
        }
        self.faults += 1;
        Ok(())
    }

    fn node(&mut self, tag: u32, length: usize) -> Value {
        self.cells.push(cell(tag, length));
        Value(cell(POINTER, self.cells.len() - 1))
    }

    #[inline]
    fn kind(&self, resolved: Cell) -> u32 {
        if tag(resolved) == ATOM { ATOM } else { tag(self.cells[number(resolved)]) }
    }

    #[inline]
    fn unify_cells(&mut self, first: Cell, second: Cell) -> Result<(), Clash> {
        let (first, second) =
            (cell::resolve(&self.cells, first), cell::resolve(&self.cells, second));
        if first == second {
            return Ok(());
        }
        match (self.kind(first), self.kind(second)) {
            (_, VARIABLE) => self.cells[number(second)] = first,
            (VARIABLE, _) => self.cells[number(first)] = second,
            (RECORD, RECORD) => self.merge_records(number(first), number(second))?,
            (CHOICE, ATOM) => self.choose(number(first), second)?,
            (ATOM, CHOICE) => self.choose(number(second), first)?,
            (CHOICE, CHOICE) => self.intersect(number(first), number(second))?,
            _ => self.unify_typed(Value(first), Value(second))?,
        }
        Ok(())
    }

    /// Unifies two types into their union, or a constant with a structure that only a constraint
    /// implies. Any other pair is a clash.
    #[cold]
    fn unify_typed(&mut self, first: Value, second: Value) -> Result<(), Clash> {
        let is_implied = |value| {
            self.feature(value, Symbol::TYPE).is_some()
                && self.feature(value, Symbol::WRITTEN).is_none()
        };
        let result = match (self.view(first), self.view(second)) {
            (View::Type(first_types), View::Type(second_types)) => {
                let all: Vec<_> = first_types.chain(second_types).collect();
                self.conjunction(all)
            }
            (View::Atom(_) | View::Choice(_), _) if is_implied(second) => first,
            (_, View::Atom(_) | View::Choice(_)) if is_implied(first) => second,
            _ => return self.clash(),
        };
        for operand in [first, second] {
            if operand != result
                && let Some(address) = operand.address()
            {
                self.cells[address] = result.0;
            }
        }
        Ok(())
    }

    /// Narrows the choice at an address to `atom`.
    fn choose(&mut self, choice: usize, atom: Cell) -> Result<(), Clash> {
        if !cell::body(&self.cells, choice).contains(&atom) {
            return self.clash();
        }
        self.cells[choice] = atom;
        Ok(())
    }

    /// Narrows the first choice in place, and lets the second point to it.
    fn intersect(&mut self, first: usize, second: usize) -> Result<(), Clash> {
        let mut kept = 0;
        for index in 0..number(self.cells[first]) {
            let atom = self.cells[first + 1 + index];
            if cell::body(&self.cells, second).contains(&atom) {
                kept += 1;
                self.cells[first + kept] = atom;
            }
        }
        self.cells[first] = match kept {
            0 => return self.clash(),
            1 => self.cells[first + 1],
            _ => cell(CHOICE, kept),
        };
        self.cells[second] = cell(POINTER, first);
        Ok(())
    }

    /// Builds the union of two records, and leaves their common features on the agenda.
    fn merge_records(&mut self, first: usize, second: usize) -> Result<(), Clash> {
        let end = |record: usize| record + 1 + 2 * number(self.cells[record]);
        let (mut left, left_end) = (first + 1, end(first));
        let (mut right, right_end) = (second + 1, end(second));
        let merged = self.cells.len();
        self.cells.push(RECORD);
        while left < left_end && right < right_end {
            let order = self.cells[left].cmp(&self.cells[right]);
            let taken = if order == Ordering::Greater { right } else { left };
            let (feature, value) = (self.cells[taken], self.cells[taken + 1]);
            self.cells.extend([feature, value]);
            if order == Ordering::Equal && value != self.cells[right + 1] {
                if tag(value) == ATOM && tag(self.cells[right + 1]) == ATOM {
                    self.clash()?;
                } else {
                    self.agenda.push((value, self.cells[right + 1]));
                }
            }
            left += 2 * usize::from(order != Ordering::Greater);
            right += 2 * usize::from(order != Ordering::Less);
        }
        self.cells.extend_from_within(left..left_end);
        self.cells.extend_from_within(right..right_end);
        self.cells[merged] = cell(RECORD, (self.cells.len() - merged) / 2);
        self.cells[first] = cell(POINTER, merged);
        self.cells[second] = cell(POINTER, merged);
        Ok(())
    }
}
