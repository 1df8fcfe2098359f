//! Generating the sentences of a grammar.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::ops::ControlFlow;
use std::sync::Arc;

use fastrand::Rng;
use tulpe_features::Symbol;
use tulpe_forest::Budget;
use tulpe_grammar::{Instance, Selection, Selector, TreeSet};
use tulpe_parses::{Generator, Requirement};

use crate::parsing::analysis::Packed;
use crate::parsing::settings::Settings;
use crate::{Diagnostic, Failure, Grammar, Limit, Options, Parser, Sentence};

const MAX_INSTANCES: usize = 1_000_000;
/// Of a larger lexicon, random sentences take a sample, with a few words for each family.
const MAX_FORMS: usize = 1000;
const FORMS_FOR_A_FAMILY: usize = 6;
const SENTENCES_FROM_A_SAMPLE: usize = 20;
/// Random generation ends after this many searches in a row that found nothing new.
const MAX_VAIN_SEARCHES: usize = 600;

/// Which sentences to generate. Start from the default, and change fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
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
        let (trees, settings) = (Arc::clone(&tree_parser.grammar), tree_parser.settings.clone());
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
        if let Some(tree) = self.tree.as_ref().filter(|_| sets.is_empty()) {
            return Err(grammar.error(format!("there is no tree or family `{tree}`")));
        }
        if let Some(word) = self.word.as_ref().filter(|word| !trees.knows(word)) {
            return Err(grammar.error(crate::UnknownWord::new(word, trees.words()).to_string()));
        }
        let goal = Goal {
            trees: &trees,
            settings,
            sets,
            word: self.word.as_ref().and_then(|word| symbols.get(word)),
        };
        let mut judge = Judge {
            budget: parser.options.budget(),
            parser,
            goal: &goal,
            seen: HashSet::new(),
            take,
            limit: None,
        };
        match self.seed {
            None => judge.all(self.max_length),
            Some(seed) => judge.random(self.max_length, &mut Rng::with_seed(seed)),
        }
        .map(|()| judge.limit)
        .ok_or_else(|| {
            grammar.error(format!(
                "the lexicon anchors more than {MAX_INSTANCES} trees, \
                 too many for all sentences; use --random"
            ))
        })
    }
}

/// What each sentence has to have.
struct Goal<'a> {
    trees: &'a tulpe_grammar::Grammar,
    settings: Settings,
    /// One of these.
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
        let Settings { axiom, locality, classes } = &self.settings;
        Generator::new(self.trees, selection, *axiom, *locality, classes, &requirements)
    }

    fn sample(&self, forms: &[Symbol], random: &mut Rng) -> Vec<Symbol> {
        let (mut forms, mut taken) = (forms.to_vec(), HashMap::<_, usize>::new());
        if forms.len() > MAX_FORMS {
            random.shuffle(&mut forms);
            forms.retain(|&form| {
                let selections = self.trees.selections(form).collect::<HashSet<_>>();
                let is_wanted = Some(form) == self.word
                    || selections.iter().any(|trees| {
                        taken.get(trees).is_none_or(|&count| count < FORMS_FOR_A_FAMILY)
                    });
                selections
                    .into_iter()
                    .filter(|_| is_wanted)
                    .for_each(|trees| *taken.entry(trees).or_default() += 1);
                is_wanted
            });
        }
        forms
    }
}

/// Passes on the proposals that are new and parse.
struct Judge<'a, F> {
    parser: Parser,
    goal: &'a Goal<'a>,
    seen: HashSet<Vec<Symbol>>,
    take: F,
    /// For finding the next sentence.
    budget: Budget,
    limit: Option<Limit>,
}

impl<F: FnMut(&[String]) -> ControlFlow<()>> Judge<'_, F> {
    /// `None` if the lexicon is too large.
    fn all(&mut self, max_length: usize) -> Option<()> {
        let goal = self.goal;
        let selection =
            Selector::default().select_all(goal.trees, &goal.trees.forms(), MAX_INSTANCES)?;
        let generator = goal.generator(&selection);
        _ = (1..=max_length).try_for_each(|length| {
            self.seen.clear();
            generator
                .all(length)
                .try_for_each(|words| self.judge(words).unwrap_or(ControlFlow::Continue(())))
        });
        Some(())
    }

    fn random(&mut self, max_length: usize, random: &mut Rng) -> Option<()> {
        let (goal, forms, mut vain) = (self.goal, self.goal.trees.forms(), 0);
        loop {
            let selection = Selector::default().select_all(
                goal.trees,
                &goal.sample(&forms, random),
                MAX_INSTANCES,
            )?;
            let (generator, mut found) = (goal.generator(&selection), 0);
            while found < SENTENCES_FROM_A_SAMPLE || forms.len() <= MAX_FORMS {
                match self.judge(generator.random(max_length, random)) {
                    Some(ControlFlow::Continue(())) => (found, vain) = (found + 1, 0),
                    None if vain < MAX_VAIN_SEARCHES => vain += 1,
                    _ => return Some(()),
                }
            }
        }
    }

    /// What `take` says, if it is asked.
    fn judge(&mut self, proposal: Option<Vec<Symbol>>) -> Option<ControlFlow<()>> {
        if let Err(limit) = self.budget.check(128 * self.seen.len()) {
            self.limit = Some(limit);
            return Some(ControlFlow::Break(()));
        }
        let words = proposal?;
        let tokens: Vec<_> =
            words.iter().map(|&word| self.goal.trees.symbols()[word].to_owned()).collect();
        (!words.is_empty() && self.seen.insert(words)).then_some(())?;
        let analysis = self.parser.analyse(Sentence::new("", tokens));
        if let Some(Failure::Limit(limit)) = analysis.failure() {
            self.limit = Some(limit.clone());
            return Some(ControlFlow::Break(()));
        }
        let Packed::Trees(analyses, _) = analysis.packed()? else { return None };
        analyses.used_sets().any(|set| self.goal.sets.contains(&set)).then_some(())?;
        let flow = (self.take)(&analysis.sentence().tokens);
        self.budget = self.parser.options.budget();
        Some(flow)
    }
}
