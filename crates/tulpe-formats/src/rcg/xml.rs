//! TuLiPA's two XML dialects: the one that it reads, and the one that it exports, which wraps each
//! argument in an element and puts names in single quotes.

use std::io::{self, Write};

use roxmltree::{Document, Node, ParsingOptions};
use tulpe_rcg::{Clause, Rcg, Term};
use tulpe_source::{Diagnostic, Result, Source, Span};

use super::draft::{Draft, DraftCall, DraftClause, Piece};
use crate::xml_reader::XmlReader;
use crate::xml_writer::XmlWriter;

pub(super) fn read(source: &Source) -> Result<Draft> {
    let (file, text) = (&*source.name, &*source.text);
    if let Some(byte) = text.find("<!ENTITY") {
        return Err(Span::of_byte(text, byte)
            .error(file, "entities are never expanded; write their text in their place"));
    }
    // `roxmltree` recurses, so the streaming reader checks the depth of the document first.
    let mut stream = XmlReader::new(source.to_input());
    while stream.child(|_| Ok(()))?.is_some() {
        stream.skip()?;
    }
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let document = Document::parse_with_options(text, options).map_err(|error| {
        Span::of_line(error.pos().row).error(file, format!("ill-formed XML: {error}"))
    })?;
    let reader = Reader {
        file,
        text,
        line_starts: text.match_indices('\n').map(|(index, _)| index + 1).collect(),
    };
    let root = document.root_element();
    let mut draft = Draft::starting_with("S");
    let mut start = root.attribute("start").map(|name| (name.to_owned(), reader.position(root)));
    for clause in children(root, "clause") {
        let mut calls =
            children(clause, "pred").map(|call| reader.call(call)).collect::<Result<Vec<_>>>()?;
        if calls.is_empty() {
            return Err(reader.position(clause).error(file, "<clause> needs a <pred>"));
        }
        let head = calls.remove(0);
        let head_element = children(clause, "pred").next();
        if head_element.is_some_and(|element| element.attribute("isstart") == Some("y")) {
            let (first, _) = start.get_or_insert((head.name.clone(), head.at));
            if *first != head.name {
                return Err(head.at.error(
                    file,
                    format!("`{}` is marked as the start, but so is `{first}`", head.name),
                ));
            }
        }
        draft.clauses.push(DraftClause::new(head, calls));
    }
    if let Some((name, at)) = start {
        draft.name_start(&name, at);
    }
    draft.warnings = reader.unknown_parts(root);
    Ok(draft)
}

fn children<'a>(node: Node<'a, 'a>, name: &'static str) -> impl Iterator<Item = Node<'a, 'a>> {
    node.children().filter(move |child| child.has_tag_name(name))
}

#[derive(Clone, Copy)]
enum XmlDialect {
    Input,
    Export,
}

impl XmlDialect {
    /// Removes the single quotes that the export dialect puts around names and words.
    fn unquote(self, text: &str) -> &str {
        match self {
            Self::Input => text,
            Self::Export => {
                text.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')).unwrap_or(text)
            }
        }
    }
}

struct Reader<'a> {
    file: &'a str,
    text: &'a str,
    /// The byte offset at which each line but the first starts.
    line_starts: Vec<usize>,
}

