//! Which features a picture shows. A wide-coverage grammar has too many to show all.

use std::sync::Arc;

use crate::{Avm, Parse, Sketch};

/// The features that a user wants to see.
#[derive(Clone, Debug, Default)]
pub struct FeatureChoice {
    /// Whether every node shows all its features, if no paths are chosen.
    pub all: bool,
    /// The features or paths that every node shows, such as `case` and `agr.num`.
    pub paths: Vec<String>,
    /// The nodes that show all their features. Each is a Gorn address, or `TREE:ADDRESS` for just one tree.
    pub open_nodes: Vec<String>,
}

impl FeatureChoice {
    /// Whether any node shows any feature.
    pub fn shows_any(&self) -> bool {
        self.all || !self.paths.is_empty() || !self.open_nodes.is_empty()
    }

    fn hides_some(&self) -> bool {
        self.shows_any() && !(self.all && self.paths.is_empty())
    }

    /// Hides the other features of the derived tree.
    pub fn narrow_parse(&self, parse: &mut Parse) {
        if self.hides_some() {
            let addresses = parse.derived.addresses();
            let sides = parse.derived.values_mut().map(|node| node.features.as_mut_slice());
            self.narrow("", addresses, sides);
        }
    }

    /// Hides the other features of some trees.
    pub fn narrow_sketches(&self, sketches: &mut [Sketch]) {
        for Sketch { name, tree, .. } in sketches.iter_mut().filter(|_| self.hides_some()) {
            let addresses = tree.addresses();
            let sides = tree.values_mut().map(|node| node.sides.as_mut_slice().as_flattened_mut());
            self.narrow(name, addresses, sides);
        }
    }

    fn narrow<'a>(
        &self,
        tree: &str,
        addresses: Vec<String>,
        nodes: impl Iterator<Item = &'a mut [Avm]>,
    ) {
        let paths = Arc::<[String]>::from(&self.paths[..]);
        for (address, sides) in addresses.into_iter().zip(nodes) {
            let in_tree = format!("{tree}:{address}");
            if !self.open_nodes.contains(&address) && !self.open_nodes.contains(&in_tree) {
                for side in sides {
                    *side = side.narrowed(Arc::clone(&paths));
                }
            }
        }
    }
}
