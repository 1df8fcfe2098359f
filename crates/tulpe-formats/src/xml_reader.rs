//! Pulling elements out of a large XML file, one at a time.
//!
//! A DOCTYPE is passed over: no DTD is opened and no entity that it defines is expanded.

use std::borrow::Cow;
use std::io::{self, BufRead, Read};
use std::sync::Arc;

use memchr::memmem::Finder;
use quick_xml::errors::{Error, IllFormedError};
use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use tulpe_grammar::Origin;

use crate::input::{self, Bytes};
use crate::scanner::Result;
use crate::{Diagnostic, Input};

/// Readers recurse, so this bounds their stack.
const DEEPEST: usize = 256;

/// The reader is always within some element, or outside the root. [`XmlReader::child`] goes into
/// the next child, or else out of the element.
pub(crate) struct XmlReader {
    file: Arc<str>,
    events: Reader<Lines>,
    buffer: Vec<u8>,
    depth: usize,
    /// The current element was written `<like-this/>`.
    is_empty: bool,
}

/// A start tag.
pub(crate) struct Tag<'a>(&'a BytesStart<'a>);

impl Tag<'_> {
    pub(crate) fn name(&self) -> &str {
        self.0.name().0
    }

    /// All between its angle brackets.
    pub(crate) fn text(&self) -> &str {
        self.0
    }

    /// Passes each attribute's name and value to `visit`.
    pub(crate) fn attributes(
        &self,
        mut visit: impl FnMut(&str, &str),
    ) -> std::result::Result<(), Error> {
        for attribute in self.0.attributes().with_checks(false) {
            let attribute = attribute?;
            let is_plain = attribute.value.bytes().all(|byte| byte >= b' ' && byte != b'&');
            let value = if is_plain {
                Cow::Borrowed(&*attribute.value)
            } else {
                attribute.normalized_value(XmlVersion::Implicit1_0)?
            };
            visit(attribute.key.0, &value);
        }
        Ok(())
    }
}

impl XmlReader {
    pub(crate) fn new(mut input: Input) -> Result<Self> {
        let file = input.name.clone();
        let encoding = input.declared_encoding()?;
        let mut events = Reader::from_reader(Lines::new(input.decoded(encoding)));
        events.config_mut().trim_text_start = true;
        Ok(Self { file, events, buffer: Vec::new(), depth: 0, is_empty: false })
    }

