//! A batch from Python, beside the same batch on the command line.

use std::process::Command;

use anyhow::ensure;
use serde_json::Value;

use super::process::{self, Runner};
use super::table::{header, milliseconds, ratio, row};
use super::workloads::Workloads;
use crate::{root, succeed, target};

pub(super) fn report(runner: &Runner, workloads: &Workloads) -> anyhow::Result<()> {
    if workloads.cases.is_none() {
        return Ok(());
    }
    let environment = target()?.join("bench-python");
    let python = environment.join("bin/python");
    if succeed(Command::new("python3").args(["-m", "venv"]).arg(&environment)).is_err() {
        println!("\nThe Python package was not measured: that needs python3 with venv.");
        return Ok(());
    }
    let install = ["-m", "pip", "install", "--quiet", "--force-reinstall"];
    succeed(Command::new(&python).args(install).arg(root().join("crates/tulpe-python")))?;

    header(
        "A batch from Python, in elapsed time:",
        &[
            "sentences",
            "command ms",
            "Python ms",
            "times the command's",
            "two threads ms",
            "times faster",
        ],
    );
    for (name, copies) in [("core/xtag-english", 40), ("rcg/alpino", 8)] {
        let Some(all) = workloads.case(name)? else { continue };
        let batch =
            all.with(&format!("{copies} times"), (0..copies).flat_map(|_| all.sentences.clone()));
        // The index is the number of Python's threads. Each build has a cache of its own.
        let cache = tempfile::tempdir()?;
        let run = |threads: usize| {
            if threads == 0 {
                return runner.run((&batch, &[]));
            }
            let mut command = Command::new(&python);
            command
                .arg(root().join("xtask/src/bench/batch.py"))
                .args(["--jobs", &threads.to_string()]);
            command.env("XDG_CACHE_HOME", cache.path());
            process::measure(command, &batch)
        };
        let [command, one, two] = runner.medians(run)?;
        let mut counts = String::new();
        for line in command.output()?.lines() {
            let result: Value = serde_json::from_str(line)?;
            counts += &format!(
                "{}\n",
                result["count"].as_str().unwrap_or("?").replace("infinite", "inf")
            );
        }
        ensure!(one.output()? == counts && two.output()? == counts, "Python's counts differ");
        row(
            &batch.name,
            [
                batch.sentences.len().to_string(),
                milliseconds(command.elapsed),
                milliseconds(one.elapsed),
                ratio(one.elapsed, command.elapsed),
                milliseconds(two.elapsed),
                ratio(one.elapsed, two.elapsed),
            ],
        );
    }
    Ok(())
}
