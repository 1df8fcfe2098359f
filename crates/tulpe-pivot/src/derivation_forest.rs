//! An RCG forest, read as operations on trees.

use tulpe_forest::Forest;
use tulpe_grammar::PartId;

/// What an edge of a [`DerivationForest`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EdgeOperation {
    /// It is the token in this place, from 0, as its set's own word.
    Anchor(u32),
    /// It is some other word, the empty word or a foot.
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
    /// Its first child, an initial tree, is taken as it is; any other is words that are passed over.
    Fragment,
}

/// All derivations that categories and the formalism allow, over the parts of skeletons.
///
/// Which of the trees with one skeleton is used, and which of several equal pending arguments
/// belongs to a head, is still open.
#[derive(Debug)]
pub struct DerivationForest {
    /// A label is a place in `operations`.
    pub forest: Forest,
    /// What each label stands for.
    pub operations: Vec<EdgeOperation>,
}
