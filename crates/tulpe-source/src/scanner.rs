//! Reading a text file piece by piece, always knowing the line and column.

use std::sync::Arc;

use crate::{Diagnostic, Origin, Result, Source, Span, is_blank};

/// A cursor in a text. It skips the blanks before a piece, but not the end of a line.
#[derive(Clone, Debug)]
pub struct Scanner<'a> {
    /// The name of the file.
    pub file: Arc<str>,
    rest: &'a str,
    position: Span,
}

impl<'a> Scanner<'a> {
    /// A scanner at the start of a file.
    pub fn new(source: &'a Source) -> Self {
        Self { file: source.name.clone(), rest: &source.text, position: Span::START }
    }

    /// Skips blanks on this line, and returns the rest of the text.
    pub fn rest(&mut self) -> &'a str {
        self.adjacent(|character| is_blank(character) && character != '\n');
        self.rest
    }

    /// Where the next piece starts.
    pub fn position(&mut self) -> Span {
        self.rest();
        self.position
    }

    /// The span from `start` to here.
    pub fn since(&self, start: Span) -> Span {
        start.to(self.position)
    }

    /// A place in this file.
    pub fn origin(&self, span: Span) -> Origin {
        Origin { file: self.file.clone(), span }
    }

    /// Passes over some bytes, and returns them.
    pub fn advance(&mut self, bytes: usize) -> &'a str {
        let (passed, rest) = self.rest.split_at(bytes);
        self.rest = rest;
        self.position = self.position.after(passed);
        passed
    }

    /// Consumes characters while `belongs` accepts them, without skipping blanks first.
    pub fn adjacent(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        self.advance(self.rest.find(|character| !belongs(character)).unwrap_or(self.rest.len()))
    }

    /// The next piece, up to a blank or one of `delimiters`. It may be empty.
    pub fn word(&mut self, delimiters: &str) -> &'a str {
        self.rest();
        self.adjacent(|character| !character.is_whitespace() && !delimiters.contains(character))
            .trim_end_matches(is_blank)
    }

    /// Like [`Self::word`], but also returns the word's span.
    pub fn located_word(&mut self, delimiters: &str) -> (Span, &'a str) {
        let start = self.position();
        let word = self.word(delimiters);
        (start.covering(word), word)
    }

    /// Consumes `piece` if it comes next, and says whether it did.
    pub fn take(&mut self, piece: &str) -> bool {
        self.rest().starts_with(piece) && !self.advance(piece.len()).is_empty()
    }

    /// Consumes `piece`, or fails if something else comes next.
    pub fn expect(&mut self, piece: &str) -> Result<()> {
        if self.take(piece) { Ok(()) } else { Err(self.expected(&format!("`{piece}`"))) }
    }

    /// Reads up to one of `closers` on this line, once the opening mark is consumed. A backslash
    /// escapes the next character. An apostrophe before a letter closes nothing, as in `'l'eau'`.
    pub fn enclosed(&mut self, closers: &str) -> Result<String> {
        let opened = self.position.ending(if closers.starts_with(['"', '\'']) {
            "\""
        } else {
            &closers[..closers.ceil_char_boundary(1)]
        });
        let mut text = String::new();
        let mut characters = self.rest.char_indices().take_while(|&(_, next)| next != '\n');
        while let Some((index, character)) = characters.next() {
            let end = index + character.len_utf8();
            let is_apostrophe =
                "'’".contains(character) && self.rest[end..].starts_with(char::is_alphabetic);
            if character == '\\' {
                text.extend(characters.next().map(|(_, kept)| kept));
            } else if closers.contains(character) && !is_apostrophe {
                self.advance(end);
                return Ok(text);
            } else {
                text.push(character);
            }
        }
        let closer: String = closers.chars().take(1).collect();
        Err(opened.error(&self.file, format!("this is not closed by `{closer}` on its line")))
    }

    /// Whether nothing but blanks is left of this line.
    pub fn is_at_end_of_line(&mut self) -> bool {
        self.rest().is_empty() || self.rest.starts_with('\n')
    }

    /// What is left of this line, without its end.
    pub fn rest_of_line(&mut self) -> &'a str {
        self.adjacent(|character| character != '\n')
    }

    /// Goes on to the next piece on any line, and says if there is one.
    pub fn has_more(&mut self) -> bool {
        self.adjacent(is_blank);
        !self.rest.is_empty()
    }

    /// An error at the next word or sign.
    pub fn error(&mut self, cause: impl Into<String>) -> Diagnostic {
        let start = self.position();
        start.covering(self.next_piece()).error(&self.file, cause)
    }

    fn next_piece(&mut self) -> &'a str {
        match self.rest().chars().next() {
            None | Some('\n') => "",
            Some(sign) if !sign.is_alphanumeric() => &self.rest[..sign.len_utf8()],
            Some(_) => self.clone().adjacent(|letter| letter.is_alphanumeric() || letter == '_'),
        }
    }

    /// The error that the next piece is not `what`.
    pub fn expected(&mut self, what: &str) -> Diagnostic {
        let found = match self.rest().chars().next() {
            None => "the file ends".to_owned(),
            Some('\n') => "the line ends".to_owned(),
            Some(_) => format!("found `{}`", self.next_piece()),
        };
        self.error(format!("expected {what}, but {found}"))
    }
}
