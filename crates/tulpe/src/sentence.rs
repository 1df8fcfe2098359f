//! The input of a parser.

use crate::Tag;

/// A sentence that has been cut into tokens.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sentence {
    /// As it was given.
    pub text: String,
    /// The words to parse.
    pub tokens: Vec<String>,
    /// What a tagger says of each token. Tokens past the end of this have no tag.
    pub tags: Vec<Option<Tag>>,
}

impl Sentence {
    /// A sentence with tokens of the caller's own.
    pub fn new(text: impl Into<String>, tokens: Vec<String>) -> Self {
        Self { text: text.into(), tokens, ..Self::default() }
    }
}
