//! Where sentences come from: the command line, a file, a pipe or a prompt.

use std::io::{self, IsTerminal};
use std::path::Path;

use tulpe::Diagnostic;
use tulpe_formats::{Input, sentences};

pub(crate) struct Sentences {
    pub(crate) lines: Box<dyn Iterator<Item = Result<String, Diagnostic>> + Send>,
    /// How many there are, if that can be known beforehand.
    pub(crate) total: Option<u64>,
    /// Whether someone is typing them.
    pub(crate) are_typed: bool,
}

impl Sentences {
    pub(crate) fn open(sentence: Option<&str>, batch: Option<&Path>) -> Result<Self, Diagnostic> {
        if let Some(sentence) = sentence {
            return Ok(Self {
                lines: Box::new([Ok(sentence.to_owned())].into_iter()),
                total: Some(1),
                are_typed: false,
            });
        }
        if let Some(path) = batch.filter(|&path| path != "-") {
            let total = if path.is_file() {
                Some(sentences::read(Input::open(path)?).count() as u64)
            } else {
                None
            };
            return Ok(Self {
                lines: Box::new(sentences::read(Input::open(path)?)),
                total,
                are_typed: false,
            });
        }
        let mut lines = sentences::read(Input::new("standard input", io::stdin()));
        let are_typed = io::stdin().is_terminal();
        let prompted = std::iter::from_fn(move || {
            eprint!("{}", if are_typed { "> " } else { "" });
            let line = lines.next();
            eprint!("{}", if are_typed && line.is_none() { "\n" } else { "" });
            line
        });
        Ok(Self { lines: Box::new(prompted), total: None, are_typed })
    }
}
