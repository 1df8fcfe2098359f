//! Phrases that several kinds of finding share.

use std::collections::BTreeSet;

use tulpe_grammar::Grammar;
use tulpe_parses::Spot;
use tulpe_source::Origin;

use crate::{Count, Failure, Finding, UnknownWord};

/// A list in a finding stops after this many items.
pub(super) const MAX_LISTED: usize = 4;

pub(super) fn summary(count: &Count, failure: Option<&Failure>) -> String {
    match failure {
        None if count.to_u64() == Some(1) => "It has a parse.".to_owned(),
        None if count.is_infinite() => "It has infinitely many parses.".to_owned(),
        None => format!("It has {count} parses."),
        Some(Failure::UnknownWords(_)) => "No parse: the lexicon lacks a word.".to_owned(),
        Some(limit @ Failure::Limit(_)) => format!("Gave up: {limit}."),
        Some(failure) => format!("No parse: {failure}."),
    }
}

pub(super) fn unknown(word: &UnknownWord, tokens: &[String]) -> Finding {
    let positions =
        (1..).zip(tokens).filter(|(_, token)| **token == word.word).map(|(position, _)| position);
    Finding::new("unknown-word", word.to_string(), positions.collect(), Vec::new())
}

pub(super) fn list(items: impl ExactSizeIterator<Item = String>) -> String {
    let more = items.len().saturating_sub(MAX_LISTED);
    let shown = items.take(MAX_LISTED).collect::<Vec<_>>().join(", ");
    if more == 0 { shown } else { format!("{shown} and {more} more") }
}

/// The positions of the words of some nodes, in order and each once.
pub(super) fn positions<'a>(spots: impl IntoIterator<Item = &'a Spot>) -> Vec<usize> {
    let positions = spots.into_iter().filter_map(|spot| Some(spot.word.as_ref()?.1));
    Vec::from_iter(BTreeSet::from_iter(positions))
}

/// Says `` node 2 of `tree` of "word" ``.
pub(super) fn node(spot: &Spot) -> String {
    format!("node {} of {spot}", spot.address)
}

/// Where the tree of a node is written.
pub(super) fn origin<'a>(spot: &Spot, grammar: &'a Grammar) -> &'a Origin {
    let trees = &grammar.set(spot.instance.set).trees;
    let named = trees.iter().find(|tree| grammar.symbols()[tree.name] == spot.tree);
    &named.unwrap_or(&trees[0]).origin
}

/// Records that some other tokens parse, and says so.
pub(super) fn add_repaired(finding: &mut Finding, tokens: &[String]) {
    let sentence = tokens.join(" ");
    finding.details.push(format!("this parses: {sentence}"));
    finding.repaired.push(sentence);
}
