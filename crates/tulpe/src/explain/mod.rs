//! Looking for the nearest misses of a sentence without a parse.
//!
//! Each probe parses the sentence again with one demand relaxed. A probe that outgrows its budget
//! finds nothing.

mod wording;

use std::ops::Range;

use tulpe_forest::Budget;
use tulpe_grammar::{Axiom, Selection, Skeletons, dropped, polarity};
use tulpe_parses::{Clash, Features, PackedAnalyses, Unifier};
use tulpe_pivot::{Conversion, DEdges, DerivationForest, Formalism, Locality, Phrase};

use crate::parsing::settings::Settings;
use crate::parsing::tree_parser::TreeParser;
use crate::{Analysis, Explanation, Failure, Finding, Sentence};

/// A near miss may have this many clashes. If all derivations have more, features are ignored.
const MAX_CLASHES: u8 = 3;
/// The bound of a formalism is raised by at most this much in the search for a parse.
const MAX_RAISED: u32 = 8;

/// How hard to look. The bound is on memory, so that the answer does not depend on the machine.
#[derive(Clone, Copy)]
pub(crate) struct Effort {
    bytes: usize,
    derivations: usize,
    findings: usize,
}

impl Effort {
    pub(crate) const ONE_LINE: Self = Self { bytes: 4 << 20, derivations: 1, findings: 1 };
    pub(crate) const FULL: Self = Self { bytes: 16 << 20, derivations: 24, findings: usize::MAX };
}

/// Finds the reason why a sentence has no parse, and its nearest misses.
pub(crate) fn diagnose(
    parser: Option<&mut TreeParser>,
    analysis: &Analysis,
    effort: Effort,
    budget: Budget,
) -> (Option<Failure>, Vec<Finding>) {
    let Some(parser) = parser else { return (analysis.failure().cloned(), Vec::new()) };
    let findings = findings(parser, analysis, effort, budget);
    // Other derivations may clash, but the one that was meant has its trees in the wrong places.
    let is_misplaced =
        findings.first().is_some_and(|finding| ["bound", "stray-tree"].contains(&finding.kind));
    let failure = if is_misplaced && parser.has_sets {
        Some(Failure::Sets(parser.settings.locality.to_string()))
    } else if findings.first().is_some_and(|finding| finding.kind == "start-condition") {
        Some(Failure::StartCondition)
    } else {
        analysis.failure().cloned()
    };
    (failure, findings)
}

pub(crate) fn explanation(
    analysis: &Analysis,
    failure: Option<&Failure>,
    findings: Vec<Finding>,
) -> Explanation {
    let stage = match failure {
        None => "parsed",
        Some(Failure::BadInput(_)) => "input",
        Some(Failure::UnknownWords(_)) => "lexicon",
        Some(Failure::NoTree(_)) => "anchoring",
        Some(Failure::Sets(_)) => "sets",
        Some(Failure::Clash | Failure::StartCondition) => "features",
        Some(Failure::Limit(_)) => "limit",
        Some(_) => "combination",
    };
    let Sentence { text, tokens, .. } = analysis.sentence().clone();
    let mut explanation = Explanation::new(
        text,
        tokens,
        analysis.count().clone(),
        stage,
        wording::summary(analysis.count(), failure),
    );
    explanation.findings = findings;
    if let Some(Failure::UnknownWords(words)) = analysis.failure() {
        explanation.findings =
            words.iter().map(|word| wording::unknown(word, &explanation.tokens)).collect();
    }
    explanation
}

/// Runs the probes that suit the failure, until there are enough findings.
fn findings<'a>(
    parser: &'a mut TreeParser,
    analysis: &'a Analysis,
    effort: Effort,
    budget: Budget,
) -> Vec<Finding> {
    let probes: &[fn(&mut Probe<'a>) -> Vec<Finding>] = match analysis.failure() {
        Some(Failure::NoTree(_)) => &[Probe::stranded_words],
        Some(Failure::Clash) => &[
            Probe::start_condition,
            Probe::wider_bound,
            Probe::strays,
            Probe::clashes,
            Probe::idle_d_edges,
            Probe::dropped_trees,
        ],
        Some(Failure::Sets(_)) => {
            &[Probe::wider_bound, Probe::strays, Probe::pieces, Probe::dropped_trees]
        }
        Some(Failure::NoDerivation(_) | Failure::OtherHeads) => &[
            Probe::more_open_leaves,
            Probe::idle_d_edges,
            Probe::imbalances,
            Probe::pieces,
            Probe::dropped_trees,
        ],
        _ => &[],
    };
    let mut probe = Probe {
        parser,
        sentence: analysis.sentence(),
        effort,
        budget: budget.at_most(effort.bytes),
    };
    probes.iter().flat_map(|run| run(&mut probe)).take(effort.findings).collect()
}

struct Probe<'a> {
    parser: &'a mut TreeParser,
    sentence: &'a Sentence,
    effort: Effort,
    budget: Budget,
}

