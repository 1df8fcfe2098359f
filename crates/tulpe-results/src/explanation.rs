//! Why a sentence has no parse, as text and as JSON.

use std::fmt;

use serde_json::{Value, json};
use tulpe_forest::Count;
use tulpe_parses::{Clash, Spot};

/// Why a sentence has no parse. Its [`Display`](fmt::Display) form is for people.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Explanation {
    /// The sentence as it was given.
    pub sentence: String,
    /// Its words.
    pub tokens: Vec<String>,
    /// How many parses it has. If it has any, there is nothing to explain.
    pub count: Count,
    /// The stage at which parsing failed: `input`, `lexicon`, `anchoring`, `combination`, `sets`,
    /// `features` or `limit`. It is `parsed` if no stage failed.
    pub stage: &'static str,
    /// A one-line summary of what happened at that stage.
    pub summary: String,
    /// The causes that were found, with the nearest misses first.
    pub findings: Vec<Finding>,
}

/// One thing that keeps a sentence from parsing.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// `unknown-word`, `dropped-trees`, `imbalance`, `pieces`, `bound`, `stray-tree`, `clash` or `constraint`.
    pub kind: &'static str,
    /// A one-line description.
    pub message: String,
    /// Further lines.
    pub details: Vec<String>,
    /// The positions, from 1, of the words concerned.
    pub words: Vec<usize>,
    /// The clashes of one derivation.
    pub clashes: Vec<Clash>,
}

impl Finding {
    #[doc(hidden)]
    pub fn new(
        kind: &'static str,
        message: String,
        words: Vec<usize>,
        details: Vec<String>,
    ) -> Self {
        Self { kind, message, details, words, clashes: Vec::new() }
    }
}

impl Explanation {
    #[doc(hidden)]
    pub fn new(
        sentence: String,
        tokens: Vec<String>,
        count: Count,
        stage: &'static str,
        summary: String,
    ) -> Self {
        Self { sentence, tokens, count, stage, summary, findings: Vec::new() }
    }

    /// One line of JSON, which `docs/developing.md` describes.
    pub fn to_json(&self) -> String {
        let findings =
            self.findings.iter().map(|Finding { kind, message, details, words, clashes }| {
                json!({
                    "kind": kind,
                    "message": message,
                    "details": details,
                    "words": words,
                    "clashes": Value::from_iter(clashes.iter().map(clash)),
                })
            });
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
