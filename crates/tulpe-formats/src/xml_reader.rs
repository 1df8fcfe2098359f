//! A streaming reader that takes the elements of a large XML file one at a time.
//!
//! A DOCTYPE is passed over: no DTD is opened and no entity that it defines is expanded. Text and
//! entities between elements get a warning.

use std::borrow::Cow;
use std::io::{self, BufRead, Read};
use std::sync::Arc;

use memchr::memmem::Finder;
use quick_xml::errors::{Error, IllFormedError};
use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use tulpe_source::{
    Decoder, Diagnostic, Encoding, Input, Origin, Result, Span, is_blank, unreadable,
};

/// The deepest nesting of elements. The readers recurse, so this bounds their stack.
const MAX_DEPTH: usize = 256;

const CUT_SHORT: &str =
    "the file ends in the middle of an element; is it cut short, or is a quote not closed?";

/// A cursor that is always inside some element, or outside the root. [`XmlReader::child`] enters
/// the next child, or leaves the current element if no child is left.
pub(crate) struct XmlReader {
    pub(crate) file: Arc<str>,
    events: Reader<Located>,
    /// The last event's bytes.
    buffer: Vec<u8>,
    depth: usize,
    /// The current element was written `<like-this/>`.
    is_empty: bool,
    /// An element is being skipped, so text in it gets no warning.
    is_skipping: bool,
    warnings: Vec<Diagnostic>,
}

/// A start tag.
pub(crate) struct Tag<'a>(&'a BytesStart<'a>);

impl Tag<'_> {
    pub(crate) fn name(&self) -> &str {
        first_word(self.0.name().0)
    }

    /// The text between the tag's angle brackets.
    pub(crate) fn text(&self) -> &str {
        self.0
    }

    /// Passes each attribute's name and value to `visit`.
    pub(crate) fn attributes(&self, mut visit: impl FnMut(&str, &str)) -> quick_xml::Result<()> {
        let tag = BytesStart::from_content(self.text(), self.name().len());
        for attribute in tag.attributes().with_checks(false) {
            let attribute = attribute?;
            let is_plain = attribute.value.bytes().all(|byte| byte >= b' ' && byte != b'&');
            let value = if is_plain {
                Cow::Borrowed(&*attribute.value)
            } else {
                attribute.normalized_value(XmlVersion::Implicit1_0)?
            };
            visit(attribute.key.0.trim_matches(is_blank), &value);
        }
        Ok(())
    }
}

/// Also stops at a non-breaking space. XML that was copied from a web page has such spaces, and the
/// XML parser does not treat them as white space.
fn first_word(text: &str) -> &str {
    text.split(is_blank).next().unwrap_or(text)
}

/// Gives the input the encoding that its XML declaration names, unless it already has an encoding.
pub(crate) fn with_declared_encoding(mut input: Input) -> Result<Input> {
    let start = input.peek(256)?;
    let Ok(Event::Decl(declaration)) = Reader::from_reader(&start[..]).read_event() else {
        return Ok(input);
    };
    let Some(Ok(label)) = declaration.encoding() else { return Ok(input) };
    match Encoding::named(&label) {
        None => Err(Span::START.error(input.name(), format!("unknown encoding `{label}`"))),
        // XMG declares UTF-8 whatever the real encoding is, so a Unicode label is not trusted.
        Some(encoding) => Ok(input.encoded(Some(encoding).filter(|named| !named.is_unicode()))),
    }
}

impl XmlReader {
    pub(crate) fn new(input: Input) -> Self {
        let file = input.name().clone();
        let mut events = Reader::from_reader(Located::new(input.decoder()));
        events.config_mut().trim_text_start = true;
        Self {
            file,
            events,
            buffer: Vec::new(),
            depth: 0,
            is_empty: false,
            is_skipping: false,
            warnings: Vec::new(),
        }
    }

