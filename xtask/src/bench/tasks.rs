//! Single tasks that have a target of their own.

use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::ensure;
use tulpe::{Formalism, Grammar};

use super::process::{self, Runner};
use super::table::{header, megabytes, milliseconds, ratio, row};
use super::workloads::{Workload, Workloads, attachments, cluster};

const PHRASES: &str = "
    tree verb: s { np! vp { v+ np! } }  tree noun: np { det! n+ }  tree det: det+
    tree in_np: np { np* pp { p+ np! } }  tree in_vp: vp { vp* pp { p+ np! } }
    word sees: verb  word in: in_np | in_vp  word the: det  word a: det
    word man: noun  word dog: noun  word park: noun";

const TYPES: &str = "type <thing> -> place: <room>  type <thing room> -> false";

/// Four equal sets can go to any two of eight sites, or into each other.
const SETS: &str = "
    tree base: s { s { s { s { s { s { s { s { x+ } } } } } } } }  tree modifier: s { m+ s* }
    set { tree left: s { a+ s* }  tree right: s { s* b$ } }
    word x: base  word m: modifier  word a: left";

pub(super) fn single(runner: &Runner, workloads: &Workloads) -> anyhow::Result<()> {
    header("Whole process, counting:", &["CPU ms", "MB"]);
    let parse = |workload: Workload, flags: &[&str]| {
        let cost = runner.parse(&workload, flags)?;
        ensure!(cost.output()?.contains(r#""status":"parsed""#), "{} has no parse", workload.name);
        row(&workload.name, [milliseconds(cost.cpu), megabytes(cost.peak_bytes)]);
        Ok(())
    };
    // Tree Wrapping Grammar has no sets.
    for (_, name) in Formalism::NAMES.iter().filter(|(formalism, _)| *formalism != Formalism::Twg) {
        let sentence = vec!["a a a a m m m x b b b b".to_owned()];
        parse(
            workloads.written(&format!("12 words, four sets, {name}"), SETS, sentence)?,
            &["--formalism", name],
        )?;
    }
    for phrases in [32, 332] {
        parse(
            workloads.written(
                &format!("{} words with heads", 5 + 3 * phrases),
                PHRASES,
                chain(phrases),
            )?,
            &["--use-heads"],
        )?;
    }
    if let Some(case) = workloads.case("text/pp-attachment")? {
        parse(case.with("101 words", [attachments(32)]), &[])?;
    }
    if let Some(case) = workloads.case("core/german-scrambling")? {
        parse(case.with("8 verbs", [cluster(8)]), &[])?;
    }
    if let Some(case) = workloads.case("frames/light-verbs")? {
        parse(case, &["--no-cache", "--max-parses", "all"])?;
    }
    if let Some(xtag) = workloads.case("core/xtag-english")? {
        explanations(&xtag)?;
    }
    Ok(())
}

/// CoNLL-U in which each phrase depends on the noun before it.
fn chain(phrases: usize) -> Vec<String> {
    let heads = [2, 3, 0, 5, 3]
        .into_iter()
        .chain((0..phrases).flat_map(|phrase| [5, 8, 6].map(|head| head + 3 * phrase)));
    (1..)
        .zip(attachments(phrases).split(' '))
        .zip(heads)
        .map(|((id, word), head)| format!("{id}\t{word}\t_\t_\t_\t_\t{head}\t_\t_\t_"))
        .collect()
}

/// Measures explaining. It tries each sentence of 8 words as it is and with each pair of neighbours
/// swapped, and keeps the times of the variants that have no parse.
fn explanations(xtag: &Workload) -> anyhow::Result<()> {
    let grammar = Grammar::load(&xtag.sources())?;
    let mut times = Vec::new();
    for sentence in xtag.of_length(8) {
        for index in 0..8usize {
            let mut words: Vec<_> = sentence.split(' ').collect();
            words.swap(index.saturating_sub(1), index);
            let mut parser = xtag.parser(&grammar, |_| {})?;
            let started = Instant::now();
            let analysis = parser.parse(&words.join(" "));
            let parsed = started.elapsed();
            _ = parser.explain(&analysis);
            if analysis.failure().is_some() {
                times.push((started.elapsed(), parsed));
            }
        }
    }
    times.sort_unstable();
    header(
        &format!("Explaining {} failing XTAG sentences of 8 words:", times.len()),
        &["explain ms", "its parse ms"],
    );
    for (name, index) in [("median", times.len() / 2), ("slowest", times.len().saturating_sub(1))] {
        if let Some(&(explained, parsed)) = times.get(index) {
            row(name, [explained, parsed].map(milliseconds));
        }
    }
    Ok(())
}

/// The same trees and features with no frames, with types that nothing uses, and with frames.
pub(super) fn frames(runner: &Runner, workloads: &Workloads) -> anyhow::Result<()> {
    header("A sentence of 305 words, counted:", &["CPU ms", "MB"]);
    let with_types = format!("{PHRASES}\n{TYPES}");
    let with_frames = with_types.replace("{ det! n+ }", "{ det! n+ } frame { [<thing>] }");
    let workload = |name, grammar| workloads.written(name, grammar, vec![attachments(100)]);
    let all = [
        workload("no frames", PHRASES)?,
        workload("types, but no frames", &with_types)?,
        workload("types and frames", &with_frames)?,
    ];
    let costs = runner.in_turns(all.each_ref().map(|workload| (workload, &[][..])))?;
    for (workload, cost) in all.iter().zip(costs) {
        row(&workload.name, [milliseconds(cost.cpu), megabytes(cost.peak_bytes)]);
    }
    Ok(())
}

pub(super) fn jobs(runner: &Runner, workloads: &Workloads) -> anyhow::Result<()> {
    header(
        "A batch, in elapsed time:",
        &["sentences", "--jobs 1 ms", "--jobs 2 ms", "times faster"],
    );
    for (name, copies) in [("core/xtag-english", 10), ("rcg/alpino", 4)] {
        let Some(all) = workloads.case(name)? else { continue };
        let batch =
            all.with(&format!("{copies} times"), (0..copies).flat_map(|_| all.sentences.clone()));
        let [one, two] =
            runner.in_turns([(&batch, &["--jobs", "1"]), (&batch, &["--jobs", "2"])])?;
        ensure!(one.output()? == two.output()?, "the output depends on --jobs");
        row(
            &batch.name,
            [
                batch.sentences.len().to_string(),
                milliseconds(one.elapsed),
                milliseconds(two.elapsed),
                ratio(one.elapsed, two.elapsed),
            ],
        );
    }
    Ok(())
}

pub(super) fn workbench(runner: &Runner, workloads: &Workloads) -> anyhow::Result<()> {
    let Some(french) = workloads.case("core/frenchtag")? else { return Ok(()) };
    let mut command = Command::new("node");
    command
        .arg(crate::root().join("crates/tulpe-workbench/browser/latency.js"))
        .env("TULPE", &runner.tulpe);
    let Ok(output) = process::measure(command, &french).and_then(|cost| cost.output()) else {
        println!("\nThe workbench was not measured: that needs Node.js.");
        return Ok(());
    };
    let mut times: Vec<_> = output
        .lines()
        .flat_map(str::parse::<f64>)
        .map(|millis| Duration::from_secs_f64(millis / 1e3))
        .collect();
    times.sort_unstable();
    let Some(&slowest) = times.last() else {
        println!(
            "\nThe workbench was not measured: that needs Chromium, and `npm ci` in crates/tulpe-workbench."
        );
        return Ok(());
    };
    header(
        "From Enter to the first painted tree, in Chromium:",
        &["sentences", "median ms", "slowest ms"],
    );
    row(
        &french.name,
        [times.len().to_string(), milliseconds(times[times.len() / 2]), milliseconds(slowest)],
    );
    Ok(())
}
