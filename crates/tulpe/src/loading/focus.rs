//! Loading no more of a metagrammar than one sentence needs.

use tulpe_source::normalize;

use crate::loading::grammar::Rules;
use crate::{Diagnostic, Grammar, Options, Parser, Sources};

/// A word of a tree may have spaces, as in "parce que".
const MAX_WORDS_IN_ONE: usize = 6;

/// Loads a grammar that parses this one sentence as the whole grammar would. Of a metagrammar it
/// has only the families that the sentence's words select, unless others might make a difference.
pub fn load_for_sentence(
    sources: &Sources,
    sentence: &str,
    options: &Options,
) -> Result<Grammar, Diagnostic> {
    // A guess may be any tree.
    let text = (!options.robust).then(|| sentence.to_owned());
    let grammar = Grammar::load(&Sources { text, ..sources.clone() })?;
    if !grammar.0.is_partial || suffices(&grammar, sentence, options) {
        Ok(grammar)
    } else {
        Grammar::load(sources)
    }
}

/// Whether a partial grammar parses the sentence as the whole one would. The families that were
/// left out can affect the default axiom, and which words are known.
fn suffices(grammar: &Grammar, sentence: &str, options: &Options) -> bool {
    let Rules::Trees(trees) = &grammar.0.rules else { return false };
    let Ok(parser) = Parser::new(grammar, options.clone()) else { return false };
    let is_written = |text: &str| trees.symbols().get(text).is_some();
    let is_axiom_open = grammar.with_defaults(options.clone()).axiom.is_none()
        && is_written("s")
        && is_written("S")
        && !trees
            .root_categories()
            .any(|root| root.atoms().iter().any(|&atom| &trees.symbols()[atom] == "s"));
    let sentence = normalize(sentence);
    let chunks: Vec<_> = sentence.split_whitespace().collect();
    let mut runs =
        (1..=MAX_WORDS_IN_ONE).flat_map(|length| chunks.windows(length)).map(|run| run.join(" "));
    trees.is_anchored()
        && !is_axiom_open
        && runs.all(|run| trees.knows(&run) || !is_written(&run))
        && parser.tokenize(&sentence).tokens.iter().all(|token| trees.knows(token))
}
