//! An RCG forest, read as operations on trees.

use tulpe_forest::Forest;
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

/// All derivations that categories and the formalism allow, over the parts of skeletons.
///
/// Which of the trees with one skeleton is used, and which of several equal pending arguments
/// belongs to a head, is still open.
#[derive(Debug)]
pub struct DerivationForest {
    /// A label is an index into `operations`.
    pub forest: Forest,
    /// What each label stands for.
    pub operations: Vec<EdgeOperation>,
}
