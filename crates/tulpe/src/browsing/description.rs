//! Laying out the description of a fragment.

use std::io::{self, Write};

use tulpe_draw::{LooseNode, Picture};
use tulpe_metagrammar::Fragment;
use tulpe_metagrammar::solver::{Color, Relation};

/// The relation that a node has to its parent in a piece, and the index of that parent.
type Edge = (Relation, usize);

/// A fragment as pieces of tree.
#[derive(Debug)]
pub struct Description {
    name: String,
    pieces: Vec<Vec<LooseNode>>,
    /// The relations that are no edge of a piece.
    relations: Vec<String>,
}

impl Description {
    pub(super) fn new(fragment: &Fragment, has_features: bool) -> Self {
        let mut edges = vec![None::<Edge>; fragment.nodes.len()];
        let mut relations = Vec::new();
        // A node gets at most one edge from above, and an edge from its mother is preferred.
        let mut sorted = fragment.relations.clone();
        sorted.sort_by_key(|&(relation, ..)| !relation.is_motherhood());
        for (relation, upper, lower) in sorted {
            let mut ancestors =
                std::iter::successors(Some(upper), |&node| edges[node].map(|(_, parent)| parent));
            if !relation.is_precedence()
                && edges[lower].is_none()
                && ancestors.all(|node| node != lower)
            {
                edges[lower] = Some((relation, upper));
            } else {
                let label = |node: usize| &fragment.nodes[node].label;
                relations.push(format!("{} {} {}", label(upper), relation.sign(), label(lower)));
            }
        }
        let roots = children(fragment, &edges, None);
        let pieces =
            roots.into_iter().map(|root| piece(fragment, &edges, root, has_features)).collect();
        Self { name: fragment.name.clone(), pieces, relations }
    }

    /// Draws the description, with its loose edges dashed.
    pub fn picture(&self) -> Picture {
        Picture::of_description(&self.name, &self.pieces, &self.relations)
    }

    /// Writes a line for each node, indented under its parent.
    pub(super) fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{}", self.name)?;
        for piece in &self.pieces {
            for node in piece {
                let depth =
                    std::iter::successors(node.parent, |&parent| piece[parent].parent).count();
                let edge = if depth > 0 && node.edge.is_empty() { "->" } else { node.edge };
                let parts = [edge, &node.label, &node.note, &node.features.join(" ")];
                let line =
                    Vec::from_iter(parts.into_iter().filter(|part| !part.is_empty())).join(" ");
                writeln!(out, "  {}{line}", "   ".repeat(depth))?;
            }
        }
        for relation in &self.relations {
            writeln!(out, "  and {relation}")?;
        }
        writeln!(out)
    }
}

/// The nodes at and below `root`, in preorder.
fn piece(
    fragment: &Fragment,
    edges: &[Option<Edge>],
    root: usize,
    has_features: bool,
) -> Vec<LooseNode> {
    let mut piece = Vec::new();
    let mut agenda = vec![(root, None)];
    while let Some((node, parent)) = agenda.pop() {
        for child in children(fragment, edges, Some(node)).into_iter().rev() {
            agenda.push((child, Some(piece.len())));
        }
        let described = &fragment.nodes[node];
        let relation = edges[node].map_or(Relation::Mother, |(relation, _)| relation);
        let color = match described.color {
            Color::Red => Some("red"),
            Color::Black => Some("black"),
            Color::White => Some("white"),
            Color::Any => None,
        };
        let notes: Vec<_> =
            color.into_iter().chain(described.properties.iter().map(String::as_str)).collect();
        piece.push(LooseNode {
            parent,
            label: described.label.clone(),
            note: notes.join(" "),
            edge: if relation == Relation::Mother { "" } else { relation.sign() },
            is_loose: !relation.is_motherhood(),
            features: if has_features { described.features.clone() } else { Vec::new() },
        });
    }
    piece
}

/// The children of `parent` from left to right, or the roots if it is `None`.
fn children(fragment: &Fragment, edges: &[Option<Edge>], parent: Option<usize>) -> Vec<usize> {
    let nodes = (0..edges.len()).filter(|&node| edges[node].map(|(_, upper)| upper) == parent);
    left_to_right(nodes.collect(), &fragment.relations)
}

/// Keeps sisters in their stated order, except that none comes before one that has to precede it.
fn left_to_right(mut sisters: Vec<usize>, relations: &[(Relation, usize, usize)]) -> Vec<usize> {
    let mut ordered = Vec::new();
    while !sisters.is_empty() {
        let follows = |node: usize| {
            relations.iter().any(|&(relation, left, right)| {
                relation.is_precedence() && right == node && sisters.contains(&left)
            })
        };
        let leftmost = sisters.iter().position(|&node| !follows(node)).unwrap_or(0);
        ordered.push(sisters.remove(leftmost));
    }
    ordered
}
