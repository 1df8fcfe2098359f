//! The trees that a word's lemmas select, but that it does not get.

use indexmap::IndexMap;
use tulpe_features::{Conflict, Heap, Symbol};

use crate::building::draft::Lemma;
use crate::model::lexicon::Target;
use crate::model::names::ANCHOR;
use crate::selecting::anchoring::{self, Anchored, AtAnchor, LexicalEntry, Refusal};
use crate::selecting::instance::PARDONED;
use crate::{Grammar, Instance, InstanceKey, NodeKind, Selection, Side, TreeSet};

/// Each reason why a word of a selection lost sets, with their indices.
pub fn dropped(
    grammar: &Grammar,
    selection: &Selection,
    word: Symbol,
) -> IndexMap<String, Vec<u32>> {
    let Grammar { symbols, lexicon, .. } = grammar;
    let mut reasons = IndexMap::<_, Vec<_>>::new();
    for &(lemma, _) in lexicon.forms.get(&word).into_iter().flatten() {
        if lexicon.entries(lemma).is_empty() {
            reasons.entry(format!("there is no lemma {}", lemma.to_text(symbols))).or_default();
        }
    }
    for why in grammar.selections(word).filter_map(|trees| grammar.undefined(trees, 0)) {
        reasons.entry(why).or_default();
    }
    let mut heap = Heap::default();
    for_each_dropped(grammar, selection, word, |index, _, entry| {
        let why = reason(grammar, selection, grammar.set(index), entry, &mut heap);
        let sets = reasons.entry(why).or_default();
        if !sets.contains(&index) {
            sets.push(index);
        }
    });
    reasons
}

/// The instances that a word of a selection would have, but for one clash between the lexicon and the
/// tree. The tree's value stands.
pub fn pardoned(grammar: &Grammar, selection: &Selection, word: Symbol) -> Vec<Instance> {
    let is_present = |word| selection.tokens.iter().flatten().any(|token| token.word == Some(word));
    let mut heap = Heap::forgiving(1);
    let mut instances = Vec::<Instance>::new();
    for_each_dropped(grammar, selection, word, |index, lemma, entry| {
        let set = grammar.set(index);
        for coanchors in anchoring::coanchor_words(set, &entry.anchoring.coanchors) {
            let mut needed = coanchors.iter().map(|(_, word)| word).chain(&set.fixed_words);
            if !needed.all(|&word| is_present(word)) {
                continue;
            }
            let types = &grammar.partial_types;
            for Anchored { features, surfaces, frame } in
                anchoring::anchor(set, Some(entry), &coanchors, types, &mut heap)
            {
                let Some(features) = features.pardoned() else { continue };
                let variant = (PARDONED, instances.len() as u32);
                instances.push(Instance {
                    key: InstanceKey { word: Some(word), set: index, variant },
                    features,
                    frame,
                    weight: set.weight,
                    surfaces,
                    lemmas: vec![lemma],
                    readings: Vec::new(),
                    relaxed_set: None,
                });
            }
        }
    });
    instances
}

