//! Test suites, and the baselines that record their analyses.

use std::fmt::Write;

use indexmap::IndexMap;
use tulpe_sentence::{number_length, without_star};
use tulpe_source::{Diagnostic, Input, Source, Span, is_blank, normalize};

/// One line of a suite.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Item {
    /// The title of its section, which is empty before the first section.
    pub section: String,
    /// The line number, counted from 1.
    pub line: u32,
    /// The sentence, without its star and its braces.
    pub sentence: String,
    /// Whether the sentence should parse: it has no star, and its count is not 0.
    pub is_grammatical: bool,
    /// The expected number of parses, if one is given.
    pub count: Option<String>,
    /// The axiom that the line gives, or else that of its section.
    pub axiom: Option<String>,
}

/// Reads a suite. Each line is `* sentence {count axiom}`, `[section] {axiom}` or a `#` comment.
pub fn read(source: &Source) -> Result<Vec<Item>, Diagnostic> {
    let file = &source.name;
    let mut items = Vec::new();
    let mut section = Item::default();
    for (line, text) in (1..).zip(source.text.lines()) {
        let text = text.trim_matches(is_blank);
        if text.is_empty() || text.starts_with('#') {
            continue;
        }
        let error = |cause: &str| Span::line_start(line).error(file, cause);
        let (number, judged) = split_number(text);
        if judged.starts_with(['?', '%']) {
            return Err(error(
                "a line is grammatical, or starred with `*`; put `#` before a doubtful one",
            ));
        }
        let text = without_comment(judged);
        let (sentence, notes) =
            text.strip_suffix('}').and_then(|rest| rest.rsplit_once('{')).unwrap_or((text, ""));
        let (counts, axioms): (Vec<_>, Vec<_>) =
            split_notes(notes).partition(|note| is_count(note));
        if counts.len() > 1 || axioms.len() > 1 {
            return Err(error("the braces take one count and one axiom, as in {2 np}"));
        }
        let [count, axiom] =
            [counts, axioms].map(|notes| notes.first().map(|note| normalize(note).into_owned()));
        let starred = without_star(sentence);
        match starred.unwrap_or(sentence).trim() {
            "" => return Err(error("there is no sentence on this line")),
            _ if starred.is_some() && count.as_ref().is_some_and(|count| count != "0") => {
                return Err(error("a starred sentence has no parses to count"));
            }
            title if starred.is_none() && title.starts_with('[') && title.ends_with(']') => {
                section = Item {
                    section: title[1..title.len() - 1].trim().to_owned(),
                    axiom,
                    ..Item::default()
                };
            }
            sentence => items.push(Item {
                section: section.section.clone(),
                line,
                sentence: format!("{number}{sentence}"),
                is_grammatical: starred.is_none() && count.as_deref() != Some("0"),
                count,
                axiom: axiom.or_else(|| section.axiom.clone()),
            }),
        }
    }
    if items.is_empty() {
        Err(Diagnostic::in_file(file, "this suite has no sentence"))
    } else {
        Ok(items)
    }
}

/// Commas and blanks part the notes, except among the features of an axiom.
fn split_notes(notes: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0;
    let is_separator = move |character| {
        depth += i32::from(character == '[') - i32::from(character == ']');
        depth <= 0 && (character == ',' || is_blank(character))
    };
    notes.split(is_separator).filter(|note| !note.is_empty())
}

/// Splits off the number of an example and the space after it, if a judgement follows, as in
/// `(2) *John love Mary`.
fn split_number(line: &str) -> (&str, &str) {
    let rest = line[number_length(line)..].trim_start();
    let judged = without_star(rest).or_else(|| rest.strip_prefix(['?', '%']));
    // In `(1) * 2` the star is a word.
    let starts_sentence = |text: &str| {
        text.starts_with(char::is_alphabetic) || text.trim_start().starts_with(char::is_uppercase)
    };
    if judged.is_some_and(starts_sentence) {
        line.split_at(line.len() - rest.len())
    } else {
        ("", line)
    }
}

/// A comment begins with `#` between blanks.
fn without_comment(line: &str) -> &str {
    let mut signs = line.match_indices('#').map(|(index, _)| (&line[..index], &line[index + 1..]));
    let comment =
        signs.find(|(before, after)| before.ends_with(is_blank) && after.starts_with(is_blank));
    comment.map_or(line, |(before, _)| before.trim_end())
}

fn is_count(note: &str) -> bool {
    note == "infinite" || note.bytes().all(|byte| byte.is_ascii_digit())
}

impl Item {
    /// The key of this sentence in a baseline.
    pub fn key(&self) -> String {
        let sentence = normalize(&self.sentence).split_whitespace().collect::<Vec<_>>().join(" ");
        self.axiom.as_ref().map_or(sentence.clone(), |axiom| format!("{sentence} {{{axiom}}}"))
    }
}

/// The recorded result of one sentence.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Record {
    /// The number of parses.
    pub count: String,
    /// One line for each parse, in sorted order, unless there were too many parses.
    pub parses: Vec<String>,
}

/// Each sentence's record, by [`Item::key`].
pub type Baseline = IndexMap<String, Record>;

const HEADER: &str = "tulpe baseline";
const VERSION: u32 = 1;

/// The text of a baseline.
pub fn format_baseline(baseline: &Baseline) -> String {
    let mut text = format!("{HEADER} {VERSION}\n");
    for (key, record) in baseline {
        _ = writeln!(text, "\nsentence {key}\ncount {}", record.count);
        text.extend(record.parses.iter().map(|parse| format!("parse {parse}\n")));
    }
    text
}

/// Reads what [`format_baseline`] wrote.
pub fn read_baseline(input: Input) -> Result<Baseline, Diagnostic> {
    let source = input.read()?;
    let file = &source.name;
    let text = normalize(&source.text);
    let mut lines = (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty());
    match lines.next().and_then(|(_, first)| first.strip_prefix(HEADER)?.trim().parse().ok()) {
        Some(1..=VERSION) => {}
        Some(_) => {
            return Err(
                Span::START.error(file, format!("this tulpe reads version {VERSION} of baselines"))
            );
        }
        None => {
            return Err(
                Span::START.error(file, format!("a baseline begins with `{HEADER} {VERSION}`"))
            );
        }
    }
    let mut records = Vec::<(String, Record)>::new();
    for (line, text) in lines {
        match (text.split_once(char::is_whitespace), records.last_mut()) {
            (Some(("sentence", key)), _) => records.push((key.to_owned(), Record::default())),
            (Some(("count", count)), Some((_, record))) => count.clone_into(&mut record.count),
            (Some(("parse", parse)), Some((_, record))) => record.parses.push(parse.to_owned()),
            _ => {
                return Err(
                    Span::line_start(line).error(file, "expected `sentence`, `count` or `parse`")
                );
            }
        }
    }
    Ok(records.into_iter().collect())
}
