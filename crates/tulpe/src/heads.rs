//! Given heads: checking them, and saying why they have no parse.

use tulpe_grammar::{BeyondTag, Heads, NoTree};

use crate::{Failure, Sentence};

/// A sentence's heads, if it has any.
pub(crate) fn of(sentence: &Sentence) -> Result<Option<Heads>, Failure> {
    let heads: Vec<_> = (0..sentence.tokens.len())
        .map(|place| sentence.heads.get(place).copied().flatten())
        .collect();
    (!sentence.heads.is_empty()).then(|| Heads::new(&heads)).transpose().map_err(|fault| {
        let cause = match fault {
            NoTree::OutOfRange(word) => format!(
                "the head of {} is {}, but there are {} words",
                name(sentence, word),
                heads[word - 1].unwrap_or(0),
                heads.len()
            ),
            NoTree::Cycle(words) => format!(
                "the heads form a cycle: {}",
                words
                    .iter()
                    .chain(&words[..1])
                    .map(|&word| name(sentence, word))
                    .collect::<Vec<_>>()
                    .join(" -> ")
            ),
        };
        Failure::BadInput(
            sentence.origin.as_ref().map_or(cause.clone(), |origin| format!("{origin}: {cause}")),
        )
    })
}

/// Why the trees do not combine. With sets, any shape of dependency tree may have a parse.
pub(crate) fn failure(sentence: &Sentence, heads: &Heads, has_sets: bool) -> Failure {
    match (!has_sets).then(|| heads.beyond_tag()).flatten() {
        Some(BeyondTag::TwoGaps(word)) => Failure::TwoGaps(name(sentence, word)),
        Some(BeyondTag::IllNested(first, second)) => {
            Failure::IllNested(name(sentence, first), name(sentence, second))
        }
        None => Failure::OtherHeads,
    }
}

fn name(sentence: &Sentence, word: usize) -> String {
    format!("`{}` ({word})", sentence.tokens[word - 1])
}
