//! Problems of lemmas and word forms.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Error, Linter, Warning, earlier};
use crate::building::draft::{Anchoring, Name};
use crate::{NodeKind, TreeSet, similar};

/// The way in which a lemma refers to a node of its trees.
#[derive(Clone, Copy, PartialEq, Eq)]
enum NodeReference {
    Equation,
    Coanchor,
}

impl NodeReference {
    fn resolves_in(self, set: &TreeSet, name: Name) -> bool {
        match self {
            Self::Equation => !set.named(name.symbol).is_empty(),
            Self::Coanchor => set
                .nodes()
                .any(|(_, node)| node.kind == NodeKind::Coanchor && node.name == Some(name.symbol)),
        }
    }
}

impl Linter<'_> {
    pub(super) fn lexicon(&mut self) {
        let grammar = self.grammar;
        let inflected: FxHashSet<_> = grammar.drafts.forms.iter().map(|form| form.lemma).collect();
        let mut seen = FxHashMap::default();
        let mut reported = FxHashSet::default();
        for anchoring in &grammar.drafts.anchorings {
            let Anchoring {
                lemma,
                trees,
                filters,
                classes,
                equations,
                joint,
                coanchors,
                origin,
                lemma_span,
                ..
            } = anchoring;
            let lemma_origin = &origin.at(*lemma_span);
            let name = self.name(lemma.name);
            if reported.insert(*trees) {
                self.undefined(*trees, origin);
            }
            self.missing_nodes(anchoring);
            let key = (
                lemma.name,
                lemma.category,
                lemma.is_default(),
                trees,
                filters,
                classes,
                equations,
                joint,
                coanchors,
            );
            if let Some(first) = seen.insert(key, anchoring)
                && (first.lemma == *lemma
                    || self.inflection_of(first) == self.inflection_of(anchoring))
            {
                let message = format!(
                    "this entry of `{name}` repeats that on {}",
                    earlier(&first.origin, origin)
                );
                self.report(("repeated-entry", Warning), lemma_origin, message, "remove one");
                self.relate(&first.origin, "the same entry");
            } else if !inflected.contains(lemma) && !lemma.is_default() {
                let message =
                    format!("no word is a form of the lemma {}", lemma.to_text(&grammar.symbols));
                self.report(
                    ("lemma-without-form", Warning),
                    lemma_origin,
                    message,
                    "add a form, or remove it",
                );
            }
        }
        self.forms();
    }

    /// The inflection of the form that is spelled like an anchoring's lemma. A lemma that is
    /// private to one statement has just that form.
    fn inflection_of(&self, anchoring: &Anchoring) -> Option<u32> {
        let readings = self.grammar.lexicon.forms.get(&anchoring.lemma.name)?;
        readings
            .iter()
            .find(|(lemma, _)| *lemma == anchoring.lemma)
            .map(|&(_, inflection)| inflection)
    }

    /// Reports word forms that are repeated, or whose lemma selects no tree.
    fn forms(&mut self) {
        let grammar = self.grammar;
        let lemmas = grammar.drafts.anchorings.iter().map(|anchoring| anchoring.lemma);
        let named = lemmas.filter(|lemma| !lemma.is_default());
        let namesakes: FxHashMap<_, _> = named.map(|lemma| (lemma.name, lemma)).collect();
        let mut seen = FxHashMap::default();
        for form in &grammar.drafts.forms {
            let word = self.name(form.word);
            if grammar.lexicon.entries(form.lemma).is_empty() {
                let message = format!(
                    "\"{word}\" is a form of the lemma {}, which selects no tree",
                    form.lemma.to_text(&grammar.symbols)
                );
                let hint = match namesakes.get(&form.lemma.name) {
                    Some(other) => format!("there is a lemma {}", other.to_text(&grammar.symbols)),
                    None => "add the lemma, or correct its name".to_owned(),
                };
                self.report(
                    ("morph-without-lemma", Error),
                    &form.origin.at(form.lemma_span),
                    message,
                    hint,
                );
            } else if let Some(first) =
                seen.insert((form.word, form.lemma, &form.features), &form.origin)
            {
                let message = format!(
                    "this reading of \"{word}\" repeats that on {}",
                    earlier(first, &form.origin)
                );
                self.report(("repeated-entry", Warning), &form.origin, message, "remove one");
                self.relate(first, "the same reading");
            }
        }
    }

    /// Reports the nodes that a lemma names and none of its trees has. Naming a node that only some
    /// of the trees have is fine: it is a way to choose among them.
    fn missing_nodes(&mut self, anchoring: &Anchoring) {
        let grammar = self.grammar;
        let sets =
            || grammar.selected(anchoring.trees).iter().map(|&set| &grammar.sets[set as usize]);
        if sets().next().is_none() {
            return;
        }
        let equations =
            anchoring.equations.iter().map(|&(name, ..)| (name, NodeReference::Equation));
        let coanchors =
            anchoring.coanchors.iter().map(|&(name, _)| (name, NodeReference::Coanchor));
        let mut references: Vec<_> = equations.chain(coanchors).collect();
        references.dedup();
        for (name, reference) in references {
            if sets().any(|set| reference.resolves_in(set, name)) {
                continue;
            }
            let node = self.name(name.symbol);
            let known = sets().flat_map(TreeSet::nodes).filter_map(|(_, node)| node.name);
            let others = known.map(|known| self.name(known)).filter(|&known| known != node);
            let hint = match similar(node, others).first() {
                Some(near) => format!("did you mean `{near}`?"),
                None => "as it is, the entry anchors nothing".to_owned(),
            };
            let (what, target) = match reference {
                NodeReference::Equation => ("an equation", "node"),
                NodeReference::Coanchor => ("a word", "coanchor"),
            };
            let message = format!(
                "`{}` has {what} for the {target} `{node}`, which none of its trees has",
                self.name(anchoring.lemma.name)
            );
            self.report(("missing-node", Error), &anchoring.origin.at(name.span), message, hint);
        }
    }
}
