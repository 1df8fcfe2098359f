//! The binary, as a user or a script runs it.

#![expect(clippy::unwrap_used, reason = "a test fails by panicking")]

mod develop;
mod limits;
mod metagrammars;
#[cfg(unix)]
mod output;
mod parse;
mod published;
mod ranking;
mod suites;
mod tulipa;
mod tutorial;

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

struct Run {
    status: i32,
    out: String,
    errors: String,
}

fn tulpe(arguments: &[&str], input: &[u8]) -> Run {
    tulpe_in(Path::new("."), arguments, input)
}

fn tulpe_in(folder: &Path, arguments: &[&str], input: &[u8]) -> Run {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tulpe"));
    let mut child = command
        .current_dir(folder)
        .env("XDG_CACHE_HOME", env!("CARGO_TARGET_TMPDIR"))
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A run that fails early does not read its input.
    let _ = child.stdin.take().unwrap().write_all(input);
    let done = child.wait_with_output().unwrap();
    Run {
        status: done.status.code().unwrap(),
        out: String::from_utf8(done.stdout).unwrap(),
        errors: String::from_utf8(done.stderr).unwrap(),
    }
}
