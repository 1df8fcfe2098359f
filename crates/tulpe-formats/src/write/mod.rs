//! The formats that results are written in.

pub mod dependencies;
pub mod forest;
pub mod json;
pub mod parses_xml;
pub mod rcg_forest;
mod report;
pub mod text;

pub use report::{Detail, Report, Status};
