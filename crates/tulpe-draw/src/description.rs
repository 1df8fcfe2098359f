//! Pictures of a metagrammar's tree descriptions.

use crate::Picture;
use crate::matrix::Matrix;
use crate::picture::{Figure, Node};

/// A node of a description, placed under one of the nodes above it.
#[derive(Clone, Debug)]
pub struct LooseNode {
    /// Its index in the same piece.
    pub parent: Option<usize>,
    /// Its variable and category.
    pub label: String,
    /// Its colour and other properties.
    pub note: String,
    /// The relation to its parent, unless that is plain motherhood.
    pub edge: &'static str,
    /// Whether other nodes may come between it and its parent.
    pub is_loose: bool,
    /// A line each.
    pub features: Vec<String>,
}

impl Picture {
    /// The connected pieces of a description, each in preorder, and the relations that they do not show.
    pub fn of_description(title: &str, pieces: &[Vec<LooseNode>], relations: &[String]) -> Self {
        let node = |loose: &LooseNode| Node {
            parent: loose.parent,
            label: loose.label.clone(),
            note: loose.note.clone(),
            edge: loose.edge.to_owned(),
            is_dashed: loose.is_loose,
            matrices: Vec::from_iter(
                (!loose.features.is_empty()).then(|| ("", Matrix::text(loose.features.join(", ")))),
            ),
            ..Node::default()
        };
        let trees = pieces
            .iter()
            .map(|piece| Figure::Tree(String::new(), piece.iter().map(node).collect()));
        let rest = (!relations.is_empty())
            .then(|| Figure::List(relations.iter().cloned().map(Matrix::text).collect()));
        Self::new(title, trees.chain(rest).collect())
    }

    /// The same picture, in which each node lights up on its own. They are numbered from 0 in order.
    pub fn with_numbered_nodes(mut self) -> Self {
        let trees = self.figures.iter_mut().filter_map(|figure| match figure {
            Figure::Tree(_, nodes) => Some(nodes),
            _ => None,
        });
        for (number, node) in trees.flatten().enumerate() {
            node.set = Some(number);
        }
        self
    }
}
