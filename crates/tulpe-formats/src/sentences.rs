//! Corpora: one sentence a line.

use std::io::{BufRead, BufReader};

use encoding_rs::UTF_8;

use crate::input::{decode, unreadable};
use crate::{Diagnostic, Input};

/// The lines that are not blank, trimmed, each as soon as it can be read.
pub fn read(input: Input) -> impl Iterator<Item = Result<String, Diagnostic>> + Send {
    lines(input).filter(|line| line.as_deref() != Ok(""))
}

/// All lines, trimmed. One that is not UTF-8 is read as Windows-1252, which includes Latin-1.
pub fn lines(input: Input) -> impl Iterator<Item = Result<String, Diagnostic>> + Send {
    let name = input.name.clone();
    let lines = BufReader::new(input.decoded(UTF_8)).split(b'\n');
    let mut has_failed = false;
    let lines = lines.take_while(move |line| !std::mem::replace(&mut has_failed, line.is_err()));
    lines.flat_map(move |line| match line {
        Ok(bytes) => decode(bytes)
            .trim_end_matches('\r')
            .split('\r')
            .map(|line| Ok(line.trim().to_owned()))
            .collect(),
        Err(error) => vec![Err(unreadable(&name, &error))],
    })
}
