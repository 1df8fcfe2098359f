//! The frame of a parse, and the constraints that can be checked only on a whole frame.

use rustc_hash::FxHashSet;
use tulpe_features::{Heap, Value, View};
use tulpe_forest::{Budget, Limit};
use tulpe_grammar::{Grammar, Statement};

use crate::PackedAnalyses;
use crate::unpacking::bindings::Bindings;

/// Merges the frames of all trees. The result has the structures that no other contains, and then
/// each relation once.
pub(crate) fn merged(statements: &[Statement<Value>], heap: &Heap) -> Vec<Statement<Value>> {
    let mut roots = Vec::new();
    let mut relations = Vec::new();
    let mut contained = FxHashSet::default();
    for statement in statements.iter().map(|statement| statement.map(|&value| heap.resolve(value)))
    {
        match statement {
            Statement::Bare(root)
                if matches!(heap.view(root), View::Record(_)) && !contained.contains(&root) =>
            {
                let below: FxHashSet<_> =
                    heap.structures(&[root]).into_iter().map(|(structure, _)| structure).collect();
                roots.retain(|earlier| !below.contains(earlier));
                roots.push(root);
                contained.extend(below);
            }
            Statement::Literal { .. } if !relations.contains(&statement) => {
                relations.push(statement)
            }
            _ => {}
        }
    }
    roots.into_iter().map(Statement::Bare).chain(relations).collect()
}

impl PackedAnalyses {
    /// The parses whose frames obey all constraints. Each parse is unpacked and tested on its own.
    pub(crate) fn with_sound_frames(
        self,
        grammar: &Grammar,
        budget: &Budget,
    ) -> Result<Option<Self>, Limit> {
        if self.forest.is_cyclic() {
            let cause = "the types' constraints have to be checked parse by parse, \
                and there are infinitely many";
            return Err(Limit::Unbounded(cause.to_owned()));
        }
        let conditions = self.conditions.clone();
        self.filtered(grammar, budget, |derivation| Bindings::new(derivation, &conditions).is_sound)
    }
}
