//! The input of a parser.

use std::ops::Range;
use std::sync::Arc;

use tulpe_source::normalize;

use crate::conllu::Block;
use crate::{Lattice, Supertagging, example, marks};

/// A sentence that has been cut into tokens. Two are equal if the parser gets the same from them.
#[derive(Clone, Debug, Default)]
pub struct Sentence {
    /// The text as it was given.
    pub text: String,
    /// The words to parse, as the lexicon has them. If the tokenizer found other ways to cut the
    /// text, those are parsed too, unless these tokens are changed.
    pub tokens: Vec<String>,
    /// What a tagger says of each token. Tokens past the end of this list have no tag.
    pub tags: Vec<Option<Tag>>,
    /// The head that each token has to have: its position from 1, 0 for the root, or `None` for
    /// any. Tokens past the end of this list are free.
    pub heads: Vec<Option<usize>>,
    /// What a supertagger says of each token. Only the grammar for supertags takes such a sentence.
    pub supertags: Vec<Supertagging>,
    /// Where it is from, for messages about its heads.
    pub origin: Option<String>,
    /// Why it could not be read. The parser then answers with this error.
    pub error: Option<String>,
    /// The line of its file, from 1.
    pub line: Option<u32>,
    /// Its `sent_id`, or its number as an example.
    pub id: Option<String>,
    /// Warnings that it may not have been read as it was meant.
    pub warnings: Vec<String>,
    /// The spans of its words refer to the block's forms if there is a block, and otherwise to
    /// `text`.
    pub(crate) lattice: Option<Arc<Lattice>>,
    pub(crate) block: Option<Arc<Block>>,
    /// How many bytes of `text` are its number as an example.
    pub(crate) number_length: usize,
}

/// What a tagger says of a token. A tagged token keeps only the readings that agree with its tag.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Tag {
    /// The category of its lemma.
    pub category: String,
    /// The lemmas that it may be a form of.
    pub lemmas: Vec<String>,
}

impl Sentence {
    /// A sentence that the caller has cut into tokens. Their accents and apostrophes are normalised
    /// like those of a grammar.
    pub fn new(text: impl Into<String>, tokens: Vec<String>) -> Self {
        let tokens = tokens.iter().map(|token| normalize(token).into_owned()).collect();
        Self { text: text.into(), tokens, ..Self::default() }
    }

    pub(crate) fn of_lattice(text: &str, lattice: Lattice) -> Self {
        let tokens = lattice.cut_with_fewest(|_| false).into_iter().map(|word| word.form.clone());
        let tokens = tokens.collect();
        Self { text: text.to_owned(), tokens, lattice: Some(Arc::new(lattice)), ..Self::default() }
    }

    pub(crate) fn set_number(&mut self, length: usize) {
        self.number_length = length;
        self.id = (length > 0).then(|| example::id(&self.text[..length]));
    }

    /// For each token of some cut, the bytes of [`text`](Self::text) that were typed for it. Only a
    /// sentence that the tokenizer has cut from a line has them.
    pub fn spans(&self, tokens: &[String]) -> Option<Vec<Range<usize>>> {
        let spans = self.typed(tokens).filter(|_| self.block.is_none())?;
        spans.iter().all(|span| self.text.get(span.clone()).is_some()).then_some(spans)
    }

    pub(crate) fn typed(&self, tokens: &[String]) -> Option<Vec<Range<usize>>> {
        let cut = self.lattice.as_ref()?.cut_with(tokens)?;
        Some(cut.into_iter().map(|word| word.typed.clone()).collect())
    }

    /// The words of all ways to cut it, each with its positions. Facts about a parse count these.
    pub fn words(&self) -> Vec<(&str, Range<usize>)> {
        match self.ambiguous_lattice() {
            Some(lattice) => {
                lattice.words().iter().map(|word| (&*word.form, word.positions.clone())).collect()
            }
            None => (0..).zip(&self.tokens).map(|(at, token)| (&**token, at..at + 1)).collect(),
        }
    }

    /// How a message names one of its [words](Self::words), counted from 1.
    pub fn word_name(&self, position: u32) -> String {
        let Some(index) = position.checked_sub(1) else { return "the sentence".to_owned() };
        match self.words().get(index as usize) {
            Some((word, positions)) => format!("\"{word}\" ({})", positions.start + 1),
            None => format!("word {position}"),
        }
    }

    /// The same sentence with its first capital lowered, if that is a further word and the sentence
    /// is tied to one cut.
    pub fn lowered(&self) -> Option<Self> {
        let lattice = self.lattice.as_deref().filter(|_| self.ambiguous_lattice().is_none())?;
        let mut cut = lattice.cut_with(&self.tokens)?.into_iter().enumerate();
        let (index, form) =
            cut.find_map(|(index, word)| Some((index, lattice.other_form(word)?)))?;
        let mut lowered = self.clone();
        form.clone_into(&mut lowered.tokens[index]);
        Some(lowered)
    }

    /// Writes each apostrophe that the caller gave as a token as the grammar does.
    pub fn respell_apostrophes(&mut self, knows: &dyn Fn(&str) -> bool) {
        for token in self.tokens.iter_mut().filter(|_| self.lattice.is_none()) {
            if let Some(known) = marks::apostrophe(token, knows) {
                known.clone_into(token);
            }
        }
    }

    /// All ways to cut the text, if there are several. A sentence with tags or heads has only the
    /// cut that they belong to.
    pub fn ambiguous_lattice(&self) -> Option<&Lattice> {
        let lattice = self.lattice.as_deref().filter(|lattice| lattice.is_ambiguous())?;
        let is_free = self.tags.is_empty() && self.heads.is_empty();
        (is_free && lattice.cut_with(&self.tokens).is_some()).then_some(lattice)
    }
}

impl PartialEq for Sentence {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
            && self.tokens == other.tokens
            && self.tags == other.tags
            && self.heads == other.heads
            && self.supertags == other.supertags
            && self.origin == other.origin
            && self.error == other.error
    }
}

impl Eq for Sentence {}
