//! The `tulpe` command. It is a library only so that the Python package can hold it too, and no
//! part of the public interface.

/// Prints a line on standard error, with its control characters spelled out. Unlike `eprintln!`, it does
/// not panic if the write fails.
macro_rules! note {
    ($($text:tt)*) => { $crate::output::note(&tulpe_source::printable(&format!($($text)*))) };
}

mod choices;
mod command;
mod commands;
mod feature_flags;
mod memory;
mod outcome;
mod output;
mod sentences;
mod setup;

use std::ffi::OsString;
use std::io;
use std::path::Path;

use anyhow::Context;
use clap::{CommandFactory, Parser};
use tulpe::Diagnostic;

use crate::command::Command;
use crate::commands::{
    check, compile, convert, explain, generate, keep, new, parse, rcg, serve, show, test, train,
    tulipa,
};
use crate::outcome::Outcome;

/// Runs a command line, which begins with the program's name, and returns the exit status.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let command = match Command::try_parse_from(arguments) {
        Ok(command) => command,
        Err(usage) => {
            _ = usage.print();
            return usage.exit_code() as u8;
        }
    };
    match command {
        Command::Parse(arguments) => status(parse::run(&arguments)),
        Command::Rcg(arguments) => status(rcg::run(&arguments)),
        Command::Check(arguments) => status(check::run(&arguments)),
        Command::Explain(arguments) => status(explain::run(&arguments)),
        Command::Generate(arguments) => status(generate::run(&arguments)),
        Command::Show(arguments) => status(show::run(&arguments)),
        Command::Serve(arguments) => status(serve::run(&arguments)),
        Command::New(arguments) => status(new::run(&arguments)),
        Command::Man { folder } => status(manual(&folder)),
        Command::Completions { shell } => status(completions(shell)),
        Command::Test(arguments) => status(test::run(&arguments)),
        Command::Keep(arguments) => status(keep::run(&arguments)),
        Command::Train(arguments) => status(train::run(&arguments)),
        Command::Compile(arguments) => status(compile::run(&arguments)),
        Command::Convert(arguments) => status(convert::run(&arguments)),
        // TuLiPA's scripts expect 0 with or without a parse, and 1 for any trouble.
        Command::Tulipa { flags } => u8::from(status(tulipa::run(&flags)) > Outcome::NoParse as u8),
    }
}

fn completions(shell: clap_complete::Shell) -> anyhow::Result<Outcome> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Command::command(), "tulpe", &mut script);
    output::Output::print(|out| out.write_all(&script)).map(|()| Outcome::Success)
}

fn manual(folder: &Path) -> anyhow::Result<Outcome> {
    output::Output::make_folder(folder, &[])?;
    clap_mangen::generate_to(Command::command(), folder)
        .with_context(|| format!("{}: cannot be written", folder.display()))?;
    Ok(Outcome::Success)
}

fn status(result: anyhow::Result<Outcome>) -> u8 {
    let outcome = result.unwrap_or_else(|error| {
        // A reader such as `head` closes the pipe once it has enough, which is no error.
        if error
            .downcast_ref::<io::Error>()
            .is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
        {
            return Outcome::Success;
        }
        let Some(diagnostic) = error.downcast_ref::<Diagnostic>() else {
            note!("error: {error:#}");
            return Outcome::Unusable;
        };
        let advised = diagnostic.clone().advising(setup::flag).to_string();
        note!("error: {}", format!("{error:#}").replacen(&diagnostic.to_string(), &advised, 1));
        if let Some(hint) = &diagnostic.hint {
            note!("help: {hint}");
        }
        Outcome::of_errors([diagnostic])
    });
    outcome as u8
}