impl Probe<'_> {
    fn selection(&mut self) -> Option<Selection> {
        self.parser.anchor(self.sentence, self.parser.settings.locality).ok()
    }

    fn stranded_words(&mut self) -> Vec<Finding> {
        self.dropped(|selection, probe| selection.stranded(&probe.parser.grammar))
    }

    fn dropped_trees(&mut self) -> Vec<Finding> {
        self.dropped(|_, probe| (0..probe.sentence.tokens.len()).collect())
    }

    /// Says which trees the chosen tokens do not get. A word that is repeated is reported once.
    fn dropped(&mut self, choose_tokens: fn(&Selection, &Self) -> Vec<usize>) -> Vec<Finding> {
        let Some(selection) = self.selection() else { return Vec::new() };
        let grammar = &self.parser.grammar;
        let tokens = &self.sentence.tokens;
        let first_occurrences = choose_tokens(&selection, self)
            .into_iter()
            .filter(|&index| !tokens[..index].contains(&tokens[index]));
        let finding = |index: usize| {
            let reasons = dropped(grammar, &selection, grammar.symbols().get(&tokens[index])?);
            wording::dropped(tokens, index, reasons.into_iter().collect(), grammar.symbols())
        };
        first_occurrences.filter_map(finding).collect()
    }

    fn imbalances(&mut self) -> Vec<Finding> {
        let Some(selection) = self.selection() else { return Vec::new() };
        let grammar = &self.parser.grammar;
        let axiom = self.parser.settings.axiom.category();
        let imbalances = polarity::imbalances(grammar, &selection, axiom);
        imbalances
            .iter()
            .map(|imbalance| {
                wording::imbalance(imbalance, &self.sentence.tokens, axiom, grammar.symbols())
            })
            .collect()
    }

    fn pieces(&mut self) -> Vec<Finding> {
        let Some(phrases) = self.phrases() else { return Vec::new() };
        wording::pieces(phrases, &self.sentence.tokens).into_iter().collect()
    }

    /// The range and the category of each part of the sentence that parses on its own.
    fn phrases(&mut self) -> Option<Vec<(Range<usize>, String)>> {
        let selection = self.selection()?;
        let TreeParser { grammar, settings, options, .. } = &*self.parser;
        let skeletons = Skeletons::new(grammar, &selection, &settings.classes);
        let source = settings.subgrammar(grammar, &selection, &skeletons);
        let (forest, phrase_at) = Phrase::all(source, self.budget).ok()??;
        let survivors = Unifier::new(grammar, options.unified())
            .survivors(source, &forest, self.budget)
            .ok()?;
        let phrases = survivors
            .filter_map(|node| phrase_at.get(&node))
            .map(|phrase| (phrase.range.clone(), phrase.category.to_text(grammar.symbols())));
        Some(phrases.collect())
    }

    /// Lifts the features of the axiom, and reports how the parses that then appear miss them.
    fn start_condition(&mut self) -> Vec<Finding> {
        let axiom = self.parser.settings.axiom.clone();
        if !axiom.has_features() {
            return Vec::new();
        }
        let lifted = Axiom::of_category(axiom.category().clone());
        let settings = Settings { axiom: lifted, ..self.parser.settings.clone() };
        let Some(analyses) = self.parses_with(&settings) else { return Vec::new() };
        let grammar = &self.parser.grammar;
        let clashes = analyses.root_clashes(grammar, &axiom).take(self.effort.derivations);
        let category = axiom.category().to_text(grammar.symbols());
        wording::start_condition(clashes.flatten(), &category).into_iter().collect()
    }

    /// Finds the least bound with which the sentence parses.
    fn wider_bound(&mut self) -> Vec<Finding> {
        let in_use = self.parser.settings.locality;
        if !self.parser.has_sets && in_use.formalism != Formalism::Twg {
            return Vec::new();
        }
        for wider in (1..=MAX_RAISED).map_while(|increase| in_use.widened(increase)) {
            if self.parses_under(wider).is_some() {
                return vec![wording::bound(in_use, wider)];
            }
        }
        Vec::new()
    }

    /// Lets the trees of a set go anywhere, and reports those that end up too far from their head.
    fn strays(&mut self) -> Vec<Finding> {
        let grammar = self.parser.grammar.clone();
        if !self.parser.has_sets || Locality::ANYWHERE.unusable(&grammar).is_some() {
            return Vec::new();
        }
        let Some(analyses) = self.parses_under(Locality::ANYWHERE) else { return Vec::new() };
        let as_tuples = self.parser.settings.locality.has_heads();
        let nearest = analyses
            .strays(&grammar, as_tuples)
            .take(Effort::FULL.derivations)
            .min_by_key(Vec::len);
        nearest.and_then(|strays| wording::strays(&strays, as_tuples)).into_iter().collect()
    }

    /// A bound on open leaves, unlike the bounds of sets, can leave no derivation at all.
    fn more_open_leaves(&mut self) -> Vec<Finding> {
        if self.parser.has_sets { Vec::new() } else { self.wider_bound() }
    }

    /// Lets d-edges be ordinary edges, and reports those that a parse then uses so.
    fn idle_d_edges(&mut self) -> Vec<Finding> {
        if self.parser.settings.locality.formalism != Formalism::Twg {
            return Vec::new();
        }
        let settings = Settings { d_edges: DEdges::Optional, ..self.parser.settings.clone() };
        let Some(analyses) = self.parses_with(&settings) else { return Vec::new() };
        let idle = analyses.idle_d_edges(&self.parser.grammar).take(self.effort.derivations);
        idle.min_by_key(Vec::len)
            .and_then(|idle| wording::idle_d_edges(&idle))
            .into_iter()
            .collect()
    }

    /// Reports the clashes of the derivations that have the fewest.
    fn clashes(&mut self) -> Vec<Finding> {
        let grammar = self.parser.grammar.clone();
        let Self { budget, effort, .. } = *self;
        let nearest = self.with_forest(&self.parser.settings.clone(), |source, forest| {
            for clashes in 1..=MAX_CLASHES {
                match Unifier::forgiving(&grammar, clashes).unify(source, forest, budget) {
                    Ok(Some(analyses)) => return Some(analyses),
                    Ok(None) => {}
                    Err(_) => break,
                }
            }
            Unifier::new(&grammar, Features::Ignored).unify(source, forest, budget).ok()?
        });
        let Some(nearest) = nearest else { return Vec::new() };
        let mut misses: Vec<Vec<Clash>> =
            nearest.clashes(&grammar).take(effort.derivations).collect();
        misses.sort_by_key(Vec::len);

        let mut findings = Vec::new();
        // If no two values clash, then a frame as a whole breaks a constraint.
        let is_ill_typed = misses.first().is_some_and(Vec::is_empty) && !grammar.types().is_empty();
        if is_ill_typed
            && let Some((violation, spots)) =
                nearest.violations(&grammar).take(effort.derivations).flatten().next()
        {
            findings.push(wording::violation(&violation, &spots, grammar.symbols()));
        }
        findings.extend(wording::clashes(misses, grammar.symbols()));
        findings
    }

    fn parses_under(&mut self, locality: Locality) -> Option<PackedAnalyses> {
        self.parses_with(&Settings { locality, ..self.parser.settings.clone() })
    }

    fn parses_with(&mut self, settings: &Settings) -> Option<PackedAnalyses> {
        let mut unifier = Unifier::new(&self.parser.grammar, self.parser.options.unified());
        let budget = self.budget;
        self.with_forest(settings, |source, forest| unifier.unify(source, forest, budget).ok()?)
    }

    /// Parses with `settings`, passes the derivations to `unify`, and sorts the result by size.
    fn with_forest(
        &mut self,
        settings: &Settings,
        unify: impl FnOnce(tulpe_pivot::Subgrammar<'_>, &DerivationForest) -> Option<PackedAnalyses>,
    ) -> Option<PackedAnalyses> {
        let mut selection = self.parser.anchor(self.sentence, settings.locality).ok()?;
        let grammar = &self.parser.grammar;
        polarity::filter(grammar, &mut selection, settings.axiom.category());
        let skeletons = Skeletons::new(grammar, &selection, &settings.classes);
        let source = settings.subgrammar(grammar, &selection, &skeletons);
        let conversion = Conversion::new(source);
        let guide = conversion.parse(self.parser.options.engine, self.budget).ok()??;
        let parsed = conversion.constrain(guide, self.budget).ok()??;
        let mut analyses = unify(source, &conversion.reinterpret(parsed))?;
        analyses.sort(&self.parser.grammar);
        Some(analyses)
    }
}
