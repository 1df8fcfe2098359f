//! What a treebank says of a sentence, in terms of the tokens that the sentence was cut into.

use std::ops::Range;

use tulpe_source::{Diagnostic, Result, normalize};

use super::{Block, DEPREL, FORM, HEAD, UPOS, XPOS, overlapping};
use crate::Sentence;

/// The tags and phrases of a block of CoNLL-U.
#[derive(Clone, Debug, Default)]
pub struct Gold {
    /// For each token, the UPOS and the XPOS of the word that it is or begins.
    pub tags: Vec<Option<[String; 2]>>,
    /// The tokens of each word with all that depends on it, less a conjunction at the start and
    /// punctuation at the ends. Only those count that have no gap, and that are neither a single word
    /// nor the whole sentence.
    pub phrases: Vec<Range<usize>>,
}

/// Whether a word has a letter or a digit, and is no name of a bracket.
/// Others are in no phrase, since grammars and treebanks
/// seldom agree on where punctuation goes.
pub fn is_lettered(word: &str) -> bool {
    word.contains(char::is_alphanumeric) && !crate::marks::is_named_bracket(word)
}

impl Block {
    pub(crate) fn written_words(&self) -> Result<Vec<(String, Option<usize>)>> {
        let Some(error) = &self.error else {
            let words = self.words().map(|word| (normalize(&word[FORM]), word[HEAD].parse().ok()));
            return Ok(words.map(|(form, head)| (form.into_owned(), head)).collect());
        };
        // The error is a text that begins with the file and the line.
        let located = error
            .strip_prefix(&*self.file)
            .and_then(|rest| rest.strip_prefix(':')?.split_once(": "));
        Err(match located.and_then(|(line, cause)| Some((line.parse().ok()?, cause))) {
            Some((line, cause)) => Diagnostic::on_line(&self.file, line, cause),
            None => Diagnostic::on_line(&self.file, self.first_line.unwrap_or(1), error),
        })
    }
}

impl Sentence {
    /// What its block says of it, if it was read from CoNLL-U.
    pub fn gold(&self) -> Option<Gold> {
        let block = self.block.as_ref()?;
        let (tokens, (_, spans)) = (self.typed(&self.tokens)?, block.forms());
        let words: Vec<_> = block.words().collect();
        let mut tags = vec![None; tokens.len()];
        // For each word, the lettered words below it, in order.
        let mut below = vec![Vec::new(); words.len()];
        let lettered = (0..words.len()).filter(|&word| is_lettered(&words[word][FORM]));
        let mut total = 0;
        for (rank, word) in lettered.enumerate() {
            total += 1;
            let head = |&word: &usize| {
                words[word][HEAD]
                    .parse::<usize>()
                    .ok()?
                    .checked_sub(1)
                    .filter(|&head| head < words.len())
            };
            for above in std::iter::successors(Some(word), head).take(words.len()) {
                below[above].push((rank, word));
            }
        }
        let own_tokens = |word: usize| {
            overlapping(&tokens, &spans[word]).filter(|&token| is_lettered(&self.tokens[token]))
        };
        for (word, columns) in words.iter().enumerate() {
            if let Some(token) =
                own_tokens(word).next().or(overlapping(&tokens, &spans[word]).next())
            {
                tags[token] = Some([UPOS, XPOS].map(|column| columns[column].clone()));
            }
        }
        let mut phrases = Vec::new();
        for group in &below {
            let is_conjunction =
                group.first().is_some_and(|&(_, word)| words[word][DEPREL] == "cc");
            let group @ [(first_rank, first), .., (last_rank, last)] =
                &group[usize::from(is_conjunction)..]
            else {
                continue;
            };
            if last_rank - first_rank + 1 == group.len()
                && group.len() < total
                && let (Some(start), Some(end)) =
                    (own_tokens(*first).next(), own_tokens(*last).next_back())
            {
                phrases.push(start..end + 1);
            }
        }
        phrases.sort_by_key(|phrase| (phrase.start, phrase.end));
        phrases.dedup();
        Some(Gold { tags, phrases })
    }
}
