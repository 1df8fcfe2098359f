//! Writing drafts as XMG's XML.
//!
//! There a tree has one family, and a lemma selects whole families. Where drafts do otherwise,
//! each tree concerned becomes a family of its own. Obligatory adjunction becomes a clash of the
//! feature `oa`, and a family's class an attribute that other tools pass over.

use std::io::{self, Write};

use indexmap::IndexSet;
use tulpe_features::{Symbol, Symbols};
use tulpe_grammar::draft::{Anchoring, Drafts, Entry, Lemma, Node, Term, Trees};
use tulpe_grammar::names::{BOT, TOP};
use tulpe_grammar::{AdjunctionClass, Grammar, NodeKind, Side, Statement, TreeSet};

use crate::Content;
use crate::xml_writer::XmlWriter;

/// Writes some of the parts of a grammar as one document.
pub fn write(
    out: &mut dyn Write,
    grammar: &Grammar,
    drafts: &Drafts,
    contents: &[Content],
) -> io::Result<()> {
    let mut writer = Writer {
        xml: XmlWriter::new(out),
        symbols: grammar.symbols(),
        layout: Layout::new(grammar, drafts),
    };
    writer.xml.prolog("mcgrammar", None)?;
    writer.xml.open("mcgrammar", &[])?;
    for content in contents {
        match content {
            Content::Trees => drafts
                .sets
                .iter()
                .enumerate()
                .try_for_each(|(place, set)| writer.set(place, set))?,
            Content::Lemmas => writer.lemmas(drafts)?,
            Content::Morphs => writer.morphs(drafts)?,
        }
    }
    writer.xml.close()
}

/// The families that the XML has in place of those named.
pub fn families(grammar: &Grammar, named: &[String]) -> Vec<String> {
    let (layout, is_named) = (Layout::new(grammar, grammar.drafts()), |name: &Symbol| {
        named.iter().any(|own| *own == grammar.symbols()[*name])
    });
    let sets = grammar.sets().iter().filter(|set| {
        set.families.iter().any(is_named)
            || (set.families.is_empty() && is_named(&set.trees[0].name))
    });
    sets.map(|set| layout.family(set)).collect::<IndexSet<_>>().into_iter().collect()
}

/// Which family and which lemma categories stand for what the drafts say.
struct Layout<'a> {
    grammar: &'a Grammar,
    /// For each draft of a set that could be built.
    built: Vec<Option<&'a TreeSet>>,
    /// Whether each set is a family of its own.
    is_split: bool,
    /// The categories that each lemma without one needs.
    categories: rustc_hash::FxHashMap<Lemma, IndexSet<Option<Symbol>>>,
}

impl<'a> Layout<'a> {
    fn new(grammar: &'a Grammar, drafts: &Drafts) -> Self {
        let mut built = vec![None; drafts.sets.len()];
        grammar.sets().iter().for_each(|set| built[set.draft] = Some(set));
        let is_named =
            drafts.anchorings.iter().any(|anchoring| matches!(anchoring.trees, Trees::Named(_)));
        let is_split = is_named || grammar.sets().iter().any(|set| set.families.len() > 1);
        let mut layout = Self { grammar, built, is_split, categories: Default::default() };
        for anchoring in
            drafts.anchorings.iter().filter(|anchoring| anchoring.lemma.category.is_none())
        {
            let categories = layout.targets(anchoring).into_iter().map(|(_, category)| category);
            layout.categories.entry(anchoring.lemma).or_default().extend(categories);
        }
        layout
    }

    fn family(&self, set: &TreeSet) -> String {
        match set.families.first() {
            Some(&family) if !self.is_split => self.grammar.symbols()[family].to_owned(),
            _ => {
                let name = self.grammar.symbols()[set.trees[0].name]
                    .replace(|character: char| !character.is_ascii_alphanumeric(), "_");
                format!("{name}_{}", set.draft)
            }
        }
    }

    /// The families that an anchoring selects, each with the category that its lemma has for that.
    fn targets(&self, anchoring: &Anchoring) -> IndexSet<(String, Option<Symbol>)> {
        let sets = self
            .grammar
            .selected(anchoring.trees)
            .iter()
            .map(|&set| &self.grammar.sets()[set as usize]);
        let mut targets: IndexSet<_> = sets
            .map(|set| {
                (self.family(set), anchoring.lemma.category.or_else(|| set.anchor_category()))
            })
            .collect();
        if let (Trees::Family(undefined), true) = (anchoring.trees, targets.is_empty()) {
            targets
                .insert((self.grammar.symbols()[undefined].to_owned(), anchoring.lemma.category));
        }
        targets
    }