    /// Enters the next child and returns what `read` makes of its start tag. If no child is left,
    /// leaves the current element and returns `None`.
    pub(crate) fn child<T>(
        &mut self,
        read: impl FnOnce(Tag<'_>) -> quick_xml::Result<T>,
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
                Ok(Event::End(_)) => return Ok(self.leave()),
                Ok(Event::Eof) if self.depth == 0 => return Ok(None),
                Ok(Event::Eof) => return Err(self.error_here(CUT_SHORT)),
                Ok(Event::Text(_) | Event::CData(_) | Event::GeneralRef(_)) if self.is_skipping => {
                }
                Ok(Event::Text(_) | Event::CData(_)) => self.stray_text()?,
                Ok(Event::GeneralRef(entity)) => {
                    let entity = format!("&{};", &*entity);
                    self.stray_entity(&entity);
                }
                Ok(_) => {}
                Err(error) if is_end_tag(&error) => return Ok(self.leave()),
                Err(error) => return Err(self.ill_formed(&error)),
            }
        };
        self.depth += 1;
        self.is_empty = is_empty;
        if self.depth > MAX_DEPTH {
            return Err(self.error(format!("elements are nested more than {MAX_DEPTH} deep")));
        }
        child.map(Some).map_err(|error| self.ill_formed(&error))
    }

    fn leave<T>(&mut self) -> Option<T> {
        self.depth -= 1;
        None
    }

    /// Skips the rest of the current element, without any warning.
    pub(crate) fn skip(&mut self) -> Result<()> {
        let outside = self.depth - 1;
        self.is_skipping = true;
        while self.depth > outside {
            self.child(|_| Ok(()))?;
        }
        self.is_skipping = false;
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
                Ok(Event::Eof) => return Err(self.error_here(CUT_SHORT)),
                Ok(_) => {}
                Err(error) if is_end_tag(&error) => break,
                Err(error) => return Err(self.ill_formed(&error)),
            }
        }
        self.events.config_mut().trim_text_start = true;
        self.depth -= 1;
        Ok(text.trim().to_owned())
    }

    /// The unread bytes up to the first `end`, if the buffer already holds them.
    pub(crate) fn ahead(&self, end: &Finder<'_>) -> Option<&[u8]> {
        let Located { buffer, consumed, filled, .. } = self.events.get_ref();
        if self.is_empty {
            return None;
        }
        let unread = &buffer[*consumed..*filled];
        Some(&unread[..end.find(unread)?])
    }

    /// Jumps over `bytes` bytes that were seen [ahead](Self::ahead), and leaves the current
    /// element.
    pub(crate) fn skip_unparsed(&mut self, bytes: usize) -> Result<()> {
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

    /// The text between the angle brackets of the last tag.
    fn tag_text(&self) -> &str {
        str::from_utf8(&self.buffer).unwrap_or_default().trim_matches(['<', '>'])
    }

    /// The name of the last start tag.
    pub(crate) fn tag_name(&self) -> &str {
        first_word(self.tag_text()).trim_end_matches('/')
    }

    /// The span of the last tag.
    pub(crate) fn span(&mut self) -> Span {
        let located = self.events.get_mut();
        let end = located.position();
        located.last_tag.covering("<").to(end)
    }

    /// The line on which the last tag ends, which is faster to find than a span.
    pub(crate) fn line(&mut self) -> Span {
        Span::of_line(self.events.get_mut().line())
    }

    /// The span of an attribute's value in the last tag, or else of the tag.
    pub(crate) fn value_span(&mut self, attribute: &str) -> Span {
        let tag = self.span();
        let text = self.tag_text();
        let mut start = 0;
        while let Some(quote) = text[start..].find(['"', '\'']).map(|offset| start + offset) {
            let Some(length) = text[quote + 1..].find(&text[quote..=quote]) else { break };
            let before = text[start..quote].trim_end_matches(|sign| sign == '=' || is_blank(sign));
            if before.rsplit(is_blank).next() == Some(attribute) {
                return tag
                    .after("<")
                    .after(&text[..=quote])
                    .covering(&text[quote + 1..][..length]);
            }
            start = quote + length + 2;
        }
        tag
    }

    pub(crate) fn origin(&self, span: Span) -> Origin {
        Origin { file: self.file.clone(), span }
    }

    /// An error at the last tag.
    pub(crate) fn error(&mut self, cause: impl Into<String>) -> Diagnostic {
        self.span().error(&self.file, cause)
    }

    /// A warning at the last tag.
    pub(crate) fn warn(&mut self, message: impl Into<String>) {
        let warning = self.error(message);
        self.warnings.push(warning);
    }

    pub(crate) fn warning_count(&self) -> usize {
        self.warnings.len()
    }

    /// Drops all but the first `kept` warnings.
    pub(crate) fn withdraw_warnings(&mut self, kept: usize) {
        self.warnings.truncate(kept);
    }

    /// All warnings. A warning about the encoding comes first.
    pub(crate) fn into_warnings(mut self) -> impl Iterator<Item = Diagnostic> {
        self.events.get_mut().decoder.take_warning().into_iter().chain(self.warnings)
    }

    fn error_here(&mut self, cause: impl Into<String>) -> Diagnostic {
        self.events.get_mut().position().error(&self.file, cause)
    }

    /// Reports the text of the last event, which stands where only elements are expected.
    #[cold]
    fn stray_text(&mut self) -> Result<()> {
        let text = String::from_utf8_lossy(&self.buffer);
        let Some(word) = text.split(is_blank).find(|word| !word.is_empty()) else { return Ok(()) };
        let breaks = text.trim_start_matches(is_blank).matches('\n').count() as u32;
        let line = self.events.get_mut().position().line.saturating_sub(breaks).max(1);
        if self.depth == 0 {
            let cause = "this is not XML: there is text outside any element";
            return Err(Diagnostic::on_line(&self.file, line, cause));
        }
        let start: String = word.chars().take(20).collect();
        let message = format!("the text `{start}` stands between elements, and is passed over");
        self.warnings.push(Diagnostic::on_line(&self.file, line, message));
        Ok(())
    }

    #[cold]
    fn stray_entity(&mut self, entity: &str) {
        if quick_xml::escape::unescape(entity).is_ok_and(|text| text.chars().all(is_blank)) {
            return;
        }
        let end = self.events.get_mut().position();
        let message = format!(
            "the entity `{entity}` is not expanded, so what it stands for is missing; \
             `xmllint --noent` writes it out"
        );
        self.warnings.push(end.ending(entity).error(&self.file, message));
    }

    fn ill_formed(&mut self, error: &Error) -> Diagnostic {
        match error {
            Error::Io(error) => {
                Diagnostic { line: Some(self.line().line), ..unreadable(&self.file, error) }
            }
            Error::Syntax(_) if self.events.get_ref().is_at_end() => self.error_here(CUT_SHORT),
            Error::IllFormed(IllFormedError::MismatchedEndTag { expected, found }) => {
                self.error(format!("expected </{expected}>, but found </{found}>"))
            }
            _ => self.error(format!("ill-formed XML: {error}")),
        }
    }
}

