//! Reading a file of any size line by line.

use std::io::{BufRead, Read};
use std::sync::Arc;

use crate::input::unreadable;
use crate::{Decoder, Diagnostic, Input, Result, Span, is_blank};

const MAX_LINE_BYTES: usize = 10_000_000;

/// One line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    /// The line's number, counted from 1.
    pub number: u32,
    /// Where its text starts.
    pub start: Span,
    /// The line as it is written, without the blanks around it.
    pub text: String,
    /// Why the line could not be read. The lines after it can still be read.
    pub error: Option<Diagnostic>,
    /// What this line has shown about the file's encoding.
    pub warning: Option<Diagnostic>,
}

/// The lines of a file, each as soon as it can be read. The iterator ends after an `Err`.
pub struct Lines {
    file: Arc<str>,
    decoder: Option<Decoder>,
    number: u32,
    bytes_read: usize,
}

impl Lines {
    /// Starts to read the lines of `input`, ignoring its size limit.
    pub fn new(input: Input) -> Self {
        let file = input.name.clone();
        Self { file, decoder: Some(input.limited(u64::MAX).decoder()), number: 0, bytes_read: 0 }
    }

    fn read(&mut self, decoder: &mut Decoder) -> Result<Option<Line>> {
        let unreadable = |error| unreadable(&self.file, &error);
        let mut bytes = Vec::new();
        let mut limited = decoder.by_ref().take(MAX_LINE_BYTES as u64 + 1);
        if limited.read_until(b'\n', &mut bytes).map_err(unreadable)? == 0 {
            return Ok(None);
        }
        self.number = self.number.saturating_add(1);
        let start = Span::line_start(self.number, self.bytes_read);
        self.bytes_read = self.bytes_read.saturating_add(bytes.len());
        let cause = if bytes.len() > MAX_LINE_BYTES && !bytes.ends_with(b"\n") {
            decoder.skip_until(b'\n').map_err(unreadable)?;
            Some(format!(
                "this line has more than {MAX_LINE_BYTES} bytes; a corpus has one sentence a line"
            ))
        } else {
            None
        };
        if cause.is_some() {
            bytes.clear();
        }
        let whole = String::from_utf8_lossy(&bytes);
        let text = whole.trim_start_matches(is_blank);
        Ok(Some(Line {
            number: self.number,
            start: start.after(&whole[..whole.len() - text.len()]),
            text: text.trim_end().to_owned(),
            error: cause.map(|cause| Diagnostic::on_line(&self.file, self.number, cause)),
            warning: decoder.take_warning(),
        }))
    }
}

impl Iterator for Lines {
    type Item = Result<Line>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut decoder = self.decoder.take()?;
        let line = self.read(&mut decoder).transpose()?;
        if line.is_ok() {
            self.decoder = Some(decoder);
        }
        Some(line)
    }
}
