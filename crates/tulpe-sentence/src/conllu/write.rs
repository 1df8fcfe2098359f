//! A parse as a block of CoNLL-U.
//!
//! The *words* of a block are its rows, and the *tokens* are what was parsed. They differ where
//! punctuation was dropped, a form has spaces, or a word was cut.

use std::io::{self, Write};
use std::ops::Range;

use tulpe_source::is_blank;

use super::{
    Block, COLUMNS, DEPREL, DEPS, FORM, HEAD, ID, LEMMA, MISC, Row, XPOS, overlapping, value,
};
use crate::Sentence;

/// What a parse says of one token.
#[derive(Clone, Copy, Debug)]
pub struct Annotation<'a> {
    /// The position of its head from 1, or 0 for the root.
    pub head: usize,
    /// Its relation to its head.
    pub relation: &'a str,
    /// Its part of speech.
    pub category: &'a str,
    /// Its lemma.
    pub lemma: &'a str,
}

/// Writes a sentence that is cut into `tokens`, with a comment `# parse = REMARK`. The annotations
/// have to form a tree, or be empty. `number` counts the blocks of this sentence from 1.
pub fn write(
    out: &mut dyn Write,
    sentence: &Sentence,
    tokens: &[String],
    annotations: &[Annotation<'_>],
    number: usize,
    remark: &str,
) -> io::Result<()> {
    let (block, words, tokens) = match (&sentence.block, sentence.typed(tokens)) {
        (Some(block), Some(spans)) => (Block::clone(block), block.forms().1, spans),
        _ => of_text(sentence, tokens, number),
    };
    if block.first_line.is_none() && words.is_empty() {
        return Ok(());
    }
    let word_annotations = if !annotations.is_empty() {
        align(&words, &tokens, annotations)
    } else if sentence.block.is_some() {
        // A scorer needs a tree for every sentence, and must not find the treebank's own.
        (0..words.len()).map(placeholder).collect()
    } else {
        Vec::new()
    };
    let mut word_annotations = word_annotations.into_iter();
    let mut is_remark_due = true;
    for row in block.rows {
        if is_remark_due && !matches!(row, Row::Comment(_)) {
            writeln!(out, "# parse = {remark}")?;
            is_remark_due = false;
        }
        match row {
            Row::Comment(comment) if value(&comment, "parse").is_some() => {}
            Row::Comment(line) | Row::Other(line) => writeln!(out, "{line}")?,
            Row::Word(mut columns) => {
                if let Some(annotation) = word_annotations.next() {
                    fill(&mut columns, annotation);
                    if sentence.block.is_none() {
                        fill_lemma(&mut columns, annotation.lemma);
                    }
                }
                writeln!(out, "{}", columns.join("\t"))?;
            }
        }
    }
    writeln!(out)
}

/// The annotation of a word without a parse. The first word is the root, and heads all others.
fn placeholder(index: usize) -> Annotation<'static> {
    Annotation { head: index.min(1), relation: "dep", category: "", lemma: "" }
}

/// Replaces all that a parser is scored on, so that nothing of a treebank's own passes for ours.
fn fill(columns: &mut [String], annotation: Annotation<'_>) {
    let Annotation { head, relation, category, .. } = annotation;
    let field = |text: &str| text.replace(char::is_whitespace, "_");
    columns[XPOS] = field(if category.is_empty() { "_" } else { category });
    columns[DEPS] = "_".to_owned();
    columns[HEAD] = head.to_string();
    columns[DEPREL] = if head == 0 { "root".to_owned() } else { field(relation) };
}

fn fill_lemma(columns: &mut [String], lemma: &str) {
    columns[LEMMA] = one_line(if lemma.is_empty() { &columns[FORM] } else { lemma });
}

fn one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Makes a block from the text of a sentence. Also returns the spans of its words and of the
/// tokens.
fn of_text(
    sentence: &Sentence,
    tokens: &[String],
    number: usize,
) -> (Block, Vec<Range<usize>>, Vec<Range<usize>>) {
    let (text, start, spans) = match sentence.spans(tokens) {
        Some(spans) => (sentence.text.clone(), sentence.number_length, spans),
        None => {
            let mut end = 0;
            let span = |token: &String| {
                end += token.len() + 1;
                end - token.len() - 1..end - 1
            };
            (tokens.join(" "), 0, tokens.iter().map(span).collect())
        }
    };
    let mut words = Vec::new();
    let mut end = start;
    for token in spans.iter().cloned().chain(std::iter::once(text.len()..text.len())) {
        words.extend(marks(&text, end..token.start));
        end = token.end;
        if !token.is_empty() {
            words.push(token);
        }
    }
    let mut block = Block::default();
    // UD wants an id in each block, and no two alike.
    let of_line = || format!("line-{}", sentence.line.unwrap_or(1));
    let id = sentence.id.clone().unwrap_or_else(of_line);
    let further = if number > 1 { format!("-parse-{number}") } else { String::new() };
    block.rows.push(Row::Comment(format!("# sent_id = {id}{further}")));
    let shown = sentence.text.get(start..).unwrap_or_default().trim_matches(is_blank);
    block.rows.push(Row::Comment(format!("# text = {}", one_line(shown))));
    for (index, word) in words.iter().enumerate() {
        let mut columns = vec!["_".to_owned(); COLUMNS];
        columns[ID] = (index + 1).to_string();
        columns[FORM] = one_line(&text[word.clone()]);
        if words.get(index + 1).is_some_and(|next| next.start == word.end) {
            columns[MISC] = "SpaceAfter=No".to_owned();
        }
        block.rows.push(Row::Word(columns));
    }
    (block, words, spans)
}

/// The dropped marks between two tokens. A run of one mark, such as `...`, is one word.
fn marks(text: &str, gap: Range<usize>) -> Vec<Range<usize>> {
    let mut marks = Vec::<Range<usize>>::new();
    let mut previous = None;
    for (offset, mark) in text.get(gap.clone()).unwrap_or_default().char_indices() {
        let span = gap.start + offset..gap.start + offset + mark.len_utf8();
        match marks.last_mut() {
            _ if is_blank(mark) => {}
            Some(run) if previous == Some(mark) => run.end = span.end,
            _ => marks.push(span),
        }
        previous = Some(mark);
    }
    marks
}

/// The annotation of each word. A word with several tokens is annotated like the one nearest the
/// root. If a token covers several words, the later words depend on the first. Dropped punctuation
/// depends on the root.
fn align<'a>(
    words: &[Range<usize>],
    tokens: &[Range<usize>],
    annotations: &[Annotation<'a>],
) -> Vec<Annotation<'a>> {
    let first_word = |token: usize| overlapping(words, &tokens[token]).start + 1;
    let depth = |&token: &usize| {
        let head = |&token: &usize| annotations[token].head.checked_sub(1);
        std::iter::successors(Some(token), head).take(annotations.len()).count()
    };
    let root = annotations.iter().position(|token| token.head == 0).map_or(0, first_word);
    let annotate = |(index, word): (usize, &Range<usize>)| {
        let word_tokens = overlapping(tokens, word);
        let nearest = match word_tokens.len() {
            0 => return Annotation { head: root, relation: "punct", category: "", lemma: "" },
            1 => word_tokens.start,
            _ => word_tokens.min_by_key(depth).unwrap_or_default(),
        };
        let annotation = annotations[nearest];
        if first_word(nearest) != index + 1 {
            return Annotation { head: first_word(nearest), relation: "fixed", ..annotation };
        }
        Annotation { head: annotation.head.checked_sub(1).map_or(0, first_word), ..annotation }
    };
    words.iter().enumerate().map(annotate).collect()
}
