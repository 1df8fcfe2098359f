//! Setting limits, and telling the user which flag raises them. The lower crates know no flags.

use std::time::Duration;

use tulpe_forest::{Budget, Limit};

/// A budget whose clock starts now, and whose messages name the flags.
pub(crate) fn budget(timeout: Option<Duration>, max_memory: usize) -> Budget {
    Budget::starting_now(timeout, max_memory).worded_by(describe)
}

/// The ceiling for a process that may hold `bytes`. If what it holds already is more than half of
/// that, as a large grammar may be, it gets that half on top.
pub(crate) fn ceiling(bytes: usize) -> usize {
    bytes.max(resident().unwrap_or(0).saturating_add(bytes / 2))
}

/// The memory that the process holds.
pub(crate) fn resident() -> Option<usize> {
    Some(memory_stats::memory_stats()?.physical_mem)
}

/// What was exceeded, and how to allow more.
pub(crate) fn describe(limit: &Limit) -> String {
    match limit {
        Limit::Time(_) => format!("{limit}; raise --timeout"),
        Limit::Memory(_) => format!("{limit}; raise --max-memory"),
        Limit::Clauses(_) => format!("{limit}; raise --max-clauses, or lower -k"),
        _ => limit.to_string(),
    }
}

/// The limit that pending lists without a bound run into.
pub(crate) fn needs_bound(cause: &str) -> Limit {
    Limit::Unbounded(format!("{cause}; give -k"))
}
