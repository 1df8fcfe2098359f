//! Making lemmas and word forms of the syntactic database and the morphology.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use tulpe_grammar::draft::{self, Anchoring, Lemma, Name, Term, Trees};
use tulpe_grammar::names::ANCHOR;
use tulpe_grammar::{GrammarBuilder, Side};
use tulpe_source::Origin;

use super::equations::Equation;
use super::flat::{Record, Word};
use super::heads::{Inventory, category, selections};
use super::morphology::{Form, Key};
use super::slips::{Slip, Slips};
use super::solving::Solution;
use super::templates::Templates;
use crate::Log;

/// The default for nouns has this template, but XTAG's parser gives it only to names and pronouns.
/// With it, no noun without an entry could follow "a".
const DEFINITE: &str = "#N_definite+";

pub(super) struct Lexicon<'a> {
    pub(super) builder: &'a mut GrammarBuilder,
    pub(super) log: &'a mut Log,
    pub(super) slips: &'a mut Slips,
    pub(super) inventory: &'a mut Inventory,
    pub(super) templates: &'a Templates,
    pub(super) forms: &'a [Form<'a>],
    pub(super) known: Known<'a>,
}

/// What has been worked out so far. Most entries and forms repeat the features of others.
#[derive(Default)]
pub(super) struct Known<'a> {
    pub(super) forms_of: FxHashMap<Key<'a>, Vec<&'a Form<'a>>>,
    /// The records that each lemma anchors.
    records_of: FxHashMap<Key<'a>, Vec<&'a Record<'a>>>,
    /// The lemmas that some record is looked up by.
    indexed: FxHashSet<Key<'a>>,
    defaults_of: FxHashMap<&'a str, Vec<&'a Record<'a>>>,
    /// The lemmas that lack some templates of their entries.
    variants: FxHashMap<(Key<'a>, Vec<&'a str>), Lemma>,
    features: FxHashMap<usize, Option<Term>>,
    clashes: FxHashMap<(usize, &'a str), bool>,
    entries: FxHashMap<(&'a str, &'a str, &'a str), Rc<[Anchoring]>>,
}

impl<'a> Lexicon<'a> {
    pub(super) fn add_all(&mut self, records: &'a [Record<'a>], defaults: &'a [Record<'a>]) {
        for form in self.forms {
            self.known.forms_of.entry(form.key).or_default().push(form);
        }
        for record in records {
            self.add_record(record, None, &[]);
            let indexed = record.words.iter().filter(|word| word.lemma == record.index);
            self.known.indexed.extend(indexed.map(|word| (word.lemma, word.label())));
        }
        for record in defaults {
            let label = record.words[0].label();
            let lemma = Lemma::default_of(category(label, self.builder));
            self.add_record(record, Some(lemma), &[DEFINITE]);
            self.known.defaults_of.entry(label).or_default().push(record);
        }
        for form in self.forms {
            self.add_form(form);
        }
    }

    fn add_form(&mut self, form: &'a Form<'a>) {
        let Form { word, inflection, origin, key } = form;
        // A particle, for one, is only ever a coanchor.
        if !self.known.records_of.contains_key(key) && !self.known.defaults_of.contains_key(key.1) {
            return;
        }
        let features = self.known.features.entry(inflection.number).or_insert_with(|| {
            let terms = Solution::new(&inflection.equations).ok()?.terms(
                |place| place.is_none(),
                origin.span,
                self.builder,
            )?;
            Some(terms.into_iter().next().map_or(Term::EMPTY, |(_, term)| term))
        });
        let Some(features) = features.clone() else {
            let message =
                format!("a reading of `{word}` is left out, as its tags contradict each other");
            return self.slips.add(Slip::Contradiction, origin, message);
        };
        let lemma = self.lemma_of(form);
        let word = self.builder.intern(word);
        let form =
            draft::Form { word, lemma, lemma_span: origin.span, features, origin: origin.clone() };
        self.log.add_form(form, self.builder);
    }

    fn shared_lemma(&mut self, (name, label): Key<'_>) -> Lemma {
        Lemma::shared(self.builder.intern(name), Some(category(label, self.builder)))
    }

    /// A form gets a lemma of its own where it needs other templates than its lemma's entries have.
    ///
    /// A default gives way to the inflection. So does the entry of an adjective or adverb to its
    /// comparative, which could otherwise never be used.
    fn lemma_of(&mut self, form: &'a Form<'a>) -> Lemma {
        let is_default = !self.known.indexed.contains(&form.key);
        if !is_default && !form.inflection.is_comparative {
            return self.shared_lemma(form.key);
        }
        let mut records = self.known.records_of.get(&form.key).cloned().unwrap_or_default();
        // A word may anchor entries that are looked up by another word, and still need the default.
        let needs_both = is_default && !records.is_empty();
        if is_default {
            records.extend(self.known.defaults_of.get(form.key.1).into_iter().flatten());
        }
        let names = records.iter().flat_map(|record| record.templates.split_whitespace());
        let mut dropped: Vec<_> = names.filter(|name| self.clashes(name, form)).collect();
        if dropped.is_empty() && !needs_both && !(is_default && form.inflection.is_definite) {
            return self.shared_lemma(form.key);
        }
        if is_default && !form.inflection.is_definite {
            dropped.push(DEFINITE);
        }
        if let Some(&lemma) = self.known.variants.get(&(form.key, dropped.clone())) {
            return lemma;
        }
        let name = self.builder.intern(form.key.0);
        let lemma = self.builder.private_lemma(name);
        for record in records {
            self.add_record(record, Some(lemma), &dropped);
        }
        self.known.variants.insert((form.key, dropped), lemma);
        lemma
    }

    /// Whether a template contradicts the inflection of a form.
    fn clashes(&mut self, template: &'a str, form: &Form<'_>) -> bool {
        *self.known.clashes.entry((form.inflection.number, template)).or_insert_with(|| {
            let node = self.builder.intern(form.key.1);
            let inflection: Vec<_> =
                form.inflection.equations.iter().map(|own| own.below(node)).collect();
            Solution::new(inflection.iter().chain(self.templates.get(template).unwrap_or_default()))
                .is_err()
        })
    }

    /// Adds a record, without the `dropped` templates, to `lemma` or else to the lemma that it names.
    fn add_record(&mut self, record: &'a Record<'a>, lemma: Option<Lemma>, dropped: &[&str]) {
        let is_simple = matches!(record.words[..], [word] if !word.is_empty());
        if !is_simple {
            return self.add_multiword(record, lemma, dropped);
        }
        let lemma = lemma.unwrap_or_else(|| self.anchoring_lemma(record, record.words[0]));
        let key = (record.families, record.trees, record.templates);
        let entries = match self.known.entries.get(&key) {
            Some(entries) if dropped.is_empty() => Rc::clone(entries),
            _ => {
                let equations = self.equations(record, dropped);
                let selections = self.selections(record).into_iter();
                let entries =
                    selections.filter_map(|trees| self.entry(record, lemma, trees, &equations));
                let entries: Rc<[_]> = entries.collect();
                if dropped.is_empty() {
                    self.known.entries.insert(key, Rc::clone(&entries));
                }
                entries
            }
        };
        for entry in entries.iter().cloned() {
            let origin = record.origin.clone();
            self.log.add_anchoring(
                Anchoring { lemma, lemma_span: origin.span, origin, ..entry },
                self.builder,
            );
        }
    }

    /// The lemma of the word that anchors a record.
    pub(super) fn anchoring_lemma(&mut self, record: &'a Record<'a>, word: Word<'a>) -> Lemma {
        let key = (word.lemma, word.label());
        let records = self.known.records_of.entry(key).or_default();
        if !records.last().is_some_and(|&last| std::ptr::eq(last, record)) {
            records.push(record);
        }
        self.shared_lemma(key)
    }

    /// The families and trees that a record names, and that exist.
    pub(super) fn selections(&mut self, record: &Record<'_>) -> Vec<Trees> {
        let mut all = selections(record, self.builder);
        all.retain(|&trees| {
            let exists = !self.inventory.members(trees).is_empty();
            if !exists {
                let (Trees::Family(name) | Trees::Named(name)) = trees;
                let message = format!(
                    "entries select `{}`, which is in no file of trees",
                    &self.builder.symbols()[name]
                );
                self.slips.add(Slip::MissingTree, &record.origin, message);
            }
            exists
        });
        all
    }

    pub(super) fn equations(&mut self, record: &Record<'_>, dropped: &[&str]) -> Vec<Equation> {
        let mut equations = Vec::new();
        for name in record.templates.split_whitespace().filter(|name| !dropped.contains(name)) {
            match self.templates.get(name) {
                Some(template) => equations.extend_from_slice(template),
                None => {
                    let message = format!("there is no template `{name}`, so it has no effect");
                    self.slips.add(Slip::MissingTemplate, &record.origin, message);
                }
            }
        }
        equations
    }

    pub(super) fn entry(
        &mut self,
        record: &Record<'_>,
        lemma: Lemma,
        trees: Trees,
        equations: &[Equation],
    ) -> Option<Anchoring> {
        let entry = anchoring(lemma, trees, equations, &record.origin, self.builder);
        if entry.is_none() {
            let message = format!(
                "an entry of `{}` is left out, as its templates contradict each other",
                record.index
            );
            self.slips.add(Slip::Contradiction, &record.origin, message);
        }
        entry
    }
}

/// The entry with these equations, unless they contradict each other.
pub(super) fn anchoring(
    lemma: Lemma,
    trees: Trees,
    equations: &[Equation],
    origin: &Origin,
    builder: &mut GrammarBuilder,
) -> Option<Anchoring> {
    let mut anchoring = Anchoring::new(lemma, origin.span, trees, origin.clone());
    for (place, term) in Solution::new(equations).ok()?.terms(|_| true, origin.span, builder)? {
        let (node, side) = place.unwrap_or((ANCHOR, Side::Bottom));
        anchoring.joint.push((Name::new(node, origin.span), side, term));
    }
    Some(anchoring)
}
