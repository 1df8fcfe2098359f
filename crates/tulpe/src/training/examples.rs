//! The sentences that a model learns from.

use std::collections::HashSet;

use tulpe_formats::treebank::{self, Kept, Treebank};
use tulpe_grammar::Heads;
use tulpe_parses::Fact;
use tulpe_ranking::{Agreement, Model};
use tulpe_sentence::{Corpus, Item, Layout};
use tulpe_source::{Input, summarize};
use xxhash_rust::xxh3::xxh3_128;

use super::learner::Learner;
use super::{Progress, Training};
use crate::parsing::heads;
use crate::parsing::settings::Settings;
use crate::tools::kept;
use crate::{Diagnostic, Grammar, Parser, Sentence};

pub(super) struct Example {
    pub(super) sentence: Sentence,
    pub(super) goal: Goal,
    /// Those of a kept parse, if it has any of its own.
    pub(super) settings: Option<Settings>,
}

/// What makes a parse of an example a good one.
pub(super) enum Goal {
    /// No other agrees better with a treebank.
    Agreement(Agreement),
    /// These facts hold of it.
    Facts(Vec<Fact>),
}

/// Reads all treebanks, each once, whatever its names. The model learns from them how words are cut.
pub(super) fn read(
    training: &Training,
    grammar: &Grammar,
    learner: &mut Learner,
    model: &mut Model,
    tell: &mut impl FnMut(Progress),
) -> Result<Vec<Example>, Diagnostic> {
    let mut examples = Vec::new();
    let mut treebanks = Vec::new();
    let mut contents = HashSet::new();
    // A project may name its treebank before anything is kept in it.
    let own = grammar.treebank().filter(|own| grammar.has_file(own));
    for path in training.treebanks.iter().map(AsRef::as_ref).chain(own) {
        let mut input = grammar.open_file(path)?;
        if !contents.insert(xxh3_128(&input.peek(u64::MAX)?)) {
            continue;
        }
        if input.peek_text()?.lines().any(|line| line.trim_start().starts_with(treebank::MAGIC)) {
            examples.extend(of_kept(input, learner, tell)?);
        } else {
            treebanks.push((input.name().clone(), of_conllu(input, model, tell)?));
        }
    }
    for (file, blocks) in treebanks {
        let sentences = learner.cut(blocks, model);
        warn_of_dead_tags(&file, &sentences, model, tell);
        let before = examples.len();
        for sentence in sentences {
            if (1..=training.max_length).contains(&sentence.tokens.len())
                && let Some(agreement) = learner.agreement(&sentence)
            {
                // The parser is to see only the words.
                let sentence = Sentence::new(sentence.text, sentence.tokens);
                examples.push(Example {
                    sentence,
                    goal: Goal::Agreement(agreement),
                    settings: None,
                });
            }
        }
        if examples.len() == before {
            let cause = format!(
                "every sentence of this treebank is too long, or has no words; the most is {} words",
                training.max_length
            );
            return Err(Diagnostic::in_file(&file, cause).with_remedy("raise", "max-length"));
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
    for (kept, line) in Treebank::read(&source)?.sentences() {
        match of_kept_parse(kept, &learner.parser) {
            Ok(example) => examples.push(example),
            Err(cause) => tell(Progress::Warning(Diagnostic::on_line(&source.name, line, cause))),
        }
    }
    Ok(examples)
}

fn of_kept_parse(kept: &Kept, usual: &Parser) -> Result<Example, String> {
    let (sentence, settings) = if kept.settings.is_empty() {
        (usual.tokenize(&kept.sentence), None)
    } else {
        let options = kept::settings::apply(&kept.settings, &usual.options)?;
        let parser = Parser::new(&usual.grammar, options).map_err(|error| error.message)?;
        (parser.tokenize(&kept.sentence), parser.into_trees().map(|trees| trees.settings))
    };
    let goal = Goal::Facts(kept::rows::facts(kept, &sentence)?);
    Ok(Example { sentence, goal, settings })
}

/// The blocks that can be learnt from. A file with nothing but faults is an error.
fn of_conllu(
    input: Input,
    model: &mut Model,
    tell: &mut impl FnMut(Progress),
) -> Result<Vec<Item>, Diagnostic> {
    let file = input.name().clone();
    let mut blocks = Vec::new();
    let mut faults = Vec::new();
    for item in Corpus::new(input, Layout::Conllu) {
        let item = item?;
        faults.extend(item.warning.clone());
        let (words, given) = match item.words() {
            Ok(words) => words.into_iter().unzip::<_, _, Vec<_>, Vec<_>>(),
            Err(fault) => {
                faults.push(fault);
                continue;
            }
        };
        let mut note = |cause| faults.push(Diagnostic::on_line(&file, item.line(), cause));
        if words.iter().all(|word| word == "_") {
            note("this sentence is left out: its words are blanked, as `_`".to_owned());
        } else if let Err(fault) = Heads::new(&given) {
            note(format!("this sentence is left out: {}", heads::describe(&fault, &words, &given)));
        } else {
            if given.contains(&None) {
                note(
                    "words of this sentence have no head, so only their tags are learnt".to_owned(),
                );
            }
            for word in &words {
                model.add_word(word);
            }
            blocks.push(item);
        }
    }
    if blocks.is_empty() {
        let empty = || Diagnostic::in_file(&file, "this treebank has no sentence");
        return Err(faults.into_iter().next().unwrap_or_else(empty));
    }
    for fault in summarize(&faults) {
        tell(Progress::Warning(fault));
    }
    Ok(blocks)
}

fn warn_of_dead_tags(
    file: &str,
    sentences: &[Sentence],
    model: &Model,
    tell: &mut impl FnMut(Progress),
) {
    let tags = || sentences.iter().filter_map(Sentence::gold).flat_map(|gold| gold.tags).flatten();
    if model.tags.is_empty() || tags().any(|tags| model.tags.categories(&tags).is_some()) {
        return;
    }
    let example = match tags().flatten().find(|tag| tag != "_") {
        Some(tag) => format!("its tags are such as `{tag}`"),
        None => "it has no tags".to_owned(),
    };
    let cause = format!("the table of tags has no effect, as none of its tags is here; {example}");
    tell(Progress::Warning(Diagnostic::in_file(file, cause)));
}
