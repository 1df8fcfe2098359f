//! TuLiPA's flags: one dash each, in any order.

use std::path::PathBuf;

use anyhow::{Context, bail};
use tulpe::{Format, Options};

use super::tokenizer::Tokenizer;

pub(super) const HELP: &str = "\
Takes TuLiPA's flags, so that a script changes only the program's name.

  -g, -l, -m FILE         grammar, lemmas, morphs
  -f, -th FILE            frames, type hierarchy
  -a CAT                  axiom; v by default, and any category with -rrg
  -rrg                    Role and Reference Grammar: sister adjunction, wrapping, edge features
  -rrgbrin                the same, and the grammar has a word, a tab and a tree on each line
  -s SENTENCE             parse one sentence
  -b FILE                 parse each line; line I goes to OUT_I.xml, for an RCG to OUTI.xml
  -i                      parse lines of standard input until -1
  -x, -xg                 XML: parses, or parses as a grammar; text without either
  -o OUT                  write to a file; with -b, a.out by default
  -d                      write dependencies.xml too
  -n                      no scope readings
  -e FILE                 export the sentence's RCG
  -k N                    at most N pending arguments
  -nofiltering            no polarity filter
  -r, -c, -lcfrs          the grammar is an RCG, a CFG or a simple RCG; writes the RCG forest
  -builtinTokenizer NAME  german (the default), whitespace, or any other name to keep all tokens
  -t PROGRAM              a tagger that prints `form category lemma1|lemma2` for each token
  -v                      show the time of each stage
  -cyktag, -tag2rcg, -tag, -global, -earley, -q2, -full
                          choose a parser in TuLiPA; here all are exact. A childless inner
                          node of XMG's is a substitution site, but empty with -tag2rcg
  -omitPrint              in text, only count the parses
  -no-gui, -port N        no effect, as there is no window

Any other flag is refused. The exit status is 0 with or without a parse, and 1 for an error.
";

#[derive(Debug)]
pub(super) enum Source {
    Sentence(String),
    Batch(PathBuf),
    Interactive,
}

#[derive(Debug, Default)]
pub(super) struct Flags {
    pub(super) wants_help: bool,
    pub(super) source: Option<Source>,
    pub(super) grammar: Option<PathBuf>,
    pub(super) lemmas: Option<PathBuf>,
    pub(super) morphs: Option<PathBuf>,
    pub(super) frames: Option<PathBuf>,
    pub(super) types: Option<PathBuf>,
    pub(super) axiom: Option<String>,
    pub(super) options: Options,
    pub(super) expects_rcg: bool,
    pub(super) is_rrg: bool,
    pub(super) has_brackets: bool,
    pub(super) only_counts: bool,
    pub(super) converts_to_rcg: bool,
    pub(super) format: Option<Format>,
    pub(super) output: Option<String>,
    pub(super) export: Option<String>,
    pub(super) dependencies: bool,
    pub(super) skips_scope: bool,
    pub(super) tokenizer: Tokenizer,
    pub(super) tagger: Option<String>,
    pub(super) is_verbose: bool,
}

impl Flags {
    pub(super) fn read(words: &[String]) -> anyhow::Result<Self> {
        let mut flags = Self::default();
        let mut words = words.iter();
        while let Some(flag) = words.next() {
            // TuLiPA's scripts write a space in a value as `---`.
            let mut value = || {
                words
                    .next()
                    .map(|value| value.replace("---", " "))
                    .with_context(|| format!("{flag} needs a value"))
            };
            match flag.as_str() {
                "-h" | "--help" => flags.wants_help = true,
                "-s" => flags.source = Some(Source::Sentence(value()?)),
                "-b" => flags.source = Some(Source::Batch(value()?.into())),
                "-i" => flags.source = Some(Source::Interactive),
                "-g" => flags.grammar = Some(value()?.into()),
                "-l" => flags.lemmas = Some(value()?.into()),
                "-m" => flags.morphs = Some(value()?.into()),
                "-f" => flags.frames = Some(value()?.into()),
                "-th" => flags.types = Some(value()?.into()),
                "-a" => flags.axiom = Some(value()?),
                "-k" => {
                    flags.options.max_pending =
                        Some(value()?.parse().ok().context("-k needs a number")?)
                }
                "-nofiltering" => flags.options.polarity = false,
                "-r" | "-c" | "-lcfrs" => flags.expects_rcg = true,
                "-rrg" => flags.is_rrg = true,
                "-rrgbrin" => (flags.is_rrg, flags.has_brackets) = (true, true),
                "-omitPrint" => flags.only_counts = true,
                "-port" => _ = value()?,
                "-x" => flags.format = flags.format.or(Some(Format::Xml)),
                "-xg" => flags.format = Some(Format::Xmg),
                "-o" => flags.output = Some(value()?),
                "-e" => flags.export = Some(value()?),
                "-d" => flags.dependencies = true,
                "-n" => flags.skips_scope = true,
                "-builtinTokenizer" => flags.tokenizer = Tokenizer::named(&value()?),
                "-t" => flags.tagger = Some(value()?),
                "-v" => flags.is_verbose = true,
                "-tag2rcg" => flags.converts_to_rcg = true,
                "-no-gui" | "-cyktag" | "-tag" | "-global" | "-earley" | "-q2" | "-full" => {}
                _ => bail!("{flag} is not supported: {}", refusal(flag)),
            }
        }
        Ok(flags)
    }
}

fn refusal(flag: &str) -> &'static str {
    match flag {
        "-z" => {
            "the conversion is exact and has no depth to bound; -k bounds the pending arguments"
        }
        "-w" => "there is no window",
        "-fileTokenizer" => "tokenize beforehand, and give `-builtinTokenizer pre`",
        "-brack2XML" => "`tulpe convert --to xml` converts a grammar in brackets",
        "-edgemismatch" => "`tulpe explain --formalism twg` shows the edge features that clash",
        _ if flag.starts_with('-') => "see `tulpe tulipa -h`",
        _ => "it belongs to no flag; a sentence of several words needs quotes",
    }
}
