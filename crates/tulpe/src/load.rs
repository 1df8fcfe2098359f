//! Reading a project's files into a grammar, and collecting all that is wrong with them.

use std::sync::Arc;
use std::time::Instant;

use tulpe_formats::manifest::Manifest;
use tulpe_formats::rcg::{self, Dialect};
use tulpe_formats::{Content, Findings, Syntax, recognise};
use tulpe_grammar::GrammarBuilder;
use tulpe_source::{Diagnostic, Input};

use crate::grammar::{Loaded, Rules};
use crate::sources::{Project, describe};
use crate::{BareLeaves, Formalism, Grammar, Options, Sources, cache};

/// A grammar of all that could be read. The errors in the rest go to `findings`.
pub(crate) fn load(
    sources: &Sources,
    keeps_drafts: bool,
    findings: &mut Findings,
) -> Result<Grammar, Diagnostic> {
    let Project { mut files, manifest, home, encoding } = sources.open(findings)?;
    let file = Arc::clone(files[0].1.name());
    let rules = match recognise(&mut files[0].1)? {
        Some(Syntax::Rcg(dialect)) => load_clauses(dialect, files, findings)?,
        _ => {
            let bare_leaves = sources.bare_leaves.map_or_else(|| bare_leaves(&manifest), Ok)?;
            let folder = sources.cache.as_deref().filter(|_| !keeps_drafts);
            let entry = folder.and_then(|folder| {
                cache::Entry::new(folder, &files, (bare_leaves, sources.max_file_size, encoding))
            });
            let trees =
                entry.as_ref().and_then(|entry| entry.read(findings)).unwrap_or_else(|| {
                    let (started, builder) =
                        (Instant::now(), GrammarBuilder::new(bare_leaves, keeps_drafts));
                    let trees = load_trees(sources, files, builder, findings);
                    if let Some(entry) = entry.filter(|_| {
                        findings.errors.is_empty() && started.elapsed() > cache::WORTHWHILE
                    }) {
                        entry.write(&trees, findings);
                    }
                    trees
                });
            Rules::Trees(Arc::new(trees))
        }
    };
    findings.files.extend(home.as_ref().and_then(|(_, stamp)| stamp.clone()));
    let suite = home.map(|(home, _)| home).zip(manifest.suite.clone());
    let loaded = Loaded {
        rules,
        file,
        defaults: defaults(&manifest)?,
        suite,
        files: findings.files.clone(),
        encoding,
        skipped: findings.skipped.len(),
        warnings: [&findings.skipped[..], &findings.warnings].concat(),
    };
    Ok(Grammar(Arc::new(loaded)))
}

fn bare_leaves(manifest: &Manifest) -> Result<BareLeaves, Diagnostic> {
    match manifest.bare_leaves.as_deref() {
        None | Some("empty") => Ok(BareLeaves::Empty),
        Some("subst") => Ok(BareLeaves::Substitution),
        Some(_) => Err(manifest.error("bare-leaves", "expected \"empty\" or \"subst\"")),
    }
}

fn defaults(manifest: &Manifest) -> Result<Options, Diagnostic> {
    let names = || Formalism::NAMES.iter().map(|&(_, name)| name).collect::<Vec<_>>().join(", ");
    let formalism = manifest.formalism.as_deref().map(|name| {
        Formalism::named(name)
            .ok_or_else(|| manifest.error("formalism", format!("expected one of {}", names())))
    });
    let Manifest { axiom, distance, k, intersective, unrestricted, .. } = manifest.clone();
    Ok(Options {
        formalism: formalism.transpose()?,
        axiom,
        distance,
        max_pending: k,
        intersective,
        unrestricted,
        ..Options::default()
    })
}

fn load_trees(
    sources: &Sources,
    files: Vec<(Content, Input)>,
    mut builder: GrammarBuilder,
    findings: &mut Findings,
) -> tulpe_grammar::Grammar {
    for (expected, input) in files {
        let name = input.name().clone();
        let Some(found) =
            findings.read(input, &mut builder).filter(|found| !found.contains(&expected))
        else {
            continue;
        };
        let (wanted, _) = describe(expected);
        findings.errors.push(Diagnostic::in_file(
            &name,
            match found.first().map(|&content| describe(content)) {
                Some((what, flag)) => {
                    format!("this file has no {wanted} but {what}; give it with {flag}")
                }
                None => format!("this file has no {wanted}"),
            },
        ));
    }
    let (trees, warnings) = builder.finish();
    findings
        .warnings
        .extend(warnings.into_iter().map(|(origin, message)| Diagnostic::at(&origin, message)));
    findings.errors.extend(missing_lexicon(&trees, findings).map(|message| sources.error(message)));
    trees
}

fn missing_lexicon(trees: &tulpe_grammar::Grammar, findings: &Findings) -> Option<String> {
    let missing = [Content::Lemmas, Content::Morphs]
        .into_iter()
        .filter(|content| !findings.contents.contains(content));
    let missing: Vec<_> =
        missing.map(describe).map(|(what, flag)| format!("{what} ({flag})")).collect();
    let is_due = trees.is_anchored() && !missing.is_empty() && findings.errors.is_empty();
    is_due.then(|| format!("the trees have anchors, so they need {}", missing.join(" and ")))
}

fn load_clauses(
    dialect: Dialect,
    mut files: Vec<(Content, Input)>,
    findings: &mut Findings,
) -> Result<Rules, Diagnostic> {
    let (_, clauses) = files.remove(0);
    let mut lexicon = None;
    if dialect == Dialect::DiscoDop {
        let beside =
            clauses.path().map(|path| path.with_extension("lex")).filter(|path| path.is_file());
        lexicon = match files.pop_if(|(content, _)| *content == Content::Lemmas) {
            Some((_, named)) => Some(named),
            None => beside.map(|path| Input::open(&path)).transpose()?,
        };
    }
    [Some(&clauses), lexicon.as_ref()]
        .into_iter()
        .flatten()
        .for_each(|input| _ = findings.is_new(input));
    let rcg = rcg::read(dialect, clauses, lexicon, findings)?;
    findings.warnings.extend(
        files.iter().map(|(_, unused)| {
            Diagnostic::in_file(unused.name(), "an RCG has no use for this file")
        }),
    );
    Ok(Rules::Clauses(Arc::new(rcg)))
}
