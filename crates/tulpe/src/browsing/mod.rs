//! Looking at a grammar: its trees, its classes and its clauses.

pub(crate) mod catalogue;
mod clash;
pub(crate) mod classes;
pub(crate) mod clauses;
pub(crate) mod description;
