//! Which trees may adjoin together at one node (Gardent and Narayan 2015).

use rustc_hash::FxHashMap;
use tulpe_features::Symbol;

use crate::TreeSet;

/// How the auxiliary trees of a family adjoin.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum AdjunctionClass {
    /// At most one such tree adjoins at a node.
    #[default]
    Scopal,
    /// Any number adjoin at a node, and none at the root of another.
    Intersective,
    /// Any number adjoin at a node, or at each other's roots.
    Unrestricted,
}

/// The families that are not scopal. Without any, adjunction is that of standard TAG.
#[derive(Clone, Debug, Default)]
pub struct AdjunctionClasses(FxHashMap<Symbol, AdjunctionClass>);

impl AdjunctionClasses {
    /// Gives a family its class.
    pub fn set(&mut self, family: Symbol, class: AdjunctionClass) {
        self.0.insert(family, class);
    }

    /// The class of a family.
    pub fn of_family(&self, family: Symbol) -> AdjunctionClass {
        self.0.get(&family).copied().unwrap_or_default()
    }

    /// The class of a set's auxiliary trees.
    pub fn of(&self, set: &TreeSet) -> AdjunctionClass {
        set.family.map(|family| self.of_family(family)).unwrap_or_default()
    }

    /// Whether several trees can ever adjoin at one node.
    pub fn allow_stacks(&self) -> bool {
        self.0.values().any(|&class| class != AdjunctionClass::Scopal)
    }
}
