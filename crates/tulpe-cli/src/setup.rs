//! The flags that commands share, and what they mean to the library.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueEnum};
use tulpe::{BareLeaves, Diagnostic, Formalism, Grammar, Options, Sentence, Sources, Tokenizer};
use tulpe_source::{Encoding, summarize};

use crate::choices::one_of;
use crate::memory;
use crate::output::Guard;

const GRAMMAR: &str = "Grammar";
pub(crate) const PARSING: &str = "Parsing";
pub(crate) const OUTPUT: &str = "Output";

/// Limits that are meant for one sentence must not keep a small metagrammar from loading.
const MIN_TIME_TO_COMPILE: Duration = Duration::from_secs(2);
const MIN_MEMORY_TO_COMPILE: usize = 100_000_000;

// No doc comment: clap would show it in place of each command's own.
#[derive(Debug, Args)]
pub(crate) struct Setup {
    /// A metagrammar, a file of trees or clauses (also gzipped), a folder, or a bundled grammar such as english or german [default: .]
    #[arg(short, long, help_heading = GRAMMAR)]
    pub(crate) grammar: Option<PathBuf>,
    /// The file of lemmas, or disco-dop's lexicon
    #[arg(short, long, value_name = "FILE", help_heading = GRAMMAR)]
    lemmas: Option<PathBuf>,
    /// The file of word forms
    #[arg(short, long, value_name = "FILE", help_heading = GRAMMAR)]
    morphs: Option<PathBuf>,
    /// The file of the semantic classes' frames
    #[arg(long, value_name = "FILE", help_heading = GRAMMAR)]
    frames: Option<PathBuf>,
    /// The type hierarchy of the frames
    #[arg(long, value_name = "FILE", help_heading = GRAMMAR)]
    types: Option<PathBuf>,
    /// A model from `tulpe train`, which puts the likeliest parse first
    #[arg(long, value_name = "FILE", help_heading = GRAMMAR)]
    pub(crate) model: Option<PathBuf>,
    /// The categories that each tag of CoNLL-U stands for: lines such as `ADP p pl`
    #[arg(long, value_name = "FILE", help_heading = GRAMMAR)]
    tags: Option<PathBuf>,
    /// What a whole sentence is: s, s[mode=ind|imp], s|np, or _ for any; may be repeated [default: the grammar's, or s, or S; any for supertags]
    #[arg(short, long, value_name = "AXIOM", help_heading = GRAMMAR)]
    axiom: Vec<String>,
    /// What a childless inner node is [default: empty]
    #[arg(long, value_parser = one_of(BareLeaves::NAMES), help_heading = GRAMMAR)]
    bare_leaves: Option<BareLeaves>,
    /// The encoding of those files that are not UTF-8, such as koi8-r [default: detected]
    #[arg(long, value_name = "LABEL", value_parser = encoding, help_heading = GRAMMAR)]
    pub(crate) encoding: Option<Encoding>,
    /// The format of the grammar's file, such as mcfg, or of another, as in lemmas=lexconverter [default: recognised]
    #[arg(long, value_name = "[PART=]FORMAT", help_heading = GRAMMAR)]
    read_as: Vec<String>,
    /// Refuse a file of the grammar that is larger than this once unpacked [default: 500M]
    #[arg(long, value_name = "SIZE", value_parser = size, help_heading = GRAMMAR)]
    max_file_size: Option<usize>,
    /// Neither use nor write a compiled copy of the grammar
    #[arg(long, help_heading = GRAMMAR)]
    no_cache: bool,
    /// Where the trees of a set may go [default: tt-mctag, which includes plain TAG]
    #[arg(long, value_parser = one_of(Formalism::NAMES), help_heading = PARSING)]
    formalism: Option<Formalism>,
    /// The distance of ns-mctag and v-tag, or the delays of delayed-tl-mctag [default: 2]
    #[arg(long, value_name = "D", help_heading = PARSING)]
    distance: Option<u32>,
    /// Families whose trees may adjoin several at a node, but not at each other's roots
    #[arg(long, value_name = "F,G", value_delimiter = ',', help_heading = PARSING)]
    intersective: Vec<String>,
    /// Families whose trees may adjoin several at a node, and at each other's roots
    #[arg(long, value_name = "F,G", value_delimiter = ',', help_heading = PARSING)]
    unrestricted: Vec<String>,
    /// Allow at most N pending arguments, or open leaves in twg [default: any number]
    #[arg(short = 'k', value_name = "N", help_heading = PARSING)]
    max_pending: Option<u32>,
    /// How to cut a sentence into words
    #[arg(long, value_parser = one_of(Tokenizer::NAMES), default_value = "lexicon", help_heading = PARSING)]
    tokenizer: Tokenizer,
    /// Skip the polarity filter; it never changes the parses
    #[arg(long, help_heading = PARSING)]
    no_polarity: bool,
    /// Give up on a sentence after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = PARSING)]
    timeout: Option<Duration>,
    /// Give up on a sentence that needs more memory than this, such as 500M [default: 4G, or what the machine has]
    #[arg(long, value_name = "SIZE", value_parser = size, help_heading = PARSING)]
    pub(crate) max_memory: Option<usize>,
    /// Give up on converting to an RCG of more clauses than this
    #[arg(long, value_name = "N", default_value_t = Options::default().max_clauses, help_heading = PARSING)]
    max_clauses: usize,
}

