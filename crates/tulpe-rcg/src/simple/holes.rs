//! Predicates whose arguments have holes.
//!
//! A hole is a place in an argument that a rule further up will fill. The list of a predicate's holes
//! is part of its name, and each hole gives it one more argument. With `B` whole and a hole `y` in
//! `C`, the rule `A(X Y) → B(X) C(Y)` stands for the clause
//!
//! ```text
//! ⟨A, y⟩(X Y1, Y2) → ⟨B⟩(X) ⟨C, y⟩(Y1, Y2)
//! ```
//!
//! [`Body::Holes`] makes holes. [`Body::Cut`] takes some off the list and makes them the border of two
//! plain arguments, between which an ordinary rule can then put something.

use std::ops::Range;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;
use tulpe_forest::{Label, Limit};

use crate::{BinaryRcg, Body, Mark, State};

/// A kind of hole. The numbers are the caller's to choose.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Hole(pub u32);

/// A hole with the index of the argument that it is in.
pub type PlacedHole = (u8, Hole);

type List = SmallVec<[PlacedHole; 3]>;

/// Refuses holes that nothing could fill. It has to leave finitely many lists.
pub trait HoleFilter {
    /// Whether the left side of a rule may have these holes.
    fn allows(&self, rule: Label, holes: &[PlacedHole]) -> bool;

    /// Whether these holes could all be filled, given the ranges that lie around and between them.
    /// There is a range for each piece of each argument, and `None` for an empty one.
    fn fits(&self, holes: &[PlacedHole], ranges: &[Option<Range<usize>>]) -> bool;
}

/// What a label stands for that is no rule's number: a rule that changes the order of holes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Reordering {
    /// The rule.
    pub rule: Label,
    /// The holes of the left side, as indices among those of the first call and then the second. Holes
    /// at which the rule cuts come before all others.
    pub order: SmallVec<[u8; 8]>,
}

/// One of the clauses that a rule stands for.
#[derive(Clone, Debug)]
pub struct HoleClause {
    /// The label of its edges.
    pub label: Label,
    /// The holes of its left side.
    pub holes: State,
    /// How its left side reads. It has no marks but commas if the rule has no calls.
    pub pattern: Vec<Mark>,
}

/// The lists of holes that have turned up. Each is known by a [`State`], and [`State::NONE`] is the
/// empty one.
#[derive(Clone, Debug)]
pub struct HoleLists {
    lists: IndexSet<List, FxBuildHasher>,
    reorderings: IndexSet<Reordering, FxBuildHasher>,
}

impl Default for HoleLists {
    fn default() -> Self {
        Self { lists: [List::new()].into_iter().collect(), reorderings: IndexSet::default() }
    }
}

impl HoleLists {
    /// The holes of a state, from left to right.
    pub fn holes(&self, state: State) -> &[PlacedHole] {
        &self.lists[state.0 as usize]
    }

    /// What the labels after the numbers of the rules stand for.
    pub fn reorderings(&self) -> impl Iterator<Item = &Reordering> {
        self.reorderings.iter()
    }

    /// The number of the rule that a label stands for.
    pub fn rule(&self, rcg: &BinaryRcg, label: Label) -> Label {
        match (label as usize).checked_sub(rcg.rules().len()) {
            Some(index) => self.reorderings[index].rule,
            None => label,
        }
    }

    /// The clauses of a rule whose calls have these holes. There are several only if it cuts.
    pub fn clauses(
        &mut self,
        rcg: &BinaryRcg,
        rule: Label,
        calls: [State; 2],
    ) -> SmallVec<[HoleClause; 1]> {
        let crate::Rule { head, body } = rcg.rules()[rule as usize];
        let arity = rcg.arity(head);
        let clause = match body {
            Body::Word(_) | Body::Empty => HoleClause {
                label: rule,
                holes: State::NONE,
                pattern: vec![Mark::Comma; arity - 1],
            },
            Body::Holes(hole) => HoleClause {
                label: rule,
                holes: self.intern((0..arity as u8).map(|argument| (argument, hole)).collect()),
                pattern: vec![Mark::Comma; 2 * arity - 1],
            },
            Body::Unary(shape, _) | Body::Binary(shape, ..) => {
                self.combined(rcg, rule, rcg.pattern(shape), calls)
            }
            Body::Cut(hole, argument, only) => {
                let count = arity - rcg.arity(only);
                let holes = (0..).zip(self.holes(calls[0]));
                let fitting = holes.filter(|&(_, &placed)| placed == (argument, hole));
                let indices: SmallVec<[u8; 8]> = fitting.map(|(index, _)| index).collect();
                let cuts = indices.windows(count);
                return cuts.map(|cut| self.cut(rcg, rule, calls[0], cut)).collect();
            }
        };
        SmallVec::from_buf([clause])
    }

    /// Puts the pieces of each call's arguments where the rule has those arguments.
    fn combined(
        &mut self,
        rcg: &BinaryRcg,
        rule: Label,
        marks: &[Mark],
        calls: [State; 2],
    ) -> HoleClause {
        let lists = calls.map(|state| self.holes(state));
        let mut holes = List::new();
        let mut order = SmallVec::new();
        let mut pattern = Vec::new();
        let mut head_argument = 0;
        let mut call_arguments = [0; 2];
        for &mark in marks {
            pattern.push(mark);
            if mark == Mark::Comma {
                head_argument += 1;
                continue;
            }
            let call = usize::from(mark == Mark::Second);
            for (index, &(argument, hole)) in lists[call].iter().enumerate() {
                if argument == call_arguments[call] {
                    holes.push((head_argument, hole));
                    order.push((call * lists[0].len() + index) as u8);
                    pattern.extend([Mark::Comma, mark]);
                }
            }
            call_arguments[call] += 1;
        }
        let label = self.label(rcg, Reordering { rule, order });
        HoleClause { label, holes: self.intern(holes), pattern }
    }

    /// The ranges stay as they are. Only the list gets shorter.
    fn cut(&mut self, rcg: &BinaryRcg, rule: Label, call: State, cut: &[u8]) -> HoleClause {
        let mut holes = List::new();
        let mut order = SmallVec::from_slice(cut);
        for (index, &(argument, hole)) in (0..).zip(self.holes(call)) {
            if let Err(cuts_before) = cut.binary_search(&index) {
                holes.push((argument + cuts_before as u8, hole));
                order.push(index);
            }
        }
        let mut pattern = vec![Mark::First];
        for _ in 1..rcg.arity(rcg.rules()[rule as usize].head) + holes.len() {
            pattern.extend([Mark::Comma, Mark::First]);
        }
        let label = self.label(rcg, Reordering { rule, order });
        HoleClause { label, holes: self.intern(holes), pattern }
    }

    fn label(&mut self, rcg: &BinaryRcg, reordering: Reordering) -> Label {
        if reordering.order.is_sorted() {
            return reordering.rule;
        }
        (rcg.rules().len() + self.reorderings.insert_full(reordering).0) as Label
    }

    pub(crate) fn bytes(&self) -> usize {
        64 * (self.lists.len() + self.reorderings.len())
    }

    fn intern(&mut self, list: List) -> State {
        State(self.lists.insert_full(list).0 as u32)
    }
}

/// The limit that a predicate of too many arguments runs into.
pub(crate) fn too_many_holes() -> Limit {
    Limit::Unbounded(format!(
        "more than {} gaps could be open at once; this limit is fixed",
        BinaryRcg::MAX_ARGUMENTS - 1
    ))
}
