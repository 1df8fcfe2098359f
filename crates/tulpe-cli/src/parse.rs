//! `tulpe parse`

use std::io::{self, Write};
use std::num::NonZero;
use std::time::Duration;

use anstream::{AutoStream, ColorChoice};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use tulpe::{Diagnostic, Failure, Parser};
use tulpe_formats::{Report, Status, json, text};

use crate::arguments::{Amount, Format, ParseArguments};
use crate::batch::{self, Worker};
use crate::output::Output;
use crate::sentences::Sentences;

/// How many of infinitely many parses `--max-parses all` shows.
const SHOWN_OF_INFINITE: usize = 100;
/// The width of text that does not go to a terminal.
const FILE_WIDTH: usize = 160;
const QUIET_AT_FIRST: Duration = Duration::from_millis(500);

pub(crate) fn run(arguments: &ParseArguments) -> anyhow::Result<Status> {
    let sentences = Sentences::open(arguments.sentence.as_deref(), arguments.batch.as_deref())?;
    let grammar = arguments.setup.load()?;
    let mut output = Output::create(arguments.output.as_deref())?;
    let jobs = match arguments.jobs {
        _ if sentences.are_typed || sentences.total == Some(1) => 1,
        0 => std::thread::available_parallelism().map_or(1, NonZero::get),
        jobs => jobs.into(),
    };
    let look = look(arguments, &output);
    let worker = |_| {
        let parser = Parser::new(&grammar, arguments.options())?;
        Ok(Reporter { parser, format: arguments.format, max_parses: arguments.max_parses, look })
    };
    let workers = (0..jobs).map(worker).collect::<Result<_, Diagnostic>>()?;

    // Results that scroll by on the terminal are their own progress.
    let mut is_bar_due = !output.is_terminal && !sentences.are_typed && sentences.total != Some(1);
    let (bar, mut worst) = (progress_bar(sentences.total)?, Status::Parsed);
    let finished = batch::run(sentences.lines, workers, &mut output.writer, |status| {
        worst = worst.max(status);
        if is_bar_due && bar.elapsed() > QUIET_AT_FIRST {
            bar.set_draw_target(ProgressDrawTarget::stderr());
            is_bar_due = false;
        }
        bar.inc(1);
    });
    bar.finish_and_clear();
    finished?;
    output.finish()?;
    Ok(worst)
}

fn look(arguments: &ParseArguments, output: &Output) -> text::Look {
    let terminal = terminal_size::terminal_size().filter(|_| output.is_terminal);
    text::Look {
        colour: output.is_terminal && AutoStream::choice(&io::stdout()) != ColorChoice::Never,
        width: terminal.map_or(FILE_WIDTH, |(width, _)| width.0.into()),
        features: arguments.show_features,
    }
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

pub(crate) fn status(failure: Option<&Failure>) -> Status {
    match failure {
        None => Status::Parsed,
        Some(Failure::Limit(_)) => Status::Limit,
        Some(_) => Status::NoParse,
    }
}

struct Reporter {
    parser: Parser,
    format: Format,
    max_parses: Amount,
    look: text::Look,
}

impl Worker for Reporter {
    fn work(&mut self, sentence: &str, out: &mut dyn Write) -> io::Result<Status> {
        let analysis = self.parser.parse(sentence);
        let (failure, count) = (analysis.failure(), analysis.count());
        let report = Report {
            sentence,
            tokens: analysis.tokens(),
            status: status(failure),
            message: failure.map(ToString::to_string),
            count,
        };
        let parses = analysis.parses().take(match self.max_parses {
            Amount::AtMost(most) => most,
            Amount::All if count.is_infinite() => {
                eprintln!("warning: \"{sentence}\" has infinitely many parses; showing the {SHOWN_OF_INFINITE} smallest");
                SHOWN_OF_INFINITE
            }
            Amount::All => usize::MAX,
        });
        match self.format {
            Format::Text => text::write(out, &report, parses, self.look)?,
            Format::Json => {
                json::write(out, &report, parses, json::Extras { features: self.look.features })?
            }
        }
        Ok(report.status)
    }
}
