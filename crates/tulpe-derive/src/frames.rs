//! The frame of a parse, and the constraints that only a whole frame can be held to.

use rustc_hash::FxHashSet;
use tulpe_features::{Heap, Value, View};
use tulpe_forest::{Budget, Builder, Edge, Limit, Node};
use tulpe_grammar::{Grammar, Statement};

use crate::Analyses;
use crate::derivation::Derivation;
use crate::derived::Bindings;

/// Of all trees' statements, the structures that no other contains, and then each relation once.
pub(crate) fn merged(statements: &[Statement<Value>], heap: &Heap) -> Vec<Statement<Value>> {
    let (mut roots, mut relations) = (Vec::new(), Vec::new());
    let mut contained = FxHashSet::default();
    for statement in statements.iter().map(|statement| statement.map(|&value| heap.resolve(value)))
    {
        match statement {
            Statement::Bare(root)
                if matches!(heap.view(root), View::Record(_)) && !contained.contains(&root) =>
            {
                let below: FxHashSet<_> =
                    heap.structures(&[root]).into_iter().map(|(own, _)| own).collect();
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

impl Analyses {
    /// Those whose frames obey all constraints, each looked at on its own.
    pub(crate) fn with_sound_frames(
        self,
        grammar: &Grammar,
        budget: Budget,
    ) -> Result<Option<Self>, Limit> {
        if self.forest.is_cyclic() {
            let cause = "the types' constraints have to be checked parse by parse, \
                and there are infinitely many";
            return Err(Limit::Unbounded(cause.to_owned()));
        }
        let (mut builder, mut is_empty) = (Builder::default(), true);
        let root = builder.add_node();
        // What was looked at counts as memory, so that an astronomical number of parses ends too.
        let mut bytes = 0;
        for edges in self.forest.derivations() {
            bytes += 64 * size_of_val(&edges[..]);
            budget.check(bytes)?;
            if Bindings::new(&Derivation::read(&self, grammar, &edges), self.axiom, self.features)
                .is_sound
            {
                copy(&edges, root, &mut builder);
                is_empty = false;
            }
        }
        Ok((!is_empty).then(|| Self { forest: builder.finish(root).0, ..self }))
    }
}

fn copy(edges: &tulpe_forest::Derivation, root: Node, builder: &mut Builder) {
    let mut open = vec![root];
    for (_, edge) in edges {
        let children: Vec<_> = edge.children().iter().map(|_| builder.add_node()).collect();
        let own = match children[..] {
            [first, second] => Edge::binary(edge.label, first, second),
            [only] => Edge::unary(edge.label, only),
            _ => Edge::leaf(edge.label),
        };
        builder.add_edge(open.pop().unwrap_or(root), own);
        open.extend(children.into_iter().rev());
    }
}
