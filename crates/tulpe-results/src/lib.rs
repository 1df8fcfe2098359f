//! The formats that results are written in, a module for each.
//!
//! A writer takes a [`Report`] and its parses, and writes them as they come.

pub mod dependencies;
mod explanation;
pub mod forest;
pub mod json;
pub mod parses_xml;
pub mod partage;
mod problems;
pub mod rcg_forest;
mod report;
pub mod text;

pub use explanation::{Explanation, Finding, Location};
pub use problems::Problems;
pub use report::{Detail, Report, Status};
