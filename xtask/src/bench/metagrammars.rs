//! Compiling metagrammars, and the way from their source to a parse.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, ensure};

use super::process::{self, Runner};
use super::table::{header, megabytes, milliseconds, row};
use super::workloads::{Workload, Workloads};

/// This sentence selects the large families of a transitive and a ditransitive verb.
const SENTENCE: &str = "Jean donne une pomme à Marie";
const FRENCH: [&str; 4] = ["-g", "valuation.mg", "-l", "words.tag"];
/// FrenchTAG's sources have no lexicon, so this is a model-written one for that sentence.
const WORDS: &str = "
word Jean: <propername> [det=+, gen=m, num=sg]
word Marie: <propername> [det=+, gen=f, num=sg]
word pomme: <noun> [gen=f, num=sg]
word une: <stddeterminer> [gen=f, num=sg]
word à: <prepLoc>
lemma donner (v): <n0Vn1> | <n0Vn1an2> { word donne: [mode=ind, pers=3, num=sg] }
";

pub(super) fn report(
    runner: &Runner,
    workloads: &Workloads,
    frenchtag: Option<&Path>,
) -> anyhow::Result<()> {
    let case =
        |name: &str| workloads.cases.as_ref().map(|cases| cases.join("metagrammars").join(name));
    let Some(sources) = frenchtag.map(Path::to_owned).or_else(|| case("frenchtag")) else {
        return Ok(());
    };
    // The workbench is measured on edits, so all work is on copies.
    let french = tempfile::tempdir()?;
    let english = tempfile::tempdir()?;
    copy_files(&sources, french.path())?;
    fs::write(french.path().join("words.tag"), WORDS)?;
    let task = |name: &str, folder: &Path, flags: &[&[&str]]| Workload {
        name: name.to_owned(),
        folder: folder.to_owned(),
        flags: flags.concat().into_iter().map(str::to_owned).collect(),
        sentences: vec![SENTENCE.to_owned()],
    };
    let compiled = |name: &str, folder: &Path, main: &str| {
        (
            "compile",
            task(&format!("{name}, compiled and written"), folder, &[&[main, "-o", "out.xml"]]),
        )
    };
    let mut tasks = vec![
        compiled("frenchtag", french.path(), "valuation.mg"),
        (
            "parse",
            task("frenchtag, one sentence", french.path(), &[&FRENCH, &["--no-cache", SENTENCE]]),
        ),
    ];
    if let Some(sources) = case("xtag-english") {
        copy_files(&sources, english.path())?;
        let case: serde_json::Value =
            serde_json::from_slice(&fs::read(sources.join("case.json"))?)?;
        let main = case["main"].as_str().context("the case has no main file")?;
        tasks.push(compiled("xtag-english", english.path(), main));
    }
    header("Metagrammars, with nothing cached:", &["CPU ms", "elapsed ms", "peak MB"]);
    for (command, workload) in tasks {
        let cost = runner.command(command, &workload)?;
        ensure!(
            command == "compile" || cost.output()?.contains("Parse 1"),
            "`{SENTENCE}` has no parse"
        );
        row(
            &workload.name,
            [milliseconds(cost.cpu), milliseconds(cost.elapsed), megabytes(cost.peak_bytes)],
        );
    }
    edits(runner, &task("frenchtag", french.path(), &[&FRENCH, &["--no-cache"]]));
    Ok(())
}

fn edits(runner: &Runner, workload: &Workload) {
    let mut command = Command::new("node");
    command
        .arg(crate::root().join("crates/tulpe-workbench/browser/edits.js"))
        .env("TULPE", &runner.tulpe);
    let output =
        process::measure(command, workload).and_then(|cost| cost.output()).unwrap_or_default();
    let mut times = Vec::from_iter(output.lines().flat_map(str::parse).map(Duration::from_millis));
    times.sort_unstable();
    let Some(&slowest) = times.last() else {
        return println!(
            "\nEdits were not measured: that needs Chromium, and `npm ci` in crates/tulpe-workbench."
        );
    };
    header(
        "From saving a metagrammar to the new parse in Chromium:",
        &["edits", "median ms", "slowest ms"],
    );
    row(
        &workload.name,
        [times.len().to_string(), milliseconds(times[times.len() / 2]), milliseconds(slowest)],
    );
}

fn copy_files(from: &Path, to: &Path) -> anyhow::Result<()> {
    for entry in fs::read_dir(from).with_context(|| from.display().to_string())? {
        let entry = entry?;
        if entry.path().is_file() {
            fs::write(to.join(entry.file_name()), fs::read(entry.path())?)?;
        }
    }
    Ok(())
}
