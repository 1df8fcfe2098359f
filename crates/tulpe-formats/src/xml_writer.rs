//! A streaming writer of XML.

use std::borrow::Cow;
use std::io::{self, Write};

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesEnd, BytesStart, BytesText, Event};

/// The attributes of an element, as pairs of a name and a value.
pub type Attributes<'a> = &'a [(&'a str, &'a str)];

/// An XML document that is being written.
pub struct XmlWriter<'a> {
    events: Writer<&'a mut dyn Write>,
    open: Vec<&'static str>,
    /// The last start tag. Its buffer is used again for each.
    tag: BytesStart<'static>,
    /// Whether that tag is held back, until it is known whether its element is empty.
    is_held: bool,
    /// The elements that begin a line, if the document is not indented.
    line_starters: &'static [&'static str],
}

impl<'a> XmlWriter<'a> {
    /// Starts an empty document, which is indented.
    pub fn new(out: &'a mut dyn Write) -> Self {
        Self::of(Writer::new_with_indent(out, b' ', 2), &[])
    }

    /// Starts an empty document in which only some elements begin a line.
    pub(crate) fn unindented(
        out: &'a mut dyn Write,
        line_starters: &'static [&'static str],
    ) -> Self {
        Self::of(Writer::new(out), line_starters)
    }

    fn of(events: Writer<&'a mut dyn Write>, line_starters: &'static [&'static str]) -> Self {
        Self { events, open: Vec::new(), tag: BytesStart::new(""), is_held: false, line_starters }
    }

    /// Writes the XML declaration, and a DOCTYPE if there is a DTD.
    pub fn prolog(&mut self, root: &str, dtd: Option<&str>) -> io::Result<()> {
        self.events.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
        if let Some(dtd) = dtd {
            let doctype = format!("{root} SYSTEM \"{dtd}\"");
            self.events.write_event(Event::DocType(BytesText::from_escaped(doctype)))?;
        }
        Ok(())
    }

    /// Starts an element, which stays open until it is closed.
    pub fn open(&mut self, name: &'static str, attributes: Attributes<'_>) -> io::Result<()> {
        self.write_held_tag()?;
        if self.line_starters.contains(&name) {
            self.events.get_mut().write_all(b"\n")?;
        }
        self.tag.clear_attributes().set_name(name);
        for &(name, value) in attributes {
            self.tag.push_attribute((name, &*allowed(value)));
        }
        self.open.push(name);
        self.is_held = true;
        Ok(())
    }

    /// Closes the innermost element. The root element is followed by a line break.
    pub fn close(&mut self) -> io::Result<()> {
        let name = self.open.pop().unwrap_or_default();
        let event = match std::mem::take(&mut self.is_held) {
            true => Event::Empty(self.tag.borrow()),
            false => Event::End(BytesEnd::new(name)),
        };
        self.events.write_event(event)?;
        if self.open.is_empty() { writeln!(self.events.get_mut()) } else { Ok(()) }
    }

    /// Writes an element with whatever `content` writes.
    pub fn element(
        &mut self,
        name: &'static str,
        attributes: Attributes<'_>,
        content: impl FnOnce(&mut Self) -> io::Result<()>,
    ) -> io::Result<()> {
        self.open(name, attributes)?;
        content(self)?;
        self.close()
    }

    /// Writes an element without content.
    pub fn empty(&mut self, name: &'static str, attributes: Attributes<'_>) -> io::Result<()> {
        self.element(name, attributes, |_| Ok(()))
    }

    /// Writes an element with text.
    pub fn text(&mut self, name: &'static str, text: &str) -> io::Result<()> {
        self.text_with(name, &[], text)
    }

    /// Writes an element with attributes and text.
    pub fn text_with(
        &mut self,
        name: &'static str,
        attributes: Attributes<'_>,
        text: &str,
    ) -> io::Result<()> {
        self.element(name, attributes, |xml| {
            xml.write_held_tag()?;
            xml.events.write_event(Event::Text(BytesText::new(&allowed(text))))
        })
    }

    fn write_held_tag(&mut self) -> io::Result<()> {
        match std::mem::take(&mut self.is_held) {
            true => self.events.write_event(Event::Start(self.tag.borrow())),
            false => Ok(()),
        }
    }
}

/// Replaces the characters that XML cannot hold, such as most control characters, with U+FFFD.
fn allowed(text: &str) -> Cow<'_, str> {
    let is_forbidden = |character: char| {
        (character < ' ' && !"\t\n\r".contains(character))
            || matches!(character, '\u{fffe}' | '\u{ffff}')
    };
    if text.contains(is_forbidden) {
        text.replace(is_forbidden, "\u{fffd}").into()
    } else {
        text.into()
    }
}
