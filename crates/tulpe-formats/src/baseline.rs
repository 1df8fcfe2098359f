//! Baselines, which record the analyses of a suite.

use std::fmt::Write;

use indexmap::IndexMap;
use tulpe_source::{Diagnostic, Input, Span, normalize};

/// The recorded result of one sentence.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Record {
    /// The number of parses.
    pub count: String,
    /// One line for each parse, in sorted order, unless there were too many parses.
    pub parses: Vec<String>,
}

/// Each sentence's record, by [`Item::key`](crate::suite::Item::key).
pub type Records = IndexMap<String, Record>;

/// The content of a file.
#[derive(Clone, Debug)]
pub struct Baseline {
    /// The version of its format. In version 1 the lines of parses have no frames and no quotes.
    pub version: u32,
    /// Its records.
    pub records: Records,
}

const HEADER: &str = "tulpe baseline";
const VERSION: u32 = 2;

/// The text of a baseline.
pub fn format(records: &Records) -> String {
    let mut text = format!("{HEADER} {VERSION}\n");
    for (key, record) in records {
        _ = writeln!(text, "\nsentence {key}\ncount {}", record.count);
        text.extend(record.parses.iter().map(|parse| format!("parse {parse}\n")));
    }
    text
}

/// Reads what [`format()`] wrote.
pub fn read(input: Input) -> Result<Baseline, Diagnostic> {
    let source = input.read()?;
    let file = &source.name;
    let text = normalize(&source.text);
    let mut lines = (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty());
    let version =
        match lines.next().and_then(|(_, first)| first.strip_prefix(HEADER)?.trim().parse().ok()) {
            Some(version @ 1..=VERSION) => version,
            Some(_) => {
                return Err(Span::START
                    .error(file, format!("this tulpe reads baselines up to version {VERSION}")));
            }
            None => {
                return Err(
                    Span::START.error(file, format!("a baseline begins with `{HEADER} {VERSION}`"))
                );
            }
        };
    let mut records = Vec::<(String, Record)>::new();
    for (line, text) in lines {
        match (text.split_once(char::is_whitespace), records.last_mut()) {
            (Some(("sentence", key)), _) => records.push((key.to_owned(), Record::default())),
            (Some(("count", count)), Some((_, record))) => count.clone_into(&mut record.count),
            (Some(("parse", parse)), Some((_, record))) => record.parses.push(parse.to_owned()),
            _ => {
                return Err(
                    Span::of_line(line).error(file, "expected `sentence`, `count` or `parse`")
                );
            }
        }
    }
    Ok(Baseline { version, records: records.into_iter().collect() })
}
