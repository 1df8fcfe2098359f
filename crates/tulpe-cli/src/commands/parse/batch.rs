//! Working through sentences on several threads, with the output in their order.

use std::io::{self, BufWriter, Write};
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::sync::{Arc, Mutex};
use std::thread;

use anyhow::Context;
use tulpe::Diagnostic;
use tulpe_sentence::Item;

use crate::outcome::Outcome;
use crate::output::CANNOT_WRITE;

/// What is done with each sentence.
pub(crate) trait Worker: Send + 'static {
    fn work(&mut self, sentence: Item, out: &mut dyn Write) -> io::Result<Outcome>;
}

/// How far each thread may run ahead of the output, in sentences, and in chunks of one sentence's
/// output. These keep the memory of a batch flat.
const SENTENCES_AHEAD: usize = 64;
const CHUNKS_AHEAD: usize = 16;

/// Writes each result as soon as those before it are written, and then calls `done`.
pub(crate) fn run<W: Worker>(
    sentences: impl Iterator<Item = Result<Item, Diagnostic>> + Send + 'static,
    mut workers: Vec<W>,
    out: &mut dyn Write,
    mut done: impl FnMut(Outcome),
) -> anyhow::Result<()> {
    if let [worker] = &mut workers[..] {
        for sentence in sentences {
            let outcome =
                worker.work(sentence?, out).and_then(|outcome| out.flush().map(|()| outcome));
            done(outcome.context(CANNOT_WRITE)?);
        }
        return Ok(());
    }
    for result in spread(sentences, workers)? {
        let outcome = copy(&result?, out).context(CANNOT_WRITE)?;
        done(outcome.context("a thread stopped without an answer")?);
    }
    Ok(())
}

enum Piece {
    Chunk(Vec<u8>),
    /// With the last chunk, so that a short result wakes the writer just once.
    End(Vec<u8>, Outcome),
}

/// Starts the threads, and gives each sentence's channel in order. When that is dropped, they stop
/// at their next step; they are not waited for, since one may be blocked on its input.
fn spread<W: Worker>(
    sentences: impl Iterator<Item = Result<Item, Diagnostic>> + Send + 'static,
    workers: Vec<W>,
) -> io::Result<Receiver<Result<Receiver<Piece>, Diagnostic>>> {
    let (to_writer, in_order) = sync_channel(SENTENCES_AHEAD * workers.len());
    let queue = Arc::new(Mutex::new((sentences.fuse(), to_writer)));
    for mut worker in workers {
        let queue = Arc::clone(&queue);
        thread::Builder::new().spawn(move || -> Option<()> {
            loop {
                let (pieces, result) = sync_channel(CHUNKS_AHEAD);
                // One lock for both, so that the channels are in the order of the sentences.
                let sentence = {
                    let (sentences, to_writer) = &mut *queue.lock().ok()?;
                    let sentence = sentences.next()?;
                    to_writer.send(sentence.as_ref().map(|_| result).map_err(Clone::clone)).ok()?;
                    sentence.ok()?
                };
                let mut out = BufWriter::new(Chunks(&pieces));
                let outcome = worker.work(sentence, &mut out).ok()?;
                pieces.send(Piece::End(out.into_parts().1.ok()?, outcome)).ok()?;
            }
        })?;
    }
    Ok(in_order)
}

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
