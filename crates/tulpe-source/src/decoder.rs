//! Turning a stream of bytes into UTF-8 with `\n` at the ends of lines.
//!
//! UTF-16 is detected from the first bytes. Any other stream is read as UTF-8 until a line is
//! invalid. From there on it is read in the encoding that the user named, or else in a guessed one.
//! In a Western file only the invalid bytes are read as Windows-1252, because such files are often
//! edited in both encodings.

use std::io::{self, BufRead, Read};
use std::sync::Arc;

use encoding_rs::{UTF_8, WINDOWS_1252};

use crate::encoding::{self, Guess};
use crate::input::Bytes;
use crate::{Diagnostic, Encoding, Input};

const CHUNK: usize = 1 << 16;
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// The text of an [`Input`]. Each line can be read as soon as its bytes have arrived.
pub struct Decoder {
    file: Arc<str>,
    bytes: Bytes,
    /// Only a file is read in whole chunks. Waiting for a chunk from a pipe would hold lines back.
    is_file: bool,
    max_bytes: u64,
    bytes_read: u64,
    /// The encoding that the user named for bytes that are not UTF-8.
    named: Option<Encoding>,
    mode: Mode,
    guess: Option<Guess>,
    /// The first `held` bytes have been read, but not decoded.
    raw: Box<[u8]>,
    held: usize,
    /// The first `consumed` bytes have been handed on.
    decoded: Vec<u8>,
    consumed: usize,
    follows_return: bool,
    is_at_start: bool,
    has_ended: bool,
    has_met_utf8: bool,
    has_lost_bytes: bool,
}

enum Mode {
    Unread,
    Utf8,
    Western,
    Other(encoding_rs::Decoder),
}

impl Decoder {
    pub(crate) fn new(input: Input) -> Self {
        Self {
            is_file: input.path().is_some_and(|path| path.is_file()),
            file: input.name,
            bytes: input.bytes,
            max_bytes: input.max_bytes,
            bytes_read: 0,
            named: input.encoding,
            mode: Mode::Unread,
            guess: None,
            raw: vec![0; CHUNK].into(),
            held: 0,
            decoded: Vec::new(),
            consumed: 0,
            follows_return: false,
            is_at_start: true,
            has_ended: false,
            has_met_utf8: false,
            has_lost_bytes: false,
        }
    }

    /// What the user should know of the encoding so far. Each warning is given once.
    pub fn take_warning(&mut self) -> Option<Diagnostic> {
        let message = match (self.guess.take(), &self.mode) {
            (Some(Guess::Other(encoding)), _) => format!(
                "this file is not UTF-8, and its encoding seems to be {encoding}; \
                 --encoding settles it"
            ),
            (Some(Guess::WesternOr(encoding)), _) => format!(
                "this file is not UTF-8, and is read as windows-1252; \
                 if its encoding is {encoding}, say so with --encoding"
            ),
            (_, Mode::Other(decoder)) if std::mem::take(&mut self.has_lost_bytes) => format!(
                "some bytes mean nothing in the encoding {}, and are read as �",
                decoder.encoding().name()
            ),
            _ => return None,
        };
        Some(Diagnostic::in_file(&self.file, message))
    }

    #[cold]
    fn refill(&mut self) -> io::Result<()> {
        self.read_more()?;
        if matches!(self.mode, Mode::Unread) {
            while self.held < 2 && !self.has_ended {
                self.read_more()?;
            }
            self.mode = self.first_mode();
        }
        self.decoded.clear();
        let used = self.decode();
        self.raw.copy_within(used..self.held, 0);
        self.held -= used;
        self.unify_line_ends();
        let has_mark = self.is_at_start && self.decoded.starts_with(BYTE_ORDER_MARK);
        self.consumed = if has_mark { BYTE_ORDER_MARK.len() } else { 0 };
        self.is_at_start &= self.decoded.is_empty();
        Ok(())
    }

