//! What a formalism has to say, and how that becomes the states of an RCG.

use std::hash::Hash;
use std::ops::Range;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use tulpe_forest::{Label, table_bytes};
use tulpe_grammar::{Part, Root, Skeleton, TreeRef};
use tulpe_rcg::{Predicate, State, States};

use crate::conversion::Meaning;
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

    /// Whether only the trees of a tree's own set can be pending at one of its sites: at the root
    /// if `root` is given, and else further down.
    fn takes_only_own_set(&self, _root: Option<Root>) -> bool {
        false
    }

    /// Whose trees are pending in a state. It matters only where a site takes only its own set.
    fn sets_in(&self, _state: &Self::State) -> Instances {
        Instances::None
    }

    /// The entries of the state, as they stand in a predicate's name.
    fn format(&self, state: &Self::State, name: Namer<'_>) -> Vec<String>;
}

/// Some instances, as far as it matters whether they are one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Instances {
    None,
    One(u32),
    Several,
}

impl Instances {
    pub(super) fn with(self, instance: u32) -> Self {
        if self == Self::None || self == Self::One(instance) {
            Self::One(instance)
        } else {
            Self::Several
        }
    }
}

/// States that can be shown.
pub(crate) trait NamedStates: States {
    fn format(&self, state: State, name: Namer<'_>) -> String;
}

/// Numbers a condition's states as they turn up, and asks it each question once.
struct Interned<'a, C: Condition> {
    condition: C,
    conversion: &'a Conversion<'a>,
    /// Which instances the condition is applied to. The trees of the others count as lone trees.
    is_checked: &'a [bool],
    states: IndexSet<C::State, FxBuildHasher>,
    heads: FxHashMap<(Label, [State; 2]), Option<State>>,
    /// For each state, whose trees are pending.
    sets_in_state: Vec<Instances>,
    /// For each part, the sets whose heads have it.
    sets_with_part: Vec<Instances>,
}

pub(super) fn interned<'a, C: Condition + 'a>(
    condition: C,
    conversion: &'a Conversion<'a>,
    is_checked: &'a [bool],
) -> Box<dyn NamedStates + 'a> {
    let skeletons = conversion.source.skeletons;
    let mut sets_with_part = vec![Instances::None; skeletons.parts().len()];
    for Skeleton { tree, parts } in skeletons.trees() {
        if tree.tree == 0 && conversion.source.set_size(*tree) > 1 {
            for &part in parts {
                sets_with_part[part as usize] = sets_with_part[part as usize].with(tree.instance);
            }
        }
    }
    Box::new(Interned {
        sets_with_part,
        sets_in_state: vec![Instances::None],
        condition,
        conversion,
        is_checked,
        states: [C::State::default()].into_iter().collect(),
        heads: FxHashMap::default(),
    })
}

impl<C: Condition> Interned<'_, C> {
    fn as_checked(&self, root: Root) -> Root {
        Root {
            member: root.member.filter(|member| self.is_checked[member.instance as usize]),
            ..root
        }
    }
}

impl<C: Condition> States for Interned<'_, C> {
    fn head(&mut self, rule: Label, calls: [State; 2]) -> Option<State> {
        let part = match self.conversion.operations.of(rule) {
            EdgeOperation::Combine(part) | EdgeOperation::Alone(part) => {
                match self.conversion.source.skeletons.part(part) {
                    Part::Root(root) => Some(Part::Root(self.as_checked(root))),
                    part => Some(part),
                }
            }
            EdgeOperation::Stack | EdgeOperation::Sisters => None,
            _ => return Some(calls[0]),
        };
        *self.heads.entry((rule, calls)).or_insert_with(|| {
            let [main, side] = calls.map(|state| &self.states[state.0 as usize]);
            let head = match part {
                Some(Part::Root(tree)) => self.condition.close(tree, main, side),
                Some(Part::Wrap { .. }) => self.condition.wrap(main, side),
                Some(_) => self.condition.join(main, side),
                None => self.condition.stack(main, side),
            };
            let (index, is_new) = self.states.insert_full(head?);
            if is_new {
                self.sets_in_state.push(self.condition.sets_in(&self.states[index]));
            }
            Some(State(index as u32))
        })
    }

    fn narrow(&self, rule: Label, seconds: &[State], candidates: &mut Vec<(u32, State)>) {
        let all = (0..).zip(seconds.iter().copied());
        let EdgeOperation::Combine(part) = self.conversion.operations.of(rule) else {
            return candidates.extend(all);
        };
        let root = match self.conversion.source.skeletons.part(part) {
            Part::Root(root) => Some(self.as_checked(root)),
            _ => None,
        };
        let own = self.sets_with_part[part as usize];
        if own == Instances::Several || !self.condition.takes_only_own_set(root) {
            return candidates.extend(all);
        }
        candidates.extend(all.filter(|&(_, state)| {
            state == State::NONE || self.sets_in_state[state.0 as usize] == own
        }));
    }

    fn may_finish(&self, predicate: Predicate, state: State, covered: &[Range<usize>]) -> bool {
        match self.conversion.meanings.get(predicate.index()) {
            Some((_, Meaning::Part(Part::Root(_)) | Meaning::Stack(..))) => {
                self.condition.can_finish(&self.states[state.0 as usize], covered)
            }
            // Within a tree, the tree itself may still finish what is pending.
            _ => true,
        }
    }

    fn bytes(&self) -> usize {
        table_bytes(&self.heads) + 2 * size_of::<C::State>() * self.states.len()
    }
}

impl<C: Condition> NamedStates for Interned<'_, C> {
    fn format(&self, state: State, name: Namer<'_>) -> String {
        format!("{{{}}}", self.condition.format(&self.states[state.0 as usize], name).join(" "))
    }
}
