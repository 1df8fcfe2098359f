//! Sentences in CoNLL-U, which are written out again with only their parsed columns changed.

mod gold;
mod read;
mod write;

use std::ops::Range;
use std::sync::Arc;

pub use gold::{Gold, is_lettered};
pub use write::{Annotation, write};

/// The columns that are read or filled.
const ID: usize = 0;
const FORM: usize = 1;
const LEMMA: usize = 2;
const UPOS: usize = 3;
const XPOS: usize = 4;
const HEAD: usize = 6;
const DEPREL: usize = 7;
const DEPS: usize = 8;
const MISC: usize = 9;
const COLUMNS: usize = 10;

/// The lines of one sentence.
#[derive(Clone, Debug, Default)]
pub(crate) struct Block {
    file: Arc<str>,
    rows: Vec<Row>,
    word_count: usize,
    /// The line of the first row that is no comment.
    first_line: Option<u32>,
    /// What is wrong with the first line that could not be read, with its file and line.
    error: Option<String>,
}

#[derive(Clone, Debug)]
enum Row {
    Comment(String),
    /// The ten columns, and any further ones.
    Word(Vec<String>),
    /// A multiword token, an empty node, or a line that could not be read.
    Other(String),
}

impl Block {
    pub(crate) fn new(file: &Arc<str>) -> Self {
        Self { file: Arc::clone(file), ..Self::default() }
    }

    pub(crate) fn first_line(&self) -> Option<u32> {
        self.first_line
    }

    pub(crate) fn has_words(&self) -> bool {
        self.word_count > 0
    }

    fn words(&self) -> impl Iterator<Item = &[String]> {
        self.rows.iter().filter_map(|row| match row {
            Row::Word(columns) => Some(&**columns),
            _ => None,
        })
    }

    /// The forms joined by spaces, and the span of each form in that text.
    fn forms(&self) -> (String, Vec<Range<usize>>) {
        let mut text = String::new();
        let mut spans = Vec::new();
        for word in self.words() {
            if !spans.is_empty() {
                text.push(' ');
            }
            spans.push(text.len()..text.len() + word[FORM].len());
            text += &word[FORM];
        }
        (text, spans)
    }
}

/// The value in a comment such as `# sent_id = s1`.
fn value<'a>(comment: &'a str, key: &str) -> Option<&'a str> {
    let (name, value) = comment.strip_prefix('#')?.split_once('=')?;
    (name.trim() == key).then(|| value.trim())
}

/// The indices of the `spans` that share a byte with `span`. The spans have to be sorted and
/// disjoint.
fn overlapping(spans: &[Range<usize>], span: &Range<usize>) -> Range<usize> {
    let first = spans.partition_point(|other| other.end <= span.start);
    first..spans.partition_point(|other| other.start < span.end).max(first)
}
