//! Parsing one sentence and writing its result.

use std::io::{self, Write};
use std::sync::{Arc, Mutex, PoisonError};

use anyhow::ensure;
use tulpe::{Analysis, Format, Grammar, Parser, View, Writer};
use tulpe::{Gaps, Observation};
use tulpe_sentence::Item;

use super::batch::Worker;
use super::flags::ParseArguments;
use super::stats::Stats;
use crate::outcome::Outcome;
use crate::output::Output;
use crate::setup::{warn, warn_of_reading};

/// Makes the writer that the flags ask for. It fails if the format does not fit the other flags or
/// the grammar.
pub(crate) fn writer(
    arguments: &ParseArguments,
    grammar: &Grammar,
    output: &mut Output,
) -> anyhow::Result<Writer> {
    let mut writer = arguments.writer();
    ensure!(
        !(grammar.is_rcg() && writer.format.needs_trees()),
        "this format needs trees; an RCG has text, json, bracket, rcg-forest and rcg-forest-text"
    );
    ensure!(
        writer.format == Format::Dot || !writer.views.contains(&View::Forest),
        "only --format dot draws the forest"
    );
    ensure!(
        !(writer.format == Format::Svg && writer.is_corpus),
        "an SVG has one sentence; for several, use --format html"
    );
    if !writer.format.is_picture() && !writer.views.is_empty() {
        note!("warning: --view is for pictures, such as --format svg");
    }
    arguments.features.warn_of_unknown(grammar);
    output.fit(&mut writer);
    Ok(writer)
}

/// Reports a failure or an incomplete list of parses on standard error, if the format hides it.
pub(crate) fn remark(analysis: &Analysis, writer: &Writer) {
    let sentence = &analysis.sentence().text;
    if !matches!(writer.format, Format::Text | Format::Json)
        && let Some(failure) = analysis.message()
    {
        let lack = if analysis.is_fragments() { "only fragments" } else { "no parse" };
        note!("{lack} of \"{sentence}\": {failure}");
    }
    let is_packed = writer.format == Format::Forest || writer.format.needs_clauses();
    if analysis.count().is_infinite() && writer.max_parses.is_none() && !is_packed {
        note!(
            "warning: \"{sentence}\" has infinitely many parses; showing the first {}",
            Writer::SHOWN_OF_INFINITE
        );
    }
}

pub(super) struct Reporter {
    pub(crate) parser: Parser,
    pub(crate) writer: Writer,
    pub(super) stats: Stats,
    pub(super) gaps: Option<Arc<Mutex<Gaps>>>,
}

impl Worker for Reporter {
    fn work(&mut self, item: Item, out: &mut dyn Write) -> io::Result<Outcome> {
        warn(item.warning.as_slice());
        let sentence = self.parser.cut(item);
        warn_of_reading(&sentence);
        let analysis = if self.writer.format.needs_clauses() {
            self.parser.analyse_with_rcg(sentence)
        } else {
            self.parser.analyse(sentence)
        };
        self.stats.add_stages(analysis.stages());
        if let Some(gaps) = &self.gaps {
            let observation = Observation::new(&mut self.parser, &analysis);
            gaps.lock().unwrap_or_else(PoisonError::into_inner).add(observation);
        }
        if analysis.failure().is_some() && self.writer.max_parses != Some(0) {
            self.stats.time("explain", "sentences", || self.parser.diagnose(&analysis));
        }
        remark(&analysis, &self.writer);
        let cut = self.stats.time("write", "sentences", || self.writer.write(&analysis, out))?;
        if let Some(limit) = cut {
            note!(
                "the output for \"{}\" is cut short: {}",
                analysis.sentence().text,
                tulpe::Failure::from(limit)
            );
            return Ok(Outcome::Limit);
        }
        Ok(Outcome::of(analysis.failure()))
    }
}
