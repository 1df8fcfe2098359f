//! Running a test suite, and comparing it with an earlier run.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::Path;

use tulpe_formats::suite::{self, Baseline, Item, Record};
use tulpe_source::Input;

use crate::loading::grammar::Rules;
use crate::parsing::analysis::Packed;
use crate::{Analysis, Diagnostic, Failure, Grammar, Options, Parse, Parser};

/// A baseline lists the parses of a sentence if it has at most this many.
const MAX_RECORDED: u64 = 50;

/// Sentences, each with whether it should parse.
#[derive(Clone, Debug)]
pub struct Suite {
    name: String,
    pub(crate) items: Vec<Item>,
    pub(crate) warning: Option<Diagnostic>,
}

/// How one sentence of a suite fared.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verdict {
    /// The section that it is in; empty before the first.
    pub section: String,
    /// Its line in the suite.
    pub line: u32,
    /// The sentence.
    pub sentence: String,
    /// Its own axiom, or its section's.
    pub axiom: Option<String>,
    /// Whether it should parse.
    pub is_grammatical: bool,
    /// Whether it did.
    pub has_parsed: bool,
    /// Whether a limit was hit.
    pub hit_limit: bool,
    /// What is not as the suite says, if anything.
    pub fault: Option<String>,
    /// Where the sentence may have been read otherwise than it was meant.
    pub warnings: Vec<String>,
}

/// How a sentence's analyses differ from a baseline.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Change {
    /// The sentence, with its axiom in braces if it has one.
    pub sentence: String,
    /// Its count in the baseline, and now.
    pub counts: [String; 2],
    /// The parses that it had and has no longer, where both lists are short enough to be kept.
    pub lost: Vec<String>,
    /// The parses that are new.
    pub gained: Vec<String>,
}

/// The results of one run of a suite.
#[derive(Clone, Debug)]
pub struct SuiteRun {
    grammar: Grammar,
    verdicts: Vec<Verdict>,
    records: Baseline,
    used_sets: BTreeSet<u32>,
}

impl Suite {
    /// Reads a file.
    pub fn open(path: &Path) -> Result<Self, Diagnostic> {
        Self::read(Input::open(path)?)
    }

    /// The suite that a grammar's manifest names.
    pub fn of(grammar: &Grammar) -> Result<Self, Diagnostic> {
        let (home, file) = grammar
            .0
            .suite
            .as_ref()
            .ok_or_else(|| grammar.error("no manifest names a suite for this grammar"))?;
        Self::read(home.open(file)?.encoded(grammar.0.encoding))
    }

    pub(crate) fn read(input: Input) -> Result<Self, Diagnostic> {
        let source = input.read()?;
        Ok(Self {
            name: source.name.to_string(),
            items: suite::read(&source)?,
            warning: source.warning,
        })
    }

    /// Its file.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Parses every sentence. It fails if the grammar lacks some line's axiom.
    pub fn run(&self, grammar: &Grammar, options: &Options) -> Result<SuiteRun, Diagnostic> {
        let mut run = SuiteRun {
            grammar: grammar.clone(),
            verdicts: Vec::new(),
            records: Baseline::default(),
            used_sets: BTreeSet::new(),
        };
        let mut parsers = HashMap::new();
        for item in &self.items {
            let parser = parsers.entry(&item.axiom).or_insert_with(|| {
                let axiom = item.axiom.clone().or(options.axiom.clone());
                Parser::new(grammar, Options { axiom, ..options.clone() })
            });
            let on_line = |error: &mut Diagnostic| match item.axiom {
                Some(_) => Diagnostic::on_line(&self.name, item.line, error.message.clone()),
                None => error.clone(),
            };
            let parser = parser.as_mut().map_err(on_line)?;
            let mut analysis = parser.parse(&item.sentence);
            if item.is_grammatical {
                parser.diagnose(&mut analysis);
                if let Some(Packed::Trees(analyses, _)) = analysis.packed() {
                    run.used_sets.extend(analyses.used_sets());
                }
            }
            run.verdicts.push(verdict(item, &analysis));
            run.records.insert(item.key(), record(&analysis));
        }
        Ok(run)
    }
}

