//! Finding and anchoring the trees of a sentence's words.

use std::cmp::Reverse;
use std::convert::Infallible;
use std::ops::Range;
use std::sync::Arc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use tulpe_features::{Heap, Symbol};
use tulpe_sentence::Tag;

use crate::model::lexicon::Target;
use crate::selecting::anchoring::{self, Anchored, CoanchorWords, LexicalEntry};
use crate::selecting::reading::{Reading, readings_of};
use crate::selecting::selection::agrees;
use crate::{
    Grammar, Instance, InstanceKey, Keying, NodeKind, Selected, Selection, Token, TreeSet,
};

/// The range of all candidates of a word form.
const ALL: Range<usize> = 0..usize::MAX;

type Candidates = FxHashMap<Option<Symbol>, Vec<Candidate>>;

/// Anchors the trees of one grammar, and remembers them by word form.
#[derive(Debug, Default)]
pub struct Selector {
    candidates: Candidates,
    guessed: FxHashMap<u32, Option<Arc<Instance>>>,
    /// The indices of the candidates that need no lemma, by the first word that they need.
    unanchored: Option<FxHashMap<Option<Symbol>, Vec<usize>>>,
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

impl Selector {
    /// The subgrammar for `words` at their positions. `tags` belong to the first words, and may be
    /// fewer. Every call has to pass the same grammar.
    pub fn select<'a>(
        &mut self,
        grammar: &Grammar,
        words: impl Iterator<Item = (&'a str, Range<usize>)>,
        tags: &[Option<Tag>],
        keying: Keying,
    ) -> Selection {
        self.select_some(grammar, words, tags, keying, grammar.is_anchored)
    }

    /// The same, but only with the sets that need no lemma. The caller adds the others.
    pub fn select_unanchored<'a>(
        &mut self,
        grammar: &Grammar,
        words: impl Iterator<Item = (&'a str, Range<usize>)>,
        keying: Keying,
    ) -> Selection {
        self.select_some(grammar, words, &[], keying, false)
    }

    fn select_some<'a>(
        &mut self,
        grammar: &Grammar,
        words: impl Iterator<Item = (&'a str, Range<usize>)>,
        tags: &[Option<Tag>],
        keying: Keying,
        with_anchored: bool,
    ) -> Selection {
        let words: Vec<_> = words.collect();
        let is_by_form = matches!(keying, Keying::ByForm);
        let mut classes = IndexMap::<_, _, FxBuildHasher>::default();
        let tokens = words.iter().zip(0..).map(|((word, positions), index)| {
            let word = grammar.form_of(word);
            let tag = tags.get(index as usize).and_then(Option::as_ref);
            let key = (word, tag, if is_by_form { 0 } else { index });
            let class = *classes.entry(key).or_insert(index);
            Token { word, class, start: positions.start as u32, end: positions.end as u32 }
        });
        let tokens: Vec<_> = tokens.collect();
        let heads = match keying {
            Keying::ByHeads(heads) => Some(heads),
            Keying::ByForm | Keying::ByPosition => None,
        };
        let present: FxHashSet<_> = tokens.iter().filter_map(|token| token.word).collect();
        let is_present = |word| present.contains(&word);
        let unanchored = self.unanchored_instances(grammar, &present);
        let first_word = |instance: &Instance| instance.terminals(grammar).next();

        let mut instances = Vec::new();
        for ((word, tag, _), class) in classes {
            if word.is_none() {
                continue;
            }
            let select = |instance| Selected::of_token(instance, class, heads.as_ref());
            if with_anchored {
                let anchored = self.instances(grammar, word, ALL, &is_present);
                instances.extend(
                    anchored
                        .filter(|instance| tag.is_none_or(|tag| agrees(instance, tag, grammar)))
                        .map(select),
                );
            }
            let with_word = unanchored.iter().filter(|instance| first_word(instance) == word);
            instances.extend(with_word.cloned().map(select));
        }
        // A tree without words hands on the dependents of whichever word it is attached under.
        let governors: Vec<_> = if heads.is_some() {
            (0..=tokens.len() as u32).map(Some).collect()
        } else {
            vec![None]
        };
        for instance in unanchored.iter().filter(|instance| first_word(instance).is_none()) {
            instances.extend(governors.iter().map(|&word| Selected {
                governs: word,
                depends_on: word,
                ..Selected::new(Arc::clone(instance), None)
            }));
        }
        let has_stand_in = present.iter().any(|&word| grammar.is_stand_in(&grammar.symbols[word]));
        let typed =
            has_stand_in.then(|| words.iter().map(|(word, _)| (*word).to_owned()).collect());
        Selection { tokens: Some(tokens), instances, heads, scores: None, typed }
    }

