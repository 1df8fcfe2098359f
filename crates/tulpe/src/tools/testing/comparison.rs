//! Recording the analyses of a suite, and comparing them with an earlier record.
//!
//! A parse is recorded as one line: `verb@2(1:name@1) | (s (np Kim) (v sings)) | sing(kim)`. Two lines
//! that differ only in the names of trees show a renaming, if all sentences agree on the new names.

use std::collections::{BTreeMap, BTreeSet};

use tulpe_formats::baseline::{Baseline, Record, Records};
use tulpe_source::normalize;

use crate::{Analysis, Avm, Parse, Statement};

/// A baseline lists the parses of a sentence if it has at most this many.
const MAX_RECORDED: u64 = 50;
/// What stands before a parse's frame.
const FRAME: &str = " | frame";

/// How a run of a suite differs from a baseline.
#[derive(Clone, Debug, Default)]
pub struct Comparison {
    /// The sentences whose analyses differ in more than the names of trees.
    pub changes: Vec<Change>,
    /// The old and the new name of each tree that has been renamed.
    pub renamed: Vec<[String; 2]>,
}

/// How a sentence's analyses differ from a baseline.
#[derive(Clone, Debug)]
pub struct Change {
    /// The sentence, with its axiom in braces if it has one.
    pub sentence: String,
    /// Its count in the baseline, and now.
    pub counts: [String; 2],
    /// The parses that it had and has no longer, where both lists are short enough to be kept.
    pub lost: Vec<String>,
    /// The parses that are new.
    pub gained: Vec<String>,
}

pub(super) fn record(analysis: &Analysis) -> Record {
    let part = |separator: &str, statements: &[Statement<Avm>]| {
        let text: String = statements.iter().map(|statement| format!(" {statement}")).collect();
        if text.is_empty() { text } else { format!("{separator}{text}") }
    };
    let line = |parse: Parse| {
        let (semantics, frame) = (part(" |", &parse.semantics), part(FRAME, &parse.frame));
        format!("{} | {}{semantics}{frame}", parse.derivation, parse.derived)
    };
    let mut parses = Vec::new();
    if *analysis.count() <= MAX_RECORDED.into() {
        parses.extend(analysis.parses().map(line));
        parses.sort();
    }
    Record { count: analysis.count().to_string(), parses }
}

pub(super) fn compare(earlier: &Baseline, now: &Records) -> Comparison {
    let mut pairs = Vec::new();
    for (sentence, now) in now {
        if let Some(before) = earlier.records.get(sentence) {
            let records = [before, now];
            let lines = records.map(|record| Line::all(record, earlier.version));
            pairs.push((sentence, records.map(|record| record.count.clone()), lines));
        }
    }
    let names = new_names(pairs.iter().map(|(.., lines)| lines));
    let mut comparison = Comparison::default();
    for (sentence, counts, [before, now]) in &pairs {
        let mut gained: Vec<_> = now.iter().collect();
        let mut lost = Vec::new();
        for old in before {
            let renamed =
                |name: &String| names.get(name.as_str()).copied().unwrap_or(name).to_owned();
            let renamed: Vec<_> = old.names.iter().map(renamed).collect();
            match gained.iter().position(|new| new.shape == old.shape && new.names == renamed) {
                Some(index) => _ = gained.remove(index),
                None => lost.push(old),
            }
        }
        if counts[0] != counts[1] || !lost.is_empty() || !gained.is_empty() {
            let are_listed = *counts == [before, now].map(|lines| lines.len().to_string());
            let texts = |lines: Vec<&Line<'_>>| {
                lines.iter().filter(|_| are_listed).map(|line| line.text.to_owned()).collect()
            };
            let (sentence, counts) = ((*sentence).clone(), counts.clone());
            let change = Change { sentence, counts, lost: texts(lost), gained: texts(gained) };
            comparison.changes.push(change);
        }
    }
    comparison.renamed =
        names.into_iter().map(|(old, new)| [old, new].map(str::to_owned)).collect();
    comparison
}

/// The line of a parse, with the names of its trees taken out.
struct Line<'a> {
    text: &'a str,
    shape: String,
    names: Vec<String>,
}

impl<'a> Line<'a> {
    fn all(record: &'a Record, version: u32) -> Vec<Self> {
        record.parses.iter().map(|text| Self::new(text, version)).collect()
    }

    /// Only what a baseline of this version records goes into the shape. Version 1 has no frames, and
    /// no quotes.
    fn new(text: &'a str, version: u32) -> Self {
        let normal = normalize(text);
        let (derivation, rest) = normal.split_once(" | ").unwrap_or((&normal, ""));
        let mut shape = String::new();
        let mut names = Vec::new();
        for (index, piece) in derivation.split_inclusive(['(', ')', ' ']).enumerate() {
            let start = piece.find(':').filter(|_| index > 0).map_or(0, |colon| colon + 1);
            let node = piece.trim_end_matches(['(', ')', ' ']);
            let end = node.rfind('@').unwrap_or(node.len()).max(start);
            shape.extend([&piece[..start], &piece[end..]]);
            names.push(piece[start..end].to_owned());
        }
        if version == 1 {
            let without_frame = rest.split(FRAME).next().unwrap_or_default();
            shape.extend(without_frame.chars().filter(|sign| !matches!(sign, '"' | '\\')));
        } else {
            shape.push_str(rest);
        }
        Self { text, shape, names }
    }
}

/// The new name of each tree that has one, and the same one in all sentences.
fn new_names<'a>(
    pairs: impl Iterator<Item = &'a [Vec<Line<'a>>; 2]>,
) -> BTreeMap<&'a str, &'a str> {
    let mut groups = Vec::new();
    for lines in pairs {
        let mut by_shape = BTreeMap::<_, [Vec<_>; 2]>::new();
        for (side, lines) in lines.iter().enumerate() {
            for line in lines {
                by_shape.entry(&line.shape).or_default()[side].push(&line.names);
            }
        }
        groups.extend(by_shape.into_values().filter(|[before, now]| before.len() == now.len()));
    }
    // Lines of one shape can be paired in several ways, so they come after those that leave no choice.
    groups.sort_by_key(|[before, _]| before.len());
    let mut seen = BTreeSet::<(&str, &str)>::new();
    for [before, mut now] in groups {
        for old in before {
            let pairs = |new: &'a Vec<String>| {
                old.iter().zip(new).map(|(old, new)| (old.as_str(), new.as_str()))
            };
            let fit = |&index: &usize| {
                let is_seen = |pair: &(&str, &str)| seen.contains(pair);
                let alike = pairs(now[index]).filter(|(old, new)| old == new).count();
                (pairs(now[index]).filter(is_seen).count(), alike)
            };
            let best = (0..now.len()).rev().max_by_key(fit).unwrap_or(0);
            seen.extend(pairs(now.remove(best)));
        }
    }
    let mut partners = BTreeMap::<_, usize>::new();
    for &(old, new) in &seen {
        *partners.entry((0, old)).or_default() += 1;
        *partners.entry((1, new)).or_default() += 1;
    }
    let is_renaming =
        |&(old, new): &(_, _)| old != new && partners[&(0, old)] == 1 && partners[&(1, new)] == 1;
    seen.into_iter().filter(is_renaming).collect()
}
