//! Cutting the selected trees into binary parts that equal subtrees share.

pub(crate) mod plan;
pub(crate) mod skeleton;
