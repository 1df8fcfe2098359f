//! Parsing many sentences on several threads, with the results in their order.

use std::collections::VecDeque;
use std::sync::mpsc::{Receiver, channel};
use std::sync::{Arc, Mutex};

use pyo3::prelude::*;

use crate::analysis::Analysis;
use crate::parser::{Input, Loan, Parser, Pool, Stop, locked};
use crate::waiting::{no_answer, receive};

/// Python pushes some sentences ahead, and pops the results. So only Python's own thread ever reads its
/// iterable.
#[pyclass(module = "tulpe._native")]
pub(crate) struct Stream {
    pool: Arc<Pool>,
    threads: Option<tulpe::threads::Pool<Loan>>,
    /// It is locked only because a class has to be `Sync`.
    results: Mutex<VecDeque<Receiver<tulpe::Analysis>>>,
    stops: Vec<Stop>,
}

#[pymethods]
impl Stream {
    #[new]
    fn new(parser: &Parser, threads: usize) -> PyResult<Self> {
        let loans = (0..threads.max(1)).map(|_| parser.0.lend()).collect::<PyResult<Vec<_>>>()?;
        let stops = loans.iter().map(Loan::stop).collect();
        let threads = Some(tulpe::threads::Pool::new(loans)?);
        Ok(Self { pool: Arc::clone(&parser.0), threads, results: Mutex::default(), stops })
    }

    fn push(&mut self, input: Input) -> PyResult<()> {
        let (sender, receiver) = channel();
        locked(&self.results).push_back(receiver);
        self.threads.as_ref().ok_or_else(no_answer)?.submit(move |loan| {
            loan.run(|parser| sender.send(parser.analyse(input.into_sentence(parser))).ok());
        });
        Ok(())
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
        self.threads = None;
        for stop in self.stops.drain(..).filter(|_| !is_finished) {
            stop.stop();
        }
    }
}
