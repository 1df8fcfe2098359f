//! A file of kept parses. Each is a list of facts about its words, so it outlives edits of the grammar.
//!
//! ```text
//! tulpe treebank 1
//!
//! sentence Kim sleeps.
//! 1  Kim  name  2
//! 2  sleeps  intransitive  0
//! ```
//!
//! A row has a word's position, the word, its tree and its head, with tabs between them.

use std::fmt::Write;

use tulpe_source::{Diagnostic, Source};

/// How a file of kept parses begins, before its version.
pub const MAGIC: &str = "tulpe treebank ";
const VERSION: u32 = 1;

/// A sentence, and what is to hold of its parse.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Kept {
    /// The sentence as it was typed.
    pub sentence: String,
    /// The words that something is said of.
    pub words: Vec<KeptWord>,
    /// The line on which it begins.
    pub line: u32,
    /// The comments before it.
    pub comments: Vec<String>,
}

/// The facts about one word. `_` stands for one that is left open.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct KeptWord {
    /// Its position, from 1.
    pub position: u32,
    /// Its form.
    pub word: String,
    /// The name of its tree.
    pub tree: Option<String>,
    /// The position of its head, or 0 for the root.
    pub head: Option<u32>,
}

/// The content of a file.
#[derive(Clone, Debug, Default)]
pub struct Treebank {
    /// The sentences, in their order.
    pub sentences: Vec<Kept>,
    /// The comments after the last.
    comments: Vec<String>,
}

impl Treebank {
    /// Reads a file.
    pub fn read(source: &Source) -> Result<Self, Diagnostic> {
        let error = |line, cause: &str| Diagnostic::on_line(&source.name, line, cause);
        let mut lines =
            (1..).zip(source.text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty());
        let mut treebank = Self::default();
        let Some((number, first)) = lines.next() else { return Ok(treebank) };
        match first.strip_prefix(MAGIC).map(str::parse) {
            Some(Ok(VERSION)) => {}
            Some(_) => {
                return Err(error(
                    number,
                    &format!("this tulpe reads version {VERSION} of kept parses"),
                ));
            }
            None => {
                return Err(error(
                    number,
                    &format!("a file of kept parses begins with `{MAGIC}{VERSION}`"),
                ));
            }
        }
        for (line, text) in lines {
            if text.starts_with('#') {
                treebank.comments.push(text.to_owned());
            } else if let Some(sentence) = text
                .strip_prefix("sentence")
                .filter(|rest| rest.is_empty() || rest.starts_with(char::is_whitespace))
            {
                let comments = std::mem::take(&mut treebank.comments);
                treebank.sentences.push(Kept {
                    sentence: sentence.trim().to_owned(),
                    words: Vec::new(),
                    line,
                    comments,
                });
            } else {
                let kept = treebank
                    .sentences
                    .last_mut()
                    .ok_or_else(|| error(line, "expected `sentence` and its text"))?;
                kept.words.push(word(text).ok_or_else(|| {
                    error(line, "expected a position, a word, its tree or `_`, and its head or `_`")
                })?);
            }
        }
        Ok(treebank)
    }

    /// Adds a sentence, or replaces its facts.
    pub fn keep(&mut self, sentence: &str, words: Vec<KeptWord>) {
        let sentence = sentence.split_whitespace().collect::<Vec<_>>().join(" ");
        match self.sentences.iter_mut().find(|kept| kept.sentence == sentence) {
            Some(kept) => kept.words = words,
            None => {
                let comments = std::mem::take(&mut self.comments);
                self.sentences.push(Kept { sentence, words, line: 0, comments });
            }
        }
    }

    /// The text of its file.
    pub fn to_text(&self) -> String {
        let mut text = format!("{MAGIC}{VERSION}\n");
        let lines = |comments: &[String]| {
            comments.iter().map(|comment| format!("{comment}\n")).collect::<String>()
        };
        for Kept { sentence, words, comments, .. } in &self.sentences {
            _ = writeln!(text, "\n{}sentence {sentence}", lines(comments));
            for KeptWord { position, word, tree, head } in words {
                let head = head.map_or("_".to_owned(), |head| head.to_string());
                _ = writeln!(
                    text,
                    "{position}\t{word}\t{}\t{head}",
                    tree.as_deref().unwrap_or("_")
                );
            }
        }
        text + &lines(&self.comments)
    }
}

/// An editor may have turned the tabs into spaces.
fn word(row: &str) -> Option<KeptWord> {
    let fields: Vec<_> = if row.contains('\t') {
        row.split('\t').map(str::trim).collect()
    } else {
        row.split_whitespace().collect()
    };
    let [position, word @ .., tree, head] = &fields[..] else { return None };
    Some(KeptWord {
        position: position.parse().ok().filter(|&position| position > 0 && !word.is_empty())?,
        word: word.join(" "),
        tree: (*tree != "_").then(|| (*tree).to_owned()),
        head: if *head == "_" { None } else { Some(head.parse().ok()?) },
    })
}
