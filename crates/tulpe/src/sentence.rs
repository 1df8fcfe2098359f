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
    /// If there are any, the head that each token has to have: its position from 1, 0 for the root,
    /// or `None` for any. Tokens past the end of this are free.
    pub heads: Vec<Option<usize>>,
    /// Where it is from, for messages about its heads.
    pub origin: Option<String>,
    /// Why it could not be read, which is then the parser's answer.
    pub error: Option<String>,
}

impl Sentence {
    /// A sentence with tokens of the caller's own, whose accents and apostrophes are made like a grammar's.
    pub fn new(text: impl Into<String>, tokens: Vec<String>) -> Self {
        let tokens =
            tokens.iter().map(|token| tulpe_source::normalize(token).into_owned()).collect();
        Self { text: text.into(), tokens, ..Self::default() }
    }
}
