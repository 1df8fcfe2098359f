//! What one edge of a forest costs, and one unknown word.

use std::hint::black_box;
use std::time::{Duration, Instant};

use anyhow::ensure;
use tulpe::{Failure, Grammar};

use super::table::{header, milliseconds, ratio, row};
use super::workloads::{Workloads, letters};

/// Writes the forest of all bracketings of so many words, as label and children, knowing its shape.
fn bracketings(words: usize) -> Vec<[u32; 3]> {
    let node = |start: usize, end: usize| (end * (end - 1) / 2 + start) as u32;
    let mut edges = Vec::new();
    for end in 1..=words {
        edges.push([0, u32::MAX, u32::MAX]);
        for start in (0..end - 1).rev() {
            edges
                .extend((start + 1..end).map(|middle| [1, node(start, middle), node(middle, end)]));
        }
    }
    edges
}

pub(super) fn edges(workloads: &Workloads, runs: u32) -> anyhow::Result<()> {
    const WORDS: usize = 300;
    header("Nanoseconds for one edge:", &["edges", "parser", "bare loop", "ratio"]);
    let workload =
        workloads.written("bracketings", "S(X Y) -> S(X) S(Y)\nS(a) -> ε\n", Vec::new())?;
    let mut parser = workload.parser(&Grammar::load(&workload.sources())?, |_| {})?;
    let [mut parsing, mut writing] = [Duration::MAX; 2];
    let mut count = 0;
    for _ in 0..runs {
        let started = Instant::now();
        count = black_box(bracketings(black_box(WORDS))).len();
        writing = writing.min(started.elapsed());
        let analysis = parser.parse(&letters(WORDS));
        ensure!(analysis.stages()[0].size == count, "the two forests differ in size");
        parsing = parsing.min(analysis.stages()[0].time);
    }
    let for_one = |time: Duration| format!("{:.1}", time.as_secs_f64() * 1e9 / count as f64);
    let cells = [count.to_string(), for_one(parsing), for_one(writing), ratio(parsing, writing)];
    row("all bracketings of 300 words", cells);
    Ok(())
}

pub(super) fn suggestions(workloads: &Workloads) -> anyhow::Result<()> {
    let Some(xtag) = workloads.case("core/xtag-english")? else { return Ok(()) };
    header(
        "Milliseconds for an unknown word and its suggestions:",
        &["words", "the first", "median", "slowest"],
    );
    let mut parser = xtag.parser(&Grammar::load(&xtag.sources())?, |_| {})?;
    let words = std::collections::BTreeSet::from_iter(
        xtag.sentences.iter().flat_map(|sentence| sentence.split(' ')),
    );
    let mut times = Vec::new();
    for word in words {
        let started = Instant::now();
        let analysis = parser.parse(&format!("{word}q"));
        if let Some(Failure::UnknownWords(_)) = analysis.failure() {
            times.push(started.elapsed());
        }
    }
    ensure!(times.len() > 1, "no word is unknown");
    let first = times.remove(0);
    times.sort_unstable();
    let shown = [first, times[times.len() / 2], times[times.len() - 1]];
    row(&xtag.name, [times.len().to_string()].into_iter().chain(shown.map(milliseconds)));
    Ok(())
}
