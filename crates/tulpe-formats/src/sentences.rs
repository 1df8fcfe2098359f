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

/// All lines, trimmed and [cleaned](canonical). A corpus may be of any size. It goes on after an
/// error that has a line.
pub fn lines(input: Input) -> impl Iterator<Item = Result<String, Diagnostic>> + Send {
    let (file, mut number) = (input.name.clone(), 0u32);
    let mut stream = Some(BufReader::new(input.limited(u64::MAX).decoded(UTF_8)));
    let mut is_in_long_line = false;
    std::iter::from_fn(move || {
        let (mut reader, mut line) = (stream.take()?, Vec::new());
        number = number.saturating_add(1);
        let skipped = if is_in_long_line { reader.skip_until(b'\n') } else { Ok(0) };
        let mut limited = reader.by_ref().take(LONGEST_LINE as u64 + 1);
        let text = match skipped.and_then(|_| limited.read_until(b'\n', &mut line)) {
            Ok(0) => return None,
            Ok(_) => String::from_utf8_lossy(&line),
            Err(error) => return Some(Err(unreadable(&file, &error))),
        };
        is_in_long_line = line.len() > LONGEST_LINE && !line.ends_with(b"\n");
        let cause = match misread(&text).filter(|_| text.contains('\0')) {
            Some((_, cause)) if number == 1 => return Some(Err(Diagnostic::in_file(&file, cause))),
            Some((_, cause)) => Some(cause.to_owned()),
            None => is_in_long_line.then(|| {
                format!(
                    "this line has more than {LONGEST_LINE} bytes; a corpus has one sentence a line"
                )
            }),
        };
        stream = Some(reader);
        Some(match cause {
            Some(cause) => Err(Diagnostic::at(&Origin { file: file.clone(), line: number }, cause)),
            None => Ok(canonical(&text).trim().to_owned()),
        })
    })
}
