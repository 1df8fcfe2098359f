//! Finding what is wrong with a derivation that is almost a parse.

pub(crate) mod axiom;
pub(crate) mod clashes;
pub(crate) mod constraints;
