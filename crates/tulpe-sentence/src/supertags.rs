//! A tagger's output, in the format of ParTAGe: a token a line, with tabs between its columns.
//!
//! ```text
//! 1   Kim    2:0.9|0:0.1   (NP (N <>)):0.8   (NP* (N <>)):0.2
//! 2   sings                (S (NP ) (VP (V <>))):0.4
//! ```

use std::sync::Arc;

use tulpe_source::{Diagnostic, Line, Origin, Span, is_blank};

use crate::Sentence;

/// What a supertagger says of one token. Probabilities are from 0 to 1, and need not add up to 1.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Supertagging {
    /// The trees that the token may anchor.
    pub supertags: Vec<Supertag>,
    /// The heads that it may have, each a position from 1 or 0 for the root, with its probability. If
    /// there are none, it may have any head at no cost. Of a head that is repeated, the last counts.
    pub heads: Vec<(usize, f64)>,
}

/// An elementary tree with its probability.
#[derive(Clone, Debug)]
pub struct Supertag {
    /// The tree in brackets, such as `(S (NP ) (VP (V <>)))`.
    pub tree: String,
    /// Its probability.
    pub probability: f64,
    /// Where it is written, if it is from a file.
    pub origin: Option<Origin>,
}

impl Supertagging {
    /// The tagging with these trees and heads, each with its probability.
    pub fn new(
        supertags: impl IntoIterator<Item = (impl Into<String>, f64)>,
        heads: impl IntoIterator<Item = (usize, f64)>,
    ) -> Self {
        let supertags = supertags.into_iter().map(|(tree, probability)| Supertag {
            tree: tree.into(),
            probability,
            origin: None,
        });
        Self { supertags: supertags.collect(), heads: heads.into_iter().collect() }
    }
}

impl PartialEq for Supertag {
    fn eq(&self, other: &Self) -> bool {
        self.tree == other.tree && self.probability == other.probability
    }
}

/// The sentence of some lines. Its error is that of the first line that cannot be read.
pub(crate) fn sentence(file: &Arc<str>, lines: &[Line]) -> Sentence {
    let mut words = Vec::new();
    let mut taggings = Vec::new();
    let mut error = None;
    for line in lines {
        words.push(
            line.text.split('\t').nth(1).unwrap_or(&line.text).trim_matches(is_blank).to_owned(),
        );
        match line.error.clone().map_or_else(|| read_line(file, line), Err) {
            Ok(tagging) => taggings.push(tagging),
            Err(fault) => _ = error.get_or_insert(fault.to_string()),
        }
    }
    let mut sentence =
        Sentence { text: words.join(" "), tokens: words, error, ..Sentence::default() };
    if sentence.error.is_none() {
        sentence.warnings.extend(stray_head(&taggings));
        sentence.supertags = taggings;
    }
    sentence
}

/// A warning about the first head that the sentence does not have.
fn stray_head(taggings: &[Supertagging]) -> Option<String> {
    (1..).zip(taggings).find_map(|(position, tagging)| {
        let (head, _) = tagging.heads.iter().find(|(head, _)| *head > taggings.len())?;
        Some(format!(
            "word {position} cannot have the head {head}, as there are {} words",
            taggings.len()
        ))
    })
}

/// A piece of a line, with where it is.
#[derive(Clone, Copy)]
struct Field<'a> {
    text: &'a str,
    start: Span,
}

impl<'a> Field<'a> {
    /// The pieces between a separator, without the blanks around each.
    fn split(self, separator: char) -> impl Iterator<Item = Field<'a>> {
        let mut next = self.start;
        self.text.split(separator).map(move |piece| {
            let unindented = piece.trim_start_matches(is_blank);
            let start = next.after(&piece[..piece.len() - unindented.len()]);
            next = next.after(piece).after(" ");
            Field { text: unindented.trim_end_matches(is_blank), start }
        })
    }

    fn error(self, file: &str, cause: impl Into<String>) -> Diagnostic {
        self.start.covering(self.text).error(file, cause)
    }

    /// What stands before its last colon, and the probability after that.
    fn with_probability(self, file: &str, what: &str) -> Result<(&'a str, f64), Diagnostic> {
        let Some((before, number)) =
            self.text.rsplit_once(':').filter(|(_, after)| !after.ends_with(')'))
        else {
            return Err(self.error(file, format!("expected {what}, a colon and its probability")));
        };
        match number.trim().parse() {
            Ok(probability @ 0.0..=1.0) => Ok((before.trim_end(), probability)),
            _ => {
                let number = Field { text: number, start: self.start.after(before).after(":") };
                let cause =
                    format!("expected a probability from 0 to 1, but found `{}`", number.text);
                Err(number.error(file, cause))
            }
        }
    }
}

fn read_line(file: &Arc<str>, line: &Line) -> Result<Supertagging, Diagnostic> {
    let whole = Field { text: &line.text, start: line.start };
    let columns: Vec<_> = whole.split('\t').collect();
    let [_, word, heads, _, ..] = columns[..] else {
        let cause = format!(
            "a token has its number, its word, its heads and at least one supertag, with tabs between \
             them, but this line has {} column{}",
            columns.len(),
            if columns.len() == 1 { "" } else { "s" }
        );
        return Err(whole.error(file, cause));
    };
    if word.text.is_empty() {
        return Err(word.error(file, "the word is missing"));
    }
    let mut tagging = Supertagging::default();
    for field in heads.split('|').filter(|field| !field.text.is_empty()) {
        let (head, probability) = field.with_probability(file, "a head")?;
        let cause = || format!("expected a word's number or 0 as a head, but found `{head}`");
        tagging.heads.push((head.parse().map_err(|_| field.error(file, cause()))?, probability));
    }
    for field in columns[3..].iter().filter(|field| !field.text.is_empty()) {
        let (tree, probability) = field.with_probability(file, "a tree")?;
        let origin = Some(Origin { file: Arc::clone(file), span: field.start });
        tagging.supertags.push(Supertag { tree: tree.to_owned(), probability, origin });
    }
    Ok(tagging)
}
