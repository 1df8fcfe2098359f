//! A few places for long work, which stops when nobody waits for it.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use tokio::sync::Semaphore;

const PLACES: usize = 4;

type Flag = &'static AtomicBool;

pub(crate) struct Workers {
    free: Arc<Semaphore>,
    flags: Arc<Mutex<Vec<Flag>>>,
}

/// A flag, which goes back once both the work and the wait for it are over.
struct Loan {
    flag: Flag,
    flags: Arc<Mutex<Vec<Flag>>>,
    _permit: tokio::sync::OwnedSemaphorePermit,
}

struct Wait(Arc<Loan>);

impl Workers {
    pub(crate) fn new() -> Self {
        let flags = (0..PLACES).map(|_| &*Box::leak(Box::default())).collect();
        Self { free: Arc::new(Semaphore::new(PLACES)), flags: Arc::new(Mutex::new(flags)) }
    }

    /// The flag that `work` gets is set if this future is dropped.
    pub(crate) async fn run<T: Send + 'static>(
        &self,
        work: impl FnOnce(Flag) -> T + Send + 'static,
    ) -> Option<T> {
        let permit = Arc::clone(&self.free).acquire_owned().await.ok()?;
        let flag = self.flags.lock().unwrap_or_else(PoisonError::into_inner).pop()?;
        flag.store(false, Ordering::Relaxed);
        let loan = Arc::new(Loan { flag, flags: Arc::clone(&self.flags), _permit: permit });
        let _wait = Wait(Arc::clone(&loan));
        tokio::task::spawn_blocking(move || {
            let held = loan;
            work(held.flag)
        })
        .await
        .ok()
    }
}

impl Drop for Wait {
    fn drop(&mut self) {
        self.0.flag.store(true, Ordering::Relaxed);
    }
}

impl Drop for Loan {
    fn drop(&mut self) {
        self.flags.lock().unwrap_or_else(PoisonError::into_inner).push(self.flag);
    }
}
