//! Copying values out of a heap in canonical form.

use crate::cell::{self, Cell, POINTER, RECORD, VARIABLE, cell, number, tag};
use crate::{Graph, Heap, Value};

/// How much a frozen graph keeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// Every feature is kept.
    Exact,
    /// Only what can make a unification fail is kept. A feature is left out if its value is a
    /// variable that occurs nowhere else.
    Minimal,
}

impl Heap {
    /// The graph of `roots` and all they reach.
    pub fn freeze(&mut self, roots: impl IntoIterator<Item = Value>, form: Form) -> Graph {
        Graph(self.frozen_cells(roots, form).into())
    }

    pub(crate) fn frozen_cells(
        &mut self,
        roots: impl IntoIterator<Item = Value>,
        form: Form,
    ) -> &[Cell] {
        self.freezer.freeze(&self.cells, roots, form, self.faults)
    }
}

/// A node's mark is one of these three constants, or the pointer to its copy, which is greater.
const UNSEEN: Cell = 0;
const SEEN_ONCE: Cell = 1;
const SEEN_AGAIN: Cell = 2;

/// Buffers that are reused from one freezing to the next.
#[derive(Clone, Debug, Default)]
pub(crate) struct Freezer {
    marks: Vec<Cell>,
    /// The addresses of the nodes reached, breadth first.
    reached: Vec<usize>,
    copy: Vec<Cell>,
}

impl Freezer {
    fn freeze(
        &mut self,
        cells: &[Cell],
        roots: impl IntoIterator<Item = Value>,
        form: Form,
        faults: usize,
    ) -> &[Cell] {
        if self.marks.len() < cells.len() {
            self.marks.resize(cells.len(), UNSEEN);
        }
        self.copy.clear();
        self.copy.push(0);
        self.copy.extend(roots.into_iter().map(|root| cell::resolve(cells, root.0)));
        self.copy[0] = Graph::first_cell(self.copy.len() - 1, faults);
        self.mark_reachable(cells);

        // Cheney's copying: the cells past `scanned` still point into the heap.
        let mut scanned = 1;
        while let Some(&value) = self.copy.get(scanned) {
            if tag(value) == POINTER {
                if self.marks[number(value)] <= SEEN_AGAIN {
                    self.copy_node(cells, number(value), form);
                }
                self.copy[scanned] = self.marks[number(value)];
            }
            scanned += 1;
        }
        for address in self.reached.drain(..) {
            self.marks[address] = UNSEEN;
        }
        &self.copy
    }

    fn mark_reachable(&mut self, cells: &[Cell]) {
        for index in 1..self.copy.len() {
            self.mark(self.copy[index]);
        }
        let mut done = 0;
        while let Some(&address) = self.reached.get(done) {
            if tag(cells[address]) == RECORD {
                for &[_, value] in cell::body(cells, address).as_chunks().0 {
                    self.mark(cell::resolve(cells, value));
                }
            }
            done += 1;
        }
    }

    #[inline]
    fn mark(&mut self, resolved: Cell) {
        if tag(resolved) == POINTER {
            let mark = &mut self.marks[number(resolved)];
            if *mark == UNSEEN {
                *mark = SEEN_ONCE;
                self.reached.push(number(resolved));
            } else {
                *mark = SEEN_AGAIN;
            }
        }
    }

    fn copy_node(&mut self, cells: &[Cell], address: usize, form: Form) {
        let start = self.copy.len();
        let body = cell::body(cells, address);
        self.marks[address] = cell(POINTER, start);
        self.copy.push(cells[address]);
        if tag(cells[address]) != RECORD {
            self.copy.extend_from_slice(body);
            return;
        }
        for &[feature, value] in body.as_chunks().0 {
            let value = cell::resolve(cells, value);
            let is_lone_variable = tag(value) == POINTER
                && self.marks[number(value)] == SEEN_ONCE
                && cells[number(value)] == VARIABLE;
            if !(is_lone_variable && form == Form::Minimal) {
                self.copy.extend([feature, value]);
            }
        }
        self.copy[start] = cell(RECORD, (self.copy.len() - start) / 2);
    }
}
