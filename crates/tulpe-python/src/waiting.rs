//! Waiting for another thread without the GIL, so that Ctrl-C gets through.
//!
//! Python runs a signal's handler only when it is asked to, and only on its main thread. So the work is
//! done elsewhere, and the calling thread wakes now and then to ask.

use std::io::{self, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

const WAKE_EVERY: Duration = Duration::from_millis(20);
/// As much as a program's main thread has.
const STACK_BYTES: usize = 8 << 20;

pub(crate) fn spawn(work: impl FnOnce() + Send + 'static) -> PyResult<()> {
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(work)?;
    Ok(())
}

/// The next message, or `None` if its sender has gone. It fails if a signal's handler raises.
pub(crate) fn receive<T: Send>(py: Python<'_>, receiver: &mut Receiver<T>) -> PyResult<Option<T>> {
    loop {
        py.check_signals()?;
        let receiver = &mut *receiver;
        match py.detach(move || receiver.recv_timeout(WAKE_EVERY)) {
            Ok(message) => return Ok(Some(message)),
            Err(RecvTimeoutError::Disconnected) => return Ok(None),
            Err(RecvTimeoutError::Timeout) => {}
        }
    }
}

/// The result of `work`. After Ctrl-C the work goes on alone, so a caller that can stop it does so.
pub(crate) fn in_background<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> T + Send + 'static,
) -> PyResult<T> {
    let (sender, mut receiver) = channel();
    spawn(move || _ = sender.send(work()))?;
    receive(py, &mut receiver)?.ok_or_else(no_answer)
}

/// The work has panicked.
pub(crate) fn no_answer() -> PyErr {
    PyRuntimeError::new_err("tulpe stopped without an answer; this is a fault in tulpe")
}

/// Sets the flag if the waiting has been given up.
pub(crate) fn or_stop<T>(result: PyResult<T>, stop: &AtomicBool) -> PyResult<T> {
    result.inspect_err(|_| stop.store(true, Ordering::Relaxed))
}

/// The text that `write` makes. After Ctrl-C its next write fails.
pub(crate) fn written(
    py: Python<'_>,
    write: impl FnOnce(&mut dyn Write) -> PyResult<()> + Send + 'static,
) -> PyResult<String> {
    let stop = Arc::<AtomicBool>::default();
    let mut out = Stoppable { bytes: Vec::new(), stop: Arc::clone(&stop) };
    let work = move || write(&mut out).map(|()| String::from_utf8_lossy(&out.bytes).into_owned());
    or_stop(in_background(py, work), &stop)?
}

struct Stoppable {
    bytes: Vec<u8>,
    stop: Arc<AtomicBool>,
}

impl Write for Stoppable {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.stop.load(Ordering::Relaxed) {
            return Err(io::ErrorKind::BrokenPipe.into());
        }
        // Running out of memory in the usual way would end the interpreter.
        self.bytes.try_reserve(bytes.len()).map_err(|_| io::ErrorKind::OutOfMemory)?;
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
