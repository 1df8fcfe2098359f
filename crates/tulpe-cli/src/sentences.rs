//! Where sentences come from: the command line, a file or a pipe.

use std::io;
use std::path::Path;

use tulpe::Diagnostic;
use tulpe_sentence::{Corpus, Item, Layout};
use tulpe_source::{Encoding, Input};

use crate::outcome::Outcome;

type Stream = Box<dyn Iterator<Item = Result<Item, Diagnostic>> + Send>;

pub(crate) struct Sentences {
    pub(crate) stream: Stream,
    /// How many there are, if that can be known beforehand.
    pub(crate) total: Option<u64>,
}

impl Sentences {
    pub(crate) fn open(
        sentence: Option<&str>,
        batch: Option<&Path>,
        layout: Layout,
        encoding: Option<Encoding>,
    ) -> Result<Self, Diagnostic> {
        if let Some(sentence) = sentence {
            let stream = Box::new([Ok(Item::of_text(sentence))].into_iter());
            return Ok(Self { stream, total: Some(1) });
        }
        let corpus = |input: Input| Corpus::new(input.encoded(encoding), layout);
        let Some(path) = batch.filter(|&path| path != "-") else {
            let stream = Box::new(corpus(Input::new("standard input", io::stdin())));
            return Ok(Self { stream, total: None });
        };
        let total = if path.is_file() {
            Some(corpus(tulpe::disk::open(path)?).count() as u64)
        } else {
            None
        };
        Ok(Self { stream: Box::new(corpus(tulpe::disk::open(path)?)), total })
    }
}

/// Says how to read a file, if the sentence that failed is the name of one.
pub(crate) fn hint_at_batch(sentence: Option<&str>, outcome: Outcome) {
    if let Some(name) = sentence
        && outcome != Outcome::Success
        && Path::new(name).is_file()
    {
        note!(
            "note: `{name}` was taken as a sentence; for the lines of that file, write -b {name}"
        );
    }
}
