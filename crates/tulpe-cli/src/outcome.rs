//! The exit status.

use tulpe::Failure;

/// How a run went. Of several outcomes, the highest becomes the exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Outcome {
    Success = 0,
    NoParse = 1,
    Unusable = 2,
    Limit = 3,
}

impl Outcome {
    pub(crate) fn of(failure: Option<&Failure>) -> Self {
        match failure {
            None => Self::Success,
            Some(Failure::BadInput(_)) => Self::Unusable,
            Some(Failure::Limit(_)) => Self::Limit,
            Some(_) => Self::NoParse,
        }
    }
}
