//! Entries as the XML that XMG writes, with nothing checked or repaired.
//!
//! A large grammar has millions of elements, so they are not indented. Each node has a line.

use std::io::{self, Write};

use rustc_hash::FxHashMap;
use tulpe_features::{Symbol, Value};
use tulpe_grammar::Weight;
use tulpe_metagrammar::{Entry, Field, Metagrammar, Shape, Statement, Tree};

use super::MAX_DEPTH;
use crate::xml_writer::XmlWriter;

/// Writes one entry.
struct Writer<'a, 'b> {
    xml: &'a mut XmlWriter<'b>,
    metagrammar: &'a Metagrammar,
    entry: &'a Entry,
    /// The number of each value that has been met.
    numbers: FxHashMap<Value, usize>,
    /// The attribute's value, unless the weight is 1.
    weight: Option<String>,
}

/// Writes the entries of each `value` statement. As in XMG, the last family comes first, and the
/// entries are numbered.
pub fn write_entries(
    metagrammar: &Metagrammar,
    families: &[Vec<Entry>],
    out: &mut dyn Write,
) -> io::Result<()> {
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
    let xml = &mut XmlWriter::unindented(
        out,
        &["mcset", "entry", "family", "node", "literal", "axiom", "lemma", "morph"],
    );
    xml.prolog(root, None)?;
    xml.open(root, &[])?;
    for (number, entry) in entries.into_iter().enumerate() {
        Writer::new(xml, metagrammar, entry)?.set(number, has_sets)?;
    }
    for entry in axioms.into_iter().rev() {
        Writer::new(xml, metagrammar, entry)?.axiom()?;
    }
    for (list, entries) in
        [("lemmas", lemmas), ("morphs", morphs)].into_iter().filter(|(_, all)| !all.is_empty())
    {
        xml.open(list, &[])?;
        for entry in entries {
            let mut writer = Writer::new(xml, metagrammar, entry)?;
            if list == "lemmas" { writer.lemma()? } else { writer.morph()? }
        }
        xml.close()?;
    }
    xml.close()
}

impl<'a, 'b> Writer<'a, 'b> {
    fn new(
        xml: &'a mut XmlWriter<'b>,
        metagrammar: &'a Metagrammar,
        entry: &'a Entry,
    ) -> io::Result<Self> {
        let weight = super::weight(metagrammar, entry).map_err(io::Error::other)?;
        let weight = (weight != Weight::ONE).then(|| weight.to_string());
        Ok(Self { xml, metagrammar, entry, numbers: FxHashMap::default(), weight })
    }

    /// Writes an element with whatever `content` writes.
    fn within(
        &mut self,
        name: &'static str,
        attributes: &[(&str, &str)],
        content: impl FnOnce(&mut Self) -> io::Result<()>,
    ) -> io::Result<()> {
        self.xml.open(name, attributes)?;
        content(self)?;
        self.xml.close()
    }

    fn shape(&self, value: Value) -> Shape {
        self.metagrammar.shape(self.entry, value)
    }