    /// Goes into the next child and returns what `read` makes of its tag, or leaves the element.
    pub(crate) fn child<T>(
        &mut self,
        read: impl FnOnce(Tag<'_>) -> std::result::Result<T, Error>,
    ) -> Result<Option<T>> {
        if std::mem::take(&mut self.is_empty) {
            self.depth -= 1;
            return Ok(None);
        }
        let (child, is_empty) = loop {
            self.buffer.clear();
            match self.events.read_event_into(&mut self.buffer) {
                Ok(Event::Start(tag)) => break (read(Tag(&tag)), false),
                Ok(Event::Empty(tag)) => break (read(Tag(&tag)), true),
                Ok(Event::End(_)) => {
                    self.depth -= 1;
                    return Ok(None);
                }
                Ok(Event::Eof) if self.depth == 0 => return Ok(None),
                Ok(Event::Eof) => return Err(self.error(CUT_SHORT)),
                Ok(Event::Text(_)) if self.depth == 0 => return Err(self.text_outside_root()),
                Ok(_) => {}
                Err(error) => return Err(self.ill_formed(&error)),
            }
        };
        (self.depth, self.is_empty) = (self.depth + 1, is_empty);
        if self.depth > DEEPEST {
            return Err(self.error(format!("elements are nested more than {DEEPEST} deep")));
        }
        child.map(Some).map_err(|error| self.ill_formed(&error))
    }

    /// Leaves the current element, whatever is left of it.
    pub(crate) fn skip(&mut self) -> Result<()> {
        let outside = self.depth - 1;
        while self.depth > outside {
            self.child(|_| Ok(()))?;
        }
        Ok(())
    }

    /// Leaves the current element, and returns its text without the white space around it.
    pub(crate) fn text(&mut self) -> Result<String> {
        let mut text = String::new();
        self.events.config_mut().trim_text_start = false;
        while !std::mem::take(&mut self.is_empty) {
            self.buffer.clear();
            match self.events.read_event_into(&mut self.buffer) {
                Ok(Event::Text(piece)) => text += &piece,
                Ok(Event::CData(piece)) => text += &piece,
                Ok(Event::GeneralRef(entity)) => match expand(&entity) {
                    Ok(piece) => text += &piece,
                    Err(error) => return Err(self.ill_formed(&error)),
                },
                Ok(Event::End(_)) => break,
                Ok(Event::Start(_) | Event::Empty(_)) => {
                    return Err(self.error("expected text here, not an element"));
                }
                Ok(Event::Eof) => return Err(self.error(CUT_SHORT)),
                Ok(_) => {}
                Err(error) => return Err(self.ill_formed(&error)),
            }
        }
        self.events.config_mut().trim_text_start = true;
        self.depth -= 1;
        Ok(text.trim().to_owned())
    }

    /// What follows up to the first `end`, if that much has been read ahead.
    pub(crate) fn ahead(&self, end: &Finder<'_>) -> Option<&[u8]> {
        let Lines { buffer, consumed, filled, .. } = self.events.get_ref();
        let unread = Some(&buffer[*consumed..*filled]).filter(|_| !self.is_empty)?;
        Some(&unread[..end.find(unread)?])
    }

    /// Leaves the current element, of which just the bytes that are [ahead](Self::ahead) are left.
    pub(crate) fn leap(&mut self, bytes: usize) -> Result<()> {
        self.events.stream().consume(bytes);
        self.skip()
    }

    /// How many bytes have been read.
    pub(crate) fn offset(&self) -> u64 {
        self.events.buffer_position()
    }

    pub(crate) fn is_outside(&self) -> bool {
        self.depth == 0
    }

    /// The line on which the last tag ended.
    pub(crate) fn line(&mut self) -> u32 {
        self.events.get_mut().position().0
    }

    pub(crate) fn origin(&mut self) -> Origin {
        Origin { line: self.line(), file: self.file.clone() }
    }

    /// An error at the end of the last tag.
    pub(crate) fn error(&mut self, cause: impl Into<String>) -> Diagnostic {
        Diagnostic {
            column: Some(self.events.get_mut().position().1.max(1)),
            ..Diagnostic::at(&self.origin(), cause)
        }
    }

    fn text_outside_root(&mut self) -> Diagnostic {
        let mut origin = self.origin();
        origin.line -= memchr::memchr_iter(b'\n', &self.buffer).count() as u32;
        Diagnostic::at(&origin, "this is not XML: there is text outside any element")
    }

    fn ill_formed(&mut self, error: &Error) -> Diagnostic {
        self.error(match error {
            Error::Io(error) => input::cause(error),
            Error::Syntax(_) if self.events.get_ref().is_at_end() => CUT_SHORT.to_owned(),
            Error::IllFormed(IllFormedError::MismatchedEndTag { expected, found }) => {
                format!("expected </{expected}>, but found </{found}>")
            }
            _ => format!("ill-formed XML: {error}"),
        })
    }
}

const CUT_SHORT: &str =
    "the file ends in the middle of an element; is it cut short, or is a quote not closed?";

fn expand(entity: &BytesRef<'_>) -> std::result::Result<String, Error> {
    Ok(quick_xml::escape::unescape(&format!("&{};", &**entity))?.into_owned())
}

/// A buffered stream that counts its lines, but only when asked or about to lose them.
struct Lines {
    bytes: Bytes,
    buffer: Box<[u8]>,
    /// Places in the buffer, in this order.
    counted: usize,
    consumed: usize,
    filled: usize,
    /// At `counted`: the line from 1, and the bytes before it on that line.
    position: (u32, u32),
}

impl Lines {
    fn new(bytes: Bytes) -> Self {
        Self {
            bytes,
            buffer: vec![0; 1 << 16].into(),
            counted: 0,
            consumed: 0,
            filled: 0,
            position: (1, 0),
        }
    }

    fn position(&mut self) -> (u32, u32) {
        let passed = &self.buffer[self.counted..self.consumed];
        let (line, column) = self.position;
        self.position = match memchr::memrchr(b'\n', passed) {
            Some(last) => (
                line.saturating_add(memchr::memchr_iter(b'\n', passed).count() as u32),
                (passed.len() - last - 1) as u32,
            ),
            None => (line, column.saturating_add(passed.len() as u32)),
        };
        self.counted = self.consumed;
        self.position
    }

    fn is_at_end(&self) -> bool {
        self.filled == 0
    }

    #[cold]
    fn refill(&mut self) -> io::Result<()> {
        self.position();
        (self.counted, self.consumed, self.filled) = (0, 0, 0);
        self.filled = self.bytes.read(&mut self.buffer)?;
        Ok(())
    }
}

impl BufRead for Lines {
    #[inline]
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.consumed == self.filled {
            self.refill()?;
        }
        Ok(&self.buffer[self.consumed..self.filled])
    }

    #[inline]
    fn consume(&mut self, amount: usize) {
        self.consumed += amount;
    }
}

impl Read for Lines {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(into)?;
        self.consume(count);
        Ok(count)
    }
}
