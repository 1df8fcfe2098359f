//! The flags, and what they mean to the library.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use tulpe::{Diagnostic, Formalism, Grammar, Options, Sources, Writer};

/// An exact parser for Tree-Adjoining Grammar, TT-MCTAG and Range Concatenation Grammar
#[derive(Debug, clap::Parser)]
#[command(name = "tulpe", version, after_help = AFTER_HELP)]
pub(crate) enum Command {
    /// Parse sentences
    Parse(ParseArguments),
    /// Write the RCG that a sentence's trees, or a whole grammar, are converted to
    Rcg(RcgArguments),
    /// List all that is wrong or suspicious in a grammar
    Check(crate::check::Arguments),
    /// Say why a sentence has no parse
    Explain(crate::explain::Arguments),
    /// List a grammar's sentences, all or at random
    Generate(crate::generate::Arguments),
    /// Draw elementary trees and tuples
    Show(crate::show::Arguments),
    /// Open the workbench in a browser
    Serve(crate::serve::Arguments),
    /// Write a small working project into a new folder
    New {
        /// The folder
        folder: PathBuf,
    },
    /// Write the completions for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Write the manual pages into a folder
    Man {
        /// The folder
        folder: PathBuf,
    },
    /// Run a test suite
    Test(crate::suite::Arguments),
    /// Write a grammar as text or as XMG XML
    Convert(crate::convert::Arguments),
    /// Run with TuLiPA's flags; see `tulpe tulipa -h`
    #[command(disable_help_flag = true)]
    Tulipa {
        #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
        flags: Vec<String>,
    },
}

const AFTER_HELP: &str = "\
Example:
  tulpe parse -g german \"dass es der Mann zu reparieren versucht\"

Exit status:
  0 every sentence parsed   1 some had no parse   2 bad usage or an unusable file   3 a limit was hit";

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
    #[arg(long, value_enum, default_value_t = Engine::Auto, help_heading = PARSING)]
    engine: Engine,
    /// How to write the results
    #[arg(long, value_enum, default_value_t = Format::Text, help_heading = OUTPUT)]
    format: Format,
    /// Write to a file, which is replaced only once the output is whole
    #[arg(short, long, value_name = "FILE", help_heading = OUTPUT)]
    pub(crate) output: Option<PathBuf>,
    /// How many parses to show: a number or `all`; the count is always exact
    #[arg(long, value_name = "N|all", default_value = "10", value_parser = amount, help_heading = OUTPUT)]
    max_parses: Amount,
    /// Show the features of each node of the derived tree
    #[arg(long, help_heading = OUTPUT)]
    show_features: bool,
    /// What the pictures show; the forest needs --format dot [default: all of a parse]
    #[arg(long, value_enum, value_delimiter = ',', help_heading = OUTPUT)]
    view: Vec<View>,
    /// Show the time and size of each stage, on standard error
    #[arg(long, help_heading = OUTPUT)]
    pub(crate) stats: bool,
    /// Show the scope readings of each parse's semantics
    #[arg(long, help_heading = OUTPUT)]
    readings: bool,
    /// How many readings to show of each parse
    #[arg(long, value_name = "N", default_value_t = MOST_READINGS, requires = "readings", help_heading = OUTPUT)]
    max_readings: usize,
}

#[derive(Debug, Args)]
pub(crate) struct RcgArguments {
    /// The sentence; without it the whole grammar, which needs -k if it has tuples
    pub(crate) sentence: Option<String>,
    #[command(flatten)]
    pub(crate) setup: Setup,
    /// Write to a file, which is replaced only once the output is whole
    #[arg(short, long, value_name = "FILE", help_heading = OUTPUT)]
    pub(crate) output: Option<PathBuf>,
    /// Our own notation, or TuLiPA's XML
    #[arg(long, value_enum, default_value_t = RcgFormat::Text, help_heading = OUTPUT)]
    pub(crate) format: RcgFormat,
}

pub(crate) const MOST_READINGS: usize = 100;

const GRAMMAR: &str = "Grammar";
const PARSING: &str = "Parsing";
const OUTPUT: &str = "Output";

