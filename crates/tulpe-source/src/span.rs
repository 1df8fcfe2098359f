//! Places in files.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::Diagnostic;

/// A stretch of a file's decoded text. The default stands for an unknown position.
///
/// It has its line and column with it, because a file that is streamed is not kept.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize, Serialize,
)]
pub struct Span {
    /// The line on which it starts, counted from 1.
    pub line: u32,
    /// The column there, counted in characters from 1. It is 0 if only the line is known.
    pub column: u32,
    /// Its first byte.
    pub start: u32,
    /// The byte after its last. For the gap before a character it is the same as `start`.
    pub end: u32,
}

impl Span {
    /// The gap before a file's first character.
    pub const START: Self = Self::line_start(1, 0);

    /// The gap before a line's first character, which is at this byte.
    pub const fn line_start(line: u32, byte: usize) -> Self {
        Self { line, column: 1, start: byte as u32, end: byte as u32 }
    }

    /// Somewhere on a line.
    pub const fn of_line(line: u32) -> Self {
        Self { line, column: 0, start: 0, end: 0 }
    }

    /// The gap before a byte of a text.
    pub fn of_byte(text: &str, byte: usize) -> Self {
        Self::START.after(&text[..text.floor_char_boundary(byte)])
    }

    /// The gap after `text`, given that `text` starts here.
    pub fn after(self, text: &str) -> Self {
        self.after_utf8(text.as_bytes())
    }

    /// Like [`Self::after`], for UTF-8 bytes that may end within a character.
    pub fn after_utf8(self, bytes: &[u8]) -> Self {
        let start = self.start.saturating_add(bytes.len() as u32);
        let Some(last_break) = memchr::memrchr(b'\n', bytes) else {
            return Self {
                column: self.column.saturating_add(width(bytes)),
                start,
                end: start,
                ..self
            };
        };
        let breaks = memchr::memchr_iter(b'\n', bytes).count() as u32;
        let column = width(&bytes[last_break + 1..]).saturating_add(1);
        Self { line: self.line.saturating_add(breaks), column, start, end: start }
    }

    /// The span of `text`, given that `text` starts here.
    pub fn covering(self, text: &str) -> Self {
        Self { end: self.start.saturating_add(text.len() as u32), ..self }
    }

    /// The span of `text`, given that `text` ends here and has no line break.
    pub fn ending(self, text: &str) -> Self {
        let column = self.column.saturating_sub(width(text.as_bytes())).max(1);
        Self { column, start: self.start.saturating_sub(text.len() as u32), ..self }
    }

    /// Extends this span to the end of `last`.
    pub fn to(self, last: Self) -> Self {
        Self { end: last.end.max(self.start), ..self }
    }

    /// A syntax error that points at this span.
    pub fn error(self, file: &str, cause: impl Into<String>) -> Diagnostic {
        Diagnostic {
            kind: "syntax".into(),
            line: (self.line > 0).then_some(self.line),
            column: (self.column > 0).then_some(self.column),
            bytes: (self.column > 0).then_some(self.start..self.end),
            ..Diagnostic::in_file(file, cause)
        }
    }
}

/// The number of characters in some UTF-8.
fn width(bytes: &[u8]) -> u32 {
    let starts = bytes.iter().filter(|&&byte| byte & 0xc0 != 0x80);
    starts.count().try_into().unwrap_or(u32::MAX)
}

/// Where something is written.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub struct Origin {
    /// The file, as the user named it.
    pub file: Arc<str>,
    /// The place in it.
    pub span: Span,
}

impl Origin {
    /// Another place in the same file.
    pub fn at(&self, span: Span) -> Self {
        Self { file: Arc::clone(&self.file), span }
    }
}
