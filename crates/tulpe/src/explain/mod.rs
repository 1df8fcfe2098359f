//! Saying why a sentence has no parse, or several.
//!
//! A *repair* is one small change that gives a parse. Each kind is found by parsing again with that
//! change, so a repair that would not help is never shown. Take "the men sees Mary":
//!
//! 1. `flags` finds no setting under which it parses.
//! 2. `forms` finds that "the men see Mary" and "the man sees Mary" parse. With just the trees of those
//!    parses, the sentence itself has one clash, of `agr`. That is the finding.
//! 3. Had no form helped, `grammar` would have relaxed the grammar, and `words` and `missing` would
//!    have moved, dropped and added words.
//!
//! A repair's cost is that of its kind plus the oddness of its parse, and the cheapest come first.

mod ambiguity;
mod clashes;
mod flags;
mod forms;
mod grammar;
mod heads;
mod missing;
mod probe;
mod symptoms;
mod wording;
mod words;

use tulpe_forest::Budget;

pub(crate) use self::probe::Effort;
use self::probe::Probe;
use crate::parsing::analysis::Packed;
use crate::parsing::tree_parser::TreeParser;
use crate::{Analysis, Explanation, Failure, Finding, Sentence};

/// A repair that costs so much more than the best is not shown.
const MARGIN: f64 = 4.0;
/// So many findings and lines fit a screen.
const MAX_FINDINGS: usize = 4;
const MAX_LINES: usize = 22;

/// A finding, with how unlikely it is to be the one that the user means.
struct Repair {
    cost: f64,
    finding: Finding,
}

/// What each kind of repair costs. Who asks about a sentence mostly thinks it right, so a change to the
/// grammar is likelier than one to the words, unless that is just another form.
mod cost {
    pub(super) const FORM: f64 = 0.0;
    pub(super) const FORM_OF_OTHER_TREES: f64 = 4.0;
    pub(super) const FLAG: f64 = 0.0;
    pub(super) const START_CONDITION: f64 = 1.0;
    pub(super) const CLASH: f64 = 3.0;
    pub(super) const DROPPED_TREE: f64 = 2.0;
    pub(super) const PLACEMENT: f64 = 4.0;
    pub(super) const NEIGHBOURS: f64 = 4.0;
    pub(super) const MISSING_ARGUMENT: f64 = 5.0;
    pub(super) const MOVE: f64 = 6.0;
    pub(super) const MISSING_WORD: f64 = 6.0;
    pub(super) const EXTRA_WORD: f64 = 8.0;
    pub(super) const OTHER_AXIOM: f64 = 9.0;
}

/// Finds the reason why a sentence has no parse, and its likeliest repairs.
pub(crate) fn diagnose(
    parser: Option<&mut TreeParser>,
    analysis: &Analysis,
    effort: Effort,
    budget: &Budget,
) -> (Option<Failure>, Vec<Finding>) {
    let Some(parser) = parser else { return (analysis.failure().cloned(), Vec::new()) };
    let Some(failure) = analysis.failure() else {
        let Some(Packed::Trees(analyses, grammar)) = analysis.packed() else {
            return (None, Vec::new());
        };
        return (None, ambiguity::findings(analyses, grammar, analysis.sentence(), budget));
    };
    let findings = findings(parser, analysis.sentence(), failure, effort, budget);
    let failure = match findings.first().map(|finding| finding.kind) {
        // Other derivations may clash, but the one that was meant has its trees in the wrong places.
        Some("bound" | "stray-tree") if parser.has_sets => {
            Failure::Sets(parser.settings.locality.to_string())
        }
        Some("start-condition") => Failure::StartCondition,
        _ => failure.clone(),
    };
    (Some(failure), findings)
}

fn findings(
    parser: &mut TreeParser,
    sentence: &Sentence,
    failure: &Failure,
    effort: Effort,
    budget: &Budget,
) -> Vec<Finding> {
    if matches!(failure, Failure::UnknownWords(_) | Failure::BadInput(_) | Failure::Limit(_)) {
        return Vec::new();
    }
    if !sentence.heads.is_empty()
        && let Some(findings) = Probe::new(parser, sentence, effort, budget).wrong_heads()
    {
        return findings;
    }
    let mut without_heads = sentence.clone();
    without_heads.heads.clear();
    let mut probe = Probe::new(parser, &without_heads, effort, budget);
    let mut repairs = probe.repairs(failure);
    repairs.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    let limit = repairs.first().map_or(0.0, |best| best.cost + MARGIN);
    let likely = repairs.into_iter().take_while(|repair| repair.cost <= limit);
    let mut findings: Vec<_> = likely.map(|repair| repair.finding).collect();
    probe.add_symptoms(failure, &mut findings);
    findings
}

impl Probe<'_> {
    /// Tries the kinds of repair, the quickest and likeliest first.
    fn repairs(&mut self, failure: &Failure) -> Vec<Repair> {
        let mut repairs = self.other_flags(failure);
        if repairs.is_empty() {
            repairs = self.other_forms();
        }
        if self.effort.is_content_with(&repairs) {
            return repairs;
        }
        let is_mended = repairs.iter().any(|repair| repair.finding.kind != "other-form");
        if !is_mended {
            repairs.extend(self.relaxed_grammar(failure));
        }
        let swap = self.swapped_neighbours();
        // What follows costs most, and seldom beats a swap.
        let is_enough = is_mended || (swap.is_some() && self.has_worked_hard());
        repairs.extend(swap);
        if is_enough || self.effort.is_content_with(&repairs) {
            return repairs;
        }
        repairs.extend(self.missing_word());
        repairs.extend(self.extra_words());
        repairs.extend(self.other_axiom());
        // These take long, so they wait until only drastic repairs are left.
        if repairs.iter().all(|repair| ["extra-word", "axiom"].contains(&repair.finding.kind)) {
            repairs.extend(self.far_moves());
            if *failure == Failure::Clash {
                repairs.extend(self.several_clashes());
            }
        }
        repairs
    }
}

/// Keeps as many findings as fit a screen, and at least the start of the first.
pub(crate) fn fit_to_screen(findings: &mut Vec<Finding>) {
    findings.truncate(MAX_FINDINGS);
    if let Some(first) = findings.first_mut() {
        first.details.truncate(MAX_LINES - 2);
    }
    let mut lines = 0;
    findings.retain(|finding| {
        lines += 2 + finding.details.len();
        lines <= MAX_LINES
    });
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
    let (count, summary) = (analysis.count().clone(), wording::summary(analysis.count(), failure));
    let mut explanation = Explanation { sentence: text, tokens, count, stage, summary, findings };
    if let Some(Failure::UnknownWords(words)) = analysis.failure() {
        explanation.findings =
            words.iter().map(|word| wording::unknown(word, &explanation.tokens)).collect();
    }
    explanation
}
