//! From files to a [`Grammar`](crate::Grammar).

pub(crate) mod bundled;
pub(crate) mod cache;
pub(crate) mod classes;
pub(crate) mod focus;
mod folder;
pub(crate) mod grammar;
pub(crate) mod load;
pub(crate) mod sources;
