//! Which trees may adjoin together at one node (Gardent and Narayan 2015).

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use tulpe_features::Symbol;

use crate::TreeSet;

/// How the auxiliary trees of a family adjoin.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Deserialize, Serialize)]
pub enum AdjunctionClass {
    /// At most one such tree adjoins at a node.
    #[default]
    Scopal,
    /// Any number adjoin at a node, and none at the root of another.
    Intersective,
    /// Any number adjoin at a node, or at each other's roots.
    Unrestricted,
}

impl AdjunctionClass {
    /// All classes, each with its name.
    pub const NAMES: &[(Self, &str)] = &[
        (Self::Scopal, "scopal"),
        (Self::Intersective, "intersective"),
        (Self::Unrestricted, "unrestricted"),
    ];

    /// Its name.
    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize].1
    }
}

/// The families that are not scopal. Without any, adjunction is that of standard TAG.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub struct AdjunctionClasses(FxHashMap<Symbol, AdjunctionClass>);

impl AdjunctionClasses {
    /// Gives a family its class.
    pub fn set(&mut self, family: Symbol, class: AdjunctionClass) {
        self.0.insert(family, class);
    }

    /// The class of a set's auxiliary trees. A set without a family is looked up by its head's
    /// name.
    pub fn of(&self, set: &TreeSet) -> AdjunctionClass {
        let names = if set.families.is_empty() {
            std::slice::from_ref(&set.trees[0].name)
        } else {
            &set.families
        };
        names.iter().find_map(|name| self.0.get(name)).copied().unwrap_or_default()
    }

    /// Whether several trees can ever adjoin at one node.
    pub fn allow_stacks(&self) -> bool {
        self.0.values().any(|&class| class != AdjunctionClass::Scopal)
    }
}
