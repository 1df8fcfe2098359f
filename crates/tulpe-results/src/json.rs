//! One line of JSON for each sentence.

use std::io::{self, Write};

use indexmap::IndexMap;
use serde_json::{Value, json};
use tulpe_grammar::Statement;
use tulpe_parses::{Avm, AvmValue, DerivationNode, DerivedNode, Parse, Tree, Visit};
use tulpe_sentence::Sentence;

use super::{Detail, Report};

/// Writes one sentence's line.
pub fn write(
    out: &mut dyn Write,
    report: &Report<'_>,
    parses: impl Iterator<Item = Parse>,
    detail: &Detail,
) -> io::Result<()> {
    let status = report.status.name();
    let sentence = report.sentence;
    write!(out, r#"{{"sentence":{}"#, string(&sentence.text))?;
    write_tokens(out, sentence, &sentence.tokens)?;
    if let Some(line) = sentence.line {
        write!(out, r#","line":{line}"#)?;
    }
    if let Some(id) = &sentence.id {
        write!(out, r#","id":{}"#, string(id))?;
    }
    if !sentence.warnings.is_empty() {
        write!(out, r#","warnings":{}"#, json!(sentence.warnings))?;
    }
    write!(out, r#","status":"{status}""#)?;
    if let Some(message) = &report.message {
        write!(out, r#","message":{}"#, string(message))?;
    }
    write!(out, r#","count":{},"parses":"#, Value::from(report.count.map(ToString::to_string)))?;
    array(out, parses, |out, parse| write_parse(out, report, &parse, detail))?;
    if let Some(limit) = report.cut.get() {
        write!(out, r#","cut_short":{}"#, string(&(report.describe)(limit)))?;
    }
    writeln!(out, "}}")
}

/// Writes the tokens, and the range of characters that each has in the sentence's text.
fn write_tokens(out: &mut dyn Write, sentence: &Sentence, tokens: &[String]) -> io::Result<()> {
    write!(out, r#","tokens":"#)?;
    array(out, tokens, |out, token| write!(out, "{}", string(token)))?;
    let Some(spans) = sentence.spans(tokens) else { return Ok(()) };
    let (mut bytes, mut characters) = (0, 0);
    let mut position = |byte: usize| {
        characters += sentence.text[bytes..byte].chars().count();
        bytes = byte;
        characters
    };
    write!(out, r#","spans":"#)?;
    array(out, spans, |out, span| write!(out, "[{},{}]", position(span.start), position(span.end)))
}

fn string(text: &str) -> Value {
    text.into()
}

fn array<T>(
    out: &mut dyn Write,
    items: impl IntoIterator<Item = T>,
    mut write: impl FnMut(&mut dyn Write, T) -> io::Result<()>,
) -> io::Result<()> {
    write!(out, "[")?;
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            write!(out, ",")?;
        }
        write(out, item)?;
    }
    write!(out, "]")
}

fn write_parse(
    out: &mut dyn Write,
    report: &Report<'_>,
    parse: &Parse,
    detail: &Detail,
) -> io::Result<()> {
    write!(out, r#"{{"derivation":"#)?;
    nested(out, &parse.derivation, derivation_fields)?;
    write!(out, r#","derived":{},"semantics":"#, string(&parse.derived.to_string()))?;
    array(out, &parse.semantics, |out, statement| {
        write!(out, "{}", string(&statement.to_string()))
    })?;
    write!(out, r#","heads":"#)?;
    array(out, &parse.dependencies, |out, dependency| write!(out, "{}", dependency.head))?;
    if report.sentence.ambiguous_lattice().is_some() {
        write_tokens(out, report.sentence, &parse.tokens())?;
    }
    if !parse.frame.is_empty() {
        write!(out, r#","frame":{}"#, frame(&parse.frame))?;
    }
    if let Some(log_prob) = parse.log_prob {
        write!(out, r#","log_prob":{}"#, Value::from(log_prob))?;
    }
    if !parse.guesses.is_empty() {
        write!(out, r#","guesses":{}"#, json!(parse.guesses))?;
    }
    if let Some((readings, has_more)) = detail.readings_of(parse, report.cut) {
        write!(out, r#","readings":{},"more_readings":{has_more}"#, Value::from(readings))?;
    }
    if detail.features {
        write!(out, r#","nodes":"#)?;
        nested(out, &parse.derived, derived_fields)?;
    }
    write!(out, "}}")
}

/// A frame may have cycles, so its structures and variables are listed and referred to by index.
fn frame(statements: &[Statement<Avm>]) -> Value {
    let mut seen = IndexMap::<usize, Avm>::new();
    let refer = |avm: &Avm, seen: &mut IndexMap<_, _>| match avm.value() {
        AvmValue::Atom(atom) => json!(atom),
        AvmValue::Choice(atoms) => json!(atoms),
        _ => json!(seen.insert_full(avm.id(), avm.clone()).0),
    };
    let mut roots = Vec::new();
    let mut relations = Vec::new();
    for statement in statements {
        match statement.map(|avm| refer(avm, &mut seen)) {
            Statement::Literal { predicate, arguments, .. } => {
                relations.push(json!({"name": predicate, "arguments": arguments}))
            }
            Statement::Bare(root) => roots.push(root),
            Statement::Dominance { .. } => {}
        }
    }
    let mut nodes = Vec::new();
    while let Some(avm) = seen.get_index(nodes.len()).map(|(_, avm)| avm.clone()) {
        nodes.push(match avm.value() {
            AvmValue::Record(features) => {
                let features = Value::from_iter(
                    features.iter().map(|(name, value)| (*name, refer(value, &mut seen))),
                );
                json!({"types": avm.types().unwrap_or_default(), "features": features})
            }
            _ => json!({"variable": avm.tag()}),
        });
    }
    json!({"roots": roots, "nodes": nodes, "relations": relations})
}

/// Writes a tree as nested objects with `children`. Serde is not used, because it recurses and a
/// tree can be as deep as its sentence is long.
fn nested<T>(
    out: &mut dyn Write,
    tree: &Tree<T>,
    fields: fn(&mut dyn Write, &T) -> io::Result<()>,
) -> io::Result<()> {
    let mut follows_sister = false;
    for visit in tree.walk() {
        if let Visit::Enter(node) = visit {
            write!(out, "{}{{", if follows_sister { "," } else { "" })?;
            fields(out, node.value())?;
            write!(out, r#","children":["#)?;
        } else {
            write!(out, "]}}")?;
        }
        follows_sister = matches!(visit, Visit::Leave(_));
    }
    Ok(())
}

fn derivation_fields(out: &mut dyn Write, node: &DerivationNode) -> io::Result<()> {
    write!(out, r#""tree":{},"word":{}"#, string(&node.tree), Value::from(node.word))?;
    if let Some(clause) = &node.clause {
        let ranges = Value::from_iter(clause.ranges.iter().map(|range| [range.start, range.end]));
        write!(
            out,
            r#","clause":{},"predicate":{},"ranges":{ranges}"#,
            clause.number,
            string(&clause.predicate)
        )?;
    }
    if let Some(attachment) = &node.attachment {
        write!(out, r#","op":"{}","address":"{}""#, attachment.composition, attachment.address)?;
        if let Some(slot) = attachment.slot {
            write!(out, r#","slot":{slot}"#)?;
        }
        if let Some(address) = &attachment.d_daughter {
            write!(out, r#","d_daughter":"{address}""#)?;
        }
        if let Some(leaf) = &attachment.leaf {
            write!(out, r#","leaf":{{"tree":{},"address":"{}"}}"#, leaf.tree, leaf.address)?;
        }
    }
    Ok(())
}

fn derived_fields(out: &mut dyn Write, node: &DerivedNode) -> io::Result<()> {
    write!(out, r#""label":{}"#, string(&node.label))?;
    match &node.features {
        Some(features) => write!(out, r#","features":{}"#, string(&features.to_string())),
        None => write!(out, r#","word":{}"#, Value::from(node.position)),
    }
}
