//! Reading a project's files into a grammar, and collecting all that is wrong with them.

#![expect(clippy::disallowed_types, reason = "the library reads the clock for the core")]

use std::sync::Arc;

use tulpe_formats::manifest::Manifest;
use tulpe_formats::rcg::{self, Dialect};
use tulpe_formats::{Content, Log, Syntax, xtag};
use tulpe_grammar::GrammarBuilder;
use tulpe_source::{Diagnostic, Encoding, Input};
use web_time::Instant;

use crate::disk::cache::{self, CacheFile};
use crate::loading::classes::Origins;
use crate::loading::grammar::{Loaded, Rules};
use crate::loading::model::RankingFiles;
use crate::loading::sources::{File, Opened, describe};
use crate::loading::stamps::Recorder;
use crate::{BareLeaves, Formalism, Grammar, Options, Sources};

/// Whether a grammar keeps its entries as they were written, which checking and converting need.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Drafts {
    Keep,
    Discard,
}

/// Builds a grammar from all that could be read. The errors in the rest go to `log`.
pub(crate) fn load(
    sources: &Sources,
    drafts: Drafts,
    log: &mut Log,
) -> Result<Grammar, Diagnostic> {
    let Opened { files, manifest, home, encoding, note, recorder } = sources.open(log)?;
    let file = Arc::clone(files[0].input.name());
    log.budget = sources.budget();
    let has_classes = matches!(files[0].syntax, Some(Syntax::Metagrammar(_)));
    let rules = match files[0].syntax {
        Some(Syntax::Rcg(dialect)) => load_clauses(dialect, files, sources, encoding, log)?,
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
                log,
            );
            Rules::Trees(Arc::new(trees))
        }
    };
    if log.error().is_none() {
        log.check_limits(&file)?;
    }
    let ranking = match &rules {
        Rules::Trees(trees) if log.error().is_none() => RankingFiles::load(
            trees,
            sources,
            &(recorder.clone() as _),
            &manifest,
            home.as_ref(),
            log,
        )?,
        Rules::Clauses(_) if sources.model.is_some() || manifest.model.is_some() => {
            return Err(sources.error("a model ranks trees; an RCG has its weights on its clauses"));
        }
        _ => RankingFiles::default(),
    };
    let suite = home.zip(manifest.suite.clone());
    let missing_lexicon = match &rules {
        Rules::Trees(trees) => missing_lexicon(trees, sources, log),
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
        warnings: log.diagnostics.iter().filter(|found| !found.is_error()).cloned().collect(),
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
    log: &mut Log,
) -> tulpe_grammar::Grammar {
    let Some((cache_file, sources, recorder)) = cache else {
        return load_trees(files, builder, log);
    };
    if let Some(trees) = cache_file.read(&sources.files, recorder, log) {
        return trees;
    }
    let started = Instant::now();
    let trees = load_trees(files, builder, log);
    let stamps = recorder.stamps();
    if log.error().is_none() && cache::is_worthwhile(&stamps, started.elapsed()) {
        cache_file.write(&trees, &stamps, log);
    }
    trees
}

fn load_trees(
    mut files: Vec<File>,
    mut builder: GrammarBuilder,
    log: &mut Log,
) -> tulpe_grammar::Grammar {
    if files[0].syntax == Some(Syntax::Xtag) {
        let listing = files.remove(0).input;
        let parts =
            files.extract_if(.., |file| file.syntax == Some(Syntax::XtagPart(file.content)));
        let parts = parts.map(|file| (file.content, file.input)).collect();
        let read = xtag::read(listing, parts, &mut builder, log);
        log.diagnostics.extend(read.err());
    }
    for File { content: expected, input, syntax } in files {
        if log.diagnostics.last().is_some_and(Diagnostic::is_limit) {
            break;
        }
        let name = input.name().clone();
        let Some(found) = tulpe_formats::read(input, syntax, &mut builder, log) else { continue };
        if found.contains(&expected) {
            continue;
        }
        let (wanted, _) = describe(expected);
        let lacking = format!("this file has no {wanted}");
        log.add([match found.first().map(|&content| describe(content)) {
            Some((what, setting)) => Diagnostic::in_file(&name, format!("{lacking} but {what}"))
                .with_remedy("give it with", setting),
            None => Diagnostic::in_file(&name, lacking),
        }]);
    }
    if log.diagnostics.iter().any(Diagnostic::is_limit) {
        // Finishing what has been read would take yet more time and memory.
        builder = GrammarBuilder::new(BareLeaves::default(), false);
    }
    let (trees, warnings) = builder.finish();
    log.add(warnings);
    trees
}

fn missing_lexicon(
    trees: &tulpe_grammar::Grammar,
    sources: &Sources,
    log: &Log,
) -> Option<Diagnostic> {
    let is_missing = |content: &Content| !log.contents.contains(content);
    let missing: Vec<_> =
        [Content::Lemmas, Content::Morphs].into_iter().filter(is_missing).map(describe).collect();
    let &(first, setting) =
        missing.first().filter(|_| trees.is_anchored() && log.error().is_none())?;
    let names = Vec::from_iter(missing.iter().map(|&(what, _)| what)).join(" and ");
    let error = sources.error(format!("the trees have anchors, so they need {names}"));
    Some(
        error
            .with_remedy(&format!("give the {first} with"), setting)
            .of_kind(crate::Severity::Error, "no-lexicon"),
    )
}

fn load_clauses(
    dialect: Dialect,
    mut files: Vec<File>,
    sources: &Sources,
    encoding: Option<Encoding>,
    log: &mut Log,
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
    let rcg = rcg::read(dialect, clauses, lexicon, log)?;
    log.warn(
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
