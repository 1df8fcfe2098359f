//! The way of one sentence through all stages of parsing with trees.

use std::collections::HashSet;
use std::ops::Range;
use std::sync::Arc;

use tulpe_forest::{Budget, Meter};
use tulpe_grammar::{Grammar, Keying, Selection, Selector, Skeletons, polarity};
use tulpe_parses::{PackedAnalyses, Unifier};
use tulpe_pivot::{Conversion, Locality};
use tulpe_ranking::{Model, SentenceScorer, Supertagger, Tagged};
use tulpe_rcg::{MAX_WORDS, Rcg};
use tulpe_sentence::Lattice;

use crate::loading::model::RankingFiles;
use crate::parsing::clock::Clock;
use crate::parsing::heads;
use crate::parsing::routes::{self, Routes};
use crate::parsing::settings::Settings;
use crate::{Diagnostic, Failure, Limit, Options, Sentence, UnknownWord};

/// A cache that has grown past this is dropped, so that a long batch does not use ever more memory.
const MAX_CACHED_BYTES: usize = 64 << 20;

/// At most this many parses are compared with the given heads one by one.
const MAX_COMPARED_PARSES: u64 = 100_000;

#[derive(Debug)]
pub(crate) struct TreeParser {
    pub(crate) grammar: Arc<Grammar>,
    pub(crate) options: Options,
    pub(crate) settings: Settings,
    pub(crate) selector: Selector,
    unifier: Unifier,
    pub(crate) ranking: RankingFiles,
    /// Whether each token has instances of its own. A model needs that, as it scores each in its context.
    pub(crate) is_by_position: bool,
    /// It is made when it is first needed.
    tagger: Option<Supertagger>,
    /// Without sets of several trees, the polarity filter costs more than it saves.
    pub(crate) has_sets: bool,
}

impl TreeParser {
    pub(crate) fn new(
        grammar: &Arc<Grammar>,
        file: &str,
        ranking: &RankingFiles,
        options: &Options,
    ) -> Result<Self, Diagnostic> {
        let settings = Settings::new(grammar, file, options)?;
        Ok(Self {
            grammar: Arc::clone(grammar),
            options: options.clone(),
            settings,
            ranking: ranking.clone(),
            is_by_position: ranking.model.is_some(),
            tagger: None,
            selector: Selector::default(),
            has_sets: grammar.sets().iter().any(|set| set.trees.len() > 1),
            unifier: Unifier::new(grammar, options.unified()),
        })
    }

    /// Whether the tokenizer is to take a word whole.
    pub(crate) fn knows(&self, word: &str) -> bool {
        let model = self.ranking.model.as_ref().filter(|_| self.options.robust);
        self.grammar.knows(word)
            || self.grammar.knows_as_number(word)
            || model.is_some_and(|model| model.takes_whole(word))
    }

    pub(crate) fn parse(
        &mut self,
        sentence: &Sentence,
        clock: &mut Clock,
    ) -> Result<PackedAnalyses, Failure> {
        self.trim_caches();
        let selection = match sentence.ambiguous_lattice() {
            Some(lattice) => self.anchor_lattice(lattice, clock)?,
            None => self.select(sentence, self.has_sets, clock)?,
        };
        let mut analyses = match self.with_repaired_heads(sentence, &selection, clock)? {
            Some(analyses) => analyses,
            None => self.analyse(sentence, &selection, clock)?,
        };
        if let Some(model) = self.ranking.model.clone() {
            let tagged = self.tag_words(&sentence.words(), &model);
            tagged.weigh(analyses.instances_mut());
            analyses.score_with(Arc::new(SentenceScorer::new(&model, &tagged)));
            clock.lap("tag", sentence.tokens.len(), "words");
        }
        Ok(analyses)
    }

