//! The XML that the XMG compiler writes: trees, lemmas, word forms, frames and types.
//!
//! Whatever is not understood gets a warning, since it might have changed the meaning.

mod element;
mod entries;
mod lexicon;
mod repeats;
mod terms;
mod types;
mod variables;
pub mod write;

use std::io::Cursor;

use rustc_hash::FxHashMap;
use tulpe_features::Symbol;
use tulpe_grammar::GrammarBuilder;
use tulpe_grammar::draft::Name;
use tulpe_grammar::draft::Term;
use tulpe_source::{Input, Origin, Result, Span};

use self::element::{Attribute, Element, Kind, TagCache};
use self::repeats::ContentCache;
use self::variables::VariableStyle;
use crate::rcg::Dialect;
use crate::xml_reader::{XmlReader, with_declared_encoding};
use crate::{Content, Log, Syntax};

/// Adds all that a file holds to `builder`.
pub(crate) fn read(input: Input, builder: &mut GrammarBuilder, log: &mut Log) -> Result<()> {
    let mut input = with_declared_encoding(input)?;
    // A large file is streamed, unless its text is wanted for showing problems.
    if log.is_thorough() {
        input = log.source(input)?.to_input();
    }
    let mut reader = Reader {
        xml: XmlReader::new(input),
        tags: TagCache::new(),
        contents: ContentCache::new(),
        variable_style: VariableStyle::default(),
        nameless_counts: FxHashMap::default(),
        shared_types: Vec::new(),
        builder,
        log,
        has_met_frames: false,
    };
    let result = reader.document();
    reader.log.warn(reader.xml.into_warnings());
    result
}

/// Which XML format the start of a file is in, if it is XML.
pub(crate) fn recognise(start: &str) -> Option<Syntax> {
    let first_line = start.trim_start().lines().next()?;
    // Predicates of an RCG and nonterminals of a CFG may stand in angle brackets too.
    let is_rule = [">(", "> ->", "> ::=", "> →"].iter().any(|sign| first_line.contains(sign));
    let is_prolog = first_line.starts_with("<!") || first_line.starts_with("<?");
    (first_line.starts_with('<') && (is_prolog || !is_rule)).then(|| first_content(start))
}

/// Guesses what an XML file holds from the first elements that tell the formats apart.
fn first_content(start: &str) -> Syntax {
    let mut xml = XmlReader::new(Input::new("", Cursor::new(start.to_owned())));
    let mut has_entry = false;
    let mut has_tree = false;
    while let Ok(name) = xml.child(|tag| Ok(tag.name().to_owned())) {
        match name.as_deref() {
            Some("clause") => return Syntax::Rcg(Dialect::Xml),
            Some("lemmas") => return Syntax::Xmg(Some(Content::Lemmas)),
            Some("morphs") => return Syntax::Xmg(Some(Content::Morphs)),
            Some("node") if has_entry => return Syntax::Xmg(Some(Content::Trees)),
            Some("interface") if has_entry && has_tree => {
                return Syntax::Xmg(Some(Content::Frames));
            }
            Some("type_info") => return Syntax::Xmg(Some(Content::Types)),
            Some("tree") => has_tree = true,
            None if xml.is_outside() => break,
            name => has_entry |= matches!(name, Some("entry" | "family")),
        }
    }
    Syntax::Xmg(None)
}

struct Reader<'a> {
    xml: XmlReader,
    tags: TagCache,
    contents: ContentCache,
    variable_style: VariableStyle,
    /// How many entries without a name each family has had.
    nameless_counts: FxHashMap<Option<Symbol>, usize>,
    /// The `coref` of each `ctype` in the current entry.
    shared_types: Vec<Symbol>,
    builder: &'a mut GrammarBuilder,
    log: &'a mut Log,
    has_met_frames: bool,
}

