//! Limits how many long tasks run at once, and stops a task when nobody waits for it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use tokio::sync::Semaphore;

const WORKER_COUNT: usize = 4;

pub(crate) struct Workers {
    free: Arc<Semaphore>,
}

struct StopOnDrop(Arc<AtomicBool>);

impl Workers {
    pub(crate) fn new() -> Self {
        Self { free: Arc::new(Semaphore::new(WORKER_COUNT)) }
    }

    /// The flag that `work` gets is set if this future is dropped.
    pub(crate) async fn run<T: Send + 'static>(
        &self,
        work: impl FnOnce(Arc<AtomicBool>) -> T + Send + 'static,
    ) -> Option<T> {
        let permit = Arc::clone(&self.free).acquire_owned().await.ok()?;
        let stop = Arc::<AtomicBool>::default();
        let _stop_on_drop = StopOnDrop(Arc::clone(&stop));
        let holding_permit = move || (work(stop), permit).0;
        tokio::task::spawn_blocking(holding_permit).await.ok()
    }
}

impl Drop for StopOnDrop {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}
