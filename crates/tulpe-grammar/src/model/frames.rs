//! The frames that a lemma's semantic classes add to its trees.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use tulpe_features::{Graph, Symbol};

use crate::{MAX_VARIANTS, Statement};

/// Each semantic class with its alternatives.
#[derive(Debug, Default, Deserialize, Serialize)]
pub(crate) struct FrameClasses(pub(crate) FxHashMap<Symbol, Vec<Frame>>);

/// One alternative of a semantic class.
#[derive(Debug, Deserialize, Serialize)]
pub(crate) struct Frame {
    pub(crate) class: Symbol,
    /// The roots are the interface, and then the terms of `statements`.
    pub(crate) values: Graph,
    pub(crate) statements: Vec<Statement<usize>>,
}

impl FrameClasses {
    /// Whether the alternatives of `classes` have more than [`MAX_VARIANTS`] combinations.
    pub(crate) fn are_too_many(&self, classes: &[Symbol]) -> bool {
        let counts = classes.iter().filter_map(|class| self.0.get(class)).map(Vec::len);
        counts.fold(1, usize::saturating_mul) > MAX_VARIANTS
    }

    /// Each way to take one alternative of every class that has frames, unless there are too many.
    pub(crate) fn choices(&self, classes: &[Symbol]) -> Vec<Vec<&Frame>> {
        if self.are_too_many(classes) {
            return Vec::new();
        }
        let mut choices = vec![Vec::new()];
        for alternatives in classes.iter().filter_map(|class| self.0.get(class)) {
            let mut longer = Vec::new();
            for chosen in &choices {
                longer.extend(alternatives.iter().map(|frame| [&chosen[..], &[frame]].concat()));
            }
            choices = longer;
        }
        choices
    }
}
