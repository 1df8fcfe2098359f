//! What one thread of training does with one sentence.

use std::sync::Arc;

use tulpe_parses::{Fact, PackedAnalyses};
use tulpe_ranking::{Agreement, Beam, Gradient, Guessing, Model, Right, Wanted};
use tulpe_sentence::Item;

use super::PassReport;
use super::examples::{Example, Goal};
use crate::parsing::clock::Clock;
use crate::parsing::robust::Answer;
use crate::parsing::settings::Settings;
use crate::parsing::tree_parser::TreeParser;
use crate::tools::kept::verdict::missed_by_first;
use crate::{Diagnostic, Grammar, Options, Parser, Sentence};

/// The beams for the trees that fit a word's tag. The first is wide, so that rare trees get a chance.
const OWN: Beam = Beam { ratio: 0.00002, size: 60, guessing: Guessing::UnknownWords };
const GUESSES: Beam = Beam { ratio: 0.005, size: 8, guessing: Guessing::AllWords };
/// The beam for all trees.
const RIVALS: Beam = Beam { ratio: 0.01, size: 6, guessing: Guessing::AllWords };

pub(super) struct Learner {
    /// It has no model, and parses exactly.
    pub(super) parser: Parser,
    /// It gets the model so far, for a moment.
    trees: TreeParser,
    /// The settings for an example that has none of its own.
    usual: Settings,
}

impl Learner {
    pub(super) fn new(grammar: &Grammar, options: Options) -> Result<Self, Diagnostic> {
        let options = Options { robust: false, ..options };
        let trees = Parser::new(grammar, options.clone())?.into_trees();
        let mut trees = trees.ok_or_else(|| {
            grammar.error("a model ranks trees; an RCG has its weights on its clauses")
        })?;
        trees.is_by_position = true;
        Ok(Self { parser: Parser::new(grammar, options)?, usual: trees.settings.clone(), trees })
    }

    pub(super) fn new_model(&self) -> Model {
        Model::new(&self.trees.grammar, self.trees.ranking.tags.clone())
    }

    /// Cuts blocks into tokens as robust parsing with the model will.
    pub(super) fn cut(&self, blocks: Vec<Item>, model: &Model) -> Vec<Sentence> {
        blocks
            .into_iter()
            .map(|block| self.parser.cut_knowing(block, &|word| model.takes_whole(word)))
            .collect()
    }

    pub(super) fn agreement(&self, sentence: &Sentence) -> Option<Agreement> {
        Some(Agreement::new(
            &sentence.gold()?,
            &sentence.tokens,
            &self.trees.ranking.tags,
            &self.trees.grammar,
        ))
    }

    /// Makes the parser ready for an example.
    fn adopt(&mut self, example: &Example) {
        self.trees.settings = example.settings.as_ref().unwrap_or(&self.usual).clone();
    }

    /// Gives `None` if the example has no good parse.
    pub(super) fn gradient(&mut self, example: &Example, model: &Model) -> Option<Gradient> {
        self.adopt(example);
        let Example { sentence, goal, .. } = example;
        let clock = &mut Clock::start(&self.trees.options.budget());
        let grammar = Arc::clone(&self.trees.grammar);
        match goal {
            Goal::Agreement(agreement) => {
                let tagged = self.trees.tag(sentence, model).ok()?;
                let is_right = |token, set| agreement.allows(token, tagged.category(set));
                let right = Some(Right { is_right: &is_right, guesses: GUESSES, rivals: RIVALS });
                let wanted = Wanted { keeps_own: false, may_guess: &|_, _| true, right };
                let gradient = |analyses: PackedAnalyses| {
                    Gradient::of_agreement(model, &tagged, &analyses, agreement)
                };
                let whole = self
                    .trees
                    .widen(sentence, &tagged, &[OWN], wanted, clock)
                    .ok()
                    .and_then(gradient);
                if whole
                    .as_ref()
                    .is_some_and(|whole| whole.shortfall <= 2 * Agreement::LOSS_OF_FRAGMENTS)
                {
                    return whole;
                }
                // A title that is forced into a sentence would teach nonsense.
                let fragments = self
                    .trees
                    .fragments(sentence, &tagged, GUESSES, wanted, clock)
                    .ok()
                    .and_then(gradient);
                whole.into_iter().chain(fragments).min_by_key(|gradient| gradient.shortfall)
            }
            Goal::Facts(facts) => {
                let mut analyses = self.trees.parse(sentence, clock).ok()?;
                let tagged = self.trees.tag_words(&sentence.words(), model);
                tagged.weigh(analyses.instances_mut());
                let chosen = analyses.narrowed(&grammar, facts, &clock.budget).ok()??;
                Gradient::of_choice(model, &tagged, &analyses, &chosen)
            }
        }
    }

    /// Parses an example as a user of the model would, and says how much is right.
    pub(super) fn test(&mut self, example: &Example, model: &Arc<Model>) -> PassReport {
        self.adopt(example);
        let Example { sentence, goal, .. } = example;
        self.trees.ranking.model = Some(Arc::clone(model));
        let report = match goal {
            Goal::Agreement(agreement) => self.test_agreement(sentence, agreement),
            Goal::Facts(facts) => self.test_facts(sentence, facts),
        };
        self.trees.ranking.model = None;
        report
    }

    fn test_agreement(&mut self, sentence: &Sentence, agreement: &Agreement) -> PassReport {
        let answer =
            self.trees.parse_robustly(sentence, &mut Clock::start(&self.trees.options.budget()));
        let is_whole = matches!(answer, Ok(Answer::Whole(_)));
        let grammar = &self.trees.grammar;
        let parse = answer.ok().and_then(
            |(Answer::Whole(mut analyses) | Answer::Fragments(mut analyses, _))| {
                analyses.sort(grammar);
                analyses.parses(grammar, 0).next()
            },
        );
        PassReport {
            parsed: [is_whole.into(), 1],
            categories: agreement.categories_in(parse.as_ref(), grammar),
            phrases: agreement.phrases_in(parse.as_ref()),
            ..PassReport::default()
        }
    }

    fn test_facts(&mut self, sentence: &Sentence, facts: &[Fact]) -> PassReport {
        let mut clock = Clock::start(&self.trees.options.budget());
        let analyses = self.trees.parse(sentence, &mut clock);
        let is_whole = analyses.is_ok();
        let is_first = analyses.is_ok_and(|mut analyses| {
            analyses.sort(&self.trees.grammar);
            missed_by_first(&analyses, &self.trees.grammar, facts, &clock.budget)
                .is_ok_and(|missed| missed.is_empty())
        });
        PassReport {
            parsed: [is_whole.into(), 1],
            kept: [is_first.into(), 1],
            ..PassReport::default()
        }
    }
}