    fn lemma_name(&self, lemma: Lemma) -> String {
        let name = &self.grammar.symbols()[lemma.name];
        if lemma.serial == 0 { name.to_owned() } else { format!("{name}#{}", lemma.serial) }
    }
}

struct Writer<'a> {
    xml: XmlWriter<'a>,
    symbols: &'a Symbols,
    layout: Layout<'a>,
}

impl Writer<'_> {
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

    fn set(&mut self, place: usize, entries: &[Entry]) -> io::Result<()> {
        let Some(set) = self.layout.built[place] else { return Ok(()) };
        let members = |writer: &mut Self| {
            entries
                .iter()
                .enumerate()
                .try_for_each(|(place, entry)| writer.entry(entry, set, set.as_written(place) == 0))
        };
        if entries.len() == 1 {
            members(self)
        } else {
            self.within("mcset", &[Some(("id", &format!("set_{place}")))], members)
        }
    }

    fn entry(&mut self, entry: &Entry, set: &TreeSet, is_head: bool) -> io::Result<()> {
        let (symbols, class) = (self.symbols, self.layout.grammar.classes().of(set));
        let kind = (set.trees.len() > 1).then_some(("type", if is_head { "anc" } else { "noanc" }));
        self.within("entry", &[Some(("name", &symbols[entry.name])), kind], |writer| {
            let class = (class != AdjunctionClass::Scopal).then_some(("class", class.name()));
            writer.xml.text_with("family", class.as_slice(), &writer.layout.family(set))?;
            writer.xml.empty("trace", &[])?;
            writer.within("tree", &[Some(("id", &symbols[entry.id]))], |writer| {
                writer.node(&entry.nodes, 0)
            })?;
            writer.within("semantics", &[], |writer| {
                entry.semantics.iter().try_for_each(|statement| writer.statement(statement))
            })?;
            writer.within("interface", &[], |writer| {
                writer.term(entry.interface.as_ref().unwrap_or(&Term::Record(None, Vec::new())))
            })
        })
    }

    fn node(&mut self, nodes: &[Node], own: usize) -> io::Result<()> {
        let (symbols, node) = (self.symbols, &nodes[own]);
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
        self.within(
            "node",
            &[Some(("type", kind)), node.name.map(|name| ("name", &symbols[name]))],
            |writer| {
                writer.within("narg", &[], |writer| {
                    writer.within("fs", &[], |writer| writer.node_features(node))
                })?;
                (own..nodes.len())
                    .filter(|&child| nodes[child].parent == Some(own))
                    .try_for_each(|child| writer.node(nodes, child))
            },
        )
    }

    fn node_features(&mut self, node: &Node) -> io::Result<()> {
        if !node.obligatory {
            return self.features(node.features.iter());
        }
        self.features(node.features.iter().filter(|(name, _)| ![TOP, BOT].contains(name)))?;
        for (side, name, value) in [(TOP, "top", "+"), (BOT, "bot", "-")] {
            let (symbols, own) = (
                self.symbols,
                node.features.iter().find(|(name, _)| *name == side).map(|(_, term)| term),
            );
            self.xml.open("f", &[("name", name)])?;
            self.within(
                "fs",
                &[own.and_then(Term::variable).map(|variable| ("coref", &symbols[variable]))],
                |writer| {
                    writer.xml.element("f", &[("name", "oa")], |xml| {
                        xml.empty("sym", &[("value", value)])
                    })?;
                    if let Some(Term::Record(_, features)) = own {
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

    fn features<'t>(
        &mut self,
        mut features: impl Iterator<Item = &'t (Symbol, Term)>,
    ) -> io::Result<()> {
        let symbols = self.symbols;
        features.try_for_each(|(name, value)| {
            self.within("f", &[Some(("name", &symbols[*name]))], |writer| writer.term(value))
        })
    }

    fn term(&mut self, term: &Term) -> io::Result<()> {
        let symbols = self.symbols;
        let coreference = [term.variable().map(|variable| ("coref", &symbols[variable]))];
        match term {
            Term::Atom(atom) => self.xml.empty("sym", &[("value", &symbols[*atom])]),
            Term::Variable(variable) => self.xml.empty("sym", &[("varname", &symbols[*variable])]),
            Term::Choice(_, atoms) => self.within("vAlt", &coreference, |writer| {
                atoms.iter().try_for_each(|&atom| writer.term(&Term::Atom(atom)))
            }),
            Term::Record(_, features) => {
                self.within("fs", &coreference, |writer| writer.features(features.iter()))
            }
        }
    }

    fn statement(&mut self, statement: &Statement<Term>) -> io::Result<()> {
        match statement {
            Statement::Literal { negated, label, predicate, arguments } => {
                let parts =
                    label.iter().map(|label| ("label", label)).chain([("predicate", predicate)]);
                let mut parts = parts.chain(arguments.iter().map(|argument| ("arg", argument)));
                let negated = [Some(("negated", if *negated { "yes" } else { "no" }))];
                self.within("literal", &negated, |writer| {
                    parts.try_for_each(|(name, term)| {
                        writer.within(name, &[], |writer| writer.term(term))
                    })
                })
            }
            Statement::Dominance { upper, lower } => {
                self.within("semdominance", &[Some(("op", "ge"))], |writer| {
                    writer.term(lower).and_then(|()| writer.term(upper))
                })
            }
            Statement::Bare(term) => self.term(term),
        }
    }

    fn with_lemma(
        &mut self,
        element: &'static str,
        lemma: Lemma,
        category: Option<Symbol>,
        content: impl FnOnce(&mut Self) -> io::Result<()>,
    ) -> io::Result<()> {
        let (symbols, name) = (self.symbols, self.layout.lemma_name(lemma));
        self.within(
            element,
            &[Some(("name", &name)), category.map(|category| ("cat", &symbols[category]))],
            content,
        )
    }

    fn lemmas(&mut self, drafts: &Drafts) -> io::Result<()> {
        self.xml.open("lemmas", &[])?;
        for anchoring in &drafts.anchorings {
            for (family, category) in self.layout.targets(anchoring) {
                let is_plain = family
                    .chars()
                    .all(|character| character.is_alphanumeric() || "_-".contains(character));
                let tree_id = if is_plain { format!("family[@name={family}]") } else { family };
                self.with_lemma("lemma", anchoring.lemma, category, |writer| {
                    writer.within("anchor", &[Some(("tree_id", &tree_id))], |writer| {
                        writer.constraints(anchoring)
                    })
                })?;
            }
        }
        self.xml.close()
    }

    fn constraints(&mut self, anchoring: &Anchoring) -> io::Result<()> {
        let symbols = self.symbols;
        for filter in &anchoring.filters {
            self.within("filter", &[], |writer| writer.term(filter))?;
        }
        for same_node in anchoring.coanchors.chunk_by(|a, b| a.0 == b.0) {
            let node = [Some(("node_id", &symbols[same_node[0].0]))];
            self.within("coanchor", &node, |writer| {
                same_node.iter().try_for_each(|&(_, word)| writer.xml.text("lex", &symbols[word]))
            })?;
        }
        for (node, side, features) in &anchoring.equations {
            let attributes = [
                Some(("type", if *side == Side::Top { "top" } else { "bot" })),
                Some(("node_id", &symbols[*node])),
            ];
            self.within("equation", &attributes, |writer| writer.term(features))?;
        }
        self.xml.open("sem", &[])?;
        for (class, arguments) in &anchoring.classes {
            let features =
                if let Term::Record(_, features) = arguments { &features[..] } else { &[] };
            let name = [Some(("name", class.map_or("", |class| &symbols[class])))];
            self.within("semclass", &name, |writer| {
                writer.within("args", &[], |writer| writer.features(features.iter()))
            })?;
        }
        self.xml.close()
    }

    fn morphs(&mut self, drafts: &Drafts) -> io::Result<()> {
        self.xml.open("morphs", &[])?;
        for form in &drafts.forms {
            self.xml.open("morph", &[("lex", &self.symbols[form.word])])?;
            for category in self
                .layout
                .categories
                .get(&form.lemma)
                .cloned()
                .unwrap_or_else(|| [form.lemma.category].into())
            {
                self.with_lemma("lemmaref", form.lemma, category, |writer| {
                    writer.term(&form.features)
                })?;
            }
            self.xml.close()?;
        }
        self.xml.close()
    }
}
