//! Models that put the likeliest parse first, and say which trees a word is likely to take.
//!
//! A [`Model`] has two log-linear parts. Take "Kim sees the man with a telescope":
//!
//! 1. The [`Supertagger`] looks at each word in its context, and gives each tree a probability. For
//!    "with" it may be 0.5 for the tree that modifies an `np`, and 0.4 for the one that modifies a `vp`.
//!    Robust parsing keeps only the trees within a [`Beam`].
//! 2. The second part scores the events of the packed forest, such as "a tree that begins with *with*
//!    adjoins at the `vp` of *sees*, two words away". A parse's score is the sum over its events, which
//!    include the probabilities of its trees.
//!
//! Both learn from the same [`Gradient`]: what the good parses of a sentence do on average, less what
//! all of its parses do.

mod agreement;
mod beam;
mod file;
mod gradient;
mod inventory;
mod key;
mod model;
mod scoring;
mod supertagger;
mod tags;
mod words;

pub use agreement::Agreement;
pub use beam::{Beam, Guessing, Right, Wanted};
pub use gradient::Gradient;
use inventory::Inventory;
pub use model::Model;
pub use scoring::SentenceScorer;
pub use supertagger::{Supertagger, Tagged};
pub use tags::TagMap;
