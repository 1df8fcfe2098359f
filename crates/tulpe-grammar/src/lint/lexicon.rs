//! Problems of lemmas and word forms.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{ERROR, Linter, WARNING, earlier};
use crate::building::draft::Anchoring;
use crate::{NodeKind, TreeSet, similar};

impl Linter<'_> {
    pub(super) fn lexicon(&mut self) {
        let grammar = self.grammar;
        let inflected: FxHashSet<_> = grammar.drafts.forms.iter().map(|form| form.lemma).collect();
        let (mut firsts, mut reported) = (FxHashMap::default(), FxHashSet::default());
        for anchoring in &grammar.drafts.anchorings {
            let Anchoring {
                lemma,
                trees,
                filters,
                classes,
                equations,
                coanchors,
                origin,
                lemma_span,
            } = anchoring;
            let lemma_origin = &origin.at(*lemma_span);
            let name = self.name(lemma.name);
            if reported.insert(*trees) {
                self.undefined(*trees, origin);
            }
            self.missing_nodes(anchoring);
            if let Some(first) = firsts.insert(
                (lemma.name, lemma.category, trees, filters, classes, equations, coanchors),
                anchoring,
            ) && (first.lemma == *lemma || self.forms_of(first) == self.forms_of(anchoring))
            {
                let message = format!(
                    "this entry of `{name}` repeats that on {}",
                    earlier(&first.origin, origin)
                );
                self.report(("repeated-entry", WARNING), lemma_origin, message, "remove one");
            } else if !inflected.contains(lemma) {
                let message =
                    format!("no word is a form of the lemma {}", lemma.spelled(&grammar.symbols));
                self.report(
                    ("lemma-without-form", WARNING),
                    lemma_origin,
                    message,
                    "add a form, or remove it",
                );
            }
        }
        self.forms();
    }

    /// For a lemma of its own statement, its one form of the same spelling.
    fn forms_of(&self, anchoring: &Anchoring) -> Option<u32> {
        let readings = self.grammar.lexicon.forms.get(&anchoring.lemma.name)?;
        readings
            .iter()
            .find(|(lemma, _)| *lemma == anchoring.lemma)
            .map(|&(_, inflection)| inflection)
    }

    fn forms(&mut self) {
        let (grammar, mut firsts) = (self.grammar, FxHashMap::default());
        let mut namesakes = FxHashMap::default();
        namesakes.extend(
            grammar
                .drafts
                .anchorings
                .iter()
                .map(|anchoring| (anchoring.lemma.name, anchoring.lemma)),
        );
        for form in &grammar.drafts.forms {
            let word = self.name(form.word);
            if !grammar.lexicon.lemmas.contains_key(&form.lemma) {
                let message = format!(
                    "\"{word}\" is a form of the lemma {}, which selects no tree",
                    form.lemma.spelled(&grammar.symbols)
                );
                let hint = namesakes
                    .get(&form.lemma.name)
                    .map_or("add the lemma, or correct its name".to_owned(), |other| {
                        format!("there is a lemma {}", other.spelled(&grammar.symbols))
                    });
                self.report(
                    ("morph-without-lemma", ERROR),
                    &form.origin.at(form.lemma_span),
                    message,
                    hint,
                );
            } else if let Some(first) =
                firsts.insert((form.word, form.lemma, &form.features), &form.origin)
            {
                let message = format!(
                    "this reading of \"{word}\" repeats that on {}",
                    earlier(first, &form.origin)
                );
                self.report(("repeated-entry", WARNING), &form.origin, message, "remove one");
            }
        }
    }

    /// A node that only some trees have is a way to choose among them.
    fn missing_nodes(&mut self, anchoring: &Anchoring) {
        let grammar = self.grammar;
        let sets =
            || grammar.selected(anchoring.trees).iter().map(|&set| &grammar.sets[set as usize]);
        let names = anchoring.equations.iter().map(|&(name, ..)| (name, "an equation", None));
        let mut names: Vec<_> = names
            .chain(
                anchoring
                    .coanchors
                    .iter()
                    .map(|&(name, _)| (name, "a word", Some(NodeKind::Coanchor))),
            )
            .collect();
        names.dedup();
        for (name, what, kind) in names.into_iter().filter(|_| sets().next().is_some()) {
            let has_it = |set: &TreeSet| match kind {
                None => !set.named(name.symbol).is_empty(),
                Some(kind) => {
                    set.nodes().any(|(_, node)| node.kind == kind && node.name == Some(name.symbol))
                }
            };
            if !sets().any(has_it) {
                let (node, known) = (
                    self.name(name.symbol),
                    sets().flat_map(TreeSet::nodes).filter_map(|(_, node)| node.name),
                );
                let near = similar(
                    node,
                    known.map(|known| self.name(known)).filter(|&known| known != node),
                );
                let hint =
                    near.first().map_or("as it is, the entry anchors nothing".to_owned(), |near| {
                        format!("did you mean `{near}`?")
                    });
                let target = if kind.is_some() { "coanchor" } else { "node" };
                let message = format!(
                    "`{}` has {what} for the {target} `{node}`, which none of its trees has",
                    self.name(anchoring.lemma.name)
                );
                self.report(
                    ("missing-node", ERROR),
                    &anchoring.origin.at(name.span),
                    message,
                    hint,
                );
            }
        }
    }
}
