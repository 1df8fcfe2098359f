//! A store keeps one copy of each graph, and unifies each pair of graphs only once.

use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::cell::Cell;
use crate::quick_check::{Layout, Signature};
use crate::{Form, Graph, Heap, Types, Value};

/// A graph in a [`Store`]. Equal ids mean equal graphs, and the reverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct GraphId(u32);

impl GraphId {
    /// The graph without roots, which every store has.
    pub const EMPTY: Self = Self(0);
}

/// Graphs in [minimal form](Form::Minimal), with a memo of [`Store::apply`].
#[derive(Debug)]
pub struct Store {
    graphs: IndexSet<Graph, FxBuildHasher>,
    /// The number of cells in all graphs.
    cells: usize,
    applied: FxHashMap<(GraphId, GraphId, u32), Option<GraphId>>,
    layout: Layout,
    signatures: Vec<Signature>,
    signature_indices: FxHashMap<(GraphId, u32), u32>,
    heap: Heap,
    tolerance: u8,
    types: Arc<Types>,
}

impl Default for Store {
    fn default() -> Self {
        Self::new(Arc::default(), 0)
    }
}

impl Store {
    /// A store whose graphs obey `types`. Each graph may have up to `tolerance`
    /// [forgiven](Heap::forgiving) clashes.
    pub fn new(types: Arc<Types>, tolerance: u8) -> Self {
        Self {
            graphs: [Graph::default()].into_iter().collect(),
            cells: 0,
            applied: FxHashMap::default(),
            layout: Layout::default(),
            signatures: Vec::new(),
            signature_indices: FxHashMap::default(),
            heap: Heap::forgiving(tolerance),
            tolerance,
            types,
        }
    }

    /// The types that the graphs obey.
    pub fn types(&self) -> &Types {
        &self.types
    }

    /// An empty heap that is as forgiving as this store.
    pub fn heap(&self) -> Heap {
        Heap::forgiving(self.tolerance)
    }

    /// Freezes `roots` into the store.
    pub fn add(&mut self, heap: &mut Heap, roots: impl IntoIterator<Item = Value>) -> GraphId {
        intern(&mut self.graphs, &mut self.cells, heap.frozen_cells(roots, Form::Minimal))
    }

    /// Unifies the first `arity` roots of two graphs pairwise, and keeps the remaining roots of
    /// `function`, then those of `argument`. `None` is a clash.
    #[inline]
    pub fn apply(&mut self, function: GraphId, argument: GraphId, arity: u32) -> Option<GraphId> {
        if let Some(&result) = self.applied.get(&(function, argument, arity)) {
            return result;
        }
        let result = self.unify(function, argument, arity as usize);
        self.applied.insert((function, argument, arity), result);
        result
    }

    /// The index of the signature of a graph's first `arity` roots, for use with
    /// [`Store::excludes`].
    #[inline]
    pub fn signature(&mut self, graph: GraphId, arity: u32) -> usize {
        let index = self.signature_indices.entry((graph, arity)).or_insert_with(|| {
            let signature = self.layout.signature(&self.graphs[graph.0 as usize], arity as usize);
            self.signatures.push(signature);
            self.signatures.len() as u32 - 1
        });
        *index as usize
    }

    /// Whether two graphs are sure not to unify, given the indices of their signatures.
    #[inline]
    pub fn excludes(&self, first: usize, second: usize) -> bool {
        let (first, second) = (&self.signatures[first], &self.signatures[second]);
        match usize::from(self.tolerance).checked_sub(first.faults + second.faults) {
            Some(0) => first.excludes(second),
            // One more clash would be forgiven.
            Some(_) => false,
            // The two graphs already have too many clashes together.
            None => true,
        }
    }

    /// An estimate of the memory that the store holds.
    pub fn bytes(&self) -> usize {
        4 * self.cells
            + 48 * self.graphs.len()
            + 24 * self.applied.capacity()
            + 160 * self.signatures.len()
    }

    fn unify(&mut self, function: GraphId, argument: GraphId, arity: usize) -> Option<GraphId> {
        self.heap.clear();
        let function = self.heap.load(&self.graphs[function.0 as usize]);
        let argument = self.heap.load(&self.graphs[argument.0 as usize]);
        if self.heap.faults > self.tolerance.into() {
            return None;
        }
        for index in 0..arity {
            self.heap.unify(function.get(index), argument.get(index)).ok()?;
        }
        self.types.settle(&mut self.heap, function.from(0).chain(argument.from(0))).ok()?;
        let result =
            self.heap.frozen_cells(function.from(arity).chain(argument.from(arity)), Form::Minimal);
        Some(intern(&mut self.graphs, &mut self.cells, result))
    }
}

impl std::ops::Index<GraphId> for Store {
    type Output = Graph;

    fn index(&self, id: GraphId) -> &Graph {
        &self.graphs[id.0 as usize]
    }
}

fn intern(
    graphs: &mut IndexSet<Graph, FxBuildHasher>,
    cell_count: &mut usize,
    cells: &[Cell],
) -> GraphId {
    let index = graphs.get_index_of(cells).unwrap_or_else(|| {
        *cell_count += cells.len();
        graphs.insert_full(Graph(cells.into())).0
    });
    GraphId(index as u32)
}
