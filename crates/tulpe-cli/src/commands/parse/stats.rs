//! `--stats`: what each stage cost, summed over all sentences and threads.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use tulpe::Stage;

#[derive(Clone, Debug, Default)]
pub(crate) struct Stats(Arc<Mutex<Vec<Row>>>);

#[derive(Debug)]
struct Row {
    name: &'static str,
    time: Duration,
    size: usize,
    unit: &'static str,
}

impl Stats {
    pub(crate) fn add_stages(&self, stages: &[Stage]) {
        for &Stage { name, time, size, unit, .. } in stages {
            self.add(Row { name, time, size, unit });
        }
    }

    /// Runs `work`, and adds its time and one unit to the row called `name`.
    pub(crate) fn time<T>(
        &self,
        name: &'static str,
        unit: &'static str,
        work: impl FnOnce() -> T,
    ) -> T {
        let started = Instant::now();
        let result = work();
        self.add(Row { name, time: started.elapsed(), size: 1, unit });
        result
    }

    fn add(&self, row: Row) {
        let mut rows = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        match rows.iter_mut().find(|known| known.name == row.name) {
            Some(known) => {
                known.time += row.time;
                known.size += row.size;
            }
            None => rows.push(row),
        }
    }

    /// Prints the rows on standard error, and clears them.
    pub(crate) fn show(&self) {
        for Row { name, time, size, unit } in
            self.0.lock().unwrap_or_else(PoisonError::into_inner).drain(..)
        {
            note!("{name:9} {:10.2} ms {size:12} {unit}", time.as_secs_f64() * 1e3);
        }
    }
}
