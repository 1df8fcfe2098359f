//! What a formalism has to say, and how that becomes the states of an RCG.

use std::hash::Hash;
use std::ops::Range;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use tulpe_forest::{Label, Limit};
use tulpe_grammar::{Part, Root, Skeletons, TreeRef};
use tulpe_rcg::{State, States};

use crate::tt_mctag::TtMctag;
use crate::{Conversion, Operation};

/// The condition that a set's trees have to meet in a derivation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Formalism {
    /// Tree tuples with shared nodes, of which plain TAG is a special case.
    TtMctag {
        /// How many arguments may be pending at once.
        most_pending: Option<u32>,
    },
}

impl Formalism {
    pub(crate) fn states<'a>(
        self,
        conversion: &'a Conversion<'_>,
    ) -> Result<Box<dyn NamedStates + 'a>, Limit> {
        let Self::TtMctag { most_pending } = self;
        Ok(Box::new(Interned::new(TtMctag::new(conversion.source, most_pending)?, conversion)))
    }
}

/// A formalism's condition, as a state that is handed up the derivation tree.
pub(crate) trait Condition {
    /// What is unfinished in a part of a derivation. The default is that nothing is.
    type State: Clone + Default + Eq + Hash;

    /// The state of two pieces of one tree, which do not include the adjunction at its root.
    fn join(&self, main: &Self::State, side: &Self::State) -> Option<Self::State>;

    /// The state that a tree hands to its parent, given what came in below its root and at it.
    fn close(&self, tree: Root, below: &Self::State, at_root: &Self::State) -> Option<Self::State>;

    /// Whether the words outside `covered` could finish what a tree hands up.
    /// This has to leave finitely many states.
    fn can_finish(&self, state: &Self::State, covered: &[Range<usize>]) -> bool;

    /// The state as it stands in a predicate's name.
    fn spell(&self, state: &Self::State, name: &dyn Fn(TreeRef) -> String) -> String;
}

/// States that can be shown.
pub(crate) trait NamedStates: States {
    fn spell(&self, state: State, name: &dyn Fn(TreeRef) -> String) -> String;
}

/// Numbers a condition's states as they turn up, and asks it each question once.
struct Interned<'a, C: Condition> {
    condition: C,
    operations: &'a [Operation],
    skeletons: &'a Skeletons,
    states: IndexSet<C::State, FxBuildHasher>,
    heads: FxHashMap<(Label, [State; 2]), Option<State>>,
}

impl<'a, C: Condition> Interned<'a, C> {
    fn new(condition: C, conversion: &'a Conversion<'_>) -> Self {
        Self {
            condition,
            operations: &conversion.operations,
            skeletons: conversion.source.skeletons,
            states: [C::State::default()].into_iter().collect(),
            heads: FxHashMap::default(),
        }
    }
}

impl<C: Condition> States for Interned<'_, C> {
    fn head(&mut self, rule: Label, calls: [State; 2], covered: &[Range<usize>]) -> Option<State> {
        let (Operation::Combine(part) | Operation::Alone(part)) = self.operations[rule as usize]
        else {
            return Some(calls[0]);
        };
        let tree = if let Part::Root(root) = self.skeletons.part(part) { Some(root) } else { None };
        let head = (*self.heads.entry((rule, calls)).or_insert_with(|| {
            let [main, side] = calls.map(|state| &self.states[state.0 as usize]);
            let head = match tree {
                Some(tree) => self.condition.close(tree, main, side),
                None => self.condition.join(main, side),
            };
            head.map(|head| State(self.states.insert_full(head).0 as u32))
        }))?;
        (tree.is_none() || self.condition.can_finish(&self.states[head.0 as usize], covered))
            .then_some(head)
    }

    fn bytes(&self) -> usize {
        24 * self.heads.capacity() + 2 * size_of::<C::State>() * self.states.len()
    }
}

impl<C: Condition> NamedStates for Interned<'_, C> {
    fn spell(&self, state: State, name: &dyn Fn(TreeRef) -> String) -> String {
        self.condition.spell(&self.states[state.0 as usize], name)
    }
}
