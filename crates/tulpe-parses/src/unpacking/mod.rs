//! Taking one derivation out of the forest, and working out its trees, features and meaning.

pub(crate) mod avm;
pub(crate) mod dependencies;
pub(crate) mod derivation;
pub(crate) mod derived;
pub(crate) mod frames;
pub(crate) mod owners;
pub(crate) mod parse;
pub(crate) mod tree;
pub(crate) mod words;
