//! Finding all problems of a grammar in one run.

use tulpe_formats::Log;
use tulpe_grammar::Category;
use tulpe_grammar::lint::lints;

use crate::loading::grammar::Rules;
use crate::loading::load::{self, Drafts};
use crate::parsing::settings::Settings;
use crate::{Diagnostic, Grammar, Options, Parser, Problems, Severity, Sources};

const NEED_THE_WHOLE_GRAMMAR: [&str; 6] = [
    "unusable-tree",
    "unselected-tree",
    "lemma-without-form",
    "unused-feature",
    "stranded-feature",
    "unmarked-variable",
];

/// All that is wrong or suspicious in a grammar, as it would be used with `options`.
pub fn check(sources: &Sources, options: Options) -> Problems {
    let mut log = Log::thorough();
    let grammar = load::load(sources, Drafts::Keep, &mut log);
    let mut problems = std::mem::take(&mut log.diagnostics);
    match grammar {
        Ok(grammar) => review(&grammar, options, &mut problems),
        Err(error) => problems.push(error),
    }
    problems.iter_mut().for_each(add_general_hint);
    Problems::new(problems, &log.sources.unwrap_or_default())
}

/// Adds to the problems of loading those that only the whole grammar shows.
fn review(grammar: &Grammar, options: Options, problems: &mut Vec<Diagnostic>) {
    let is_read = !problems.iter().any(Diagnostic::is_error);
    // Parsing goes on without a malformed tree, but it is a mistake all the same.
    for problem in problems.iter_mut().filter(|problem| problem.kind == "malformed") {
        problem.severity = Severity::Error;
    }
    let missing = grammar.0.missing_lexicon.clone();
    problems.extend(missing.map(|missing| Diagnostic { severity: Severity::Warning, ..missing }));
    let options = grammar.with_defaults(options);
    if !problems.iter().any(Diagnostic::is_error)
        && let Err(refusal) = Parser::new(grammar, options.clone())
    {
        problems.push(refusal.of_kind(Severity::Error, "settings"));
    }
    problems.extend(lints_of_trees(grammar, &options, is_read));
}

/// The lints of a grammar's trees and lexicon, except those that may follow from another problem.
/// `is_read` says whether all files were read without an error.
fn lints_of_trees(grammar: &Grammar, options: &Options, is_read: bool) -> Vec<Diagnostic> {
    let Rules::Trees(trees) = &grammar.0.rules else { return Vec::new() };
    let mut lints = match Settings::new(trees, &grammar.0.file, options) {
        Ok(settings) => lints(trees, settings.axiom.category(), &settings.classes),
        Err(_) => lints(trees, &Category::Any, trees.classes()),
    };
    let lacks_lexicon = grammar.0.missing_lexicon.is_some();
    // What a broken statement or a missing file would have offered or needed is unknown.
    if !is_read || lacks_lexicon {
        lints.retain(|lint| !NEED_THE_WHOLE_GRAMMAR.contains(&&*lint.kind));
    }
    if lacks_lexicon {
        lints.retain(|lint| lint.kind != "morph-without-lemma");
    }
    if lints.iter().any(|lint| lint.kind == "undefined-tree") {
        lints.retain(|lint| lint.kind != "unusable-tree");
    }
    lints
}

fn add_general_hint(problem: &mut Diagnostic) {
    let hint = match &*problem.kind {
        "limit" => "what is left of the grammar is not checked",
        "syntax" => "write what the message asks for here, or look for a slip just before it",
        "malformed" => "no parse can use it until this is mended",
        "settings" => "mend the grammar, or choose another axiom or formalism in tulpe.toml",
        "no-lexicon" => "the trees are checked on their own",
        "remark" => "the grammar loads all the same",
        _ => "the manifest says which files to read, and how",
    };
    problem.hint.get_or_insert_with(|| hint.to_owned());
}
