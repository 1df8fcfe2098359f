//! From the drafts that a reader makes to a finished grammar.

pub(crate) mod builder;
pub mod draft;
pub(crate) mod repair;
pub(crate) mod set_builder;
mod sites;
pub(crate) mod variables;
