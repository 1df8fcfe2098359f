//! Parsing simple RCGs, in which each variable stands once on each side of its clause.

pub(crate) mod best;
pub(crate) mod binarize;
pub(crate) mod binary;
mod bottom_up;
mod boullier;
mod calls;
mod estimate;
mod guide;
pub(crate) mod holes;
mod layout;
pub(crate) mod lazy;
mod lengths;
mod normal_form;
pub(crate) mod parse_forest;
pub(crate) mod parser;
mod partners;
mod rule_costs;
mod splitter;
pub(crate) mod states;
mod table;
mod weighted;
