//! Lexicalized tree grammars, and what a sentence selects from them.
//!
//! A reader hands [drafts](draft) to a [`GrammarBuilder`], which checks them and makes a
//! [`Grammar`]. For each sentence a [`Selector`] anchors the trees of its words, the
//! [polarity filter](polarity) drops those that cannot add up, and [`Skeletons`] cuts the rest
//! into binary parts that equal subtrees share.

mod adjunction_class;
mod anchoring;
mod builder;
mod category;
pub mod draft;
mod dropped;
mod frames;
mod grammar;
mod heads;
mod instance;
mod lexicon;
pub mod lint;
pub mod names;
mod plan;
pub mod polarity;
mod scope;
mod selection;
mod selector;
mod semantics;
mod set_builder;
mod skeleton;
mod spelling;

mod tree;

pub use adjunction_class::{AdjunctionClass, AdjunctionClasses};
pub use builder::{GrammarBuilder, MOST_VARIANTS};
pub use category::Category;
pub use dropped::dropped;
pub use grammar::Grammar;
pub use heads::{BeyondTag, Heads, NoTree, Yield};
pub use instance::{Instance, InstanceKey, Surface};
pub use plan::Step;
pub use selection::{Class, Keying, Selected, Selection, Token};
pub use selector::Selector;
pub use semantics::Statement;
pub use set_builder::{BareLeaves, Defect};
pub use skeleton::{CategoryId, Governor, Part, PartId, Root, Site, Skeleton, Skeletons, TreeRef};
pub use spelling::{is_right_to_left, similar};

pub use tree::{Address, Node, NodeKind, Side, Tree, TreeSet, node_type};
use tulpe_source::Origin;
