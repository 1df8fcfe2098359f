//! The result for one sentence.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::Duration;

use tulpe_forest::Budget;
use tulpe_parses::PackedAnalyses;
use tulpe_results::Status;

use crate::parsing::clause_parses::{ParsedCut, merged};
use crate::parsing::clock::Clock;
use crate::parsing::limits::Limits;
use crate::{Count, Failure, Parse, Sentence, Stage};

/// All parses of a sentence, packed; or why there are none.
#[derive(Debug)]
pub struct Analysis {
    pub(crate) grammar_file: Arc<str>,
    sentence: Sentence,
    count: Count,
    is_counted: bool,
    failure: Option<Failure>,
    pub(crate) diagnosis: OnceLock<Option<String>>,
    stages: Vec<Stage>,
    limits: Limits,
    /// How much of the budget's time parsing has taken.
    spent: Duration,
    /// The forest moves to `sorted` when the first parse is asked for, as counting needs no order.
    unsorted: Mutex<Option<Packed>>,
    sorted: OnceLock<Option<Packed>>,
}

#[derive(Debug)]
#[expect(clippy::large_enum_variant, reason = "there is one for a sentence")]
pub(crate) enum Packed {
    Trees(PackedAnalyses, Arc<tulpe_grammar::Grammar>),
    /// There is a forest for each way of cutting the sentence into words that parses, and at least one.
    Clauses(Vec<ParsedCut>),
}

impl Analysis {
    pub(crate) fn new(
        grammar_file: Arc<str>,
        sentence: Sentence,
        result: Result<Packed, Failure>,
        mut clock: Clock,
        limits: Limits,
    ) -> Self {
        let is_counted = !matches!(&result, Ok(Packed::Trees(analyses, _)) if !analyses.is_whole());
        let (count, packed, failure) = match result {
            Ok(packed) => (packed.count(&mut clock), Some(packed), None),
            Err(failure) => (Count::from(0), None, Some(failure)),
        };
        let mut analysis = Self {
            grammar_file,
            sentence,
            count,
            is_counted,
            failure,
            diagnosis: OnceLock::new(),
            limits,
            spent: clock.stages.iter().map(|stage| stage.time).sum(),
            stages: clock.stages,
            unsorted: Mutex::new(packed),
            sorted: OnceLock::new(),
        };
        if analysis.sentence.ambiguous_lattice().is_some() {
            let first = analysis.parses().next().map(|parse| parse.tokens());
            analysis.sentence.tokens = first.unwrap_or(analysis.sentence.tokens);
        }
        analysis
    }

    /// Says that the parse is only fragments, and why there is no whole one.
    pub(crate) fn into_fragments(self, failure: Failure) -> Self {
        Self { count: Count::from(0), is_counted: true, failure: Some(failure), ..self }
    }

    /// Whether [robust](crate::Options::robust) parsing found no whole parse. There is a
    /// [failure](Self::failure) then, and the count is zero, but [`parses`](Self::parses) has one item:
    /// the best fragments under one root.
    pub fn is_fragments(&self) -> bool {
        self.failure.is_some() && self.packed().is_some()
    }

    /// What was parsed. If it can be cut in several ways, its tokens are those of the first parse.
    pub fn sentence(&self) -> &Sentence {
        &self.sentence
    }

    /// The exact number of parses. It is zero if there is a [failure](Self::failure). If the
    /// parses were [not counted](Self::is_counted), there are at least so many.
    pub fn count(&self) -> &Count {
        &self.count
    }

    /// Whether the count is exact. It always is, unless supertags were searched for the
    /// [best few](crate::Options::max_parses) parses.
    pub fn is_counted(&self) -> bool {
        self.is_counted
    }

    /// Why no parse was found, if none was.
    pub fn failure(&self) -> Option<&Failure> {
        self.failure.as_ref()
    }

    /// `parsed`, `no-parse`, `fragments`, `limit` or `error`.
    pub fn status(&self) -> &'static str {
        self.outcome().name()
    }

    pub(crate) fn outcome(&self) -> Status {
        match self.failure() {
            None => Status::Parsed,
            Some(_) if self.is_fragments() => Status::Fragments,
            Some(Failure::BadInput(_)) => Status::Error,
            Some(Failure::Limit(_)) => Status::Limit,
            Some(_) => Status::NoParse,
        }
    }

    /// The failure in one line; after [`Parser::diagnose`](crate::Parser::diagnose), with its nearest miss.
    pub fn message(&self) -> Option<String> {
        self.diagnosis
            .get()
            .cloned()
            .flatten()
            .or_else(|| self.failure.as_ref().map(ToString::to_string))
    }

    /// The parses, each built when it is asked for. With a model, weights or supertags the best comes first,
    /// and otherwise a smallest. The order is the same in every run. If the count is infinite,
    /// this never ends.
    pub fn parses(&self) -> impl Iterator<Item = Parse> {
        self.parses_after(0)
    }

    /// The parses, except the first `skipped`. If their count is finite, skipping takes no time,
    /// unless the grammar is an RCG.
    pub fn parses_after(&self, skipped: usize) -> impl Iterator<Item = Parse> {
        std::iter::once_with(|| self.packed()).flatten().flat_map(
            move |packed| -> Box<dyn Iterator<Item = Parse>> {
                match packed {
                    Packed::Trees(analyses, grammar) => Box::new(analyses.parses(grammar, skipped)),
                    Packed::Clauses(cuts) => Box::new(merged(cuts).skip(skipped)),
                }
            },
        )
    }

    /// One step of one parse. Both are counted from 0.
    pub fn step(&self, parse: usize, step: usize) -> Option<crate::Step> {
        let Packed::Trees(analyses, grammar) = self.packed()? else { return None };
        analyses.step(grammar, parse, step)
    }

    /// What each stage that ran cost.
    pub fn stages(&self) -> &[Stage] {
        &self.stages
    }

    /// The time and memory that remain for output. The time for which it has just lain around is free.
    pub(crate) fn budget(&self) -> Budget {
        self.limits.budget(self.spent)
    }

    pub(crate) fn packed(&self) -> Option<&Packed> {
        let sort = || {
            let mut packed = self.unsorted.lock().unwrap_or_else(PoisonError::into_inner).take()?;
            packed.sort();
            Some(packed)
        };
        self.sorted.get_or_init(sort).as_ref()
    }
}

impl Packed {
    fn count(&self, clock: &mut Clock) -> Count {
        let (count, forest) = match self {
            Self::Trees(analyses, _) => (analyses.forest().count(), analyses.forest()),
            Self::Clauses(cuts) => {
                (cuts.iter().map(|cut| cut.forest.count()).sum(), cuts[0].forest.forest())
            }
        };
        clock.lap("count", forest.all_edges().len(), "edges");
        count
    }

    /// Fixes the order of the parses. The cut with the best parse comes first.
    fn sort(&mut self) {
        match self {
            Self::Trees(analyses, grammar) => analyses.sort(grammar),
            Self::Clauses(cuts) => {
                for cut in cuts.iter_mut() {
                    cut.forest.sort();
                }
                if cuts.len() > 1 {
                    // Floats that are not negative have the same order as their bits.
                    cuts.sort_by_cached_key(|cut| {
                        let log_prob = cut.parses().next()?.log_prob?;
                        Some(log_prob.abs().to_bits())
                    });
                }
            }
        }
    }
}
