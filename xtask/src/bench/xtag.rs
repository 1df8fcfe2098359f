//! The XTAG English grammar, from the folder in which it was released.

use std::path::Path;

use anyhow::ensure;

use super::process::Runner;
use super::table::{header, megabytes, milliseconds, row};
use super::workloads::{Workload, read};

pub(super) fn report(runner: &Runner, release: &Path) -> anyhow::Result<()> {
    let examples = read(&release.join("examples/examples.ex"))?;
    let examples = examples.lines().filter(|line| !line.trim().is_empty()).map(str::to_owned);
    let work = |name: &str, flags: &[&str], sentences: Vec<String>| Workload {
        name: name.to_owned(),
        folder: release.to_owned(),
        flags: [&["-g", ".", "--format", "json", "--max-parses", "0"], flags]
            .concat()
            .into_iter()
            .map(str::to_owned)
            .collect(),
        sentences,
    };
    let short = || vec!["He slept.".to_owned()];
    header("The XTAG release:", &["CPU ms", "elapsed ms", "peak MB"]);
    for workload in [
        work("one short sentence, nothing cached", &["--no-cache"], short()),
        work("the same, cached", &[], short()),
        work("its example sentences, cached", &[], examples.collect()),
    ] {
        // The first run fills the cache.
        runner.command("parse", &workload)?;
        let cost = runner.command("parse", &workload)?;
        ensure!(cost.output()?.contains("\"parsed\""), "{}: nothing parses", workload.name);
        row(
            &workload.name,
            [milliseconds(cost.cpu), milliseconds(cost.elapsed), megabytes(cost.peak_bytes)],
        );
    }
    Ok(())
}
