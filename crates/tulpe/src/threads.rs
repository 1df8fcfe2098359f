//! The threads that work is shared among.
//!
//! A pool belongs to one piece of work and ends with it. So none is global, and a process that
//! forks has no dead threads.

#![expect(clippy::disallowed_methods, reason = "these are the threads")]

use std::io;
use std::sync::{Arc, Mutex, PoisonError};

use rayon::prelude::*;

/// As much as a program's main thread has.
const STACK_BYTES: usize = 8 << 20;

/// How many threads a number of jobs stands for. 0 is one for each core.
pub fn count(jobs: usize) -> usize {
    match jobs {
        0 => std::thread::available_parallelism().map_or(1, usize::from),
        jobs => jobs,
    }
}

/// Threads that each have a worker of their own, such as a [`Parser`](crate::Parser).
#[derive(Debug)]
pub struct Pool<W> {
    threads: rayon::ThreadPool,
    workers: Arc<[Mutex<W>]>,
}

impl<W: Send> Pool<W> {
    /// Starts a thread for each worker. There has to be at least one.
    pub fn new(workers: Vec<W>) -> io::Result<Self> {
        let threads = rayon::ThreadPoolBuilder::new()
            .num_threads(workers.len())
            .stack_size(STACK_BYTES)
            // A panic ends only its own work, and whoever waits for that gets no answer.
            .panic_handler(drop)
            .build()
            .map_err(io::Error::other)?;
        Ok(Self { threads, workers: workers.into_iter().map(Mutex::new).collect() })
    }

    /// Adds some work, and does not wait for it. Work starts in the order in which it is added.
    pub fn submit(&self, work: impl FnOnce(&mut W) + Send + 'static)
    where
        W: 'static,
    {
        let workers = Arc::clone(&self.workers);
        self.threads.spawn_fifo(move || with_own(&workers, work));
    }
}

fn with_own<W, R>(workers: &[Mutex<W>], work: impl FnOnce(&mut W) -> R) -> R {
    let own = &workers[rayon::current_thread_index().unwrap_or(0)];
    work(&mut own.lock().unwrap_or_else(PoisonError::into_inner))
}

/// Works on each item with whichever worker is free. The results are in the order of the items.
/// Where no thread can be started, the caller's does all.
pub(crate) fn in_parallel<I: Sync, W: Send, R: Send>(
    items: &[I],
    workers: &mut [W],
    work: impl Fn(&mut W, &I) -> R + Sync,
) -> Vec<R> {
    if workers.len().min(items.len()) > 1
        && let Ok(Pool { threads, workers }) = Pool::new(workers.iter_mut().collect())
    {
        let with_worker = |item| with_own(&workers, |worker| work(worker, item));
        return threads.install(|| items.par_iter().with_max_len(1).map(with_worker).collect());
    }
    items.iter().map(|item| work(&mut workers[0], item)).collect()
}
