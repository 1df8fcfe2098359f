//! The formalisms, which differ in where the trees of a set may go.
//!
//! To add one: write a module with a [`Condition`](condition::Condition), name it in
//! [`Formalism`], and make its states in [`Locality::states`].

mod condition;
mod delayed;
mod members;
mod ns_mctag;
mod tl_mctag;
pub mod tt_mctag;
mod v_tag;

use std::fmt;

use smallvec::SmallVec;
use tulpe_forest::Limit;
use tulpe_grammar::{Grammar, NodeKind, Tree, TreeRef, TreeSet};

pub(crate) use self::condition::NamedStates;
use self::condition::{Condition, Instances, Namer, interned};
use self::members::Sets;
use crate::{Conversion, Subgrammar};

/// The condition that the trees of a set have to meet. `docs/formalisms.md` defines each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Formalism {
    /// Tree tuples with shared nodes, of which plain TAG is a special case.
    #[default]
    TtMctag,
    /// A set's trees are sisters.
    TlMctag,
    /// They are within some distance of a common ancestor.
    NsMctag,
    /// Each adjoins above the one before, within some distance.
    VTag,
    /// They are anywhere, but only so many sets are incomplete at once.
    DelayedTlMctag,
    /// Tree Wrapping Grammar, which has d-edges and edge features, but no sets.
    Twg,
}

impl Formalism {
    /// All of them, each with the name that flags and manifests use.
    pub const NAMES: &[(Self, &str)] = &[
        (Self::TtMctag, "tt-mctag"),
        (Self::TlMctag, "tl-mctag"),
        (Self::NsMctag, "ns-mctag"),
        (Self::VTag, "v-tag"),
        (Self::DelayedTlMctag, "delayed-tl-mctag"),
        (Self::Twg, "twg"),
    ];

    /// The formalism with this name, if there is one.
    pub fn named(name: &str) -> Option<Self> {
        Self::NAMES.iter().find(|(_, known)| *known == name).map(|&(formalism, _)| formalism)
    }

    /// The name that flags and manifests use for it.
    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize].1
    }
}

/// A formalism together with its bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Locality {
    /// The formalism.
    pub formalism: Formalism,
    /// TT-MCTAG's k, the distance of NS-MCTAG and V-TAG, the number of delays, or the most open
    /// leaves.
    pub bound: Option<u32>,
}

/// Why the states of a formalism could not be made.
#[derive(Debug)]
pub enum StateError {
    /// A limit was hit.
    Limit(Limit),
    /// The pending lists need a bound. The text says why.
    NeedsBound(String),
}

impl From<Limit> for StateError {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

/// Pairs of a tree and the head of its set, as indices into a list of trees.
pub type Ties = SmallVec<[(u32, u32); 2]>;

impl Locality {
    /// Whole sets, wherever their trees are. This shows what another formalism objects to.
    pub const ANYWHERE: Self = Self { formalism: Formalism::DelayedTlMctag, bound: None };

    /// Whether a set has a head, which finds its arguments among equal ones and may be the root.
    /// Otherwise its trees find each other by the position of its word.
    pub fn has_heads(self) -> bool {
        matches!(self.formalism, Formalism::TtMctag | Formalism::Twg)
    }

    /// Whether the root of a derivation may be in a set of several trees.
    pub(crate) fn starts_with_sets(self) -> bool {
        self.has_heads() || self == Self::ANYWHERE
    }

    /// The locality whose bound is greater by `more`, if there is a bound.
    pub fn widened(self, more: u32) -> Option<Self> {
        // Tree-local MCTAG is NS-MCTAG with a distance of 1.
        let (formalism, bound) = match self.formalism {
            Formalism::TlMctag => (Formalism::NsMctag, 1),
            formalism => (formalism, self.bound?),
        };
        Some(Self { formalism, bound: Some(bound.checked_add(more)?) })
    }

    /// The first tree that this formalism cannot use, and why.
    pub fn unusable(self, grammar: &Grammar) -> Option<(&Tree, &'static str)> {
        let mut sets = grammar.sets().iter().filter(|set| set.trees.len() > 1);
        if let Some(objection) = sets.find_map(|set| self.objection(set)) {
            return Some(objection);
        }
        if self.formalism == Formalism::Twg {
            let auxiliary = grammar.trees().find(|tree| tree.foot.is_some())?;
            let cause = "it has a foot, and adjunction cannot be mixed with edge features";
            return grammar.has_edge_features().then_some((auxiliary, cause));
        }
        let wrapping = grammar.trees().find(|tree| tree.d_daughters().next().is_some())?;
        Some((wrapping, "it has a d-edge, which needs the formalism twg"))
    }

