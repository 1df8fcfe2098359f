//! Lemmas and word forms.

use std::io;

use rustc_hash::FxHashSet;
use tulpe_features::Symbol;
use tulpe_grammar::draft::{Anchoring, Drafts, Lemma, Term};
use tulpe_grammar::{Side, Weight};

use super::Writer;

/// Each entry with its lemma. Other programs know no defaults, so each lemma gets a copy of those
/// that it needs.
fn spelled_out(drafts: &Drafts) -> Vec<(Lemma, &Anchoring)> {
    let all = drafts.anchorings.iter().map(|anchoring| (anchoring.lemma, anchoring));
    let (defaults, mut entries): (Vec<_>, Vec<_>) = all.partition(|(lemma, _)| lemma.is_default());
    let mut served: FxHashSet<_> = entries.iter().map(|&(lemma, _)| lemma).collect();
    for form in drafts.forms.iter().filter(|form| served.insert(form.lemma)) {
        let fitting =
            defaults.iter().filter(|(default, _)| default.category == form.lemma.category);
        entries.extend(fitting.map(|&(_, anchoring)| (form.lemma, anchoring)));
    }
    entries
}

impl Writer<'_> {
    fn with_lemma(
        &mut self,
        element: &'static str,
        lemma: Lemma,
        category: Option<Symbol>,
        content: impl FnOnce(&mut Self) -> io::Result<()>,
    ) -> io::Result<()> {
        let symbols = self.symbols;
        let name = self.layout.lemma_name(lemma);
        self.within(
            element,
            &[Some(("name", &name)), category.map(|category| ("cat", &symbols[category]))],
            content,
        )
    }

    pub(super) fn lemmas(&mut self, drafts: &Drafts) -> io::Result<()> {
        self.xml.open("lemmas", &[])?;
        for (lemma, anchoring) in spelled_out(drafts) {
            let weight = (anchoring.weight != Weight::ONE).then(|| anchoring.weight.to_string());
            let weight = weight.as_deref().map(|weight| ("weight", weight));
            for (family, category) in self.layout.targets(anchoring) {
                let is_plain = family
                    .chars()
                    .all(|character| character.is_alphanumeric() || "_-".contains(character));
                let tree_id = if is_plain { format!("family[@name={family}]") } else { family };
                self.with_lemma("lemma", lemma, category, |writer| {
                    writer.within("anchor", &[Some(("tree_id", &tree_id)), weight], |writer| {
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
                for &(_, word) in same_node {
                    writer.xml.text("lex", &symbols[word])?;
                }
                Ok(())
            })?;
        }
        let separate = anchoring.equations.iter().map(|equation| (equation, None));
        let joint = anchoring.joint.iter().map(|equation| (equation, Some(("joint", "yes"))));
        for ((node, side, features), joint) in separate.chain(joint) {
            let attributes = [
                Some(("type", if *side == Side::Top { "top" } else { "bot" })),
                Some(("node_id", &symbols[*node])),
                joint,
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

    pub(super) fn morphs(&mut self, drafts: &Drafts) -> io::Result<()> {
        self.xml.open("morphs", &[])?;
        for form in &drafts.forms {
            self.xml.open("morph", &[("lex", &self.symbols[form.word])])?;
            let categories = match self.layout.categories.get(&form.lemma) {
                Some(categories) => categories.clone(),
                None => [form.lemma.category].into(),
            };
            for category in categories {
                self.with_lemma("lemmaref", form.lemma, category, |writer| {
                    writer.term(&form.features)
                })?;
            }
            self.xml.close()?;
        }
        self.xml.close()
    }
}
