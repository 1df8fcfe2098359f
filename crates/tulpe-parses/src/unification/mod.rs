//! Unifying features over the packed forest, so that every derivation that is left is a parse.

pub(crate) mod analyses;
pub(crate) mod automaton;
mod boundaries;
mod edges;
pub(crate) mod functions;
mod matches;
pub(crate) mod pending;
pub(crate) mod unifier;
