//! Measuring a whole process.

use std::io::{Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, ensure};
use wait4::Wait4;

use super::workloads::Workload;

/// A short run is repeated until `MIN_TIME` has passed, but at most `MAX_RUNS` times.
const MIN_TIME: Duration = Duration::from_secs(2);
const MAX_RUNS: usize = 200;

#[derive(Debug)]
pub(super) struct Cost {
    /// User and system time.
    pub(super) cpu: Duration,
    pub(super) elapsed: Duration,
    pub(super) peak_bytes: u64,
    output: std::fs::File,
}

impl Cost {
    pub(super) fn output(&self) -> anyhow::Result<String> {
        let mut file = &self.output;
        let mut text = String::new();
        file.rewind()?;
        file.read_to_string(&mut text)?;
        Ok(text)
    }
}

/// Runs the release binary.
pub(super) struct Runner {
    pub(super) tulpe: PathBuf,
    runs: u32,
}

impl Runner {
    pub(super) fn build(runs: u32) -> anyhow::Result<Self> {
        Ok(Self { tulpe: crate::build_tulpe()?, runs })
    }

    /// The median run of `tulpe parse`, after one that fills the cache. `flags` come last.
    pub(super) fn parse(&self, workload: &Workload, flags: &[&str]) -> anyhow::Result<Cost> {
        self.in_turns([(workload, flags)]).map(|[cost]| cost)
    }

    /// Like `parse` for several tasks. They take turns, so that a change in the machine's load
    /// affects them equally.
    pub(super) fn in_turns<const N: usize>(
        &self,
        tasks: [(&Workload, &[&str]); N],
    ) -> anyhow::Result<[Cost; N]> {
        for task in tasks {
            self.run(task)?;
        }
        self.medians(|index| self.run(tasks[index]))
    }

    /// Runs some tasks in turns, and gives the median run of each.
    pub(super) fn medians<const N: usize>(
        &self,
        run: impl Fn(usize) -> anyhow::Result<Cost>,
    ) -> anyhow::Result<[Cost; N]> {
        let started = Instant::now();
        let mut costs = [(); N].map(|()| Vec::new());
        while costs[0].len() < self.runs as usize
            || (started.elapsed() < MIN_TIME && costs[0].len() < MAX_RUNS)
        {
            for (index, costs) in costs.iter_mut().enumerate() {
                costs.push(run(index)?);
            }
        }
        Ok(costs.map(|mut all| {
            all.sort_by_key(|cost| cost.elapsed);
            all.swap_remove(all.len() / 2)
        }))
    }

    /// The median runs of this build and of another binary, which take turns.
    pub(super) fn beside(
        &self,
        other: &Path,
        arguments: &[&str],
        workload: &Workload,
    ) -> anyhow::Result<[Cost; 2]> {
        let binaries = [self.tulpe.as_path(), other];
        // A cache serves only the build that wrote it, so each needs its own.
        let caches = [tempfile::tempdir()?, tempfile::tempdir()?];
        let run = |index: usize, workload: &Workload| {
            let mut command = Command::new(binaries[index]);
            command.args(arguments).env("XDG_CACHE_HOME", caches[index].path());
            measure(command, workload)
        };
        for index in [0, 1] {
            run(index, &workload.with("", []))?;
        }
        self.medians(|index| run(index, workload))
    }

    /// Runs `tulpe NAME` several times, and returns the run with the median CPU time.
    pub(super) fn command(&self, name: &str, workload: &Workload) -> anyhow::Result<Cost> {
        let run = |_| {
            let mut command = Command::new(&self.tulpe);
            command.arg(name);
            measure(command, workload)
        };
        let mut costs = (0..self.runs).map(run).collect::<anyhow::Result<Vec<_>>>()?;
        costs.sort_by_key(|cost| cost.cpu);
        Ok(costs.swap_remove(costs.len() / 2))
    }

    /// One run of `tulpe parse`.
    pub(super) fn run(&self, (workload, flags): (&Workload, &[&str])) -> anyhow::Result<Cost> {
        let mut command = Command::new(&self.tulpe);
        command.args(["parse", "--format", "json", "--tokenizer", "whitespace"]).args(flags);
        if !flags.contains(&"--max-parses") {
            command.args(["--max-parses", "0"]);
        }
        measure(command, workload)
    }
}

/// Runs `command` in a workload's folder, with its flags and its sentences as input.
pub(super) fn measure(mut command: Command, workload: &Workload) -> anyhow::Result<Cost> {
    let mut input = tempfile::tempfile()?;
    let output = tempfile::tempfile()?;
    writeln!(input, "{}", workload.sentences.join("\n"))?;
    input.rewind()?;
    command
        .args(&workload.flags)
        .current_dir(&workload.folder)
        .stdin(input)
        .stdout(output.try_clone()?)
        .stderr(Stdio::null());
    let started = Instant::now();
    let used = command.spawn().with_context(|| format!("cannot run {command:?}"))?.wait4()?;
    ensure!(matches!(used.status.code(), Some(0 | 1)), "{command:?} ended with {}", used.status);
    Ok(Cost {
        cpu: used.rusage.utime + used.rusage.stime,
        elapsed: started.elapsed(),
        peak_bytes: used.rusage.maxrss,
        output,
    })
}
