//! From a derivation forest to parses.
//!
//! The [`Unifier`] splits each node of the forest by the feature values that the rest of a
//! derivation can still see, so that every derivation of the resulting [`Analyses`] is a parse.
//! Those can be counted at once, and unpacked one at a time into a [`Parse`].

mod analyses;
mod automaton;
mod blame;
mod choices;
mod clauses;
mod dependencies;
mod derivation;
mod derived;
mod features;
mod frames;
mod functions;
mod generator;
mod miss;
mod owners;
mod parse;
mod pending;
mod scope;
mod sketch;
mod tree;
mod tree_forest;
mod unifier;
mod words;

pub use analyses::Analyses;
pub use choices::Fact;
pub use clauses::{ClauseStep, ClauseUse, parse_of_clauses};
pub use dependencies::Dependency;
pub use features::{Avm, AvmValue};
pub use generator::{Generator, Wish};
pub use miss::{Clash, Spot, Stray};
pub use owners::Owners;
pub use parse::{Attachment, DerivationNode, DerivedNode, Operation, Parse};
pub use scope::readings;
pub use sketch::{Sketch, SketchNode, Step};
pub use tree::{Subtree, Tree, Visit};
pub use tree_forest::{Site, TreeForest, TreeRule};
pub use unifier::{Features, Unifier};
