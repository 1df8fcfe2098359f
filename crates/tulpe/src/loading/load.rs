//! Reading a project's files into a grammar, and collecting all that is wrong with them.

#![expect(clippy::disallowed_types, reason = "the library reads the clock for the core")]

use std::sync::Arc;

use tulpe_formats::manifest::Manifest;
use tulpe_formats::rcg::{self, Dialect};
use tulpe_formats::{Content, Findings, Syntax, xtag};
use tulpe_grammar::GrammarBuilder;
use tulpe_source::{Diagnostic, Encoding, Input};

use web_time::Instant;

use crate::disk::cache::{self, CacheFile};
use crate::loading::classes::Origins;
use crate::loading::grammar::{Loaded, Rules};
use crate::loading::model::Ranking;
use crate::loading::sources::{File, Project, describe};
use crate::loading::stamps::Recorder;
use crate::{BareLeaves, Formalism, Grammar, Options, Sources};

/// Whether a grammar keeps its entries as they were written, which checking and converting need.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Drafts {
    Keep,
    Discard,
}

/// Builds a grammar from all that could be read. The errors in the rest go to `findings`.
pub(crate) fn load(
    sources: &Sources,
    drafts: Drafts,
    findings: &mut Findings,
) -> Result<Grammar, Diagnostic> {
    let Project { files, manifest, home, encoding, note, recorder } = sources.open(findings)?;
    let file = Arc::clone(files[0].input.name());
    findings.budget = sources.budget();
    let has_classes = matches!(files[0].syntax, Some(Syntax::Metagrammar(_)));
    let rules = match files[0].syntax {
        Some(Syntax::Rcg(dialect)) => load_clauses(dialect, files, sources, encoding, findings)?,
        _ => {
            let bare_leaves = match sources.bare_leaves {
                Some(given) => given,
                None => bare_leaves(&manifest)?,
            };
            let cache_file = match &sources.cache {
                Some(folder) if drafts == Drafts::Discard => {
                    CacheFile::new(folder, &files, (bare_leaves, sources.max_file_size, encoding))
                }
                _ => None,
            };
            let builder = GrammarBuilder::new(bare_leaves, drafts == Drafts::Keep);
            let trees = load_trees_cached(
                files,
                builder,
                cache_file.map(|file| (file, sources, &*recorder)),
                findings,
            );
            Rules::Trees(Arc::new(trees))
        }
    };
    let ranking = match &rules {
        Rules::Trees(trees) if findings.errors.is_empty() => Ranking::load(
            trees,
            sources,
            &(recorder.clone() as _),
            &manifest,
            home.as_ref(),
            findings,
        )?,
        Rules::Clauses(_) if sources.model.is_some() || manifest.model.is_some() => {
            return Err(sources.error("a model ranks trees; an RCG has its weights on its clauses"));
        }
        _ => Ranking::default(),
    };
    let suite = home.zip(manifest.suite.clone());
    let missing_lexicon = match &rules {
        Rules::Trees(trees) => missing_lexicon(trees, findings).map(|cause| sources.error(cause)),
        Rules::Clauses(_) | Rules::Supertags => None,
    };
    let loaded = Loaded {
        note,
        missing_lexicon,
        classes: has_classes.then(|| Origins::new(sources)),
        rules,
        ranking,
        file,
        defaults: defaults(&manifest)?,
        suite,
        files: Arc::clone(&sources.files),
        stamps: recorder.stamps(),
        encoding,
        skipped: findings.skipped.len(),
        warnings: [&findings.skipped[..], &findings.warnings].concat(),
    };
    Ok(Grammar(Arc::new(loaded)))
}