fn verdict(item: &Item, analysis: &Analysis) -> Verdict {
    let count = analysis.count().to_string();
    let fault = match (analysis.failure(), analysis.message()) {
        (Some(limit @ Failure::Limit(_)), _) => Some(format!("gave up: {limit}")),
        // A starred sentence with a misspelled word would test nothing.
        (Some(Failure::UnknownWords(_)), Some(message)) => Some(message),
        (_, Some(message)) => item.is_grammatical.then(|| format!("no parse: {message}")),
        _ if !item.is_grammatical => Some(format!("it should not parse, but its count is {count}")),
        _ => item
            .count
            .as_ref()
            .filter(|&expected| *expected != count)
            .map(|expected| format!("its count is {count}, not {expected}")),
    };
    let Item { section, line, sentence, is_grammatical, axiom, .. } = item.clone();
    let hit_limit = matches!(analysis.failure(), Some(Failure::Limit(_)));
    Verdict {
        section,
        line,
        sentence,
        axiom,
        is_grammatical,
        has_parsed: analysis.failure().is_none(),
        hit_limit,
        fault,
        warnings: analysis.sentence().warnings.clone(),
    }
}

fn record(analysis: &Analysis) -> Record {
    let line = |parse: Parse| {
        let semantics: String =
            parse.semantics.iter().map(|statement| format!(" {statement}")).collect();
        let separator = if semantics.is_empty() { "" } else { " |" };
        format!("{} | {}{separator}{semantics}", parse.derivation, parse.derived)
    };
    let mut parses = Vec::new();
    if *analysis.count() <= MAX_RECORDED.into() {
        parses.extend(analysis.parses().map(line));
        parses.sort();
    }
    Record { count: analysis.count().to_string(), parses }
}

impl SuiteRun {
    /// One for each sentence, in order.
    pub fn verdicts(&self) -> &[Verdict] {
        &self.verdicts
    }

    /// The text of a baseline of this run.
    pub fn baseline(&self) -> String {
        suite::format_baseline(&self.records)
    }

    /// The sentences whose analyses are not those in a baseline file.
    pub fn changes(&self, baseline: &Path) -> Result<Vec<Change>, Diagnostic> {
        let earlier = suite::read_baseline(Input::open(baseline)?)?;
        let pairs =
            self.records.iter().filter_map(|(key, now)| Some((key, earlier.get(key)?, now)));
        let changes = pairs.filter(|(_, before, now)| before != now).map(|(key, before, now)| {
            let are_listed =
                [before, now].iter().all(|record| record.count == record.parses.len().to_string());
            let only_in = |record: &Record, other: &Record| {
                record
                    .parses
                    .iter()
                    .filter(|parse| are_listed && !other.parses.contains(parse))
                    .cloned()
                    .collect()
            };
            Change {
                sentence: key.clone(),
                counts: [before.count.clone(), now.count.clone()],
                lost: only_in(before, now),
                gained: only_in(now, before),
            }
        });
        Ok(changes.collect())
    }

    /// The families with trees that are in no parse of a grammatical sentence: each with its number
    /// of trees or sets, and the names of those unused. Trees without a family are under `""`.
    pub fn unused(&self) -> Vec<(String, usize, Vec<String>)> {
        let Rules::Trees(grammar) = &self.grammar.0.rules else { return Vec::new() };
        let symbols = grammar.symbols();
        let mut families = BTreeMap::<&str, (usize, Vec<String>)>::new();
        for (index, set) in (0..).zip(grammar.sets()) {
            let mut count_in = |family| {
                let (size, unused) = families.entry(family).or_default();
                *size += 1;
                if !self.used_sets.contains(&index) {
                    unused.push(symbols[set.trees[0].name].to_owned());
                }
            };
            if set.families.is_empty() {
                count_in("");
            }
            for &family in &set.families {
                count_in(&symbols[family]);
            }
        }
        families
            .into_iter()
            .filter(|(_, (_, unused))| !unused.is_empty())
            .map(|(family, (size, unused))| (family.to_owned(), size, unused))
            .collect()
    }
}
