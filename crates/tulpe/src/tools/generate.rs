//! Generating the sentences of a grammar.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::ops::ControlFlow;
use std::sync::Arc;

use fastrand::Rng;
use tulpe_features::Symbol;
use tulpe_forest::Meter;
use tulpe_grammar::{Instance, Selection, Selector, TreeSet};
use tulpe_parses::{Generator, Requirement};

use crate::parsing::analysis::Packed;
use crate::parsing::settings::Settings;
use crate::{Diagnostic, Failure, Grammar, Limit, Options, Parser, Sentence};

const MAX_INSTANCES: usize = 1_000_000;
/// If a lexicon has more word forms than this, random sentences come from a sample of it, which has
/// a few forms for each family.
const MAX_FORMS: usize = 1000;
const FORMS_PER_FAMILY: usize = 6;
const SENTENCES_PER_SAMPLE: usize = 20;
/// Random generation ends after this many searches in a row that found nothing new.
const MAX_FAILED_SEARCHES: usize = 600;
/// An estimate of the memory that it takes to remember one sentence.
const BYTES_PER_SENTENCE: usize = 128;

/// Which sentences to generate. Start from the default, and change fields.
#[derive(Clone, Debug)]
pub struct Generation {
    /// The most words that a sentence may have.
    pub max_length: usize,
    /// With a seed, sentences come at random. Without one all come, the shortest first.
    pub seed: Option<u64>,
    /// A tree or family that some parse of each sentence has to use.
    pub tree: Option<String>,
    /// A word that each sentence has to have.
    pub word: Option<String>,
}

impl Default for Generation {
    fn default() -> Self {
        Self { max_length: 5, seed: None, tree: None, word: None }
    }
}

impl Generation {
    /// Passes the words of each sentence, once, to `take`, until that breaks off or no more are
    /// found. Every one of them parses with `options`. A limit that is returned has ended the run.
    pub fn run(
        &self,
        grammar: &Grammar,
        options: Options,
        take: impl FnMut(&[String]) -> ControlFlow<()>,
    ) -> Result<Option<Limit>, Diagnostic> {
        let mut parser = Parser::new(grammar, options)?;
        let tree_parser = parser
            .trees()
            .ok_or_else(|| grammar.error("generating needs trees, and this is an RCG"))?;
        let trees = Arc::clone(&tree_parser.grammar);
        let settings = tree_parser.settings.clone();
        let symbols = trees.symbols();
        let is_named = |set: &TreeSet| {
            let mut names = set.trees.iter().map(|tree| &tree.name).chain(&set.families);
            self.tree.as_ref().is_none_or(|wanted| names.any(|&name| symbols[name] == *wanted))
        };
        let sets: BTreeSet<_> = (0..)
            .zip(trees.sets())
            .filter(|(_, set)| is_named(set))
            .map(|(index, _)| index)
            .collect();
        if let Some(tree) = &self.tree
            && sets.is_empty()
        {
            return Err(grammar.error(format!("there is no tree or family `{tree}`")));
        }
        if let Some(word) = &self.word
            && !trees.knows(word)
        {
            return Err(
                grammar.error(crate::UnknownWord::new(word, trees.similar_words(word)).to_string())
            );
        }
        let goal = Goal {
            trees: &trees,
            settings,
            sets,
            word: self.word.as_ref().and_then(|word| symbols.get(word)),
        };
        let mut judge = Judge {
            meter: Meter::new(&parser.options.budget()),
            parser,
            goal: &goal,
            seen: HashSet::new(),
            take,
            limit: None,
        };
        let finished = match self.seed {
            None => judge.all(self.max_length),
            Some(seed) => judge.random(self.max_length, &mut Rng::with_seed(seed)),
        };
        if finished.is_none() && judge.limit.is_none() {
            return Err(grammar
                .error(format!(
                    "the lexicon anchors more than {MAX_INSTANCES} trees, \
                 too many for all sentences"
                ))
                .with_remedy("use", "random"));
        }
        Ok(judge.limit)
    }
}

/// What each sentence has to have.
struct Goal<'a> {
    trees: &'a tulpe_grammar::Grammar,
    settings: Settings,
    /// Some parse has to use one of these sets.
    sets: BTreeSet<u32>,
    word: Option<Symbol>,
}

