//! Whole processes on long and short sentences, in turns with an earlier build if one is given.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::ensure;

use super::process::{Cost, Runner};
use super::table::{header, megabytes, milliseconds, ratio, row};
use super::workloads::{Workload, Workloads, attachments, cluster, doubled};

/// The binary at a path, or else the one that a revision of this repository builds.
pub(super) fn binary(baseline: &str) -> anyhow::Result<PathBuf> {
    if Path::new(baseline).is_file() {
        return Ok(Path::new(baseline).canonicalize()?);
    }
    let folder = crate::target()?.join("baselines").join(baseline);
    let repository = format!("file://{}", crate::root().canonicalize()?.display());
    crate::succeed(
        Command::new(env!("CARGO"))
            .args([
                "install",
                "--quiet",
                "--locked",
                "--git",
                &repository,
                "--rev",
                baseline,
                "--root",
            ])
            .arg(&folder),
    )?;
    Ok(folder.join(format!("bin/tulpe{}", std::env::consts::EXE_SUFFIX)))
}

fn columns(baseline: Option<&Path>) -> &'static [&'static str] {
    let all = &["CPU ms", "MB", "baseline ms", "MB", "times faster"];
    if baseline.is_some() { all } else { &all[..2] }
}

pub(super) fn long(
    runner: &Runner,
    workloads: &Workloads,
    baseline: Option<&Path>,
) -> anyhow::Result<()> {
    header("Long sentences, whole process:", columns(baseline));
    let mut logarithms = Vec::new();
    for name in
        ["xtag-english", "german", "alpino", "tl-mctag", "ns-mctag", "delayed-tl-mctag", "ambig"]
    {
        if let Some(workload) = workloads.case(&format!("long/{name}"))? {
            logarithms.push(compare(runner, &workload, baseline)?.ln());
        }
    }
    if baseline.is_some() && !logarithms.is_empty() {
        let mean = (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp();
        row("geometric mean", [""; 4].map(String::from).into_iter().chain([format!("{mean:.0}")]));
    }
    Ok(())
}

pub(super) fn short(
    runner: &Runner,
    workloads: &Workloads,
    baseline: Option<&Path>,
) -> anyhow::Result<()> {
    header("Test sentences, whole process:", columns(baseline));
    let whole: fn(Workload) -> Workload = |all| all;
    let cases = [
        ("core/xtag-english", whole),
        ("core/frenchtag", whole),
        ("core/xmg-xtag", whole),
        ("core/german-scrambling", whole),
        ("core/german-scrambling", |all| all.with("8 verbs", [cluster(8)])),
        ("text/pp-attachment", |all| all.with("101 words", [attachments(32)])),
        ("rcg/copy", |all| all.with("160 words", [doubled(160)])),
        ("rcg/ambig", |all| Workload { name: "ambig as an RCG".to_owned(), ..all }),
        ("rcg/alpino", whole),
    ];
    for (name, select) in cases {
        if let Some(workload) = workloads.case(name)? {
            compare(runner, &select(workload), baseline)?;
        }
    }
    Ok(())
}

/// Writes a row, and returns how many times faster this build is.
fn compare(runner: &Runner, workload: &Workload, baseline: Option<&Path>) -> anyhow::Result<f64> {
    let parses = if workload.name == "alpino" { "1" } else { "0" };
    let arguments =
        ["parse", "--format", "json", "--tokenizer", "whitespace", "--max-parses", parses];
    let [ours, theirs] = runner.beside(baseline.unwrap_or(&runner.tulpe), &arguments, workload)?;
    ensure!(
        answers(&ours)? == answers(&theirs)?,
        "the baseline gives other answers for {}",
        workload.name
    );
    let cells = [&ours, &theirs].map(|cost| [milliseconds(cost.cpu), megabytes(cost.peak_bytes)]);
    let cells = cells.into_iter().flatten().chain([ratio(theirs.cpu, ours.cpu)]);
    row(&workload.name, cells.take(columns(baseline).len()));
    Ok(theirs.cpu.div_duration_f64(ours.cpu))
}

/// The count of each sentence, and the weight of its best parse.
fn answers(cost: &Cost) -> anyhow::Result<Vec<String>> {
    let answer = |line: &str| {
        let result: serde_json::Value = serde_json::from_str(line)?;
        Ok(format!("{} {:.6?}", result["count"], result["parses"][0]["log_prob"].as_f64()))
    };
    cost.output()?.lines().map(answer).collect()
}
