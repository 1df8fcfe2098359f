//! Why a sentence has no parse, or several, as text and as JSON.

use std::fmt;

use serde_json::{Value, json};
use tulpe_forest::Count;
use tulpe_parses::{Clash, Spot};
use tulpe_source::Origin;

/// Why a sentence has no parse, or what tells its parses apart. Its [`Display`](fmt::Display) form is for people.
#[derive(Clone, Debug)]
pub struct Explanation {
    /// The sentence as it was given.
    pub sentence: String,
    /// Its words.
    pub tokens: Vec<String>,
    /// How many parses it has.
    pub count: Count,
    /// The stage at which parsing failed: `input`, `lexicon`, `anchoring`, `combination`, `sets`,
    /// `features` or `limit`. It is `parsed` if no stage failed.
    pub stage: &'static str,
    /// A one-line summary of what happened at that stage.
    pub summary: String,
    /// The causes that were found, with the likeliest repairs first.
    pub findings: Vec<Finding>,
}

/// One thing that keeps a sentence from parsing, or that tells its parses apart.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    /// Its kind, such as `unknown-word`, `clash` or `word-order`. `docs/developing.md` lists them, and
    /// a later release may add more.
    pub kind: &'static str,
    /// A one-line description.
    pub message: String,
    /// Further lines.
    pub details: Vec<String>,
    /// The positions, from 1, of the words concerned.
    pub words: Vec<usize>,
    /// The clashes of one derivation.
    pub clashes: Vec<Clash>,
    /// Sentences that differ from this one in the words concerned, and that parse.
    pub repaired: Vec<String>,
    /// The lines of the grammar that bear on it.
    pub locations: Vec<Location>,
}

/// A line of a grammar's files.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Location {
    /// The file.
    pub file: String,
    /// The line, from 1.
    pub line: u32,
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.file, self.line)
    }
}

impl Finding {
    /// A finding without clashes, repairs or locations.
    pub fn new(
        kind: &'static str,
        message: String,
        words: Vec<usize>,
        details: Vec<String>,
    ) -> Self {
        let (clashes, repaired, locations) = Default::default();
        Self { kind, message, details, words, clashes, repaired, locations }
    }

    /// Adds a further line, which ends with a location.
    pub fn add_detail_at(&mut self, detail: &str, origin: &Origin) {
        let location = self.add_location(origin);
        self.details.push(format!("{detail} ({location})"));
    }

    /// Notes a place that the finding is about.
    pub fn add_location(&mut self, origin: &Origin) -> Location {
        let location = Location { file: origin.file.to_string(), line: origin.span.line };
        if !self.locations.contains(&location) {
            self.locations.push(location.clone());
        }
        location
    }
}

impl Explanation {
    /// One line of JSON, which `docs/developing.md` describes.
    pub fn to_json(&self) -> String {
        let findings = self.findings.iter().map(finding);
        let Self { sentence, tokens, count, stage, summary, .. } = self;
        json!({
            "sentence": sentence,
            "tokens": tokens,
            "count": count.to_string(),
            "stage": stage,
            "summary": summary,
            "findings": Value::from_iter(findings),
        })
        .to_string()
    }
}

fn finding(finding: &Finding) -> Value {
    let Finding { kind, message, details, words, clashes, repaired, locations } = finding;
    let location = |Location { file, line }: &Location| json!({"file": file, "line": line});
    json!({
        "kind": kind,
        "message": message,
        "details": details,
        "words": words,
        "clashes": Value::from_iter(clashes.iter().map(clash)),
        "repaired": repaired,
        "locations": Value::from_iter(locations.iter().map(location)),
    })
}

fn clash(clash: &Clash) -> Value {
    let values =
        clash.values.each_ref().map(|(value, from)| json!({"value": value, "from": spot(from)}));
    let operation = clash.composition.map(|operation| operation.to_string());
    json!({"path": clash.path, "values": values, "meeting": clash.meeting.each_ref().map(spot), "op": operation})
}

fn spot(Spot { tree, word, address, .. }: &Spot) -> Value {
    json!({"tree": tree, "word": word.as_ref().map(|(_, position)| position), "address": address})
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}\n{}", self.sentence, self.summary)?;
        for (number, finding) in (1..).zip(&self.findings) {
            writeln!(f, "\n{number}. {}", finding.message)?;
            for detail in &finding.details {
                writeln!(f, "   {detail}")?;
            }
        }
        Ok(())
    }
}
