//! Parses that a user has kept: writing one down, and seeing whether it is still there and first.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::Path;

use tulpe_forest::{Budget, Limit};
use tulpe_formats::treebank::{Kept, KeptWord, Treebank};
use tulpe_parses::{Fact, PackedAnalyses};
use tulpe_source::{Input, io_cause};

use crate::parsing::analysis::Packed;
use crate::parsing::tree_parser::words;
use crate::{Analysis, Diagnostic, Failure, Grammar, Options, Parser, Sentence};

/// How one kept parse fares with a grammar.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct KeptVerdict {
    /// Its line in the file.
    pub line: u32,
    /// The sentence.
    pub sentence: String,
    /// Whether some parse is as it was kept.
    pub is_found: bool,
    /// Whether a limit was hit.
    pub hit_limit: bool,
    /// Why it is lost or not the first parse, if it is.
    pub fault: Option<String>,
}

/// Parses the sentences of a grammar's [file of kept parses](crate::Sources::treebank), if it has one.
pub fn test_kept(grammar: &Grammar, options: Options) -> Result<Vec<KeptVerdict>, Diagnostic> {
    let Some(path) = &grammar.0.ranking.treebank else { return Ok(Vec::new()) };
    let mut parser = Parser::new(grammar, options)?;
    let verdict = |kept: Kept| {
        let mut analysis = parser.parse(&kept.sentence);
        parser.diagnose(&mut analysis);
        let mut verdict = KeptVerdict {
            line: kept.line,
            sentence: kept.sentence.clone(),
            is_found: false,
            hit_limit: false,
            fault: None,
        };
        if let Err(limit) = judge(&kept, &analysis, &mut verdict) {
            verdict.hit_limit = true;
            verdict.fault = Some(format!("gave up: {}", Failure::from(limit)));
        }
        verdict
    };
    Ok(read(path)?.sentences.into_iter().map(verdict).collect())
}

fn judge(kept: &Kept, analysis: &Analysis, verdict: &mut KeptVerdict) -> Result<(), Limit> {
    let lost = |cause: String| Some(format!("the kept parse is lost: {cause}"));
    let (analyses, grammar, facts) =
        match (analysis.failure(), analysis.packed(), facts(kept, analysis.sentence())) {
            (Some(Failure::Limit(limit)), ..) => return Err(limit.clone()),
            (None, Some(Packed::Trees(analyses, grammar)), Ok(facts)) => (analyses, grammar, facts),
            (.., cut) => {
                verdict.fault = lost(analysis.message().or(cut.err()).unwrap_or_default());
                return Ok(());
            }
        };
    let missed = missed_by_first(analyses, grammar, &facts, analysis.budget)?;
    let Some(first_missed) = missed.first() else {
        verdict.is_found = true;
        return Ok(());
    };
    verdict.is_found = analyses.narrowed(grammar, &facts, analysis.budget)?.is_some();
    if verdict.is_found {
        verdict.fault = Some(format!(
            "the kept parse is not the first, which lacks this: {}",
            describe(first_missed, analysis.sentence())
        ));
        return Ok(());
    }
    verdict.fault = lost("no parse has all of its facts".to_owned());
    for fact in &missed {
        if analyses.narrowed(grammar, std::slice::from_ref(fact), analysis.budget)?.is_none() {
            verdict.fault =
                lost(format!("no parse has this: {}", describe(fact, analysis.sentence())));
            break;
        }
    }
    Ok(())
}

fn describe(fact: &Fact, sentence: &Sentence) -> String {
    let words = words(sentence);
    let word = |position: u32| {
        words
            .get(position as usize - 1)
            .map_or(format!("word {position}"), |(word, _)| format!("\"{word}\" ({position})"))
    };
    match fact {
        Fact::Tree { word: position, tree } => format!("{} has the tree `{tree}`", word(*position)),
        Fact::Head { word: position, head: 0 } => format!("{} is the root", word(*position)),
        Fact::Head { word: position, head } => {
            format!("{} attaches to {}", word(*position), word(*head))
        }
    }
}

