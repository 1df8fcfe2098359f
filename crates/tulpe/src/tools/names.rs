//! Finding where each name of a grammar is defined and used.

use std::collections::HashSet;

use tulpe_features::Symbol;
use tulpe_grammar::Grammar;
use tulpe_grammar::draft::Trees;

use crate::NameKind::{Class, Frame, Lemma, Tree};
use crate::{Occurrence, Origin};

const DEFINED: bool = true;
const USED: bool = false;

/// Adds the names of a grammar's drafts to those that its readers have met.
pub(super) fn add_occurrences(grammar: &Grammar, all: &mut Vec<Occurrence>) {
    let (drafts, symbols) = (grammar.drafts(), grammar.symbols());
    let definitions = all.iter().filter(|known| known.is_definition);
    let located: HashSet<_> = definitions.filter_map(|known| symbols.get(&known.name)).collect();
    let mut add = |kind, name: Symbol, is_definition, origin: Origin| {
        all.push(Occurrence { kind, name: symbols[name].to_owned(), is_definition, origin });
    };
    for entry in drafts.sets.iter().flatten() {
        add(Tree, entry.name, DEFINED, entry.origin.clone());
        // In XML a family is defined by each of its entries.
        if let Some(family) = entry.family.filter(|family| !located.contains(family)) {
            add(Class, family, DEFINED, entry.origin.clone());
        }
    }
    for family in &drafts.families {
        add(Class, family.name, !family.members.is_empty(), family.origin.clone());
        for tree in &family.members {
            add(Tree, tree.symbol, USED, family.origin.at(tree.span));
        }
    }
    for entry in &drafts.frames {
        add(Frame, entry.family.unwrap_or(entry.name), DEFINED, entry.origin.clone());
    }
    for anchoring in &drafts.anchorings {
        let origin = &anchoring.origin;
        if !anchoring.lemma.is_default() {
            add(Lemma, anchoring.lemma.name, DEFINED, origin.at(anchoring.lemma_span));
        }
        match anchoring.trees {
            Trees::Family(name) => add(Class, name, USED, origin.clone()),
            Trees::Named(name) => add(Tree, name, USED, origin.clone()),
        }
        for class in anchoring.classes.iter().filter_map(|&(class, _)| class) {
            add(Frame, class.symbol, USED, origin.at(class.span));
        }
    }
    for form in &drafts.forms {
        add(Lemma, form.lemma.name, USED, form.origin.at(form.lemma_span));
    }
    // One place may give several drafts. Its first is kept, which is a definition if it has one.
    let mut seen = HashSet::new();
    all.retain(|Occurrence { kind, name, origin, .. }| {
        seen.insert((*kind, name.clone(), origin.file.clone(), origin.span))
    });
}
