//! From a line of text, or a block of CoNLL-U, to the words that a grammar knows.
//!
//! The lexicon decides where words end, so one text may be cut in several ways. A [`Lattice`] holds
//! them all, and each of its words remembers what was typed for it. A [`Sentence`] shows one cut.

pub mod conllu;
mod corpus;
mod cutter;
mod example;
mod lattice;
mod marks;
mod script;
mod sentence;
mod supertags;
mod tokenizer;

pub use corpus::{Corpus, Item, Layout};
pub use example::{number_length, without_star};
pub use lattice::{Lattice, Word};
pub use sentence::{Sentence, Tag};
pub use supertags::{Supertag, Supertagging};
pub use tokenizer::{Tokenizer, Vocabulary};