/// Those of `facts` that do not hold of the first parse.
pub(crate) fn missed_by_first(
    analyses: &PackedAnalyses,
    grammar: &tulpe_grammar::Grammar,
    facts: &[Fact],
    budget: Budget,
) -> Result<Vec<Fact>, Limit> {
    let holding = analyses.facts_of(grammar, 0, budget)?;
    Ok(facts.iter().filter(|fact| !holding.contains(fact)).cloned().collect())
}

/// The facts of a kept parse, unless its sentence is now cut into other words.
pub(crate) fn facts(kept: &Kept, sentence: &Sentence) -> Result<Vec<Fact>, String> {
    let words = words(sentence);
    let mut facts = Vec::new();
    for KeptWord { position, word, tree, head } in &kept.words {
        if words
            .get(*position as usize - 1)
            .is_none_or(|(now, _)| now.to_lowercase() != word.to_lowercase())
        {
            return Err(format!("word {position} of this sentence is no longer \"{word}\""));
        }
        facts.extend(tree.clone().map(|tree| Fact::Tree { word: *position, tree }));
        facts.extend(head.map(|head| Fact::Head { word: *position, head }));
    }
    Ok(facts)
}

/// A file that does not exist yet has no sentences.
fn read(path: &Path) -> Result<Treebank, Diagnostic> {
    if path.exists() {
        Treebank::read(&Input::open(path)?.read()?)
    } else {
        Ok(Treebank::default())
    }
}

/// Writes one parse of an analysis into the grammar's file of kept parses, and says how many sentences
/// that has now. The file gets all of its new content, or stays as it is.
pub fn keep(grammar: &Grammar, analysis: &Analysis, parse: usize) -> Result<usize, Diagnostic> {
    let path = grammar
        .0
        .ranking
        .treebank
        .as_ref()
        .ok_or_else(|| grammar.error("no file for kept parses is named"))?;
    let facts = match analysis.packed() {
        Some(Packed::Trees(analyses, trees)) if analysis.failure().is_none() => analyses
            .facts_of(trees, parse, analysis.budget)
            .map_err(|limit| grammar.error(Failure::from(limit).to_string()))?,
        _ => Vec::new(),
    };
    let words = words(analysis.sentence());
    let mut rows = BTreeMap::new();
    for fact in facts {
        let (Fact::Tree { word: position, .. } | Fact::Head { word: position, .. }) = fact;
        let word = words[position as usize - 1].0.to_owned();
        let row =
            rows.entry(position).or_insert(KeptWord { position, word, tree: None, head: None });
        match fact {
            Fact::Tree { tree, .. } => row.tree = Some(tree),
            Fact::Head { head, .. } => row.head = Some(head),
        }
    }
    if rows.is_empty() {
        return Err(grammar.error("there is no such parse to keep"));
    }
    let mut treebank = read(path)?;
    treebank.keep(&analysis.sentence().text, rows.into_values().collect());
    replace(path, &treebank.to_text()).map_err(|error| {
        Diagnostic::in_file(
            &path.display().to_string(),
            format!("cannot be written: {}", io_cause(&error)),
        )
    })?;
    Ok(treebank.sentences.len())
}

fn replace(path: &Path, text: &str) -> std::io::Result<()> {
    let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let permissions = path.metadata().ok().map(|existing| existing.permissions());
    if permissions.as_ref().is_some_and(std::fs::Permissions::readonly) {
        return Err(std::io::ErrorKind::PermissionDenied.into());
    }
    let mut draft = tempfile::Builder::new()
        .prefix(".tulpe-")
        .make_in(path.parent().unwrap_or(&path), |draft| std::fs::File::create_new(draft))?;
    if let Some(permissions) = permissions {
        draft.as_file().set_permissions(permissions)?;
    }
    draft.write_all(text.as_bytes())?;
    draft.as_file().sync_all()?;
    draft.persist(&path)?;
    Ok(())
}
