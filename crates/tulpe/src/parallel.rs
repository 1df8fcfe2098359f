//! Sharing a list of work among threads.

use std::sync::atomic::{AtomicUsize, Ordering};

/// Works on each item with whichever worker is free. The results are in the order of the items.
pub(crate) fn in_parallel<I: Sync, W: Send, R: Send>(
    items: &[I],
    workers: &mut [W],
    work: impl Fn(&mut W, &I) -> R + Sync,
) -> Vec<R> {
    let next = AtomicUsize::new(0);
    let share = |worker: &mut W| {
        let mut results = Vec::new();
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(item) = items.get(index) else { return results };
            results.push((index, work(worker, item)));
        }
    };
    let mut results = std::thread::scope(|scope| {
        let Some((own, others)) = workers.split_first_mut() else { return Vec::new() };
        let threads: Vec<_> =
            others.iter_mut().map(|worker| scope.spawn(|| share(worker))).collect();
        let mut results = share(own);
        for thread in threads {
            results.extend(thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        results
    });
    results.sort_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}
