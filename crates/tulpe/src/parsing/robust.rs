//! An answer for every sentence: parsing with ever wider guesses, and at last in fragments.

use std::collections::HashSet;
use std::sync::Arc;

use tulpe_features::Symbol;
use tulpe_grammar::{Axiom, Keying, Selected, Selection};
use tulpe_parses::PackedAnalyses;
use tulpe_ranking::{Beam, Guessing, Model, SentenceScorer, Tagged, Wanted};
use tulpe_rcg::MAX_WORDS;

use crate::parsing::clock::Clock;
use crate::parsing::heads;
use crate::parsing::settings::Settings;
use crate::parsing::tree_parser::TreeParser;
use crate::{Failure, Limit, Sentence};

/// The beams that are tried in turn, until one gives a parse.
const WITH_MODEL: [Beam; 5] = [
    Beam { ratio: 0.01, size: 10, guessing: Guessing::UnknownWords },
    Beam { ratio: 0.003, size: 12, guessing: Guessing::AllWords },
    Beam { ratio: 0.0003, size: 24, guessing: Guessing::AllWords },
    Beam { ratio: 0.002, size: 10, guessing: Guessing::WithoutFeatures },
    // A model can be so sure of a word that no ratio lets a second tree in.
    Beam { ratio: 0.0, size: 16, guessing: Guessing::AllWords },
];

/// Without a model a word keeps all of its own trees, so these bound only the guesses.
const WITHOUT_MODEL: [Beam; 4] = [
    Beam { ratio: 0.05, size: 12, guessing: Guessing::UnknownWords },
    Beam { ratio: 0.0005, size: 12, guessing: Guessing::AllWords },
    Beam { ratio: 0.0005, size: 12, guessing: Guessing::WithoutFeatures },
    // A known word's trees of other categories are far less likely than its own.
    Beam { ratio: 0.0, size: 16, guessing: Guessing::AllWords },
];

const FOR_FRAGMENTS: Beam = Beam { ratio: 0.01, size: 10, guessing: Guessing::AllWords };

/// The memory for the exact parse that is tried when no beam gives one.
const MAX_UNPRUNED_BYTES: usize = 32 << 20;

/// What robust parsing has found.
pub(crate) enum Answer {
    Whole(PackedAnalyses),
    /// The fragments, and why there is no whole parse.
    Fragments(PackedAnalyses, Failure),
}

impl TreeParser {
    pub(crate) fn parse_robustly(
        &mut self,
        sentence: &Sentence,
        clock: &mut Clock,
    ) -> Result<Answer, Failure> {
        let (model, beams) = match self.ranking.model.clone() {
            Some(model) => (model, &WITH_MODEL[..]),
            None => match self.parse(sentence, clock) {
                Ok(analyses) => return Ok(Answer::Whole(analyses)),
                Err(failure @ Failure::BadInput(_)) => return Err(failure),
                Err(_) => (Arc::default(), &WITHOUT_MODEL[..]),
            },
        };
        let tagged = self.tag(sentence, &model)?;
        clock.lap("tag", sentence.tokens.len(), "words");
        let categories = self.categories_by_tag(sentence);
        let may_guess = |token: usize, set| match categories.get(token) {
            Some(allowed) if !allowed.is_empty() => {
                tagged.category(set).is_none_or(|category| allowed.contains(&category))
            }
            _ => true,
        };
        let wanted =
            Wanted { keeps_own: self.ranking.model.is_none(), may_guess: &may_guess, right: None };
        let widened = self.widen(sentence, &tagged, beams, wanted, clock);
        // Without a model, the exact parse was tried first.
        if widened.is_err()
            && self.ranking.model.is_some()
            && let Some(analyses) = self.unpruned(sentence, clock)
        {
            return Ok(Answer::Whole(analyses));
        }
        let mut answer = match widened {
            Ok(analyses) => Answer::Whole(analyses),
            Err(failure @ Failure::BadInput(_)) => return Err(failure),
            Err(failure) => match self.fragments(sentence, &tagged, FOR_FRAGMENTS, wanted, clock) {
                Ok(fragments) => Answer::Fragments(fragments, failure),
                Err(limit @ Failure::Limit(_)) => return Err(limit),
                // The empty sentence has no fragments.
                Err(_) => return Err(failure),
            },
        };
        let (Answer::Whole(analyses) | Answer::Fragments(analyses, _)) = &mut answer;
        let scorer = Arc::new(SentenceScorer::new(&model, &tagged));
        analyses.score_with(scorer.clone());
        if let Answer::Whole(analyses) = &mut answer
            && let Some(needed) = self.with_needed_relaxations(analyses)
        {
            *analyses = self.analyse(sentence, &needed, clock)?;
            analyses.score_with(scorer);
        }
        Ok(answer)
    }

