//! The 32-bit cells that heaps and graphs are made of, and how to read them.
//!
//! A cell has a tag in its low three bits and a number above them. A node is a header cell followed
//! by a body. The body of a choice or a type is its sorted atoms. The body of a record is its
//! sorted features, each followed by its value. Unification overwrites a header with the value that
//! the node has become.

use crate::Symbol;

pub(crate) type Cell = u32;

pub(crate) const ATOM: u32 = 0;
pub(crate) const POINTER: u32 = 1;
pub(crate) const VARIABLE: u32 = 2;
pub(crate) const NAME: u32 = 3;
pub(crate) const CHOICE: u32 = 4;
pub(crate) const RECORD: u32 = 5;
pub(crate) const TYPES: u32 = 6;

#[inline]
pub(crate) const fn cell(tag: u32, number: usize) -> Cell {
    (number as u32) << 3 | tag
}

#[inline]
pub(crate) const fn tag(cell: Cell) -> u32 {
    cell & 7
}

#[inline]
pub(crate) const fn number(cell: Cell) -> usize {
    (cell >> 3) as usize
}

/// An atom, or a node of one particular heap or graph.
///
/// Two resolved values are equal if they are the same atom or the very same node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Value(pub(crate) Cell);

impl Value {
    /// An atom, which is the same value everywhere.
    #[inline]
    pub const fn atom(symbol: Symbol) -> Self {
        Self(cell(ATOM, symbol.index()))
    }

    /// For a node, a small number that no other node of its heap or graph has.
    #[inline]
    pub fn address(self) -> Option<usize> {
        (tag(self.0) == POINTER).then_some(number(self.0))
    }
}

/// What a value is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum View<'a> {
    /// A value that is not known yet.
    Variable,
    /// An atom.
    Atom(Symbol),
    /// A constant that is equal to nothing but itself, such as the label of a literal.
    Name,
    /// One of two or more atoms.
    Choice(Atoms<'a>),
    /// The conjunction of these elementary types. Unification adds to them.
    Type(Atoms<'a>),
    /// A feature structure, which unification may add features to.
    Record(Features<'a>),
}

/// The atoms of a choice or a type, in the order of their symbols.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Atoms<'a>(&'a [Cell]);

/// The features of a record with their values, in the order of their symbols.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Features<'a>(&'a [[Cell; 2]]);

impl Iterator for Atoms<'_> {
    type Item = Symbol;

    fn next(&mut self) -> Option<Symbol> {
        self.0.split_off_first().map(|&atom| Symbol::at(number(atom)))
    }
}

impl Iterator for Features<'_> {
    type Item = (Symbol, Value);

    fn next(&mut self) -> Option<Self::Item> {
        self.0
            .split_off_first()
            .map(|&[feature, value]| (Symbol::at(number(feature)), Value(value)))
    }
}

/// Follows pointers through overwritten headers, up to an atom or a node that is still current.
#[inline]
pub(crate) fn resolve(cells: &[Cell], mut value: Cell) -> Cell {
    while tag(value) == POINTER {
        let header = cells[number(value)];
        if tag(header) > POINTER {
            break;
        }
        value = header;
    }
    value
}

/// The body of the node whose header is at `address`.
#[inline]
pub(crate) fn body(cells: &[Cell], address: usize) -> &[Cell] {
    let header = cells[address];
    let length = if tag(header) == RECORD { 2 * number(header) } else { number(header) };
    &cells[address + 1..][..length]
}

pub(crate) fn view(cells: &[Cell], value: Value) -> View<'_> {
    let value = resolve(cells, value.0);
    if tag(value) == ATOM {
        return View::Atom(Symbol::at(number(value)));
    }
    match tag(cells[number(value)]) {
        NAME => View::Name,
        CHOICE => View::Choice(Atoms(body(cells, number(value)))),
        TYPES => View::Type(Atoms(body(cells, number(value)))),
        RECORD => View::Record(Features(body(cells, number(value)).as_chunks().0)),
        _ => View::Variable,
    }
}

pub(crate) fn feature(cells: &[Cell], record: Value, name: Symbol) -> Option<Value> {
    let View::Record(mut features) = view(cells, record) else { return None };
    features.find(|&(feature, _)| feature == name).map(|(_, value)| Value(resolve(cells, value.0)))
}
