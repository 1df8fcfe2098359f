//! Limits on the time and memory that one piece of work may take.

use std::collections::HashMap;
use std::fmt::Debug;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

/// Why the work on a sentence was given up.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Limit {
    /// The time allowed ran out.
    #[error("no answer within {} s", .0.as_secs_f64())]
    Time(Duration),
    /// The tables outgrew this many bytes.
    #[error("the tables outgrew {} MB", *.0 as f64 / 1e6)]
    Memory(usize),
    /// The sentence has more than this many words.
    #[error("the sentence has more than {0} words; this limit is fixed, so split it")]
    Length(usize),
    /// A converted grammar would have more than this many clauses.
    #[error("the RCG would have more than {0} clauses")]
    Clauses(usize),
    /// Someone asked for the work to stop.
    #[error("it was cancelled")]
    Cancelled,
    /// Something would grow for ever; the text says what.
    #[error("{0}")]
    Unbounded(String),
}

impl Limit {
    /// The setting that raises it, if one does.
    pub fn setting(&self) -> Option<&'static str> {
        match self {
            Self::Time(_) => Some("timeout"),
            Self::Memory(_) => Some("max-memory"),
            Self::Clauses(_) => Some("max-clauses"),
            Self::Length(_) | Self::Cancelled | Self::Unbounded(_) => None,
        }
    }
}

/// Whoever has asked for some work. It owns the clock, the stop flag and the threads.
pub trait Host: Debug + Send + Sync {
    /// Fails if the work has to end, or if the process has no room for `wanted` more bytes.
    fn check(&self, wanted: usize) -> Result<(), Limit>;

    /// Calls `work` with each number below `count`, on any threads.
    fn for_each(&self, count: usize, work: &(dyn Fn(usize) + Sync)) {
        (0..count).for_each(work);
    }
}

/// What one piece of work may use. The default sets no limit, and has one thread.
#[derive(Clone, Debug)]
pub struct Budget {
    bytes: usize,
    host: Option<Arc<dyn Host>>,
}

impl Budget {
    /// Past this size a table's 32-bit indices could overflow.
    const MAX_BYTES: u64 = 32 << 30;

    /// A budget for tables of so many bytes.
    pub fn new(bytes: usize) -> Self {
        Self { bytes: (bytes as u64).min(Self::MAX_BYTES) as usize, host: None }
    }

    /// How many bytes it allows.
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// The same budget, which a host can end too.
    pub fn hosted_by(self, host: impl Host + 'static) -> Self {
        Self { host: Some(Arc::new(host)), ..self }
    }

    /// The same budget, with no more than `bytes`.
    pub fn at_most(&self, bytes: usize) -> Self {
        Self { bytes: self.bytes.min(bytes), host: self.host.clone() }
    }

    /// Fails if `bytes` is too much, or if the host says so.
    pub fn check(&self, bytes: usize) -> Result<(), Limit> {
        self.check_wanting(bytes, 0)
    }

    /// Like [`Self::check`], before one table of this size is made. The process needs room for a
    /// large one.
    pub fn check_room(&self, bytes: usize) -> Result<(), Limit> {
        self.check_wanting(bytes, if bytes > self.bytes / 8 { bytes } else { 0 })
    }

    fn check_wanting(&self, bytes: usize, wanted: usize) -> Result<(), Limit> {
        if bytes > self.bytes {
            return Err(Limit::Memory(self.bytes));
        }
        self.host.as_ref().map_or(Ok(()), |host| host.check(wanted))
    }

    /// The result for each item, worked out on the host's threads.
    pub fn map<I: Sync, R: Send + Sync>(
        &self,
        items: &[I],
        work: impl Fn(&I) -> R + Sync,
    ) -> Vec<R> {
        let Some(host) = &self.host else { return items.iter().map(work).collect() };
        let results: Vec<_> = items.iter().map(|_| OnceLock::new()).collect();
        host.for_each(items.len(), &|index| _ = results[index].set(work(&items[index])));
        results.into_iter().filter_map(OnceLock::into_inner).collect()
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::new(usize::MAX)
    }
}

/// The memory of a hash table. If it is about to grow, the larger table counts too, as both then
/// exist at once.
pub fn table_bytes<K, V, S>(table: &HashMap<K, V, S>) -> usize {
    let bytes = table.capacity() / 7 * 8 * (size_of::<(K, V)>() + 1);
    if table.len() > table.capacity() / 16 * 15 { 3 * bytes } else { bytes }
}

/// Checks a [`Budget`] seldom enough for an inner loop.
#[derive(Debug)]
pub struct Meter {
    budget: Budget,
    unchecked: usize,
}

impl Meter {
    const WORK_PER_CHECK: usize = 4096;

    /// A meter that checks on its first tick.
    pub fn new(budget: &Budget) -> Self {
        Self { budget: budget.clone(), unchecked: Self::WORK_PER_CHECK }
    }

    /// Notes `work` small steps, and now and then checks the clock and the size of the tables.
    #[inline]
    pub fn tick(&mut self, work: usize, bytes: impl FnOnce() -> usize) -> Result<(), Limit> {
        self.unchecked += work;
        if self.unchecked < Self::WORK_PER_CHECK {
            return Ok(());
        }
        self.check(bytes())
    }

    /// Checks the budget at once.
    pub fn check(&mut self, bytes: usize) -> Result<(), Limit> {
        self.unchecked = 0;
        self.budget.check(bytes)
    }
}
