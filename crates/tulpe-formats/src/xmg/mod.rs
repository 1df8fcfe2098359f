//! The XML that the XMG compiler writes: trees, lemmas, word forms, frames and types.

mod element;
mod entries;
mod lexicon;
mod repeats;
mod terms;
mod types;
pub mod write;

use tulpe_features::Symbol;
use tulpe_grammar::GrammarBuilder;

use self::element::{Attribute, Element, Name, Recent};
use self::repeats::Repeats;
use crate::rcg::Dialect;
use crate::scanner::Result;
use crate::xml_reader::XmlReader;
use crate::{Content, Diagnostic, Findings, Input, Syntax};

/// Adds all that a file holds to `builder`.
pub(crate) fn read(
    input: Input,
    builder: &mut GrammarBuilder,
    findings: &mut Findings,
) -> Result<()> {
    let mut reader = Reader {
        xml: XmlReader::new(input)?,
        recent: Recent::new(),
        repeats: Repeats::new(),
        builder,
        findings,
        has_met_frames: false,
    };
    if reader.child()?.is_none() {
        return Err(Diagnostic::at(&reader.xml.origin(), "the file is empty"));
    }
    while let Some(element) = reader.child()? {
        match element.name {
            Name::Entry | Name::Set => reader.set(&element)?,
            Name::Hierarchy => reader.hierarchy()?,
            Name::Rules => reader.rules()?,
            Name::Lemmas if reader.findings.note(Content::Lemmas) => reader.lemmas()?,
            Name::Morphs if reader.findings.note(Content::Morphs) => reader.morphs()?,
            Name::Lemmas | Name::Morphs => {
                reader
                    .warn("only the first list of its kind in a file is read; this one is skipped");
                reader.skip()?;
            }
            _ => reader.skip()?,
        }
    }
    match reader.child()? {
        Some(_) => Err(reader.xml.error("a second root element; files cannot simply be joined")),
        None => Ok(()),
    }
}

/// Which XML format the start of a file is in.
pub(crate) fn recognise(start: Input) -> Syntax {
    let Ok(mut xml) = XmlReader::new(start) else { return Syntax::Xmg(None) };
    let (mut has_family, mut has_tree) = (false, false);
    while let Ok(name) = xml.child(|tag| Ok(tag.name().to_owned())) {
        match name.as_deref() {
            Some("clause") => return Syntax::Rcg(Dialect::Xml),
            Some("lemmas") => return Syntax::Xmg(Some(Content::Lemmas)),
            Some("morphs") => return Syntax::Xmg(Some(Content::Morphs)),
            Some("node") if has_family => return Syntax::Xmg(Some(Content::Trees)),
            Some("interface") if has_family && has_tree => {
                return Syntax::Xmg(Some(Content::Frames));
            }
            Some("type_info") => return Syntax::Xmg(Some(Content::Types)),
            Some("tree") => has_tree = true,
            None if xml.is_outside() => break,
            name => has_family |= name == Some("family"),
        }
    }
    Syntax::Xmg(None)
}

struct Reader<'a> {
    xml: XmlReader,
    recent: Recent,
    repeats: Repeats,
    builder: &'a mut GrammarBuilder,
    findings: &'a mut Findings,
    has_met_frames: bool,
}

impl Reader<'_> {
    /// Goes into the next child, or else out of the current element.
    fn child(&mut self) -> Result<Option<Element>> {
        self.xml.child(|tag| self.recent.element(&tag, self.builder.symbols()))
    }

    /// Calls `read`, which has to leave it, on each child that has this name.
    fn each(
        &mut self,
        name: Name,
        mut read: impl FnMut(&mut Self, Element) -> Result<()>,
    ) -> Result<()> {
        while let Some(child) = self.child()? {
            if child.name == name { read(self, child)? } else { self.skip()? }
        }
        Ok(())
    }

    fn skip(&mut self) -> Result<()> {
        self.xml.skip()
    }

    fn text(&mut self) -> Result<Symbol> {
        let text = self.xml.text()?;
        Ok(self.builder.symbols().intern(&crate::canonical(&text)))
    }

    fn spelled(&mut self, symbol: Option<Symbol>) -> Option<&str> {
        Some(&self.builder.symbols()[symbol?])
    }

    fn required(&mut self, element: &Element, attribute: Attribute) -> Result<Symbol> {
        element.get(attribute).ok_or_else(|| {
            self.xml.error(format!("this element needs the attribute `{}`", attribute.spelled()))
        })
    }

    fn warn(&mut self, message: impl Into<String>) {
        self.findings.warnings.push(Diagnostic::at(&self.xml.origin(), message));
    }
}
