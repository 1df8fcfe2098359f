//! Commands on a grammar, and on one of ten times the size.

use super::process::Runner;
use super::table::{header, milliseconds, ratio, row};
use super::workloads::Workloads;

const SIZES: [usize; 2] = [300, 3000];

struct Task {
    name: &'static str,
    command: &'static str,
    flags: &'static [&'static str],
    /// What the grammar has once, and what it has for each number up to its size.
    start: &'static str,
    repeated: fn(usize) -> String,
}

const TASKS: [Task; 5] = [
    Task {
        name: "loading, with undefined families",
        command: "parse",
        flags: &["v1"],
        start: "",
        repeated: |i| {
            format!(
                "tree t{i} in Family{i}: s {{ x+ }} word v{i}: <Family{i}> word w{i}: <Missing{i}>"
            )
        },
    },
    Task {
        name: "`generate`, trees with anchors",
        command: "generate",
        flags: &["-n", "1"],
        start: "",
        repeated: |i| {
            format!(
                "tree t{i}: s {{ x+ }} word w{i}: t{i} tree a{i}: s {{ x+ s* }} word v{i}: a{i}"
            )
        },
    },
    Task {
        name: "`generate`, trees with terminals",
        command: "generate",
        flags: &["-n", "1"],
        start: "",
        repeated: |i| format!("tree t{i}: s {{ w{i}$ }} tree a{i}: s {{ v{i}$ s* }}"),
    },
    Task {
        name: "`rcg -k 1`, tuples",
        command: "rcg",
        flags: &["-k", "1"],
        start: "tree n: np { n+ } word n: n",
        repeated: |i| {
            format!(
                "set {{ head h{i}: s {{ vp {{ v+ }} }} tree a{i}: vp {{ np! vp* }} }} word w{i}: h{i}"
            )
        },
    },
    Task {
        name: "`check`, a chain of categories",
        command: "check",
        flags: &[],
        start: "tree last: c0 { x+ } word x: last tree first: s { x+ c300! } word y: first",
        repeated: |i| format!("tree t{i}: c{} {{ x+ c{i}! }} word w{i}: t{i}", i + 1),
    },
];

pub(super) fn report(runner: &Runner, workloads: &Workloads) -> anyhow::Result<()> {
    header(
        "Whole process, in CPU ms, with nothing cached:",
        &["size 300", "size 3,000", "times slower"],
    );
    for task in TASKS {
        let mut times = Vec::new();
        for size in SIZES {
            let start = task.start.replace("c300", &format!("c{size}"));
            let lines: Vec<_> = [start].into_iter().chain((0..size).map(task.repeated)).collect();
            let mut workload = workloads.written(task.name, &lines.join("\n"), Vec::new())?;
            workload
                .flags
                .extend(task.flags.iter().chain(&["--no-cache"]).map(|&flag| flag.to_owned()));
            times.push(runner.command(task.command, &workload)?.cpu);
        }
        row(task.name, [milliseconds(times[0]), milliseconds(times[1]), ratio(times[1], times[0])]);
    }
    Ok(())
}
