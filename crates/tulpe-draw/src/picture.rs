//! What a picture holds.

use crate::matrix::Matrix;

/// Some figures, side by side.
#[derive(Clone, Debug)]
pub struct Picture {
    /// The title, which says what the picture shows.
    pub title: String,
    pub(crate) figures: Vec<Figure>,
    /// Whether the words are written from right to left.
    pub(crate) is_mirrored: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Figure {
    /// A caption, which may be empty, and the nodes in preorder.
    Tree(String, Vec<Node>),
    /// Matrices, one below the other.
    List(Vec<Matrix>),
    Arcs(Vec<Token>),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Node {
    pub(crate) parent: Option<usize>,
    pub(crate) label: String,
    pub(crate) style: Style,
    /// `↓`, `∗` or `◇`.
    pub(crate) mark: Option<char>,
    /// Small print after the label.
    pub(crate) note: String,
    /// A word below the label.
    pub(crate) word: String,
    /// Small print where the line from its parent ends.
    pub(crate) edge: String,
    pub(crate) is_dashed: bool,
    /// The feature matrices with their captions: `t` and `b` if top and bottom differ, or else
    /// none.
    pub(crate) matrices: Vec<(&'static str, Matrix)>,
    pub(crate) set: Option<usize>,
    /// What a user calls the node, to open its matrices. It is empty if it has none.
    pub(crate) key: String,
    /// Whether the node is drawn in red.
    pub(crate) is_marked: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Style {
    #[default]
    Category,
    Word,
    Plain,
    Small,
}

#[derive(Clone, Debug)]
pub(crate) struct Token {
    pub(crate) word: String,
    /// The index of its head; the root has none.
    pub(crate) head: Option<usize>,
    pub(crate) relation: String,
    pub(crate) set: Option<usize>,
}

impl Picture {
    pub(crate) fn new(title: impl Into<String>, figures: Vec<Figure>) -> Self {
        let mut words = figures.iter().flat_map(|figure| match figure {
            Figure::Tree(_, nodes) => nodes
                .iter()
                .map(|node| if node.style == Style::Word { &node.label } else { &node.word })
                .collect(),
            Figure::Arcs(tokens) => tokens.iter().map(|token| &token.word).collect(),
            Figure::List(_) => Vec::new(),
        });
        let first = words
            .find_map(|word| word.chars().find(|&letter| letter.is_alphabetic() && letter != 'ε'));
        let is_mirrored = first.is_some_and(tulpe_grammar::is_right_to_left);
        Self { title: title.into(), figures, is_mirrored }
    }
}

/// The level of each token's arc, counted from 1. An arc is above all arcs that it spans, and the
/// root's arc is above all others.
pub(crate) fn arc_levels(tokens: &[Token]) -> Vec<usize> {
    let span = |index: usize| {
        tokens[index].head.map_or(0..tokens.len(), |head| head.min(index)..head.max(index))
    };
    let mut levels = vec![0; tokens.len()];
    // The highest level so far above the gap after each token.
    let mut skyline = vec![0; tokens.len()];
    let mut order: Vec<_> = (0..tokens.len()).collect();
    order.sort_by_key(|&index| span(index).len());
    for index in order {
        levels[index] = 1 + skyline[span(index)].iter().max().unwrap_or(&0);
        skyline[span(index)].fill(levels[index]);
    }
    levels
}
