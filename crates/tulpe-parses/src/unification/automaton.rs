//! Unification as a bottom-up automaton over the derivation forest.
//!
//! The forest knows only categories. In "the sheep has slept" it has one node for "the sheep", though
//! "sheep" has a singular and a plural reading. The automaton splits each node into *states*:
//!
//! 1. The node of "the sheep" gets two states, with the values `num=sg` and `num=pl`.
//! 2. The node of "has slept" gets one, with `sg` as the number that its subject must have.
//! 3. The edge that joins them is tried with both pairs of states. Only the singular pair unifies,
//!    so the new forest has one edge here, and every derivation in it is a parse.
//!
//! A node stands for a part that many trees may have in common. So a state also says which *piece*
//! it is: which of the different ways in which those trees put features on that part. The values
//! of a state are what the piece's function returns; see the module `functions`. After those come the
//! links of its pending trees, or the structures of its open leaves.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;
use tulpe_features::{GraphId, Heap, Store};
use tulpe_forest::{Automaton, Children, Label, Limit, Transition};
use tulpe_grammar::{PartId, PlanStep, Skeleton, Tree, TreeRef};
use tulpe_pivot::{EdgeOperation, Operations, Subgrammar};

use crate::unification::boundaries::{self, Boundaries};
use crate::unification::functions::Functions;
use crate::unification::matches::Matches;
use crate::unification::pending::{ListId, PendingLinks, Unsettled};

/// On a cycle, features may grow for ever. These bounds are far above what features that stop
/// growing need.
const MAX_ROUNDS: usize = 500;
const MAX_STATES_ON_A_CYCLE: usize = 5_000;

type PieceId = u32;

/// The piece of any word, empty word or foot.
const LEAF: PieceId = 0;
/// The piece of any finished tree, as the site that takes it sees it.
const WHOLE: PieceId = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct State {
    piece: PieceId,
    values: GraphId,
    pending: ListId,
    /// How many of the values belong to gaps.
    gaps: u8,
}

impl State {
    /// The state of a leaf, and of a finished parse.
    pub(crate) const PLAIN: Self =
        Self { piece: LEAF, values: GraphId::EMPTY, pending: ListId::EMPTY, gaps: 0 };

    /// What a site takes that has these values, of which the last few belong to gaps.
    fn whole(values: GraphId, gaps: u8) -> Self {
        let gaps = if values == GraphId::EMPTY { 0 } else { gaps };
        Self { piece: WHOLE, values, pending: ListId::EMPTY, gaps }
    }
}

/// The label of an edge that has nothing to say. `STACK` is that of two trees at one node. A label
/// `FIRST_TREE + i` finishes the tree at index `i` of [`Unification::finished`].
pub(crate) const INNER: Label = 0;
pub(crate) const STACK: Label = 1;
/// The label of the edges of the root.
pub(crate) const START: Label = 2;
/// The label of two sister trees side by side.
pub(crate) const SISTERS: Label = 3;
pub(crate) const FIRST_TREE: Label = 4;
/// A label `FIRST_PART + i` says that the edge makes part `i` of a tree.
pub(crate) const FIRST_PART: Label = 1 << 27;
/// A label `FIRST_TERMINAL + i` says that token `i` is a word of a tree, but not its set's own.
pub(crate) const FIRST_TERMINAL: Label = 1 << 28;
/// A label `FIRST_LEAF + i` says that a d-daughter fills the open leaf at index `i` of the edge's child.
pub(crate) const FIRST_LEAF: Label = 1 << 29;
/// A label `FIRST_COST + i` says that the edge costs what rule `i` does.
pub(crate) const FIRST_COST: Label = 1 << 30;
/// A label `FIRST_WORD + i` says that token `i` is the word of the set that is being built.
pub(crate) const FIRST_WORD: Label = 1 << 31;

