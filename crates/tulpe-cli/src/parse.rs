//! `tulpe parse`

use std::io::{self, Write};
use std::num::NonZero;
use std::time::Duration;

use anyhow::{Context, ensure};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use tulpe::{Analysis, Diagnostic, Format, Grammar, Parser, View, Writer, inspect};
use tulpe_sentence::Item;

use crate::batch::{self, Worker};
use crate::outcome::Outcome;
use crate::output::{CANNOT_WRITE, Output, spare_inputs, warn_of_ending};
use crate::parse_flags::ParseArguments;
use crate::prompt;
use crate::sentences::Sentences;
use crate::setup::{warn, warn_of_reading};
use crate::stats::Stats;

const QUIET_AT_FIRST: Duration = Duration::from_millis(500);

pub(crate) fn run(arguments: &ParseArguments) -> anyhow::Result<Outcome> {
    if !arguments.has_format() {
        warn_of_ending(arguments.output.as_deref());
    }
    if prompt::is_wanted(arguments) {
        return prompt::run(arguments);
    }

    let stats = Stats::default();
    let grammar = stats.time("load", "grammar", || match &arguments.sentence {
        Some(sentence) => {
            inspect::load_for_sentence(&arguments.setup.sources(), sentence, &arguments.options())
                .inspect(|grammar| warn(grammar.warnings()))
        }
        None => arguments.setup.load(),
    })?;
    let sentences = Sentences::open(arguments, inspect::encoding(&grammar))?;
    spare_inputs(arguments.output.as_deref(), &grammar, arguments.batch.as_deref())?;
    let mut output = Output::create(arguments.output.as_deref())?;
    let writer = writer(arguments, &grammar, &output)?;
    let jobs = match arguments.jobs {
        _ if sentences.total == Some(1) => 1,
        0 => std::thread::available_parallelism().map_or(1, NonZero::get),
        jobs => jobs.into(),
    };
    let worker = |_| {
        Ok(Reporter {
            parser: Parser::new(&grammar, arguments.options())?,
            writer: writer.clone(),
            stats: stats.clone(),
        })
    };
    let workers = (0..jobs).map(worker).collect::<Result<_, Diagnostic>>()?;

    // Results that scroll by on the terminal are their own progress.
    let mut is_bar_due = !output.is_terminal && sentences.total != Some(1);
    let (bar, mut worst) = (progress_bar(sentences.total)?, Outcome::Success);
    writer.begin(&mut output.writer).context(CANNOT_WRITE)?;
    let finished = batch::run(sentences.stream, workers, &mut output.writer, |outcome| {
        worst = worst.max(outcome);
        if is_bar_due && bar.elapsed() > QUIET_AT_FIRST {
            bar.set_draw_target(ProgressDrawTarget::stderr());
            is_bar_due = false;
        }
        bar.inc(1);
    });
    bar.finish_and_clear();
    finished?;
    writer.end(&mut output.writer).context(CANNOT_WRITE)?;
    output.finish()?;
    if arguments.stats {
        stats.show();
    }
    Ok(worst)
}

pub(crate) fn writer(
    arguments: &ParseArguments,
    grammar: &Grammar,
    output: &Output,
) -> anyhow::Result<Writer> {
    let mut writer = arguments.writer();
    ensure!(
        !(grammar.is_rcg() && writer.format.needs_trees()),
        "this format needs trees; an RCG has text, json, bracket, rcg-forest and rcg-forest-text"
    );
    ensure!(
        writer.format == Format::Dot || !writer.views.contains(&View::Forest),
        "only --format dot draws the forest"
    );
    ensure!(
        !(writer.format == Format::Svg && writer.is_corpus),
        "an SVG has one sentence; for several, use --format html"
    );
    output.fit(&mut writer);
    Ok(writer)
}

/// A bar that is hidden for now.
fn progress_bar(total: Option<u64>) -> anyhow::Result<ProgressBar> {
    let template = if total.is_some() {
        "{wide_bar} {pos}/{len} sentences, {eta} left"
    } else {
        "{spinner} {pos} sentences"
    };
    Ok(ProgressBar::with_draw_target(total, ProgressDrawTarget::hidden())
        .with_style(ProgressStyle::with_template(template)?))
}

/// Says on standard error what the output itself will not.
pub(crate) fn remark(analysis: &Analysis, writer: &Writer) {
    let sentence = &analysis.sentence().text;
    if let Some(failure) =
        analysis.message().filter(|_| !matches!(writer.format, Format::Text | Format::Json))
    {
        note!("no parse of \"{sentence}\": {failure}");
    }
    let is_packed = writer.format == Format::Forest || writer.format.needs_clauses();
    if analysis.count().is_infinite() && writer.max_parses.is_none() && !is_packed {
        note!(
            "warning: \"{sentence}\" has infinitely many parses; showing the first {}",
            Writer::SHOWN_OF_INFINITE
        );
    }
}

pub(crate) struct Reporter {
    pub(crate) parser: Parser,
    pub(crate) writer: Writer,
    pub(crate) stats: Stats,
}

impl Worker for Reporter {
    fn work(&mut self, item: Item, out: &mut dyn Write) -> io::Result<Outcome> {
        warn(item.warning.as_slice());
        let sentence = inspect::cut(&self.parser, item);
        warn_of_reading(&sentence);
        let mut analysis = if self.writer.format.needs_clauses() {
            self.parser.analyse_with_rcg(sentence)
        } else {
            self.parser.analyse(sentence)
        };
        self.stats.add_stages(analysis.stages());
        if analysis.failure().is_some() && self.writer.max_parses != Some(0) {
            self.stats.time("explain", "sentences", || self.parser.diagnose(&mut analysis));
        }
        remark(&analysis, &self.writer);
        let cut = self.stats.time("write", "sentences", || self.writer.write(&analysis, out))?;
        cut.iter().for_each(|limit| {
            note!("the output for \"{}\" is cut short: {limit}", analysis.sentence().text)
        });
        Ok(cut.map_or(Outcome::of(analysis.failure()), |_| Outcome::Limit))
    }
}