    /// Every instance of some word forms, and of the sets that need no lemma. After each form,
    /// `check` is told how many instances there are, and may end it.
    pub fn select_all<E>(
        &mut self,
        grammar: &Grammar,
        forms: &[Symbol],
        mut check: impl FnMut(usize) -> Result<(), E>,
    ) -> Result<Selection, E> {
        let forms = forms.iter().filter(|_| grammar.is_anchored).copied().map(Some);
        let mut instances = Vec::new();
        for form in forms.chain([None]) {
            instances.extend(
                self.instances(grammar, form, ALL, &|_| true)
                    .map(|instance| Selected::new(instance, None)),
            );
            check(instances.len())?;
        }
        Ok(Selection { tokens: None, instances, heads: None, scores: None, typed: None })
    }

    /// Every instance of one word form.
    pub fn select_form(&mut self, grammar: &Grammar, form: Symbol) -> Selection {
        let Ok(selection) = self.select_all(grammar, &[form], |_| Ok::<_, Infallible>(()));
        selection
    }

    /// The sets that a word form selects and whose other words are present, with repeats. They are
    /// not anchored, so the form's features may yet rule some out.
    pub fn offered_sets(
        &mut self,
        grammar: &Grammar,
        form: Symbol,
        present: &FxHashSet<Symbol>,
    ) -> Vec<u32> {
        let candidates =
            Self::known(&mut self.candidates, &mut self.bytes, grammar, Some(form)).iter();
        let usable = candidates.filter(|candidate| {
            candidate.needed_words(grammar).all(|word| present.contains(&word))
        });
        usable.map(|candidate| candidate.set).collect()
    }

    /// The words that are all that some set of a present form lacks, or some set that needs no lemma.
    /// Those that most sets lack come first.
    pub fn lacking_words(&mut self, grammar: &Grammar, present: &FxHashSet<Symbol>) -> Vec<Symbol> {
        let mut counts = FxHashMap::<Symbol, usize>::default();
        for form in present.iter().copied().map(Some).chain([None]) {
            for candidate in Self::known(&mut self.candidates, &mut self.bytes, grammar, form) {
                let mut lacking =
                    candidate.needed_words(grammar).filter(|word| !present.contains(word));
                if let (Some(word), None) = (lacking.next(), lacking.next()) {
                    *counts.entry(word).or_default() += 1;
                }
            }
        }
        let mut words: Vec<_> = counts.keys().copied().collect();
        words.sort_unstable_by_key(|word| (Reverse(counts[word]), *word));
        words
    }

    /// The instances that a word form makes of one set, and whose other words are present.
    pub fn instances_of(
        &mut self,
        grammar: &Grammar,
        form: Symbol,
        set: u32,
        present: &FxHashSet<Symbol>,
    ) -> Vec<Arc<Instance>> {
        let candidates = Self::known(&mut self.candidates, &mut self.bytes, grammar, Some(form));
        let indices: Vec<_> =
            (0..candidates.len()).filter(|&index| candidates[index].set == set).collect();
        let mut instances = Vec::new();
        for index in indices {
            instances.extend(
                self.instances(grammar, Some(form), index..index + 1, &|word| {
                    present.contains(&word)
                }),
            );
        }
        instances
    }

    /// The instance of a set for a word that the lexicon does not give it to, if it can have one.
    pub fn guessed(&mut self, grammar: &Grammar, set: u32) -> Option<Arc<Instance>> {
        self.guessed
            .entry(set)
            .or_insert_with(|| Instance::guessed(grammar, set).map(Arc::new))
            .clone()
    }

