//! The sentences of a file, each as soon as it can be read.

use std::iter::Peekable;
use std::sync::Arc;

use tulpe_source::{Diagnostic, Input, Line, Lines, Result};

use crate::conllu::Block;
use crate::{Sentence, Tokenizer, Vocabulary, supertags};

/// How a file holds its sentences.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// One sentence on each line.
    Lines,
    /// CoNLL-U, whose heads are ignored.
    Conllu,
    /// CoNLL-U, whose heads every parse must have.
    ConlluWithHeads,
    /// A tagger's supertags and heads, a token a line.
    Supertags,
}

/// An iterator over the sentences of a file. An error in one sentence does not affect the others.
pub struct Corpus {
    file: Arc<str>,
    lines: Peekable<Lines>,
    layout: Layout,
}

/// A sentence as it was read, before it is cut into the words of a grammar.
#[derive(Clone, Debug)]
pub struct Item {
    content: Content,
    line: Option<u32>,
    /// A warning about the file's encoding that came up while this sentence was read.
    pub warning: Option<Diagnostic>,
}

#[derive(Clone, Debug)]
enum Content {
    Text(String),
    Block { block: Block, has_heads: bool },
    Supertags { file: Arc<str>, lines: Vec<Line> },
    Unreadable { text: String, cause: String },
}

impl Item {
    /// The number of its first line in its file.
    pub fn line(&self) -> u32 {
        self.line.unwrap_or(1)
    }

    /// The words of a block of CoNLL-U as they are written, each with its head, or the first fault in it.
    pub fn words(&self) -> Result<Vec<(String, Option<usize>)>> {
        match &self.content {
            Content::Block { block, .. } => block.written_words(),
            _ => Ok(Vec::new()),
        }
    }
}

impl Corpus {
    /// Starts to read a file.
    pub fn new(input: Input, layout: Layout) -> Self {
        Self { file: input.name().clone(), lines: Lines::new(input).peekable(), layout }
    }

    fn next_line(&mut self) -> Result<Option<Item>> {
        let is_blank = |line: &Line| line.text.is_empty() && line.error.is_none();
        let Some(line) = self.lines.find(|line| !line.as_ref().is_ok_and(is_blank)) else {
            return Ok(None);
        };
        let Line { number, text, error, warning, .. } = line?;
        let content = match error {
            Some(error) => Content::Unreadable { text, cause: error.to_string() },
            None if is_conllu(&text) => {
                let cause = "this is a line of CoNLL-U; read it with --input conllu".to_owned();
                Content::Unreadable { text, cause }
            }
            None if text.contains("<>") && text.contains("\t(") => {
                let cause =
                    "this is a line of supertags; read it with --input supertags".to_owned();
                Content::Unreadable { text, cause }
            }
            None => Content::Text(text),
        };
        Ok(Some(Item { content, line: Some(number), warning }))
    }

    fn next_block(&mut self) -> Result<Option<Item>> {
        let mut block = Block::new(&self.file);
        let mut warning = None;
        while let Some(line) = self.next_of_sentence(block.has_words()) {
            let mut line = line?;
            warning = warning.or(line.warning.take());
            if !line.text.is_empty() || line.error.is_some() {
                block.add(line);
            } else if block.first_line().is_some() {
                break;
            }
        }
        let Some(line) = block.first_line() else { return Ok(None) };
        let has_heads = self.layout == Layout::ConlluWithHeads;
        Ok(Some(Item { content: Content::Block { block, has_heads }, line: Some(line), warning }))
    }

    /// The next line, unless it begins another sentence. That happens without an empty line where
    /// two files were joined.
    fn next_of_sentence(&mut self, has_words: bool) -> Option<Result<Line>> {
        let is_first = |text: &str| {
            ["1\t", "1-2\t", "# sent_id", "# newdoc"].iter().any(|start| text.starts_with(start))
        };
        self.lines
            .next_if(|line| !(has_words && line.as_ref().is_ok_and(|line| is_first(&line.text))))
    }

    fn next_supertags(&mut self) -> Result<Option<Item>> {
        let mut lines = Vec::new();
        let mut warning = None;
        while let Some(line) = self.next_of_sentence(!lines.is_empty()) {
            let mut line = line?;
            warning = warning.or(line.warning.take());
            if !line.text.is_empty() || line.error.is_some() {
                lines.push(line);
            } else if !lines.is_empty() {
                break;
            }
        }
        let Some(line) = lines.first().map(|line| line.number) else { return Ok(None) };
        let content = Content::Supertags { file: Arc::clone(&self.file), lines };
        Ok(Some(Item { content, line: Some(line), warning }))
    }
}

fn is_conllu(line: &str) -> bool {
    line.starts_with(|first: char| first.is_ascii_digit())
        && line.matches('\t').count() == 9
        && line.contains("\t_\t")
}

impl Iterator for Corpus {
    type Item = Result<Item>;

    fn next(&mut self) -> Option<Self::Item> {
        match self.layout {
            Layout::Lines => self.next_line().transpose(),
            Layout::Conllu | Layout::ConlluWithHeads => self.next_block().transpose(),
            Layout::Supertags => self.next_supertags().transpose(),
        }
    }
}

impl Item {
    /// A sentence that does not come from a file.
    pub fn of_text(text: &str) -> Self {
        Self { content: Content::Text(text.to_owned()), line: None, warning: None }
    }

    /// Cuts the sentence into the words of a grammar.
    pub fn into_sentence(self, tokenizer: Tokenizer, vocabulary: Vocabulary<'_>) -> Sentence {
        let sentence = match self.content {
            Content::Text(text) => tokenizer.cut(&text, vocabulary),
            Content::Block { block, has_heads } => {
                block.into_sentence(has_heads, tokenizer, vocabulary)
            }
            Content::Supertags { file, lines } => supertags::sentence(&file, &lines),
            Content::Unreadable { text, cause } => {
                Sentence { text, error: Some(cause), ..Sentence::default() }
            }
        };
        Sentence { line: self.line, ..sentence }
    }
}
