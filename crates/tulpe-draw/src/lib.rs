//! Pictures of trees, matrices and dependencies.
//!
//! A [`Picture`] describes what to show, without any positions. Each format lays it out in its own
//! way, and keeps every word and label as text.

mod description;
pub mod dot;
pub mod html;
pub mod latex;
mod markup;
mod matrix;
mod picture;
pub mod svg;
mod views;

pub use description::LooseNode;
pub use picture::Picture;
pub use views::{Mark, View};
