//! The file formats of grammars, manifests and suites, a module for each.
//!
//! A reader reports each problem as a [`Diagnostic`](tulpe_source::Diagnostic) with file, line and
//! cause. Nothing here depends on parses.

pub mod baseline;
pub mod brackets;
mod lexconverter;
pub mod likeness;
mod log;
pub mod manifest;
pub mod metagrammar;
pub mod rcg;
mod read;
mod recognise;
pub mod suite;
pub mod tag;
pub mod treebank;
pub mod xmg;
mod xml_reader;
pub mod xml_writer;
pub mod xtag;

pub use log::Log;
pub use read::read;
pub use recognise::{Content, Syntax, recognise};