/// One step that some tree takes next from a piece: the side piece that it needs, the function that
/// it applies, and the piece that results.
#[derive(Clone, Debug)]
struct Continuation {
    part: PartId,
    side: PieceId,
    /// The values of the side if nothing comes in there.
    absent: fn(&Boundaries) -> GraphId,
    function: Option<GraphId>,
    result: PieceId,
    /// If it is a last step: the trees that it finishes, each with whether it is in a set.
    finishes: SmallVec<[(TreeRef, bool); 1]>,
}

/// The pieces of a sentence's trees: for each part and main piece, how it can go on.
#[derive(Debug, Default)]
pub(crate) struct Pieces {
    continuations: FxHashMap<(PartId, PieceId), SmallVec<[Continuation; 1]>>,
    count: u32,
}

impl Pieces {
    pub(crate) fn add(
        &mut self,
        skeleton: &Skeleton,
        tree: &Tree,
        functions: &Functions,
        is_member: bool,
    ) {
        let mut pieces = SmallVec::<[PieceId; 64]>::new();
        for ((step, &part), &function) in tree.plan().iter().zip(&skeleton.parts).zip(functions) {
            let [Some(main), side] = step.parts() else {
                pieces.push(if matches!(step, PlanStep::Leaf { .. } | PlanStep::Foot) {
                    LEAF
                } else {
                    WHOLE
                });
                continue;
            };
            let absent: fn(&Boundaries) -> GraphId = match side.map(|side| tree.plan()[side]) {
                Some(PlanStep::Adjunction { .. }) => |boundaries| boundaries.no_adjunction,
                Some(PlanStep::Sisters { .. }) => |boundaries| boundaries.no_sister,
                Some(PlanStep::Target { .. }) => |boundaries| boundaries.no_target,
                _ => |_| GraphId::EMPTY,
            };
            let side = side.map_or(LEAF, |side| pieces[side]);
            let known = self.continuations.entry((part, pieces[main])).or_default();
            let is_same = |other: &Continuation| other.side == side && other.function == function;
            let index = match known.iter().position(is_same) {
                Some(index) => index,
                None => {
                    self.count += 1;
                    let result = WHOLE + self.count;
                    known.push(Continuation {
                        part,
                        side,
                        absent,
                        function,
                        result,
                        finishes: SmallVec::new(),
                    });
                    known.len() - 1
                }
            };
            if matches!(step, PlanStep::Root { .. }) {
                known[index].finishes.push((skeleton.tree, is_member));
            }
            pieces.push(known[index].result);
        }
    }
}

pub(crate) struct Unification<'a> {
    operations: &'a Operations,
    pieces: &'a Pieces,
    boundaries: Boundaries,
    store: &'a mut Store,
    pub(crate) pending: PendingLinks<'a>,
    /// Trees, each with the routing of its pending arguments.
    pub(crate) finished: IndexSet<(TreeRef, u32), FxBuildHasher>,
    matches: Matches,
    heap: Heap,
}

impl<'a> Unification<'a> {
    pub(crate) fn new(
        source: Subgrammar<'a>,
        operations: &'a Operations,
        pieces: &'a Pieces,
        boundaries: Boundaries,
        store: &'a mut Store,
    ) -> Self {
        let pending = PendingLinks::new(source, store.heap());
        Self {
            operations,
            pieces,
            boundaries,
            heap: store.heap(),
            store,
            pending,
            finished: IndexSet::default(),
            matches: Matches::default(),
        }
    }

    /// How many values a state has before those of its pending arguments and gaps.
    #[inline]
    fn arity(&self, state: State) -> u32 {
        (self.store[state.values].root_count() - self.pending.len(state.pending)) as u32
            - u32::from(state.gaps)
    }

    #[inline]
    fn apply(&mut self, function: GraphId, argument: State) -> Option<GraphId> {
        if argument.values == GraphId::EMPTY {
            return Some(function);
        }
        self.store.apply(function, argument.values, self.arity(argument))
    }

