//! `tulpe tulipa`: TuLiPA's command line, with its file names and its defaults.

mod flags;
mod tagger;
mod tokenizer;

use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use tulpe::{Analysis, BareLeaves, Failure, Formalism, Format, Parser, Sentence, Sources, Writer};
use tulpe_formats::{Syntax, recognise};
use tulpe_source::{Input, Line, Lines};

use self::flags::{Flags, HELP, Source};
use crate::commands::parse::flags::MAX_READINGS;
use crate::commands::parse::reporter::remark;
use crate::outcome::Outcome;
use crate::output::{Content, Guard, Output};
use crate::setup::{cache_folder, load, warn};

pub(crate) fn run(words: &[String]) -> anyhow::Result<Outcome> {
    let mut flags = Flags::read(words)?;
    if flags.wants_help {
        return Output::print(|out| out.write_all(HELP.as_bytes())).map(|()| Outcome::Success);
    }
    let source = flags.source.take().context("there is no window: give -s, -b or -i")?;
    let mut session = Session::new(flags, &source)?;
    let mut worst = Outcome::Success;
    match source {
        Source::Sentence(sentence) => worst = session.parse(&sentence, None)?,
        Source::Batch(path) => {
            for line in Lines::new(tulpe::disk::open(&path)?) {
                let line = line?;
                let number = line.number as usize - 1;
                worst = worst.max(session.parse_line(line, Some(number))?);
            }
        }
        Source::Interactive => {
            for line in Lines::new(Input::new("standard input", io::stdin())) {
                let line = line?;
                if line.text == "-1" {
                    break;
                }
                worst = worst.max(session.parse_line(line, None)?);
            }
        }
    }
    Ok(worst)
}

struct Session {
    flags: Flags,
    parser: Parser,
    writer: Writer,
    guard: Guard,
}

impl Session {
    fn new(flags: Flags, source: &Source) -> anyhow::Result<Self> {
        let is_batch = matches!(source, Source::Batch(_));
        let mut sources = Sources::new(flags.grammar.as_ref().context("-g is missing")?);
        sources.lemmas = flags.lemmas.clone();
        sources.morphs = flags.morphs.clone();
        sources.frames = flags.frames.clone();
        sources.types = flags.types.clone();
        sources.cache = cache_folder();
        if flags.has_brackets {
            sources.read_as = vec!["brackets".to_owned()];
        }
        if !flags.converts_to_rcg && is_xmg(&sources.grammar) {
            sources.bare_leaves = Some(BareLeaves::Substitution);
        }
        let grammar = load(&sources)?;
        let mut guard = Guard::new(&sources).with_grammar(&grammar);
        guard.protect(&flags.tagger);
        if let Source::Batch(corpus) = source {
            guard.protect([corpus]);
        }
        ensure!(
            grammar.is_rcg() || !flags.expects_rcg,
            "{}: -r, -c and -lcfrs need clauses, but this has trees",
            sources.grammar.display()
        );
        ensure!(!(grammar.is_rcg() && flags.dependencies), "-d is not supported with an RCG");
        let mut options = flags.options.clone();
        let default_axiom = if flags.is_rrg { "_" } else { "v" };
        options.axiom =
            (!grammar.is_rcg()).then(|| flags.axiom.as_deref().unwrap_or(default_axiom).to_owned());
        options.formalism = flags.is_rrg.then_some(Formalism::Twg);
        let mut writer = Writer {
            format: match flags.format {
                _ if grammar.is_rcg() => Format::RcgForest,
                Some(format) => format,
                None if is_batch && flags.is_rrg => Format::Xmg,
                None if is_batch => Format::Xml,
                None => Format::Text,
            },
            ..Writer::default()
        };
        if writer.format != Format::Text {
            writer.max_parses = None;
        } else if flags.only_counts {
            writer.max_parses = Some(0);
        }
        writer.readings =
            (!flags.skips_scope && writer.format == Format::Xml).then_some(MAX_READINGS);
        Ok(Self { parser: Parser::new(&grammar, options)?, flags, writer, guard })
    }

