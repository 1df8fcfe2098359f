//! What the lexicon says in vain: features that nothing reads, and entries that fit no tree.

use rustc_hash::{FxHashMap, FxHashSet};
use tulpe_features::{Heap, Symbol, View};

use super::{Linter, Warning};
use crate::building::draft::{Lemma, Name, Term, Trees};
use crate::model::names::{ANCHOR, CAT, LEX, PHON};
use crate::selecting::anchoring::{self, AtAnchor, LexicalEntry, Refusal};
use crate::selecting::dropped::describe_refusal;
use crate::{Category, NodeKind, Origin, Side, TreeSet};

/// The features that the trees of a grammar name.
#[derive(Default)]
struct Readers {
    anywhere: FxHashSet<Symbol>,
    /// Those at the sites of each category, and at the feet.
    at_sites: FxHashSet<(Category, Symbol)>,
    /// The categories of the auxiliary trees.
    adjoining: FxHashSet<Category>,
}

impl Readers {
    fn of(sets: &[TreeSet]) -> Self {
        let mut readers = Self::default();
        for set in sets {
            readers.anywhere.extend(set.features.features().into_iter().map(|(name, _)| name));
            for (index, node) in set.nodes() {
                if !matches!(node.kind, NodeKind::Substitution | NodeKind::Foot) {
                    continue;
                }
                let category = set.category(index, Side::Top);
                readers
                    .at_sites
                    .extend(features_at(set, index).map(|name| (category.clone(), name)));
                if node.kind == NodeKind::Foot {
                    readers.adjoining.insert(category);
                }
            }
        }
        readers
    }

    fn asks_for(&self, category: &Category, feature: Symbol) -> bool {
        self.at_sites.iter().any(|(site, name)| *name == feature && site.matches(category))
    }

    fn at_anchor(&self, set: &TreeSet) -> AtAnchor {
        let is_site = |&anchor: &usize| {
            let category = set.category(anchor, Side::Bottom);
            set.trees[0].nodes[anchor].takes.adjunction
                && self.adjoining.iter().any(|root| root.matches(&category))
        };
        if set.anchor.as_ref().is_some_and(is_site) {
            AtAnchor::MayAdjoin
        } else {
            AtAnchor::NothingAdjoins
        }
    }

    /// Whether a feature of the anchor can meet any other value.
    fn is_passed_on(&self, set: &TreeSet, feature: Symbol) -> bool {
        let Some(anchor) = set.anchor else { return true };
        let category = set.category(anchor, Side::Bottom);
        let is_seen_by_adjunction =
            self.at_anchor(set) == AtAnchor::MayAdjoin && self.asks_for(&category, feature);
        anchor == 0
            || features_at(set, anchor).any(|name| name == feature)
            || shares_a_side(set, anchor)
            || is_seen_by_adjunction
    }
}

/// The features that a node has on either side.
fn features_at(set: &TreeSet, node: usize) -> impl Iterator<Item = Symbol> {
    let sides =
        [Side::Top, Side::Bottom].map(|side| set.features.root(TreeSet::side_index(node, side)));
    let records = sides.into_iter().filter_map(|side| match set.features.view(side) {
        View::Record(features) => Some(features),
        _ => None,
    });
    records.flatten().map(|(name, _)| name)
}

/// Whether a node's whole top or bottom also stands elsewhere in its set.
fn shares_a_side(set: &TreeSet, node: usize) -> bool {
    let graph = &set.features;
    let own = [Side::Top, Side::Bottom].map(|side| TreeSet::side_index(node, side));
    let roots =
        (0..graph.root_count()).filter(|index| !own.contains(index)).map(|index| graph.root(index));
    let mut others = roots.chain(graph.features().into_iter().map(|(_, value)| value));
    others.any(|value| own.iter().any(|&side| graph.root(side) == value))
}

impl<'a> Linter<'a> {
    pub(super) fn entries(&mut self) {
        let readers = Readers::of(&self.grammar.sets);
        self.idle_features(&readers);
        self.unusable_entries(&readers);
    }

