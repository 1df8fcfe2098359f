//! The clock, the stop flag, the process's memory and the threads, which the core knows only
//! through a [`Budget`].

#![expect(clippy::disallowed_types, reason = "the library reads the clock for the core")]

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use tulpe_forest::{Budget, Host, Limit};
use web_time::Instant;

use crate::threads::{self, in_parallel};

const TIME_PER_MEASUREMENT: Duration = Duration::from_millis(2);
/// Less growth than this may be the work of others.
const MIN_GROWTH: usize = 1 << 20;

/// What one piece of work may use.
#[derive(Clone, Debug)]
pub(crate) struct Limits {
    pub(crate) timeout: Option<Duration>,
    /// For the tables that the work counts.
    pub(crate) max_memory: usize,
    /// For the whole process, which catches whatever no table counts.
    pub(crate) ceiling: Option<usize>,
    pub(crate) stop: Option<Arc<AtomicBool>>,
    pub(crate) jobs: usize,
}

impl Limits {
    /// A budget whose clock starts now, with so much of its time used up.
    pub(crate) fn budget(&self, spent: Duration) -> Budget {
        let started = Instant::now();
        let measured = Mutex::new((started, None));
        Budget::new(self.max_memory).hosted_by(Watch {
            limits: self.clone(),
            started,
            spent,
            measured,
        })
    }
}

#[derive(Debug)]
struct Watch {
    limits: Limits,
    started: Instant,
    spent: Duration,
    /// When the process was last measured, and what it held the first time.
    measured: Mutex<(Instant, Option<usize>)>,
}

impl Watch {
    fn passes(&self, ceiling: usize, wanted: usize) -> Option<bool> {
        if wanted > 0 {
            return Some(resident()?.saturating_add(wanted) > ceiling);
        }
        let (last, first) = &mut *self.measured.try_lock().ok()?;
        if last.elapsed() < TIME_PER_MEASUREMENT {
            return None;
        }
        *last = Instant::now();
        let resident = resident()?;
        // The allocator may keep what an earlier sentence has freed. That is no fault of this one.
        Some(resident > ceiling.max(*first.get_or_insert(resident) + MIN_GROWTH))
    }
}

impl Host for Watch {
    fn check(&self, wanted: usize) -> Result<(), Limit> {
        let Limits { timeout, max_memory, ceiling, stop, .. } = &self.limits;
        if let Some(timeout) = timeout.filter(|&time| self.spent + self.started.elapsed() > time) {
            Err(Limit::Time(timeout))
        } else if stop.as_ref().is_some_and(|stop| stop.load(Ordering::Relaxed)) {
            Err(Limit::Cancelled)
        } else if ceiling.and_then(|ceiling| self.passes(ceiling, wanted)) == Some(true) {
            Err(Limit::Memory(*max_memory))
        } else {
            Ok(())
        }
    }

    fn for_each(&self, count: usize, work: &(dyn Fn(usize) + Sync)) {
        // Short work is done before any thread would have started.
        let started = Instant::now();
        let mut waiting = 0..count;
        while started.elapsed() < TIME_PER_MEASUREMENT {
            let Some(index) = waiting.next() else { return };
            work(index);
        }
        let mut workers = vec![(); threads::count(self.limits.jobs)];
        in_parallel(&Vec::from_iter(waiting), &mut workers, |(), &index| work(index));
    }
}

/// The ceiling for a process that may hold `bytes`. If it holds more than half of that already, as
/// with a large grammar, the ceiling is what it holds plus half of `bytes`.
pub(crate) fn ceiling(bytes: usize) -> usize {
    bytes.max(resident().unwrap_or(0).saturating_add(bytes / 2))
}

/// The memory that the process holds.
fn resident() -> Option<usize> {
    Some(memory_stats::memory_stats()?.physical_mem)
}

/// What a sentence has exceeded, and how to allow more.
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

#[cfg(test)]
mod tests {
    use super::*;

    const NONE: Limits =
        Limits { timeout: None, max_memory: 7, ceiling: None, stop: None, jobs: 2 };

    #[test]
    fn time_that_was_spent_earlier_counts() {
        let hour = Duration::from_secs(3600);
        let limits = Limits { timeout: Some(hour), ..NONE };
        assert_eq!(limits.budget(Duration::ZERO).check(0), Ok(()));
        assert_eq!(limits.budget(2 * hour).check(0), Err(Limit::Time(hour)));
    }

    #[test]
    fn a_flag_cancels_the_work() {
        let stop = Arc::<AtomicBool>::default();
        let budget = Limits { stop: Some(Arc::clone(&stop)), ..NONE }.budget(Duration::ZERO);
        assert_eq!(budget.check(0), Ok(()));
        stop.store(true, Ordering::Relaxed);
        assert_eq!(budget.check(0), Err(Limit::Cancelled));
    }

    #[test]
    fn a_large_table_has_to_fit_under_the_ceiling() {
        let room = |ceiling| Limits { ceiling, ..NONE }.budget(Duration::ZERO).check_room(7);
        assert_eq!([room(Some(1)), room(Some(usize::MAX))], [Err(Limit::Memory(7)), Ok(())]);
    }
}
