//! Choosing the trees of a sentence, and anchoring them with its words.

pub(crate) mod anchoring;
pub(crate) mod dropped;
pub(crate) mod heads;
pub(crate) mod instance;
pub mod polarity;
pub(crate) mod selection;
pub(crate) mod selector;