    fn objection(self, set: &TreeSet) -> Option<(&Tree, &'static str)> {
        let footless_except = |skipped: usize| {
            let mut trees = set.trees.iter().enumerate();
            let (_, tree) = trees.find(|&(index, tree)| index != skipped && tree.foot.is_none())?;
            Some(tree)
        };
        let has_word = set.has_terminals()
            || set.trees[0].nodes.iter().any(|node| node.kind == NodeKind::Anchor);
        match self.formalism {
            Formalism::TtMctag => footless_except(0).map(|tree| {
                (tree, "it is an argument in a tuple, so it has to adjoin, but it has no foot")
            }),
            Formalism::Twg => Some((&set.trees[0], "it is in a set")),
            _ if !has_word => {
                Some((&set.trees[0], "its set has no word by which its uses could be told apart"))
            }
            _ if set.trees.len() > members::MAX_TREES => {
                Some((&set.trees[0], "its set has more than 32 trees"))
            }
            Formalism::VTag => footless_except(set.as_written(0)).map(|tree| {
                (tree, "it follows the base of a vector, so it has to adjoin, but it has no foot")
            }),
            _ => None,
        }
    }

    /// The states that hold some instances to this locality.
    pub(crate) fn states<'a>(
        self,
        conversion: &'a Conversion<'a>,
        is_checked: &'a [bool],
    ) -> Result<Box<dyn NamedStates + 'a>, StateError> {
        let sets = || Sets::new(conversion.source);
        let bound = self.bound.unwrap_or(u32::MAX);
        Ok(match self.formalism {
            Formalism::TtMctag | Formalism::Twg => interned(
                tt_mctag::TtMctag::new(conversion.source, self.bound)?,
                conversion,
                is_checked,
            ),
            Formalism::TlMctag => {
                interned(tl_mctag::TlMctag { sets: sets()? }, conversion, is_checked)
            }
            Formalism::NsMctag => interned(
                ns_mctag::NsMctag { sets: sets()?, distance: bound },
                conversion,
                is_checked,
            ),
            Formalism::VTag => {
                interned(v_tag::VTag { sets: sets()?, distance: bound }, conversion, is_checked)
            }
            Formalism::DelayedTlMctag => {
                interned(delayed::Delayed { sets: sets()?, delays: bound }, conversion, is_checked)
            }
        })
    }
}

/// What a derivation has to be like, as a clause of a message.
impl fmt::Display for Locality {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.formalism, self.bound) {
            (Formalism::TtMctag, None) => write!(f, "each head gets its arguments"),
            (Formalism::TtMctag, Some(k)) => {
                write!(f, "each head gets its arguments with at most {k} pending")
            }
            (Formalism::TlMctag, _) => write!(f, "each set is whole, with its trees as sisters"),
            (Formalism::Twg, _) => write!(f, "each d-edge wraps"),
            (_, None) => write!(f, "each set is whole"),
            (Formalism::NsMctag, Some(distance)) => {
                write!(f, "each set is whole within distance {distance}")
            }
            (Formalism::VTag, Some(distance)) => {
                write!(f, "each vector is whole and in order within distance {distance}")
            }
            (Formalism::DelayedTlMctag, Some(delays)) => {
                write!(f, "each set is whole with at most {delays} delayed")
            }
        }
    }
}

/// The trees of sets that meet in one finished tree.
#[derive(Clone, Copy, Debug)]
pub struct Meeting<'a> {
    /// The pending trees from below its root, then those from its root, then `member`.
    pub trees: &'a [TreeRef],
    /// How many came from below its root.
    pub below: usize,
    /// The finished tree itself, if it is in a set.
    pub member: Option<TreeRef>,
}

impl Subgrammar<'_> {
    /// How many trees the set of a tree has.
    pub(crate) fn set_size(&self, tree: TreeRef) -> usize {
        self.selection.instances[tree.instance as usize].instance.set(self.grammar).trees.len()
    }

    /// Each way to say which trees of a meeting belong together.
    pub fn ties(&self, meeting: Meeting<'_>) -> Vec<Ties> {
        if self.locality.has_heads() {
            tt_mctag::ties(self, meeting)
        } else {
            vec![members::ties(self, meeting.trees)]
        }
    }
}
