//! Sentences in CoNLL-U.

use tulpe_source::{Diagnostic, Input};

use crate::sentences;

/// One sentence. Multiword tokens and empty nodes are left out.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Block {
    /// Its `# text`, or else its words.
    pub text: String,
    /// The FORM of each word.
    pub words: Vec<String>,
    /// The HEAD of each word, unless that is `_`.
    pub heads: Vec<Option<usize>>,
    /// `file:line` of its first word.
    pub origin: String,
    /// What is wrong with the first line that could not be read, with its file and line.
    pub error: Option<String>,
}

/// The sentences, each as soon as it can be read.
pub fn read(input: Input) -> impl Iterator<Item = Result<Block, Diagnostic>> + Send {
    let (file, mut lines) = (input.name().clone(), (1u64..).zip(sentences::lines(input)).fuse());
    std::iter::from_fn(move || {
        let mut block = Block::default();
        for (number, line) in lines.by_ref() {
            let line = match line {
                Ok(line) => line,
                Err(error) => return Some(Err(error)),
            };
            if let Some(comment) = line.strip_prefix('#') {
                let text = comment.split_once('=').filter(|(key, _)| key.trim() == "text");
                text.into_iter().for_each(|(_, text)| text.trim().clone_into(&mut block.text));
            } else if !line.is_empty() {
                if block.origin.is_empty() {
                    block.origin = format!("{file}:{number}");
                }
                let error =
                    block.add_word(&line).err().map(|cause| format!("{file}:{number}: {cause}"));
                block.error = block.error.take().or(error);
            } else if !block.origin.is_empty() {
                break;
            }
        }
        if block.text.is_empty() {
            block.text = block.words.join(" ");
        }
        (!block.origin.is_empty()).then_some(Ok(block))
    })
}

impl Block {
    fn add_word(&mut self, line: &str) -> Result<(), String> {
        let fields: Vec<_> = if line.contains('\t') {
            line.split('\t').map(str::trim).collect()
        } else {
            line.split_whitespace().collect()
        };
        if fields[0].starts_with(|first: char| first.is_ascii_digit())
            && fields[0].contains(['-', '.'])
        {
            return Ok(());
        }
        let [id, form, _, _, _, _, head, ..] = fields[..] else {
            return Err(format!(
                "a word has ten fields between tabs, but this line has {}",
                fields.len()
            ));
        };
        self.words.push(form.to_owned());
        self.heads.push(head.parse().ok());
        match self.words.len() {
            expected if id.parse() != Ok(expected) => {
                Err(format!("expected word {expected}, but the ID is `{id}`"))
            }
            _ if head != "_" && head.parse::<usize>().is_err() => {
                Err(format!("the HEAD is `{head}`, not a number or `_`"))
            }
            _ => Ok(()),
        }
    }
}
