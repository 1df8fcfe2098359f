//! The instances that the words of a sentence select.

use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use tulpe_features::{Heap, Symbol};

use crate::anchoring::{self, CoanchorWords, Entry};
use crate::lexicon::Target;
use crate::{Grammar, Instance, InstanceKey, NodeKind, Tree, TreeRef, TreeSet};

/// A sentence's subgrammar.
#[derive(Clone, Debug)]
pub struct Selection {
    /// The tokens; one that the grammar has no symbol for is `None`.
    pub tokens: Vec<Option<Symbol>>,
    /// Each instance whose words are all in the sentence, by the first place of its word form.
    pub instances: Vec<Arc<Instance>>,
}

impl Selection {
    /// One tree of one instance.
    pub fn tree<'a>(&'a self, grammar: &'a Grammar, tree: TreeRef) -> (&'a Instance, &'a Tree) {
        let instance = &self.instances[tree.instance as usize];
        (instance, &instance.set(grammar).trees[tree.tree as usize])
    }

    /// The places of the tokens that no instance has as a word.
    pub fn stranded(&self, grammar: &Grammar) -> Vec<usize> {
        let anchors: FxHashSet<_> =
            self.instances.iter().filter_map(|instance| instance.key.word).collect();
        let is_terminal = |word| {
            self.instances.iter().any(|instance| instance.terminals(grammar).any(|own| own == word))
        };
        let is_held = |place: &usize| {
            self.tokens[*place].is_some_and(|word| anchors.contains(&word) || is_terminal(word))
        };
        (0..self.tokens.len()).filter(|place| !is_held(place)).collect()
    }
}

/// Anchors the trees of one grammar, and remembers them by word form.
#[derive(Debug, Default)]
pub struct Selector {
    candidates: FxHashMap<Option<Symbol>, Vec<Candidate>>,
    heap: Heap,
    bytes: usize,
}

/// A set with certain coanchors. It is anchored only once a sentence has the words that it needs.
#[derive(Debug)]
struct Candidate {
    set: u32,
    coanchors: CoanchorWords,
    readings: Vec<Reading>,
    instances: Option<Vec<Arc<Instance>>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Reading {
    category: Symbol,
    anchoring: u32,
    inflection: u32,
}

impl Selector {
    /// The subgrammar for `tokens`. Every call has to pass the same grammar.
    pub fn select(&mut self, grammar: &Grammar, tokens: &[String]) -> Selection {
        let tokens: Vec<_> = tokens.iter().map(|token| grammar.symbols.get(token)).collect();
        let words: IndexSet<_, FxBuildHasher> = tokens.iter().flatten().copied().collect();
        let forms: Vec<_> = if grammar.is_anchored {
            words.iter().copied().map(Some).collect()
        } else {
            vec![None]
        };
        let mut instances = Vec::new();
        for form in forms {
            let candidates = self.candidates.entry(form).or_insert_with(|| {
                let candidates = candidates(grammar, form);
                self.bytes += 64 + 2 * size_of_val(&candidates[..]);
                candidates
            });
            for (place, candidate) in (0..).zip(candidates) {
                if !candidate.needed_words(grammar).all(|word| words.contains(&word)) {
                    continue;
                }
                if candidate.instances.is_none() {
                    let anchored = candidate.anchor(grammar, form, place, &mut self.heap);
                    self.bytes += anchored
                        .iter()
                        .map(|instance| {
                            4 * instance.features.size() + size_of_val(&instance.surfaces[..])
                        })
                        .sum::<usize>();
                    candidate.instances = Some(anchored);
                }
                let usable = |instance: &&Arc<Instance>| {
                    instance.terminals(grammar).all(|word| words.contains(&word))
                };
                instances.extend(candidate.instances.iter().flatten().filter(usable).cloned());
            }
        }
        Selection { tokens, instances }
    }

    /// Roughly the memory held.
    pub fn bytes(&self) -> usize {
        self.bytes
    }
}

fn candidates(grammar: &Grammar, form: Option<Symbol>) -> Vec<Candidate> {
    let mut readings = IndexMap::<_, Vec<Reading>, FxBuildHasher>::default();
    let lexicon = &grammar.lexicon;
    match form {
        None => {
            for (place, set) in (0..).zip(&grammar.sets) {
                readings.extend(
                    anchoring::coanchor_words(set, &[])
                        .into_iter()
                        .map(|words| ((place, words), Vec::new())),
                );
            }
        }
        Some(form) => {
            for &(lemma, inflection) in lexicon.forms.get(&form).into_iter().flatten() {
                for &number in lexicon.lemmas.get(&lemma).into_iter().flatten() {
                    let reading =
                        Reading { category: lemma.category, anchoring: number, inflection };
                    let anchoring = &lexicon.anchorings[number as usize];
                    for &set in grammar.families.get(&anchoring.family).into_iter().flatten() {
                        for words in anchoring::coanchor_words(
                            &grammar.sets[set as usize],
                            &anchoring.coanchors,
                        ) {
                            readings.entry((set, words)).or_default().push(reading);
                        }
                    }
                }
            }
        }
    }
    readings
        .into_iter()
        .map(|((set, coanchors), readings)| Candidate { set, coanchors, readings, instances: None })
        .collect()
}

impl Candidate {
    /// Words that every instance is sure to have.
    fn needed_words<'a>(&'a self, grammar: &'a Grammar) -> impl Iterator<Item = Symbol> + 'a {
        let set = &grammar.sets[self.set as usize];
        let fixed = if !set.fixed_words.is_empty() && self.may_respell(grammar, set) {
            &[]
        } else {
            &set.fixed_words[..]
        };
        fixed.iter().copied().chain(self.coanchors.iter().map(|&(_, word)| word))
    }

    /// Whether an equation reaches a terminal, and so might give it a `lex` feature.
    fn may_respell(&self, grammar: &Grammar, set: &TreeSet) -> bool {
        let mut targets = self
            .readings
            .iter()
            .flat_map(|reading| &grammar.lexicon.anchorings[reading.anchoring as usize].targets);
        let is_terminal = |name| {
            set.nodes().any(|(_, node)| node.kind == NodeKind::Terminal && node.name == Some(name))
        };
        targets.any(|&target| matches!(target, Target::Nodes(name, _) if is_terminal(name)))
    }

    /// Readings that give equal words and features give one instance.
    fn anchor(
        &self,
        grammar: &Grammar,
        form: Option<Symbol>,
        place: u32,
        heap: &mut Heap,
    ) -> Vec<Arc<Instance>> {
        let entry = |word, reading: &Reading| Entry {
            word,
            category: reading.category,
            anchoring: &grammar.lexicon.anchorings[reading.anchoring as usize],
            inflection: &grammar.lexicon.inflections[reading.inflection as usize],
        };
        let entries = form
            .into_iter()
            .flat_map(|word| self.readings.iter().map(move |reading| Some(entry(word, reading))));
        let mut instances = Vec::<Arc<Instance>>::new();
        for entry in entries.chain(form.is_none().then_some(None)) {
            for (features, surfaces) in
                anchoring::anchor(&grammar.sets[self.set as usize], entry, &self.coanchors, heap)
            {
                if !instances.iter().any(|known| known.features == features) {
                    let key = InstanceKey {
                        word: form,
                        set: self.set,
                        variant: (place, instances.len() as u32),
                    };
                    instances.push(Arc::new(Instance { key, features, surfaces }));
                }
            }
        }
        instances
    }
}
