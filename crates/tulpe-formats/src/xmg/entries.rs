//! Trees, tuples and their semantics and frames.

use crate::rcg::weight;
use tulpe_features::Symbol;
use tulpe_grammar::draft::{Entry, Family, Name, Node, Term};
use tulpe_grammar::names::LEX;
use tulpe_grammar::{AdjunctionClass, Mark, NodeKind, Statement, Weight, node_type};
use tulpe_source::Result;

use super::Reader;
use super::element::{Attribute, Element, Kind};
use super::repeats::Holder;
use crate::Content;

impl Reader<'_> {
    /// Reads an `mcset`, or an `entry` on its own.
    pub(super) fn set(&mut self, element: &Element) -> Result<()> {
        let mut entries = Vec::new();
        self.shared_types.clear();
        if element.kind == Kind::Entry {
            entries.push(self.entry(element)?);
        } else {
            self.each_child(Kind::Entry, |reader, entry| {
                entries.push(reader.entry(&entry)?);
                Ok(())
            })?;
        }
        self.variable_style.repair(&mut entries, self.builder.symbols());
        let may_be_frame = self.has_met_frames && element.kind == Kind::Entry;
        if let Some(frame) = entries.pop_if(|entry| may_be_frame && entry.nodes.is_empty()) {
            self.log.add_frame(frame, self.builder);
        } else {
            self.log.note(Content::Trees);
            self.log.add_set(entries, self.builder);
        }
        Ok(())
    }

    fn entry(&mut self, element: &Element) -> Result<Entry> {
        let mut entry = Entry::new(Symbol::at(0), self.origin());
        match self.text_of(element, Attribute::Type) {
            Some("anc") => entry.is_head = true,
            Some("noanc" | "") | None => {}
            Some(_) => self.warn_of_value(element, Attribute::Type, "noanc"),
        }
        entry.is_unanchored = self.is_set(element, Attribute::Unanchored);
        entry.weight = self.weight(element)?;
        let mut id = None;
        let mut seen_kinds = Vec::new();
        while let Some(child) = self.child()? {
            match child.kind {
                Kind::Family | Kind::Interface if seen_kinds.contains(&child.kind) => {
                    let name = self.xml.tag_name().to_owned();
                    self.xml.warn(format!("this is an entry's second <{name}>; the last counts"));
                }
                kind => seen_kinds.push(kind),
            }
            match child.kind {
                Kind::Family => entry.family = Some(self.family(&child)?),
                Kind::Tree => {
                    id = child.get(Attribute::Id);
                    self.each_child(Kind::Node, |reader, root| {
                        reader.node(&root, None, &mut entry.nodes)
                    })?;
                }
                Kind::Interface => entry.interface = self.content()?,
                Kind::Semantics => entry.semantics.extend(self.statements()?),
                Kind::Frame => {
                    self.has_met_frames = true;
                    entry.frame.extend(self.statements()?);
                }
                Kind::Trace => self.skip_trace()?,
                _ => self.skip_with_warning()?,
            }
        }
        let name = element.get(Attribute::Name).or(id);
        entry.name = name.unwrap_or_else(|| self.default_name(entry.family));
        entry.id = id.unwrap_or(entry.name);
        Ok(entry)
    }

    /// Entries without a name are called `family`, `family_2` and so on, after their family.
    fn default_name(&mut self, family: Option<Symbol>) -> Symbol {
        let number = self.nameless_counts.entry(family).or_default();
        *number += 1;
        let family = family.map_or("entry", |family| &self.builder.symbols()[family]);
        let name = if *number == 1 { family.to_owned() } else { format!("{family}_{number}") };
        self.builder.intern(&name)
    }

    pub(super) fn weight(&mut self, element: &Element) -> Result<Weight> {
        let weight =
            self.text_of(element, Attribute::Weight).map_or(Ok(Weight::ONE), weight::positive);
        weight.map_err(|cause| self.xml.error(cause))
    }

    /// Whether an attribute says `yes`.
    pub(super) fn is_set(&mut self, element: &Element, attribute: Attribute) -> bool {
        match self.text_of(element, attribute) {
            Some("yes") => return true,
            Some("no") | None => {}
            Some(_) => self.warn_of_value(element, attribute, "no"),
        }
        false
    }

    #[cold]
    pub(super) fn warn_of_value(
        &mut self,
        element: &Element,
        attribute: Attribute,
        fallback: &str,
    ) {
        let message = format!(
            "<{} {}=\"{}\"> is not known, and is read as \"{fallback}\"",
            self.xml.tag_name(),
            attribute.name(),
            self.text_of(element, attribute).unwrap_or_default()
        );
        self.xml.warn(message);
    }

    fn family(&mut self, element: &Element) -> Result<Symbol> {
        let Some(named) = self.text_of(element, Attribute::Class) else { return self.text() };
        let class = AdjunctionClass::NAMES.iter().find(|(_, name)| *name == named);
        if class.is_none() {
            self.warn_of_value(element, Attribute::Class, "scopal");
        }
        let origin = self.origin();
        let name = self.text()?;
        let class = class.map(|&(class, _)| class);
        self.builder.add_family(Family {
            name,
            class,
            weight: Weight::ONE,
            members: Vec::new(),
            origin,
        });
        Ok(name)
    }

    fn node(
        &mut self,
        element: &Element,
        parent: Option<usize>,
        nodes: &mut Vec<Node>,
    ) -> Result<()> {
        let type_name = self.text_of(element, Attribute::Type).filter(|name| !name.is_empty());
        let known = node_type(type_name.unwrap_or("std"));
        // A type cannot say that an anchor is starred or a d-daughter, so an attribute of ours does.
        let given_mark = self.text_of(element, Attribute::Mark);
        let mark = given_mark.or(type_name).and_then(Mark::named);
        if given_mark.is_some() && mark.is_none() {
            self.warn_of_value(element, Attribute::Mark, "");
        }
        if known.is_none() {
            self.warn_of_value(element, Attribute::Type, "std");
        }
        let (kind, adjoinable) = known.unwrap_or((NodeKind::Inner, true));
        // TuLiPA writes the word of a leaf as an attribute, and `_` for the empty word.
        let has_word = !matches!(self.text_of(element, Attribute::Value), None | Some("" | "_"));
        if has_word && kind != NodeKind::Terminal {
            self.warn_of_value(element, Attribute::Value, "");
        }
        let word = self.name(element, Attribute::Value).filter(|_| has_word);
        let index = nodes.len();
        nodes.push(Node {
            kind,
            mark,
            adjoinable,
            obligatory: false,
            repeats_anchor: false,
            name: element.get(Attribute::Name),
            features: Vec::new(),
            parent,
            span: self.xml.span(),
        });
        while let Some(child) = self.child()? {
            match child.kind {
                Kind::Node => self.node(&child, Some(index), nodes)?,
                Kind::NodeFeatures => match self.cached_content(Holder::NodeFeatures)? {
                    Some(Term::Record(_, features)) if nodes[index].features.is_empty() => {
                        nodes[index].features = features;
                    }
                    Some(Term::Record(_, features)) => nodes[index].features.extend(features),
                    Some(_) => self.xml.warn("<narg> needs an <fs>, so this one is passed over"),
                    None => {}
                },
                _ => self.skip_with_warning()?,
            }
        }
        if self.is_set(element, Attribute::Obligatory) {
            nodes[index].obligatory = true;
            // The clash of `oa` is there for programs that do not know the attribute.
            for (_, side) in &mut nodes[index].features {
                if let Term::Record(_, features) = side {
                    features.retain(|(name, _)| &self.builder.symbols()[*name] != "oa");
                }
            }
        }
        if let (Some(word), NodeKind::Terminal) = (word, kind) {
            nodes[index].features.push((Name::new(LEX, word.span), Term::Atom(word)));
        }
        Ok(())
    }

    fn statements(&mut self) -> Result<Vec<Statement<Term>>> {
        let mut statements = Vec::new();
        while let Some(child) = self.child()? {
            match child.kind {
                Kind::Literal => statements.push(self.literal(&child)?),
                Kind::Relation => {
                    let predicate = Term::Atom(self.required(&child, Attribute::Name)?);
                    let arguments = self.terms()?;
                    statements.push(Statement::Literal {
                        negated: false,
                        label: None,
                        predicate,
                        arguments,
                    });
                }
                Kind::Dominance => statements.push(self.dominance(&child)?),
                _ => statements.extend(self.term(&child)?.map(Statement::Bare)),
            }
        }
        Ok(statements)
    }

    fn literal(&mut self, element: &Element) -> Result<Statement<Term>> {
        let mut negated = false;
        match self.text_of(element, Attribute::Negated) {
            Some("yes" | "true") => negated = true,
            Some("no" | "false") | None => {}
            Some(_) => self.warn_of_value(element, Attribute::Negated, "no"),
        }
        let mut label = None;
        let mut predicate = None;
        let mut arguments = Vec::new();
        while let Some(child) = self.child()? {
            match child.kind {
                Kind::Label => label = self.content()?,
                Kind::Predicate => predicate = self.content()?,
                Kind::Argument => {
                    arguments.push(self.content()?.unwrap_or(Term::Choice(None, Vec::new())))
                }
                _ => self.skip_with_warning()?,
            }
        }
        let predicate = predicate.ok_or_else(|| self.xml.error("<literal> needs a <predicate>"))?;
        Ok(Statement::Literal { negated, label, predicate, arguments })
    }

    /// Reads the values among the children. Each stands on its own or in an `arg`.
    fn terms(&mut self) -> Result<Vec<Term>> {
        let mut terms = Vec::new();
        while let Some(child) = self.child()? {
            terms.extend(match child.kind {
                Kind::Argument => self.content()?,
                _ => self.term(&child)?,
            });
        }
        Ok(terms)
    }

    fn dominance(&mut self, element: &Element) -> Result<Statement<Term>> {
        if !matches!(self.text_of(element, Attribute::Operator), Some("ge") | None) {
            self.warn_of_value(element, Attribute::Operator, "ge");
        }
        let terms = self.terms()?;
        let [lower, upper] =
            terms.try_into().map_err(|_| self.xml.error("<semdominance> needs two <sym>"))?;
        Ok(Statement::Dominance { upper, lower })
    }
}
