//! One line of JSON for each sentence.

use std::cell::Cell;
use std::io::{self, Write};

use indexmap::IndexMap;
use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::value::RawValue;
use serde_json::{Value, json};
use tulpe_grammar::Statement;
use tulpe_parses::{Avm, AvmValue, DerivationNode, DerivedNode, Parse, Tree, Visit};
use tulpe_sentence::Sentence;

use super::{Detail, Report};

/// Writes one sentence's line. Each parse is written as soon as it is unpacked.
pub fn write(
    out: &mut dyn Write,
    report: &Report<'_>,
    parses: impl Iterator<Item = Parse>,
    detail: &Detail,
) -> io::Result<()> {
    let sentence = report.sentence;
    let mut serializer = serde_json::Serializer::new(&mut *out);
    let mut line = serializer.serialize_map(None)?;
    line.serialize_entry("sentence", &sentence.text)?;
    add_tokens(&mut line, sentence, &sentence.tokens)?;
    add_some(&mut line, "line", sentence.line)?;
    add_some(&mut line, "id", sentence.id.as_ref())?;
    add_some(&mut line, "warnings", Some(&sentence.warnings).filter(|all| !all.is_empty()))?;
    line.serialize_entry("status", report.status.name())?;
    add_some(&mut line, "message", report.message.as_ref())?;
    line.serialize_entry("count", &report.count.map(ToString::to_string))?;
    let parses = parses.map(|parse| Shown { parse, report, detail });
    line.serialize_entry("parses", &Streamed(Cell::new(Some(parses))))?;
    add_some(&mut line, "cut_short", report.cut.get().map(report.describe))?;
    line.end()?;
    writeln!(out)
}

/// A list whose items are made while it is written.
struct Streamed<I>(Cell<Option<I>>);

impl<I: Iterator<Item: Serialize>> Serialize for Streamed<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.take().into_iter().flatten())
    }
}

fn add_some<M: SerializeMap>(
    map: &mut M,
    key: &str,
    value: Option<impl Serialize>,
) -> Result<(), M::Error> {
    value.map_or(Ok(()), |value| map.serialize_entry(key, &value))
}

/// Adds the tokens, and the range of characters that each has in the sentence's text.
fn add_tokens<M: SerializeMap>(
    map: &mut M,
    sentence: &Sentence,
    tokens: &[String],
) -> Result<(), M::Error> {
    map.serialize_entry("tokens", tokens)?;
    let (mut bytes, mut characters) = (0, 0);
    let mut position = |byte: usize| {
        characters += sentence.text[bytes..byte].chars().count();
        bytes = byte;
        characters
    };
    let Some(spans) = sentence.spans(tokens) else { return Ok(()) };
    let spans = spans.into_iter().map(|span| [position(span.start), position(span.end)]);
    map.serialize_entry("spans", &Vec::from_iter(spans))
}

struct Shown<'a> {
    parse: Parse,
    report: &'a Report<'a>,
    detail: &'a Detail,
}

impl Serialize for Shown<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { parse, report, detail } = self;
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("derivation", &nested::<_, S>(&parse.derivation, derivation_fields)?)?;
        map.serialize_entry("derived", &parse.derived.to_string())?;
        map.serialize_entry(
            "semantics",
            &Vec::from_iter(parse.semantics.iter().map(ToString::to_string)),
        )?;
        map.serialize_entry(
            "heads",
            &Vec::from_iter(parse.dependencies.iter().map(|word| word.head)),
        )?;
        if report.sentence.ambiguous_lattice().is_some() {
            add_tokens(&mut map, report.sentence, &parse.tokens())?;
        }
        add_some(&mut map, "frame", (!parse.frame.is_empty()).then(|| frame(&parse.frame)))?;
        add_some(&mut map, "log_prob", parse.log_prob)?;
        add_some(&mut map, "guesses", Some(&parse.guesses).filter(|all| !all.is_empty()))?;
        if let Some((readings, has_more)) = detail.readings_of(parse, report.cut) {
            map.serialize_entry("readings", &readings)?;
            map.serialize_entry("more_readings", &has_more)?;
        }
        if detail.features {
            map.serialize_entry("nodes", &nested::<_, S>(&parse.derived, derived_fields)?)?;
        }
        map.end()
    }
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

type Fields<'a, 'b> =
    serde_json::ser::Compound<'a, &'b mut Vec<u8>, serde_json::ser::CompactFormatter>;

/// A tree as nested objects with `children`. Serde would recurse, and a tree can be as deep as its
/// sentence is long. So each node is written without children, and is closed after them.
fn nested<T, S: Serializer>(
    tree: &Tree<T>,
    add_fields: fn(&mut Fields<'_, '_>, &T) -> serde_json::Result<()>,
) -> Result<Box<RawValue>, S::Error> {
    const END: &[u8] = b"]}";
    let write = || {
        let mut text = Vec::new();
        for visit in tree.walk() {
            let Visit::Enter(node) = visit else {
                text.extend(END);
                continue;
            };
            text.extend(text.ends_with(END).then_some(b','));
            let mut serializer = serde_json::Serializer::new(&mut text);
            let mut map = serializer.serialize_map(None)?;
            add_fields(&mut map, node.value())?;
            map.serialize_entry("children", &[(); 0])?;
            map.end()?;
            text.truncate(text.len() - END.len());
        }
        serde_json::from_slice(&text)
    };
    write().map_err(serde::ser::Error::custom)
}

fn derivation_fields(map: &mut Fields<'_, '_>, node: &DerivationNode) -> serde_json::Result<()> {
    map.serialize_entry("tree", &node.tree)?;
    map.serialize_entry("word", &node.word)?;
    if let Some(clause) = &node.clause {
        map.serialize_entry("clause", &clause.number)?;
        map.serialize_entry("predicate", &clause.predicate)?;
        map.serialize_entry(
            "ranges",
            &Vec::from_iter(clause.ranges.iter().map(|range| [range.start, range.end])),
        )?;
    }
    let Some(attachment) = &node.attachment else { return Ok(()) };
    map.serialize_entry("op", &format_args!("{}", attachment.composition))?;
    map.serialize_entry("address", &attachment.address)?;
    add_some(map, "slot", attachment.slot)?;
    add_some(map, "d_daughter", attachment.d_daughter.as_ref())?;
    add_some(
        map,
        "leaf",
        attachment.leaf.as_ref().map(|leaf| json!({"tree": leaf.tree, "address": leaf.address})),
    )
}

fn derived_fields(map: &mut Fields<'_, '_>, node: &DerivedNode) -> serde_json::Result<()> {
    map.serialize_entry("label", &node.label)?;
    match &node.features {
        Some(features) => map.serialize_entry("features", &features.to_string()),
        None => map.serialize_entry("word", &node.position),
    }
}
