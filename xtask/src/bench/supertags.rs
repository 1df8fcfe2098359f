//! The exact best parses of a tagger's supertags.

use std::collections::BTreeMap;
use std::process::Command;

use anyhow::ensure;

use super::process::{self, Runner};
use super::table::{header, megabytes, milliseconds, ratio, row};
use super::workloads::{Workload, Workloads};

/// Each case, with the peer that can parse it.
const CASES: [(&str, &str); 3] =
    [("gum-speed", "partage"), ("gum-no-heads", "partage"), ("gum-wrapping", "partage-twg")];

pub(super) fn report(
    runner: &Runner,
    workloads: &Workloads,
    peers: &BTreeMap<&str, &str>,
) -> anyhow::Result<()> {
    let Some(cases) = &workloads.cases else { return Ok(()) };
    let has_peers = CASES.iter().any(|(_, peer)| peers.contains_key(peer));
    let columns =
        ["sentences", "CPU ms", "MB", "CPU ms for the 10 best", "peer ms", "times faster"];
    header("Supertags, whole process:", &columns[..if has_peers { 6 } else { 4 }]);
    for (name, peer) in CASES {
        let folder = cases.join("supertags").join(name);
        let text = std::fs::read_to_string(folder.join("input.tsv"))?;
        let count = text.trim_end().split("\n\n").count();
        let workload =
            Workload { name: name.to_owned(), folder, flags: Vec::new(), sentences: vec![text] };
        let flags = ["1", "10"].map(|parses| ["--input", "supertags", "--max-parses", parses]);
        let [best, ten] = runner.in_turns([(&workload, &flags[0]), (&workload, &flags[1])])?;
        ensure!(
            best.output()?.matches(r#""status":"parsed""#).count() == count,
            "not all of {name} parses"
        );
        let mut cells = vec![
            count.to_string(),
            milliseconds(best.cpu),
            megabytes(best.peak_bytes),
            milliseconds(ten.cpu),
        ];
        if let Some(program) = peers.get(peer) {
            let mut command = Command::new(program);
            command.arg("astar");
            let theirs = process::measure(command, &workload)?;
            cells.extend([milliseconds(theirs.cpu), ratio(theirs.cpu, best.cpu)]);
        }
        row(name, cells);
    }
    Ok(())
}
