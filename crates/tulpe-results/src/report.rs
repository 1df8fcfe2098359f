//! What every output format says about a sentence.

use std::cell::OnceCell;
use std::io::{self, Write};

use tulpe_forest::{Budget, Count, Limit};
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
    /// How it went.
    pub status: Status,
    /// Why, unless it parsed.
    pub message: Option<String>,
    /// The number of all parses, however many are written.
    pub count: &'a Count,
    /// It is set if a limit ends the parses early.
    pub cut: &'a OnceCell<Limit>,
}

impl Report<'_> {
    /// Passes on the items of a long list, until the time runs out.
    pub fn in_time<T>(
        &self,
        budget: Budget,
        items: impl Iterator<Item = T>,
    ) -> impl Iterator<Item = T> {
        items.take_while(move |_| budget.check(0).map_err(|limit| self.cut.set(limit)).is_ok())
    }
}

/// How parsing a sentence went, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// It has a parse.
    Parsed,
    /// It has none.
    NoParse,
    /// It could not be read.
    Error,
    /// The work was given up.
    Limit,
}

/// What to write besides trees and semantics, and how.
#[derive(Clone, Copy, Debug)]
pub struct Detail {
    /// Each node's features, in the formats that do not always have them.
    pub features: bool,
    /// Up to this many scope readings of each parse.
    pub readings: Option<usize>,
    /// What is left for them.
    pub budget: Budget,
    /// Whether XML is a document of its own, rather than an element of a larger one.
    pub is_document: bool,
}

impl Detail {
    /// The readings that are asked for, and whether there may be more. A limit goes to `cut`.
    pub(crate) fn readings_of(
        self,
        parse: &Parse,
        cut: &OnceCell<Limit>,
    ) -> Option<(Vec<String>, bool)> {
        let most = self.readings?;
        let Ok(mut readings) = parse.readings_within(self.budget).map_err(|limit| cut.set(limit))
        else {
            return Some((Vec::new(), true));
        };
        Some((
            readings.by_ref().take(most).collect(),
            readings.next().is_some() || self.budget.check(0).is_err(),
        ))
    }

    pub(crate) fn xml<'a>(
        self,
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
