//! Given heads: checking them, and saying why they have no parse.

use tulpe_grammar::{BeyondTag, Grammar, Heads, NoTree, Selected, Selection};
use tulpe_pivot::Locality;

use crate::{Failure, Sentence};

/// A sentence's heads, if it has any.
pub(crate) fn of(sentence: &Sentence) -> Result<Option<Heads>, Failure> {
    if sentence.heads.is_empty() {
        return Ok(None);
    }
    let heads: Vec<_> = (0..sentence.tokens.len())
        .map(|index| sentence.heads.get(index).copied().flatten())
        .collect();
    let cause = match Heads::new(&heads) {
        Ok(checked) => return Ok(Some(checked)),
        Err(fault) => describe(&fault, &sentence.tokens, &heads),
    };
    Err(Failure::BadInput(match &sentence.origin {
        Some(origin) => format!("{origin}: {cause}"),
        None => cause,
    }))
}

/// Says why the heads of some words are no tree.
pub(crate) fn describe(fault: &NoTree, words: &[String], heads: &[Option<usize>]) -> String {
    match fault {
        NoTree::OutOfRange(word) => format!(
            "the head of {} is {}, but there are {} words",
            name(words, *word),
            heads[word - 1].unwrap_or(0),
            heads.len()
        ),
        NoTree::Cycle(cycle) => {
            let names = cycle.iter().chain(&cycle[..1]).map(|&word| name(words, word));
            format!("the heads form a cycle: {}", Vec::from_iter(names).join(" -> "))
        }
    }
}

/// Says why no derivation has these heads. Beyond TAG, any shape of dependency tree may have a parse.
pub(crate) fn failure(sentence: &Sentence, heads: &Heads, is_tag: bool) -> Failure {
    if !is_tag {
        return Failure::OtherHeads;
    }
    match heads.beyond_tag() {
        Some(BeyondTag::TwoGaps(word)) => Failure::TwoGaps(name(&sentence.tokens, word)),
        Some(BeyondTag::IllNested(first, second)) => {
            Failure::IllNested(name(&sentence.tokens, first), name(&sentence.tokens, second))
        }
        None => Failure::OtherHeads,
    }
}

/// The indices of the tokens whose given head may be the result of repairing a cycle or several
/// roots.
pub(crate) fn movable(
    sentence: &Sentence,
    selection: &Selection,
    grammar: &Grammar,
    locality: Locality,
) -> Vec<usize> {
    // A repair leaves just one root, so heads with several cannot come from one.
    if sentence.heads.is_empty()
        || sentence.heads.iter().filter(|&&head| head == Some(0)).count() > 1
    {
        return Vec::new();
    }
    // Only outside TT-MCTAG can a set's head be below its other trees, and so be in a cycle.
    let in_sets = selection
        .instances
        .iter()
        .filter(|selected| !locality.has_heads() && selected.instance.set(grammar).trees.len() > 1);
    let mut tokens: Vec<_> =
        in_sets.filter_map(|selected| Some(selected.class? as usize)).collect();
    // Only a root without a word leaves several words without a head. The first is kept.
    let may_be_root = |selected: &Selected| {
        selected.instance.set(grammar).trees.iter().any(|tree| tree.foot.is_none())
    };
    if selection.instances.iter().filter(|selected| selected.class.is_none()).any(may_be_root) {
        let is_below_root = |&token: &usize| {
            let head = sentence.heads[token].filter(|head| (1..=token).contains(head));
            head.is_some_and(|head| sentence.heads[head - 1].is_none_or(|above| above == 0))
        };
        tokens.extend((0..sentence.heads.len()).filter(is_below_root));
    }
    tokens.retain(|&token| token < sentence.heads.len());
    tokens
}

fn name(words: &[String], word: usize) -> String {
    format!("`{}` ({word})", words[word - 1])
}
