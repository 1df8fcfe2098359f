//! From files to a [`Grammar`](crate::Grammar).
//!
//! `sources` finds the files, through the manifest `tulpe.toml` if there is one. A name such as
//! `german` that is no path is looked up in `bundled`. Then `load` has `tulpe-formats` read each
//! file, and a metagrammar is compiled to trees at that point. `stamps` notes which files that took.

pub(crate) mod bundled;
pub(crate) mod classes;
mod folder;
pub(crate) mod grammar;
pub(crate) mod load;
pub(crate) mod model;
mod related;
pub(crate) mod sources;
pub(crate) mod stamps;
