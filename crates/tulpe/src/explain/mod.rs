//! Looking for the nearest misses of a sentence without a parse.
//!
//! Each probe parses it again with one demand relaxed. A probe that outgrows its budget finds nothing.

mod wording;

use tulpe_forest::Budget;
use tulpe_grammar::{Selection, Skeletons, dropped, polarity};
use tulpe_parses::{Clash, Features, PackedAnalyses, Unifier};
use tulpe_pivot::{Conversion, DerivationForest, Locality, Phrase};

use crate::parsing::settings::Settings;
use crate::parsing::tree_parser::TreeParser;
use crate::{Analysis, Explanation, Failure, Finding, Sentence};

/// A miss has up to this many clashes, or else any derivation stands for it.
const MAX_CLASHES: u8 = 3;
/// How far above a bound a parse is looked for.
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

/// What lost a sentence, and the nearest misses.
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
    (
        if is_misplaced {
            Some(Failure::Sets(parser.settings.locality.to_string()))
        } else {
            analysis.failure().cloned()
        },
        findings,
    )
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
        Some(Failure::Clash) => "features",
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

fn findings<'a>(
    parser: &'a mut TreeParser,
    analysis: &'a Analysis,
    effort: Effort,
    budget: Budget,
) -> Vec<Finding> {
    let probes: &[fn(&mut Probe<'a>) -> Vec<Finding>] = match analysis.failure() {
        Some(Failure::NoTree(_)) => &[Probe::stranded_words],
        Some(Failure::Clash) => {
            &[Probe::wider_bound, Probe::strays, Probe::clashes, Probe::dropped_trees]
        }
        Some(Failure::Sets(_)) => {
            &[Probe::wider_bound, Probe::strays, Probe::pieces, Probe::dropped_trees]
        }
        Some(Failure::NoDerivation(_) | Failure::OtherHeads) => {
            &[Probe::imbalances, Probe::pieces, Probe::dropped_trees]
        }
        _ => &[],
    };
    let mut probe = Probe {
        parser,
        sentence: analysis.sentence(),
        effort,
        budget: budget.at_most(effort.bytes),
    };
    probes.iter().flat_map(|look| look(&mut probe)).take(effort.findings).collect()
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

    fn dropped(&mut self, places: fn(&Selection, &Self) -> Vec<usize>) -> Vec<Finding> {
        let Some(selection) = self.selection() else { return Vec::new() };
        let (grammar, tokens) = (&self.parser.grammar, &self.sentence.tokens);
        let firsts = places(&selection, self)
            .into_iter()
            .filter(|&index| !tokens[..index].contains(&tokens[index]));
        let finding = |index: usize| {
            let reasons = dropped(grammar, &selection, grammar.symbols().get(&tokens[index])?);
            wording::dropped(tokens, index, reasons.into_iter().collect(), grammar.symbols())
        };
        firsts.filter_map(finding).collect()
    }

    fn imbalances(&mut self) -> Vec<Finding> {
        let Some(selection) = self.selection() else { return Vec::new() };
        let (grammar, axiom) = (&self.parser.grammar, self.parser.settings.axiom);
        let imbalances = polarity::imbalances(grammar, &selection, axiom);
        imbalances
            .iter()
            .map(|imbalance| {
                wording::imbalance(imbalance, &self.sentence.tokens, axiom, grammar.symbols())
            })
            .collect()
    }

    fn pieces(&mut self) -> Vec<Finding> {
        let mut pieces = || {
            let (selection, TreeParser { grammar, settings, options, .. }) =
                (self.selection()?, &*self.parser);
            let skeletons = Skeletons::new(grammar, &selection, &settings.classes);
            let source = settings.subgrammar(grammar, &selection, &skeletons);
            let (forest, fragments) = Phrase::all(source, self.budget).ok()??;
            let survivors = Unifier::new(grammar, options.unified())
                .survivors(source, &forest, self.budget)
                .ok()?;
            let pieces = survivors.filter_map(|node| fragments.get(&node));
            wording::pieces(
                pieces
                    .map(|phrase| {
                        (phrase.range.clone(), phrase.category.to_text(grammar.symbols()))
                    })
                    .collect(),
                &self.sentence.tokens,
            )
        };
        pieces().into_iter().collect()
    }

    fn wider_bound(&mut self) -> Vec<Finding> {
        if !self.parser.has_sets {
            return Vec::new();
        }
        let in_use = self.parser.settings.locality;
        let mut wider = (1..=MAX_RAISED).map_while(|more| in_use.widened(more));
        let least = wider.find(|&locality| self.parses_under(locality).is_some());
        Vec::from_iter(least.map(|least| wording::bound(in_use, least)))
    }

    fn strays(&mut self) -> Vec<Finding> {
        let (grammar, as_tuples) =
            (self.parser.grammar.clone(), self.parser.settings.locality.has_heads());
        let is_possible = self.parser.has_sets && Locality::ANYWHERE.unusable(&grammar).is_none();
        let analyses = is_possible.then(|| self.parses_under(Locality::ANYWHERE)).flatten();
        let nearest = analyses.and_then(|packed| {
            packed.strays(&grammar, as_tuples).take(Effort::FULL.derivations).min_by_key(Vec::len)
        });
        nearest.and_then(|strays| wording::strays(&strays, as_tuples)).into_iter().collect()
    }

    fn clashes(&mut self) -> Vec<Finding> {
        let (grammar, budget, effort) = (self.parser.grammar.clone(), self.budget, self.effort);
        let nearest = self.with_forest(self.parser.settings.locality, |source, forest| {
            let forgiving = (1..=MAX_CLASHES).map_while(|clashes| {
                Unifier::forgiving(&grammar, clashes).unify(source, forest, budget).ok()
            });
            forgiving.flatten().next().or_else(|| {
                Unifier::new(&grammar, Features::Ignored).unify(source, forest, budget).ok()?
            })
        });
        let mut misses: Vec<Vec<Clash>> = nearest
            .iter()
            .flat_map(|packed| packed.clashes(&grammar))
            .take(effort.derivations)
            .collect();
        misses.sort_by_key(Vec::len);
        // Where no two values clash, it is a constraint that a whole frame breaks.
        let is_ill_typed = misses.first().is_some_and(Vec::is_empty) && !grammar.types().is_empty();
        let violations =
            nearest.iter().filter(|_| is_ill_typed).flat_map(|packed| packed.violations(&grammar));
        let violation = violations.take(effort.derivations).flatten().next();
        let violation = violation
            .map(|(violation, spots)| wording::violation(&violation, &spots, grammar.symbols()));
        violation.into_iter().chain(wording::clashes(misses, grammar.symbols())).collect()
    }

    fn parses_under(&mut self, locality: Locality) -> Option<PackedAnalyses> {
        let (mut unifier, budget) =
            (Unifier::new(&self.parser.grammar, self.parser.options.unified()), self.budget);
        self.with_forest(locality, |source, forest| unifier.unify(source, forest, budget).ok()?)
    }

    /// What `unify` makes of the derivations under some formalism, the smallest first.
    fn with_forest(
        &mut self,
        locality: Locality,
        unify: impl FnOnce(tulpe_pivot::Subgrammar<'_>, &DerivationForest) -> Option<PackedAnalyses>,
    ) -> Option<PackedAnalyses> {
        let mut selection = self.parser.anchor(self.sentence, locality).ok()?;
        let (grammar, settings) =
            (&self.parser.grammar, Settings { locality, ..self.parser.settings.clone() });
        polarity::filter(grammar, &mut selection, settings.axiom);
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
