//! Parsing many sentences on several threads, with the results in their order.

use std::collections::VecDeque;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, Mutex};

use pyo3::prelude::*;

use crate::analysis::Analysis;
use crate::parser::{Input, Parser, Pool, Stop, locked};
use crate::waiting::{no_answer, receive, spawn};

/// A sentence, and where its result goes.
type Job = (Input, Sender<tulpe::Analysis>);

/// Python pushes some sentences ahead, and pops the results. So only Python's own thread ever reads its
/// iterable.
#[pyclass(module = "tulpe._native")]
pub(crate) struct Stream {
    pool: Arc<Pool>,
    jobs: Sender<Job>,
    /// It is locked only because a class has to be `Sync`.
    results: Mutex<VecDeque<Receiver<tulpe::Analysis>>>,
    stops: Vec<Stop>,
}

#[pymethods]
impl Stream {
    #[new]
    fn new(parser: &Parser, threads: usize) -> PyResult<Self> {
        let (jobs, waiting) = channel::<Job>();
        let waiting = Arc::new(Mutex::new(waiting));
        let mut stops = Vec::new();
        for _ in 0..threads {
            let (loan, waiting) = (parser.0.lend()?, Arc::clone(&waiting));
            stops.push(loan.stop());
            let next = move || locked(&waiting).recv().ok();
            spawn(move || {
                loan.run(|parser| {
                    while let Some((input, result)) = next()
                        && result.send(parser.analyse(input.into_sentence(parser))).is_ok()
                    {
                    }
                })
            })?;
        }
        Ok(Self { pool: Arc::clone(&parser.0), jobs, results: Mutex::default(), stops })
    }

    fn push(&mut self, input: Input) -> PyResult<()> {
        let (sender, receiver) = channel();
        locked(&self.results).push_back(receiver);
        self.jobs.send((input, sender)).map_err(|_| no_answer())
    }

    /// The result of the oldest sentence.
    fn pop(&mut self, py: Python<'_>) -> PyResult<Analysis> {
        let mut oldest = locked(&self.results).pop_front().ok_or_else(no_answer)?;
        let analysis = match oldest.try_recv() {
            Ok(analysis) => analysis,
            Err(_) => receive(py, &mut oldest)?.ok_or_else(no_answer)?,
        };
        Ok(Analysis::new(analysis, &self.pool))
    }

    /// Gives up what is unfinished, and ends the threads.
    fn close(&mut self, is_finished: bool) {
        locked(&self.results).clear();
        self.jobs = channel().0;
        for stop in self.stops.drain(..).filter(|_| !is_finished) {
            stop.stop();
        }
    }
}
