//! Development tasks. Run them as `cargo xtask TASK`.

#![expect(clippy::print_stdout, clippy::print_stderr, reason = "the results are for the terminal")]

mod bench;

use std::path::PathBuf;
use std::process::Command;

use clap::Parser;

#[derive(Debug, Parser)]
enum Task {
    /// Measure time and memory
    Bench(bench::Arguments),
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Bench(arguments) => bench::run(&arguments),
    }
}

/// Builds the release binary, which lands beside this one.
fn build_tulpe() -> anyhow::Result<PathBuf> {
    let status = Command::new(env!("CARGO"))
        .args(["build", "--quiet", "--release", "--package", "tulpe-cli"])
        .status()?;
    anyhow::ensure!(status.success(), "the build failed");
    Ok(std::env::current_exe()?.with_file_name(format!("tulpe{}", std::env::consts::EXE_SUFFIX)))
}

/// The folder of the workspace.
fn root() -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), ".."].iter().collect()
}
