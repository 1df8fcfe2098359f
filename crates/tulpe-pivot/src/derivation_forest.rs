//! An RCG forest, read as operations on trees.

use tulpe_forest::{Forest, Label};
use tulpe_grammar::{Part, PartId};
use tulpe_rcg::HoleLists;

/// What an edge of a [`DerivationForest`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EdgeOperation {
    /// The token at this index is the word of the set.
    Anchor(u32),
    /// The token at this index is another word of a tree.
    Word(u32),
    /// The empty word or a foot. Until the forest is reinterpreted, any word too.
    Leaf,
    /// It makes this part from its main child and its side child.
    Combine(PartId),
    /// It makes this part from its main child, with no adjunction.
    Alone(PartId),
    /// Its children adjoin at one node, the second around the first.
    Stack,
    /// Its children are sister trees, the second to the right of the first.
    Sisters,
    /// A substitution leaf stays open.
    OpenLeaf,
    /// The target of a d-edge stays open, as two gaps, because its tree is to wrap an inner node.
    OpenTarget,
    /// Its child is cut at so many gaps: at one open leaf, or at the two of an open target.
    Cut(u8),
    /// Its second child wraps its first, which is an inner node. Both have been cut.
    Rewrap,
    /// Its child, a whole tree or a stack of them, fills a site.
    Fill,
    /// Its child, a whole tree, is the root of the derivation.
    Start,
    /// The first child is an initial tree that stands on its own. Any other child is skipped words.
    Fragment,
}

/// What each label of a [`DerivationForest`] stands for. Most labels are the numbers of rules.
#[derive(Clone, Debug, Default)]
pub struct Operations {
    of_labels: Vec<EdgeOperation>,
    /// The order of the gaps for each label that comes after the rules.
    orders: Vec<Box<[u8]>>,
    /// The cost of each rule, as the negative logarithm of a probability. It is empty if there are none.
    costs: Vec<f64>,
}

impl Operations {
    /// The label `FIRST_ANCHOR + i` says that token `i` is an anchor.
    const FIRST_ANCHOR: Label = 1 << 31;

    /// The label `FIRST_WORD + i` says that token `i` is another word.
    const FIRST_WORD: Label = 3 << 30;

    /// What an edge with this label does.
    #[inline]
    pub fn of(&self, label: Label) -> EdgeOperation {
        match label {
            ..Self::FIRST_ANCHOR => self.of_labels[label as usize],
            Self::FIRST_ANCHOR..Self::FIRST_WORD => {
                EdgeOperation::Anchor(label - Self::FIRST_ANCHOR)
            }
            Self::FIRST_WORD.. => EdgeOperation::Word(label - Self::FIRST_WORD),
        }
    }

    /// If an edge changes the order of the gaps: each gap of its head, as an index among those of its
    /// first child and then its second. The gaps at which it cuts come first.
    #[inline]
    pub fn gap_order(&self, label: Label) -> Option<&[u8]> {
        let index = (label as usize).checked_sub(self.of_labels.len() - self.orders.len())?;
        self.orders.get(index).map(|order| &**order)
    }

    /// The cost of each label, from the first on. Further labels are free.
    pub fn costs(&self) -> &[f64] {
        &self.costs
    }

    /// The same operations, and those of the labels that parsing with gaps has added.
    pub(crate) fn with_reorderings(&self, lists: Option<&HoleLists>) -> Self {
        let mut extended = self.clone();
        for reordering in lists.into_iter().flat_map(HoleLists::reorderings) {
            extended.of_labels.push(self.of(reordering.rule));
            extended.orders.push(reordering.order[..].into());
        }
        extended
    }

    /// The label of a token that stands for a part.
    pub(crate) fn label_of_token(token: usize, part: Part) -> Label {
        let first =
            if matches!(part, Part::Anchor(_)) { Self::FIRST_ANCHOR } else { Self::FIRST_WORD };
        first + token as Label
    }

    /// Notes what the next rule does.
    pub(crate) fn push(&mut self, operation: EdgeOperation) {
        self.of_labels.push(operation);
    }

    /// Gives the newest rule a cost, and returns its label.
    pub(crate) fn charge_last(&mut self, cost: f64) -> Label {
        self.costs.resize(self.of_labels.len() - 1, 0.0);
        self.costs.push(cost);
        self.of_labels.len() as Label - 1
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
