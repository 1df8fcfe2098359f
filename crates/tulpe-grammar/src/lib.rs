//! Lexicalized tree grammars, and what a sentence selects from them.
//!
//! A reader hands [drafts](draft) to a [`GrammarBuilder`], which checks them and makes a
//! [`Grammar`]. For each sentence a [`Selector`] anchors the trees of its words, the
//! [polarity filter](polarity) drops those that cannot add up, and [`Skeletons`] cuts the rest
//! into binary parts that equal subtrees share.

mod binarizing;
mod building;
pub mod lint;
mod model;
mod selecting;

pub use binarizing::plan::PlanStep;
pub use binarizing::skeleton::{
    CategoryId, Governor, Part, PartId, Root, Site, SiteKind, Skeleton, Skeletons, TreeRef,
};
pub use building::builder::GrammarBuilder;
pub use building::set_builder::{BareLeaves, Defect};
pub use model::adjunction_class::{AdjunctionClass, AdjunctionClasses};
pub use model::axiom::Axiom;
pub use model::category::Category;
pub use model::edge_features::EdgeFeatures;
pub use model::grammar::Grammar;
pub use model::semantics::Statement;
pub use model::stand_ins::UNKNOWN_WORD;
pub use model::weight::Weight;
pub use model::words::{is_right_to_left, similar};
pub use selecting::dropped::{dropped, pardoned};
pub use selecting::heads::{BeyondTag, Heads, NoTree, Yield};
pub use selecting::instance::{Instance, InstanceKey, Surface};
pub use selecting::like_words::{LikeWords, Shape};
pub use selecting::relaxation::Relaxation;
pub use selecting::selection::{Class, Keying, Scores, Selected, Selection, Token};
pub use selecting::selector::Selector;
pub use selecting::supertags::{SupertagId, Supertags, TaggedToken};

pub use building::draft;
pub use building::repair::repair;
pub use model::names;
pub use model::tree::{
    Address, Mark, NamedVariable, Node, NodeKind, Side, Takes, Tree, TreeKind, TreeSet, node_type,
};
pub use selecting::polarity;
use tulpe_source::Origin;

/// The most ways to choose the words or frames of one set. Each way is an instance of its own.
pub(crate) const MAX_VARIANTS: usize = 10_000;
