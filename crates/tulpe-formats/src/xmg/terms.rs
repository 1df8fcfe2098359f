//! Feature structures, which all XMG files write alike.

use tulpe_features::Symbol;
use tulpe_grammar::draft::{Features, Name, Term};
use tulpe_source::Result;

use super::Reader;
use super::element::{Attribute, Element, Kind};

impl Reader<'_> {
    /// Reads the one value among the children of the current element.
    pub(super) fn content(&mut self) -> Result<Option<Term>> {
        let mut first = None;
        while let Some(child) = self.child()? {
            if first.is_some() {
                self.xml.warn("only one value can stand here, so this one is passed over");
                self.xml.skip()?;
            } else {
                first = self.term(&child)?;
            }
        }
        Ok(first)
    }

    /// Reads the current element as a value. Any other element is skipped with a warning.
    pub(super) fn term(&mut self, element: &Element) -> Result<Option<Term>> {
        let variable = self.name(element, Attribute::Coreference);
        let term = match element.kind {
            Kind::Structure => {
                let types = self.name(element, Attribute::Type).map(|types| self.type_list(types));
                let mut features = self.features()?;
                features.extend(types);
                Term::Record(variable, features)
            }
            Kind::Choice => {
                let mut atoms = Vec::new();
                self.each_child(Kind::Atom, |reader, atom| {
                    atoms.push(reader.required(&atom, Attribute::Value)?);
                    reader.leave()
                })?;
                Term::Choice(variable, atoms)
            }
            Kind::Atom => {
                let atom = self.name(element, Attribute::Value);
                let term = match (atom, self.name(element, Attribute::Variable)) {
                    (Some(atom), None) => Term::Atom(atom),
                    (None, Some(variable)) => Term::Variable(variable),
                    (Some(atom), variable) => Term::Choice(variable, vec![atom]),
                    (None, None) => {
                        let cause = "<sym> needs the attribute `value` or `varname`";
                        return Err(self.xml.error(cause));
                    }
                };
                self.leave()?;
                term
            }
            _ => {
                self.skip_with_warning()?;
                return Ok(None);
            }
        };
        self.variable_style.note(&term, self.builder.symbols());
        Ok(Some(term))
    }

    /// Parses a frame's type that is given as an attribute: `event`, `event, act` or `[event-act]`.
    fn type_list(&mut self, list: Name) -> (Name, Term) {
        let text = self.builder.symbols()[list].to_owned();
        let is_hyphenated = text.starts_with('[') && !text.contains([',', ' ']);
        let separators = if is_hyphenated { ['[', ']', '-', '&'] } else { ['[', ']', ',', '&'] };
        let types = text.split(separators).flat_map(str::split_whitespace);
        let (variables, types): (Vec<_>, Vec<_>) = types.partition(|name| name.starts_with('@'));
        if !variables.is_empty() && !types.is_empty() {
            self.xml.warn("a variable among a frame's types is not read; state it with `has_type`");
        }
        let types = types.into_iter();
        let types = types.map(|name| Name::new(self.builder.intern(name), list.span));
        (Name::new(Symbol::TYPE, list.span), Term::Type(types.collect()))
    }

    /// The features among the children of the current element.
    pub(super) fn features(&mut self) -> Result<Features> {
        let mut features = Features::new();
        while let Some(child) = self.child()? {
            match child.kind {
                Kind::Feature => {
                    let name = self.required(&child, Attribute::Name)?;
                    features.extend(self.content()?.map(|value| (name, value)));
                }
                Kind::Conjunction => {
                    self.note_shared_type(&child);
                    let name = Name::new(Symbol::TYPE, self.xml.span());
                    features.push((name, Term::Type(self.types()?)));
                }
                _ => self.skip_with_warning()?,
            }
        }
        Ok(features)
    }

    fn note_shared_type(&mut self, conjunction: &Element) {
        let Some(variable) = conjunction.get(Attribute::Coreference) else { return };
        if self.shared_types.contains(&variable) {
            self.xml.warn("two frames cannot share one type; each keeps its own");
        }
        self.shared_types.push(variable);
    }
}
