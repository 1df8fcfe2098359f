//! From a sentence to an [`Analysis`](crate::Analysis). Start reading at `tree_parser`.

pub(crate) mod analysis;
pub(crate) mod clause_parses;
pub(crate) mod clock;
pub(crate) mod cutoffs;
pub(crate) mod failure;
pub(crate) mod heads;
pub(crate) mod limits;
mod narrowing;
pub(crate) mod options;
pub(crate) mod parser;
pub(crate) mod rcg;
pub(crate) mod robust;
mod routes;
pub(crate) mod settings;
mod supertag_parser;
pub(crate) mod tree_parser;
