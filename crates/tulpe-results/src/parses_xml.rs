//! Parses as TuLiPA writes them: on their own, or as a grammar for XMG's viewer.

use std::io::{self, Write};

use rustc_hash::FxHashSet;
use tulpe_grammar::Statement;
use tulpe_parses::{Avm, AvmValue, Parse, Visit};

use super::{Detail, Report};
use tulpe_formats::xml_writer::XmlWriter;

const DTD: Option<&str> = Some("tulipa-parses.dtd,xml");

/// TuLiPA's `-x`.
pub fn write_parses(
    out: &mut dyn Write,
    report: &Report<'_>,
    parses: impl Iterator<Item = Parse>,
    detail: Detail,
) -> io::Result<()> {
    let mut xml = detail.xml(out, "parses", DTD)?;
    xml.open("parses", &[("sentence", &report.sentence.text)])?;
    for parse in parses {
        xml.open("parse", &[])?;
        xml.element("derivationTree", &[], |xml| derivation(xml, &parse))?;
        xml.element("derivedTree", &[], |xml| derived(xml, &parse))?;
        xml.element("semantics", &[], |xml| {
            parse.semantics.iter().try_for_each(|formula| statement(xml, formula))
        })?;
        let (readings, _) = detail.readings_of(&parse, report.cut).unwrap_or_default();
        xml.element("specified_semantics", &[], |xml| {
            readings.iter().try_for_each(|reading| xml.text("reading", reading))
        })?;
        frame(&mut xml, &parse)?;
        xml.close()?;
    }
    xml.close()
}

/// TuLiPA's `-xg`.
pub fn write_grammar(
    out: &mut dyn Write,
    report: &Report<'_>,
    parses: impl Iterator<Item = Parse>,
    detail: Detail,
) -> io::Result<()> {
    let mut xml = detail.xml(out, "grammar", DTD)?;
    xml.open("grammar", &[])?;
    for (number, parse) in parses.enumerate() {
        xml.open("entry", &[("name", &format!("{}_{number}_derivedTree", &report.sentence.text))])?;
        let mut left = parse.derivation.walk().filter_map(|visit| {
            if let Visit::Leave(node) = visit { Some(node.value()) } else { None }
        });
        xml.element("trace", &[], |xml| left.try_for_each(|node| xml.text("class", &node.id)))?;
        xml.empty("family", &[])?;
        xml.element("tree", &[], |xml| derived(xml, &parse))?;
        frame(&mut xml, &parse)?;
        xml.close()?;
    }
    xml.close()
}

fn frame(xml: &mut XmlWriter<'_>, parse: &Parse) -> io::Result<()> {
    let mut written = FxHashSet::default();
    xml.element("frame", &[], |xml| {
        parse.frame.iter().try_for_each(|part| match part {
            Statement::Bare(root) => shared_value(xml, root, &mut written),
            Statement::Literal { predicate, arguments, .. } => {
                xml.element("relation", &[("name", &predicate.to_string())], |xml| {
                    arguments
                        .iter()
                        .try_for_each(|argument| shared_value(xml, argument, &mut written))
                })
            }
            other => statement(xml, other),
        })
    })
}

fn derivation(xml: &mut XmlWriter<'_>, parse: &Parse) -> io::Result<()> {
    parse.derivation.walk().try_for_each(|visit| {
        let Visit::Enter(node) = visit else { return xml.close() };
        let id = ("id", node.value().id.as_str());
        match &node.value().attachment {
            Some(at) => {
                xml.open("tree", &[id, ("node", &at.address), ("op", &at.operation.to_string())])
            }
            None => xml.open("tree", &[id]),
        }
    })
}

fn derived(xml: &mut XmlWriter<'_>, parse: &Parse) -> io::Result<()> {
    parse.derived.walk().try_for_each(|visit| {
        let Visit::Enter(node) = visit else { return xml.close() };
        let node = node.value();
        if let Some(features) = &node.features {
            xml.open("node", &[("type", "std")])?;
            return xml.element("narg", &[], |xml| value(xml, features));
        }
        let word = if node.position.is_some() { &node.label } else { "_" };
        xml.open("node", &[("type", "lex"), ("value", word)])?;
        xml.element("narg", &[], |xml| {
            xml.element("fs", &[], |xml| {
                xml.element("f", &[("name", "cat")], |xml| xml.empty("sym", &[("value", word)]))
            })
        })
    })
}

fn statement(xml: &mut XmlWriter<'_>, statement: &Statement<Avm>) -> io::Result<()> {
    match statement {
        Statement::Literal { negated, label, predicate, arguments } => {
            let parts =
                label.iter().map(|label| ("label", label)).chain([("predicate", predicate)]);
            let mut parts = parts.chain(arguments.iter().map(|argument| ("arg", argument)));
            xml.element("literal", &[("negated", if *negated { "yes" } else { "no" })], |xml| {
                parts.try_for_each(|(name, term)| xml.element(name, &[], |xml| value(xml, term)))
            })
        }
        Statement::Dominance { upper, lower } => {
            xml.element("semdominance", &[("op", "ge")], |xml| {
                value(xml, lower).and_then(|()| value(xml, upper))
            })
        }
        Statement::Bare(term) => value(xml, term),
    }
}

fn value(xml: &mut XmlWriter<'_>, root: &Avm) -> io::Result<()> {
    shared_value(xml, root, &mut FxHashSet::default())
}

/// A structure that is met again is written as a variable. One of a frame always has a name.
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
                xml.element("vAlt", coreference.as_slice(), |xml| {
                    atoms.iter().try_for_each(|atom| xml.empty("sym", &[("value", atom)]))
                })?;
            }
            AvmValue::Record(features) if tag.is_none_or(|tag| written.insert(tag.to_owned())) => {
                xml.open("fs", coreference.as_slice())?;
                avm.types().into_iter().try_for_each(|types| {
                    xml.element("ctype", &[], |xml| {
                        types
                            .iter()
                            .try_for_each(|elementary| xml.empty("type", &[("val", elementary)]))
                    })
                })?;
                let inside = features.into_iter().rev().flat_map(|(name, value)| {
                    [Next::Close, Next::Value(value), Next::Feature(name.to_owned())]
                });
                stack.extend([Next::Close].into_iter().chain(inside));
            }
            _ => xml.empty("sym", &[("varname", tag.unwrap_or_default())])?,
        }
    }
    Ok(())
}
