//! What every output format says about a sentence.

use std::cell::OnceCell;
use std::io::{self, Write};

use tulpe_forest::{Budget, Count, Limit, Meter};
use tulpe_parses::Parse;
use tulpe_sentence::Sentence;

use tulpe_formats::xml_writer::XmlWriter;

/// The result for one sentence, without its parses.
#[derive(Clone, Debug)]
pub struct Report<'a> {
    /// The file of the grammar.
    pub grammar: &'a str,
    /// What was parsed.
    pub sentence: &'a Sentence,
    /// The outcome of parsing.
    pub status: Status,
    /// The reason why the sentence did not parse, if it did not.
    pub message: Option<String>,
    /// The number of all parses, however many are written, unless only the best were looked for.
    pub count: Option<&'a Count>,
    /// The limit that ended the output early, once one has.
    pub cut: &'a OnceCell<Limit>,
    /// The message for that limit. Only whoever has set a limit knows how to raise it.
    pub describe: fn(&Limit) -> String,
}

impl Report<'_> {
    /// Passes on the items of a long list, until the budget runs out.
    pub fn in_time<T>(
        &self,
        budget: &Budget,
        items: impl Iterator<Item = T>,
    ) -> impl Iterator<Item = T> {
        let mut meter = Meter::new(budget);
        items.take_while(move |_| meter.check(0).map_err(|limit| self.cut.set(limit)).is_ok())
    }
}

/// The words whose trees are guessed, as in `Srini@1 emu@4`, if there are any.
pub(crate) fn guesses(parse: &Parse) -> Option<String> {
    if parse.guesses.is_empty() {
        return None;
    }
    let tokens = parse.tokens();
    let words: Vec<_> = parse
        .guesses
        .iter()
        .map(|&position| format!("{}@{position}", tokens[position - 1]))
        .collect();
    Some(words.join(" "))
}

/// How parsing a sentence went, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// The sentence has a parse.
    Parsed,
    /// The sentence has no parse, but its fragments are given.
    Fragments,
    /// The sentence has no parse.
    NoParse,
    /// The sentence could not be read.
    Error,
    /// A limit ended the work.
    Limit,
}

impl Status {
    /// Its name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Parsed => "parsed",
            Self::Fragments => "fragments",
            Self::NoParse => "no-parse",
            Self::Error => "error",
            Self::Limit => "limit",
        }
    }
}

/// What to write besides trees and semantics, and how.
#[derive(Clone, Debug)]
pub struct Detail {
    /// Whether to write each node's features, in the formats where they are optional.
    pub features: bool,
    /// How many scope readings to write for each parse at most, if any are wanted.
    pub readings: Option<usize>,
    /// The time and memory that remain for finding readings and writing forests.
    pub budget: Budget,
    /// Whether XML is a document of its own, rather than an element of a larger one.
    pub is_document: bool,
}

impl Detail {
    /// The scope readings that are asked for, and whether there may be more. If a limit keeps the
    /// search from starting, it is recorded in `cut`.
    pub(crate) fn readings_of(
        &self,
        parse: &Parse,
        cut: &OnceCell<Limit>,
    ) -> Option<(Vec<String>, bool)> {
        let max_readings = self.readings?;
        let mut readings = match parse.readings(&self.budget) {
            Ok(readings) => readings,
            Err(limit) => {
                cut.get_or_init(|| limit);
                return Some((Vec::new(), true));
            }
        };
        let shown = readings.by_ref().take(max_readings).collect();
        let has_more = readings.next().is_some() || self.budget.check(0).is_err();
        Some((shown, has_more))
    }

    pub(crate) fn xml<'a>(
        &self,
        out: &'a mut dyn Write,
        root: &str,
        dtd: Option<&str>,
    ) -> io::Result<XmlWriter<'a>> {
        let mut xml = XmlWriter::new(out);
        if self.is_document {
            xml.prolog(root, dtd)?;
        }
        Ok(xml)
    }
}
