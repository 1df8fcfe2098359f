//! Dropping a tagger's unlikely supertags and heads before parsing.

/// Which of a token's supertags and heads to keep. By default all are, and the result is exact.
///
/// `max_supertags` and `max_heads` apply before the thresholds. What is left is not normalised again.
/// A token that is left without heads may have any head.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Cutoffs {
    /// How many of its likeliest supertags to keep.
    pub max_supertags: Option<usize>,
    /// How many of its likeliest heads to keep.
    pub max_heads: Option<usize>,
    /// Supertags and heads below this probability are dropped.
    pub min_probability: f64,
    /// So are those below this many times the probability of the token's best.
    pub min_ratio: f64,
}

impl Cutoffs {
    /// Sorts choices by their probabilities, the likeliest first, and drops the unlikely ones.
    pub(crate) fn apply<T>(self, choices: &mut Vec<(T, f64)>, max_count: Option<usize>) {
        choices.sort_by(|a, b| b.1.total_cmp(&a.1));
        choices.truncate(max_count.unwrap_or(usize::MAX));
        let best = choices.first().map_or(0.0, |&(_, probability)| probability);
        let least = self.min_probability.max(self.min_ratio * best);
        choices.retain(|&(_, probability)| probability >= least);
    }
}