    /// Every call has to pass a model with the same labels.
    pub(crate) fn tag_words(&mut self, words: &[(&str, Range<usize>)], model: &Model) -> Tagged {
        let tagger = self.tagger.get_or_insert_with(|| Supertagger::new(&self.grammar, model));
        tagger.tag(model, &mut self.selector, words)
    }

    /// This applies only to dependencies that are given with the sentence, as by `--use-heads`.
    ///
    /// Given heads may be the repair of a cycle or of several roots, which the rules know nothing of.
    /// So the words that a repair can move are set free, and the parses are compared one by one.
    /// Gives `None` where the rules alone decide.
    fn with_repaired_heads(
        &mut self,
        sentence: &Sentence,
        selection: &Selection,
        clock: &mut Clock,
    ) -> Result<Option<PackedAnalyses>, Failure> {
        let movable = heads::movable(sentence, selection, &self.grammar, self.settings.locality);
        if movable.is_empty() {
            return Ok(None);
        }
        let mut loosened = sentence.clone();
        for token in movable {
            loosened.heads[token] = None;
        }
        let selection = self.anchor(&loosened, self.settings.locality)?;
        match self.analyse(&loosened, &selection, clock) {
            Ok(analyses) if analyses.forest().count() <= MAX_COMPARED_PARSES.into() => {
                let kept = analyses.with_heads(&self.grammar, &sentence.heads, &clock.budget)?;
                kept.ok_or(Failure::OtherHeads).map(Some)
            }
            Ok(_) => Err(Limit::Unbounded(format!(
                "the heads may be a repair of a cycle or of several roots, and more than \
                 {MAX_COMPARED_PARSES} parses would have to be compared with them"
            ))
            .into()),
            Err(limit @ Failure::Limit(_)) => Err(limit),
            Err(_) => Ok(None),
        }
    }

    pub(crate) fn analyse(
        &mut self,
        sentence: &Sentence,
        selection: &Selection,
        clock: &mut Clock,
    ) -> Result<PackedAnalyses, Failure> {
        self.analyse_with(&self.settings.clone(), sentence, selection, clock)
    }

    /// Cuts the trees into parts, converts them, and takes one of the routes to their parses.
    pub(crate) fn analyse_with(
        &mut self,
        settings: &Settings,
        sentence: &Sentence,
        selection: &Selection,
        clock: &mut Clock,
    ) -> Result<PackedAnalyses, Failure> {
        let skeletons = Skeletons::new(&self.grammar, selection, &settings.classes);
        let source = settings.subgrammar(&self.grammar, selection, &skeletons);
        let conversion = Conversion::new(source);
        clock.lap("convert", conversion.size(), "rules");
        Routes {
            sentence,
            source,
            conversion: &conversion,
            options: &self.options,
            unifier: &mut self.unifier,
            clock,
        }
        .analyse()
    }

    /// The clauses of the sentence's RCG that take part in a parse.
    pub(crate) fn used_clauses(
        &mut self,
        sentence: &Sentence,
        budget: &Budget,
    ) -> Result<Rcg, Failure> {
        // Most trees are in no parse, and without them the RCG is far smaller.
        let selection = self.parse(sentence, &mut Clock::start(budget))?.used_selection();
        let skeletons = Skeletons::new(&self.grammar, &selection, &self.settings.classes);
        let source = self.settings.subgrammar(&self.grammar, &selection, &skeletons);
        let conversion = Conversion::new(source);
        let parsed = conversion.parse_literally(self.options.max_clauses, budget)?;
        let parsed = parsed.ok_or_else(|| routes::no_derivation(source))?;
        let edges = self.unifier.surviving_edges(source, &parsed.derivations, budget)?;
        Ok(parsed.used_clauses(&edges, budget)?)
    }

