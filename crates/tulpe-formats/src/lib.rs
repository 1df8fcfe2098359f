//! Every reader and writer, a module for each format.
//!
//! Readers say what is wrong as a [`Diagnostic`] with file, line and cause. Writers take a
//! [`Report`] and its parses, and write as they go.

mod diagnostic;
mod input;
pub mod json;
pub mod rcg_notation;
mod report;
pub mod sentences;
pub mod text;
pub mod xmg;
mod xml_reader;

pub use diagnostic::Diagnostic;
pub use input::Input;
pub use report::{Report, Status};