/// How a report is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum ReportFormat {
    Text,
    Json,
}

/// Loads a grammar, and shows its warnings.
pub(crate) fn load(sources: &Sources) -> Result<Grammar, Diagnostic> {
    let grammar = Grammar::load(sources)?;
    if let Some(files) = grammar.note() {
        note!("note: {files}");
    }
    warn(grammar.warnings());
    Ok(grammar)
}

pub(crate) fn cache_folder() -> Option<PathBuf> {
    Some(dirs::cache_dir()?.join("tulpe"))
}

/// How a setting is given on the command line.
pub(crate) fn flag(setting: &str) -> String {
    match setting {
        "axiom" | "grammar" | "lemmas" | "morphs" => format!("-{}", &setting[..1]),
        "all" => "`tulpe check --all`".to_owned(),
        _ => format!("--{setting}"),
    }
}

pub(crate) fn warn(warnings: &[Diagnostic]) {
    for warning in summarize(warnings) {
        note!("warning: {}", warning.advising(flag));
    }
}

pub(crate) fn warn_of_reading(sentence: &Sentence) {
    let line = sentence.line.map_or(String::new(), |line| format!("line {line}: "));
    for warning in &sentence.warnings {
        note!("warning: {line}{warning}");
    }
}

impl Setup {
    pub(crate) fn load(&self) -> Result<Grammar, Diagnostic> {
        load(&self.sources())
    }

    /// The guard for the outputs of a run with this grammar.
    pub(crate) fn guard(&self, grammar: &Grammar) -> Guard {
        Guard::new(&self.sources()).with_grammar(grammar)
    }

    /// Whether a flag names a grammar's file, or says how its trees combine.
    pub(crate) fn names_grammar(&self) -> bool {
        let files =
            [&self.grammar, &self.lemmas, &self.morphs, &self.frames, &self.types, &self.model];
        files.iter().any(|file| file.is_some())
            || self.formalism.is_some_and(|formalism| formalism != Formalism::Twg)
            || !(self.intersective.is_empty() && self.unrestricted.is_empty())
    }

    pub(crate) fn sources(&self) -> Sources {
        let mut sources = Sources::new(self.grammar.clone().unwrap_or(".".into()));
        sources.lemmas = self.lemmas.clone();
        sources.morphs = self.morphs.clone();
        sources.frames = self.frames.clone();
        sources.types = self.types.clone();
        sources.model = self.model.clone();
        sources.tags = self.tags.clone();
        sources.bare_leaves = self.bare_leaves;
        sources.max_file_size =
            self.max_file_size.map_or(sources.max_file_size, |size| size as u64);
        sources.encoding = self.encoding.map(|encoding| encoding.to_string());
        sources.read_as = self.read_as.clone();
        sources.timeout = self.timeout.map(|timeout| timeout.max(MIN_TIME_TO_COMPILE));
        sources.max_memory =
            self.max_memory.map_or(sources.max_memory, |bytes| bytes.max(MIN_MEMORY_TO_COMPILE));
        sources.max_process_memory = Some(sources.max_memory);
        sources.cache = if self.no_cache { None } else { cache_folder() };
        sources
    }

    /// The sources of a command that may have been given `--jobs`.
    pub(crate) fn sources_for_jobs(&self, jobs: Option<u16>) -> Sources {
        let mut sources = self.sources();
        sources.jobs = jobs.map_or(0, usize::from);
        sources
    }

    pub(crate) fn options(&self) -> Options {
        self.options_for_jobs(1)
    }

    /// The options of each of some threads that parse at once.
    pub(crate) fn options_for_jobs(&self, jobs: usize) -> Options {
        let mut options = Options::default();
        options.axiom = (!self.axiom.is_empty()).then(|| self.axiom.join("|"));
        options.formalism = self.formalism;
        options.distance = self.distance;
        options.max_pending = self.max_pending;
        options.intersective = self.intersective.clone();
        options.unrestricted = self.unrestricted.clone();
        options.tokenizer = self.tokenizer;
        options.polarity = !self.no_polarity;
        options.timeout = self.timeout;
        options.max_clauses = self.max_clauses;
        options.max_memory = self.max_memory.unwrap_or_else(|| {
            let share = memory::usable().map(|bytes| (bytes / jobs).next_multiple_of(1_000_000));
            share.map_or(options.max_memory, |share| share.min(options.max_memory))
        });
        options.max_process_memory = Some(options.max_memory.saturating_mul(jobs));
        options
    }
}

pub(crate) fn encoding(label: &str) -> Result<Encoding, &'static str> {
    Encoding::named(label).ok_or("expected an encoding, such as latin2, koi8-r or shift_jis")
}

pub(crate) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("expected a number of seconds, such as 2.5")
}

pub(crate) fn size(text: &str) -> Result<usize, &'static str> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let factor = match unit.to_ascii_uppercase().trim_end_matches('B') {
        "" => Some(1.0),
        "K" => Some(1e3),
        "M" => Some(1e6),
        "G" => Some(1e9),
        _ => None,
    };
    match (number.trim().parse::<f64>(), factor) {
        (Ok(number), Some(factor)) if number * factor >= 1.0 => Ok((number * factor) as usize),
        _ => Err("expected a size, such as 500M or 2G"),
    }
}
