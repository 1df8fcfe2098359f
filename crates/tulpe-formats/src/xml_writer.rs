//! Writing indented XML as it comes.

use std::borrow::Cow;
use std::io::{self, Write};

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesEnd, BytesStart, BytesText, Event};

/// Names with their values.
pub type Attributes<'a> = &'a [(&'a str, &'a str)];

/// An XML document that is being written.
pub struct XmlWriter<'a> {
    events: Writer<&'a mut dyn Write>,
    open: Vec<&'static str>,
    /// A start tag that is held back until it is known whether the element is empty.
    held: Option<BytesStart<'static>>,
}

impl<'a> XmlWriter<'a> {
    /// One that has written nothing yet.
    pub fn new(out: &'a mut dyn Write) -> Self {
        Self { events: Writer::new_with_indent(out, b' ', 2), open: Vec::new(), held: None }
    }

    /// The declaration, and a DOCTYPE if there is a DTD.
    pub fn prolog(&mut self, root: &str, dtd: Option<&str>) -> io::Result<()> {
        self.events.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
        dtd.map_or(Ok(()), |dtd| {
            self.events.write_event(Event::DocType(BytesText::from_escaped(format!(
                "{root} SYSTEM \"{dtd}\""
            ))))
        })
    }

    /// Starts an element, which stays open until it is closed.
    pub fn open(&mut self, name: &'static str, attributes: Attributes<'_>) -> io::Result<()> {
        self.release()?;
        let mut tag = BytesStart::new(name);
        attributes.iter().for_each(|&(name, value)| tag.push_attribute((name, &*allowed(value))));
        self.open.push(name);
        self.held = Some(tag);
        Ok(())
    }

    /// Closes the innermost element. After the root the line ends.
    pub fn close(&mut self) -> io::Result<()> {
        let name = self.open.pop().unwrap_or_default();
        self.events
            .write_event(self.held.take().map_or(Event::End(BytesEnd::new(name)), Event::Empty))?;
        if self.open.is_empty() { writeln!(self.events.get_mut()) } else { Ok(()) }
    }

    /// An element with whatever `content` writes.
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

    /// An element without content.
    pub fn empty(&mut self, name: &'static str, attributes: Attributes<'_>) -> io::Result<()> {
        self.element(name, attributes, |_| Ok(()))
    }

    /// An element with text.
    pub fn text(&mut self, name: &'static str, text: &str) -> io::Result<()> {
        self.text_with(name, &[], text)
    }

    /// An element with attributes and text.
    pub fn text_with(
        &mut self,
        name: &'static str,
        attributes: Attributes<'_>,
        text: &str,
    ) -> io::Result<()> {
        self.element(name, attributes, |xml| {
            xml.release()?;
            xml.events.write_event(Event::Text(BytesText::new(&allowed(text))))
        })
    }

    fn release(&mut self) -> io::Result<()> {
        self.held.take().map_or(Ok(()), |tag| self.events.write_event(Event::Start(tag)))
    }
}

/// XML has no way to write most control characters.
pub(crate) fn allowed(text: &str) -> Cow<'_, str> {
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