    fn known<'a>(
        known: &'a mut Candidates,
        bytes: &mut usize,
        grammar: &Grammar,
        form: Option<Symbol>,
    ) -> &'a mut Vec<Candidate> {
        known.entry(form).or_insert_with(|| {
            let of_form = candidates(grammar, form);
            *bytes += 64 + 2 * size_of_val(&of_form[..]);
            of_form
        })
    }

    /// The instances that need no lemma, and whose words are all present.
    fn unanchored_instances(
        &mut self,
        grammar: &Grammar,
        present: &FxHashSet<Symbol>,
    ) -> Vec<Arc<Instance>> {
        let by_word = self.unanchored.get_or_insert_with(|| {
            let mut by_word = FxHashMap::<_, Vec<_>>::default();
            let all = self.candidates.entry(None).or_insert_with(|| candidates(grammar, None));
            for (index, candidate) in all.iter().enumerate() {
                by_word.entry(candidate.needed_words(grammar).next()).or_default().push(index);
            }
            by_word
        });
        let words = present.iter().copied().map(Some).chain([None]);
        let mut indices: Vec<_> =
            words.filter_map(|word| by_word.get(&word)).flatten().copied().collect();
        indices.sort_unstable();
        let mut instances = Vec::new();
        for index in indices {
            instances.extend(
                self.instances(grammar, None, index..index + 1, &|word| present.contains(&word)),
            );
        }
        instances
    }

    /// The instances of some candidates of a word form whose other words are all present. Without a form, these are
    /// the instances that need no lemma.
    fn instances<'a>(
        &'a mut self,
        grammar: &'a Grammar,
        form: Option<Symbol>,
        among: Range<usize>,
        is_present: &'a dyn Fn(Symbol) -> bool,
    ) -> impl Iterator<Item = Arc<Instance>> + 'a {
        let Self { candidates: known, heap, bytes, .. } = self;
        let of_form = Self::known(known, bytes, grammar, form);
        let end = among.end.min(of_form.len());
        let usable = (among.start as u32..)
            .zip(&mut of_form[among.start..end])
            .filter(move |(_, candidate)| candidate.needed_words(grammar).all(is_present));
        let anchored = usable.flat_map(move |(index, candidate)| {
            if candidate.instances.is_none() {
                let anchored = candidate.anchor(grammar, form, index, heap);
                for instance in &anchored {
                    *bytes += 4 * instance.features.size() + size_of_val(&instance.surfaces[..]);
                }
                candidate.instances = Some(anchored);
            }
            candidate.instances.iter().flatten()
        });
        anchored.filter(move |instance| instance.terminals(grammar).all(is_present)).cloned()
    }

    /// Roughly how many bytes the cache holds.
    pub fn bytes(&self) -> usize {
        self.bytes
    }
}

/// The sets that a word form selects, or without a form those that need no lemma.
fn candidates(grammar: &Grammar, form: Option<Symbol>) -> Vec<Candidate> {
    let mut readings = IndexMap::<_, Vec<Reading>, FxBuildHasher>::default();
    let lexicon = &grammar.lexicon;
    match form {
        None => {
            let sets = (0..).zip(&grammar.sets);
            for (index, set) in sets.filter(|(_, set)| grammar.needs_no_lemma(set)) {
                for words in anchoring::coanchor_words(set, &[]) {
                    readings.insert((index, words), Vec::new());
                }
            }
        }
        Some(form) => {
            for reading in readings_of(form, grammar) {
                let anchoring = &lexicon.anchorings[reading.anchoring as usize];
                for &index in grammar.selected(anchoring.trees) {
                    let set = &grammar.sets[index as usize];
                    for words in anchoring::coanchor_words(set, &anchoring.coanchors) {
                        readings.entry((index, words)).or_default().push(reading);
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
        targets.any(|&target| matches!(target, Target::Nodes(name, _) | Target::AnyNodes(name, _) if is_terminal(name)))
    }

    /// Anchors the set with each reading. Readings that give equal features and frames share an
    /// instance.
    fn anchor(
        &self,
        grammar: &Grammar,
        form: Option<Symbol>,
        candidate_index: u32,
        heap: &mut Heap,
    ) -> Vec<Arc<Instance>> {
        let set = &grammar.sets[self.set as usize];
        let lexicon = &grammar.lexicon;
        let mut instances = Vec::<Instance>::new();
        let mut add = |entry: Option<LexicalEntry<'_>>, mut source: Option<(Reading, &mut u32)>| {
            let weight = entry.map_or(set.weight, |entry| set.weight * entry.anchoring.weight);
            for Anchored { features, surfaces, frame } in
                anchoring::anchor(set, entry, &self.coanchors, &grammar.partial_types, heap)
            {
                let equal = instances
                    .iter()
                    .position(|known| known.features == features && known.frame == frame);
                let index = equal.unwrap_or(instances.len());
                if equal.is_none() {
                    let variant = (candidate_index, index as u32);
                    let key = InstanceKey { word: form, set: self.set, variant };
                    instances.push(Instance {
                        key,
                        features,
                        frame,
                        weight,
                        surfaces,
                        lemmas: Vec::new(),
                        readings: Vec::new(),
                        relaxed_set: None,
                    });
                }
                if let Some((reading, made)) = &mut source {
                    instances[index].lemmas.push(reading.lemma);
                    instances[index].readings.push((*reading, **made));
                    **made += 1;
                }
                instances[index].weight = instances[index].weight.max(weight);
            }
        };
        if let Some(word) = form {
            for &reading in &self.readings {
                let Reading { lemma, anchoring, inflection } = reading;
                let mut made = 0;
                let anchoring = &lexicon.anchorings[anchoring as usize];
                let inflection = &lexicon.inflections[inflection as usize];
                let category = lemma.category;
                for frames in &grammar.frames.choices(&anchoring.classes) {
                    let entry = LexicalEntry { word, category, anchoring, inflection, frames };
                    add(Some(entry), Some((reading, &mut made)));
                }
            }
        } else {
            add(None, None);
        }
        instances.into_iter().map(Arc::new).collect()
    }
}