    /// Adds the transitions of one plan step, for each pair of a main and a side state that unify.
    /// `sides` is `None` if nothing comes in at the side.
    fn step(
        &mut self,
        part: PartId,
        mains: &[State],
        sides: Option<&[State]>,
        out: &mut Vec<Transition<State>>,
    ) {
        let pieces = self.pieces;
        let mut side_list = None;
        for (i, &main) in (0..).zip(mains) {
            for continuation in pieces.continuations.get(&(part, main.piece)).into_iter().flatten()
            {
                let waiting = match continuation.function {
                    Some(function) => self.apply(function, main),
                    None => Some(main.values),
                };
                let Some(waiting) = waiting else { continue };
                let Some(sides) = sides else {
                    let absent = State::whole((continuation.absent)(&self.boundaries), 0);
                    if let Some(values) = self.apply(waiting, absent) {
                        self.emit(continuation, [i, 0], values, [main, absent], out);
                    }
                    continue;
                };
                if continuation.side == WHOLE && sides.len() > 2 {
                    let list = *side_list.get_or_insert_with(|| {
                        let arity = self.arity(sides[0]);
                        self.matches.list(sides.iter().map(|side| side.values), arity, self.store)
                    });
                    for index in self.matches.find(waiting, list, self.store) {
                        let (j, values) = self.matches.found(index);
                        self.emit(continuation, [i, j], values, [main, sides[j as usize]], out);
                    }
                    continue;
                }
                for (j, &side) in
                    (0..).zip(sides).filter(|(_, side)| side.piece == continuation.side)
                {
                    if let Some(values) = self.apply(waiting, side) {
                        self.emit(continuation, [i, j], values, [main, side], out);
                    }
                }
            }
        }
    }

    /// Adds the transitions by which one more tree comes in at a site, or around an inner node.
    fn stack(
        &mut self,
        label: Label,
        inners: &[State],
        outers: &[State],
        out: &mut Vec<Transition<State>>,
    ) {
        for (i, &inner) in (0..).zip(inners) {
            let function = match label {
                STACK => self.boundaries.stack,
                SISTERS => self.boundaries.sisters,
                _ if inner.values == GraphId::EMPTY => GraphId::EMPTY,
                _ => boundaries::rewrap(self.arity(inner), &mut self.heap, self.store),
            };
            let Some(waiting) = self.apply(function, inner) else { continue };
            for (j, &outer) in (0..).zip(outers) {
                let Some(values) = self.apply(waiting, outer) else { continue };
                let (values, pending) =
                    self.pending.merge(values, [inner.pending, outer.pending], self.store);
                let to =
                    State { piece: inner.piece, values, pending, gaps: inner.gaps + outer.gaps };
                out.push(Transition { from: [i, j], to, label });
            }
        }
    }

    /// The new label of an edge that passes its child's values on.
    fn label_of_passing(&self, label: Label) -> Label {
        let cost = self.operations.costs().get(label as usize);
        if self.operations.of(label) == EdgeOperation::Cut(1) {
            FIRST_LEAF + self.operations.gap_order(label).map_or(0, |order| order[0].into())
        } else if cost.is_some_and(|&cost| cost > 0.0) {
            FIRST_COST + label
        } else {
            INNER
        }
    }

    /// The same values, with those of the gaps in a new order.
    fn reordered(&mut self, values: GraphId, order: &[u8]) -> GraphId {
        self.heap.clear();
        let roots = self.heap.load(&self.store[values]);
        let own = self.store[values].root_count() - order.len();
        let gaps = order.iter().map(|&index| roots.get(own + usize::from(index)));
        self.store.add(&mut self.heap, roots.first(own).from(0).chain(gaps))
    }

