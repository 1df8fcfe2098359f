//! From the lines of a block to the sentence that is parsed.

use std::sync::Arc;

use tulpe_source::{Line, is_blank};

use super::{Block, COLUMNS, DEPS, FORM, HEAD, ID, LEMMA, Row, overlapping, value};
use crate::cutter::Extent;
use crate::{Lattice, Sentence, Tokenizer, Vocabulary};

impl Block {
    pub(crate) fn add(&mut self, line: Line) {
        if line.text.starts_with('#') {
            self.rows.push(Row::Comment(line.text));
            return;
        }
        self.first_line.get_or_insert(line.number);
        let error = match line.error {
            Some(error) => Some(error.to_string()),
            None => {
                let cause = self.add_row(&line.text).err();
                cause.map(|cause| format!("{}:{}: {cause}", self.file, line.number))
            }
        };
        if self.error.is_none() {
            self.error = error;
        }
    }

    fn add_row(&mut self, line: &str) -> Result<(), String> {
        let fields: Vec<_> = if line.contains('\t') {
            // The forms have to go on spelling the text, even where they cannot be seen.
            let fields = line.split('\t').enumerate().map(|(column, field)| match column {
                FORM | LEMMA => field.trim_matches(' '),
                _ => field.trim_matches(is_blank),
            });
            fields.collect()
        } else {
            line.split_whitespace().collect()
        };
        let id = fields.first().copied().unwrap_or_default();
        if id.starts_with(|first: char| first.is_ascii_digit()) && id.contains(['-', '.']) {
            // An empty node keeps its row, but not its edges in the treebank's enhanced graph.
            let kept =
                (0..).zip(fields).map(|(column, field)| if column == DEPS { "_" } else { field });
            self.rows.push(Row::Other(Vec::from_iter(kept).join("\t")));
            return Ok(());
        }
        if fields.len() <= HEAD {
            self.rows.push(Row::Other(line.to_owned()));
            let count = fields.len();
            return Err(format!("a word has ten fields between tabs, but this line has {count}"));
        }
        let column = |index: usize| fields.get(index).copied().filter(|field| !field.is_empty());
        let columns = (0..COLUMNS.max(fields.len())).map(|index| column(index).unwrap_or("_"));
        let columns: Vec<_> = columns.collect();
        self.rows.push(Row::Word(columns.iter().copied().map(str::to_owned).collect()));
        self.word_count += 1;
        if columns[ID].parse() != Ok(self.word_count) {
            return Err(format!("expected word {}, but the ID is `{id}`", self.word_count));
        }
        match columns[HEAD] {
            head if head == "_" || head.parse::<usize>().is_ok() => Ok(()),
            head => Err(format!("the HEAD is `{head}`, not a number or `_`")),
        }
    }

    fn comment(&self, key: &str) -> Option<&str> {
        self.rows.iter().rev().find_map(|row| match row {
            Row::Comment(comment) => value(comment, key),
            _ => None,
        })
    }

    pub(crate) fn into_sentence(
        self,
        has_heads: bool,
        tokenizer: Tokenizer,
        vocabulary: Vocabulary<'_>,
    ) -> Sentence {
        let (forms, spans) = self.forms();
        let mut heads: Vec<Option<usize>> = if has_heads {
            self.words().map(|word| word[HEAD].parse().ok()).collect()
        } else {
            Vec::new()
        };
        let as_written = self.words().map(|word| vocabulary.as_written(&word[FORM]));
        let as_written = Lattice::linear(as_written.zip(spans.iter().cloned()));
        let lattice = match tokenizer {
            _ if self.error.is_some() => as_written,
            Tokenizer::Lexicon if !has_heads => {
                tokenizer.lattice(&forms, 0, Extent::Sentence, vocabulary)
            }
            // Heads that form no tree are not renumbered, so that the error message has the file's
            // numbers.
            Tokenizer::Lexicon if is_forest(&heads) => {
                let vocabulary = Vocabulary { max_spaces: 0, ..vocabulary };
                let cut = tokenizer.lattice(&forms, 0, Extent::Sentence, vocabulary);
                word_by_word(&as_written, &cut, &mut heads)
            }
            _ => as_written,
        };
        let text = self.comment("text").filter(|text| !text.is_empty()).unwrap_or(&forms);
        let sentence = Sentence::of_lattice(text, lattice);
        Sentence {
            heads,
            origin: self.first_line.map(|line| format!("{}:{line}", self.file)),
            error: self.error.clone(),
            id: self.comment("sent_id").map(str::to_owned),
            block: Some(Arc::new(self)),
            ..sentence
        }
    }
}

/// Whether every word leads to the root or to a free word.
fn is_forest(heads: &[Option<usize>]) -> bool {
    let mut is_rooted = vec![false; heads.len()];
    for word in 0..heads.len() {
        let mut path = vec![word];
        while let Some(head) = heads[path[path.len() - 1]].and_then(|head| head.checked_sub(1)) {
            match is_rooted.get(head) {
                Some(true) => break,
                Some(false) if path.len() <= heads.len() => path.push(head),
                _ => return false,
            }
        }
        for index in path {
            is_rooted[index] = true;
        }
    }
    true
}

/// Makes each word one token or none, because a head belongs to a whole word, and renumbers
/// `heads`. The dependents of a dropped word get that word's head.
fn word_by_word(as_written: &Lattice, cut: &Lattice, heads: &mut Vec<Option<usize>>) -> Lattice {
    let tokens = cut.cut_with_fewest(|_| false);
    let token_spans: Vec<_> = tokens.iter().map(|token| token.typed.clone()).collect();
    let mut kept = Vec::new();
    let mut positions = Vec::new();
    let mut lowered = None;
    for word in as_written.words() {
        match &tokens[overlapping(&token_spans, &word.typed)] {
            [] => {
                positions.push(None);
                continue;
            }
            [only] => {
                lowered = lowered.or(cut.other_form(only).map(|form| (form, &word.typed)));
                kept.push((only.form.clone(), word.typed.clone()));
            }
            _ => kept.push((word.form.clone(), word.typed.clone())),
        }
        positions.push(Some(kept.len()));
    }
    let renumbered = |mut head: Option<usize>| loop {
        let Some(index) = head?.checked_sub(1) else { return Some(0) };
        match positions[index] {
            Some(position) => return Some(position),
            None => head = heads[index],
        }
    };
    let kept_heads = heads.iter().zip(&positions).filter(|(_, position)| position.is_some());
    *heads = kept_heads.map(|(&head, _)| renumbered(head)).collect();
    match lowered {
        Some((form, typed)) => Lattice::linear(kept).with_form(form.to_owned(), typed),
        None => Lattice::linear(kept),
    }
}
