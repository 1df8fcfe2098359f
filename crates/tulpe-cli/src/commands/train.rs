//! `tulpe train`

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use indicatif::{ProgressBar, ProgressStyle};
use tulpe::{Grammar, PassReport, Progress, Training};

use crate::outcome::Outcome;
use crate::output::{CANNOT_WRITE, Content, Guard};
use crate::setup::Setup;

const MODEL_START: &[u8] = b"tulpe model ";

#[derive(Debug, clap::Args)]
pub(crate) struct Arguments {
    /// A treebank in CoNLL-U, or a file of kept parses; may be repeated [default: the manifest's]
    #[arg(long, value_name = "FILE")]
    treebank: Vec<PathBuf>,
    /// The file of the model, which is replaced only once the model is whole
    #[arg(short, long, value_name = "MODEL")]
    output: PathBuf,
    /// Parse N sentences at once, 0 for one on each core; the model is the same [default: 1, and all cores to compile a metagrammar]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(..=1024))]
    jobs: Option<u16>,
    /// How often to go through the sentences
    #[arg(long, value_name = "N", default_value_t = Training::default().passes as u16, value_parser = clap::value_parser!(u16).range(1..))]
    passes: u16,
    /// Leave out the sentences of CoNLL-U that have more words
    #[arg(long, value_name = "N", default_value_t = Training::default().max_length)]
    max_length: usize,
    #[command(flatten)]
    setup: Setup,
}

pub(crate) fn run(arguments: &Arguments) -> anyhow::Result<Outcome> {
    ensure!(arguments.setup.model.is_none(), "training starts afresh; name the new model with -o");
    let mut training = Training::default();
    training.treebanks.clone_from(&arguments.treebank);
    training.passes = arguments.passes.into();
    training.max_length = arguments.max_length;
    training.jobs = tulpe::threads::count(arguments.jobs.map_or(1, usize::from));
    let sources = arguments.setup.sources_for_jobs(arguments.jobs);
    let grammar = Grammar::load_for_training(&sources)?;
    let mut guard = Guard::new(&sources);
    // The manifest may name the model that is made here.
    if !arguments.output.exists() || is_model(&arguments.output) {
        guard.release(&arguments.output);
    }
    guard = guard.with_grammar(&grammar);
    guard.protect(&arguments.treebank);
    let mut output = guard.create(Some(&arguments.output), "-o", Content::Data)?;
    ensure!(!output.is_terminal, "a model is not text; name a file with -o");

    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} sentences, {eta} left")?;
    let bar = ProgressBar::no_length().with_style(style);
    let model =
        training.run(&sources, arguments.setup.options_for_jobs(training.jobs), |progress| {
            match progress {
                Progress::Warning(warning) => bar
                    .suspend(|| note!("warning: {}", warning.clone().advising(crate::setup::flag))),
                Progress::Sentences(done, total) => {
                    bar.set_length(total as u64);
                    bar.set_position(done as u64);
                }
                Progress::Pass(report) => {
                    bar.suspend(|| note!("{}", describe(&report, training.passes)))
                }
            }
        });
    bar.finish_and_clear();
    output.writer.write_all(&model?).context(CANNOT_WRITE)?;
    output.finish().map(|()| Outcome::Success)
}

/// Whether a file holds a model, or nothing.
fn is_model(file: &Path) -> bool {
    let start =
        || tulpe::disk::open(file).and_then(|mut input| input.peek(MODEL_START.len() as u64));
    file.is_file() && start().is_ok_and(|start| MODEL_START.starts_with(&start))
}

fn describe(report: &PassReport, passes: usize) -> String {
    let PassReport { pass, learnt: [learnt, all], parsed, categories, phrases, kept, .. } = *report;
    let mut line = format!("pass {pass} of {passes}: learnt from {learnt} of {all} sentences");
    let figures = [
        ("parsed", parsed),
        ("categories", categories),
        ("phrases", phrases),
        ("kept parse first", kept),
    ];
    let shown = figures.into_iter().filter(|&(_, [_, all])| all > 0);
    let shown: Vec<_> = shown
        .map(|(name, [right, all])| format!("{name} {:.1}%", 100.0 * right as f64 / all as f64))
        .collect();
    if !shown.is_empty() {
        line += &format!("; of {} held out, {}", parsed[1], shown.join(", "));
    }
    line
}
