//! Why a sentence has no parse.

use std::fmt;

use tulpe_pivot::StateError;

use crate::Limit;
use crate::parsing::limits;

/// Why no parse was found.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Failure {
    /// The grammar does not have these words.
    #[error("{}", .0.iter().map(ToString::to_string).collect::<Vec<_>>().join("; "))]
    UnknownWords(Vec<UnknownWord>),
    /// This word is known, but no tree in this sentence can hold it.
    #[error("`{0}` is in no tree that this sentence can use")]
    NoTree(String),
    /// The categories that trees offer and need do not fit together in this order.
    #[error("the words' trees do not combine into one of category `{0}`")]
    NoDerivation(String),
    /// The start predicate of an RCG does not hold of the sentence.
    #[error("the start predicate `{0}` does not hold")]
    Unproved(String),
    /// There are derivations, but in none does each set meet the formalism's condition.
    #[error("the trees combine, but never so that {0}")]
    Sets(String),
    /// No derivation has the given heads.
    #[error("the words' trees do not combine with these heads")]
    OtherHeads,
    /// No TAG has the given heads, as what is below this word has two gaps.
    #[error("no TAG derivation has these heads: what depends on {0} has two gaps")]
    TwoGaps(String),
    /// No TAG has the given heads, as what is below these words interleaves.
    #[error(
        "no TAG derivation has these heads: they are ill-nested, as what depends on {0} and on {1} interleaves"
    )]
    IllNested(String, String),
    /// A tagger's supertags and heads make no tree, or none with one of these start symbols.
    #[error("the supertags and heads make no tree{}", .0.as_ref().map_or(String::new(), |start| format!(" of category `{start}`")))]
    Supertags(Option<String>),
    /// No chain of a tagger's heads leads from this word to the root.
    #[error("no chain of heads leads from {0} to the root")]
    Unrooted(String),
    /// The sentence could not be read, or its heads are no tree.
    #[error("{0}")]
    BadInput(String),
    /// There are derivations, but in each some unification fails.
    #[error("the trees combine, but their features clash")]
    Clash,
    /// There would be parses if the axiom had no features. [`explain`](crate::Parser::explain) tells
    /// this from other clashes.
    #[error("the trees combine, but the result does not meet the start condition")]
    StartCondition,
    /// The work was given up, so there may be parses after all.
    #[error("{}", limits::describe(.0))]
    Limit(Limit),
}

impl From<Limit> for Failure {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

impl From<StateError> for Failure {
    fn from(error: StateError) -> Self {
        Self::Limit(match error {
            StateError::Limit(limit) => limit,
            StateError::NeedsBound(cause) => limits::needs_bound(&cause),
        })
    }
}

/// A token that the grammar does not have.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownWord {
    /// The token.
    pub word: String,
    /// Known words that are spelled much like it, the nearest first.
    pub similar: Vec<String>,
}

impl fmt::Display for UnknownWord {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "unknown word `{}`", self.word)?;
        if self.similar.is_empty() {
            Ok(())
        } else {
            write!(f, " (did you mean `{}`?)", self.similar.join("`, `"))
        }
    }
}

impl UnknownWord {
    pub(crate) fn new(word: &str, similar: Vec<&str>) -> Self {
        Self { word: word.to_owned(), similar: similar.into_iter().map(str::to_owned).collect() }
    }
}
