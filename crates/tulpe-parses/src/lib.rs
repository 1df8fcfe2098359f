//! From a derivation forest to parses.
//!
//! The [`Unifier`] splits each node of the forest by the feature values that the rest of a
//! derivation can still see, so that every derivation of the resulting [`PackedAnalyses`] is a parse.
//! Those can be counted at once, and unpacked one at a time into a [`Parse`].

mod generator;
mod inspection;
mod near_miss;
mod scope;
mod scoring;
mod unification;
mod unpacking;

pub use generator::{Generator, Requirement};
pub use inspection::choices::{Choice, Fact, Place};
pub use inspection::feature_choice::FeatureChoice;
pub use inspection::sketch::{Sketch, SketchNode};
pub use inspection::steps::Step;
pub use inspection::tree_forest::{AttachmentSite, TreeForest, TreeRule};
pub use near_miss::axiom::RootClash;
pub use near_miss::clashes::Clash;
pub use near_miss::places::{Breach, Role, Stray};
pub use near_miss::{NearMiss, Spot};
pub use scope::readings;
pub use scoring::events::{Addition, Event, Events, Stretch};
pub use scoring::order::Scorer;
pub use unification::analyses::PackedAnalyses;
pub use unification::unifier::{Features, Unifier};
pub use unpacking::attachment::{Attachment, Composition, Leaf, Operation};
pub use unpacking::avm::{Avm, AvmValue};
pub use unpacking::dependencies::Dependency;
pub use unpacking::owners::Owners;
pub use unpacking::parse::{ClauseUse, DerivationNode, DerivedNode, Parse};
pub use unpacking::tree::{Subtree, Tree, Visit};
