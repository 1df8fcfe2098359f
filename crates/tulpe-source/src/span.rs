//! Places in files.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::Diagnostic;

/// A range of characters on one line of a file. The default stands for an unknown position.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize, Serialize,
)]
pub struct Span {
    /// The line, counted from 1.
    pub line: u32,
    /// The column of the first character, counted in characters from 1.
    pub column: u32,
    /// The number of characters. It is 0 for the gap before a character.
    pub length: u32,
}

impl Span {
    /// The gap before a file's first character.
    pub const START: Self = Self::line_start(1);

    /// The gap before a line's first character.
    pub const fn line_start(line: u32) -> Self {
        Self { line, column: 1, length: 0 }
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
        let Some(last_break) = memchr::memrchr(b'\n', bytes) else {
            return Self { column: self.column.saturating_add(width(bytes)), length: 0, ..self };
        };
        let breaks = memchr::memchr_iter(b'\n', bytes).count() as u32;
        let column = width(&bytes[last_break + 1..]).saturating_add(1);
        Self { line: self.line.saturating_add(breaks), column, length: 0 }
    }

    /// The span of `text`, given that `text` starts here.
    pub fn covering(self, text: &str) -> Self {
        Self { length: width(text.as_bytes()), ..self }
    }

    /// Extends this span to the end of `last`, unless `last` is on another line.
    pub fn to(self, last: Self) -> Self {
        if last.line != self.line {
            return self;
        }
        Self { length: last.column.saturating_add(last.length).saturating_sub(self.column), ..self }
    }

    /// A diagnostic that points at this span.
    pub fn error(self, file: &str, cause: impl Into<String>) -> Diagnostic {
        Diagnostic::in_file(file, cause).within(self)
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
