//! What a formalism has to say, and how that becomes the states of an RCG.
//!
//! To add one: write a module with a [`Condition`], and name it in [`Formalism`].

mod delayed;
mod members;
mod ns_mctag;
mod tl_mctag;
mod tt_mctag;
mod v_tag;

use std::hash::Hash;
use std::ops::Range;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use tulpe_forest::{Label, Limit};
use tulpe_grammar::{Grammar, NodeKind, Part, Root, Skeletons, Tree, TreeRef, TreeSet};
use tulpe_rcg::{State, States};

use self::members::Sets;
use crate::{Conversion, EdgeOperation};

/// The condition that a set's trees have to meet in a derivation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each module says what its bound means")]
pub enum Formalism {
    /// Tree tuples with shared nodes, of which plain TAG is a special case.
    TtMctag { max_pending: Option<u32> },
    /// Tree-local sets.
    TlMctag,
    /// Non-simultaneous sets within some distance.
    NsMctag { distance: u32 },
    /// Vectors with dominance links.
    VTag { distance: u32 },
    /// Tree-local sets, some of which may be delayed.
    Delayed { delays: u32 },
    /// Whole sets, wherever their trees are. This serves to see what another formalism objects to.
    Anywhere,
}

impl Formalism {
    /// Whether a set has a head, which finds its arguments among equal ones and may be the root.
    /// Otherwise its trees find each other by the position of its word.
    pub fn has_heads(self) -> bool {
        matches!(self, Self::TtMctag { .. })
    }

    /// Whether the root of a derivation may be in a set of several trees.
    pub(crate) fn starts_with_sets(self) -> bool {
        self.has_heads() || self == Self::Anywhere
    }

    /// The first tree whose set this formalism cannot use, and why.
    pub fn unusable(self, grammar: &Grammar) -> Option<(&Tree, &'static str)> {
        grammar.sets().iter().filter(|set| set.trees.len() > 1).find_map(|set| self.objection(set))
    }

    fn objection(self, set: &TreeSet) -> Option<(&Tree, &'static str)> {
        let footless = |skipped: usize| {
            set.trees
                .iter()
                .enumerate()
                .find(|&(index, tree)| index != skipped && tree.foot.is_none())
        };
        let has_word = set.has_terminals()
            || set.trees[0].nodes.iter().any(|node| node.kind == NodeKind::Anchor);
        match self {
            Self::TtMctag { .. } => footless(0).map(|(_, tree)| {
                (tree, "it is an argument in a tuple, so it has to adjoin, but it has no foot")
            }),
            _ if !has_word => {
                Some((&set.trees[0], "its set has no word by which its uses could be told apart"))
            }
            _ if set.trees.len() > members::MAX_TREES => {
                Some((&set.trees[0], "its set has more than 32 trees"))
            }
            Self::VTag { .. } => footless(set.as_written(0)).map(|(_, tree)| {
                (tree, "it follows the base of a vector, so it has to adjoin, but it has no foot")
            }),
            _ => None,
        }
    }

    pub(crate) fn states<'a>(
        self,
        conversion: &'a Conversion<'_>,
    ) -> Result<Box<dyn NamedStates + 'a>, Limit> {
        let sets = || Sets::new(conversion.source);
        Ok(match self {
            Self::TtMctag { max_pending } => {
                interned(tt_mctag::TtMctag::new(conversion.source, max_pending)?, conversion)
            }
            Self::TlMctag => interned(tl_mctag::TlMctag { sets: sets()? }, conversion),
            Self::NsMctag { distance } => {
                interned(ns_mctag::NsMctag { sets: sets()?, distance }, conversion)
            }
            Self::VTag { distance } => {
                interned(v_tag::VTag { sets: sets()?, distance }, conversion)
            }
            Self::Anywhere => {
                interned(delayed::Delayed { sets: sets()?, delays: u32::MAX }, conversion)
            }
            Self::Delayed { delays } => {
                interned(delayed::Delayed { sets: sets()?, delays }, conversion)
            }
        })
    }
}

type Namer<'a> = &'a dyn Fn(TreeRef) -> String;

/// A formalism's condition, as a state that is handed up the derivation tree.
trait Condition {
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
    fn spell(&self, state: &Self::State, name: Namer<'_>) -> Vec<String>;
}

/// States that can be shown.
pub(crate) trait NamedStates: States {
    fn spell(&self, state: State, name: Namer<'_>) -> String;
}

/// Numbers a condition's states as they turn up, and asks it each question once.
struct Interned<'a, C: Condition> {
    condition: C,
    operations: &'a [EdgeOperation],
    skeletons: &'a Skeletons,
    states: IndexSet<C::State, FxBuildHasher>,
    heads: FxHashMap<(Label, [State; 2]), Option<State>>,
}

fn interned<'a, C: Condition + 'a>(
    condition: C,
    conversion: &'a Conversion<'_>,
) -> Box<dyn NamedStates + 'a> {
    let (operations, skeletons) = (&conversion.operations, conversion.source.skeletons);
    Box::new(Interned {
        condition,
        operations,
        skeletons,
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
    fn spell(&self, state: State, name: Namer<'_>) -> String {
        format!("{{{}}}", self.condition.spell(&self.states[state.0 as usize], name).join(" "))
    }
}
