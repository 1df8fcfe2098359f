//! An RCG forest, read as operations on trees.

use tulpe_forest::{Forest, Label};
use tulpe_grammar::PartId;

/// What an edge of a [`DerivationForest`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EdgeOperation {
    /// The token at this index is the word of the set.
    Anchor(u32),
    /// Any other word, the empty word or a foot.
    Leaf,
    /// It makes this part from its main child and its side child.
    Combine(PartId),
    /// It makes this part from its main child, with no adjunction.
    Alone(PartId),
    /// Its children adjoin at one node, the second around the first.
    Stack,
    /// Its child, a whole tree or a stack of them, fills a site.
    Fill,
    /// Its child, a whole tree, is the root of the derivation.
    Start,
    /// The first child is an initial tree that stands on its own. Any other child is skipped words.
    Fragment,
}

/// What each label of a [`DerivationForest`] stands for. Most labels are the numbers of rules.
#[derive(Clone, Debug, Default)]
pub struct Operations(Vec<EdgeOperation>);

impl Operations {
    /// The label `FIRST_ANCHOR + i` says that token `i` is an anchor.
    const FIRST_ANCHOR: Label = 1 << 31;

    /// What an edge with this label does.
    #[inline]
    pub fn of(&self, label: Label) -> EdgeOperation {
        match label.checked_sub(Self::FIRST_ANCHOR) {
            Some(token) => EdgeOperation::Anchor(token),
            None => self.0[label as usize],
        }
    }

    pub(crate) fn label_of_anchor(token: usize) -> Label {
        Self::FIRST_ANCHOR + token as Label
    }

    /// Notes what the next rule does.
    pub(crate) fn push(&mut self, operation: EdgeOperation) {
        self.0.push(operation);
    }
}

/// All derivations that categories and the formalism allow, over the parts of skeletons.
///
/// Which of the trees with one skeleton is used, and which of several equal pending arguments
/// belongs to a head, is still open.
#[derive(Debug)]
pub struct DerivationForest {
    /// The forest.
    pub forest: Forest,
    /// What each label stands for.
    pub operations: Operations,
}
