//! Writing drafts as XMG's XML.
//!
//! In that XML a tree has one family, and a lemma selects whole families. If the drafts do not fit
//! this, each set becomes a family of its own. A family's class and obligatory adjunction become
//! attributes that other tools ignore. For them, the latter is also a clash of the feature `oa`.

mod elements;
mod frames;
mod layout;
mod lexicon;
mod losses;

use std::io::{self, Write};

use indexmap::IndexSet;
use tulpe_features::{Symbol, Symbols};
use tulpe_grammar::draft::{Entry, Name, Node, Term, symbols_of};
use tulpe_grammar::names::{BOT, TOP};
use tulpe_grammar::{AdjunctionClass, Grammar, Mark, NodeKind, Statement, TreeSet, Weight};

use self::layout::Layout;
pub use self::losses::losses;
use crate::Content;
use crate::xml_writer::XmlWriter;

/// Writes some of the parts of a grammar as one document.
pub fn write(
    out: &mut dyn Write,
    grammar: &Grammar,
    symbols: &Symbols,
    contents: &[Content],
) -> io::Result<()> {
    let drafts = grammar.drafts();
    let mut writer = Writer {
        xml: XmlWriter::new(out),
        symbols,
        layout: Layout::new(grammar, drafts),
        has_written_set: false,
    };
    let root = if contents == [Content::Types] { "type_info" } else { "mcgrammar" };
    writer.xml.prolog(root, None)?;
    writer.xml.open(root, &[])?;
    for content in contents {
        match content {
            Content::Trees => {
                for (index, set) in drafts.sets.iter().enumerate() {
                    writer.set(index, set)?;
                }
                for alternative in &drafts.axioms {
                    writer.within("axiom", &[], |writer| writer.term(alternative))?;
                }
            }
            Content::Lemmas => writer.lemmas(drafts)?,
            Content::Morphs => writer.morphs(drafts)?,
            Content::Frames => {
                for entry in &drafts.frames {
                    writer.frame_class(entry)?;
                }
            }
            Content::Types => writer.types(grammar.types())?,
        }
    }
    writer.xml.close()
}

/// The names of the families that replace the `named` families in the XML.
pub fn families(grammar: &Grammar, named: &[String]) -> Vec<String> {
    let layout = Layout::new(grammar, grammar.drafts());
    let is_named = |name: &Symbol| named.iter().any(|family| *family == grammar.symbols()[*name]);
    let sets = grammar.sets().iter().filter(|set| {
        set.families.iter().any(is_named)
            || (set.families.is_empty() && is_named(&set.trees[0].name))
    });
    sets.map(|set| layout.family(set)).collect::<IndexSet<_>>().into_iter().collect()
}

struct Writer<'a> {
    xml: XmlWriter<'a>,
    symbols: &'a Symbols,
    layout: Layout<'a>,
    has_written_set: bool,
}

