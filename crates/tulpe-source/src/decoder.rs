//! Turning a stream of bytes into UTF-8 with `\n` at the ends of lines.

use std::io::{self, BufRead, Read};

use crate::encoding::detect;
use crate::{Diagnostic, Input};

pub(crate) const CHUNK: usize = 1 << 16;

/// The text of an [`Input`]. Each line can be read as soon as its bytes have arrived.
pub struct Decoder {
    input: Input,
    /// How many bytes are decoded at once, if the input is a file.
    chunk: usize,
    bytes_read: u64,
    /// There is none while the text is ASCII, which is the same in any encoding.
    decoder: Option<encoding_rs::Decoder>,
    /// What has been read of a line that has not ended yet.
    raw: Vec<u8>,
    /// The first `consumed` bytes have been handed on.
    decoded: Vec<u8>,
    consumed: usize,
    follows_return: bool,
    has_ended: bool,
    warning: Option<String>,
    has_warned: bool,
}

impl Decoder {
    pub(crate) fn new(input: Input, chunk: usize) -> Self {
        Self {
            input,
            chunk,
            bytes_read: 0,
            decoder: None,
            raw: Vec::new(),
            decoded: Vec::new(),
            consumed: 0,
            follows_return: false,
            has_ended: false,
            warning: None,
            has_warned: false,
        }
    }

    /// What the user should know of the encoding. There is at most one warning.
    pub fn take_warning(&mut self) -> Option<Diagnostic> {
        Some(
            Diagnostic::in_file(&self.input.name, self.warning.take()?)
                .as_remark()
                .with_remedy("name it with", "encoding"),
        )
    }

    #[cold]
    fn refill(&mut self) -> io::Result<()> {
        self.read_more()?;
        let ready = match memchr::memrchr2(b'\n', b'\r', &self.raw) {
            _ if self.has_ended || self.decoder.is_some() => self.raw.len(),
            Some(last_break) => last_break + 1,
            None if self.raw.len() < CHUNK => 0,
            None => self.raw.len(),
        };
        let unended = self.raw.split_off(ready);
        let lines = std::mem::replace(&mut self.raw, unended);
        self.decoded =
            if self.decoder.is_none() && lines.is_ascii() { lines } else { self.decode(&lines) };
        self.consumed = 0;
        self.unify_line_ends();
        Ok(())
    }

    fn read_more(&mut self) -> io::Result<()> {
        let Input { bytes, is_file, max_bytes, .. } = &mut self.input;
        let count = if *is_file {
            self.raw.reserve(CHUNK);
            let wanted = (self.chunk as u64).min(max_bytes.saturating_add(1));
            let count = bytes.take(wanted).read_to_end(&mut self.raw)?;
            self.has_ended = (count as u64) < wanted;
            count
        } else {
            // Waiting for a whole chunk from a pipe would hold lines back.
            let mut arrived = [0; CHUNK / 4];
            let count = bytes.read(&mut arrived)?;
            self.raw.extend_from_slice(&arrived[..count]);
            self.has_ended = count == 0;
            count
        };
        self.bytes_read += count as u64;
        if self.bytes_read > *max_bytes {
            let cause = format!("this file has more than {} MB", *max_bytes as f64 / 1e6);
            return Err(io::Error::new(io::ErrorKind::FileTooLarge, cause));
        }
        Ok(())
    }

    fn decode(&mut self, lines: &[u8]) -> Vec<u8> {
        let named = self.input.encoding;
        let decoder =
            self.decoder.get_or_insert_with(|| detect(lines, self.has_ended, named).new_decoder());
        let mut text =
            String::with_capacity(decoder.max_utf8_buffer_length(lines.len()).unwrap_or(0));
        let (_, _, has_lost_bytes) = decoder.decode_to_string(lines, &mut text, self.has_ended);
        let encoding = crate::Encoding(decoder.encoding());
        let warning = if has_lost_bytes {
            format!("some bytes mean nothing in the encoding {encoding}, and are read as �")
        } else if named.is_none()
            && !encoding.is_unicode()
            && encoding.0 != encoding_rs::WINDOWS_1252
        {
            format!("this file is not UTF-8, and its encoding seems to be {encoding}")
        } else {
            return text.into_bytes();
        };
        if !std::mem::replace(&mut self.has_warned, true) {
            self.warning = Some(warning);
        }
        text.into_bytes()
    }

    fn unify_line_ends(&mut self) {
        if !self.follows_return && memchr::memchr(b'\r', &self.decoded).is_none() {
            return;
        }
        self.decoded.retain_mut(|byte| {
            let ends_pair = self.follows_return && *byte == b'\n';
            self.follows_return = *byte == b'\r';
            if self.follows_return {
                *byte = b'\n';
            }
            !ends_pair
        });
    }
}

impl BufRead for Decoder {
    #[inline]
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.consumed == self.decoded.len() && !self.has_ended {
            self.refill()?;
        }
        Ok(&self.decoded[self.consumed..])
    }

    #[inline]
    fn consume(&mut self, amount: usize) {
        self.consumed += amount;
    }
}

impl Read for Decoder {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(into)?;
        self.consume(count);
        Ok(count)
    }
}
