//! The sentences that a model learns from.

use std::path::Path;

use tulpe_formats::treebank::{self, Treebank};
use tulpe_parses::Fact;
use tulpe_ranking::{Agreement, Model};
use tulpe_sentence::{Corpus, Item, Layout};
use tulpe_source::Input;

use super::learner::Learner;
use super::{Progress, Training};
use crate::tools::kept;
use crate::{Diagnostic, Grammar, Sentence};

pub(super) struct Example {
    pub(super) sentence: Sentence,
    pub(super) goal: Goal,
}

/// What makes a parse of an example a good one.
pub(super) enum Goal {
    /// No other agrees better with a treebank.
    Agreement(Agreement),
    /// These facts hold of it.
    Facts(Vec<Fact>),
}

/// Reads all treebanks. The model learns from them how words are cut.
pub(super) fn read(
    training: &Training,
    grammar: &Grammar,
    learner: &mut Learner,
    model: &mut Model,
    tell: &mut impl FnMut(Progress),
) -> Result<Vec<Example>, Diagnostic> {
    let mut examples = Vec::new();
    let mut blocks = Vec::new();
    let own = grammar.0.ranking.treebank.iter().filter(|&own| !training.treebanks.contains(own));
    // A project may name its treebank before anything is kept in it.
    for path in training.treebanks.iter().chain(own.filter(|own| own.exists())) {
        let mut input = Input::open(path)?.encoded(grammar.0.encoding);
        if input.peek_text()?.trim_start().starts_with(treebank::MAGIC) {
            examples.extend(of_kept(input, learner, tell)?);
        } else {
            blocks.extend(of_conllu(input, path, model, tell)?);
        }
    }
    for sentence in learner.cut(blocks, model) {
        if (1..=training.max_length).contains(&sentence.tokens.len())
            && let Some(agreement) = learner.agreement(&sentence)
        {
            // The parser is to see only the words.
            examples.push(Example {
                sentence: Sentence::new(sentence.text, sentence.tokens),
                goal: Goal::Agreement(agreement),
            });
        }
    }
    if examples.is_empty() {
        return Err(grammar.error(
            "there is no sentence to learn from; give a file of CoNLL-U or of kept parses",
        ));
    }
    Ok(examples)
}

fn of_kept(
    input: Input,
    learner: &Learner,
    tell: &mut impl FnMut(Progress),
) -> Result<Vec<Example>, Diagnostic> {
    let source = input.read()?;
    let mut examples = Vec::new();
    for kept in Treebank::read(&source)?.sentences {
        let sentence = learner.parser.tokenize(&kept.sentence);
        match kept::facts(&kept, &sentence) {
            Ok(facts) => examples.push(Example { sentence, goal: Goal::Facts(facts) }),
            Err(cause) => {
                tell(Progress::Warning(Diagnostic::on_line(&source.name, kept.line, cause)))
            }
        }
    }
    Ok(examples)
}

/// The blocks that can be read. A file with nothing but faults is an error.
fn of_conllu(
    input: Input,
    path: &Path,
    model: &mut Model,
    tell: &mut impl FnMut(Progress),
) -> Result<Vec<Item>, Diagnostic> {
    let mut blocks = Vec::new();
    let mut faults = Vec::new();
    for item in Corpus::new(input, Layout::Conllu) {
        let item = item?;
        faults.extend(item.warning.clone());
        match item.words() {
            Ok(words) => {
                for word in &words {
                    model.add_word(word);
                }
                blocks.push(item);
            }
            Err(fault) => faults.push(fault),
        }
    }
    if blocks.is_empty() {
        let empty =
            || Diagnostic::in_file(&path.display().to_string(), "this treebank has no sentence");
        return Err(faults.into_iter().next().unwrap_or_else(empty));
    }
    for fault in tulpe_source::summarize(&faults) {
        tell(Progress::Warning(fault));
    }
    Ok(blocks)
}