impl Writer<'_> {
    /// Writes an element with whatever `content` writes. Attributes that are `None` are left out.
    fn within(
        &mut self,
        name: &'static str,
        attributes: &[Option<(&str, &str)>],
        content: impl FnOnce(&mut Self) -> io::Result<()>,
    ) -> io::Result<()> {
        self.xml.open(name, &attributes.iter().flatten().copied().collect::<Vec<_>>())?;
        content(self)?;
        self.xml.close()
    }

    fn set(&mut self, index: usize, entries: &[Entry]) -> io::Result<()> {
        let Some(set) = self.layout.built[index] else { return Ok(()) };
        // The DTD allows no lone entry after a set, but a set of one tree means the same.
        self.has_written_set |= entries.len() > 1;
        if self.has_written_set {
            self.xml.open("mcset", &[("id", &format!("set_{index}"))])?;
        }
        for (member, entry) in entries.iter().enumerate() {
            let is_head = set.as_written(member) == 0;
            self.entry(entry, set, is_head)?;
        }
        if self.has_written_set {
            self.xml.close()?;
        }
        Ok(())
    }

    fn entry(&mut self, entry: &Entry, set: &TreeSet, is_head: bool) -> io::Result<()> {
        let symbols = self.symbols;
        let class = self.layout.grammar.classes().of(set);
        let kind = self.has_written_set.then_some(("type", if is_head { "anc" } else { "noanc" }));
        // The head has the weight of the whole set, with those of its families.
        let weight = (is_head && set.weight != Weight::ONE).then(|| set.weight.to_string());
        let weight = weight.as_deref().map(|weight| ("weight", weight));
        let unanchored = entry.is_unanchored.then_some(("unanchored", "yes"));
        self.within(
            "entry",
            &[Some(("name", &symbols[entry.name])), kind, unanchored, weight],
            |writer| {
                let class = (class != AdjunctionClass::Scopal).then_some(("class", class.name()));
                writer.xml.text_with("family", class.as_slice(), &writer.layout.family(set))?;
                writer.xml.empty("trace", &[])?;
                writer.within("tree", &[Some(("id", &symbols[entry.id]))], |writer| {
                    writer.node(&entry.nodes, 0)
                })?;
                writer.within("semantics", &[], |writer| {
                    for statement in &entry.semantics {
                        writer.statement(statement)?;
                    }
                    Ok(())
                })?;
                if !entry.frame.is_empty() {
                    writer.frame(entry)?;
                }
                writer.interface(entry)
            },
        )
    }

    fn interface(&mut self, entry: &Entry) -> io::Result<()> {
        self.within("interface", &[], |writer| {
            writer.term(entry.interface.as_ref().unwrap_or(&Term::Record(None, Vec::new())))
        })
    }

    fn node(&mut self, nodes: &[Node], index: usize) -> io::Result<()> {
        let symbols = self.symbols;
        let node = &nodes[index];
        let kind = match (node.kind, node.adjoinable) {
            (NodeKind::Inner, true) => "std",
            (NodeKind::Inner, false) => "nadj",
            (NodeKind::Anchor, true) => "anchor",
            (NodeKind::Anchor, false) => "nadjanc",
            (NodeKind::Coanchor, true) => "coanchor",
            (NodeKind::Coanchor, false) => "nadjcoanc",
            (NodeKind::Substitution, _) => "subst",
            (NodeKind::Foot, _) => "foot",
            (NodeKind::Terminal, _) => "lex",
        };
        let mark = node.mark.map(Mark::name);
        let (kind, mark) = if kind == "std" { (mark.unwrap_or(kind), None) } else { (kind, mark) };
        self.within(
            "node",
            &[
                Some(("type", kind)),
                mark.map(|mark| ("mark", mark)),
                node.name.map(|name| ("name", &symbols[name])),
                node.obligatory.then_some(("obligatory", "yes")),
            ],
            |writer| {
                writer.within("narg", &[], |writer| {
                    writer.within("fs", &[], |writer| writer.node_features(node))
                })?;
                for child in
                    (index..nodes.len()).filter(|&child| nodes[child].parent == Some(index))
                {
                    writer.node(nodes, child)?;
                }
                Ok(())
            },
        )
    }

    fn node_features(&mut self, node: &Node) -> io::Result<()> {
        if !node.obligatory {
            return self.features(node.features.iter());
        }
        self.features(node.features.iter().filter(|(name, _)| ![TOP, BOT].contains(&name.symbol)))?;
        // The top and the bottom clash in `oa`, so that something has to adjoin between them.
        for (side, name, value) in [(TOP, "top", "+"), (BOT, "bot", "-")] {
            let symbols = self.symbols;
            let structure = node.feature(side);
            self.xml.open("f", &[("name", name)])?;
            self.within(
                "fs",
                &[structure.and_then(Term::variable).map(|variable| ("coref", &symbols[variable]))],
                |writer| {
                    writer.xml.element("f", &[("name", "oa")], |xml| xml.atom(value))?;
                    if let Some(Term::Record(_, features)) = structure {
                        writer.features(features.iter())
                    } else {
                        Ok(())
                    }
                },
            )?;
            self.xml.close()?;
        }
        Ok(())
    }

    fn features<'t>(&mut self, features: impl Iterator<Item = &'t (Name, Term)>) -> io::Result<()> {
        let symbols = self.symbols;
        for (name, value) in features {
            if name.symbol == Symbol::TYPE {
                self.term(value)?;
            } else {
                self.within("f", &[Some(("name", &symbols[*name]))], |writer| writer.term(value))?;
            }
        }
        Ok(())
    }

    fn term(&mut self, term: &Term) -> io::Result<()> {
        let symbols = self.symbols;
        let coreference = [term.variable().map(|variable| ("coref", &symbols[variable]))];
        match term {
            Term::Atom(atom) => self.xml.atom(&symbols[*atom]),
            Term::Type(types) => {
                self.xml.conjunction(&symbols_of(types), &|symbol| &symbols[symbol])
            }
            Term::Variable(variable) => self.xml.variable(&symbols[*variable]),
            Term::Choice(_, atoms) => self.within("vAlt", &coreference, |writer| {
                for &atom in atoms {
                    writer.term(&Term::Atom(atom))?;
                }
                Ok(())
            }),
            Term::Record(_, features) => {
                self.within("fs", &coreference, |writer| writer.features(features.iter()))
            }
        }
    }

    fn statement(&mut self, statement: &Statement<Term>) -> io::Result<()> {
        match statement {
            Statement::Literal { negated, label, predicate, arguments } => {
                self.xml.open("literal", &[("negated", if *negated { "yes" } else { "no" })])?;
                if let Some(label) = label {
                    self.within("label", &[], |writer| writer.term(label))?;
                }
                self.within("predicate", &[], |writer| writer.term(predicate))?;
                for argument in arguments {
                    self.within("arg", &[], |writer| writer.term(argument))?;
                }
                self.xml.close()
            }
            Statement::Dominance { upper, lower } => {
                self.within("semdominance", &[Some(("op", "ge"))], |writer| {
                    writer.term(lower)?;
                    writer.term(upper)
                })
            }
            Statement::Bare(term) => self.term(term),
        }
    }
}
