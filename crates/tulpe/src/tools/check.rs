//! Finding all problems of a grammar in one run.

use tulpe_formats::Findings;
use tulpe_grammar::lint::{Lint, lints};

use crate::loading::grammar::Rules;
use crate::loading::load;
use crate::parsing::settings::Settings;
use crate::{Diagnostic, Options, Parser, Problem, Problems, Severity, Sources};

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
    let grammar = load::load(sources, true, findings)?;
    let errors = std::mem::take(&mut findings.errors);
    let is_read = errors.is_empty();
    let (skipped, remarks) = grammar.warnings().split_at(grammar.0.skipped);
    let mut problems: Vec<_> = (errors.into_iter().map(|diagnostic| {
        of_loading(
            Severity::Error,
            if diagnostic.line.is_some() { "syntax" } else { "unusable-file" },
            diagnostic,
        )
    }))
    .chain(
        skipped
            .iter()
            .map(|diagnostic| of_loading(Severity::Error, "malformed", diagnostic.clone())),
    )
    .chain(
        remarks
            .iter()
            .map(|diagnostic| of_loading(Severity::Warning, "remark", diagnostic.clone())),
    )
    .collect();
    let lints_of_classes = findings.lints.drain(..);
    problems.extend(
        lints_of_classes.map(|lint| Problem::new(Severity::Warning, lint.kind, lint.diagnostic)),
    );
    let missing_lexicon = grammar.0.missing_lexicon.clone();
    let is_whole = is_read && missing_lexicon.is_none();
    problems.extend(
        missing_lexicon.map(|missing| of_loading(Severity::Warning, "no-lexicon", missing)),
    );
    let options = grammar.with_defaults(options);
    let refusal =
        Parser::new(&grammar, options.clone()).err().filter(|_| is_read && skipped.is_empty());
    problems.extend(refusal.map(|diagnostic| of_loading(Severity::Error, "settings", diagnostic)));
    if let Rules::Trees(trees) = &grammar.0.rules {
        let settings = Settings::new(trees, &grammar.0.file, &options).ok();
        let classes = settings.as_ref().map_or(trees.classes(), |resolved| &resolved.classes);
        let mut lints = lints(trees, settings.as_ref().map(|resolved| resolved.axiom), classes);
        // What a broken statement or a missing file would have offered or needed is unknown.
        if !is_whole {
            lints.retain(|lint| {
                !["unusable-tree", "unselected-tree", "lemma-without-form"].contains(&lint.kind)
            });
        }
        if grammar.0.missing_lexicon.is_some() {
            lints.retain(|lint| lint.kind != "morph-without-lemma");
        }
        if lints.iter().any(|lint| lint.kind == "undefined-tree") {
            lints.retain(|lint| lint.kind != "unusable-tree");
        }
        problems.extend(lints.into_iter().map(of_lint));
    }
    Ok(problems)
}

fn of_loading(severity: Severity, kind: &'static str, mut diagnostic: Diagnostic) -> Problem {
    let hint = match kind {
        "syntax" => "docs/text-format.md, docs/metagrammars.md and docs/xmg.md give the syntax",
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
