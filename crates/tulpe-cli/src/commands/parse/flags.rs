//! The flags of `tulpe parse`, and what they mean to the library.

use std::path::PathBuf;

use anyhow::ensure;
use clap::{Args, ValueEnum};
use tulpe::{Cutoffs, Engine, Format, Options, View, Writer};
use tulpe_sentence::Layout;

use crate::choices::one_of;
use crate::feature_flags::FeatureFlags;
use crate::setup::{OUTPUT, PARSING, Setup};

pub(crate) const MAX_READINGS: usize = 100;

#[derive(Debug, Args)]
pub(crate) struct ParseArguments {
    /// The sentence; with neither this nor -b, one a line from standard input
    pub(crate) sentence: Option<String>,
    /// Parse each line of a file
    #[arg(short, long, value_name = "FILE", conflicts_with = "sentence")]
    pub(crate) batch: Option<PathBuf>,
    /// Parse N sentences at once, 0 for one on each core; the output stays in order [default: 1, and all cores to compile a metagrammar]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(..=1024))]
    pub(crate) jobs: Option<u16>,
    /// The format of the sentences; supertags need no grammar
    #[arg(long, value_enum, default_value_t = InputFormat::Lines, conflicts_with = "sentence")]
    pub(crate) input: InputFormat,
    /// Read CoNLL-U, and keep only the parses with its heads; `_` leaves a word free
    #[arg(long, conflicts_with = "sentence")]
    pub(crate) use_heads: bool,
    #[command(flatten)]
    pub(crate) setup: Setup,
    /// Answer every sentence: guess trees for words, and else give fragments; with a model, also prune
    #[arg(long, help_heading = PARSING)]
    robust: bool,
    /// Compare categories only, and unify nothing
    #[arg(long, help_heading = PARSING)]
    no_features: bool,
    /// The strategy of the RCG parser; it never changes the result
    #[arg(long, value_parser = one_of(Engine::NAMES), default_value = "auto", help_heading = PARSING)]
    engine: Engine,
    #[command(flatten)]
    cutoffs: CutoffArguments,
    /// How to write the results [default: text]
    #[arg(long, value_parser = one_of(Format::NAMES), help_heading = OUTPUT)]
    format: Option<Format>,
    /// Write to a file, which is replaced only once the output is whole; - is standard output
    #[arg(short, long, value_name = "FILE", help_heading = OUTPUT)]
    pub(crate) output: Option<PathBuf>,
    /// How many parses to show: a number or `all`; a count that is shown is always exact [default: 10, or 1 in ParTAGe's tables]
    #[arg(long, value_name = "N|all", value_parser = amount, help_heading = OUTPUT)]
    max_parses: Option<Amount>,
    #[command(flatten)]
    pub(crate) features: FeatureFlags,
    /// What the pictures show; the forest needs --format dot [default: all of a parse]
    #[arg(long, value_parser = one_of(View::NAMES), value_delimiter = ',', help_heading = OUTPUT)]
    view: Vec<View>,
    /// Show the time and size of each stage, on standard error
    #[arg(long, help_heading = OUTPUT)]
    pub(crate) stats: bool,
    /// After the sentences, report coverage, unknown words and what is to blame for failures; - is standard output
    #[arg(long, value_name = "FILE", conflicts_with = "sentence", help_heading = OUTPUT)]
    pub(crate) gaps: Option<PathBuf>,
    /// Show the scope readings of each parse's semantics
    #[arg(long, help_heading = OUTPUT)]
    readings: bool,
    /// How many readings to show of each parse
    #[arg(long, value_name = "N", default_value_t = MAX_READINGS, requires = "readings", help_heading = OUTPUT)]
    max_readings: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum InputFormat {
    Lines,
    Conllu,
    Supertags,
}

// No doc comment: clap would show it in place of the command's own.
#[derive(Debug, Args)]
#[command(next_help_heading = "Supertags")]
struct CutoffArguments {
    /// Keep only each token's N likeliest supertags
    #[arg(long, value_name = "N", visible_alias = "max-tags")]
    max_supertags: Option<usize>,
    /// Keep only each token's N likeliest heads; with 0 any head will do
    #[arg(long, value_name = "N", visible_alias = "max-deps")]
    max_heads: Option<usize>,
    /// Drop the supertags and heads below this probability
    #[arg(long, value_name = "P", value_parser = fraction)]
    min_prob: Option<f64>,
    /// Drop those below B times the probability of the token's best
    #[arg(long, value_name = "B", value_parser = fraction)]
    beta: Option<f64>,
}

#[derive(Clone, Copy, Debug)]
enum Amount {
    AtMost(usize),
    All,
}

impl ParseArguments {
    pub(crate) fn has_format(&self) -> bool {
        self.format.is_some()
    }