/// Visits each entry of a word with each set that it selects, unless the word has an instance of that set.
fn for_each_dropped(
    grammar: &Grammar,
    selection: &Selection,
    word: Symbol,
    mut visit: impl FnMut(u32, Lemma, LexicalEntry<'_>),
) {
    let lexicon = &grammar.lexicon;
    let keys = selection.instances.iter().map(|selected| selected.instance.key);
    let kept: Vec<_> = keys.filter(|key| key.word == Some(word)).map(|key| key.set).collect();
    for &(lemma, inflection) in lexicon.forms.get(&word).into_iter().flatten() {
        let inflection = &lexicon.inflections[inflection as usize];
        for &anchoring in lexicon.entries(lemma) {
            let anchoring = &lexicon.anchorings[anchoring as usize];
            for frames in &grammar.frames.choices(&anchoring.classes) {
                let entry =
                    LexicalEntry { word, category: lemma.category, anchoring, inflection, frames };
                for &set in grammar.selected(anchoring.trees) {
                    if !kept.contains(&set) {
                        visit(set, lemma, entry);
                    }
                }
            }
        }
    }
}

/// Says why `entry` gives no instance of `set` in this sentence.
fn reason(
    grammar: &Grammar,
    selection: &Selection,
    set: &TreeSet,
    entry: LexicalEntry<'_>,
    heap: &mut Heap,
) -> String {
    match anchoring::refusal(set, entry, AtAnchor::MayAdjoin, &grammar.partial_types, heap) {
        Some(refusal) => describe_refusal(grammar, refusal, heap),
        None => lacking_word(grammar, selection, set, entry, heap),
    }
}

pub(crate) fn describe_refusal(
    grammar: &Grammar,
    refusal: Refusal<Conflict>,
    heap: &Heap,
) -> String {
    let symbols = &grammar.symbols;
    match refusal {
        Refusal::IllTyped => ill_typed(grammar, heap),
        Refusal::NoAnchor => "the tree has no anchor".to_owned(),
        Refusal::NoNode(name) => {
            format!("an equation names the node `{}`, which the tree lacks", &symbols[name])
        }
        Refusal::Clash(target, Conflict { path, values }) => {
            let source = match target {
                None | Some(Target::Nodes(ANCHOR, Side::Bottom)) => "the word".to_owned(),
                Some(Target::Frame(class)) => format!("the frame of `{}`", &symbols[class]),
                Some(Target::Filter) => "the filter".to_owned(),
                Some(Target::Arguments) => "the meaning".to_owned(),
                Some(Target::Nodes(name, _) | Target::AnyNodes(name, _)) => {
                    format!("the equation for `{}`", &symbols[name])
                }
            };
            let [in_tree, given] = values.map(|value| heap.describe(value, symbols));
            format!("`{}` is {given} in {source}, but {in_tree} in the tree", symbols.path(&path))
        }
    }
}

fn ill_typed(grammar: &Grammar, heap: &Heap) -> String {
    match heap.impossible_type(&grammar.types) {
        Some(impossible) => format!(
            "its frame would have the type {}, which nothing has",
            heap.describe(impossible, &grammar.symbols)
        ),
        None => "its frame breaks a constraint of the types".to_owned(),
    }
}

/// Says why a set was dropped although its features unify with those of `entry`.
fn lacking_word(
    grammar: &Grammar,
    selection: &Selection,
    set: &TreeSet,
    entry: LexicalEntry<'_>,
    heap: &mut Heap,
) -> String {
    let symbols = &grammar.symbols;
    let given = &entry.anchoring.coanchors;
    let Some(coanchors) = anchoring::coanchor_words(set, given).pop() else {
        let names: Vec<_> = set
            .nodes()
            .filter(|(_, node)| node.kind == NodeKind::Coanchor)
            .map(|(_, node)| node.name)
            .collect();
        return match given.iter().find(|&&(name, _)| !names.contains(&Some(name))) {
            Some(&(name, _)) => {
                format!("the lemma fills the coanchor `{}`, which the tree lacks", &symbols[name])
            }
            None => "the lemma gives no word for a coanchor".to_owned(),
        };
    };
    let is_absent =
        |word: &Symbol| !selection.tokens.iter().flatten().any(|token| token.word == Some(*word));
    let instances = anchoring::anchor(set, Some(entry), &coanchors, &grammar.partial_types, heap);
    let surfaces = instances.iter().flat_map(|instance| &instance.surfaces);
    match surfaces.filter_map(|surface| surface.word).find(is_absent) {
        Some(word) => format!("the tree needs the word \"{}\"", &symbols[word]),
        None if instances.is_empty() => "nothing says which word a terminal is".to_owned(),
        None => "the tagger rules it out".to_owned(),
    }
}
