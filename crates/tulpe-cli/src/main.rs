//! The `tulpe` command.

#![expect(clippy::print_stderr, reason = "this is the crate that talks to the terminal")]

mod arguments;
mod batch;
mod output;
mod parse;
mod rcg;
mod sentences;

use std::io;
use std::process::ExitCode;

use clap::Parser;
use tulpe_formats::Status;

use crate::arguments::Command;

const UNUSABLE: u8 = 2;

fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Parse(arguments) => parse::run(&arguments),
        Command::Rcg(arguments) => rcg::run(&arguments),
    };
    ExitCode::from(match outcome {
        Ok(Status::Parsed) => 0,
        Ok(Status::NoParse) => 1,
        Ok(Status::Limit) => 3,
        // Whoever closed the pipe has what they wanted.
        Err(error)
            if error
                .downcast_ref::<io::Error>()
                .is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe) =>
        {
            0
        }
        Err(error) => {
            eprintln!("error: {error:#}");
            UNUSABLE
        }
    })
}
