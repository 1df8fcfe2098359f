//! From an analysis to text, XML or pictures.

pub(crate) mod drawings;
pub(crate) mod pictures;
pub(crate) mod writer;
