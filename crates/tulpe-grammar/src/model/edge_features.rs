//! The four features that order the daughters of a node in Tree Wrapping Grammar.

use tulpe_features::Symbol;

use crate::Grammar;

/// The names of the edge features. Each pair has the left one and then the right one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EdgeFeatures {
    /// `l` and `r`, which a node shares with its neighbours and with its outermost daughters.
    pub outer: [Symbol; 2],
    /// `ld-edge` and `rd-edge`, which it shares only with its outermost daughters.
    pub inner: [Symbol; 2],
}

impl EdgeFeatures {
    /// The names as they are written, in the order of the fields.
    pub const NAMES: [&str; 4] = ["l", "r", "ld-edge", "rd-edge"];

    /// How one of them is written.
    pub fn name(self, feature: Symbol) -> &'static str {
        let index = self.outer.iter().chain(&self.inner).position(|&known| known == feature);
        Self::NAMES[index.unwrap_or(0)]
    }
}

impl Grammar {
    /// The symbols of the edge features. One that the grammar never mentions gets a symbol that has
    /// no text.
    pub fn edge_features(&self) -> EdgeFeatures {
        let [l, r, ld_edge, rd_edge] = std::array::from_fn(|index| {
            let unused = Symbol::at(self.symbols.count() + index);
            self.symbols.get(EdgeFeatures::NAMES[index]).unwrap_or(unused)
        });
        EdgeFeatures { outer: [l, r], inner: [ld_edge, rd_edge] }
    }

    /// Whether any node or lexicon entry has an edge feature.
    pub fn has_edge_features(&self) -> bool {
        let EdgeFeatures { outer, inner } = self.edge_features();
        let graphs = self.sets.iter().map(|set| &set.features);
        let of_nodes = graphs
            .flat_map(|graph| (1..graph.root_count()).map(move |index| (graph, graph.root(index))));
        of_nodes.chain(self.lexicon.structures()).any(|(graph, structure)| {
            outer.iter().chain(&inner).any(|&name| graph.feature(structure, name).is_some())
        })
    }
}
