//! Where sentences come from: the command line, a file or a pipe.

use std::io;

use tulpe::Diagnostic;
use tulpe_sentence::{Corpus, Item, Layout};
use tulpe_source::{Encoding, Input};

use super::flags::{InputFormat, ParseArguments};

type Stream = Box<dyn Iterator<Item = Result<Item, Diagnostic>> + Send>;

pub(crate) struct Sentences {
    pub(crate) stream: Stream,
    /// How many there are, if that can be known beforehand.
    pub(crate) total: Option<u64>,
}

impl Sentences {
    pub(crate) fn open(
        arguments: &ParseArguments,
        encoding: Option<Encoding>,
    ) -> Result<Self, Diagnostic> {
        if let Some(sentence) = &arguments.sentence {
            let stream = Box::new([Ok(Item::of_text(sentence))].into_iter());
            return Ok(Self { stream, total: Some(1) });
        }
        let layout = match arguments.input {
            _ if arguments.use_heads => Layout::ConlluWithHeads,
            InputFormat::Conllu => Layout::Conllu,
            InputFormat::Supertags => Layout::Supertags,
            InputFormat::Lines => Layout::Lines,
        };
        let corpus = |input: Input| Corpus::new(input.encoded(encoding), layout);
        let Some(path) = arguments.batch.as_deref().filter(|&path| path != "-") else {
            let stream = Box::new(corpus(Input::new("standard input", io::stdin())));
            return Ok(Self { stream, total: None });
        };
        let total =
            if path.is_file() { Some(corpus(Input::open(path)?).count() as u64) } else { None };
        Ok(Self { stream: Box::new(corpus(Input::open(path)?)), total })
    }
}
