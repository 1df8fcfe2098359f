//! Reading a text file piece by piece, always knowing the line and column.

use std::sync::Arc;

use crate::Diagnostic;

pub(crate) type Result<T> = std::result::Result<T, Diagnostic>;

/// A line and a column, from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Position {
    pub(crate) line: u32,
    pub(crate) column: u32,
}

impl Position {
    pub(crate) const START: Self = Self { line: 1, column: 1 };

    /// The position of a byte of a text.
    pub(crate) fn of(text: &str, byte: usize) -> Self {
        let mut scanner = Scanner::new("".into(), text);
        scanner.advance(text.floor_char_boundary(byte));
        scanner.position
    }

    pub(crate) fn error(self, file: &str, cause: impl Into<String>) -> Diagnostic {
        Diagnostic {
            line: Some(self.line),
            column: Some(self.column),
            ..Diagnostic::in_file(file, cause)
        }
    }
}

/// Blanks before a piece are passed over, but not the end of a line.
#[derive(Clone, Debug)]
pub(crate) struct Scanner<'a> {
    pub(crate) file: Arc<str>,
    rest: &'a str,
    position: Position,
}

impl<'a> Scanner<'a> {
    /// `text` has `\n` at the ends of its lines.
    pub(crate) fn new(file: Arc<str>, text: &'a str) -> Self {
        Self { file, rest: text, position: Position::START }
    }

    /// What is left, from the next piece on.
    pub(crate) fn rest(&mut self) -> &'a str {
        self.adjacent(|character| character.is_whitespace() && character != '\n');
        self.rest
    }

    /// Where the next piece starts.
    pub(crate) fn position(&mut self) -> Position {
        self.rest();
        self.position
    }

    pub(crate) fn advance(&mut self, bytes: usize) -> &'a str {
        let passed;
        (passed, self.rest) = self.rest.split_at(bytes);
        for character in passed.chars() {
            let Position { line, column } = self.position;
            self.position = if character == '\n' {
                Position { line: line + 1, column: 1 }
            } else {
                Position { line, column: column + 1 }
            };
        }
        passed
    }

    /// The characters that follow at once, as long as they `belong`.
    pub(crate) fn adjacent(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        self.advance(self.rest.find(|character| !belongs(character)).unwrap_or(self.rest.len()))
    }

    /// The next piece, up to a blank or one of `delimiters`. It may be empty.
    pub(crate) fn word(&mut self, delimiters: &str) -> &'a str {
        self.rest();
        self.adjacent(|character| !character.is_whitespace() && !delimiters.contains(character))
    }

    pub(crate) fn take(&mut self, piece: &str) -> bool {
        self.rest().starts_with(piece) && !self.advance(piece.len()).is_empty()
    }

    pub(crate) fn expect(&mut self, piece: &str) -> Result<()> {
        if self.take(piece) { Ok(()) } else { Err(self.expected(&format!("`{piece}`"))) }
    }

    /// Text up to `close` on this line, after the opening mark. A backslash keeps what follows it.
    pub(crate) fn enclosed(&mut self, close: char) -> Result<String> {
        let opened = Position { column: self.position.column - 1, ..self.position };
        let (mut text, mut characters) = (
            String::new(),
            self.rest.char_indices().take_while(|&(_, character)| character != '\n'),
        );
        while let Some((place, character)) = characters.next() {
            match character {
                '\\' => text.extend(characters.next().map(|(_, kept)| kept)),
                // As in 'l'eau', which had a typographic apostrophe.
                '\'' if self.rest[place + 1..].starts_with(char::is_alphabetic) => {
                    text.push(character)
                }
                _ if character == close => {
                    self.advance(place + close.len_utf8());
                    return Ok(text);
                }
                _ => text.push(character),
            }
        }
        Err(opened.error(&self.file, format!("this is not closed by `{close}` on its line")))
    }

    pub(crate) fn is_at_end_of_line(&mut self) -> bool {
        self.rest().is_empty() || self.rest.starts_with('\n')
    }

    /// What is left of this line, without its end.
    pub(crate) fn rest_of_line(&mut self) -> &'a str {
        self.adjacent(|character| character != '\n')
    }

    /// Goes on to the next piece on any line, and says if there is one.
    pub(crate) fn has_more(&mut self) -> bool {
        self.adjacent(char::is_whitespace);
        !self.rest.is_empty()
    }

    pub(crate) fn error(&mut self, cause: impl Into<String>) -> Diagnostic {
        self.position().error(&self.file, cause)
    }

    pub(crate) fn expected(&mut self, what: &str) -> Diagnostic {
        let found = match self.rest().chars().next() {
            None => "the file ends".to_owned(),
            Some('\n') => "the line ends".to_owned(),
            Some(mark) if !mark.is_alphanumeric() => format!("found `{mark}`"),
            Some(_) => format!("found `{}`", self.clone().adjacent(char::is_alphanumeric)),
        };
        self.error(format!("expected {what}, but {found}"))
    }
}