    fn constant(&self, value: Value) -> &'a str {
        if let Shape::Constant(constant) = self.shape(value) {
            self.metagrammar.text(constant)
        } else {
            ""
        }
    }

    /// TuLiPA cannot mix sets and lone entries, so if the grammar `has_sets`, every entry is in a set.
    fn set(&mut self, number: usize, has_sets: bool) -> io::Result<()> {
        let entry = self.entry;
        let family = self.metagrammar.class_name(entry.family);
        let name =
            if entry.has_given_name { entry.name.clone() } else { format!("{family}_{number}") };
        if !has_sets {
            return self.tree_entry(0, &name, None);
        }
        self.xml.open("mcset", &[("id", &name)])?;
        for index in 0..entry.trees.len().max(1) {
            match entry.trees.get(index).and_then(|tree| tree.member.as_ref()) {
                Some(member) => {
                    self.tree_entry(index, &format!("{name}_{member}"), Some("noanc"))?
                }
                None => self.tree_entry(index, &name, Some("anc"))?,
            }
        }
        self.xml.close()
    }

    fn tree_entry(&mut self, index: usize, name: &str, role: Option<&str>) -> io::Result<()> {
        let (metagrammar, entry) = (self.metagrammar, self.entry);
        let mut attributes = vec![("name", name)];
        attributes.extend(role.map(|role| ("type", role)));
        attributes.extend(metagrammar.is_unanchored(entry.family).then_some(("unanchored", "yes")));
        attributes
            .extend(self.weight.as_deref().filter(|_| index == 0).map(|weight| ("weight", weight)));
        self.xml.open("entry", &attributes)?;
        self.xml.text("family", metagrammar.class_name(entry.family))?;
        self.xml.element("trace", &[], |xml| {
            entry
                .trace()
                .rev()
                .try_for_each(|class| xml.text("class", metagrammar.class_name(class)))
        })?;
        let (frame, semantics): (Vec<_>, Vec<_>) =
            entry.statements_of(index).partition(|(statement, _)| {
                matches!(statement, Statement::Frame | Statement::FrameRelation(_))
            });
        let has_frame =
            metagrammar.dimensions(entry.family).frame || !metagrammar.frame_types().is_empty();
        if has_frame {
            self.statements("frame", &frame)?;
        }
        match entry.trees.get(index) {
            Some(tree) => self.tree(tree, name)?,
            None => self.xml.empty("tree", &[])?,
        }
        if !has_frame || !semantics.is_empty() {
            self.statements("semantics", &semantics)?;
        }
        self.within("interface", &[], |writer| {
            writer.structure("fs", (index == 0).then(|| entry.interface()), &[])
        })?;
        self.xml.close()
    }

    fn tree(&mut self, tree: &Tree, name: &str) -> io::Result<()> {
        self.xml.open("tree", &[("id", name)])?;
        let mut open = Vec::new();
        for (index, node) in tree.nodes.iter().enumerate() {
            while open.pop_if(|&mut last| Some(last) != node.mother).is_some() {
                self.xml.close()?;
            }
            let mark = node.mark.map_or("std", |mark| self.metagrammar.text(mark));
            let kind = ("type", if mark == "flex" { "lex" } else { mark });
            match node.name {
                Some(name) => {
                    self.xml.open("node", &[kind, ("name", self.metagrammar.text(name))])?
                }
                None => self.xml.open("node", &[kind])?,
            }
            self.within("narg", &[], |writer| writer.value(node.features, Depth::Node))?;
            open.push(index);
        }
        (0..=open.len()).try_for_each(|_| self.xml.close())
    }

    fn statements(
        &mut self,
        element: &'static str,
        statements: &[(Statement, Vec<Value>)],
    ) -> io::Result<()> {
        self.xml.open(element, &[])?;
        for (statement, values) in statements {
            let all = |writer: &mut Self| {
                values.iter().try_for_each(|&value| writer.value(value, Depth::Value(0)))
            };
            match statement {
                Statement::Literal => self.within("literal", &[("negated", "no")], |writer| {
                    let parts = ["label", "predicate"].into_iter().chain(std::iter::repeat("arg"));
                    parts.zip(values).try_for_each(|(part, &value)| {
                        writer.within(part, &[], |writer| writer.value(value, Depth::Value(0)))
                    })
                })?,
                Statement::Scope => self.within("semdominance", &[("op", "ge")], all)?,
                Statement::FrameRelation(name) => {
                    let name = [("name", self.metagrammar.text(*name))];
                    self.within("relation", &name, |writer| {
                        values.iter().try_for_each(|&value| writer.reference(value))
                    })?
                }
                _ => all(self)?,
            }
        }
        self.xml.close()
    }

    fn axiom(&mut self) -> io::Result<()> {
        for values in self.entry.stated(Statement::Field(Field::Axiom)) {
            self.within("axiom", &[], |writer| writer.structure("fs", Some(values[0]), &[]))?;
        }
        Ok(())
    }

    fn lemma(&mut self) -> io::Result<()> {
        let fields = |field| self.entry.stated(Statement::Field(field));
        let [name, category, family] = [Field::Entry, Field::Category, Field::Family]
            .map(|field| fields(field).next().map_or("", |values| self.constant(values[0])));
        let mut attributes = vec![("name", name), ("cat", category)];
        attributes.extend(fields(Field::Default).next().map(|_| ("default", "yes")));
        self.xml.open("lemma", &attributes)?;
        let trees = format!("family[@name={family}]");
        let mut attributes = vec![("tree_id", &*trees)];
        attributes.extend(self.weight.as_deref().map(|weight| ("weight", weight)));
        self.xml.open("anchor", &attributes)?;
        let filter = fields(Field::Filter).next().map(|values| values[0]);
        self.within("filter", &[], |writer| writer.structure("fs", filter, &[]))?;
        for values in fields(Field::Equation) {
            let attributes = [("type", "bot"), ("node_id", self.constant(values[0]))];
            self.within("equation", &attributes, |writer| {
                writer.structure("fs", Some(values[1]), &[])
            })?;
        }
        for values in fields(Field::Coanchor) {
            let [node, word, category] = [0, 1, 2].map(|index| self.constant(values[index]));
            self.xml.element("coanchor", &[("node_id", node), ("cat", category)], |xml| {
                xml.text("lex", word)
            })?;
        }
        for values in fields(Field::Meaning) {
            self.xml.open("sem", &[])?;
            let class = [("name", self.constant(values[0]))];
            self.within("semclass", &class, |writer| {
                writer.structure("args", Some(values[1]), &[])
            })?;
            self.xml.close()?;
        }
        self.xml.close()?;
        self.xml.close()
    }

    fn morph(&mut self) -> io::Result<()> {
        const REQUIRED: [&str; 3] = ["morph", "lemma", "cat"];
        let Some(fields) = self.entry.stated(Statement::Field(Field::Morph)).next() else {
            return Ok(());
        };
        let Shape::Structure(_, features) = self.shape(fields[0]) else { return Ok(()) };
        let [word, lemma, category] = REQUIRED.map(|field| {
            let found = features.iter().find(|&&(name, _)| self.metagrammar.text(name) == field);
            found.map_or("", |&(_, value)| self.constant(value))
        });
        self.within("morph", &[("lex", word)], |writer| {
            let attributes = [("cat", category), ("name", lemma)];
            writer.within("lemmaref", &attributes, |writer| {
                writer.structure("fs", Some(fields[0]), &REQUIRED)
            })
        })
    }

    /// Writes the features of a structure that nothing can share, and so needs no `coref`.
    fn structure(
        &mut self,
        element: &'static str,
        value: Option<Value>,
        left_out: &[&str],
    ) -> io::Result<()> {
        let Some(Shape::Structure(_, mut features)) = value.map(|value| self.shape(value)) else {
            return self.xml.empty(element, &[]);
        };
        features.retain(|&(name, _)| !left_out.contains(&self.metagrammar.text(name)));
        self.within(element, &[], |writer| writer.features(&features, 0))
    }

    fn features(&mut self, features: &[(Symbol, Value)], depth: usize) -> io::Result<()> {
        if depth >= MAX_DEPTH && !features.is_empty() {
            let name = &self.entry.name;
            return Err(io::Error::other(format!(
                "`{name}` has values that are more than {MAX_DEPTH} deep"
            )));
        }
        features.iter().try_for_each(|&(name, value)| {
            let name = [("name", self.metagrammar.text(name))];
            self.within("f", &name, |writer| writer.value(value, Depth::Value(depth + 1)))
        })
    }

    /// Writes only the name of a frame that already has one, and any other value as usual.
    fn reference(&mut self, value: Value) -> io::Result<()> {
        match (self.shape(value), self.numbers.get(&value)) {
            (Shape::Structure(Some(_), _), Some(number)) => {
                self.xml.variable(&format!("@Frame{number}"))
            }
            _ => self.value(value, Depth::Value(0)),
        }
    }

    /// The name of a value, and whether this is its first occurrence.
    fn name(&mut self, prefix: &str, value: Value) -> (String, bool) {
        let next = self.numbers.len() + 1;
        let number = *self.numbers.entry(value).or_insert(next);
        ([prefix, itoa::Buffer::new().format(number)].concat(), number == next)
    }

    /// Writes a value. A shared value is written in full only the first time.
    fn value(&mut self, value: Value, depth: Depth) -> io::Result<()> {
        let text = |symbol| self.metagrammar.text(symbol);
        match self.shape(value) {
            Shape::Constant(constant) => self.xml.atom(text(constant)),
            Shape::Variable => {
                let (name, _) = self.name("@V", value);
                self.xml.variable(&name)
            }
            Shape::Set(members) => {
                let (name, is_new) = self.name("@AD", value);
                self.xml.element("vAlt", &[("coref", &name)], |xml| {
                    members.iter().filter(|_| is_new).try_for_each(|&member| xml.atom(text(member)))
                })
            }
            Shape::Structure(types, features) => {
                let (name, is_new) =
                    self.name(if types.is_some() { "@Frame" } else { "@AVM" }, value);
                let depth = match depth {
                    Depth::Value(_) if !is_new => return self.xml.empty("fs", &[("coref", &name)]),
                    Depth::Value(depth) => depth,
                    Depth::Node => 0,
                };
                self.within("fs", &[("coref", &name)], |writer| {
                    types.iter().try_for_each(|types| writer.xml.conjunction(types, &text))?;
                    writer.features(&features, depth)
                })
            }
        }
    }
}

/// Where a value is.
#[derive(Clone, Copy)]
enum Depth {
    /// It is the features of a node. Readers do not look those up by name, so they are always in full.
    Node,
    /// It is under so many features.
    Value(usize),
}