impl Reader<'_> {
    fn position(&self, node: Node<'_, '_>) -> Span {
        let start = node.range().start.min(self.text.len());
        let line = self.line_starts.partition_point(|&line_start| line_start <= start);
        let line_start = line.checked_sub(1).map_or(0, |previous| self.line_starts[previous]);
        let gap =
            Span::line_start(line as u32 + 1, line_start).after(&self.text[line_start..start]);
        gap.covering("<").to(gap.after("<").covering(node.tag_name().name()))
    }

    /// A warning for each element and attribute that the two dialects do not have.
    fn unknown_parts(&self, root: Node<'_, '_>) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        for element in root.descendants().skip(1).filter(Node::is_element) {
            let name = element.tag_name().name();
            let mut warn =
                |message| warnings.push(self.position(element).error(self.file, message));
            let known: &[&str] = match name {
                "clause" => &["id"],
                "pred" => &["name", "isstart"],
                "argument" => &[],
                "range" => &["type", "content"],
                _ => {
                    warn(format!("<{name}> means nothing here, and is passed over"));
                    continue;
                }
            };
            for unknown in element.attributes().filter(|given| !known.contains(&given.name())) {
                warn(format!(
                    "the attribute {} of <{name}> is not known, and has no effect",
                    unknown.name()
                ));
            }
        }
        warnings
    }

    fn attribute<'n>(&self, node: Node<'n, '_>, name: &str) -> Result<&'n str> {
        node.attribute(name).ok_or_else(|| {
            self.position(node)
                .error(self.file, format!("this element needs the attribute `{name}`"))
        })
    }

    fn call(&self, call: Node<'_, '_>) -> Result<DraftCall> {
        let is_export = children(call, "argument").next().is_some();
        let dialect = if is_export { XmlDialect::Export } else { XmlDialect::Input };
        let arguments = call
            .children()
            .filter(|child| ["argument", "range"].contains(&child.tag_name().name()))
            .map(|argument| self.argument(argument, dialect))
            .collect::<Result<_>>()?;
        let name = dialect.unquote(self.attribute(call, "name")?);
        Ok(DraftCall::new(name, self.position(call), arguments))
    }

    fn argument(&self, argument: Node<'_, '_>, dialect: XmlDialect) -> Result<Vec<Piece>> {
        let mut pieces = Vec::new();
        for range in argument.descendants().filter(|node| node.has_tag_name("range")) {
            match range.attribute("type") {
                Some("var") => {
                    let name = self.attribute(range, "content")?;
                    pieces.push(Piece::Variable(name.to_owned(), self.position(range)));
                }
                Some("const") => {
                    let word = dialect.unquote(self.attribute(range, "content")?);
                    pieces.push(Piece::Word(word.to_owned()));
                }
                Some("eps" | "seq") => {}
                _ => {
                    let cause = "the type of a <range> is var, const, eps or seq";
                    return Err(self.position(range).error(self.file, cause));
                }
            }
        }
        Ok(pieces)
    }
}

/// Whether the whole grammar fits the XML, which has no weights, negation or built-in predicates.
pub fn can_express(rcg: &Rcg) -> bool {
    rcg.clauses.iter().all(|clause| clause.tests.is_empty() && clause.weight.is_none())
}

/// Writes the export dialect.
pub fn write(out: &mut dyn Write, rcg: &Rcg) -> io::Result<()> {
    let mut xml = XmlWriter::new(out);
    xml.prolog("rcg", Some("rcg.dtd,xml"))?;
    xml.element("rcg", &[("start", &format_name(rcg.name(rcg.start)))], |xml| {
        for clause in &rcg.clauses {
            xml.element("clause", &[], |xml| write_calls(xml, rcg, clause))?;
        }
        Ok(())
    })
}

/// A name with several fields is put in parentheses, as TuLiPA does.
fn format_name(name: &str) -> String {
    if name.contains(", ") { format!("({})", name.replace(", ", ",")) } else { name.to_owned() }
}

/// Writes the predicates of a clause, starting with its left side.
pub fn write_calls(xml: &mut XmlWriter<'_>, rcg: &Rcg, clause: &Clause) -> io::Result<()> {
    for call in [&clause.head].into_iter().chain(&clause.body) {
        xml.open("pred", &[("name", &format!("'{}'", format_name(rcg.name(call.predicate))))])?;
        for terms in &call.arguments {
            xml.open("argument", &[])?;
            if terms.is_empty() {
                xml.empty("range", &[("type", "eps")])?;
            }
            for &term in terms {
                match term {
                    Term::Variable(variable) => xml.empty(
                        "range",
                        &[("content", &clause.variables[variable]), ("type", "var")],
                    )?,
                    Term::Word(word) => xml.empty(
                        "range",
                        &[("content", &format!("'{}'", rcg.word(word))), ("type", "const")],
                    )?,
                }
            }
            xml.close()?;
        }
        xml.close()?;
    }
    Ok(())
}