    pub(crate) fn export(
        &mut self,
        sentence: Option<&Sentence>,
        budget: &Budget,
    ) -> Result<Rcg, Failure> {
        self.trim_caches();
        let max_clauses = self.options.max_clauses;
        let selection = match sentence {
            Some(sentence) => self.select(sentence, true, &mut Clock::start(budget))?,
            None => {
                let mut meter = Meter::new(budget);
                self.selector.select_all(&self.grammar, &self.grammar.forms(), |instances| {
                    // Each instance gives at least two clauses: its own, and one that calls it.
                    if instances > max_clauses / 2 {
                        return Err(Limit::Clauses(max_clauses));
                    }
                    meter.check(0)
                })?
            }
        };
        let skeletons = Skeletons::new(&self.grammar, &selection, &self.settings.classes);
        let source = self.settings.subgrammar(&self.grammar, &selection, &skeletons);
        let rcg = Conversion::new(source).export(max_clauses, budget)?;
        if rcg.clauses.is_empty() { Err(routes::no_derivation(source)) } else { Ok(rcg) }
    }

    pub(crate) fn anchor(
        &mut self,
        sentence: &Sentence,
        locality: Locality,
    ) -> Result<Selection, Failure> {
        if sentence.tokens.len() > MAX_WORDS {
            return Err(Limit::Length(MAX_WORDS).into());
        }
        let keying = match heads::of(sentence)? {
            Some(given) => Keying::ByHeads(given),
            None => self.keying(locality),
        };
        let tokens = sentence.tokens.iter().enumerate();
        let words = tokens.map(|(index, token)| (token.as_str(), index..index + 1));
        Ok(self.selector.select(&self.grammar, words, &sentence.tags, keying))
    }

    /// Anchors the words of all ways to cut a sentence. The polarity filter needs a single cut, so it
    /// does not run.
    fn anchor_lattice(&mut self, lattice: &Lattice, clock: &mut Clock) -> Result<Selection, Limit> {
        if lattice.words().len() > MAX_WORDS {
            return Err(Limit::Length(MAX_WORDS));
        }
        let words = lattice.words().iter().map(|word| (word.form.as_str(), word.positions.clone()));
        let keying = self.keying(self.settings.locality);
        let selection = self.selector.select(&self.grammar, words, &[], keying);
        clock.lap("anchor", selection.instances.len(), "instances");
        Ok(selection)
    }

    /// Anchors and filters the trees of a sentence. It fails if some word is left without a tree.
    fn select(
        &mut self,
        sentence: &Sentence,
        is_filtered: bool,
        clock: &mut Clock,
    ) -> Result<Selection, Failure> {
        let mut selection = self.anchor(sentence, self.settings.locality)?;
        let grammar = &*self.grammar;
        clock.lap("anchor", selection.instances.len(), "instances");
        let stranded: Vec<_> =
            selection.stranded(grammar).into_iter().map(|index| &sentence.tokens[index]).collect();
        if let Some(&first) = stranded.first() {
            let mut seen = HashSet::new();
            let unknown: Vec<_> = stranded
                .iter()
                .filter(|word| !grammar.knows(word) && seen.insert(**word))
                .map(|word| UnknownWord::new(word, grammar.similar_words(word)))
                .collect();
            return Err(if unknown.is_empty() {
                Failure::NoTree(first.clone())
            } else {
                Failure::UnknownWords(unknown)
            });
        }
        if self.options.polarity && is_filtered {
            polarity::filter(grammar, &mut selection, self.settings.axiom.category());
            clock.lap("polarity", selection.instances.len(), "instances");
        }
        Ok(selection)
    }

    fn keying(&self, locality: Locality) -> Keying {
        if locality.has_heads() && !self.is_by_position {
            Keying::ByForm
        } else {
            Keying::ByPosition
        }
    }

    pub(crate) fn trim_caches(&mut self) {
        let max_bytes = MAX_CACHED_BYTES.min(self.options.max_memory / 8);
        if self.selector.bytes() > max_bytes {
            self.selector = Selector::default();
        }
        if self.unifier.bytes() > max_bytes {
            self.unifier = Unifier::new(&self.grammar, self.options.unified());
        }
    }
}