    /// Writes one file. If the guard refuses it, that is reported and the run goes on.
    fn write_file(
        guard: &mut Guard,
        (path, role): (Option<PathBuf>, &str),
        write: impl FnOnce(&mut dyn io::Write) -> io::Result<()>,
    ) -> anyhow::Result<Outcome> {
        match guard.create(path.as_deref(), role, Content::Report) {
            Ok(output) => output.fill(write).map(|()| Outcome::Success),
            Err(refusal) => {
                note!("error: {refusal:#}");
                Ok(Outcome::Unusable)
            }
        }
    }

    /// Parses one line. If the line cannot be read, that is reported and the run goes on.
    fn parse_line(&mut self, line: Line, number: Option<usize>) -> anyhow::Result<Outcome> {
        warn(line.warning.as_slice());
        if let Some(error) = line.error {
            note!("error: {error}");
            return Ok(Outcome::Unusable);
        }
        if line.text.is_empty() { Ok(Outcome::Success) } else { self.parse(&line.text, number) }
    }

    /// `line` is the sentence's index in a batch, from 0.
    fn parse(&mut self, text: &str, line: Option<usize>) -> anyhow::Result<Outcome> {
        let mut sentence =
            Sentence::new(text, self.flags.tokenizer.tokenize(&tulpe_source::normalize(text)));
        if let Some(program) = &self.flags.tagger {
            sentence.tags = tagger::tag(program, &sentence.tokens)?;
        }
        let mut outcome = Outcome::Success;
        if let Some(file) = &self.flags.export {
            outcome = match self.parser.rcg(Some(&sentence)) {
                Ok(rcg) => {
                    let file = (Some(numbered(file, line)), "-e");
                    Self::write_file(&mut self.guard, file, |out| rcg.write_xml(out))?
                }
                Err(failure) => {
                    note!("no RCG of \"{text}\": {failure}");
                    Outcome::of(Some(&failure))
                }
            };
        }
        let analysis = self.parser.analyse(sentence);
        remark(&analysis, &self.writer);
        if self.flags.is_verbose {
            for stage in analysis.stages() {
                note!("{}: {:.1?}, {} {}", stage.name, stage.time, stage.size, stage.unit);
            }
        }
        // As in TuLiPA, there is no document unless the trees at least combine.
        if self.writer.format == Format::Text
            || analysis.failure().is_none_or(|failure| *failure == Failure::Clash)
        {
            outcome = outcome.max(self.write(&analysis, line)?);
        }
        Ok(outcome.max(Outcome::of(analysis.failure())))
    }

    fn write(&mut self, analysis: &Analysis, line: Option<usize>) -> anyhow::Result<Outcome> {
        let named = self.flags.output.as_deref();
        let path = match (line, named.unwrap_or("a.out")) {
            (None, _) => named.map(PathBuf::from),
            (Some(line), stem) if self.writer.format == Format::RcgForest => {
                Some(format!("{stem}{line}.xml").into())
            }
            (Some(_), stem) => Some(numbered(stem, line)),
        };
        let mut writer = self.writer.clone();
        let mut outcome = Self::write_file(&mut self.guard, (path, "-o"), |out| {
            writer.write(analysis, out).map(drop)
        })?;
        if self.flags.dependencies {
            writer.format = Format::Dependencies;
            writer.max_parses = None;
            let file = (Some(numbered("dependencies.xml", line)), "-d");
            let write = |out: &mut dyn io::Write| writer.write(analysis, out).map(drop);
            outcome = outcome.max(Self::write_file(&mut self.guard, file, write)?);
        }
        Ok(outcome)
    }
}

/// Whether the grammar is in one of XMG's formats. Only these get TuLiPA's reading of bare leaves;
/// tulpe's own formats mean the same in every command.
fn is_xmg(grammar: &Path) -> bool {
    let syntax = || tulpe::disk::open(grammar).and_then(|mut input| recognise(&mut input));
    grammar.is_file() && matches!(syntax(), Ok(Some(Syntax::Xmg(_) | Syntax::Metagrammar(_))))
}

/// The file for one line of a batch.
fn numbered(file: &str, line: Option<usize>) -> PathBuf {
    match line {
        Some(line) => format!("{}_{line}.xml", file.strip_suffix(".xml").unwrap_or(file)).into(),
        None => file.into(),
    }
}
