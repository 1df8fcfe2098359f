//! The `tulpe` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    ExitCode::from(tulpe_cli::run(std::env::args_os()))
}