/// Whether an end tag fails to match only because of non-breaking spaces.
fn is_end_tag(error: &Error) -> bool {
    matches!(error, Error::IllFormed(IllFormedError::MismatchedEndTag { expected, found })
        if first_word(expected) == first_word(found))
}

fn expand(entity: &BytesRef<'_>) -> quick_xml::Result<String> {
    Ok(quick_xml::escape::unescape(&format!("&{};", &**entity))?.into_owned())
}

/// A buffered stream that knows its line and column. It counts them only on request, or just before
/// it refills its buffer.
struct Located {
    decoder: Decoder,
    buffer: Box<[u8]>,
    /// These are indices into the buffer, with `counted <= consumed <= filled`.
    counted: usize,
    consumed: usize,
    filled: usize,
    /// The position at `counted`.
    position: Span,
    /// The position of the last `<` before `counted`.
    last_tag: Span,
    /// The index up to which line breaks have been counted, and the line number there.
    line_mark: (usize, u32),
}

impl Located {
    fn new(decoder: Decoder) -> Self {
        Self {
            decoder,
            buffer: vec![0; 1 << 16].into(),
            counted: 0,
            consumed: 0,
            filled: 0,
            position: Span::START,
            last_tag: Span::START,
            line_mark: (0, 1),
        }
    }

    fn position(&mut self) -> Span {
        let mut passed = &self.buffer[self.counted..self.consumed];
        if let Some(tag) = memchr::memrchr(b'<', passed) {
            self.last_tag = self.position.after_utf8(&passed[..tag]);
            self.position = self.last_tag;
            passed = &passed[tag..];
        }
        self.position = self.position.after_utf8(passed);
        self.counted = self.consumed;
        self.position
    }

    fn line(&mut self) -> u32 {
        let (index, line) = self.line_mark;
        let breaks = memchr::memchr_iter(b'\n', &self.buffer[index..self.consumed]).count();
        self.line_mark = (self.consumed, line.saturating_add(breaks as u32));
        self.line_mark.1
    }

    fn is_at_end(&self) -> bool {
        self.filled == 0
    }

    #[cold]
    fn refill(&mut self) -> io::Result<()> {
        self.line_mark = (0, self.position().line);
        (self.counted, self.consumed, self.filled) = (0, 0, 0);
        self.filled = self.decoder.read(&mut self.buffer)?;
        Ok(())
    }
}

impl BufRead for Located {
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

impl Read for Located {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(into)?;
        self.consume(count);
        Ok(count)
    }
}
