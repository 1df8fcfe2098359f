//! `tulpe parse` on a terminal: line editing, history, and a grammar that follows its files.

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use anyhow::Context;
use rustyline::error::ReadlineError;
use rustyline::{Behavior, Config, DefaultEditor};
use tulpe::{Grammar, Parser};

use crate::arguments::{InputFormat, ParseArguments};
use crate::batch::Worker;
use crate::outcome::Outcome;
use crate::output::{CANNOT_WRITE, Output};
use crate::parse::{Reporter, writer};
use crate::sentences::Given;
use crate::stats::Stats;

pub(crate) fn is_wanted(arguments: &ParseArguments) -> bool {
    let has_lines = arguments.input == InputFormat::Lines && !arguments.use_heads;
    arguments.sentence.is_none()
        && arguments.batch.is_none()
        && has_lines
        && io::stdin().is_terminal()
}

pub(crate) fn run(arguments: &ParseArguments) -> anyhow::Result<Outcome> {
    let (mut grammar, mut output) =
        (arguments.setup.load()?, Output::create(arguments.output.as_deref())?);
    let mut reporter = reporter(arguments, &grammar, &output)?;
    let mut editor = DefaultEditor::with_config(
        Config::builder().auto_add_history(true).behavior(Behavior::PreferTerm).build(),
    )?;
    let history = history_file();
    history.iter().for_each(|file| _ = editor.load_history(file));
    eprintln!("Type a sentence, or ? and a sentence to have it explained. Ctrl-D leaves.");
    reporter.writer.begin(&mut output.writer).context(CANNOT_WRITE)?;
    loop {
        let line = match editor.readline("> ") {
            Ok(line) if !["", "?"].contains(&line.trim()) => line,
            Ok(_) | Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => break,
            Err(error) => return Err(error).context("cannot read the terminal"),
        };
        history.iter().for_each(|file| _ = editor.append_history(file));
        if grammar.is_stale() {
            match reload(arguments, &output) {
                Ok(fresh) => (grammar, reporter) = fresh,
                Err(error) => eprintln!("error: {error:#}\nThe last good grammar stays in use."),
            }
        }
        answer(&mut reporter, line.trim(), &mut output.writer).context(CANNOT_WRITE)?;
        if arguments.stats {
            reporter.stats.show();
        }
    }
    reporter.writer.end(&mut output.writer).context(CANNOT_WRITE)?;
    output.finish().map(|()| Outcome::Success)
}

fn reporter(
    arguments: &ParseArguments,
    grammar: &Grammar,
    output: &Output,
) -> anyhow::Result<Reporter> {
    Ok(Reporter {
        parser: Parser::new(grammar, arguments.options())?,
        writer: writer(arguments, grammar, output)?,
        stats: Stats::default(),
    })
}

fn reload(arguments: &ParseArguments, output: &Output) -> anyhow::Result<(Grammar, Reporter)> {
    let grammar = arguments.setup.load()?;
    let reporter = reporter(arguments, &grammar, output)?;
    eprintln!("The grammar has changed, and is loaded again.");
    Ok((grammar, reporter))
}

fn answer(reporter: &mut Reporter, line: &str, out: &mut dyn Write) -> io::Result<()> {
    if let Some(sentence) = line.strip_prefix('?') {
        let analysis = reporter.parser.parse(sentence.trim());
        writeln!(out, "{}", reporter.parser.explain(&analysis))?;
    } else {
        reporter.work(Given::Text(line.to_owned()), out)?;
    }
    out.flush()
}

fn history_file() -> Option<PathBuf> {
    let folder = dirs::state_dir().or_else(dirs::data_local_dir)?.join("tulpe");
    std::fs::create_dir_all(&folder).ok().map(|()| folder.join("history"))
}
