//! Running a test suite.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::{Path, PathBuf};

use tulpe_formats::baseline::{self, Record, Records};
use tulpe_formats::suite::{self, Content, Item, Settings};
use tulpe_source::Input;

use super::comparison::{compare, record};
use super::expected::{missing_meaning, missing_tree};
use crate::loading::grammar::Rules;
use crate::parsing::analysis::Packed;
use crate::threads::in_parallel;
use crate::{
    Analysis, Comparison, Count, Diagnostic, Failure, Formalism, Grammar, Limit, Options, Parser,
    UnusedFamily,
};

/// Sentences, each with whether it should parse.
#[derive(Clone, Debug)]
pub struct Suite {
    name: String,
    pub(crate) content: Content,
    jobs: usize,
}

/// How one sentence of a suite fared.
#[derive(Clone, Debug)]
pub struct Verdict {
    /// The section that it is in; empty before the first.
    pub section: String,
    /// The file of the suite, or of the included suite that it is in.
    pub file: String,
    /// Its line there.
    pub line: u32,
    /// The sentence.
    pub sentence: String,
    /// Its own axiom, or its section's.
    pub axiom: Option<String>,
    /// Its own formalism, or its section's.
    pub formalism: Option<Formalism>,
    /// Its own distance, or its section's.
    pub distance: Option<u32>,
    /// Its own `k`, or its section's.
    pub max_pending: Option<u32>,
    /// How many parses it has.
    pub count: Count,
    /// Whether it should parse.
    pub is_grammatical: bool,
    /// Whether it did.
    pub has_parsed: bool,
    /// Whether a limit was hit.
    pub hit_limit: bool,
    /// What is not as the suite says, if anything.
    pub fault: Option<String>,
    /// What is not as the suite says, if the suite marks that as known. It is no fault then.
    pub known_failure: Option<String>,
    /// Whether the line cannot be read, or has settings that the grammar cannot use. Its fault says why.
    pub is_bad_line: bool,
    /// Where the sentence may have been read otherwise than it was meant.
    pub warnings: Vec<String>,
}

/// The results of one run of a suite.
#[derive(Clone, Debug)]
pub struct SuiteRun {
    pub(super) grammar: Grammar,
    verdicts: Vec<Verdict>,
    records: Records,
    used_sets: BTreeSet<u32>,
}

impl Grammar {
    /// Whether its manifest names a suite.
    pub fn has_suite(&self) -> bool {
        self.0.suite.is_some()
    }

    /// The grammatical sentences of its suite that have no settings of their own, each after its section.
    pub fn examples(&self) -> Vec<(String, String)> {
        let items = Suite::of(self).into_iter().flat_map(|suite| suite.content.items);
        items
            .filter(|item| item.is_grammatical && item.settings == Default::default())
            .map(|item| (item.section, item.sentence))
            .collect()
    }
}

impl Suite {
    /// Reads a file.
    pub fn open(path: &Path) -> Result<Self, Diagnostic> {
        Self::read(crate::disk::open(path)?)
    }

    /// Reads a suite that is in no file. Messages call it `name`.
    pub fn from_text(name: &str, text: &str) -> Result<Self, Diagnostic> {
        let home = tulpe_source::Home { files: crate::disk::Disk::files(), folder: PathBuf::new() };
        Self::read(Input::new(name, std::io::Cursor::new(text.to_owned())).at_home(home))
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
        Ok(Self { name: input.name().to_string(), content: suite::read(input)?, jobs: 1 })
    }

    /// The same suite, to be run on so many threads.
    pub fn with_jobs(self, jobs: usize) -> Self {
        Self { jobs: jobs.max(1), ..self }
    }

    /// Its file.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its file and those that it includes, also any that are missing.
    pub fn files(&self) -> &[PathBuf] {
        &self.content.files
    }

    /// Where its baseline goes, if it is in a file.
    pub fn baseline(&self) -> Option<PathBuf> {
        self.content.files.first().map(|file| file.with_extension("baseline"))
    }

    /// Parses every sentence. A line that cannot be used gets a verdict that says so. It fails if the
    /// grammar cannot be used with `options`, and some line has no settings of its own.
    pub fn run(&self, grammar: &Grammar, options: &Options) -> Result<SuiteRun, Diagnostic> {
        let items = &self.content.items;
        let tester = |_| Tester { grammar, options, parsers: HashMap::new() };
        let mut testers: Vec<_> = (0..self.jobs.min(items.len())).map(tester).collect();
        let mut run = SuiteRun {
            grammar: grammar.clone(),
            verdicts: Vec::new(),
            records: Records::default(),
            used_sets: BTreeSet::new(),
        };
        for (item, result) in items.iter().zip(in_parallel(items, &mut testers, Tester::test)) {
            let Tested { verdict, record, used_sets } = result?;
            run.verdicts.push(verdict);
            run.records.extend(record.map(|record| (item.key(), record)));
            run.used_sets.extend(used_sets);
        }
        Ok(run)
    }
}

/// One thread's parsers, for each of the settings that it has met.
struct Tester<'a> {
    grammar: &'a Grammar,
    options: &'a Options,
    parsers: HashMap<Settings, Result<Parser, Diagnostic>>,
}

