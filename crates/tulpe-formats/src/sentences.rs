//! Corpora: one sentence a line.

use std::io::{BufRead, BufReader};

use encoding_rs::{UTF_8, WINDOWS_1252};

use crate::input::unreadable;
use crate::{Diagnostic, Input};

/// The lines that are not blank, trimmed, each as soon as it can be read.
///
/// A line that is not UTF-8 is read as Windows-1252, which includes Latin-1.
pub fn read(input: Input) -> impl Iterator<Item = Result<String, Diagnostic>> + Send {
    let name = input.name.clone();
    let lines = BufReader::new(input.decoded(UTF_8)).split(b'\n');
    let mut has_failed = false;
    let lines = lines.take_while(move |line| !std::mem::replace(&mut has_failed, line.is_err()));
    lines.flat_map(move |line| match line {
        Ok(bytes) => {
            let text = String::from_utf8(bytes).unwrap_or_else(|not_utf8| {
                WINDOWS_1252.decode_without_bom_handling(not_utf8.as_bytes()).0.into_owned()
            });
            text.split('\r')
                .map(str::trim)
                .filter(|line| !line.is_empty())
                .map(|line| Ok(line.to_owned()))
                .collect()
        }
        Err(error) => vec![Err(unreadable(&name, &error))],
    })
}
