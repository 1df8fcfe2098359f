//! Measuring each stage, through the library.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use anyhow::bail;
use tulpe::{Failure, Grammar, Options};

use super::table::{header, milliseconds, row};
use super::workloads::{Workload, Workloads, read};

const STAGES: [&str; 7] = ["anchor", "polarity", "convert", "parse", "states", "unify", "count"];

#[derive(Debug, Default)]
pub(super) struct Timings {
    stages: HashMap<&'static str, Duration>,
    /// The time to count each sentence's parses.
    sentences: Vec<Duration>,
}

impl Timings {
    pub(super) fn total(&self) -> Duration {
        self.sentences.iter().sum()
    }

    pub(super) fn median(&self) -> Duration {
        median(self.sentences.clone())
    }
}

fn median(mut times: Vec<Duration>) -> Duration {
    times.sort_unstable();
    times.get(times.len() / 2).copied().unwrap_or_default()
}

/// The fastest of `runs` passes over all sentences, each with a new parser.
pub(super) fn measure(
    workload: &Workload,
    grammar: &Grammar,
    runs: u32,
    change: fn(&mut Options),
) -> anyhow::Result<Timings> {
    let pass = || {
        let mut timings = Timings::default();
        let mut parser = workload.parser(grammar, change)?;
        for sentence in &workload.sentences {
            let started = Instant::now();
            let analysis = parser.parse(sentence);
            timings.sentences.push(started.elapsed());
            if let Some(Failure::Limit(limit)) = analysis.failure() {
                bail!("{sentence}: {limit}");
            }
            for stage in analysis.stages() {
                *timings.stages.entry(stage.name).or_default() += stage.time;
            }
        }
        Ok(timings)
    };
    let mut fastest = pass()?;
    for _ in 1..runs {
        fastest = std::cmp::min_by_key(fastest, pass()?, Timings::total);
    }
    Ok(fastest)
}

pub(super) fn report(workloads: &Workloads, runs: u32) -> anyhow::Result<()> {
    let names = [
        "core/xtag-english",
        "core/frenchtag",
        "core/xmg-xtag",
        "core/german-scrambling",
        "text/pp-attachment",
        "text/copy",
        "text/ambig",
    ];
    let mut loaded = Vec::new();
    for name in names {
        let Some(workload) = workloads.case(name)? else { continue };
        loaded.push((Grammar::load(&workload.sources())?, workload));
    }
    let Some((xtag_grammar, xtag)) = loaded.first().cloned() else { return Ok(()) };
    let long = read(&xtag.folder.join("long.txt"))?;
    loaded.insert(1, (xtag_grammar, xtag.with("long.txt", long.lines().map(str::to_owned))));

    report_stages(&loaded, runs)
}

fn report_stages(loaded: &[(Grammar, Workload)], runs: u32) -> anyhow::Result<()> {
    header(
        "Milliseconds in each stage for all sentences, and for one:",
        &[&STAGES[..], &["median", "slowest"]].concat(),
    );
    for (grammar, workload) in loaded {
        let timings = measure(workload, grammar, runs, |_| {})?;
        let stages = STAGES.map(|stage| timings.stages.get(stage).copied().unwrap_or_default());
        row(
            &workload.name,
            stages
                .into_iter()
                .chain([timings.median()])
                .chain(timings.sentences.iter().max().copied())
                .map(milliseconds),
        );
    }
    Ok(())
}
