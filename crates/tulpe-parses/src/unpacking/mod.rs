//! Taking one derivation out of the forest, and working out its trees, features and meaning.
//!
//! `derivation` reads the forest's edges as *uses*: the occurrences of elementary trees in one
//! derivation. `Parse::new` in `parse` does the rest. It has `bindings` unify their features and
//! `derived` build the derived tree, collects the semantics of each set, and has `avm` name the
//! variables.

pub(crate) mod attachment;
pub(crate) mod avm;
pub(crate) mod bindings;
pub(crate) mod dependencies;
pub(crate) mod derivation;
pub(crate) mod derived;
pub(crate) mod edges;
pub(crate) mod frames;
pub(crate) mod owners;
pub(crate) mod parse;
pub(crate) mod tree;
pub(crate) mod words;
