//! Working through sentences on several threads, with the output in their order.

use std::io::{self, BufWriter, Write};
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::thread;

use anyhow::Context;
use tulpe::Diagnostic;
use tulpe::threads::Pool;
use tulpe_sentence::Item;

use crate::outcome::Outcome;
use crate::output::CANNOT_WRITE;

/// A worker handles one sentence at a time, and writes its result.
pub(crate) trait Worker: Send + 'static {
    fn work(&mut self, sentence: Item, out: &mut dyn Write) -> io::Result<Outcome>;
}

/// Each thread may run this many sentences ahead of the output, which bounds a batch's memory.
const SENTENCES_AHEAD: usize = 64;
/// A thread waits once this many chunks of one sentence's result are still unwritten.
const CHUNKS_AHEAD: usize = 16;

/// Writes each result as soon as all earlier results are written, and then calls `done`.
pub(crate) fn run<W: Worker>(
    sentences: impl Iterator<Item = Result<Item, Diagnostic>> + Send + 'static,
    mut workers: Vec<W>,
    out: &mut dyn Write,
    mut done: impl FnMut(Outcome),
) -> anyhow::Result<()> {
    if let [worker] = &mut workers[..] {
        for sentence in sentences {
            let outcome = worker.work(sentence?, out).context(CANNOT_WRITE)?;
            out.flush().context(CANNOT_WRITE)?;
            done(outcome);
        }
        return Ok(());
    }
    for result in spawn_workers(sentences, workers)? {
        let outcome = copy(&result?, out).context(CANNOT_WRITE)?;
        done(outcome.context("a thread stopped without an answer")?);
    }
    Ok(())
}

/// A part of one sentence's result, on its way from a worker to the writer.
enum Piece {
    Chunk(Vec<u8>),
    /// The outcome comes with the last chunk, so that a short result wakes the writer just once.
    End(Vec<u8>, Outcome),
}

/// Starts the threads, and gives a channel that yields each sentence's own channel, in order.
///
/// When the outer channel is dropped, the threads stop at their next step. The one that reads is
/// not joined, since it may be blocked on its input.
fn spawn_workers<W: Worker>(
    sentences: impl Iterator<Item = Result<Item, Diagnostic>> + Send + 'static,
    workers: Vec<W>,
) -> io::Result<Receiver<Result<Receiver<Piece>, Diagnostic>>> {
    let (to_writer, in_order) = sync_channel(SENTENCES_AHEAD * workers.len());
    let pool = Pool::new(workers)?;
    thread::Builder::new().spawn(move || -> Option<()> {
        for sentence in sentences {
            let (sender, receiver) = sync_channel(CHUNKS_AHEAD);
            to_writer.send(sentence.as_ref().map(|_| receiver).map_err(Clone::clone)).ok()?;
            let sentence = sentence.ok()?;
            pool.submit(move |worker| _ = work(worker, sentence, &sender));
        }
        Some(())
    })?;
    Ok(in_order)
}

fn work(worker: &mut impl Worker, sentence: Item, sender: &SyncSender<Piece>) -> Option<()> {
    let mut out = BufWriter::new(Chunks(sender));
    let outcome = worker.work(sentence, &mut out).ok()?;
    let (_, last_chunk) = out.into_parts();
    sender.send(Piece::End(last_chunk.ok()?, outcome)).ok()
}

/// Writes one sentence's result. Gives `None` if its thread stopped before the end.
fn copy(pieces: &Receiver<Piece>, out: &mut dyn Write) -> io::Result<Option<Outcome>> {
    for piece in pieces {
        match piece {
            Piece::Chunk(bytes) => out.write_all(&bytes)?,
            Piece::End(bytes, outcome) => {
                out.write_all(&bytes)?;
                return out.flush().map(|()| Some(outcome));
            }
        }
    }
    Ok(None)
}

/// Sends all that is written to it as chunks.
struct Chunks<'a>(&'a SyncSender<Piece>);

impl Write for Chunks<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.send(Piece::Chunk(bytes.to_vec())).map_err(|_| io::ErrorKind::BrokenPipe)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
