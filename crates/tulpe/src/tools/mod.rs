//! What a grammar writer does besides parsing.

pub(crate) mod compile;
pub(crate) mod convert;
pub(crate) mod gaps;
pub(crate) mod generate;
pub(crate) mod kept;
mod names;
pub(crate) mod project;
pub(crate) mod testing;