    /// The instances in which only the words that the best parse needs to have lost their features.
    /// With the others, each parse would come again for each set of words that can do without theirs.
    fn with_needed_relaxations(&self, analyses: &PackedAnalyses) -> Option<Selection> {
        let mut selection = analyses.used_selection();
        let key = |selected: &Selected| (selected.class, selected.instance.key.set);
        let own = selection.instances.iter().filter(|selected| !selected.instance.is_guessed());
        let own: HashSet<_> = own.map(key).collect();
        let is_relaxed =
            |selected: &Selected| selected.instance.is_guessed() && own.contains(&key(selected));
        if !selection.instances.iter().any(is_relaxed) {
            return None;
        }
        let mut best = analyses.clone().only_best(Some(1));
        best.sort(&self.grammar);
        let guesses = best.parses(&self.grammar, 0).next()?.guesses;
        let is_needed = |token: u32| guesses.contains(&(token as usize + 1));
        selection.instances.retain(|each| !is_relaxed(each) || each.class.is_some_and(is_needed));
        Some(selection)
    }

    /// The exact parses, if the model has pruned them all and they are cheap to find.
    fn unpruned(&mut self, sentence: &Sentence, clock: &mut Clock) -> Option<PackedAnalyses> {
        let budget = clock.budget.clone();
        clock.budget = budget.at_most(MAX_UNPRUNED_BYTES);
        let analyses = self.parse(sentence, clock);
        clock.budget = budget;
        analyses.ok()
    }

    /// What the supertagger says of one cut of a sentence.
    pub(crate) fn tag(&mut self, sentence: &Sentence, model: &Model) -> Result<Tagged, Limit> {
        if sentence.tokens.len() > MAX_WORDS {
            return Err(Limit::Length(MAX_WORDS));
        }
        self.trim_caches();
        let words: Vec<_> = (0..)
            .zip(&sentence.tokens)
            .map(|(index, token)| (token.as_str(), index..index + 1))
            .collect();
        Ok(self.tag_words(&words, model))
    }

    /// Tries each beam in turn.
    pub(crate) fn widen(
        &mut self,
        sentence: &Sentence,
        tagged: &Tagged,
        beams: &[Beam],
        wanted: Wanted<'_>,
        clock: &mut Clock,
    ) -> Result<PackedAnalyses, Failure> {
        let keying = heads::of(sentence)?.map_or(Keying::ByPosition, Keying::ByHeads);
        let mut result = Err(Failure::Clash);
        for &beam in beams {
            let selection = tagged.select(&mut self.selector, keying.clone(), beam, wanted);
            clock.lap("anchor", selection.instances.len(), "instances");
            result = self.analyse(sentence, &selection, clock);
            if matches!(result, Ok(_) | Err(Failure::Limit(_))) {
                break;
            }
        }
        result
    }

    /// All ways to put phrases and words side by side. Given heads are ignored.
    pub(crate) fn fragments(
        &mut self,
        sentence: &Sentence,
        tagged: &Tagged,
        beam: Beam,
        wanted: Wanted<'_>,
        clock: &mut Clock,
    ) -> Result<PackedAnalyses, Failure> {
        let mut selection = tagged.select(&mut self.selector, Keying::ByPosition, beam, wanted);
        tagged.add_glue(&mut self.selector, &mut selection);
        clock.lap("anchor", selection.instances.len(), "instances");
        let axiom = Axiom::of_category(self.grammar.fragments_category());
        self.analyse_with(&Settings { axiom, ..self.settings.clone() }, sentence, &selection, clock)
    }

    /// For each token from CoNLL-U, the categories that its tags stand for: by the table of tags, or
    /// else by their names.
    fn categories_by_tag(&self, sentence: &Sentence) -> Vec<Vec<Symbol>> {
        let symbols = self.grammar.symbols();
        let is_anchor = |category: &_| {
            self.grammar.sets().iter().any(|set| set.anchor_category() == Some(*category))
        };
        let categories = |tags: Option<[String; 2]>| {
            let Some(tags) = tags else { return Vec::new() };
            let named = tags.iter().flat_map(|tag| [tag.clone(), tag.to_lowercase()]).collect();
            let names = self.ranking.tags.categories(&tags).map_or(named, <[_]>::to_vec);
            names.iter().filter_map(|name| symbols.get(name)).filter(is_anchor).collect()
        };
        sentence.gold().into_iter().flat_map(|gold| gold.tags).map(categories).collect()
    }
}
