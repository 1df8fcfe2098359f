//! Measuring each stage, through the library.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use anyhow::bail;
use tulpe::{Engine, Failure, Grammar, Options};

use super::table::{header, milliseconds, ratio, row};
use super::workloads::{Workload, Workloads, read};

const STAGES: [&str; 7] = ["anchor", "polarity", "convert", "parse", "states", "unify", "count"];
/// For some lengths, the median seconds that rusty-alto 0.2.0 is said to take with XTAG.
const STATED: [(usize, f64); 3] = [(5, 0.29), (7, 1.8), (8, 5.0)];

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

/// The fastest of some passes over all sentences, each with a new parser.
pub(super) fn measure(
    workload: &Workload,
    grammar: &Grammar,
    runs: u32,
    change: fn(&mut Options),
) -> anyhow::Result<Timings> {
    let pass = || {
        let (mut timings, mut parser) = (Timings::default(), workload.parser(grammar, change)?);
        for sentence in &workload.sentences {
            let (started, analysis) = (Instant::now(), parser.parse(sentence));
            timings.sentences.push(started.elapsed());
            if let Some(Failure::Limit(limit)) = analysis.failure() {
                bail!("{sentence}: {limit}");
            }
            analysis
                .stages()
                .iter()
                .for_each(|stage| *timings.stages.entry(stage.name).or_default() += stage.time);
        }
        Ok(timings)
    };
    (1..runs).try_fold(pass()?, |best, _| Ok(std::cmp::min_by_key(best, pass()?, Timings::total)))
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
    for workload in names.map(|name| workloads.case(name)).into_iter().filter_map(Result::transpose)
    {
        let workload = workload?;
        loaded.push((Grammar::load(&workload.sources())?, workload));
    }
    let Some((xtag, sentences)) = loaded.first().cloned() else { return Ok(()) };
    let long = read(&sentences.folder.join("long.txt"))?;
    loaded.insert(1, (xtag.clone(), sentences.with("long.txt", long.lines().map(str::to_owned))));

    header(
        "Milliseconds in each stage for all sentences, and for one:",
        &[&STAGES[..], &["median", "slowest"]].concat(),
    );
    for (grammar, workload) in &loaded {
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

    header(
        "The median XTAG sentence, after loading:",
        &[
            "rusty-alto ms, as stated",
            "ms in the batch",
            "times faster",
            "ms with a new parser",
            "times faster",
        ],
    );
    let batch = measure(&sentences, &xtag, runs, |_| {})?;
    for (words, seconds) in STATED {
        let warm = sentences
            .sentences
            .iter()
            .zip(&batch.sentences)
            .filter(|(own, _)| own.split(' ').count() == words);
        let cold = sentences
            .of_length(words)
            .map(|own| Ok(measure(&sentences.with("", [own]), &xtag, runs, |_| {})?.total()));
        let (medians, stated) = (
            [warm.map(|(_, &time)| time).collect(), cold.collect::<anyhow::Result<_>>()?]
                .map(median),
            Duration::from_secs_f64(seconds),
        );
        row(
            &format!("{words} words"),
            [milliseconds(stated)]
                .into_iter()
                .chain(medians.into_iter().flat_map(|own| [milliseconds(own), ratio(stated, own)])),
        );
    }

    header("How many times slower it is with a switch:", &["--no-polarity", "--engine bottom-up"]);
    let switches: [fn(&mut Options); 3] =
        [|_| {}, |own| own.polarity = false, |own| own.engine = Engine::BottomUp];
    for (grammar, workload) in &loaded {
        let mut least = [Duration::MAX; 3];
        for _ in 0..runs {
            for (least, switch) in least.iter_mut().zip(switches) {
                *least = measure(workload, grammar, 1, switch)?.total().min(*least);
            }
        }
        row(&workload.name, [ratio(least[1], least[0]), ratio(least[2], least[0])]);
    }
    Ok(())
}
