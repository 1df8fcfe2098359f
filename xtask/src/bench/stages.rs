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
    loaded
        .insert(1, (xtag_grammar.clone(), xtag.with("long.txt", long.lines().map(str::to_owned))));

    report_stages(&loaded, runs)?;
    report_xtag_medians(&xtag_grammar, &xtag, runs)?;
    report_switches(&loaded, runs)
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

fn report_xtag_medians(grammar: &Grammar, xtag: &Workload, runs: u32) -> anyhow::Result<()> {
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
    let batch = measure(xtag, grammar, runs, |_| {})?;
    for (words, seconds) in STATED {
        let mut warm = Vec::new();
        let mut cold = Vec::new();
        for (sentence, &time) in xtag.sentences.iter().zip(&batch.sentences) {
            if sentence.split(' ').count() == words {
                warm.push(time);
            }
        }
        for sentence in xtag.of_length(words) {
            cold.push(measure(&xtag.with("", [sentence]), grammar, runs, |_| {})?.total());
        }
        let stated = Duration::from_secs_f64(seconds);
        let mut cells = vec![milliseconds(stated)];
        for time in [median(warm), median(cold)] {
            cells.extend([milliseconds(time), ratio(stated, time)]);
        }
        row(&format!("{words} words"), cells);
    }
    Ok(())
}

fn report_switches(loaded: &[(Grammar, Workload)], runs: u32) -> anyhow::Result<()> {
    header("How many times slower it is with a switch:", &["--no-polarity", "--engine bottom-up"]);
    let switches: [fn(&mut Options); 3] =
        [|_| {}, |options| options.polarity = false, |options| options.engine = Engine::BottomUp];
    for (grammar, workload) in loaded {
        let mut fastest = [Duration::MAX; 3];
        for _ in 0..runs {
            for (fastest, switch) in fastest.iter_mut().zip(switches) {
                *fastest = measure(workload, grammar, 1, switch)?.total().min(*fastest);
            }
        }
        let [default, no_polarity, bottom_up] = fastest;
        row(&workload.name, [ratio(no_polarity, default), ratio(bottom_up, default)]);
    }
    Ok(())
}
