//! Parsing all stretches of a sentence at once, to see which are phrases.

use std::ops::Range;

use rustc_hash::FxHashMap;
use tulpe_forest::{Budget, Node};
use tulpe_grammar::{Category, Part, TreeKind};
use tulpe_rcg::{Body, Engine};

use crate::terminals::ANY_WORD;
use crate::{Conversion, DerivationForest, EdgeOperation, StateError, Subgrammar, shapes};

/// A stretch of the sentence that an initial tree derives.
#[derive(Clone, Debug)]
pub struct Phrase {
    /// Its tokens.
    pub range: Range<usize>,
    /// The category of its root.
    pub category: Category,
}

impl Phrase {
    /// A forest in which each derivation is a phrase, and the phrase of each node that is one.
    pub fn all(source: Subgrammar<'_>, budget: &Budget) -> Result<Option<Phrases>, StateError> {
        let mut conversion = Conversion::new(source);
        let [word, skipped, prefix, start] =
            std::array::from_fn(|_| conversion.rcg.add_predicate(1));
        conversion.add(word, Body::Word(ANY_WORD), EdgeOperation::Leaf);
        conversion.add(skipped, Body::Empty, EdgeOperation::Leaf);
        conversion.add_binary(skipped, shapes::AFTER, [skipped, word], EdgeOperation::Fragment);
        conversion.add_binary(start, shapes::AFTER, [prefix, skipped], EdgeOperation::Fragment);
        conversion.start = start;
        let mut phrases = FxHashMap::default();
        for (id, part) in source.skeletons.parts() {
            let Part::Root(root @ tulpe_grammar::Root { kind: TreeKind::Initial, .. }) = part
            else {
                continue;
            };
            let phrase = *phrases.entry(root.top).or_insert_with(|| {
                let phrase = conversion.rcg.add_predicate(1);
                conversion.add_binary(
                    prefix,
                    shapes::BEFORE,
                    [phrase, skipped],
                    EdgeOperation::Fragment,
                );
                phrase
            });
            conversion.add_unary(phrase, conversion.predicate(id), EdgeOperation::Fragment);
        }
        let Some(guide) = conversion.parse(Engine::Auto, budget)? else { return Ok(None) };
        let Some(parsed) = conversion.constrain(guide, budget)? else { return Ok(None) };
        let categories: FxHashMap<_, _> =
            phrases.into_iter().map(|(top, phrase)| (phrase, top)).collect();
        let fragments = parsed.forest().nodes().filter_map(|node| {
            let category =
                source.skeletons.category(*categories.get(&parsed.predicate(node).0)?).clone();
            Some((node, Self { range: parsed.ranges(node).next()?, category }))
        });
        let fragments = fragments.collect();
        Ok(Some((conversion.reinterpret(parsed), fragments)))
    }
}

type Phrases = (DerivationForest, FxHashMap<Node, Phrase>);
