//! The exit status.

use tulpe::{Diagnostic, Failure};

/// How a run went. Of several outcomes, the highest becomes the exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Outcome {
    Success = 0,
    NoParse = 1,
    Unusable = 2,
    Limit = 3,
}

impl Outcome {
    /// The outcome of loading a grammar with these problems.
    pub(crate) fn of_errors<'a>(problems: impl IntoIterator<Item = &'a Diagnostic>) -> Self {
        let errors = problems.into_iter().filter(|problem| problem.is_error());
        let outcomes =
            errors.map(|error| if error.is_limit() { Self::Limit } else { Self::Unusable });
        outcomes.max().unwrap_or(Self::Success)
    }

    pub(crate) fn of(failure: Option<&Failure>) -> Self {
        match failure {
            None => Self::Success,
            Some(Failure::BadInput(_)) => Self::Unusable,
            Some(Failure::Limit(_)) => Self::Limit,
            Some(_) => Self::NoParse,
        }
    }
}
