//! Where and how a tree goes into its parent.

use std::fmt;

use tulpe_grammar::Tree;

use crate::unpacking::derivation::{Derivation, Joint};

/// Where and how a tree goes into its parent.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Attachment {
    /// The operation.
    pub composition: Composition,
    /// The Gorn address of the site: `0` for the root, `2.1` for a grandchild. For root wrapping it is
    /// the parent's d-daughter.
    pub address: String,
    /// For a sister, how many of the site's own daughters are to its left.
    pub slot: Option<usize>,
    /// For internal wrapping, the address of this tree's d-daughter.
    pub d_daughter: Option<String>,
    /// For wrapping, the leaf that the d-daughter fills.
    pub leaf: Option<Leaf>,
}

/// A leaf of one of a derivation's trees.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Leaf {
    /// The [index](crate::Subtree::index) of its tree in the derivation.
    pub tree: usize,
    /// Its Gorn address there.
    pub address: String,
}

/// TAG's two ways to combine trees. They are shown as `subst` and `adj`. [`Composition`] is finer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    /// An initial tree replaces a leaf.
    Substitution,
    /// An auxiliary tree is spliced in at a node.
    Adjunction,
}

/// All ways to combine trees. They are shown as `subst`, `adj`, `sister`, `root-wrap` and `inner-wrap`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Composition {
    /// An initial tree replaces a leaf.
    Substitution,
    /// An auxiliary tree is spliced in at a node.
    Adjunction,
    /// The daughters of a starred root join those of a node.
    SisterAdjunction,
    /// A d-edge of the parent wraps an initial tree.
    RootWrapping,
    /// A tree's d-edge wraps an inner node of the parent.
    InternalWrapping,
}

impl From<Composition> for Operation {
    /// An operation that the parent needs counts as substitution, and an optional one as adjunction.
    fn from(composition: Composition) -> Self {
        match composition {
            Composition::Substitution | Composition::RootWrapping => Self::Substitution,
            _ => Self::Adjunction,
        }
    }
}

impl fmt::Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::Substitution { "subst" } else { "adj" })
    }
}

impl fmt::Display for Composition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Substitution => "subst",
            Self::Adjunction => "adj",
            Self::SisterAdjunction => "sister",
            Self::RootWrapping => "root-wrap",
            Self::InternalWrapping => "inner-wrap",
        })
    }
}

/// Writes the address, and then all else that tells it from other attachments there: `2*1` for a sister in
/// slot 1, `2>3/1.2` where the leaf 1.2 of tree 3 is filled, and `1~2>3/1.2` if the d-daughter 2 fills it.
impl fmt::Display for Attachment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.address)?;
        if let Some(slot) = self.slot {
            write!(f, "*{slot}")?;
        }
        if let Some(d_daughter) = &self.d_daughter {
            write!(f, "~{d_daughter}")?;
        }
        if let Some(Leaf { tree, address }) = &self.leaf {
            write!(f, ">{tree}/{address}")?;
        }
        Ok(())
    }
}

impl Attachment {
    /// Substitution or adjunction, whichever its composition is nearer to.
    pub fn operation(&self) -> Operation {
        self.composition.into()
    }

    pub(crate) fn new(composition: Composition, address: String) -> Self {
        Self { composition, address, slot: None, d_daughter: None, leaf: None }
    }

    /// The attachment of some tree at a node of `host`.
    pub(crate) fn at(host: &Tree, node: usize, joint: Joint, is_auxiliary: bool) -> Self {
        let slot = if let Joint::Sister { slot } = joint { Some(slot) } else { None };
        Self { slot, ..Self::new(joint.composition(is_auxiliary), host.address(node).to_string()) }
    }

    /// The attachment of a use. `indices` has the index of each use in the derivation tree.
    pub(crate) fn of(
        derivation: &Derivation<'_>,
        use_index: usize,
        indices: &[usize],
    ) -> Option<Self> {
        let used = &derivation.uses[use_index];
        let (host, node) = used.parent?;
        let mut attachment =
            Self::at(derivation.uses[host].tree, node, used.joint, used.tree.foot.is_some());
        if let Joint::Wrapper { d_daughter, .. } = used.joint {
            attachment.d_daughter = Some(used.tree.address(d_daughter).to_string());
        }
        if let Some([(owner, leaf), _]) = derivation.leaf_and_d_daughter(use_index) {
            let address = derivation.uses[owner].tree.address(leaf).to_string();
            attachment.leaf = Some(Leaf { tree: indices[owner], address });
        }
        Some(attachment)
    }
}
