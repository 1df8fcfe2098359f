//! Every reader and writer, a module for each format.
//!
//! Readers say what is wrong as a [`Diagnostic`](tulpe_source::Diagnostic) with file, line and cause. Writers take a
//! [`Report`](write::Report) and its parses, and write as they go.

mod explanation;
mod findings;

mod lexconverter;
pub mod manifest;
pub mod metagrammar;
mod problems;
pub mod rcg;
mod recognise;

pub mod suite;
pub mod tag;
pub mod write;
pub mod xmg;
mod xml_reader;
mod xml_writer;

pub use explanation::{Explanation, Finding};
pub use findings::Findings;

pub use problems::{Problem, Problems, Severity};
pub use recognise::{Content, Syntax, recognise};
