//! Entries as the XML that XMG writes, with nothing checked or repaired.
//!
//! A large grammar has millions of elements, so for speed the XML is built as plain text, with one
//! line for each node.

use std::io::{self, Write};

use quick_xml::escape::escape;
use rustc_hash::FxHashMap;
use tulpe_features::{Symbol, Value};
use tulpe_grammar::Weight;
use tulpe_metagrammar::{Entry, Field, Metagrammar, Shape, Statement, Tree};

use super::MAX_DEPTH;
use crate::xml_writer::allowed;

pub(super) const DECLARATION: &str =
    "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n";

/// Adds some pieces of text to a writer's buffer.
macro_rules! put {
    ($writer:expr, $($piece:expr),+) => {{ $($writer.text.push_str($piece);)+ }};
}

struct Writer<'a> {
    metagrammar: &'a Metagrammar,
    /// The escaped text of each symbol.
    escaped: &'a [String],
    text: String,
    /// The number of each value that has been met in this entry.
    numbers: FxHashMap<Value, usize>,
    is_too_deep: bool,
}

/// How to write a structure that has already been written in this entry.
#[derive(Clone, Copy, PartialEq, Eq)]
enum IfSeen {
    /// Write only its name.
    Refer,
    /// Write it in full again.
    Repeat,
}

pub(super) fn escaped(text: &str) -> String {
    escape(allowed(text)).replace('\n', "&#10;").replace('\t', "&#9;").replace('\r', "&#13;")
}

/// Writes the entries of each `value` statement. As in XMG, the last family comes first, and the
/// entries are numbered.
pub fn write_entries(
    metagrammar: &Metagrammar,
    families: &[Vec<Entry>],
    out: &mut dyn Write,
) -> io::Result<()> {
    let escaped = &Vec::from_iter(metagrammar.texts().map(escaped));
    let mut writer = Writer {
        metagrammar,
        escaped,
        text: String::new(),
        numbers: FxHashMap::default(),
        is_too_deep: false,
    };
    let has = |entry: &Entry, field| entry.stated(Statement::Field(field)).next().is_some();
    let (morphs, rest): (Vec<_>, Vec<_>) =
        families.iter().rev().flatten().partition(|entry| has(entry, Field::Morph));
    let (lemmas, rest): (Vec<_>, Vec<_>) =
        rest.into_iter().partition(|entry| has(entry, Field::Family));
    let (axioms, entries): (Vec<_>, Vec<_>) =
        rest.into_iter().partition(|entry| has(entry, Field::Axiom));
    let has_sets = entries.iter().any(|entry| entry.trees.len() > 1);
    let root =
        if has_sets || !lemmas.is_empty() || !morphs.is_empty() { "mcgrammar" } else { "grammar" };
    writeln!(out, "{DECLARATION}<{root}>")?;
    for (number, entry) in entries.into_iter().enumerate() {
        writer.set(entry, number, has_sets);
        writer.flush(entry, out)?;
    }
    for axiom in axioms.into_iter().rev() {
        writer.axiom(axiom);
        writer.flush(axiom, out)?;
    }
    writer.list("lemmas", &lemmas, Writer::lemma, out)?;
    writer.list("morphs", &morphs, Writer::morph, out)?;
    writeln!(out, "</{root}>")
}

impl<'a> Writer<'a> {
    /// Writes `entries` inside one `element`, unless there are none.
    fn list(
        &mut self,
        element: &str,
        entries: &[&Entry],
        write_entry: fn(&mut Self, &Entry),
        out: &mut dyn Write,
    ) -> io::Result<()> {
        if entries.is_empty() {
            return Ok(());
        }
        writeln!(out, "<{element}>")?;
        for entry in entries {
            write_entry(self, entry);
            self.flush(entry, out)?;
        }
        writeln!(out, "</{element}>")
    }

