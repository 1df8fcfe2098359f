//! Parsing a sentence again with something changed, within bounds on work and memory.

use std::sync::Arc;

use tulpe_forest::Budget;
use tulpe_grammar::{Grammar, Selection, Skeletons, polarity};
use tulpe_parses::{Features, NearMiss, PackedAnalyses, Unifier};
use tulpe_pivot::Conversion;

use super::Repair;
use crate::Sentence;
use crate::parsing::settings::Settings;
use crate::parsing::tree_parser::TreeParser;

/// How hard to look. No bound is on time, so that the answer does not depend on the machine.
#[derive(Clone, Copy)]
pub(crate) struct Effort {
    /// The memory of one attempt. An attempt that outgrows it finds nothing.
    bytes: usize,
    /// The rules, edges and nodes that the attempts with other words may make, for each kind of repair.
    work: usize,
    /// How many derivations of one attempt are looked at.
    pub(super) derivations: usize,
    takes_first: bool,
}

impl Effort {
    pub(crate) const ONE_LINE: Self =
        Self { bytes: 4 << 20, work: 10_000, derivations: 4, takes_first: true };
    pub(crate) const FULL: Self =
        Self { bytes: 16 << 20, work: 400_000, derivations: 24, takes_first: false };

    pub(super) fn is_content_with(self, repairs: &[Repair]) -> bool {
        self.takes_first && !repairs.is_empty()
    }
}

/// How an attempt unifies.
#[derive(Clone, Copy)]
pub(super) enum Unifying {
    /// As the parser does.
    AsUsual,
    /// The same, but for instances whose keys mean something else in other attempts.
    Afresh,
    /// It overlooks so many clashes.
    Forgiving(u8),
    NotAtAll,
}

pub(super) struct Probe<'a> {
    pub(super) parser: &'a mut TreeParser,
    pub(super) grammar: Arc<Grammar>,
    pub(super) sentence: &'a Sentence,
    pub(super) settings: Arc<Settings>,
    pub(super) effort: Effort,
    pub(super) budget: Budget,
    /// A fresh unifier. The parser's cache would make the answer depend on earlier sentences.
    unifier: Unifier,
    work_done: usize,
}

impl<'a> Probe<'a> {
    pub(super) fn new(
        parser: &'a mut TreeParser,
        sentence: &'a Sentence,
        effort: Effort,
        budget: &Budget,
    ) -> Self {
        Self {
            grammar: Arc::clone(&parser.grammar),
            settings: Arc::new(parser.settings.clone()),
            unifier: Unifier::new(&parser.grammar, parser.options.unified()),
            parser,
            sentence,
            effort,
            budget: budget.at_most(effort.bytes),
            work_done: 0,
        }
    }

    /// The instances of the sentence itself.
    pub(super) fn selection(&mut self) -> Option<Selection> {
        self.parser.anchor(self.sentence, self.settings.locality).ok()
    }

    pub(super) fn has_worked_hard(&self) -> bool {
        self.work_done > self.effort.work / 4
    }

    /// The results of `attempt` for each of some changes, as far as the bound on work allows.
    pub(super) fn try_each<C, T>(
        &mut self,
        changes: impl IntoIterator<Item = C>,
        mut attempt: impl FnMut(&mut Self, C) -> Option<T>,
    ) -> Vec<T> {
        let limit = self.work_done + self.effort.work;
        let mut found = Vec::new();
        for change in changes {
            if self.work_done > limit || self.budget.check(0).is_err() {
                break;
            }
            found.extend(attempt(self, change));
        }
        found
    }

    /// The instances of other tokens.
    pub(super) fn selection_of(&mut self, tokens: &[String]) -> Option<Selection> {
        self.parser.anchor(&Sentence::new("", tokens.to_vec()), self.settings.locality).ok()
    }

    /// What `read` makes of the least odd parse, if there is one.
    pub(super) fn with_best_parse<T>(
        &mut self,
        selection: Selection,
        read: impl FnOnce(NearMiss<'_>) -> T,
    ) -> Option<T> {
        let analyses = self.parse(selection, Unifying::AsUsual)?;
        analyses.near_misses(&self.grammar).next().map(read)
    }

    /// The parses of the sentence itself under other settings.
    pub(super) fn parse_under(&mut self, settings: &Settings) -> Option<PackedAnalyses> {
        let selection = self.parser.anchor(self.sentence, settings.locality).ok()?;
        self.attempt(selection, settings, Unifying::AsUsual)
    }

    pub(super) fn parse(
        &mut self,
        selection: Selection,
        unifying: Unifying,
    ) -> Option<PackedAnalyses> {
        self.attempt(selection, &Arc::clone(&self.settings), unifying)
    }

    fn attempt(
        &mut self,
        mut selection: Selection,
        settings: &Settings,
        unifying: Unifying,
    ) -> Option<PackedAnalyses> {
        let grammar = &*self.grammar;
        let tokens = selection.tokens.as_deref().unwrap_or_default();
        self.work_done += tokens.len() + selection.instances.len();
        // The filter needs a single cut.
        if self.parser.has_sets && tokens.is_sorted_by(|a, b| a.end <= b.start) {
            polarity::filter(grammar, &mut selection, settings.axiom.category());
        }
        let skeletons = Skeletons::new(grammar, &selection, &settings.classes);
        let source = settings.subgrammar(grammar, &selection, &skeletons);
        let conversion = Conversion::new(source);
        self.work_done += conversion.size();
        let guide = conversion.parse(Default::default(), &self.budget);
        let guide = given_up_costs(guide, &mut self.work_done, self.effort)?;
        self.work_done += guide.forest().all_edges().len();
        let parsed = conversion.constrain(guide, &self.budget);
        let forest =
            conversion.reinterpret(given_up_costs(parsed, &mut self.work_done, self.effort)?);

        let usual = || Unifier::new(grammar, self.parser.options.unified());
        if self.unifier.bytes() > self.effort.bytes / 2 {
            self.unifier = usual();
        }
        let unifier = match unifying {
            Unifying::AsUsual => &mut self.unifier,
            Unifying::Afresh => &mut usual(),
            Unifying::Forgiving(clashes) => &mut Unifier::forgiving(grammar, clashes),
            Unifying::NotAtAll => &mut Unifier::new(grammar, Features::Ignored),
        };
        let unified = unifier.unify(source, &forest, &self.budget);
        let mut analyses = given_up_costs(unified, &mut self.work_done, self.effort)?;
        self.work_done += analyses.nodes_made();
        analyses.sort(grammar);
        self.weigh(&mut analyses);
        Some(analyses)
    }

    /// Lets the model, if there is one, say how likely each instance is.
    fn weigh(&mut self, analyses: &mut PackedAnalyses) {
        let Some(model) = self.parser.ranking.model.clone() else { return };
        let symbols = self.grammar.symbols();
        let tokens = analyses.selection().tokens.iter().flatten();
        let words: Vec<_> = tokens
            .map(|token| {
                let word = token.word.map_or("", |word| &symbols[word]);
                (word, token.start as usize..token.end as usize)
            })
            .collect();
        self.parser.tag_words(&words, &model).weigh(analyses.instances_mut());
    }
}

/// An attempt that hits a limit has done much work, and those after it are likely to end the same way.
fn given_up_costs<T, E>(
    result: Result<Option<T>, E>,
    work_done: &mut usize,
    effort: Effort,
) -> Option<T> {
    if result.is_err() {
        *work_done += effort.work;
    }
    result.ok()?
}
