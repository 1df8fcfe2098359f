//! Laying out the description of a fragment.

use std::io::{self, Write};

use tulpe_draw::{LooseNode, Picture};
use tulpe_metagrammar::Fragment;
use tulpe_metagrammar::solver::{Color, Relation};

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
        let mut edges = vec![None::<(Relation, usize)>; fragment.nodes.len()];
        let (mut relations, mut sorted) = (Vec::new(), fragment.relations.clone());
        sorted.sort_by_key(|&(relation, ..)| !relation.is_motherhood());
        for (relation, upper, lower) in sorted {
            let mut above =
                std::iter::successors(Some(upper), |&node| edges[node].map(|(_, parent)| parent));
            if !relation.is_precedence()
                && edges[lower].is_none()
                && above.all(|node| node != lower)
            {
                edges[lower] = Some((relation, upper));
            } else {
                let label = |node: usize| &fragment.nodes[node].label;
                relations.push(format!("{} {} {}", label(upper), relation.sign(), label(lower)));
            }
        }
        let under = |parent| {
            let nodes =
                (0..edges.len()).filter(|&node| edges[node].map(|(_, upper)| upper) == parent);
            left_to_right(nodes.collect(), &fragment.relations)
        };
        let piece = |root: usize| {
            let (mut piece, mut agenda) = (Vec::new(), vec![(root, None)]);
            while let Some((node, parent)) = agenda.pop() {
                agenda.extend(
                    under(Some(node)).into_iter().rev().map(|child| (child, Some(piece.len()))),
                );
                let described = &fragment.nodes[node];
                let relation = edges[node].map_or(Relation::Mother, |(relation, _)| relation);
                let color = match described.color {
                    Color::Red => Some("red"),
                    Color::Black => Some("black"),
                    Color::White => Some("white"),
                    Color::Any => None,
                };
                piece.push(LooseNode {
                    parent,
                    label: described.label.clone(),
                    note: Vec::from_iter(
                        color.into_iter().chain(described.properties.iter().map(String::as_str)),
                    )
                    .join(" "),
                    edge: if relation == Relation::Mother { "" } else { relation.sign() },
                    is_loose: !relation.is_motherhood(),
                    features: if has_features { described.features.clone() } else { Vec::new() },
                });
            }
            piece
        };
        Self {
            name: fragment.name.clone(),
            pieces: under(None).into_iter().map(piece).collect(),
            relations,
        }
    }

    /// Loose edges are dashed.
    pub fn picture(&self) -> Picture {
        Picture::of_description(&self.name, &self.pieces, &self.relations)
    }

    /// A line for each node, indented under its parent.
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
        self.relations.iter().try_for_each(|relation| writeln!(out, "  and {relation}"))?;
        writeln!(out)
    }
}

/// Sisters as they were stated, except that none comes before one that has to precede it.
fn left_to_right(mut sisters: Vec<usize>, relations: &[(Relation, usize, usize)]) -> Vec<usize> {
    let mut ordered = Vec::new();
    while !sisters.is_empty() {
        let follows = |node: usize| {
            relations.iter().any(|&(relation, left, right)| {
                relation.is_precedence() && right == node && sisters.contains(&left)
            })
        };
        ordered.push(sisters.remove(sisters.iter().position(|&node| !follows(node)).unwrap_or(0)));
    }
    ordered
}
