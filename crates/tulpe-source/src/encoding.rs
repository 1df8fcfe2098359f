//! Naming an encoding, and guessing one.

use std::fmt;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::{Result, Span};

/// A character encoding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(pub(crate) &'static encoding_rs::Encoding);

impl Encoding {
    /// The encoding with this label in the WHATWG Encoding Standard, such as `koi8-r` or `latin2`.
    pub fn named(label: &str) -> Option<Self> {
        let find = |label: &str| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
        // Python and iconv also write `latin-1` and `euc_jp`.
        let found = find(label).or_else(|| find(&label.replace('_', "-")));
        found.or_else(|| find(&label.replace(['-', '_'], ""))).map(Self)
    }

    /// Whether it is UTF-8 or UTF-16, which need not be named.
    pub fn is_unicode(self) -> bool {
        self.0.output_encoding() == encoding_rs::UTF_8
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.name())
    }
}

/// Detects UTF-16 from a byte-order mark or from zero bytes at the start of a file.
pub(crate) fn utf_16(start: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let has_unit = |unit: &[u8; 2]| start.as_chunks().0.contains(unit);
    match start {
        [0xff, 0xfe, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] => Some(UTF_16BE),
        _ if memchr::memchr(0, start).is_none() => None,
        _ if has_unit(b"\n\0") => Some(UTF_16LE),
        _ if has_unit(b"\0\n") => Some(UTF_16BE),
        [1..=255, 0, ..] => Some(UTF_16LE),
        [0, 1..=255, ..] => Some(UTF_16BE),
        _ => None,
    }
}

/// The likely encoding of a text that is not UTF-8.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Guess {
    /// Windows-1252, which includes Latin-1.
    Western,
    /// The text makes sense as Windows-1252, but this encoding fits better.
    WesternOr(Encoding),
    /// The text makes no sense as Windows-1252, and seems to be in this encoding.
    Other(Encoding),
}

/// The detector is too unreliable to doubt Windows-1252 with fewer non-ASCII bytes than this.
const BYTES_FOR_DOUBT: usize = 12;

impl Guess {
    pub(crate) fn of(sample: &[u8]) -> Self {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        let mut legacy = Vec::new();
        let mut utf8_bytes = 0;
        for line in sample.split_inclusive(|&byte| byte == b'\n') {
            match str::from_utf8(line) {
                Ok(_) => utf8_bytes += bytes_outside_ascii(line),
                Err(_) => legacy.extend_from_slice(line),
            }
        }
        // A file that is mostly UTF-8 keeps its UTF-8, even if a few lines are damaged.
        if utf8_bytes >= bytes_outside_ascii(&legacy) {
            return Self::Western;
        }
        detector.feed(&legacy, false);
        let detected = detector.guess(None, Utf8Detection::Deny);
        let western = WINDOWS_1252.decode_without_bom_handling(&legacy).0;
        if detected.decode_without_bom_handling(&legacy).0 == western {
            Self::Western
        } else if !looks_western(&western) {
            Self::Other(Encoding(detected))
        } else if bytes_outside_ascii(&legacy) >= BYTES_FOR_DOUBT {
            Self::WesternOr(Encoding(detected))
        } else {
            Self::Western
        }
    }
}

fn bytes_outside_ascii(bytes: &[u8]) -> usize {
    bytes.iter().filter(|byte| !byte.is_ascii()).count()
}

/// Whether text that was decoded as Windows-1252 is plausible. Text in other encodings comes out
/// as control characters, as runs of accented letters, or as signs within words.
fn looks_western(text: &str) -> bool {
    let characters: Vec<_> = format!(" {text} ").chars().collect();
    characters.array_windows().all(|&[before, character, after]| {
        let is_run = [before, character, after]
            .iter()
            .all(|letter| !letter.is_ascii() && letter.is_alphabetic());
        let is_in_word = before.is_alphabetic() || after.is_alphabetic();
        let is_stray_sign = is_in_word && "¢£¤¥¦¨©¬¯±³¶¸¹¼½¾×÷ƒ†‡ˆ‰˜™".contains(character);
        !is_run && !is_stray_sign && !matches!(character, '\u{80}'..='\u{9f}')
    })
}

/// Fails at the first sign that a text was decoded with the wrong encoding.
pub fn check_decoding(file: &str, text: &str) -> Result<()> {
    let first_sign = if text.is_ascii() {
        memchr::memchr(0, text.as_bytes())
    } else {
        text.find(|character| matches!(character, '\0' | '\u{80}'..='\u{9f}'))
    };
    match first_sign {
        Some(byte) => Err(Span::of_byte(text, byte).error(file, MISREAD)),
        None => Ok(()),
    }
}

pub(crate) const MISREAD: &str = "this is not text in UTF-8, UTF-16 or an encoding that could be \
    detected; save it as UTF-8, or name its encoding with --encoding";
