//! Limits on the time and memory that one sentence may take.

use std::collections::HashMap;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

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

/// What one sentence may use. The default sets no deadline.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    started: Instant,
    time: Option<Duration>,
    bytes: usize,
    stop: Option<&'static AtomicBool>,
    wording: fn(&Limit) -> String,
    ceiling: Option<Ceiling>,
}

/// A bound on the memory of the whole process, which catches whatever no table counts.
#[derive(Clone, Copy, Debug)]
pub struct Ceiling {
    /// The bound.
    pub bytes: usize,
    /// Measures what the process holds.
    pub resident: fn() -> Option<usize>,
}

impl Budget {
    /// Past this size a table's 32-bit indices could overflow.
    const MAX_BYTES: u64 = 32 << 30;

    /// A budget whose clock starts now.
    pub fn starting_now(time: Option<Duration>, bytes: usize) -> Self {
        let bytes = (bytes as u64).min(Self::MAX_BYTES) as usize;
        Self {
            started: Instant::now(),
            time,
            bytes,
            stop: None,
            wording: Limit::to_string,
            ceiling: None,
        }
    }

    /// How much of its time is used up.
    pub fn spent(&self) -> Duration {
        self.started.elapsed()
    }

    /// The same budget after a pause, with so much of its time used up.
    pub fn resumed(self, spent: Duration) -> Self {
        Self { started: Instant::now().checked_sub(spent).unwrap_or(self.started), ..self }
    }

    /// The same budget, with no more than `bytes`.
    pub fn at_most(self, bytes: usize) -> Self {
        Self { bytes: self.bytes.min(bytes), ..self }
    }

    /// The same budget, which also ends once a flag is set.
    pub fn until(self, stop: Option<&'static AtomicBool>) -> Self {
        Self { stop, ..self }
    }

    /// The same budget, which a [`Meter`] also ends if the process grows past a ceiling.
    pub fn under(self, ceiling: Option<Ceiling>) -> Self {
        Self { ceiling, ..self }
    }

    /// The same budget with another wording of its limits. Only whoever sets a limit knows how a
    /// user can raise it.
    pub fn worded_by(self, wording: fn(&Limit) -> String) -> Self {
        Self { wording, ..self }
    }

    /// The message for a limit of this budget.
    pub fn describe(&self, limit: &Limit) -> String {
        (self.wording)(limit)
    }

    /// Like [`Self::check`], before one table of this size is made. A large one has to fit under the
    /// ceiling too.
    pub fn check_room(&self, bytes: usize) -> Result<(), Limit> {
        self.check(bytes)?;
        match self.ceiling.filter(|_| bytes > self.bytes / 8) {
            Some(ceiling)
                if (ceiling.resident)().unwrap_or(0).saturating_add(bytes) > ceiling.bytes =>
            {
                Err(Limit::Memory(self.bytes))
            }
            _ => Ok(()),
        }
    }

    /// Fails if the time is up or `bytes` is too much.
    pub fn check(&self, bytes: usize) -> Result<(), Limit> {
        match self.time {
            Some(time) if self.started.elapsed() > time => Err(Limit::Time(time)),
            _ if bytes > self.bytes => Err(Limit::Memory(self.bytes)),
            _ if self.stop.is_some_and(|stop| stop.load(Ordering::Relaxed)) => {
                Err(Limit::Cancelled)
            }
            _ => Ok(()),
        }
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::starting_now(None, usize::MAX)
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
    /// When the process was last measured, or else when the budget was first checked.
    measured_at: Option<Instant>,
    /// What the process held when it was first measured.
    first_resident: Option<usize>,
}

impl Meter {
    const WORK_PER_CHECK: usize = 4096;
    const TIME_PER_MEASUREMENT: Duration = Duration::from_millis(2);
    /// Less growth than this may be the work of others.
    const MIN_GROWTH: usize = 1 << 20;

    /// A meter that checks on its first tick.
    pub fn new(budget: Budget) -> Self {
        Self { budget, unchecked: Self::WORK_PER_CHECK, measured_at: None, first_resident: None }
    }

    /// Gives the work its whole time again.
    pub fn restart_clock(&mut self) {
        self.budget.started = Instant::now();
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

    /// Checks the clock and the size of the tables at once, and now and then the process.
    pub fn check(&mut self, bytes: usize) -> Result<(), Limit> {
        self.unchecked = 0;
        self.budget.check(bytes)?;
        let Some(ceiling) = self.budget.ceiling else { return Ok(()) };
        let now = Instant::now();
        if now - *self.measured_at.get_or_insert(now) < Self::TIME_PER_MEASUREMENT {
            return Ok(());
        }
        self.measured_at = Some(now);
        let Some(resident) = (ceiling.resident)() else { return Ok(()) };
        // The allocator may keep what an earlier sentence has freed. That is no fault of this one.
        let has_grown = resident > *self.first_resident.get_or_insert(resident) + Self::MIN_GROWTH;
        if has_grown && resident > ceiling.bytes {
            return Err(Limit::Memory(self.budget.bytes));
        }
        Ok(())
    }
}
