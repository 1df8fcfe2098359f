//! What a grammar writer does besides parsing.

pub(crate) mod check;
pub(crate) mod compile;
pub(crate) mod convert;
pub(crate) mod gaps;
pub(crate) mod generate;
pub(crate) mod kept;
pub(crate) mod testing;
