//! Making text the same however it was saved.
//!
//! The result is UTF-8 with composed accents, plain spaces and `\n` at the ends of lines. A byte that
//! is no part of any UTF-8 character is taken for Windows-1252, which includes Latin-1.

use std::borrow::Cow;
use std::io::{self, Read};

use encoding_rs::WINDOWS_1252;
use unicode_normalization::UnicodeNormalization;

use crate::input::Bytes;

const CHUNK: usize = 1 << 16;

/// A word or a sentence as readers would give it, with plain apostrophes too.
pub fn canonical(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { text.into() } else { plain(text).replace(['’', '‘'], "'").into() }
}

fn plain(text: &str) -> String {
    let visible = text
        .chars()
        .filter(|letter| !matches!(letter, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}'));
    visible
        .map(
            |letter| {
                if matches!(letter, '\u{a0}' | '\u{2007}' | '\u{202f}') { ' ' } else { letter }
            },
        )
        .nfc()
        .collect()
}

/// Cleans a stream, each line as soon as it is there.
pub(crate) struct Cleaner {
    bytes: Bytes,
    /// How many more may come, and how many in all.
    allowed: [u64; 2],
    /// The start of this has been read and not cleaned, as an accent or the rest of a character may follow.
    raw: Box<[u8]>,
    held: usize,
    clean: Vec<u8>,
    passed: usize,
    follows_return: bool,
}

impl Cleaner {
    pub(crate) fn new(bytes: Bytes, most: u64) -> Self {
        Self {
            bytes,
            allowed: [most; 2],
            raw: vec![0; CHUNK].into(),
            held: 0,
            clean: Vec::new(),
            passed: 0,
            follows_return: false,
        }
    }

    /// Says whether there may be more.
    fn refill(&mut self) -> io::Result<bool> {
        let count = self.bytes.read(&mut self.raw[self.held..])?;
        self.allowed[0] = self.allowed[0].checked_sub(count as u64).ok_or_else(|| {
            io::Error::new(
                io::ErrorKind::FileTooLarge,
                format!(
                    "this file has more than {} MB; raise --max-file-size",
                    self.allowed[1] as f64 / 1e6
                ),
            )
        })?;
        let (raw, filled) = (&self.raw[..self.held + count], self.held + count);
        let ready = match raw.iter().rposition(u8::is_ascii) {
            _ if count == 0 => filled,
            Some(last) if raw[last].is_ascii_control() => last + 1,
            Some(last @ 1..) => last,
            // No word is this long, so the start of any character will do.
            _ if filled == CHUNK => raw
                .iter()
                .rposition(|byte| byte & 0xc0 != 0x80)
                .filter(|&start| start > 0)
                .unwrap_or(filled),
            _ => 0,
        };
        (self.passed, self.held) = (0, filled - ready);
        self.clean.clear();
        decode(&raw[..ready], &mut self.clean);
        self.raw.copy_within(ready..filled, 0);
        if self.follows_return || memchr::memchr(b'\r', &self.clean).is_some() {
            self.clean.retain_mut(|byte| {
                let is_second =
                    std::mem::replace(&mut self.follows_return, *byte == b'\r') && *byte == b'\n';
                *byte = if *byte == b'\r' { b'\n' } else { *byte };
                !is_second
            });
        }
        Ok(count > 0)
    }
}

impl Read for Cleaner {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        while self.passed == self.clean.len() && self.refill()? {}
        let count = (&self.clean[self.passed..]).read(into)?;
        self.passed += count;
        Ok(count)
    }
}

/// Copies ASCII as it is, and cleans each stretch of other bytes with the letter before it.
fn decode(mut raw: &[u8], clean: &mut Vec<u8>) {
    while !raw.is_empty() {
        let ascii = encoding_rs::Encoding::ascii_valid_up_to(raw);
        if ascii == raw.len() {
            return clean.extend_from_slice(raw);
        }
        let (start, end) = (
            ascii.saturating_sub(1),
            raw[ascii..].iter().position(u8::is_ascii).map_or(raw.len(), |length| ascii + length),
        );
        let text = str::from_utf8(&raw[start..end]).map_or_else(
            |_| WINDOWS_1252.decode_without_bom_handling(&raw[start..end]).0,
            Cow::from,
        );
        clean.extend_from_slice(&raw[..start]);
        clean.extend_from_slice(plain(&text).as_bytes());
        raw = &raw[end..];
    }
}
