//! `cargo xtask fuzz`: libFuzzer on the targets of `tests/support/hostile.rs`, with stable Rust.

use std::fs;
use std::process::Command;

use tulpe_tests::hostile::TARGETS;

use crate::{succeed, target};

const INSTRUMENTATION: &str = "-Cdebug-assertions -Coverflow-checks -Cpasses=sancov-module \
    -Cllvm-args=-sanitizer-coverage-level=3 -Cllvm-args=-sanitizer-coverage-inline-8bit-counters \
    -Cllvm-args=-sanitizer-coverage-pc-table -Cllvm-args=-sanitizer-coverage-trace-compares";

#[derive(Debug, clap::Args)]
pub(crate) struct Arguments {
    /// The targets [default: all]
    #[arg(value_parser = TARGETS.map(|target| target.name))]
    targets: Vec<String>,
    /// How long to run each
    #[arg(long, default_value_t = 600)]
    seconds: u32,
}

pub(crate) fn run(arguments: &Arguments) -> anyhow::Result<()> {
    let folder = target()?.join("fuzz");
    // Naming the target keeps the instrumentation out of build scripts.
    let host =
        String::from_utf8(Command::new("rustc").args(["--print", "host-tuple"]).output()?.stdout)?;
    let mut build = Command::new(env!("CARGO"));
    build.args([
        "build",
        "--package",
        "tulpe-tests",
        "--example",
        "fuzz",
        "--features",
        "fuzz",
        "--target",
        host.trim(),
        "--target-dir",
    ]);
    succeed(build.arg(&folder).env("RUSTFLAGS", INSTRUMENTATION))?;
    for fuzz_target in &TARGETS {
        let is_wanted = arguments.targets.is_empty()
            || arguments.targets.iter().any(|name| name == fuzz_target.name);
        if !is_wanted {
            continue;
        }
        let corpus = folder.join(fuzz_target.name);
        fs::create_dir_all(&corpus)?;
        for (index, seed) in (fuzz_target.seeds)().iter().enumerate() {
            fs::write(corpus.join(format!("seed-{index}")), seed)?;
        }
        let mut fuzzer = Command::new(folder.join(host.trim()).join("debug/examples/fuzz"));
        fuzzer.args([
            fuzz_target.name,
            "-timeout=10",
            "-max_len=8000",
            "-print_final_stats=1",
            &format!("-max_total_time={}", arguments.seconds),
        ]);
        succeed(fuzzer.current_dir(&folder).env("TULPE_FUZZ", fuzz_target.name))?;
    }
    Ok(())
}
