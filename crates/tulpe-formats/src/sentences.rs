//! Corpora: one sentence a line.

use std::io::{BufRead, BufReader, Read};

use encoding_rs::UTF_8;
use tulpe_grammar::Origin;

use crate::input::{misread, unreadable};
use crate::{Diagnostic, Input, canonical};

const LONGEST_LINE: usize = 10_000_000;

/// The lines that are not blank, trimmed, each as soon as it can be read.
pub fn read(input: Input) -> impl Iterator<Item = Result<String, Diagnostic>> + Send {
    lines(input).filter(|line| line.as_deref() != Ok(""))
}

/// All lines, trimmed and [cleaned](canonical). A corpus may be of any size.
pub fn lines(input: Input) -> impl Iterator<Item = Result<String, Diagnostic>> + Send {
    let (file, mut number) = (input.name.clone(), 0u32);
    let mut stream = Some(BufReader::new(input.limited(u64::MAX).decoded(UTF_8)));
    std::iter::from_fn(move || {
        let (mut reader, mut line) = (stream.take()?, Vec::new());
        number = number.saturating_add(1);
        let on_line =
            |cause: String| Diagnostic::at(&Origin { file: file.clone(), line: number }, cause);
        let text = match reader.by_ref().take(LONGEST_LINE as u64 + 1).read_until(b'\n', &mut line)
        {
            Ok(0) => return None,
            Ok(..=LONGEST_LINE) => String::from_utf8_lossy(&line),
            Ok(_) => {
                return Some(Err(on_line(format!(
                    "this line has more than {LONGEST_LINE} bytes; a corpus has one sentence a line"
                ))));
            }
            Err(error) => return Some(Err(unreadable(&file, &error))),
        };
        if let Some((_, cause)) = misread(&text).filter(|_| number == 1 && text.contains('\0')) {
            return Some(Err(on_line(cause.to_owned())));
        }
        stream = Some(reader);
        Some(Ok(canonical(&text).trim().to_owned()))
    })
}
