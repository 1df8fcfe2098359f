//! Why the root of a derivation does not meet the start condition.

use tulpe_features::{Form, Heap};
use tulpe_grammar::names::CAT;
use tulpe_grammar::{Axiom, Side};

use crate::NearMiss;
use crate::unpacking::bindings::Bindings;

/// A value at the root of a parse that an alternative of the axiom does not allow.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RootClash {
    /// The features that lead to it.
    pub path: String,
    /// The root's value.
    pub found: String,
    /// The axiom's value.
    pub needed: String,
}

impl NearMiss<'_> {
    /// The first clash with each alternative of `axiom` that has its category.
    pub fn root_clashes(&self, axiom: &Axiom) -> Vec<RootClash> {
        let mut bindings = Bindings::new(&self.derivation, self.conditions);
        let top = bindings.side(0, 0, Side::Top);
        let root = bindings.heap.freeze([top], Form::Exact);
        let symbols = self.derivation.grammar.symbols();
        let mut heap = Heap::default();
        let mut clashes = Vec::new();
        for alternative in axiom.load(&mut heap) {
            let root = heap.load(&root).get(0);
            let categories = heap.feature(root, CAT).zip(heap.feature(alternative, CAT));
            if categories.is_some_and(|(own, needed)| heap.unify(own, needed).is_err()) {
                continue;
            }
            let Some(conflict) = heap.conflict(root, alternative) else { continue };
            let [found, needed] = conflict.values.map(|value| heap.describe(value, symbols));
            clashes.push(RootClash { path: symbols.path(&conflict.path), found, needed });
        }
        clashes
    }
}
