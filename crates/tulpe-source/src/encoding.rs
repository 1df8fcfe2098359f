//! Naming an encoding, and guessing one.

use std::fmt;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};

use crate::decoder::CHUNK;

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

/// The encoding of some lines, in the library's view. `named` replaces any guess but UTF-8.
pub(crate) fn detect(
    lines: &[u8],
    is_end: bool,
    named: Option<Encoding>,
) -> &'static encoding_rs::Encoding {
    // The detector is slow, and learns nothing from a line of ASCII.
    let telling = lines.split_inclusive(|&byte| byte == b'\n').filter(|line| !line.is_ascii());
    let sample: Vec<_> = telling.flatten().copied().take(CHUNK).collect();
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample, is_end && sample.len() < CHUNK);
    // Most published grammars that are not UTF-8 are Western, so that is what to expect.
    let guess = detector.guess(Some(b"fr"), Utf8Detection::Allow);
    named.filter(|_| guess != encoding_rs::UTF_8).map_or(guess, |named| named.0)
}
