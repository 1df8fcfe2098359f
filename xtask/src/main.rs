//! Development tasks. Run them as `cargo xtask TASK`.

#![expect(clippy::print_stdout, clippy::print_stderr, reason = "the results are for the terminal")]

mod bench;
mod dist;
mod fuzz;

use std::path::PathBuf;
use std::process::Command;

use anyhow::Context;
use clap::Parser;

#[derive(Debug, Parser)]
enum Task {
    /// Measure time and memory
    Bench(bench::Arguments),
    /// Build an archive with the binary, manual pages, completions, grammars and docs
    Dist,
    /// Fuzz the readers and the parser
    Fuzz(fuzz::Arguments),
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Bench(arguments) => bench::run(&arguments),
        Task::Dist => dist::run(),
        Task::Fuzz(arguments) => fuzz::run(&arguments),
    }
}

fn build_tulpe() -> anyhow::Result<PathBuf> {
    succeed(Command::new(env!("CARGO")).args([
        "build",
        "--quiet",
        "--profile=dist",
        "--package",
        "tulpe-cli",
    ]))?;
    Ok(target()?.join(format!("dist/tulpe{}", std::env::consts::EXE_SUFFIX)))
}

/// Runs a command, and fails unless it succeeds.
fn succeed(command: &mut Command) -> anyhow::Result<()> {
    let status = command.status().with_context(|| format!("cannot run {command:?}"))?;
    anyhow::ensure!(status.success(), "{command:?} ended with {status}");
    Ok(())
}

/// Cargo's target folder. This program is `PROFILE/examples/xtask` inside it.
fn target() -> anyhow::Result<PathBuf> {
    Ok(std::env::current_exe()?.ancestors().nth(3).context("run this through cargo")?.to_owned())
}

/// The folder of the workspace.
fn root() -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), ".."].iter().collect()
}
