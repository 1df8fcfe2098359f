//! Measuring each stage, through the library.

use std::time::{Duration, Instant};

use anyhow::{Context, bail};
use tulpe::{Failure, Grammar, Options, Parser, Sources, Tokenizer};

use crate::workloads::Workload;

pub(crate) const STAGES: [&str; 9] =
    ["load", "anchor", "polarity", "convert", "parse", "states", "unify", "count", "unpack"];

#[derive(Debug, Default)]
pub(crate) struct Timings {
    /// For each of [`STAGES`], the sum over all sentences.
    pub(crate) stages: [Duration; STAGES.len()],
    /// The time to count each sentence's parses, sorted.
    pub(crate) sentences: Vec<Duration>,
}

impl Timings {
    fn add(&mut self, stage: &str, time: Duration) -> anyhow::Result<()> {
        self.stages
            [STAGES.iter().position(|&name| name == stage).context("a stage has no column")?] +=
            time;
        Ok(())
    }
}

/// Parses each sentence once, with caches that start empty, and unpacks its first parse.
pub(crate) fn measure(workload: &Workload, mut options: Options) -> anyhow::Result<Timings> {
    let path = |flag| {
        workload.flag(flag).map(|file| {
            if workload.folder == *"." { file.into() } else { workload.folder.join(file) }
        })
    };
    let mut sources = Sources::new(path("-g").context("a workload has no grammar")?);
    (sources.lemmas, sources.morphs) = (path("-l"), path("-m"));
    (options.axiom, options.tokenizer) =
        (workload.flag("-a").map(str::to_owned), Tokenizer::Whitespace);

    let (mut timings, started) = (Timings::default(), Instant::now());
    let mut parser = Parser::new(&Grammar::load(&sources)?, options)?;
    timings.add("load", started.elapsed())?;
    for sentence in &workload.sentences {
        let started = Instant::now();
        let analysis = parser.parse(sentence);
        timings.sentences.push(started.elapsed());
        if let Some(Failure::Limit(limit)) = analysis.failure() {
            bail!("{sentence}: {limit}");
        }
        analysis.stages().iter().try_for_each(|stage| timings.add(stage.name, stage.time))?;
        let started = Instant::now();
        std::hint::black_box(analysis.parses().next());
        timings.add("unpack", started.elapsed())?;
    }
    timings.sentences.sort_unstable();
    Ok(timings)
}
