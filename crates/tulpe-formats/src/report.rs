//! What every output format says about a sentence.

use tulpe_forest::Count;

/// The result for one sentence, without its parses.
#[derive(Clone, Debug)]
pub struct Report<'a> {
    /// As it was given.
    pub sentence: &'a str,
    /// As it was cut up.
    pub tokens: &'a [String],
    /// How it went.
    pub status: Status,
    /// Why, unless it parsed.
    pub message: Option<String>,
    /// The number of all parses, however many are written.
    pub count: &'a Count,
}

/// How parsing a sentence went, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// It has a parse.
    Parsed,
    /// It has none.
    NoParse,
    /// The work was given up.
    Limit,
}
