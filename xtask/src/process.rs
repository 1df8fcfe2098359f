//! Measuring a whole process.

use std::io::{Read, Seek, Write};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::Duration;

use anyhow::{Context, ensure};
use wait4::Wait4;

use crate::workloads::Workload;

#[derive(Clone, Debug)]
pub(crate) struct Cost {
    /// User and system time.
    pub(crate) cpu: Duration,
    pub(crate) peak_bytes: u64,
    pub(crate) output: String,
}

/// Builds the release binary, which lands beside this one.
pub(crate) fn build_tulpe() -> anyhow::Result<PathBuf> {
    let status = Command::new(env!("CARGO"))
        .args(["build", "--quiet", "--release", "--package", "tulpe-cli"])
        .status()?;
    ensure!(status.success(), "the build failed");
    Ok(std::env::current_exe()?.with_file_name(format!("tulpe{}", std::env::consts::EXE_SUFFIX)))
}

/// Runs `command` in a workload's folder, with its flags and its sentences as input.
pub(crate) fn measure(mut command: Command, workload: &Workload) -> anyhow::Result<Cost> {
    let (mut input, mut output) = (tempfile::tempfile()?, tempfile::tempfile()?);
    writeln!(input, "{}", workload.sentences.join("\n"))?;
    input.rewind()?;
    command
        .args(&workload.flags)
        .current_dir(&workload.folder)
        .stdin(input)
        .stdout(output.try_clone()?)
        .stderr(Stdio::null());
    let used = command.spawn().with_context(|| format!("cannot run {command:?}"))?.wait4()?;
    ensure!(matches!(used.status.code(), Some(0 | 1)), "{command:?} ended with {}", used.status);
    let mut cost = Cost {
        cpu: used.rusage.utime + used.rusage.stime,
        peak_bytes: used.rusage.maxrss,
        output: String::new(),
    };
    output.rewind()?;
    output.read_to_string(&mut cost.output)?;
    Ok(cost)
}