    #[inline]
    fn emit(
        &mut self,
        continuation: &Continuation,
        from: [u32; 2],
        values: GraphId,
        [main, side]: [State; 2],
        out: &mut Vec<Transition<State>>,
    ) {
        let (below, at_root) = (main.pending, side.pending);
        let gaps = main.gaps + side.gaps;
        if continuation.finishes.is_empty() {
            let to = State {
                piece: continuation.result,
                values,
                pending: self.pending.concat(below, at_root),
                gaps,
            };
            out.push(Transition { from, to, label: FIRST_PART + continuation.part });
        }
        for &(tree, is_member) in &continuation.finishes {
            let member = is_member.then_some(tree);
            for settled in
                self.pending.settle(Unsettled { values, below, at_root, member }, self.store)
            {
                let label =
                    FIRST_TREE + self.finished.insert_full((tree, settled.routing)).0 as Label;
                out.push(Transition {
                    from,
                    to: State {
                        piece: WHOLE,
                        values: settled.values,
                        pending: settled.pending,
                        gaps,
                    },
                    label,
                });
            }
        }
    }
}

impl Automaton for Unification<'_> {
    type State = State;

    fn advance(
        &mut self,
        label: Label,
        children: Children<'_, State>,
        out: &mut Vec<Transition<State>>,
    ) -> Result<(), Limit> {
        let transition = |i, to| Transition { from: [i, 0], to, label: INNER };
        let first_new = out.len();
        let operation = self.operations.of(label);
        match (operation, children) {
            (EdgeOperation::Combine(part), Children::Two(mains, sides)) => {
                self.step(part, mains, Some(sides), out)
            }
            (EdgeOperation::Alone(part), Children::One(mains)) => self.step(part, mains, None, out),
            (EdgeOperation::Stack, Children::Two(inners, outers)) => {
                self.stack(STACK, inners, outers, out)
            }
            (EdgeOperation::Sisters, Children::Two(lefts, rights)) => {
                self.stack(SISTERS, lefts, rights, out)
            }
            (EdgeOperation::Rewrap, Children::Two(nodes, wrappers)) => {
                self.stack(INNER, nodes, wrappers, out)
            }
            (EdgeOperation::Fill | EdgeOperation::Cut(_), Children::One(trees)) => {
                let label = self.label_of_passing(label);
                out.extend((0..).zip(trees).map(|(i, &to)| Transition { from: [i, 0], to, label }))
            }
            (EdgeOperation::OpenLeaf, _) => {
                out.push(transition(0, State::whole(self.boundaries.open_leaf, 1)))
            }
            (EdgeOperation::OpenTarget, _) => {
                out.push(transition(0, State::whole(self.boundaries.open_target, 2)))
            }
            (EdgeOperation::Start, Children::One(trees)) => {
                let axioms = self.boundaries.axioms.clone();
                let accepted = (0..).zip(trees).filter(|&(_, &tree)| {
                    axioms.iter().any(|&axiom| self.apply(axiom, tree).is_some())
                });
                out.extend(
                    accepted
                        .map(|(i, _)| Transition { label: START, ..transition(i, State::PLAIN) }),
                );
            }
            (EdgeOperation::Anchor(token), _) => {
                out.push(Transition { label: FIRST_WORD + token, ..transition(0, State::PLAIN) })
            }
            (EdgeOperation::Word(token), _) => out
                .push(Transition { label: FIRST_TERMINAL + token, ..transition(0, State::PLAIN) }),
            _ => out.push(transition(0, State::PLAIN)),
        }
        for Transition { to, .. } in out[first_new..].iter_mut().filter(|new| new.to.gaps > 0) {
            if let Some(order) = self.operations.gap_order(label) {
                to.values = self.reordered(to.values, order);
            }
            // A gap at which a piece is cut becomes one of its own values.
            if let EdgeOperation::Cut(count) = operation {
                to.gaps -= count;
            }
        }
        Ok(())
    }

    fn check_cycle(&self, round: usize, states: usize) -> Result<(), Limit> {
        if round < MAX_ROUNDS && states < MAX_STATES_ON_A_CYCLE {
            return Ok(());
        }
        Err(Limit::Unbounded(
            "trees without words can be repeated, and their features grow each time".to_owned(),
        ))
    }

    fn bytes(&self) -> usize {
        self.store.bytes() + self.pending.bytes() + self.matches.bytes()
    }
}
