//! Cutting the selected trees into binary parts that equal subtrees share.
//!
//! `plan` orders the steps that build one tree. `Skeletons::new` in `skeleton` follows the plan of
//! each selected tree, and stores what each step builds as a part.

pub(crate) mod plan;
pub(crate) mod skeleton;
