//! Finding the nodes at which sister trees and wrapping trees can come in.

use rustc_hash::FxHashSet;

use crate::{Category, Side, Takes, Tree, TreeKind, TreeSet};

/// The categories at the roots of the trees that each operation could bring in.
#[derive(Default)]
pub(crate) struct Offers {
    has_auxiliary: bool,
    sisters: FxHashSet<Category>,
    wrappers: FxHashSet<Category>,
}

impl Offers {
    fn add(&mut self, tree: &Tree, root: &Category) {
        match tree.kind() {
            TreeKind::Auxiliary => self.has_auxiliary = true,
            TreeKind::Sister => _ = self.sisters.insert(root.clone()),
            TreeKind::Initial => {}
        }
        if tree.d_daughters().any(|node| tree.wraps_internally_with(node)) {
            self.wrappers.insert(root.clone());
        }
    }

    /// What a node of some category takes.
    fn taken_at(&self, tree: &Tree, index: usize, category: &Category) -> Takes {
        let node = &tree.nodes[index];
        let fits = |roots: &FxHashSet<Category>| roots.iter().any(|root| root.matches(category));
        Takes {
            adjunction: node.adjoinable && (self.has_auxiliary || node.obligatory),
            sisters: node.adjoinable && fits(&self.sisters),
            wrappers: index > 0 && node.kind.has_daughters() && fits(&self.wrappers),
        }
    }
}

/// Says of each node what it takes. A grammar without stars and d-edges stays as it is.
pub(super) fn find(sets: &mut [TreeSet]) {
    if sets.iter().flat_map(TreeSet::nodes).all(|(_, node)| node.mark.is_none()) {
        return;
    }
    let mut offers = Offers::default();
    for set in sets.iter() {
        for tree in &set.trees {
            offers.add(tree, &set.category(tree.offset, Side::Top));
        }
    }
    for set in sets {
        for index in 0..set.trees.len() {
            for node in 0..set.trees[index].nodes.len() {
                let tree = &set.trees[index];
                let category = set.category(tree.offset + node, Side::Bottom);
                set.trees[index].nodes[node].takes = offers.taken_at(tree, node, &category);
            }
        }
    }
}
