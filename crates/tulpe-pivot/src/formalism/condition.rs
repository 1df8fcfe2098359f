//! What a formalism has to say, and how that becomes the states of an RCG.

use std::hash::Hash;
use std::ops::Range;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use tulpe_forest::Label;
use tulpe_grammar::{Part, Root, Skeletons, TreeRef};
use tulpe_rcg::{State, States};

use crate::{Conversion, EdgeOperation};

/// Gives the name under which a tree stands in a predicate's name.
pub(super) type Namer<'a> = &'a dyn Fn(TreeRef) -> String;

/// A formalism's condition, as a state that is handed up the derivation tree.
pub(super) trait Condition {
    /// What is unfinished in a part of a derivation. The default is that nothing is.
    type State: Clone + Default + Eq + Hash;

    /// The state of two pieces of one tree that lie side by side.
    fn join(&self, main: &Self::State, side: &Self::State) -> Option<Self::State>;

    /// The state of a node other than the root, given what is below it and what adjoins at it.
    fn wrap(&self, below: &Self::State, adjoined: &Self::State) -> Option<Self::State> {
        self.join(below, adjoined)
    }

    /// The state of trees that adjoin at one node.
    fn stack(&self, inner: &Self::State, outer: &Self::State) -> Option<Self::State> {
        self.join(inner, outer)
    }

    /// The state that a tree hands to its parent, given what came in below its root and at it.
    fn close(&self, tree: Root, below: &Self::State, at_root: &Self::State) -> Option<Self::State>;

    /// Whether the words outside `covered` could finish what whole trees hand up.
    /// This has to leave finitely many states.
    fn can_finish(&self, state: &Self::State, covered: &[Range<usize>]) -> bool;

    /// The entries of the state, as they stand in a predicate's name.
    fn format(&self, state: &Self::State, name: Namer<'_>) -> Vec<String>;
}

/// States that can be shown.
pub(crate) trait NamedStates: States {
    fn format(&self, state: State, name: Namer<'_>) -> String;
}

/// Numbers a condition's states as they turn up, and asks it each question once.
struct Interned<'a, C: Condition> {
    condition: C,
    operations: &'a [EdgeOperation],
    skeletons: &'a Skeletons,
    states: IndexSet<C::State, FxBuildHasher>,
    heads: FxHashMap<(Label, [State; 2]), Option<State>>,
}

pub(super) fn interned<'a, C: Condition + 'a>(
    condition: C,
    conversion: &'a Conversion<'_>,
) -> Box<dyn NamedStates + 'a> {
    Box::new(Interned {
        condition,
        operations: &conversion.operations,
        skeletons: conversion.source.skeletons,
        states: [C::State::default()].into_iter().collect(),
        heads: FxHashMap::default(),
    })
}

impl<C: Condition> States for Interned<'_, C> {
    fn head(&mut self, rule: Label, calls: [State; 2], covered: &[Range<usize>]) -> Option<State> {
        let part = match self.operations[rule as usize] {
            EdgeOperation::Combine(part) | EdgeOperation::Alone(part) => {
                Some(self.skeletons.part(part))
            }
            EdgeOperation::Stack => None,
            _ => return Some(calls[0]),
        };
        let head = (*self.heads.entry((rule, calls)).or_insert_with(|| {
            let [main, side] = calls.map(|state| &self.states[state.0 as usize]);
            let head = match part {
                Some(Part::Root(tree)) => self.condition.close(tree, main, side),
                Some(Part::Wrap { .. }) => self.condition.wrap(main, side),
                Some(_) => self.condition.join(main, side),
                None => self.condition.stack(main, side),
            };
            head.map(|head| State(self.states.insert_full(head).0 as u32))
        }))?;
        let is_within_tree = !matches!(part, None | Some(Part::Root(_)));
        (is_within_tree || self.condition.can_finish(&self.states[head.0 as usize], covered))
            .then_some(head)
    }

    fn bytes(&self) -> usize {
        24 * self.heads.capacity() + 2 * size_of::<C::State>() * self.states.len()
    }
}

impl<C: Condition> NamedStates for Interned<'_, C> {
    fn format(&self, state: State, name: Namer<'_>) -> String {
        format!("{{{}}}", self.condition.format(&self.states[state.0 as usize], name).join(" "))
    }
}
