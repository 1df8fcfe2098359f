//! Parses as TuLiPA writes them: on their own, or as a grammar for XMG's viewer.

use std::io::{self, Write};

use rustc_hash::FxHashSet;
use tulpe_grammar::Statement;
use tulpe_parses::{Avm, AvmValue, Parse, Visit};

use super::{Detail, Report};
use tulpe_formats::xml_writer::XmlWriter;

const DTD: Option<&str> = Some("tulipa-parses.dtd,xml");

/// Writes the parses as TuLiPA's option `-x` does.
pub fn write_parses(
    out: &mut dyn Write,
    report: &Report<'_>,
    parses: impl Iterator<Item = Parse>,
    detail: &Detail,
) -> io::Result<()> {
    let mut xml = detail.xml(out, "parses", DTD)?;
    xml.open("parses", &[("sentence", &report.sentence.text)])?;
    for parse in parses {
        xml.open("parse", &[])?;
        xml.element("derivationTree", &[], |xml| derivation(xml, &parse))?;
        xml.element("derivedTree", &[], |xml| derived(xml, &parse))?;
        xml.open("semantics", &[])?;
        for formula in &parse.semantics {
            statement(&mut xml, formula)?;
        }
        xml.close()?;
        let (readings, _) = detail.readings_of(&parse, report.cut).unwrap_or_default();
        xml.open("specified_semantics", &[])?;
        for reading in &readings {
            xml.text("reading", reading)?;
        }
        xml.close()?;
        frame(&mut xml, &parse)?;
        xml.close()?;
    }
    xml.close()
}

/// Writes the parses as the entries of a grammar, as TuLiPA's option `-xg` does.
pub fn write_grammar(
    out: &mut dyn Write,
    report: &Report<'_>,
    parses: impl Iterator<Item = Parse>,
    detail: &Detail,
) -> io::Result<()> {
    let mut xml = detail.xml(out, "grammar", DTD)?;
    xml.open("grammar", &[])?;
    for (number, parse) in parses.enumerate() {
        xml.open("entry", &[("name", &format!("{}_{number}_derivedTree", &report.sentence.text))])?;
        xml.open("trace", &[])?;
        for visit in parse.derivation.walk() {
            if let Visit::Leave(node) = visit {
                xml.text("class", &node.value().id)?;
            }
        }
        xml.close()?;
        xml.empty("family", &[])?;
        xml.element("tree", &[], |xml| derived(xml, &parse))?;
        frame(&mut xml, &parse)?;
        xml.close()?;
    }
    xml.close()
}

fn frame(xml: &mut XmlWriter<'_>, parse: &Parse) -> io::Result<()> {
    let mut written = FxHashSet::default();
    xml.open("frame", &[])?;
    for part in &parse.frame {
        match part {
            Statement::Bare(root) => shared_value(xml, root, &mut written)?,
            Statement::Literal { predicate, arguments, .. } => {
                xml.open("relation", &[("name", &predicate.to_string())])?;
                for argument in arguments {
                    shared_value(xml, argument, &mut written)?;
                }
                xml.close()?;
            }
            other => statement(xml, other)?,
        }
    }
    xml.close()
}

fn derivation(xml: &mut XmlWriter<'_>, parse: &Parse) -> io::Result<()> {
    for visit in parse.derivation.walk() {
        let Visit::Enter(node) = visit else {
            xml.close()?;
            continue;
        };
        let id = ("id", node.value().id.as_str());
        match &node.value().attachment {
            Some(attachment) => {
                let operation = attachment.operation().to_string();
                xml.open("tree", &[id, ("node", &attachment.address), ("op", &operation)])?;
            }
            None => xml.open("tree", &[id])?,
        }
    }
    Ok(())
}

fn derived(xml: &mut XmlWriter<'_>, parse: &Parse) -> io::Result<()> {
    for visit in parse.derived.walk() {
        let Visit::Enter(node) = visit else {
            xml.close()?;
            continue;
        };
        let node = node.value();
        if let Some(features) = &node.features {
            xml.open("node", &[("type", "std")])?;
            xml.element("narg", &[], |xml| value(xml, features))?;
            continue;
        }
        let word = if node.position.is_some() { &node.label } else { "_" };
        xml.open("node", &[("type", "lex"), ("value", word)])?;
        xml.element("narg", &[], |xml| {
            xml.element("fs", &[], |xml| {
                xml.element("f", &[("name", "cat")], |xml| xml.empty("sym", &[("value", word)]))
            })
        })?;
    }
    Ok(())
}

fn statement(xml: &mut XmlWriter<'_>, statement: &Statement<Avm>) -> io::Result<()> {
    match statement {
        Statement::Literal { negated, label, predicate, arguments } => {
            xml.open("literal", &[("negated", if *negated { "yes" } else { "no" })])?;
            if let Some(label) = label {
                xml.element("label", &[], |xml| value(xml, label))?;
            }
            xml.element("predicate", &[], |xml| value(xml, predicate))?;
            for argument in arguments {
                xml.element("arg", &[], |xml| value(xml, argument))?;
            }
            xml.close()
        }
        Statement::Dominance { upper, lower } => {
            xml.open("semdominance", &[("op", "ge")])?;
            value(xml, lower)?;
            value(xml, upper)?;
            xml.close()
        }
        Statement::Bare(term) => value(xml, term),
    }
}

fn value(xml: &mut XmlWriter<'_>, root: &Avm) -> io::Result<()> {
    shared_value(xml, root, &mut FxHashSet::default())
}

/// Writes a value. A structure whose tag is already in `written` is written as a variable. The
/// structures of a frame always get a tag.
fn shared_value(
    xml: &mut XmlWriter<'_>,
    root: &Avm,
    written: &mut FxHashSet<String>,
) -> io::Result<()> {
    enum Next {
        Value(Avm),
        Feature(String),
        Close,
    }
    let mut stack = vec![Next::Value(root.clone())];
    while let Some(next) = stack.pop() {
        let avm = match next {
            Next::Value(avm) => avm,
            Next::Feature(name) => {
                xml.open("f", &[("name", &name)])?;
                continue;
            }
            Next::Close => {
                xml.close()?;
                continue;
            }
        };
        let name = avm.types().map(|_| format!("F{}", avm.id()));
        let tag = name.as_deref().or(avm.tag());
        let coreference = tag.map(|tag| ("coref", tag));
        match avm.value() {
            AvmValue::Atom(atom) => xml.empty("sym", &[("value", atom)])?,
            AvmValue::Choice(atoms) => {
                xml.open("vAlt", coreference.as_slice())?;
                for atom in atoms {
                    xml.empty("sym", &[("value", atom)])?;
                }
                xml.close()?;
            }
            AvmValue::Record(features) if tag.is_none_or(|tag| written.insert(tag.to_owned())) => {
                xml.open("fs", coreference.as_slice())?;
                if let Some(types) = avm.types() {
                    xml.open("ctype", &[])?;
                    for elementary in types {
                        xml.empty("type", &[("val", elementary)])?;
                    }
                    xml.close()?;
                }
                stack.push(Next::Close);
                for (name, value) in features.into_iter().rev() {
                    stack.extend([Next::Close, Next::Value(value), Next::Feature(name.to_owned())]);
                }
            }
            _ => xml.empty("sym", &[("varname", tag.unwrap_or_default())])?,
        }
    }
    Ok(())
}
