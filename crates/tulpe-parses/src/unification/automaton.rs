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
//! of a state are what the piece's function returns; see the module `functions`.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;
use tulpe_features::{GraphId, Store};
use tulpe_forest::{Automaton, Children, Label, Limit, Transition};
use tulpe_grammar::{PartId, PlanStep, Skeleton, Tree, TreeRef};
use tulpe_pivot::{EdgeOperation, Operations, Subgrammar};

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
}

impl State {
    /// The state of a leaf, and of a finished parse.
    pub(crate) const PLAIN: Self =
        Self { piece: LEAF, values: GraphId::EMPTY, pending: ListId::EMPTY };
}

/// The label of an edge within a tree. `STACK` is that of two trees at one node. A label
/// `FIRST_TREE + i` finishes the tree at index `i` of [`Unification::finished`].
pub(crate) const INNER: Label = 0;
pub(crate) const STACK: Label = 1;
/// The label of the edges of the root.
pub(crate) const START: Label = 2;
pub(crate) const FIRST_TREE: Label = 3;
/// A label `FIRST_WORD + i` says that token `i` is the word of the set that is being built.
pub(crate) const FIRST_WORD: Label = 1 << 31;

/// One step that some tree takes next from a piece: the side piece that it needs, the function that
/// it applies, and the piece that results.
#[derive(Clone, Debug)]
struct Continuation {
    side: PieceId,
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
            let side = side.map_or(LEAF, |side| pieces[side]);
            let known = self.continuations.entry((part, pieces[main])).or_default();
            let is_same = |other: &Continuation| other.side == side && other.function == function;
            let index = match known.iter().position(is_same) {
                Some(index) => index,
                None => {
                    self.count += 1;
                    let result = WHOLE + self.count;
                    known.push(Continuation { side, function, result, finishes: SmallVec::new() });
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

/// The feature graphs of three things that are not trees, but take part in unification.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Boundaries {
    /// Unifies the top and the bottom of a node at which nothing adjoins.
    pub(crate) no_adjunction: GraphId,
    /// Combines two trees that adjoin at one node into the values of their stack.
    pub(crate) stack: GraphId,
    /// What the root of a derivation has to unify with.
    pub(crate) axiom: GraphId,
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
            store,
            pending,
            finished: IndexSet::default(),
            matches: Matches::default(),
        }
    }

    /// How many values a state has before the links of its pending arguments.
    #[inline]
    fn arity(&self, state: State) -> u32 {
        (self.store[state.values].root_count() - self.pending.len(state.pending)) as u32
    }

    #[inline]
    fn apply(&mut self, function: GraphId, argument: State) -> Option<GraphId> {
        if argument.values == GraphId::EMPTY {
            return Some(function);
        }
        self.store.apply(function, argument.values, self.arity(argument))
    }

    /// Adds the transitions of one plan step, for each pair of a main and a side state that unify.
    /// `sides` is `None` if nothing adjoins.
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
                let absent = match continuation.side {
                    WHOLE => State {
                        piece: WHOLE,
                        values: self.boundaries.no_adjunction,
                        ..State::PLAIN
                    },
                    _ => State::PLAIN,
                };
                let sides = sides.unwrap_or(std::slice::from_ref(&absent));
                if continuation.side == WHOLE && sides.len() > 2 {
                    let list = *side_list.get_or_insert_with(|| {
                        let arity = self.arity(sides[0]);
                        self.matches.list(sides.iter().map(|side| side.values), arity, self.store)
                    });
                    for index in self.matches.find(waiting, list, self.store) {
                        let (j, values) = self.matches.found(index);
                        self.emit(
                            continuation,
                            [i, j],
                            values,
                            [main.pending, sides[j as usize].pending],
                            out,
                        );
                    }
                    continue;
                }
                for (j, &side) in
                    (0..).zip(sides).filter(|(_, side)| side.piece == continuation.side)
                {
                    if let Some(values) = self.apply(waiting, side) {
                        self.emit(continuation, [i, j], values, [main.pending, side.pending], out);
                    }
                }
            }
        }
    }

    fn stack(&mut self, inners: &[State], outers: &[State], out: &mut Vec<Transition<State>>) {
        for (i, &inner) in (0..).zip(inners) {
            let Some(waiting) = self.apply(self.boundaries.stack, inner) else { continue };
            for (j, &outer) in (0..).zip(outers) {
                let Some(values) = self.apply(waiting, outer) else { continue };
                let (values, pending) =
                    self.pending.merge(values, [inner.pending, outer.pending], self.store);
                let to = State { piece: WHOLE, values, pending };
                out.push(Transition { from: [i, j], to, label: STACK });
            }
        }
    }

    #[inline]
    fn emit(
        &mut self,
        continuation: &Continuation,
        from: [u32; 2],
        values: GraphId,
        [below, at_root]: [ListId; 2],
        out: &mut Vec<Transition<State>>,
    ) {
        if continuation.finishes.is_empty() {
            let to = State {
                piece: continuation.result,
                values,
                pending: self.pending.concat(below, at_root),
            };
            out.push(Transition { from, to, label: INNER });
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
                    to: State { piece: WHOLE, values: settled.values, pending: settled.pending },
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
        match (self.operations.of(label), children) {
            (EdgeOperation::Combine(part), Children::Two(mains, sides)) => {
                self.step(part, mains, Some(sides), out)
            }
            (EdgeOperation::Alone(part), Children::One(mains)) => self.step(part, mains, None, out),
            (EdgeOperation::Stack, Children::Two(inners, outers)) => {
                self.stack(inners, outers, out)
            }
            (EdgeOperation::Fill, Children::One(trees)) => {
                out.extend((0..).zip(trees).map(|(i, &tree)| transition(i, tree)))
            }
            (EdgeOperation::Start, Children::One(trees)) => {
                let accepted = (0..)
                    .zip(trees)
                    .filter(|&(_, &tree)| self.apply(self.boundaries.axiom, tree).is_some());
                out.extend(
                    accepted
                        .map(|(i, _)| Transition { label: START, ..transition(i, State::PLAIN) }),
                );
            }
            (EdgeOperation::Anchor(token), _) => {
                out.push(Transition { label: FIRST_WORD + token, ..transition(0, State::PLAIN) })
            }
            _ => out.push(transition(0, State::PLAIN)),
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
