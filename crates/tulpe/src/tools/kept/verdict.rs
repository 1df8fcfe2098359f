//! Seeing whether a kept parse is still there, and first.

use std::collections::HashMap;

use tulpe_forest::{Budget, Limit};
use tulpe_formats::treebank::Kept;
use tulpe_parses::{Fact, PackedAnalyses};

use super::{rows, settings};
use crate::parsing::analysis::Packed;
use crate::{Analysis, Diagnostic, Failure, Grammar, Options, Parser, Sentence};

/// How one kept parse fares with a grammar.
#[derive(Clone, Debug)]
pub struct KeptVerdict {
    /// Its line in the file.
    pub line: u32,
    /// The sentence.
    pub sentence: String,
    /// The name and the value of each setting that it has of its own.
    pub settings: Vec<(String, String)>,
    /// Whether some parse is as it was kept.
    pub is_found: bool,
    /// Whether a limit was hit.
    pub hit_limit: bool,
    /// Why it is lost or not the first parse, if it is.
    pub fault: Option<String>,
}

/// Parses the sentences of a grammar's [file of kept parses](crate::Sources::treebank), if it has one.
pub fn test_kept(grammar: &Grammar, options: Options) -> Result<Vec<KeptVerdict>, Diagnostic> {
    let treebank = super::read(grammar)?;
    let mut parsers = HashMap::new();
    let mut verdicts = Vec::new();
    for (kept, line) in treebank.sentences() {
        let parser = parsers.entry(&kept.settings).or_insert_with(|| {
            let options = settings::apply(&kept.settings, &options);
            Parser::new(grammar, options.map_err(|cause| grammar.error(cause))?)
        });
        let verdict = match parser {
            Ok(parser) => KeptVerdict::new(kept, parser),
            Err(error) if kept.settings.is_empty() => return Err(error.clone()),
            Err(error) => KeptVerdict::lost(kept, &error.message),
        };
        verdicts.push(KeptVerdict { line, ..verdict });
    }
    Ok(verdicts)
}

impl KeptVerdict {
    /// `parser` has the kept parse's settings.
    pub(super) fn new(kept: &Kept, parser: &mut Parser) -> Self {
        let analysis = parser.parse(&kept.sentence);
        parser.diagnose(&analysis);
        Self::judge(kept, &analysis, &parser.options.budget()).unwrap_or_else(|limit| Self {
            hit_limit: true,
            fault: Some(format!("gave up: {}", Failure::from(limit))),
            ..Self::lost(kept, "")
        })
    }

    fn lost(kept: &Kept, cause: &str) -> Self {
        Self {
            line: 0,
            sentence: kept.sentence.clone(),
            settings: kept.settings.clone(),
            is_found: false,
            hit_limit: false,
            fault: Some(format!("the kept parse is lost: {cause}")),
        }
    }

    fn judge(kept: &Kept, analysis: &Analysis, budget: &Budget) -> Result<Self, Limit> {
        let sentence = analysis.sentence();
        let (analyses, grammar, facts) =
            match (analysis.failure(), analysis.packed(), rows::facts(kept, sentence)) {
                (Some(Failure::Limit(limit)), ..) => return Err(limit.clone()),
                (None, Some(Packed::Trees(analyses, grammar)), Ok(facts)) => {
                    (analyses, grammar, facts)
                }
                (.., cut) => {
                    let cause = analysis.message().or(cut.err());
                    return Ok(Self::lost(kept, cause.as_deref().unwrap_or("an RCG has no trees")));
                }
            };
        let found = |fault| Self { is_found: true, fault, ..Self::lost(kept, "") };
        let missed = missed_by_first(analyses, grammar, &facts, budget)?;
        let Some(first_missed) = missed.first() else { return Ok(found(None)) };
        if analyses.narrowed(grammar, &facts, budget)?.is_some() {
            let fact = describe(first_missed, sentence);
            return Ok(found(Some(format!(
                "the kept parse is not the first, which lacks this: {fact}"
            ))));
        }
        for fact in missed {
            if !analyses.has(grammar, fact, budget)? {
                let cause = format!("no parse has this: {}", describe(fact, sentence));
                return Ok(Self::lost(kept, &cause));
            }
        }
        Ok(Self::lost(kept, "no parse has all of its facts"))
    }
}

fn describe(fact: &Fact, sentence: &Sentence) -> String {
    let name = |position| sentence.word_name(position);
    format!("{} {}", name(fact.word()), fact.predicate(name))
}

/// Those of `facts` that do not hold of the first parse.
pub(crate) fn missed_by_first<'a>(
    analyses: &PackedAnalyses,
    grammar: &tulpe_grammar::Grammar,
    facts: &'a [Fact],
    budget: &Budget,
) -> Result<Vec<&'a Fact>, Limit> {
    let Some(first) = analyses.only(grammar, 0) else { return Ok(facts.iter().collect()) };
    let mut missed = Vec::new();
    for fact in facts {
        if !first.has(grammar, fact, budget)? {
            missed.push(fact);
        }
    }
    Ok(missed)
}
