//! Keeping the control characters of users' text from acting on a terminal.

use std::io::{self, Write};

/// The first byte of the control characters from U+0080 to U+009F, and of some letters.
const C1_START: u8 = 0xc2;
const ESCAPE: u8 = 0x1b;

/// Spells out each control character of some UTF-8 as [`tulpe_source::printable`] does. In JSON that
/// changes no value.
pub(crate) struct Printable<W> {
    pub(super) inner: W,
    pub(super) is_on: bool,
    /// Whether escapes pass. A writer that uses colours spells out those of users itself.
    pub(super) has_colours: bool,
    /// Whether the last write ended with the first byte of what may be a control character.
    is_holding: bool,
}

impl<W: Write> Printable<W> {
    pub(super) fn new(inner: W, is_on: bool) -> Self {
        Self { inner, is_on, has_colours: false, is_holding: false }
    }
}

fn is_suspect(byte: u8) -> bool {
    (byte < b' ' && byte != b'\t' && byte != b'\n') | (byte == 0x7f) | (byte == C1_START)
}

impl<W: Write> Write for Printable<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        // This loop has no early end, so that it is compiled to vector instructions.
        let has_suspect = || bytes.iter().fold(false, |found, &byte| found | is_suspect(byte));
        if !self.is_on || !(self.is_holding || has_suspect()) {
            return self.inner.write(bytes);
        }
        let mut shown = Vec::with_capacity(bytes.len());
        for &byte in bytes {
            match (std::mem::take(&mut self.is_holding), byte) {
                (true, 0x80..=0x9f) => write!(shown, "\\u{byte:04x}")?,
                (true, _) => shown.extend([C1_START, byte]),
                (false, C1_START) => self.is_holding = true,
                (false, ESCAPE) if self.has_colours => shown.push(byte),
                (false, _) if is_suspect(byte) => write!(shown, "\\u{byte:04x}")?,
                (false, _) => shown.push(byte),
            }
        }
        self.inner.write_all(&shown).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.inner.flush()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_does_not_matter_where_the_writes_end() -> io::Result<()> {
        let text = "a\u{1b}[2J\u{9b}§\u{7f}\r\tä\n";
        for size in 1..text.len() {
            let mut out = Printable::new(Vec::new(), true);
            text.as_bytes().chunks(size).try_for_each(|chunk| out.write_all(chunk))?;
            assert_eq!(out.inner, tulpe_source::printable(text).as_bytes());
        }
        Ok(())
    }
}
