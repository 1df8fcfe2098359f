//! Whole processes beside other parsers, whose commands the user supplies.

use std::collections::BTreeMap;
use std::process::Command;

use super::process::{self, Cost, Runner};
use super::table::{header, megabytes, milliseconds, ratio, row};
use super::workloads::{Workload, Workloads, attachments, doubled, letters};

#[derive(Clone, Copy, PartialEq)]
enum Question {
    Count,
    Best,
    /// tulpe counts all parses, where the peer only finds one.
    Any,
}

struct Race {
    workload: Workload,
    question: Question,
    peer: &'static str,

    /// Whether tulpe also runs without its cache.
    also_uncached: bool,
}

fn races(workloads: &Workloads) -> anyhow::Result<Vec<Race>> {
    let mut races = Vec::new();
    let mut add = |case, select: fn(Workload) -> Workload, question, peer| {
        if let Some(workload) = workloads.case(case)? {
            let also_uncached = peer == "tulipa";
            races.push(Race { workload: select(workload), question, peer, also_uncached });
        }
        anyhow::Ok(())
    };
    add("core/frenchtag", |all| all, Question::Count, "tulipa")?;
    add("core/xmg-xtag", |all| all, Question::Count, "tulipa")?;
    add("core/frenchtag", |all| all.first(), Question::Count, "tulipa")?;
    add("core/xtag-english", |all| all.first(), Question::Count, "tulipa")?;
    add(
        "text/pp-attachment",
        |all| all.with("20 words", [attachments(5)]),
        Question::Count,
        "rusty-alto",
    )?;
    add("rcg/alpino", |all| all, Question::Best, "disco-dop")?;
    add("rcg/ambig", |all| all.with("40 words", [letters(40)]), Question::Count, "disco-dop")?;
    add("rcg/copy", |all| all.with("160 words", [doubled(160)]), Question::Any, "rustomata")?;
    Ok(races)
}

pub(super) fn compare(
    runner: &Runner,
    workloads: &Workloads,
    commands: &BTreeMap<&str, &str>,
) -> anyhow::Result<()> {
    header(
        "Whole process, in CPU time:",
        &["tulpe ms", "MB", "peer", "peer ms", "MB", "times faster", "answers equal"],
    );
    let races = races(workloads)?;
    for race in &races {
        let Some(command) = commands.get(race.peer) else { continue };
        let theirs = run_peer(command, race)?;
        let asked: &[&str] =
            if race.question == Question::Best { &["--max-parses", "1"] } else { &[] };
        let mut variants = vec![("", asked)];
        if race.also_uncached {
            variants.push((", nothing cached", &["--no-cache"]));
        }
        for (suffix, flags) in variants {
            let ours = runner.parse(&race.workload, flags)?;
            let mut cells = vec![milliseconds(ours.cpu), megabytes(ours.peak_bytes)];
            cells.extend([
                race.peer.to_owned(),
                milliseconds(theirs.cpu),
                megabytes(theirs.peak_bytes),
                ratio(theirs.cpu, ours.cpu),
                agreement(race, &ours, &theirs)?,
            ]);
            row(&format!("{}{suffix}", race.workload.name), cells);
        }
    }
    let absent: std::collections::BTreeSet<_> =
        races.iter().map(|race| race.peer).filter(|peer| !commands.contains_key(peer)).collect();
    println!(
        "\nPeers that were not run: {}.",
        if absent.is_empty() { "none".to_owned() } else { Vec::from_iter(absent).join(", ") }
    );
    Ok(())
}

fn run_peer(command: &str, race: &Race) -> anyhow::Result<Cost> {
    let mut words = command.split_whitespace();
    let mut command = Command::new(words.next().unwrap_or_default());
    command.args(words).arg(if race.question == Question::Count { "count" } else { "best" });
    process::measure(command, &race.workload)
}

/// How many answers are equal, as `equal/all`. Each difference is printed to standard error.
fn agreement(race: &Race, ours: &Cost, theirs: &Cost) -> anyhow::Result<String> {
    let (ours, theirs) = (ours.output()?, theirs.output()?);
    let mut equal = 0;
    for (line, theirs) in ours.lines().zip(theirs.lines()) {
        let result: serde_json::Value = serde_json::from_str(line)?;
        let is_equal = match (race.question, result["count"].as_str(), theirs.trim()) {
            (Question::Count, Some("0"), "0") => true,
            (_, Some("0"), theirs) => theirs == "none",
            (Question::Count, count, theirs) => count == Some(theirs),
            (Question::Any, _, theirs) => theirs.parse::<f64>().is_ok(),
            (Question::Best, _, theirs) => theirs
                .parse::<f64>()
                .ok()
                .zip(result["parses"][0]["log_prob"].as_f64())
                .is_some_and(|(a, b)| (a - b).abs() < 1e-4),
        };
        if is_equal {
            equal += 1;
        } else {
            eprintln!(
                "{} says {theirs} of {}, where tulpe counts {}",
                race.peer, result["sentence"], result["count"]
            );
        }
    }
    Ok(format!("{equal}/{}", race.workload.sentences.len()))
}
