//! Putting the best parse first.

pub(crate) mod events;
pub(crate) mod order;