    /// Each feature that the lexicon gives to the anchor of some trees, where it first does.
    fn anchor_features(&self) -> Vec<(Name, Trees, &'a Origin)> {
        let grammar = self.grammar;
        let mut seen = FxHashSet::default();
        let mut all = Vec::new();
        let mut add = |term: &Term, trees: Trees, origin: &'a Origin| {
            let Term::Record(_, features) = term else { return };
            for &(name, _) in features {
                if ![CAT, LEX, PHON, Symbol::TYPE].contains(&name.symbol)
                    && seen.insert((name, trees))
                {
                    all.push((name, trees, origin));
                }
            }
        };
        for anchoring in &grammar.drafts.anchorings {
            for (.., term) in anchoring.equations.iter().filter(|(node, ..)| *node == ANCHOR) {
                add(term, anchoring.trees, &anchoring.origin);
            }
        }
        for form in &grammar.drafts.forms {
            for &entry in grammar.lexicon.entries(form.lemma) {
                add(&form.features, grammar.lexicon.anchorings[entry as usize].trees, &form.origin);
            }
        }
        all
    }

    /// Reports features that no tree has, and those that a site asks for but that never get there.
    fn idle_features(&mut self, readers: &Readers) {
        let grammar = self.grammar;
        let misspelled = self.lints.iter().filter(|lint| lint.kind == "rare-feature");
        let misspelled: Vec<_> =
            misspelled.map(|lint| (lint.file.clone(), lint.line, lint.column)).collect();
        let mut unused = FxHashSet::default();
        for (name, trees, origin) in self.anchor_features() {
            let sets = || grammar.selected(trees).iter().map(|&set| &grammar.sets[set as usize]);
            let Some(first) = sets().next() else { continue };
            let (feature, origin) = (self.name(name.symbol), origin.at(name.span));
            if !readers.anywhere.contains(&name.symbol) {
                let is_shared =
                    |set: &TreeSet| set.anchor.is_some_and(|anchor| shares_a_side(set, anchor));
                if !sets().any(is_shared)
                    && !misspelled.contains(&(
                        origin.file.to_string(),
                        Some(origin.span.line),
                        Some(origin.span.column).filter(|&column| column > 0),
                    ))
                    && unused.insert(name)
                {
                    let message =
                        format!("no tree has the feature `{feature}`, so it has no effect");
                    let hint = "put it on the nodes that have to agree, or remove it";
                    self.report(("unused-feature", Warning), &origin, message, hint);
                }
                continue;
            }
            let is_stranded = |set: &TreeSet| {
                set.trees[0].is_initial()
                    && !readers.is_passed_on(set, name.symbol)
                    && !features_at(set, 0).any(|at_root| at_root == name.symbol)
                    && readers.asks_for(&set.root_category(), name.symbol)
            };
            if sets().all(is_stranded) {
                let root = first.root_category().to_text(&grammar.symbols);
                let message = format!(
                    "`{feature}` stays at the anchor of `{}`, so the {root} sites that ask for it do not see it",
                    self.name(first.trees[0].name)
                );
                let hint = format!("hand it up: give both the anchor and the root [{feature}=?X]");
                self.report(("stranded-feature", Warning), &origin, message, hint);
            }
        }
    }

    /// Reports the readings of word forms that anchor no tree, and the entries of lemmas with which no
    /// form anchors one.
    fn unusable_entries(&mut self, readers: &Readers) {
        let grammar = self.grammar;
        let lexicon = &grammar.lexicon;
        let mut heap = Heap::default();
        let mut causes = FxHashMap::default();
        // For each entry of a lemma, the cause if it has failed with every form so far.
        let mut of_entries = indexmap::IndexMap::<(Lemma, u32), Option<String>>::new();
        let mut of_readings = Vec::new();
        for word in grammar.forms() {
            for &(lemma, inflection) in &lexicon.forms[&word] {
                let mut failures = Vec::new();
                for &entry in lexicon.entries(lemma) {
                    let cause =
                        causes.entry((lemma.category, inflection, entry)).or_insert_with(|| {
                            self.refusal(word, lemma, [inflection, entry], readers, &mut heap)
                        });
                    let so_far = of_entries.entry((lemma, entry)).or_insert_with(|| cause.clone());
                    so_far.take_if(|_| cause.is_none());
                    failures.extend(cause.clone());
                }
                if !failures.is_empty() && failures.len() == lexicon.entries(lemma).len() {
                    of_readings.push((word, lemma, inflection, failures.swap_remove(0)));
                }
            }
        }
        const HINT: &str = "make the entry and the tree agree, or remove the entry";
        // Many words may have one fault, and the first stands for them.
        let mut seen = FxHashSet::default();
        for (word, lemma, inflection, cause) in of_readings {
            let has_usable_entry = |&entry: &u32| of_entries[&(lemma, entry)].is_none();
            if lexicon.entries(lemma).iter().any(has_usable_entry)
                && seen.insert(cause.clone())
                && let Some(origin) = lexicon.form_lines.find(word, inflection)
            {
                let message =
                    format!("this reading of \"{}\" anchors no tree: {cause}", self.name(word));
                self.report(("unusable-entry", Warning), &origin, message, HINT);
            }
        }
        for ((lemma, entry), cause) in of_entries {
            if let Some(cause) = cause
                && seen.insert(cause.clone())
                && let Some(origin) = lexicon.entry_lines.find(lemma.name, entry)
            {
                let message =
                    format!("this entry of `{}` anchors no tree: {cause}", self.name(lemma.name));
                self.report(("unusable-entry", Warning), &origin, message, HINT);
            }
        }
    }

    /// Why a form clashes with all trees of an entry, if it does. Other lints report missing trees and nodes.
    fn refusal(
        &self,
        word: Symbol,
        lemma: Lemma,
        [inflection, entry]: [u32; 2],
        readers: &Readers,
        heap: &mut Heap,
    ) -> Option<String> {
        let grammar = self.grammar;
        let anchoring = &grammar.lexicon.anchorings[entry as usize];
        let inflection = &grammar.lexicon.inflections[inflection as usize];
        let mut cause = None;
        for frames in &grammar.frames.choices(&anchoring.classes) {
            let entry =
                LexicalEntry { word, category: lemma.category, anchoring, inflection, frames };
            for &set in grammar.selected(anchoring.trees) {
                let set = &grammar.sets[set as usize];
                let refusal = anchoring::refusal(
                    set,
                    entry,
                    readers.at_anchor(set),
                    &grammar.partial_types,
                    heap,
                )?;
                if cause.is_none() && matches!(refusal, Refusal::Clash(..)) {
                    let tree = self.name(set.trees[0].name);
                    cause = Some(format!("{} `{tree}`", describe_refusal(grammar, refusal, heap)));
                }
            }
        }
        cause
    }
}
