//! The flags of `tulpe parse`, and what they mean to the library.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use tulpe::{Engine, Format, Options, View, Writer};

use crate::choices::{any_format, one_of};
use crate::setup::{OUTPUT, PARSING, Setup};

pub(crate) const MAX_READINGS: usize = 100;

#[derive(Debug, Args)]
pub(crate) struct ParseArguments {
    /// The sentence; with neither this nor -b, one a line from standard input
    pub(crate) sentence: Option<String>,
    /// Parse each line of a file
    #[arg(short, long, value_name = "FILE", conflicts_with = "sentence")]
    pub(crate) batch: Option<PathBuf>,
    /// Parse N sentences at once, 0 for one on each core; the output stays in order
    #[arg(short, long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u16).range(..=1024))]
    pub(crate) jobs: u16,
    /// The format of the sentences
    #[arg(long, value_enum, default_value_t = InputFormat::Lines, conflicts_with = "sentence")]
    pub(crate) input: InputFormat,
    /// Read CoNLL-U, and keep only the parses with its heads; `_` leaves a word free
    #[arg(long, conflicts_with = "sentence")]
    pub(crate) use_heads: bool,
    #[command(flatten)]
    pub(crate) setup: Setup,
    /// Compare categories only, and unify nothing
    #[arg(long, help_heading = PARSING)]
    no_features: bool,
    /// The strategy of the RCG parser; it never changes the result
    #[arg(long, value_parser = one_of(Engine::NAMES), default_value = "auto", help_heading = PARSING)]
    engine: Engine,
    /// How to write the results [default: text]
    #[arg(long, value_parser = any_format(), help_heading = OUTPUT)]
    format: Option<Format>,
    /// Write to a file, which is replaced only once the output is whole; - is standard output
    #[arg(short, long, value_name = "FILE", help_heading = OUTPUT)]
    pub(crate) output: Option<PathBuf>,
    /// How many parses to show: a number or `all`; the count is always exact
    #[arg(long, value_name = "N|all", default_value = "10", value_parser = amount, help_heading = OUTPUT)]
    max_parses: Amount,
    /// Show the features of each node of the derived tree
    #[arg(long, help_heading = OUTPUT)]
    show_features: bool,
    /// What the pictures show; the forest needs --format dot [default: all of a parse]
    #[arg(long, value_parser = one_of(View::NAMES), value_delimiter = ',', help_heading = OUTPUT)]
    view: Vec<View>,
    /// Show the time and size of each stage, on standard error
    #[arg(long, help_heading = OUTPUT)]
    pub(crate) stats: bool,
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

    pub(crate) fn writer(&self) -> Writer {
        let mut writer = Writer::default();
        writer.format = self.format.unwrap_or_default();
        writer.views = self.view.clone();
        writer.max_parses = match self.max_parses {
            Amount::AtMost(count) => Some(count),
            Amount::All => None,
        };
        writer.features = self.show_features;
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
        let needs_forest = writer.format.needs_clauses() || self.view.contains(&View::Forest);
        options.max_parses = if needs_forest { None } else { writer.max_parses };
        options.features = !self.no_features;
        options.engine = self.engine;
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
