//! What each stage costs.

#![expect(clippy::disallowed_types, reason = "the library reads the clock for the core")]

use std::time::Duration;

use tulpe_forest::Budget;
use web_time::Instant;

/// What one stage of parsing cost. The stages' names and units may change between releases.
#[derive(Clone, Debug)]
pub struct Stage {
    /// The stage.
    pub name: &'static str,
    /// The time that it took.
    pub time: Duration,
    /// How much it made.
    pub size: usize,
    /// What `size` counts.
    pub unit: &'static str,
}

/// Times the stages, each from the end of the one before.
pub(crate) struct Clock {
    last: Instant,
    pub(crate) budget: Budget,
    pub(crate) stages: Vec<Stage>,
}

impl Clock {
    pub(crate) fn start(budget: &Budget) -> Self {
        Self { last: Instant::now(), budget: budget.clone(), stages: Vec::new() }
    }

    pub(crate) fn lap(&mut self, name: &'static str, size: usize, unit: &'static str) {
        let started = std::mem::replace(&mut self.last, Instant::now());
        self.stages.push(Stage { name, time: self.last - started, size, unit });
    }
}
