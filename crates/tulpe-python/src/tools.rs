//! What works on a grammar as a whole.

use std::ffi::OsString;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::mpsc::channel;

use pyo3::prelude::*;
use pyo3::types::PyDict;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use tulpe::{Format, Generation, Options, PassReport, Progress, Testing, Training};

use crate::grammar::{Grammar, Sources};
use crate::waiting::{in_background, no_answer, or_stop, receive, spawn};
use crate::{errors, settings};

/// So many problems of each kind are in the text of a report.
const SHOWN_OF_A_KIND: usize = 3;

#[pyfunction]
pub(crate) fn version() -> &'static str {
    env!("CARGO_PKG_VERSION")
}

#[pyfunction]
pub(crate) fn bundled() -> Vec<&'static str> {
    tulpe::Grammar::bundled().collect()
}

#[pyfunction]
pub(crate) fn formats() -> Vec<&'static str> {
    Format::NAMES.iter().map(|&(_, name)| name).collect()
}

#[pyfunction]
pub(crate) fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| tulpe_cli::run(arguments))
}

/// Runs `work` with options whose flag Ctrl-C sets.
fn stoppable<T: Send + 'static>(
    keywords: &Bound<'_, PyDict>,
    work: impl FnOnce(Options) -> Result<T, tulpe::Diagnostic> + Send + 'static,
) -> PyResult<T> {
    let (mut options, stop) = (settings::options(keywords)?, Arc::<AtomicBool>::default());
    options.stop = Some(Arc::clone(&stop));
    or_stop(in_background(keywords.py(), || work(options)), &stop)?.map_err(errors::of_diagnostic)
}

/// The report as JSON and as text.
#[pyfunction]
pub(crate) fn check(sources: &Sources, options: &Bound<'_, PyDict>) -> PyResult<(String, String)> {
    let sources = sources.0.clone();
    let problems = stoppable(options, move |options| {
        Ok(tulpe::check(&sources, options).advising(errors::keyword))
    })?;
    let mut text = Vec::new();
    problems.write_text(&mut text, SHOWN_OF_A_KIND, false)?;
    Ok((problems.to_json(), String::from_utf8_lossy(&text).into_owned()))
}

/// The report as JSON and as text. The suite is in `file` or in `text`, or else it is the grammar's own.
#[pyfunction]
pub(crate) fn test(
    grammar: &Grammar,
    file: Option<PathBuf>,
    text: Option<String>,
    baseline: Option<PathBuf>,
    jobs: usize,
    options: &Bound<'_, PyDict>,
) -> PyResult<(String, String)> {
    let grammar = grammar.0.clone();
    let testing = Testing { suites: Vec::from_iter(file), text, baseline, jobs };
    let report = stoppable(options, move |options| testing.run(&grammar, &options))?;
    let mut text = Vec::new();
    report.write_text(None, &mut text)?;
    Ok((report.to_json(None).to_string(), String::from_utf8_lossy(&text).into_owned()))
}

#[pyfunction]
pub(crate) fn generate(
    grammar: &Grammar,
    max_length: u16,
    limit: Option<usize>,
    seed: Option<u64>,
    tree: Option<String>,
    word: Option<String>,
    options: &Bound<'_, PyDict>,
) -> PyResult<Vec<String>> {
    let generation = Generation { max_length: max_length.into(), seed, tree, word };
    let grammar = grammar.0.clone();
    let (mut sentences, hit_limit) = stoppable(options, move |options| {
        let mut sentences = Vec::new();
        let hit_limit = generation.run(&grammar, options, |words| {
            sentences.push(words.join(" "));
            if limit.is_some_and(|limit| sentences.len() >= limit) {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        })?;
        Ok((sentences, hit_limit))
    })?;
    sentences.truncate(limit.unwrap_or(usize::MAX));
    hit_limit.map_or(Ok(sentences), |limit| Err(errors::of_limit(limit)))
}

/// The bytes of a model. `tell` is called with `"warning"` or `"pass"`, and what there is to tell.
#[pyfunction]
pub(crate) fn train(
    sources: &Sources,
    treebanks: Vec<PathBuf>,
    passes: usize,
    max_length: usize,
    jobs: usize,
    options: &Bound<'_, PyDict>,
    tell: &Bound<'_, PyAny>,
) -> PyResult<Vec<u8>> {
    enum Message {
        Progress(Progress),
        Done(Result<Vec<u8>, tulpe::Diagnostic>),
    }
    let training = Training { treebanks, passes, max_length, jobs };
    let (sources, mut options, stop) =
        (sources.0.clone(), settings::options(options)?, Arc::<AtomicBool>::default());
    options.stop = Some(Arc::clone(&stop));
    let (sender, mut receiver) = channel();
    spawn(move || {
        let model = training
            .run(&sources, options, |progress| _ = sender.send(Message::Progress(progress)));
        _ = sender.send(Message::Done(model));
    })?;
    loop {
        let told = match or_stop(receive(tell.py(), &mut receiver), &stop)?.ok_or_else(no_answer)? {
            Message::Done(model) => return model.map_err(errors::of_diagnostic),
            Message::Progress(Progress::Warning(warning)) => {
                tell.call1(("warning", errors::plain(warning)))
            }
            Message::Progress(Progress::Pass(report)) => {
                let PassReport { pass, learnt, parsed, categories, phrases, kept, .. } = report;
                let shares = [learnt, parsed, categories, phrases, kept].map(<(_, _)>::from);
                tell.call1(("pass", (pass, shares)))
            }
            Message::Progress(_) => continue,
        };
        or_stop(told, &stop)?;
    }
}