/// The flags that all commands share.
#[derive(Debug, Args)]
pub(crate) struct Setup {
    /// A file of trees or clauses (also gzipped), a folder, or a bundled grammar such as english or german [default: .]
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
    /// The category of a whole sentence [default: s, or else S]
    #[arg(short, long, value_name = "CATEGORY", help_heading = GRAMMAR)]
    axiom: Option<String>,
    /// What a childless inner node is [default: empty]
    #[arg(long, value_enum, help_heading = GRAMMAR)]
    bare_leaves: Option<BareLeaves>,
    /// Refuse a file of the grammar that is larger than this once unpacked [default: 500M]
    #[arg(long, value_name = "SIZE", value_parser = size, help_heading = GRAMMAR)]
    max_file_size: Option<usize>,
    /// Neither use nor write a compiled copy of the grammar
    #[arg(long, help_heading = GRAMMAR)]
    no_cache: bool,
    /// Where the trees of a set may go [default: tt-mctag, which includes plain TAG]
    #[arg(long, value_parser = formalism(), help_heading = PARSING)]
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
    /// Allow at most N pending arguments [default: any number]
    #[arg(short = 'k', value_name = "N", help_heading = PARSING)]
    max_pending: Option<u32>,
    /// How to cut a sentence into words
    #[arg(long, value_enum, default_value_t = Tokenizer::Lexicon, help_heading = PARSING)]
    tokenizer: Tokenizer,
    /// Skip the polarity filter; it never changes the parses
    #[arg(long, help_heading = PARSING)]
    no_polarity: bool,
    /// Give up on a sentence after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = PARSING)]
    timeout: Option<Duration>,
    /// Give up on a sentence whose tables outgrow this, such as 500M [default: 4G]
    #[arg(long, value_name = "SIZE", value_parser = size, help_heading = PARSING)]
    max_memory: Option<usize>,
    /// Give up on converting to an RCG of more clauses than this
    #[arg(long, value_name = "N", default_value_t = Options::default().max_clauses, help_heading = PARSING)]
    max_clauses: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Format {
    /// Trees drawn for people
    Text,
    /// A line for each sentence
    Json,
    /// Derived trees in brackets
    Bracket,
    /// Dependencies as CoNLL-U
    Conllu,
    /// Dependencies as TuLiPA's XML
    Dependencies,
    /// Parses as TuLiPA's XML
    Xml,
    /// Derived trees as an XMG grammar
    Xmg,
    /// The packed derivation forest, as XML
    Forest,
    /// The forest of the RCG, as XML
    RcgForest,
    /// The forest of the RCG, as a context-free grammar
    RcgForestText,
    /// Pictures of one sentence, as one image
    Svg,
    /// Pictures for LaTeX's forest package
    Latex,
    /// Pictures or the forest, for Graphviz
    Dot,
    /// Pictures on one self-contained page
    Html,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum View {
    Derived,
    Derivation,
    Semantics,
    Frame,
    Dependencies,
    Forest,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum RcgFormat {
    Text,
    Xml,
}

/// How a report is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum ReportFormat {
    Text,
    Json,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Engine {
    Auto,
    Boullier,
    BottomUp,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum BareLeaves {
    Empty,
    Subst,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum InputFormat {
    Lines,
    Conllu,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Tokenizer {
    Lexicon,
    Whitespace,
}

#[derive(Clone, Copy, Debug)]
enum Amount {
    AtMost(usize),
    All,
}

/// Loads a grammar, and shows its warnings.
pub(crate) fn load(sources: &Sources) -> Result<Grammar, Diagnostic> {
    Grammar::load(sources).inspect(warn)
}

pub(crate) fn cache_folder() -> Option<PathBuf> {
    Some(dirs::cache_dir()?.join("tulpe"))
}

pub(crate) fn warn(grammar: &Grammar) {
    for warning in grammar.warnings() {
        note!("warning: {warning}");
    }
}

impl Setup {
    pub(crate) fn load(&self) -> Result<Grammar, Diagnostic> {
        load(&self.sources())
    }

    pub(crate) fn sources(&self) -> Sources {
        let mut sources = Sources::new(self.grammar.clone().unwrap_or(".".into()));
        (sources.lemmas, sources.morphs) = (self.lemmas.clone(), self.morphs.clone());
        (sources.frames, sources.types) = (self.frames.clone(), self.types.clone());
        sources.bare_leaves = self.bare_leaves.map(|meaning| match meaning {
            BareLeaves::Empty => tulpe::BareLeaves::Empty,
            BareLeaves::Subst => tulpe::BareLeaves::Substitution,
        });
        sources.max_file_size =
            self.max_file_size.map_or(sources.max_file_size, |size| size as u64);
        sources.cache = cache_folder().filter(|_| !self.no_cache);
        sources
    }

    pub(crate) fn options(&self) -> Options {
        let mut options = Options::default();
        options.axiom = self.axiom.clone();
        (options.formalism, options.distance, options.max_pending) =
            (self.formalism, self.distance, self.max_pending);
        (options.intersective, options.unrestricted) =
            (self.intersective.clone(), self.unrestricted.clone());
        options.tokenizer = match self.tokenizer {
            Tokenizer::Lexicon => tulpe::Tokenizer::Lexicon,
            Tokenizer::Whitespace => tulpe::Tokenizer::Whitespace,
        };
        options.polarity = !self.no_polarity;
        options.timeout = self.timeout;
        options.max_clauses = self.max_clauses;
        options.max_memory = self.max_memory.unwrap_or(options.max_memory);
        options
    }
}

impl ParseArguments {
    pub(crate) fn writer(&self) -> Writer {
        let mut writer = Writer::default();
        writer.format = match self.format {
            Format::Text => tulpe::Format::Text,
            Format::Json => tulpe::Format::Json,
            Format::Bracket => tulpe::Format::Bracket,
            Format::Conllu => tulpe::Format::Conllu,
            Format::Dependencies => tulpe::Format::Dependencies,
            Format::Xml => tulpe::Format::Xml,
            Format::Xmg => tulpe::Format::Xmg,
            Format::Forest => tulpe::Format::Forest,
            Format::RcgForest => tulpe::Format::RcgForest,
            Format::RcgForestText => tulpe::Format::RcgForestText,
            Format::Svg => tulpe::Format::Svg,
            Format::Latex => tulpe::Format::Latex,
            Format::Dot => tulpe::Format::Dot,
            Format::Html => tulpe::Format::Html,
        };
        let view = |view: &View| match view {
            View::Derived => tulpe::View::Derived,
            View::Derivation => tulpe::View::Derivation,
            View::Semantics => tulpe::View::Semantics,
            View::Frame => tulpe::View::Frame,
            View::Dependencies => tulpe::View::Dependencies,
            View::Forest => tulpe::View::Forest,
        };
        writer.views = self.view.iter().map(view).collect();
        writer.max_parses =
            if let Amount::AtMost(most) = self.max_parses { Some(most) } else { None };
        writer.features = self.show_features;
        writer.readings = self.readings.then_some(self.max_readings);
        writer.is_corpus = self.sentence.is_none();
        writer
    }

    pub(crate) fn options(&self) -> Options {
        let mut options = self.setup.options();
        let writer = self.writer();
        options.max_parses = writer
            .max_parses
            .filter(|_| !writer.format.needs_clauses() && !self.view.contains(&View::Forest));
        options.features = !self.no_features;
        options.engine = match self.engine {
            Engine::Auto => tulpe::Engine::Auto,
            Engine::Boullier => tulpe::Engine::Boullier,
            Engine::BottomUp => tulpe::Engine::BottomUp,
        };
        options
    }
}

fn formalism() -> impl TypedValueParser<Value = Formalism> {
    PossibleValuesParser::new(Formalism::NAMES.iter().map(|&(_, name)| name))
        .map(|name| Formalism::named(&name).unwrap_or_default())
}

fn amount(text: &str) -> Result<Amount, &'static str> {
    if text == "all" {
        Ok(Amount::All)
    } else {
        text.parse().map(Amount::AtMost).map_err(|_| "expected a number or `all`")
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("expected a number of seconds, such as 2.5")
}

fn size(text: &str) -> Result<usize, &'static str> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let factor = match unit.to_ascii_uppercase().trim_end_matches('B') {
        "" => Some(1.0),
        "K" => Some(1e3),
        "M" => Some(1e6),
        "G" => Some(1e9),
        _ => None,
    };
    let bytes =
        number.trim().parse::<f64>().ok().zip(factor).map(|(number, factor)| number * factor);
    bytes
        .filter(|&bytes| bytes >= 1.0)
        .map(|bytes| bytes as usize)
        .ok_or("expected a size, such as 500M or 2G")
}