    /// Fails if a flag would be ignored, as it is only for supertags or only for a grammar.
    pub(crate) fn check_input(&self) -> anyhow::Result<()> {
        if self.input != InputFormat::Supertags {
            ensure!(
                self.cutoffs() == Cutoffs::default(),
                "only --input supertags has probabilities to cut off"
            );
            return Ok(());
        }
        ensure!(
            !self.setup.names_grammar(),
            "supertags bring their own trees, so they take no grammar or formalism"
        );
        ensure!(!self.use_heads, "--use-heads reads CoNLL-U; supertags have a column of heads");
        ensure!(
            !self.writer().format.needs_clauses(),
            "supertags have no RCG forest; try --format forest"
        );
        Ok(())
    }

    pub(crate) fn layout(&self) -> Layout {
        match self.input {
            _ if self.use_heads => Layout::ConlluWithHeads,
            InputFormat::Conllu => Layout::Conllu,
            InputFormat::Supertags => Layout::Supertags,
            InputFormat::Lines => Layout::Lines,
        }
    }

    fn cutoffs(&self) -> Cutoffs {
        let mut cutoffs = Cutoffs::default();
        cutoffs.max_supertags = self.cutoffs.max_supertags;
        cutoffs.max_heads = self.cutoffs.max_heads;
        cutoffs.min_probability = self.cutoffs.min_prob.unwrap_or(0.0);
        cutoffs.min_ratio = self.cutoffs.beta.unwrap_or(0.0);
        cutoffs
    }

    pub(crate) fn writer(&self) -> Writer {
        let mut writer = Writer::default();
        writer.format = self.format.unwrap_or_default();
        writer.views = self.view.clone();
        writer.max_parses = match self.max_parses {
            Some(Amount::AtMost(count)) => Some(count),
            Some(Amount::All) => None,
            // The scripts that read these tables expect one for each sentence.
            None if matches!(writer.format, Format::Partage | Format::PartageTwg) => Some(1),
            None => writer.max_parses,
        };
        self.features.apply_to(&mut writer);
        writer.readings = self.readings.then_some(self.max_readings);
        writer.is_corpus = self.sentence.is_none();
        writer
    }

    pub(crate) fn options(&self) -> Options {
        self.options_for_jobs(1)
    }

    pub(crate) fn options_for_jobs(&self, jobs: usize) -> Options {
        let mut options = self.setup.options_for_jobs(jobs);
        let writer = self.writer();
        let needs_forest = writer.format.needs_clauses()
            || writer.format == Format::Forest
            || self.view.contains(&View::Forest);
        options.max_parses = if needs_forest { None } else { writer.max_parses };
        options.robust = self.robust;
        options.features = !self.no_features;
        options.engine = self.engine;
        options.cutoffs = self.cutoffs();
        options
    }
}

fn amount(text: &str) -> Result<Amount, &'static str> {
    if text == "all" {
        Ok(Amount::All)
    } else {
        text.parse().map(Amount::AtMost).map_err(|_| "expected a number or `all`")
    }
}

fn fraction(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|number| (0.0..=1.0).contains(number))
        .ok_or("expected a number from 0 to 1")
}
