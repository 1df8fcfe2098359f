//! Instances whose trees demand less than the grammar says, to see what keeps a sentence from parsing.

use std::sync::{Arc, OnceLock};

use crate::{Grammar, Instance, Mark, NodeKind, Selection, Takes, Tree, TreeKind};

/// A change to every tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relaxation {
    /// There is no `@NA` and no `@OA`.
    FreeAdjunction,
    /// A childless inner node is a substitution site.
    BareLeavesAsSites,
}

impl Selection {
    /// The same selection with relaxed trees, unless that changes none. The instances keep their keys.
    pub fn relaxed(mut self, grammar: &Grammar, relaxation: Relaxation) -> Option<Self> {
        let has_tree = |kind| {
            let mut trees =
                self.instances.iter().flat_map(|selected| &selected.instance.set(grammar).trees);
            trees.any(|tree| tree.kind() == kind)
        };
        let offered = Takes {
            adjunction: has_tree(TreeKind::Auxiliary),
            sisters: has_tree(TreeKind::Sister),
            wrappers: false,
        };
        let mut has_changed = false;
        for selected in &mut self.instances {
            let mut set = selected.instance.set(grammar).clone();
            let mut is_changed = false;
            for tree in &mut set.trees {
                tree.plan = OnceLock::new();
                is_changed |= match relaxation {
                    Relaxation::FreeAdjunction => free_adjunction(tree, offered),
                    Relaxation::BareLeavesAsSites => open_bare_leaves(tree),
                };
            }
            if is_changed {
                let relaxed_set = Some(Box::new(set));
                selected.instance =
                    Arc::new(Instance { relaxed_set, ..(*selected.instance).clone() });
                has_changed = true;
            }
        }
        has_changed.then_some(self)
    }
}

fn free_adjunction(tree: &mut Tree, offered: Takes) -> bool {
    let mut is_changed = false;
    for node in &mut tree.nodes {
        let is_closed =
            !node.adjoinable && node.kind.has_daughters() && node.mark != Some(Mark::Star);
        if is_closed {
            node.takes = node.takes.or(offered);
        }
        is_changed |= is_closed || std::mem::take(&mut node.obligatory);
    }
    is_changed
}

fn open_bare_leaves(tree: &mut Tree) -> bool {
    let mut is_changed = false;
    for (next, node) in (1..).zip(&mut tree.nodes) {
        if node.kind == NodeKind::Inner && node.end == next && node.mark.is_none() {
            node.kind = NodeKind::Substitution;
            node.takes = Takes::default();
            node.adjoinable = false;
            node.obligatory = false;
            is_changed = true;
        }
    }
    is_changed
}
