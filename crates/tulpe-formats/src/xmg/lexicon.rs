//! Lemmas and word forms.

use tulpe_grammar::Side;
use tulpe_grammar::draft::{Anchoring, Form, Lemma, Term, Trees};
use tulpe_source::{Result, Span};

use super::Reader;
use super::element::{Attribute, Element, Kind};
use super::repeats::Holder;

impl Reader<'_> {
    pub(super) fn lemmas(&mut self) -> Result<()> {
        self.each_child(Kind::Lemma, |reader, element| {
            let (lemma, span) = reader.lemma(&element)?;
            reader.each_child(Kind::Anchor, |reader, anchor| {
                let anchoring = reader.anchoring(lemma, span, &anchor)?;
                reader.log.add_anchoring(anchoring, reader.builder);
                Ok(())
            })
        })
    }

    pub(super) fn morphs(&mut self) -> Result<()> {
        self.each_child(Kind::Morph, |reader, morph| {
            let word = reader.required(&morph, Attribute::Form)?.symbol;
            reader.each_child(Kind::LemmaReference, |reader, reference| {
                let origin = reader.origin_in_lexicon();
                let (lemma, lemma_span) = reader.lemma(&reference)?;
                let features =
                    reader.cached_content(Holder::LemmaReference)?.unwrap_or(Term::EMPTY);
                let form = Form { word, lemma, lemma_span, features, origin };
                reader.log.add_form(form, reader.builder);
                Ok(())
            })
        })
    }

    fn lemma(&mut self, element: &Element) -> Result<(Lemma, Span)> {
        if self.is_set(element, Attribute::Default) {
            let category = self.required(element, Attribute::Category)?;
            return Ok((Lemma::default_of(category.symbol), category.span));
        }
        let name = self.required(element, Attribute::Name)?;
        Ok((Lemma::shared(name.symbol, element.get(Attribute::Category)), name.span))
    }

    fn anchoring(
        &mut self,
        lemma: Lemma,
        lemma_span: Span,
        element: &Element,
    ) -> Result<Anchoring> {
        let tree_id = self.required(element, Attribute::TreeId)?;
        let family = family_name(&self.builder.symbols()[tree_id]).to_owned();
        let family = self.builder.intern(&family);
        let origin = self.origin_in_lexicon();
        let mut anchoring = Anchoring::new(lemma, lemma_span, Trees::Family(family), origin);
        anchoring.weight = self.weight(element)?;
        while let Some(child) = self.child()? {
            match child.kind {
                Kind::Filter => anchoring.filters.extend(self.content()?),
                Kind::Equation => {
                    let node = self.required(&child, Attribute::NodeId)?;
                    let side = self.side(&child)?;
                    let equations = if self.is_set(&child, Attribute::Joint) {
                        &mut anchoring.joint
                    } else {
                        &mut anchoring.equations
                    };
                    let features = self.cached_content(Holder::Equation)?.unwrap_or(Term::EMPTY);
                    equations.push((node, side, features));
                }
                Kind::Coanchor => {
                    let node = self.required(&child, Attribute::NodeId)?;
                    self.each_child(Kind::Word, |reader, _| {
                        anchoring.coanchors.push((node, reader.text()?));
                        Ok(())
                    })?;
                }
                Kind::Meaning => self.each_child(Kind::SemanticClass, |reader, class| {
                    let name = reader
                        .name(&class, Attribute::Name)
                        .filter(|&name| !reader.builder.symbols()[name].is_empty());
                    let mut arguments = Vec::new();
                    reader.each_child(Kind::Arguments, |reader, _| {
                        arguments.extend(reader.features()?);
                        Ok(())
                    })?;
                    anchoring.classes.push((name, Term::Record(None, arguments)));
                    Ok(())
                })?,
                _ => self.skip_with_warning()?,
            }
        }
        Ok(anchoring)
    }

    fn side(&mut self, equation: &Element) -> Result<Side> {
        match self.text_of(equation, Attribute::Type) {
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
