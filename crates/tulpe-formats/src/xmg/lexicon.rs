//! Lemmas and word forms.

use tulpe_features::Symbol;
use tulpe_grammar::Side;
use tulpe_grammar::draft::{Anchoring, Lemma, Term};

use super::Reader;
use super::element::{Attribute, Element, Name};
use crate::scanner::Result;

impl Reader<'_> {
    pub(super) fn lemmas(&mut self) -> Result<()> {
        self.each(Name::Lemma, |reader, element| {
            let lemma = reader.lemma(&element)?;
            reader.each(Name::Anchor, |reader, anchor| {
                let anchoring = reader.anchoring(&anchor)?;
                if reader.builder.add_anchoring(lemma, anchoring).is_err() {
                    reader.warn_of_contradiction(lemma.name);
                }
                Ok(())
            })
        })
    }

    pub(super) fn morphs(&mut self) -> Result<()> {
        self.each(Name::Morph, |reader, morph| {
            let form = reader.required(&morph, Attribute::Form)?;
            reader.each(Name::LemmaReference, |reader, reference| {
                let lemma = reader.lemma(&reference)?;
                let features = reader.content()?.unwrap_or(Term::Record(None, Vec::new()));
                if reader.builder.add_form(form, lemma, &features).is_err() {
                    reader.warn_of_contradiction(form);
                }
                Ok(())
            })
        })
    }

    fn warn_of_contradiction(&mut self, word: Symbol) {
        let message = format!(
            "this reading of `{}` is skipped: its own features contradict each other",
            &self.builder.symbols()[word]
        );
        self.warn(message);
    }

    fn lemma(&mut self, element: &Element) -> Result<Lemma> {
        Ok(Lemma {
            name: self.required(element, Attribute::Name)?,
            category: self.required(element, Attribute::Category)?,
        })
    }

    fn anchoring(&mut self, element: &Element) -> Result<Anchoring> {
        let tree_id = self.required(element, Attribute::TreeId)?;
        let family = family_name(&self.builder.symbols()[tree_id]).to_owned();
        let family = self.builder.symbols().intern(&family);
        let mut anchoring = Anchoring {
            family,
            interface: Vec::new(),
            equations: Vec::new(),
            coanchors: Vec::new(),
        };
        while let Some(child) = self.child()? {
            match child.name {
                Name::Filter => anchoring.interface.extend(self.content()?),
                Name::Equation => {
                    let (node, side) =
                        (self.required(&child, Attribute::NodeId)?, self.side(&child)?);
                    anchoring.equations.push((
                        node,
                        side,
                        self.content()?.unwrap_or(Term::Record(None, Vec::new())),
                    ));
                }
                Name::Coanchor => {
                    let node = self.required(&child, Attribute::NodeId)?;
                    self.each(Name::Word, |reader, _| {
                        reader.text().map(|word| anchoring.coanchors.push((node, word)))
                    })?;
                }
                Name::Meaning => self.each(Name::SemanticClass, |reader, _| {
                    reader.each(Name::Arguments, |reader, _| {
                        reader
                            .features()
                            .map(|features| anchoring.interface.push(Term::Record(None, features)))
                    })
                })?,
                _ => self.skip()?,
            }
        }
        Ok(anchoring)
    }

    fn side(&mut self, equation: &Element) -> Result<Side> {
        match self.spelled(equation.get(Attribute::Type)) {
            Some("top") => Ok(Side::Top),
            Some("bot") => Ok(Side::Bottom),
            _ => Err(self.xml.error("<equation> needs type=\"top\" or type=\"bot\"")),
        }
    }
}

/// The family in `family[@name=n0V]`; anything else is a family's name as it stands.
fn family_name(tree_id: &str) -> &str {
    let after = tree_id.split_once("name=").map_or("", |(_, after)| after);
    let name = after
        .split(|character: char| !character.is_alphanumeric() && !"_-".contains(character))
        .next();
    name.filter(|name| !name.is_empty()).unwrap_or(tree_id)
}
