//! The result for one sentence.

use std::fmt;
use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::Duration;

use tulpe_derive::Analyses;

use crate::{Count, Grammar, Limit, Parse};

/// All parses of a sentence, packed; or why there are none.
#[derive(Debug)]
pub struct Analysis {
    grammar: Grammar,
    tokens: Vec<String>,
    count: Count,
    failure: Option<Failure>,
    stages: Vec<Stage>,
    /// Moved to `sorted` when the first parse is asked for, as counting needs no order.
    unsorted: Mutex<Option<Analyses>>,
    sorted: OnceLock<Option<Analyses>>,
}

/// What one stage of parsing cost. The stages' names and units may change between releases.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Stage {
    /// The stage.
    pub name: &'static str,
    /// The time that it took.
    pub time: Duration,
    /// How much it made.
    pub size: usize,
    /// What `size` counts.
    pub unit: &'static str,
}

/// Why no parse was found.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// The grammar does not have these words.
    #[error("{}", .0.iter().map(ToString::to_string).collect::<Vec<_>>().join("; "))]
    UnknownWords(Vec<UnknownWord>),
    /// This word is known, but no tree in this sentence can hold it.
    #[error("`{0}` anchors no tree that this sentence can use")]
    NoTree(String),
    /// The categories that trees offer and need do not fit together in this order.
    #[error("the words' trees do not combine into one of category `{0}`")]
    NoDerivation(String),
    /// There are derivations, but in none is each tuple whole and connected.
    #[error("the trees combine, but never so that each head gets its arguments{}", .0.map_or(String::new(), |k| format!(" with at most {k} pending")))]
    Tuples(Option<u32>),
    /// There are derivations, but in each some unification fails.
    #[error("the trees combine, but their features clash")]
    Clash,
    /// The work was given up, so there may be parses after all.
    #[error(transparent)]
    Limit(#[from] Limit),
}

/// A token that the grammar does not have.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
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

impl Analysis {
    pub(crate) fn new(
        grammar: Grammar,
        tokens: Vec<String>,
        result: Result<(Analyses, Count), Failure>,
        stages: Vec<Stage>,
    ) -> Self {
        let (analyses, count, failure) = match result {
            Ok((analyses, count)) => (Some(analyses), count, None),
            Err(failure) => (None, Count::from(0), Some(failure)),
        };
        Self {
            grammar,
            tokens,
            count,
            failure,
            stages,
            unsorted: Mutex::new(analyses),
            sorted: OnceLock::new(),
        }
    }

    /// The sentence as it was cut up.
    pub fn tokens(&self) -> &[String] {
        &self.tokens
    }

    /// The exact number of parses. It is zero if there is a [failure](Self::failure).
    pub fn count(&self) -> &Count {
        &self.count
    }

    /// Why no parse was found, if none was.
    pub fn failure(&self) -> Option<&Failure> {
        self.failure.as_ref()
    }

    /// The parses, each built when it is asked for, the smallest first. The order is the same in
    /// every run. If the count is infinite, this never ends.
    pub fn parses(&self) -> impl Iterator<Item = Parse> {
        let sorted = std::iter::once_with(|| self.sorted.get_or_init(|| self.sort()));
        sorted.flatten().flat_map(|analyses| analyses.parses(self.grammar.trees()))
    }

    /// What each stage that ran cost.
    pub fn stages(&self) -> &[Stage] {
        &self.stages
    }

    fn sort(&self) -> Option<Analyses> {
        let mut analyses = self.unsorted.lock().unwrap_or_else(PoisonError::into_inner).take()?;
        analyses.sort();
        Some(analyses)
    }
}
