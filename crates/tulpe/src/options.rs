//! How to parse.

use std::time::Duration;

use crate::{Engine, Tokenizer};

/// The settings of a [`Parser`](crate::Parser). Start from the default, and change fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The category of a whole sentence. Without it, `s` or else `S`. For an RCG, another start
    /// predicate than its own.
    pub axiom: Option<String>,
    /// How many arguments of tuples may be pending at once: TT-MCTAG's k. Without it, any number.
    pub max_pending: Option<u32>,
    /// How sentences are cut into tokens.
    pub tokenizer: Tokenizer,
    /// Whether features have to unify. If not, only categories are compared.
    pub features: bool,
    /// Whether to use the polarity filter. The parses are the same either way.
    pub polarity: bool,
    /// The strategy of the RCG parser. The parses are the same with each.
    pub engine: Engine,
    /// How long one sentence may take.
    pub timeout: Option<Duration>,
    /// How many bytes the tables of one stage may take for one sentence.
    pub max_memory: usize,
    /// How many clauses the RCG that trees are [converted to](crate::Parser::rcg) may have.
    pub max_clauses: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            axiom: None,
            max_pending: None,
            tokenizer: Tokenizer::default(),
            features: true,
            polarity: true,
            engine: Engine::default(),
            timeout: None,
            max_memory: 4_000_000_000,
            max_clauses: 1_000_000,
        }
    }
}