    /// Writes out the buffered text of one entry, and forgets the entry's variables.
    fn flush(&mut self, entry: &Entry, out: &mut dyn Write) -> io::Result<()> {
        if self.is_too_deep {
            return Err(io::Error::other(format!(
                "`{}` has values that are more than {MAX_DEPTH} deep",
                entry.name
            )));
        }
        super::weight(self.metagrammar, entry).map_err(io::Error::other)?;
        out.write_all(self.text.as_bytes())?;
        self.text.clear();
        self.numbers.clear();
        Ok(())
    }

    fn symbol_text(&self, symbol: Symbol) -> &'a str {
        &self.escaped[symbol.index()]
    }

    fn constant(&self, entry: &Entry, value: Value) -> &'a str {
        if let Shape::Constant(constant) = self.metagrammar.shape(entry, value) {
            self.symbol_text(constant)
        } else {
            ""
        }
    }

    /// TuLiPA cannot mix sets and lone entries, so if the grammar `has_sets`, every entry is in a
    /// set.
    fn set(&mut self, entry: &Entry, number: usize, has_sets: bool) {
        let family = self.metagrammar.class_name(entry.family);
        let name =
            if entry.has_given_name { escaped(&entry.name) } else { format!("{family}_{number}") };
        if !has_sets {
            return self.entry(entry, 0, &name, "");
        }
        put!(self, "<mcset id=\"", &name, "\">\n");
        for index in 0..entry.trees.len().max(1) {
            match entry.trees.get(index).and_then(|tree| tree.member.as_ref()) {
                Some(member) => self.entry(
                    entry,
                    index,
                    &format!("{name}_{}", escaped(member)),
                    " type=\"noanc\"",
                ),
                None => self.entry(entry, index, &name, " type=\"anc\""),
            }
        }
        put!(self, "</mcset>\n");
    }

    fn entry(&mut self, entry: &Entry, index: usize, name: &str, attributes: &str) {
        let family = self.metagrammar.class_name(entry.family);
        let weight = if index == 0 { self.weight(entry) } else { String::new() };
        let is_unanchored = self.metagrammar.is_unanchored(entry.family);
        put!(
            self,
            "<entry name=\"",
            name,
            "\"",
            attributes,
            if is_unanchored { " unanchored=\"yes\"" } else { "" },
            &weight,
            ">\n<family>",
            family,
            "</family>\n<trace>"
        );
        for class in entry.trace().rev() {
            put!(self, "<class>", self.metagrammar.class_name(class), "</class>");
        }
        put!(self, "</trace>\n");
        let (frame, semantics): (Vec<_>, Vec<_>) =
            entry.statements_of(index).partition(|(statement, _)| {
                matches!(statement, Statement::Frame | Statement::FrameRelation(_))
            });
        let has_frame = self.metagrammar.dimensions(entry.family).frame
            || !self.metagrammar.frame_types().is_empty();
        if has_frame {
            self.statements(entry, "frame", &frame);
        }
        match entry.trees.get(index) {
            Some(tree) => self.tree(entry, tree, name),
            None => put!(self, "<tree/>\n"),
        }
        if !has_frame || !semantics.is_empty() {
            self.statements(entry, "semantics", &semantics);
        }
        put!(self, "<interface>");
        match index {
            0 => self.structure(entry, entry.interface(), &[]),
            _ => put!(self, "<fs/>"),
        }
        put!(self, "</interface>\n</entry>\n");
    }

    fn tree(&mut self, entry: &Entry, tree: &Tree, name: &str) {
        put!(self, "<tree id=\"", name, "\">");
        let mut open = Vec::new();
        for (index, node) in tree.nodes.iter().enumerate() {
            while open.pop_if(|&mut last| Some(last) != node.mother).is_some() {
                put!(self, "</node>");
            }
            put!(self, "\n");
            self.text.extend(std::iter::repeat_n(' ', open.len()));
            let mark = node.mark.map_or("std", |mark| self.symbol_text(mark));
            put!(self, "<node type=\"", if mark == "flex" { "lex" } else { mark });
            if let Some(name) = node.name {
                put!(self, "\" name=\"", self.symbol_text(name));
            }
            put!(self, "\"><narg>");
            // Readers do not look up a node's features by name, so they are written in full.
            self.value_as(entry, node.features, 0, IfSeen::Repeat);
            put!(self, "</narg>");
            open.push(index);
        }
        put!(self, &"</node>".repeat(open.len()), "\n</tree>\n");
    }

    fn statements(&mut self, entry: &Entry, element: &str, statements: &[(Statement, Vec<Value>)]) {
        put!(self, "<", element, ">");
        for (statement, values) in statements {
            match statement {
                Statement::Literal => {
                    put!(self, "\n<literal negated=\"no\">");
                    let parts = ["label", "predicate"].into_iter().chain(std::iter::repeat("arg"));
                    for (&value, part) in values.iter().zip(parts) {
                        put!(self, "<", part, ">");
                        self.value(entry, value, 0);
                        put!(self, "</", part, ">");
                    }
                    put!(self, "</literal>");
                }
                Statement::Scope => {
                    put!(self, "\n<semdominance op=\"ge\">");
                    for &value in values {
                        self.value(entry, value, 0);
                    }
                    put!(self, "</semdominance>");
                }
                Statement::FrameRelation(name) => {
                    put!(self, "\n<relation name=\"", self.symbol_text(*name), "\">");
                    for &value in values {
                        self.reference(entry, value);
                    }
                    put!(self, "</relation>");
                }
                _ => {
                    for &value in values {
                        self.value(entry, value, 0);
                    }
                }
            }
        }
        put!(self, "</", element, ">\n");
    }

    /// The attribute for an entry's weight, if it has one. [`Self::flush`] reports a faulty one.
    fn weight(&self, entry: &Entry) -> String {
        match super::weight(self.metagrammar, entry) {
            Ok(Weight::ONE) | Err(_) => String::new(),
            Ok(weight) => format!(" weight=\"{weight}\""),
        }
    }

    fn axiom(&mut self, entry: &Entry) {
        for values in entry.stated(Statement::Field(Field::Axiom)) {
            put!(self, "<axiom>");
            self.structure(entry, values[0], &[]);
            put!(self, "</axiom>\n");
        }
    }

    fn lemma(&mut self, entry: &Entry) {
        let fields = |field| entry.stated(Statement::Field(field));
        let [name, category, family] = [Field::Entry, Field::Category, Field::Family]
            .map(|field| fields(field).next().map_or("", |values| self.constant(entry, values[0])));
        let weight = self.weight(entry);
        put!(self, "<lemma name=\"", name, "\" cat=\"", category, "\"");
        put!(self, if fields(Field::Default).next().is_some() { " default=\"yes\">" } else { ">" });
        put!(self, "<anchor tree_id=\"family[@name=", family, "]\"", &weight, "><filter>");
        match fields(Field::Filter).next() {
            Some(filter) => self.structure(entry, filter[0], &[]),
            None => put!(self, "<fs/>"),
        }
        put!(self, "</filter>");
        for values in fields(Field::Equation) {
            put!(self, "<equation type=\"bot\" node_id=\"", self.constant(entry, values[0]), "\">");
            self.structure(entry, values[1], &[]);
            put!(self, "</equation>");
        }
        for values in fields(Field::Coanchor) {
            let [node, word, category] = [0, 1, 2].map(|index| self.constant(entry, values[index]));
            put!(
                self,
                "<coanchor node_id=\"",
                node,
                "\" cat=\"",
                category,
                "\"><lex>",
                word,
                "</lex></coanchor>"
            );
        }
        for values in fields(Field::Meaning) {
            put!(self, "<sem><semclass name=\"", self.constant(entry, values[0]), "\"><args>");
            self.features_of(entry, values[1], &[]);
            put!(self, "</args></semclass></sem>");
        }
        put!(self, "</anchor></lemma>\n");
    }

    fn morph(&mut self, entry: &Entry) {
        const REQUIRED: [&str; 3] = ["morph", "lemma", "cat"];
        let Some(fields) = entry.stated(Statement::Field(Field::Morph)).next() else { return };
        let Shape::Structure(_, features) = self.metagrammar.shape(entry, fields[0]) else {
            return;
        };
        let [word, lemma, category] = REQUIRED.map(|field| {
            let found = features.iter().find(|&&(name, _)| self.symbol_text(name) == field);
            found.map_or("", |&(_, value)| self.constant(entry, value))
        });
        put!(
            self,
            "<morph lex=\"",
            word,
            "\"><lemmaref cat=\"",
            category,
            "\" name=\"",
            lemma,
            "\">"
        );
        self.structure(entry, fields[0], &REQUIRED);
        put!(self, "</lemmaref></morph>\n");
    }

    /// Writes a structure without a `coref`, for places where nothing can share it.
    fn structure(&mut self, entry: &Entry, value: Value, left_out: &[&str]) {
        put!(self, "<fs>");
        self.features_of(entry, value, left_out);
        put!(self, "</fs>");
    }

    fn features_of(&mut self, entry: &Entry, value: Value, left_out: &[&str]) {
        if let Shape::Structure(_, mut features) = self.metagrammar.shape(entry, value) {
            features.retain(|&(name, _)| !left_out.contains(&self.symbol_text(name)));
            self.features(entry, &features, 0);
        }
    }

    fn features(&mut self, entry: &Entry, features: &[(Symbol, Value)], depth: usize) {
        for &(name, value) in features {
            put!(self, "<f name=\"", self.symbol_text(name), "\">");
            self.value(entry, value, depth + 1);
            put!(self, "</f>");
        }
    }

    /// Writes only the name of a frame that already has one, and any other value as usual.
    fn reference(&mut self, entry: &Entry, value: Value) {
        match self.metagrammar.shape(entry, value) {
            Shape::Structure(Some(_), _) if self.numbers.contains_key(&value) => {
                self.coreference("<sym varname=\"@Frame", value);
                put!(self, "/>");
            }
            _ => self.value(entry, value, 0),
        }
    }

    /// Starts a tag that names `value`, and returns whether this is the value's first occurrence.
    fn coreference(&mut self, start: &str, value: Value) -> bool {
        let next = self.numbers.len() + 1;
        let number = *self.numbers.entry(value).or_insert(next);
        put!(self, start, itoa::Buffer::new().format(number), "\"");
        number == next
    }

    /// Writes a value. A shared value is written in full only the first time.
    fn value(&mut self, entry: &Entry, value: Value, depth: usize) {
        self.value_as(entry, value, depth, IfSeen::Refer);
    }

    fn value_as(&mut self, entry: &Entry, value: Value, depth: usize, if_seen: IfSeen) {
        self.is_too_deep |= depth > MAX_DEPTH;
        match self.metagrammar.shape(entry, value) {
            _ if self.is_too_deep => {}
            Shape::Constant(constant) => {
                put!(self, "<sym value=\"", self.symbol_text(constant), "\"/>")
            }
            Shape::Variable => {
                self.coreference("<sym varname=\"@V", value);
                put!(self, "/>");
            }
            Shape::Set(members) => {
                let is_new = self.coreference("<vAlt coref=\"@AD", value);
                put!(self, ">");
                if is_new {
                    for &member in members.iter() {
                        put!(self, "<sym value=\"", self.symbol_text(member), "\"/>");
                    }
                }
                put!(self, "</vAlt>");
            }
            Shape::Structure(types, features) => {
                let start = if types.is_some() { "<fs coref=\"@Frame" } else { "<fs coref=\"@AVM" };
                let is_new = self.coreference(start, value);
                if !is_new && if_seen == IfSeen::Refer {
                    put!(self, "/>");
                    return;
                }
                put!(self, ">");
                if let Some(types) = types {
                    put!(self, "<ctype>");
                    for elementary in types {
                        put!(self, "<type val=\"", self.symbol_text(elementary), "\"/>");
                    }
                    put!(self, "</ctype>");
                }
                self.features(entry, &features, depth);
                put!(self, "</fs>");
            }
        }
    }
}
