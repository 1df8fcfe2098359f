//! Finding all problems of a grammar in one run.

use tulpe_formats::Findings;
use tulpe_grammar::Category;
use tulpe_grammar::lint::{Lint, lints};

use crate::loading::grammar::Rules;
use crate::loading::load::{self, Drafts};
use crate::parsing::settings::Settings;
use crate::{Diagnostic, Grammar, Options, Parser, Problem, Problems, Severity, Sources};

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
    let mut findings = Findings::keeping_sources();
    let problems = find(sources, options, &mut findings)
        .unwrap_or_else(|error| vec![of_loading(Severity::Error, "unusable-file", error)]);
    Problems::new(problems, &findings.sources.unwrap_or_default())
}

fn find(
    sources: &Sources,
    options: Options,
    findings: &mut Findings,
) -> Result<Vec<Problem>, Diagnostic> {
    let grammar = load::load(sources, Drafts::Keep, findings)?;
    let errors = std::mem::take(&mut findings.errors);
    let is_read = errors.is_empty();
    let mut problems = Vec::new();
    for error in errors {
        let kind = if error.line.is_some() { "syntax" } else { "unusable-file" };
        problems.push(of_loading(Severity::Error, kind, error));
    }
    let (skipped, remarks) = grammar.warnings().split_at(grammar.0.skipped);
    for diagnostic in skipped {
        problems.push(of_loading(Severity::Error, "malformed", diagnostic.clone()));
    }
    for diagnostic in remarks {
        problems.push(of_loading(Severity::Warning, "remark", diagnostic.clone()));
    }
    for lint in findings.lints.drain(..) {
        problems.push(Problem::new(Severity::Warning, lint.kind, lint.diagnostic));
    }
    if let Some(missing) = &grammar.0.missing_lexicon {
        problems.push(of_loading(Severity::Warning, "no-lexicon", missing.clone()));
    }
    let options = grammar.with_defaults(options);
    if is_read
        && skipped.is_empty()
        && let Err(refusal) = Parser::new(&grammar, options.clone())
    {
        problems.push(of_loading(Severity::Error, "settings", refusal));
    }
    problems.extend(lints_of_trees(&grammar, &options, is_read).into_iter().map(of_lint));
    Ok(problems)
}

/// The lints of a grammar's trees and lexicon, except those that may follow from another problem.
/// `is_read` says whether all files were read without an error.
fn lints_of_trees(grammar: &Grammar, options: &Options, is_read: bool) -> Vec<Lint> {
    let Rules::Trees(trees) = &grammar.0.rules else { return Vec::new() };
    let mut lints = match Settings::new(trees, &grammar.0.file, options) {
        Ok(settings) => lints(trees, settings.axiom.category(), &settings.classes),
        Err(_) => lints(trees, &Category::Any, trees.classes()),
    };
    let lacks_lexicon = grammar.0.missing_lexicon.is_some();
    // What a broken statement or a missing file would have offered or needed is unknown.
    if !is_read || lacks_lexicon {
        lints.retain(|lint| !NEED_THE_WHOLE_GRAMMAR.contains(&lint.kind));
    }
    if lacks_lexicon {
        lints.retain(|lint| lint.kind != "morph-without-lemma");
    }
    if lints.iter().any(|lint| lint.kind == "undefined-tree") {
        lints.retain(|lint| lint.kind != "unusable-tree");
    }
    lints
}

fn of_loading(severity: Severity, kind: &'static str, mut diagnostic: Diagnostic) -> Problem {
    let hint = match kind {
        "syntax" => "write what the message asks for here, or look for a slip just before it",
        "malformed" => "no parse can use it until this is mended",
        "settings" => "mend the grammar, or choose another axiom or formalism in tulpe.toml",
        "no-lexicon" => "the trees are checked on their own",
        "remark" => "the grammar loads all the same",
        _ => "the manifest or the flags say which files to read, and how",
    };
    diagnostic.hint.get_or_insert_with(|| hint.to_owned());
    Problem::new(severity, kind, diagnostic)
}

fn of_lint(Lint { kind, is_error, origin, message, hint }: Lint) -> Problem {
    let severity = if is_error { Severity::Error } else { Severity::Warning };
    Problem::new(severity, kind, Diagnostic::at(&origin, message).with_hint(hint))
}
