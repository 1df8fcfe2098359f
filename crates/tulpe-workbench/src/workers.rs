//! Limits how many long tasks run at once, and stops a task when nobody waits for it.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use tokio::sync::Semaphore;

const WORKER_COUNT: usize = 4;

/// `Options::stop` needs a static reference, so a fixed pool of flags is leaked and reused.
type StopFlag = &'static AtomicBool;

pub(crate) struct Workers {
    free: Arc<Semaphore>,
    flags: Arc<Mutex<Vec<StopFlag>>>,
}

/// A borrowed flag. It returns to the pool once the work has ended and nobody waits for it.
struct Loan {
    flag: StopFlag,
    flags: Arc<Mutex<Vec<StopFlag>>>,
    _permit: tokio::sync::OwnedSemaphorePermit,
}

struct StopOnDrop(Arc<Loan>);

impl Workers {
    pub(crate) fn new() -> Self {
        let flags = (0..WORKER_COUNT).map(|_| &*Box::leak(Box::default())).collect();
        Self { free: Arc::new(Semaphore::new(WORKER_COUNT)), flags: Arc::new(Mutex::new(flags)) }
    }

    /// The flag that `work` gets is set if this future is dropped.
    pub(crate) async fn run<T: Send + 'static>(
        &self,
        work: impl FnOnce(StopFlag) -> T + Send + 'static,
    ) -> Option<T> {
        let permit = Arc::clone(&self.free).acquire_owned().await.ok()?;
        let flag = self.flags.lock().unwrap_or_else(PoisonError::into_inner).pop()?;
        flag.store(false, Ordering::Relaxed);
        let loan = Arc::new(Loan { flag, flags: Arc::clone(&self.flags), _permit: permit });
        let _stop_on_drop = StopOnDrop(Arc::clone(&loan));
        tokio::task::spawn_blocking(move || {
            // This moves the whole loan into the closure, so that it lasts as long as the work.
            let held = loan;
            work(held.flag)
        })
        .await
        .ok()
    }
}

impl Drop for StopOnDrop {
    fn drop(&mut self) {
        self.0.flag.store(true, Ordering::Relaxed);
    }
}

impl Drop for Loan {
    fn drop(&mut self) {
        self.flags.lock().unwrap_or_else(PoisonError::into_inner).push(self.flag);
    }
}
