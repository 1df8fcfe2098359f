//! `tulpe parse`

mod batch;
pub(crate) mod flags;
mod prompt;
pub(crate) mod reporter;
mod stats;

use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use anyhow::Context;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use tulpe::Gaps;
use tulpe::{Diagnostic, Grammar, Parser};

use self::flags::{InputFormat, ParseArguments};
use self::reporter::{Reporter, writer};
use self::stats::Stats;
use crate::outcome::Outcome;
use crate::output::{CANNOT_WRITE, Content, warn_of_ending};
use crate::sentences::{Sentences, hint_at_batch};

/// The progress bar appears only once a run has taken this long.
const PROGRESS_BAR_DELAY: Duration = Duration::from_millis(500);

pub(crate) fn run(arguments: &ParseArguments) -> anyhow::Result<Outcome> {
    arguments.check_input()?;
    if !arguments.has_format() {
        warn_of_ending(arguments.output.as_deref());
    }
    if prompt::is_wanted(arguments) && arguments.gaps.is_none() {
        return prompt::run(arguments);
    }

    let stats = Stats::default();
    let grammar = stats.time("load", "grammar", || match arguments.input {
        InputFormat::Supertags => Ok(Grammar::for_supertags()),
        InputFormat::Lines | InputFormat::Conllu => {
            crate::setup::load(&arguments.setup.sources_for_jobs(arguments.jobs))
        }
    })?;
    let sentences = Sentences::open(
        arguments.sentence.as_deref(),
        arguments.batch.as_deref(),
        arguments.layout(),
        grammar.encoding().or(arguments.setup.encoding),
    )?;
    let mut guard = arguments.setup.guard(&grammar);
    guard.protect(&arguments.batch);
    let content = Content::of(arguments.writer().format);
    let mut output = guard.create(arguments.output.as_deref(), "-o", content)?;
    let gaps_file = arguments.gaps.as_deref();
    let gaps_output =
        gaps_file.map(|path| guard.create(Some(path), "--gaps", Content::Report)).transpose()?;
    let gaps = gaps_output.as_ref().map(|_| Arc::<Mutex<Gaps>>::default());
    let writer = writer(arguments, &grammar, &mut output)?;
    let jobs = if sentences.total == Some(1) {
        1
    } else {
        tulpe::threads::count(arguments.jobs.map_or(1, usize::from))
    };
    let options = arguments.options_for_jobs(jobs);
    let worker = |_| {
        Ok(Reporter {
            parser: Parser::new(&grammar, options.clone())?,
            writer: writer.clone(),
            stats: stats.clone(),
            gaps: gaps.clone(),
        })
    };
    let workers = (0..jobs).map(worker).collect::<Result<_, Diagnostic>>()?;

    // Results that scroll by on the terminal show the progress, so they need no bar.
    let mut is_bar_due = !output.is_terminal && sentences.total != Some(1);
    let bar = progress_bar(sentences.total)?;
    let mut worst = Outcome::Success;
    writer.begin(&mut output.writer).context(CANNOT_WRITE)?;
    // A single sentence is a batch of one. `Reporter::work` parses and writes each.
    let finished = batch::run(sentences.stream, workers, &mut output.writer, |outcome| {
        worst = worst.max(outcome);
        if is_bar_due && bar.elapsed() > PROGRESS_BAR_DELAY {
            bar.set_draw_target(ProgressDrawTarget::stderr());
            is_bar_due = false;
        }
        bar.inc(1);
    });
    bar.finish_and_clear();
    finished?;
    writer.end(&mut output.writer).context(CANNOT_WRITE)?;
    output.finish()?;
    if let Some((gaps, mut output)) = gaps.zip(gaps_output) {
        let mut gaps = gaps.lock().unwrap_or_else(PoisonError::into_inner);
        gaps.write(&mut output.writer).context(CANNOT_WRITE)?;
        output.finish()?;
    }
    if arguments.stats {
        stats.show();
    }
    hint_at_batch(arguments.sentence.as_deref(), worst);
    Ok(worst)
}

/// Makes a progress bar that starts hidden.
fn progress_bar(total: Option<u64>) -> anyhow::Result<ProgressBar> {
    let template = if total.is_some() {
        "{wide_bar} {pos}/{len} sentences, {eta} left"
    } else {
        "{spinner} {pos} sentences"
    };
    Ok(ProgressBar::with_draw_target(total, ProgressDrawTarget::hidden())
        .with_style(ProgressStyle::with_template(template)?))
}
