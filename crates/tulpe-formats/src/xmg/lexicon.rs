//! Lemmas and word forms.

use tulpe_grammar::Side;
use tulpe_grammar::draft::{Anchoring, Form, Lemma, Term, Trees};

use super::Reader;
use super::element::{Attribute, Element, Name};
use super::repeats::Holder;
use crate::scanner::Result;

impl Reader<'_> {
    pub(super) fn lemmas(&mut self) -> Result<()> {
        self.each(Name::Lemma, |reader, element| {
            let lemma = reader.lemma(&element)?;
            reader.each(Name::Anchor, |reader, anchor| {
                reader
                    .anchoring(lemma, &anchor)
                    .map(|anchoring| reader.findings.add_anchoring(anchoring, reader.builder))
            })
        })
    }

    pub(super) fn morphs(&mut self) -> Result<()> {
        self.each(Name::Morph, |reader, morph| {
            let word = reader.required(&morph, Attribute::Form)?;
            reader.each(Name::LemmaReference, |reader, reference| {
                let (origin, lemma) = (reader.xml.origin(), reader.lemma(&reference)?);
                let features = reader
                    .content_of(Holder::LemmaReference)?
                    .unwrap_or(Term::Record(None, Vec::new()));
                reader.findings.add_form(Form { word, lemma, features, origin }, reader.builder);
                Ok(())
            })
        })
    }

    fn lemma(&mut self, element: &Element) -> Result<Lemma> {
        Ok(Lemma::shared(
            self.required(element, Attribute::Name)?,
            element.get(Attribute::Category),
        ))
    }

    fn anchoring(&mut self, lemma: Lemma, element: &Element) -> Result<Anchoring> {
        let tree_id = self.required(element, Attribute::TreeId)?;
        let family = family_name(&self.builder.symbols()[tree_id]).to_owned();
        let family = self.builder.symbols().intern(&family);
        let mut anchoring = Anchoring::new(lemma, Trees::Family(family), self.xml.origin());
        while let Some(child) = self.child()? {
            match child.name {
                Name::Filter => anchoring.filters.extend(self.content()?),
                Name::Equation => {
                    let (node, side) =
                        (self.required(&child, Attribute::NodeId)?, self.side(&child)?);
                    anchoring.equations.push((
                        node,
                        side,
                        self.content_of(Holder::Equation)?
                            .unwrap_or(Term::Record(None, Vec::new())),
                    ));
                }
                Name::Coanchor => {
                    let node = self.required(&child, Attribute::NodeId)?;
                    self.each(Name::Word, |reader, _| {
                        reader.text().map(|word| anchoring.coanchors.push((node, word)))
                    })?;
                }
                Name::Meaning => self.each(Name::SemanticClass, |reader, class| {
                    let name = class
                        .get(Attribute::Name)
                        .filter(|&name| reader.spelled(Some(name)) != Some(""));
                    let mut arguments = Vec::new();
                    reader.each(Name::Arguments, |reader, _| {
                        reader.features().map(|features| arguments.extend(features))
                    })?;
                    anchoring.classes.push((name, Term::Record(None, arguments)));
                    Ok(())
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
