//! The trees of a grammar, as one model knows them.

use rustc_hash::FxHashMap;
use tulpe_features::Symbol;
use tulpe_grammar::{Grammar, NodeKind, TreeSet};

use crate::Model;
use crate::key::{self, Key};
use crate::model::Label;

/// Before anything is learnt, each node makes a tree less likely by this much.
const COST_OF_A_NODE: f32 = 0.2;

#[derive(Debug)]
pub(crate) struct KnownSet {
    /// The indices of its labels. One that the model lacks has the index after the last.
    pub(crate) labels: [u32; 3],
    pub(crate) name: Key,
    pub(crate) category: Option<Symbol>,
    pub(crate) category_key: Key,
    /// The key of its kind of tree and its root's category.
    pub(crate) root: Key,
    pub(crate) prior: f32,
    /// Whether any one word could anchor it.
    pub(crate) is_guessable: bool,
}

/// A grammar's sets and its glue, by their indices.
#[derive(Debug)]
pub(crate) struct Inventory {
    pub(crate) sets: Vec<KnownSet>,
    /// The indices of [`Label::Own`], [`Label::OtherCase`] and [`Label::Guess`].
    pub(crate) sources: [u32; 3],
    /// The key of each category of a site.
    pub(crate) categories: FxHashMap<Symbol, Key>,
}

pub(crate) fn labels_of(set: &TreeSet, grammar: &Grammar) -> [Option<Label>; 3] {
    let text = |symbol: Symbol| grammar.symbols()[symbol].to_owned();
    [
        Some(Label::Tree(text(set.trees[0].name))),
        set.families.first().map(|&family| Label::Family(text(family))),
        set.anchor_category().map(|category| Label::Category(text(category))),
    ]
}

impl Inventory {
    /// Looks each tree up by its name.
    pub(crate) fn new(grammar: &Grammar, model: &Model) -> Self {
        let indices: FxHashMap<_, _> = model.labels.iter().zip(0..).collect();
        let index = |label: Option<Label>| {
            label
                .and_then(|label| indices.get(&label).copied())
                .unwrap_or(model.labels.len() as u32)
        };
        let key_of = |symbol: Symbol| key::of_text(&grammar.symbols()[symbol]);
        let mut categories = FxHashMap::default();
        let mut sets = Vec::new();
        for set in (0..grammar.glue().end).map(|index| grammar.set(index)) {
            categories.extend(set.categories().map(|category| (category, key_of(category))));
            let nodes = || set.trees.iter().flat_map(|tree| &tree.nodes);
            let head = &set.trees[0];
            sets.push(KnownSet {
                labels: labels_of(set, grammar).map(index),
                name: key_of(head.name),
                category: set.anchor_category(),
                category_key: set.anchor_category().map_or(0, key_of),
                root: key::of(&[
                    head.foot.is_some().into(),
                    key::of_text(&set.root_category().to_text(grammar.symbols())),
                ]),
                prior: -COST_OF_A_NODE * nodes().count() as f32,
                is_guessable: set.has_anchor()
                    && !set.has_terminals()
                    && nodes().all(|node| node.kind != NodeKind::Coanchor),
            });
        }
        let sources = [Label::Own, Label::OtherCase, Label::Guess].map(Some).map(index);
        Self { sets, sources, categories }
    }
}
