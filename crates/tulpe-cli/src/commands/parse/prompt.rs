//! `tulpe parse` on a terminal: line editing, history, and reloading of a grammar that changes.

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::Context;
use rustyline::error::ReadlineError;
use rustyline::{Behavior, Config, DefaultEditor};
use tulpe::{Grammar, Parser};
use tulpe_sentence::Item;

use super::batch::Worker;
use super::flags::{InputFormat, ParseArguments};
use super::reporter::{Reporter, writer};
use super::stats::Stats;
use crate::outcome::Outcome;
use crate::output::{CANNOT_WRITE, Content, Output};
use crate::setup::warn_of_reading;

const HELP: &str = "\
SENTENCE     parses it, with the flags given at the start
? SENTENCE   explains it
Up, Ctrl-R   browse and search the history
Ctrl-C       gives up a sentence
quit         leaves, and so do :quit and Ctrl-D
The grammar is loaded again whenever you have saved it.";

pub(crate) fn is_wanted(arguments: &ParseArguments) -> bool {
    let has_lines = arguments.input == InputFormat::Lines && !arguments.use_heads;
    arguments.sentence.is_none()
        && arguments.batch.is_none()
        && has_lines
        && io::stdin().is_terminal()
}

pub(crate) fn run(arguments: &ParseArguments) -> anyhow::Result<Outcome> {
    let mut grammar = arguments.setup.load()?;
    let content = Content::of(arguments.writer().format);
    let mut output =
        arguments.setup.guard(&grammar).create(arguments.output.as_deref(), "-o", content)?;
    let stop = catch_interrupts()?;
    let mut reporter = reporter(arguments, &grammar, &mut output, &stop)?;
    let mut editor = DefaultEditor::with_config(
        Config::builder().auto_add_history(true).behavior(Behavior::PreferTerm).build(),
    )?;
    let history = history_file();
    if let Some(file) = &history {
        _ = editor.load_history(file);
    }
    note!("Type a sentence, or ? and a sentence to have it explained. `help` says more.");
    reporter.writer.begin(&mut output.writer).context(CANNOT_WRITE)?;
    loop {
        let line = match editor.readline("> ") {
            Ok(line) if is_command(&line, &["quit", "exit"], &grammar) => break,
            Ok(line) if is_command(&line, &["help", "?"], &grammar) => {
                note!("{HELP}");
                continue;
            }
            Ok(line) if !["", "?"].contains(&line.trim()) => line,
            Ok(_) | Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => break,
            Err(error) => return Err(error).context("cannot read the terminal"),
        };
        if let Some(file) = &history {
            _ = editor.append_history(file);
        }
        if grammar.is_stale() {
            match reload(arguments, &mut output, &stop) {
                Ok(fresh) => (grammar, reporter) = fresh,
                Err(error) => note!("error: {error:#}\nThe last good grammar stays in use."),
            }
        }
        for line in pasted_lines(&line) {
            stop.store(false, Ordering::Relaxed);
            answer(&mut reporter, line, &mut output.writer).context(CANNOT_WRITE)?;
        }
        if arguments.stats {
            reporter.stats.show();
        }
    }
    reporter.writer.end(&mut output.writer).context(CANNOT_WRITE)?;
    output.finish().map(|()| Outcome::Success)
}

/// A word of the grammar is a sentence, unless it has a colon before it.
fn is_command(line: &str, names: &[&str], grammar: &Grammar) -> bool {
    match line.trim().strip_prefix(':') {
        Some(name) => names.contains(&name),
        None => names.contains(&line.trim()) && !grammar.knows(line.trim()),
    }
}

/// Splits the input into sentences, since a terminal hands over several pasted lines at once.
fn pasted_lines(text: &str) -> impl Iterator<Item = &str> {
    text.split(['\n', '\r']).map(str::trim).filter(|line| !["", "?"].contains(line))
}

/// From here on, Ctrl-C gives up one sentence and not the whole prompt.
fn catch_interrupts() -> io::Result<Arc<AtomicBool>> {
    let flag = Arc::default();
    signal_hook::flag::register(signal_hook::consts::SIGINT, Arc::clone(&flag)).map(|_| flag)
}

fn reporter(
    arguments: &ParseArguments,
    grammar: &Grammar,
    output: &mut Output,
    stop: &Arc<AtomicBool>,
) -> anyhow::Result<Reporter> {
    let mut options = arguments.options();
    options.stop = Some(Arc::clone(stop));
    Ok(Reporter {
        gaps: None,
        parser: Parser::new(grammar, options)?,
        writer: writer(arguments, grammar, output)?,
        stats: Stats::default(),
    })
}

fn reload(
    arguments: &ParseArguments,
    output: &mut Output,
    stop: &Arc<AtomicBool>,
) -> anyhow::Result<(Grammar, Reporter)> {
    let grammar = arguments.setup.load()?;
    let reporter = reporter(arguments, &grammar, output, stop)?;
    note!("The grammar has changed, and is loaded again.");
    Ok((grammar, reporter))
}

fn answer(reporter: &mut Reporter, line: &str, out: &mut dyn Write) -> io::Result<()> {
    if let Some(sentence) = line.strip_prefix('?') {
        let analysis = reporter.parser.parse(sentence.trim());
        warn_of_reading(analysis.sentence());
        writeln!(out, "{}", reporter.parser.explain(&analysis))?;
    } else {
        reporter.work(Item::of_text(line), out)?;
    }
    out.flush()
}

fn history_file() -> Option<PathBuf> {
    let folder = dirs::state_dir().or_else(dirs::data_local_dir)?.join("tulpe");
    tulpe::disk::make_private_folder(&folder).ok()?;
    Some(folder.join("history"))
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_command_yields_to_a_word_of_the_grammar() {
        let grammar = tulpe::Grammar::open("english").unwrap();
        let is_command = |line| super::is_command(line, &["quit", "sleep"], &grammar);
        assert!(is_command(" quit") && is_command(":sleep") && !is_command("sleep"));
    }

    #[test]
    fn two_pasted_lines_are_two_sentences() {
        assert_eq!(Vec::from_iter(super::pasted_lines("a b\r\n\n? c \rd")), ["a b", "? c", "d"]);
    }
}