struct Tested {
    verdict: Verdict,
    record: Option<Record>,
    used_sets: BTreeSet<u32>,
}

impl Tester<'_> {
    fn test(&mut self, item: &Item) -> Result<Tested, Diagnostic> {
        let mut tested =
            Tested { verdict: Verdict::new(item), record: None, used_sets: BTreeSet::new() };
        let parser = match &item.error {
            Some(cause) => Err(cause.clone()),
            None if item.settings == Settings::default() => Ok(self.parser(&item.settings)?),
            None => self.parser(&item.settings).map_err(|error| error.message),
        };
        let Ok(parser) = parser else {
            tested.verdict.fault = parser.err();
            tested.verdict.is_bad_line = true;
            return Ok(tested);
        };
        let analysis = parser.parse(&item.sentence);
        if item.is_grammatical {
            parser.diagnose(&analysis);
            if let Some(Packed::Trees(analyses, _)) = analysis.packed() {
                tested.used_sets.extend(analyses.used_sets());
            }
        }
        tested.verdict.judge(item, &analysis);
        tested.record = Some(record(&analysis));
        Ok(tested)
    }

    fn parser(&mut self, settings: &Settings) -> Result<&mut Parser, Diagnostic> {
        let Self { grammar, options, parsers } = self;
        let new = || {
            let mut options = (*options).clone();
            if let Some(name) = &settings.formalism {
                let names =
                    Vec::from_iter(Formalism::NAMES.iter().map(|&(_, name)| name)).join(", ");
                let unknown =
                    || grammar.error(format!("there is no formalism `{name}`; there are {names}"));
                options.formalism = Some(Formalism::named(name).ok_or_else(unknown)?);
            }
            options.axiom = settings.axiom.clone().or(options.axiom);
            options.distance = settings.distance.or(options.distance);
            options.max_pending = settings.k.or(options.max_pending);
            Parser::new(grammar, options)
        };
        parsers.entry(settings.clone()).or_insert_with(new).as_mut().map_err(|error| error.clone())
    }
}

impl Verdict {
    fn new(item: &Item) -> Self {
        let Settings { axiom, formalism, distance, k } = item.settings.clone();
        Self {
            section: item.section.clone(),
            file: item.file.to_string(),
            line: item.line,
            sentence: item.sentence.clone(),
            axiom,
            formalism: formalism.and_then(|name| Formalism::named(&name)),
            distance,
            max_pending: k,
            count: 0.into(),
            is_grammatical: item.is_grammatical,
            has_parsed: false,
            hit_limit: false,
            fault: None,
            known_failure: None,
            is_bad_line: false,
            warnings: Vec::new(),
        }
    }

    fn judge(&mut self, item: &Item, analysis: &Analysis) {
        self.count = analysis.count().clone();
        self.has_parsed = analysis.failure().is_none();
        self.warnings.clone_from(&analysis.sentence().warnings);
        let (fault, hit_limit) = match fault(item, analysis) {
            Ok(fault) => (fault, false),
            Err(limit) => (Some(format!("gave up: {}", Failure::from(limit))), true),
        };
        match fault {
            None if item.is_known_failure => {
                self.fault = Some("it is as stated now, so remove its `%fails`".to_owned());
            }
            fault if item.is_known_failure => self.known_failure = fault,
            fault => {
                self.fault = fault;
                self.hit_limit = hit_limit;
            }
        }
    }
}

fn fault(item: &Item, analysis: &Analysis) -> Result<Option<String>, Limit> {
    let count = analysis.count().to_string();
    Ok(match (analysis.failure(), analysis.message(), &item.count) {
        (Some(Failure::Limit(limit)), ..) => return Err(limit.clone()),
        // A starred sentence with a misspelled word would test nothing.
        (Some(Failure::UnknownWords(_)), Some(message), _) => Some(message),
        (_, Some(message), _) => item.is_grammatical.then(|| format!("no parse: {message}")),
        _ if !item.is_grammatical => Some(format!("it should not parse, but its count is {count}")),
        (.., Some(expected)) if *expected != count => {
            Some(format!("its count is {count}, not {expected}"))
        }
        _ => {
            let of_trees = item.trees.iter().map(|tree| missing_tree(analysis, tree));
            let of_meanings =
                item.meanings.iter().map(|meaning| missing_meaning(analysis, meaning));
            of_trees.chain(of_meanings).find_map(Result::transpose).transpose()?
        }
    })
}

impl SuiteRun {
    /// One for each sentence, in order.
    pub fn verdicts(&self) -> &[Verdict] {
        &self.verdicts
    }

    /// The text of a baseline of this run.
    pub fn baseline(&self) -> String {
        baseline::format(&self.records)
    }

    /// How its analyses differ from those in a baseline file.
    pub fn compare(&self, baseline: &Path) -> Result<Comparison, Diagnostic> {
        Ok(compare(&baseline::read(self.grammar.open_file(baseline)?)?, &self.records))
    }

    /// The families with trees that are in no parse of a grammatical sentence: each with its number
    /// of trees or sets, and the names of those unused. Trees without a family are under `""`.
    pub fn unused(&self) -> Vec<UnusedFamily> {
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