impl Goal<'_> {
    fn generator<'a>(&'a self, selection: &'a Selection) -> Generator<'a> {
        let has_word = |instance: &Instance| {
            self.word.is_none_or(|word| {
                instance.key.word == Some(word)
                    || instance.terminals(self.trees).any(|terminal| terminal == word)
            })
        };
        let requirements: [Requirement<'_>; 2] =
            [&|instance| self.sets.contains(&instance.key.set), &has_word];
        let Settings { axiom, locality, classes, .. } = &self.settings;
        Generator::new(self.trees, selection, axiom, *locality, classes, &requirements)
    }

    /// Chooses the word forms for the next few random sentences. A small lexicon is taken whole.
    fn sample(&self, forms: &[Symbol], random: &mut Rng) -> Vec<Symbol> {
        let mut forms = forms.to_vec();
        if forms.len() <= MAX_FORMS {
            return forms;
        }
        random.shuffle(&mut forms);
        let mut taken = HashMap::<_, usize>::new();
        forms.retain(|&form| {
            let selections = self.trees.selections(form).collect::<HashSet<_>>();
            let is_wanted = Some(form) == self.word
                || selections
                    .iter()
                    .any(|trees| taken.get(trees).is_none_or(|&count| count < FORMS_PER_FAMILY));
            if is_wanted {
                for trees in selections {
                    *taken.entry(trees).or_default() += 1;
                }
            }
            is_wanted
        });
        forms
    }
}

/// Passes on the proposals that are new and parse.
struct Judge<'a, F> {
    parser: Parser,
    goal: &'a Goal<'a>,
    seen: HashSet<Vec<Symbol>>,
    take: F,
    /// The time and memory for finding the next sentence.
    meter: Meter,
    limit: Option<Limit>,
}

impl<F: FnMut(&[String]) -> ControlFlow<()>> Judge<'_, F> {
    /// The instances of some word forms, unless they are too many or a limit is hit.
    fn select(&mut self, forms: &[Symbol]) -> Option<Selection> {
        let check = |instances| {
            self.limit = self.meter.check(0).err();
            if instances > MAX_INSTANCES || self.limit.is_some() { Err(()) } else { Ok(()) }
        };
        Selector::default().select_all(self.goal.trees, forms, check).ok()
    }

    /// Proposes every sentence, the shortest first. Gives `None` if the lexicon is too large.
    fn all(&mut self, max_length: usize) -> Option<()> {
        let goal = self.goal;
        let selection = self.select(&goal.trees.forms())?;
        let generator = goal.generator(&selection);
        for length in 1..=max_length {
            self.seen.clear();
            for proposal in generator.all(length) {
                if self.judge(proposal) == Some(ControlFlow::Break(())) {
                    return Some(());
                }
            }
        }
        Some(())
    }

    /// Proposes sentences at random. Gives `None` if the lexicon is too large.
    fn random(&mut self, max_length: usize, random: &mut Rng) -> Option<()> {
        let goal = self.goal;
        let forms = goal.trees.forms();
        let mut failed_searches = 0;
        loop {
            let sample = goal.sample(&forms, random);
            let selection = self.select(&sample)?;
            let generator = goal.generator(&selection);
            let mut found = 0;
            while found < SENTENCES_PER_SAMPLE || forms.len() <= MAX_FORMS {
                match self.judge(generator.random(max_length, random)) {
                    Some(ControlFlow::Continue(())) => {
                        found += 1;
                        failed_searches = 0;
                    }
                    None if failed_searches < MAX_FAILED_SEARCHES => failed_searches += 1,
                    _ => return Some(()),
                }
            }
        }
    }

    /// Passes a good proposal to `take`, and gives its answer. Gives `None` for a proposal that is
    /// rejected, and breaks off at a limit.
    fn judge(&mut self, proposal: Option<Vec<Symbol>>) -> Option<ControlFlow<()>> {
        if let Err(limit) = self.meter.check(BYTES_PER_SENTENCE * self.seen.len()) {
            self.limit = Some(limit);
            return Some(ControlFlow::Break(()));
        }
        let words = proposal?;
        let tokens: Vec<_> =
            words.iter().map(|&word| self.goal.trees.symbols()[word].to_owned()).collect();
        if words.is_empty() || !self.seen.insert(words) {
            return None;
        }
        let analysis = self.parser.analyse(Sentence::new("", tokens));
        if let Some(Failure::Limit(limit)) = analysis.failure() {
            self.limit = Some(limit.clone());
            return Some(ControlFlow::Break(()));
        }
        let Packed::Trees(analyses, _) = analysis.packed()? else { return None };
        if !analyses.used_sets().any(|set| self.goal.sets.contains(&set)) {
            return None;
        }
        let flow = (self.take)(&analysis.sentence().tokens);
        self.meter = Meter::new(&self.parser.options.budget());
        Some(flow)
    }
}
