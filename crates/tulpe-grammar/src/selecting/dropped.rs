//! Why a word does not get some of the trees that its lemmas select.

use indexmap::IndexMap;
use tulpe_features::{Conflict, Heap, Symbol};

use crate::model::lexicon::Target;
use crate::model::names::ANCHOR;
use crate::selecting::anchoring::{self, LexicalEntry, Refusal};
use crate::{Grammar, NodeKind, Selection, Side, TreeSet};

/// Each reason why a word of a selection lost trees, with the names of those trees.
pub fn dropped(
    grammar: &Grammar,
    selection: &Selection,
    word: Symbol,
) -> IndexMap<String, Vec<Symbol>> {
    let Grammar { symbols, lexicon, .. } = grammar;
    let mut heap = Heap::default();
    let keys = selection.instances.iter().map(|selected| selected.instance.key);
    let kept: Vec<_> = keys.filter(|key| key.word == Some(word)).map(|key| key.set).collect();
    let mut reasons = IndexMap::<_, Vec<_>>::new();
    for &(lemma, inflection) in lexicon.forms.get(&word).into_iter().flatten() {
        let anchorings = lexicon.entries(lemma);
        if anchorings.is_empty() {
            reasons.entry(format!("there is no lemma {}", lemma.to_text(symbols))).or_default();
        }
        for anchoring in anchorings.iter().map(|&index| &lexicon.anchorings[index as usize]) {
            if let Some(why) = grammar.undefined(anchoring.trees, 0) {
                reasons.entry(why).or_default();
            }
            let inflection = &lexicon.inflections[inflection as usize];
            for frames in &grammar.frames.choices(&anchoring.classes) {
                let entry =
                    LexicalEntry { word, category: lemma.category, anchoring, inflection, frames };
                for &index in grammar.selected(anchoring.trees) {
                    if kept.contains(&index) {
                        continue;
                    }
                    let set = &grammar.sets[index as usize];
                    let why = reason(grammar, selection, set, entry, &mut heap);
                    let trees = reasons.entry(why).or_default();
                    if !trees.contains(&set.trees[0].name) {
                        trees.push(set.trees[0].name);
                    }
                }
            }
        }
    }
    reasons
}

/// Says why `entry` gives no instance of `set` in this sentence.
fn reason(
    grammar: &Grammar,
    selection: &Selection,
    set: &TreeSet,
    entry: LexicalEntry<'_>,
    heap: &mut Heap,
) -> String {
    let symbols = &grammar.symbols;
    match anchoring::refusal(set, entry, &grammar.partial_types, heap) {
        Some(Refusal::IllTyped) => ill_typed(grammar, heap),
        Some(Refusal::NoAnchor) => "the tree has no anchor".to_owned(),
        Some(Refusal::NoNode(name)) => {
            format!("an equation names the node `{}`, which the tree lacks", &symbols[name])
        }
        Some(Refusal::Clash(target, Conflict { path, values })) => {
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
        None => lacking_word(grammar, selection, set, entry, heap),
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