fn bare_leaves(manifest: &Manifest) -> Result<BareLeaves, Diagnostic> {
    let Some(given) = manifest.bare_leaves.as_deref() else { return Ok(BareLeaves::default()) };
    match BareLeaves::NAMES.iter().find(|&&(_, name)| name == given) {
        Some(&(meaning, _)) => Ok(meaning),
        None => Err(manifest.error("bare-leaves", "expected \"empty\" or \"subst\"")),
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

/// Takes the trees from the cache, or else reads their files and caches the result if that pays.
fn load_trees_cached(
    files: Vec<File>,
    builder: GrammarBuilder,
    cache: Option<(CacheFile, &Sources, &Recorder)>,
    findings: &mut Findings,
) -> tulpe_grammar::Grammar {
    let Some((cache_file, sources, recorder)) = cache else {
        return load_trees(files, builder, findings);
    };
    if let Some(trees) = cache_file.read(&sources.files, recorder, findings) {
        return trees;
    }
    let started = Instant::now();
    let trees = load_trees(files, builder, findings);
    let stamps = recorder.stamps();
    if findings.errors.is_empty() && cache::is_worthwhile(&stamps, started.elapsed()) {
        cache_file.write(&trees, &stamps, findings);
    }
    trees
}

fn load_trees(
    mut files: Vec<File>,
    mut builder: GrammarBuilder,
    findings: &mut Findings,
) -> tulpe_grammar::Grammar {
    if files[0].syntax == Some(Syntax::Xtag) {
        let listing = files.remove(0).input;
        let parts =
            files.extract_if(.., |file| file.syntax == Some(Syntax::XtagPart(file.content)));
        let parts = parts.map(|file| (file.content, file.input)).collect();
        let read = xtag::read(listing, parts, &mut builder, findings);
        findings.errors.extend(read.err());
    }
    for File { content: expected, input, syntax } in files {
        let name = input.name().clone();
        let Some(found) = findings.read(input, syntax, &mut builder) else { continue };
        if found.contains(&expected) {
            continue;
        }
        let (wanted, _) = describe(expected);
        let message = match found.first().map(|&content| describe(content)) {
            Some((what, flag)) => {
                format!("this file has no {wanted} but {what}; give it with {flag}")
            }
            None => format!("this file has no {wanted}"),
        };
        findings.errors.push(Diagnostic::in_file(&name, message));
    }
    let (trees, warnings) = builder.finish();
    findings
        .warnings
        .extend(warnings.into_iter().map(|(origin, message)| Diagnostic::at(&origin, message)));

    trees
}

fn missing_lexicon(trees: &tulpe_grammar::Grammar, findings: &Findings) -> Option<String> {
    let missing = [Content::Lemmas, Content::Morphs]
        .into_iter()
        .filter(|content| !findings.contents.contains(content));
    let missing: Vec<_> =
        missing.map(describe).map(|(what, flag)| format!("{what} ({flag})")).collect();
    if !trees.is_anchored() || missing.is_empty() || !findings.errors.is_empty() {
        return None;
    }
    Some(format!("the trees have anchors, so they need {}", missing.join(" and ")))
}

fn load_clauses(
    dialect: Dialect,
    mut files: Vec<File>,
    sources: &Sources,
    encoding: Option<Encoding>,
    findings: &mut Findings,
) -> Result<Rules, Diagnostic> {
    let clauses = files.remove(0).input;
    let mut lexicon = None;
    if dialect.has_lexicon() {
        lexicon = match files.pop_if(|file| file.content == Content::Lemmas) {
            Some(named) => Some(named.input),
            None => lexicon_beside(&clauses),
        };
    }
    let lexicon = lexicon.map(|input| input.limited(sources.max_file_size).encoded(encoding));
    let rcg = rcg::read(dialect, clauses, lexicon, findings)?;
    findings.warnings.extend(
        files.iter().map(|unused| {
            Diagnostic::in_file(unused.input.name(), "an RCG has no use for this file")
        }),
    );
    Ok(Rules::Clauses(Arc::new(rcg)))
}

/// disco-dop writes `NAME.rules` and `NAME.lex`, each maybe with `.gz`.
fn lexicon_beside(input: &Input) -> Option<Input> {
    let (rules, files) = (input.path()?, &input.home().files);
    let is_gzipped = rules.extension().is_some_and(|ending| ending == "gz");
    let rules = if is_gzipped { rules.with_extension("") } else { rules.to_owned() };
    let endings = if is_gzipped { ["lex.gz", "lex"] } else { ["lex", "lex.gz"] };
    endings.iter().find_map(|ending| Input::open(files, &rules.with_extension(ending)).ok())
}
