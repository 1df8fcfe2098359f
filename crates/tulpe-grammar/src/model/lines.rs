//! Where the entries of a lexicon are written.
//!
//! Only explanations and lints ask, so this is as small as it can be, and is searched from end to end.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use tulpe_features::{Graph, Symbol};
use tulpe_source::{Origin, Span};

use crate::{Category, Grammar, InstanceKey};

#[derive(Debug, Default, Deserialize, Serialize)]
pub(crate) struct Lines {
    /// Each file, with the index of its first entry.
    files: Vec<(usize, Arc<str>)>,
    /// A word form or lemma, the index of its inflection or anchoring, and its line.
    entries: Vec<(Symbol, u32, u32)>,
}

impl Lines {
    pub(crate) fn add(&mut self, name: Symbol, index: u32, origin: &Origin) {
        if self.files.last().is_none_or(|(_, file)| *file != origin.file) {
            self.files.push((self.entries.len(), Arc::clone(&origin.file)));
        }
        self.entries.push((name, index, origin.span.line));
    }

    pub(crate) fn find(&self, name: Symbol, index: u32) -> Option<Origin> {
        let position = self.entries.iter().position(|entry| (entry.0, entry.1) == (name, index))?;
        let (_, file) = self.files.iter().rfind(|&&(first, _)| first <= position)?;
        Some(Origin { file: Arc::clone(file), span: Span::of_line(self.entries[position].2) })
    }
}

impl Grammar {
    /// Where a word form is first given trees.
    pub fn origin_of_word(&self, word: Symbol) -> Option<Origin> {
        let lexicon = &self.lexicon;
        let &(lemma, inflection) = lexicon.forms.get(&word)?.first()?;
        let entry = lexicon.entries(lemma).first();
        let of_lemma = entry.and_then(|&entry| lexicon.entry_lines.find(lemma.name, entry));
        of_lemma.or_else(|| lexicon.form_lines.find(word, inflection))
    }

    /// The entry of the lexicon that gives an instance's `feature` the atom `value`, if one does.
    pub fn origin_in_lexicon(
        &self,
        instance: InstanceKey,
        feature: Symbol,
        value: Symbol,
    ) -> Option<Origin> {
        let lexicon = &self.lexicon;
        let word = instance.word?;
        let gives_value = |graph: &Graph| {
            graph.features().into_iter().any(|(name, given)| {
                name == feature && Category::of(Some(graph.view(given))).atoms().contains(&value)
            })
        };
        for &(lemma, inflection) in lexicon.forms.get(&word)? {
            for &entry in lexicon.entries(lemma) {
                let anchoring = &lexicon.anchorings[entry as usize];
                if !self.selected(anchoring.trees).contains(&instance.set) {
                    continue;
                }
                if gives_value(&lexicon.inflections[inflection as usize]) {
                    return lexicon.form_lines.find(word, inflection);
                }
                if gives_value(&anchoring.values) {
                    return lexicon.entry_lines.find(lemma.name, entry);
                }
            }
        }
        None
    }
}
