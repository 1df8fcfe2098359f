//! Development tasks. Run them as `cargo xtask TASK`.

#![expect(clippy::print_stdout, reason = "the results are for the terminal")]

mod bench;
mod process;
mod stages;
mod workloads;

use clap::Parser;

#[derive(Debug, Parser)]
enum Task {
    /// Measure time and memory, on one thread
    Bench(bench::Arguments),
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Bench(arguments) => bench::run(&arguments),
    }
}
