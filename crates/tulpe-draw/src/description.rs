//! Pictures of a metagrammar's tree descriptions.

use crate::Picture;
use crate::matrix::Matrix;
use crate::picture::{Figure, Node};

/// A node of a description, placed under one of the nodes above it.
#[derive(Clone, Debug)]
pub struct LooseNode {
    /// The index of its parent in the same piece.
    pub parent: Option<usize>,
    /// Its variable and category.
    pub label: String,
    /// Its colour and other properties.
    pub note: String,
    /// The relation to its parent, unless that is plain motherhood.
    pub edge: &'static str,
    /// Whether other nodes may come between it and its parent.
    pub is_loose: bool,
    /// Its features, one in each string.
    pub features: Vec<String>,
}

impl Picture {
    /// Draws the connected pieces of a description, and lists the `relations` that the pieces do
    /// not show. The nodes of each piece are in preorder.
    pub fn of_description(title: &str, pieces: &[Vec<LooseNode>], relations: &[String]) -> Self {
        let node = |loose: &LooseNode| Node {
            parent: loose.parent,
            label: loose.label.clone(),
            note: loose.note.clone(),
            edge: loose.edge.to_owned(),
            is_dashed: loose.is_loose,
            matrices: if loose.features.is_empty() {
                Vec::new()
            } else {
                vec![("", Matrix::text(loose.features.join(", ")))]
            },
            ..Node::default()
        };
        let mut figures: Vec<_> = pieces
            .iter()
            .map(|piece| Figure::Tree(String::new(), piece.iter().map(node).collect()))
            .collect();
        if !relations.is_empty() {
            figures.push(Figure::List(relations.iter().cloned().map(Matrix::text).collect()));
        }
        Self::new(title, figures)
    }

    /// Numbers the nodes from 0, so that a page can highlight each node on its own.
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