impl Reader<'_> {
    fn document(&mut self) -> Result<()> {
        if self.child()?.is_none() {
            return Err(self.xml.error("the file is empty"));
        }
        self.parts_of_grammar()?;
        match self.child()? {
            Some(_) => Err(self.xml.error("a second root element; files cannot simply be joined")),
            None => Ok(()),
        }
    }

    fn parts_of_grammar(&mut self) -> Result<()> {
        while let Some(element) = self.child()? {
            self.log.check_limits(&self.xml.file)?;
            match element.kind {
                Kind::Entry | Kind::Set => self.set(&element)?,
                Kind::Subgrammar => self.parts_of_grammar()?,
                Kind::Axiom => {
                    let origin = self.origin();
                    let alternative = self.content()?.unwrap_or(Term::EMPTY);
                    self.builder.add_axiom(alternative, &origin)?;
                }
                Kind::Hierarchy => self.hierarchy()?,
                Kind::Rules => self.rules()?,
                Kind::Lemmas if self.log.note(Content::Lemmas) => self.lemmas()?,
                Kind::Morphs if self.log.note(Content::Morphs) => self.morphs()?,
                Kind::Lemmas | Kind::Morphs => {
                    self.xml.warn(
                        "only the first list of its kind in a file is read; this one is skipped",
                    );
                    self.xml.skip()?;
                }
                _ => self.skip_with_warning()?,
            }
        }
        Ok(())
    }

    /// Enters the next child, or leaves the current element if no child is left.
    #[inline]
    fn child(&mut self) -> Result<Option<Element>> {
        let child = self.xml.child(|tag| self.tags.element(&tag, self.builder))?;
        if let Some(attribute) = child.as_ref().and_then(|child| child.unknown_attribute) {
            self.warn_of_attribute(attribute);
        }
        Ok(child)
    }

    #[cold]
    fn warn_of_attribute(&mut self, attribute: Symbol) {
        let attribute = &self.builder.symbols()[attribute];
        let element = self.xml.tag_name();
        let message =
            format!("the attribute {attribute} of <{element}> is not known, and has no effect");
        self.xml.warn(message);
    }

    /// Calls `read` on each child of this `kind`, and skips other children with a warning. `read`
    /// has to leave the child.
    fn each_child(
        &mut self,
        kind: Kind,
        mut read: impl FnMut(&mut Self, Element) -> Result<()>,
    ) -> Result<()> {
        while let Some(child) = self.child()? {
            if matches!(kind, Kind::Lemma | Kind::Morph) {
                self.log.check_limits(&self.xml.file)?;
            }
            if child.kind == kind { read(self, child)? } else { self.skip_with_warning()? }
        }
        Ok(())
    }

    /// Leaves an element that should have no more children.
    fn leave(&mut self) -> Result<()> {
        while self.child()?.is_some() {
            self.skip_with_warning()?;
        }
        Ok(())
    }

    /// Leaves the element that was just entered, with a warning.
    #[cold]
    fn skip_with_warning(&mut self) -> Result<()> {
        let message = format!("<{}> means nothing here, and is passed over", self.xml.tag_name());
        self.xml.warn(message);
        self.xml.skip()
    }

    fn text(&mut self) -> Result<Symbol> {
        let text = self.xml.text()?;
        Ok(self.builder.intern(&text))
    }

    fn text_of(&self, element: &Element, attribute: Attribute) -> Option<&str> {
        Some(&self.builder.symbols()[element.get(attribute)?])
    }

    /// An attribute of the element that was just entered.
    #[inline]
    fn name(&mut self, element: &Element, attribute: Attribute) -> Option<Name> {
        let symbol = element.get(attribute)?;
        let is_located = self.builder.keeps_drafts();
        let span = if is_located { self.xml.value_span(attribute.name()) } else { Span::default() };
        Some(Name::new(symbol, span))
    }

    fn required(&mut self, element: &Element, attribute: Attribute) -> Result<Name> {
        self.name(element, attribute).ok_or_else(|| {
            self.xml.error(format!("this element needs the attribute `{}`", attribute.name()))
        })
    }

    /// The position of the element that was just entered.
    fn origin(&mut self) -> Origin {
        let span = self.xml.span();
        self.xml.origin(span)
    }

    /// Like [`Self::origin`], but finds the column only if drafts are kept, because a lexicon has
    /// very many entries.
    fn origin_in_lexicon(&mut self) -> Origin {
        let span = if self.builder.keeps_drafts() { self.xml.span() } else { self.xml.line() };
        self.xml.origin(span)
    }
}
