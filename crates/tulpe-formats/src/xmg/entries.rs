//! Trees, tuples and their semantics and frames.

use tulpe_features::Symbol;
use tulpe_grammar::draft::{Entry, Family, Node, Term};
use tulpe_grammar::{AdjunctionClass, NodeKind, Statement};

use super::Reader;
use super::element::{Attribute, Element, Name};
use super::repeats::Holder;
use crate::scanner::Result;
use crate::{Content, Diagnostic};

impl Reader<'_> {
    /// An `mcset`, or an `entry` on its own.
    pub(super) fn set(&mut self, element: &Element) -> Result<()> {
        let mut entries = Vec::new();
        if element.name == Name::Entry {
            entries.push(self.entry(element)?);
        } else {
            self.each(Name::Entry, |reader, entry| {
                reader.entry(&entry).map(|entry| entries.push(entry))
            })?;
        }
        if let Some(frame) = entries.pop_if(|own| {
            own.nodes.is_empty() && self.has_met_frames && element.name == Name::Entry
        }) {
            self.findings.add_frame(frame, self.builder);
        } else {
            self.findings.note(Content::Trees);
            self.findings.add_set(entries, self.builder);
        }
        Ok(())
    }

    fn entry(&mut self, element: &Element) -> Result<Entry> {
        let (origin, is_head) =
            (self.xml.origin(), self.spelled(element.get(Attribute::Type)) == Some("anc"));
        let mut id = None;
        let (mut family, mut nodes, mut interface, mut semantics, mut frame) = Default::default();
        while let Some(child) = self.child()? {
            match child.name {
                Name::Family => family = Some(self.family(&child)?),
                Name::Tree => {
                    id = child.get(Attribute::Id);
                    self.each(Name::Node, |reader, root| reader.node(&root, None, &mut nodes))?;
                }
                Name::Interface => interface = self.content()?,
                Name::Semantics => semantics = self.statements()?,
                Name::Frame => (frame, self.has_met_frames) = (self.statements()?, true),
                _ => self.skip()?,
            }
        }
        let name = element
            .get(Attribute::Name)
            .or(id)
            .ok_or_else(|| Diagnostic::at(&origin, "<entry> needs the attribute `name`"))?;
        Ok(Entry {
            name,
            id: id.unwrap_or(name),
            family,
            is_head,
            nodes,
            interface,
            semantics,
            frame,
            origin,
        })
    }

    fn family(&mut self, element: &Element) -> Result<Symbol> {
        let (origin, name, spelled) =
            (self.xml.origin(), self.text()?, self.spelled(element.get(Attribute::Class)));
        if let Some(&(class, _)) =
            AdjunctionClass::NAMES.iter().find(|(_, own)| Some(*own) == spelled)
        {
            self.builder.add_family(Family {
                name,
                class: Some(class),
                members: Vec::new(),
                origin,
            });
        }
        Ok(name)
    }

    fn node(
        &mut self,
        element: &Element,
        parent: Option<usize>,
        nodes: &mut Vec<Node>,
    ) -> Result<()> {
        let (kind, adjoinable) =
            match self.spelled(element.get(Attribute::Type)).unwrap_or_default() {
                "nadj" => (NodeKind::Inner, false),
                "subst" => (NodeKind::Substitution, false),
                "foot" => (NodeKind::Foot, false),
                "anchor" => (NodeKind::Anchor, true),
                "nadjanc" => (NodeKind::Anchor, false),
                "coanchor" => (NodeKind::Coanchor, true),
                "nadjcoanc" => (NodeKind::Coanchor, false),
                "lex" => (NodeKind::Terminal, false),
                _ => (NodeKind::Inner, true),
            };
        let own = nodes.len();
        nodes.push(Node {
            kind,
            adjoinable,
            obligatory: false,
            name: element.get(Attribute::Name),
            features: Vec::new(),
            parent,
            line: self.xml.line(),
        });
        while let Some(child) = self.child()? {
            match child.name {
                Name::Node => self.node(&child, Some(own), nodes)?,
                Name::NodeFeatures => {
                    if let Some(Term::Record(_, features)) =
                        self.content_of(Holder::NodeFeatures)?
                    {
                        nodes[own].features = features;
                    }
                }
                _ => self.skip()?,
            }
        }
        Ok(())
    }

    fn statements(&mut self) -> Result<Vec<Statement<Term>>> {
        let mut statements = Vec::new();
        while let Some(child) = self.child()? {
            statements.extend(match child.name {
                Name::Literal => Some(self.literal(&child)?),
                Name::Relation => {
                    let predicate = Term::Atom(self.required(&child, Attribute::Name)?);
                    Some(Statement::Literal {
                        negated: false,
                        label: None,
                        predicate,
                        arguments: self.terms()?,
                    })
                }
                Name::Dominance => Some(self.dominance()?),
                _ => self.term(&child)?.map(Statement::Bare),
            });
        }
        Ok(statements)
    }

    fn literal(&mut self, element: &Element) -> Result<Statement<Term>> {
        let negated = matches!(self.spelled(element.get(Attribute::Negated)), Some("yes" | "true"));
        let (mut label, mut predicate, mut arguments) = (None, None, Vec::new());
        while let Some(child) = self.child()? {
            match child.name {
                Name::Label => label = self.content()?,
                Name::Predicate => predicate = self.content()?,
                Name::Argument => {
                    arguments.push(self.content()?.unwrap_or(Term::Choice(None, Vec::new())))
                }
                _ => self.skip()?,
            }
        }
        let predicate = predicate.ok_or_else(|| self.xml.error("<literal> needs a <predicate>"))?;
        Ok(Statement::Literal { negated, label, predicate, arguments })
    }

    fn terms(&mut self) -> Result<Vec<Term>> {
        let mut terms = Vec::new();
        while let Some(child) = self.child()? {
            terms.extend(self.term(&child)?);
        }
        Ok(terms)
    }

    fn dominance(&mut self) -> Result<Statement<Term>> {
        let terms = self.terms()?;
        let [lower, upper] =
            terms.try_into().map_err(|_| self.xml.error("<semdominance> needs two <sym>"))?;
        Ok(Statement::Dominance { upper, lower })
    }
}
