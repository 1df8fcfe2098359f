//! Training a model on a treebank, and parsing other sentences robustly with it.

use std::io::Read;
use std::path::Path;
use std::process::Command;

use anyhow::ensure;
use flate2::read::GzDecoder;
use serde_json::Value;

use super::process::{self, Runner};
use super::table::{header, megabytes, milliseconds, percent, row};
use super::workloads::{Workload, Workloads, read};

pub(super) fn report(runner: &Runner, workloads: &Workloads) -> anyhow::Result<()> {
    let Some(cases) = &workloads.cases else { return Ok(()) };
    let folder = cases.join("running-text");
    let flags: Vec<_> = read(&folder.join("args"))?.split_whitespace().map(str::to_owned).collect();
    let scratch = tempfile::tempdir()?;
    let columns = [
        "training, elapsed s",
        "model MB",
        "sentences",
        "CPU ms a sentence",
        "peak MB",
        "whole parses %",
        "guessed words %",
    ];
    header("Training on two threads, and then `--robust` on one:", &columns);
    for name in ["atis", "ewt"] {
        let sentences = sentences(&folder.join(format!("{name}-dev.conllu.gz")))?;
        let workload = Workload {
            name: name.to_owned(),
            folder: folder.clone(),
            flags: flags.clone(),
            sentences,
        };
        let model = scratch.path().join(name);
        let mut train = Command::new(&runner.tulpe);
        train.args(["train", "--jobs", "2", "--tags", "tags.tsv", "--treebank"]);
        train.arg(format!("{name}-train.conllu.gz")).arg("-o").arg(&model);
        let training = process::measure(train, &workload)?;

        let mut parse = Command::new(&runner.tulpe);
        parse
            .args(["parse", "--robust", "--format", "json", "--max-parses", "1", "--model"])
            .arg(&model);
        let parsing = process::measure(parse, &workload)?;
        let results = parsing
            .output()?
            .lines()
            .map(serde_json::from_str)
            .collect::<Result<Vec<Value>, _>>()?;
        ensure!(results.len() == workload.sentences.len(), "{name}: some sentence has no result");
        let length = |list: &Value| list.as_array().map_or(0, Vec::len);
        let whole = results.iter().filter(|result| result["status"] == "parsed").count();
        let words = results.iter().map(|result| length(&result["tokens"])).sum();
        let guesses = results.iter().map(|result| length(&result["parses"][0]["guesses"])).sum();
        row(
            name,
            [
                training.elapsed.as_secs().to_string(),
                megabytes(model.metadata()?.len()),
                results.len().to_string(),
                milliseconds(parsing.cpu / results.len() as u32),
                megabytes(parsing.peak_bytes),
                percent(whole, results.len()),
                percent(guesses, words),
            ],
        );
    }
    Ok(())
}

/// The words of each sentence of 3 to 25 tokens.
fn sentences(treebank: &Path) -> anyhow::Result<Vec<String>> {
    let mut text = String::new();
    GzDecoder::new(std::fs::File::open(treebank)?).read_to_string(&mut text)?;
    let mut sentences = Vec::new();
    for block in text.split("\n\n") {
        let rows = block.lines().filter_map(|row| row.split_once('\t'));
        let rows = rows.filter(|(id, _)| id.parse::<u32>().is_ok());
        let words: Vec<_> = rows.filter_map(|(_, rest)| rest.split('\t').next()).collect();
        if (3..=25).contains(&words.len()) {
            sentences.push(words.join(" "));
        }
    }
    Ok(sentences)
}
