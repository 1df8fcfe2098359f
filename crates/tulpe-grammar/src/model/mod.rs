//! What a finished grammar consists of.

pub(crate) mod adjunction_class;
pub(crate) mod axiom;
pub(crate) mod category;
pub(crate) mod edge_features;
pub(crate) mod frames;
pub(crate) mod glue;
pub(crate) mod grammar;
pub(crate) mod lexicon;
pub(crate) mod lines;
pub mod names;
pub(crate) mod semantics;
pub(crate) mod stand_ins;
pub(crate) mod terminal;
pub(crate) mod tree;
pub(crate) mod weight;
pub(crate) mod words;