    fn read_more(&mut self) -> io::Result<()> {
        while !self.has_ended && self.held < CHUNK {
            let count = self.bytes.read(&mut self.raw[self.held..])?;
            self.held += count;
            self.bytes_read += count as u64;
            self.has_ended = count == 0;
            if self.bytes_read > self.max_bytes {
                let megabytes = self.max_bytes as f64 / 1e6;
                let cause =
                    format!("this file has more than {megabytes} MB; raise --max-file-size");
                return Err(io::Error::new(io::ErrorKind::FileTooLarge, cause));
            }
            if !self.is_file {
                break;
            }
        }
        Ok(())
    }

    fn first_mode(&self) -> Mode {
        // ISO-2022-JP uses only ASCII bytes, so it would always pass for UTF-8.
        let named = self.named.filter(|named| named.0 == encoding_rs::ISO_2022_JP);
        match encoding::utf_16(&self.raw[..self.held]).or(named.map(|named| named.0)) {
            Some(encoding) => Mode::Other(encoding.new_decoder_without_bom_handling()),
            None => Mode::Utf8,
        }
    }

    /// Decodes as many of the held bytes as are ready, and says how many that is.
    fn decode(&mut self) -> usize {
        if let Mode::Other(decoder) = &mut self.mode {
            let mut text = String::with_capacity(3 * self.held + 16);
            let (_, used, has_lost_bytes) =
                decoder.decode_to_string(&self.raw[..self.held], &mut text, self.has_ended);
            self.has_lost_bytes |= has_lost_bytes;
            self.decoded = text.into_bytes();
            return used;
        }
        let ready = &self.raw[..self.whole_lines()];
        let valid = encoding_rs::Encoding::utf8_valid_up_to(ready);
        if valid == ready.len() {
            self.has_met_utf8 = self.has_met_utf8 || !ready.is_ascii();
            self.decoded.extend_from_slice(ready);
            return valid;
        }
        if matches!(self.mode, Mode::Western) {
            decode_western(ready, &mut self.decoded);
            return ready.len();
        }
        // The ASCII lines are handed on first, so that the guess gets a full chunk of other text.
        let ascii = encoding_rs::Encoding::ascii_valid_up_to(ready);
        if self.is_file
            && let Some(last_break) = memchr::memrchr(b'\n', &ready[..ascii])
        {
            self.decoded.extend_from_slice(&ready[..=last_break]);
            return last_break + 1;
        }
        self.guess = (self.named.is_none() && !self.has_met_utf8).then(|| Guess::of(ready));
        self.mode = match (self.named, self.guess) {
            (Some(Encoding(encoding)), _) | (_, Some(Guess::Other(Encoding(encoding))))
                if encoding != WINDOWS_1252 =>
            {
                // UTF-16 would have been detected at the start, so it is ignored if it was named.
                let encoding = if encoding.is_ascii_compatible() { encoding } else { UTF_8 };
                Mode::Other(encoding.new_decoder_without_bom_handling())
            }
            _ => Mode::Western,
        };
        self.decode()
    }

    /// How many held bytes make up whole lines, or whole characters if one line fills the chunk.
    fn whole_lines(&self) -> usize {
        let held = &self.raw[..self.held];
        match memchr::memrchr2(b'\n', b'\r', held) {
            _ if self.has_ended => held.len(),
            Some(last_break) => last_break + 1,
            None if held.len() < CHUNK => 0,
            None => match held.iter().rposition(|byte| byte & 0xc0 != 0x80) {
                Some(last_start @ 1..) => last_start,
                _ => held.len(),
            },
        }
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

/// Decodes each run of non-ASCII bytes as UTF-8 if it is valid, and otherwise as Windows-1252.
fn decode_western(raw: &[u8], decoded: &mut Vec<u8>) {
    for stretch in raw.chunk_by(|a, b| a.is_ascii() == b.is_ascii()) {
        if str::from_utf8(stretch).is_ok() {
            decoded.extend_from_slice(stretch);
        } else {
            decoded.extend(WINDOWS_1252.decode_without_bom_handling(stretch).0.bytes());
        }
    }
}

impl BufRead for Decoder {
    #[inline]
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.consumed == self.decoded.len() && !(self.has_ended && self.held == 0) {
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
