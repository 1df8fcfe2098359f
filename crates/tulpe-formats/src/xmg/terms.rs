//! Feature structures, which all XMG files write alike.

use tulpe_features::Symbol;
use tulpe_grammar::draft::{Features, Term};

use super::Reader;
use super::element::{Attribute, Element, Name};
use crate::scanner::Result;

impl Reader<'_> {
    /// The first value among the children of the current element.
    pub(super) fn content(&mut self) -> Result<Option<Term>> {
        let mut first = None;
        while let Some(child) = self.child()? {
            let term = self.term(&child)?;
            first = first.or(term);
        }
        Ok(first)
    }

    /// The current element as a value, if it is one.
    pub(super) fn term(&mut self, element: &Element) -> Result<Option<Term>> {
        let variable = element.get(Attribute::Coreference);
        let term = match element.name {
            Name::Structure => return Ok(Some(Term::Record(variable, self.features()?))),
            Name::Choice => {
                let mut atoms = Vec::new();
                self.each(Name::Atom, |reader, atom| {
                    atoms.push(reader.required(&atom, Attribute::Value)?);
                    reader.skip()
                })?;
                return Ok(Some(Term::Choice(variable, atoms)));
            }
            Name::Atom => match (element.get(Attribute::Value), element.get(Attribute::Variable)) {
                (Some(atom), _) => Some(Term::Atom(atom)),
                (None, Some(variable)) => Some(Term::Variable(variable)),
                (None, None) => {
                    return Err(self.xml.error("<sym> needs the attribute `value` or `varname`"));
                }
            },
            _ => None,
        };
        self.skip()?;
        Ok(term)
    }

    /// The features among the children of the current element.
    pub(super) fn features(&mut self) -> Result<Features> {
        let mut features = Features::new();
        while let Some(child) = self.child()? {
            match child.name {
                Name::Feature => {
                    let name = self.required(&child, Attribute::Name)?;
                    features.extend(self.content()?.map(|value| (name, value)));
                }
                Name::Conjunction => {
                    features.push((Symbol::TYPE, Term::Type(self.values(Name::Type)?)))
                }
                _ => self.skip()?,
            }
        }
        Ok(features)
    }
}
