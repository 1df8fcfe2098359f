//! Repairs that relax the grammar in one place.

use tulpe_grammar::{Relaxation, Selected, Selection, dropped, pardoned};
use tulpe_parses::{Breach, NearMiss, Spot, Stray};
use tulpe_pivot::{DEdges, Formalism, Locality};

use super::clashes::{self, failed_unifications};
use super::probe::{Probe, Unifying};
use super::wording::{MAX_LISTED, node, origin, positions};
use super::{Repair, cost};
use crate::parsing::settings::Settings;
use crate::{Failure, Finding};

/// A near miss may have this many clashes.
const MAX_CLASHES: u8 = 3;
/// Of the derivations with a clash, so many different ones are reported.
const MAX_CLASH_FINDINGS: usize = 2;

impl Probe<'_> {
    pub(super) fn relaxed_grammar(&mut self, failure: &Failure) -> Vec<Repair> {
        let Some(selection) = self.selection() else { return Vec::new() };
        let mut repairs = Vec::new();
        if *failure == Failure::Clash {
            repairs.extend(self.start_condition());
            repairs.extend(self.clashes(selection.clone(), Unifying::Forgiving(1)));
        }
        if matches!(failure, Failure::Clash | Failure::Sets(_)) {
            repairs.extend(self.strays());
        }
        if !self.effort.is_content_with(&repairs) {
            repairs.extend(self.idle_d_edges());
            repairs.extend(self.adjunction_constraint(selection.clone()));
            repairs.extend(self.allowed_tree(&selection));
        }
        repairs
    }

    /// If all derivations have too many clashes, any stands in.
    pub(super) fn several_clashes(&mut self) -> Vec<Repair> {
        let Some(selection) = self.selection() else { return Vec::new() };
        let repairs = self.fewest_clashes(&selection, 2);
        if repairs.is_empty() { self.clashes(selection, Unifying::NotAtAll) } else { repairs }
    }

    pub(super) fn fewest_clashes(&mut self, selection: &Selection, at_least: u8) -> Vec<Repair> {
        let mut attempts = (at_least..=MAX_CLASHES)
            .map(|clashes| self.clashes(selection.clone(), Unifying::Forgiving(clashes)));
        attempts.find(|repairs| !repairs.is_empty()).unwrap_or_default()
    }

    /// The clashes of the likeliest derivations that are found by unifying so.
    fn clashes(&mut self, selection: Selection, unifying: Unifying) -> Vec<Repair> {
        let Some(analyses) = self.parse(selection, unifying) else { return Vec::new() };
        let grammar = &*self.grammar;
        let mut repairs = Vec::new();
        for miss in analyses.near_misses(grammar).take(self.effort.derivations) {
            let clashes = miss.clashes();
            let cost = miss.oddness + cost::CLASH * failed_unifications(&clashes).max(1) as f64;
            if !clashes.is_empty() {
                repairs.push(Repair { cost, finding: clashes::finding(clashes, grammar) });
            } else if let Some((violation, spots)) = miss.violation() {
                // No two values clash, but a frame as a whole breaks a constraint.
                repairs.push(Repair {
                    cost,
                    finding: clashes::violation(&violation, &spots, grammar),
                });
            }
        }
        repairs.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        let mut messages = std::collections::HashSet::new();
        repairs.retain(|repair| messages.insert(repair.finding.message.clone()));
        repairs.truncate(MAX_CLASH_FINDINGS);
        repairs
    }

    /// Lifts every `@NA` and `@OA`, and looks for a parse that needs just one of them lifted.
    fn adjunction_constraint(&mut self, selection: Selection) -> Option<Repair> {
        let relaxed = selection.relaxed(&self.grammar, Relaxation::FreeAdjunction)?;
        let analyses = self.parse(relaxed, Unifying::Afresh)?;
        let misses = analyses.near_misses(&self.grammar);
        let (oddness, Breach { node: spot, adjoined }) =
            self.with_just_one(misses, NearMiss::breaches)?;
        let message = match &adjoined {
            Some(adjoined) => format!("`@NA` at {} keeps {adjoined} from adjoining", node(&spot)),
            None => format!("`@OA` at {} needs an adjunction, but gets none", node(&spot)),
        };
        let words = positions(adjoined.iter().chain([&spot]));
        let mut finding = Finding::new("adjunction-constraint", message, words, Vec::new());
        finding.add_detail_at("it parses without that mark", origin(&spot, &self.grammar));
        Some(Repair { cost: cost::PLACEMENT + oddness, finding })
    }

    /// Gives the words the trees that their features rule out, and looks for a parse with just one.
    fn allowed_tree(&mut self, selection: &Selection) -> Option<Repair> {
        let lenient = self.with_pardoned(selection.clone(), 0..self.sentence.tokens.len())?;
        let analyses = self.parse(lenient, Unifying::Afresh)?;
        let misses = analyses.near_misses(&self.grammar);
        let (oddness, spot) = self.with_just_one(misses, NearMiss::pardoned)?;
        let finding = self.dropped_tree(selection, &spot)?;
        Some(Repair { cost: cost::DROPPED_TREE + oddness, finding })
    }

    /// The oddness and the fault of the first near miss that has exactly one.
    fn with_just_one<'m, T>(
        &self,
        misses: impl Iterator<Item = NearMiss<'m>>,
        faults: impl Fn(&NearMiss<'m>) -> Vec<T>,
    ) -> Option<(f64, T)> {
        misses.take(self.effort.derivations).find_map(|miss| {
            let [only] = faults(&miss).try_into().ok()?;
            Some((miss.oddness, only))
        })
    }

    /// Adds the pardoned instances of some tokens, if they have any.
    pub(super) fn with_pardoned(
        &self,
        mut selection: Selection,
        indices: impl IntoIterator<Item = usize>,
    ) -> Option<Selection> {
        let tokens = selection.tokens.as_deref()?;
        let classes: std::collections::BTreeSet<_> =
            indices.into_iter().map(|index| (tokens[index].class, tokens[index].word)).collect();
        let mut added = Vec::new();
        for (class, word) in classes {
            let instances = pardoned(&self.grammar, &selection, word?).into_iter();
            added.extend(instances.map(|instance| Selected::new(instance.into(), Some(class))));
        }
        if added.is_empty() {
            return None;
        }
        selection.instances.append(&mut added);
        Some(selection)
    }

    /// Says why the word of a pardoned tree does not get it.
    pub(super) fn dropped_tree(&self, selection: &Selection, spot: &Spot) -> Option<Finding> {
        let (word, position) = spot.word.as_ref()?;
        let reasons = dropped(&self.grammar, selection, spot.instance.word?);
        let (reason, _) = reasons.iter().find(|(_, sets)| sets.contains(&spot.instance.set))?;
        let message = format!("\"{word}\" does not get `{}`: {reason}", spot.tree);
        let mut finding = Finding::new("dropped-trees", message, vec![*position], Vec::new());
        finding.add_detail_at("it parses with that tree", origin(spot, &self.grammar));
        self.add_lexicon_line(&mut finding, word);
        Some(finding)
    }

    pub(super) fn add_lexicon_line(&self, finding: &mut Finding, word: &str) {
        let form = self.grammar.form_of(word);
        if let Some(origin) = form.and_then(|form| self.grammar.origin_of_word(form)) {
            finding.add_detail_at(&format!("\"{word}\" gets its trees from the lexicon"), &origin);
        }
    }

    /// Lets the trees of a set go anywhere, and reports those that end up too far from their head.
    fn strays(&mut self) -> Option<Repair> {
        if !self.parser.has_sets || Locality::ANYWHERE.unusable(&self.grammar).is_some() {
            return None;
        }
        let anywhere = Settings { locality: Locality::ANYWHERE, ..(*self.settings).clone() };
        let analyses = self.parse_under(&anywhere)?;
        let as_tuples = self.settings.locality.has_heads();
        let misses = analyses.near_misses(&self.grammar).take(self.effort.derivations);
        let (oddness, strays) = misses
            .map(|miss| (miss.oddness, miss.strays(as_tuples)))
            .min_by_key(|(_, strays)| strays.len())?;
        let line = |Stray { member, head, site }: &Stray| {
            let fault = if as_tuples {
                format!("the argument `{}` cannot reach its head {head}", member.tree)
            } else {
                format!("`{}` is too far from {head} in its set", member.tree)
            };
            format!("{fault}: it would go to {}", node(site))
        };
        let (first, others) = strays.split_first()?;
        let words = positions(strays.iter().flat_map(|stray| [&stray.head, &stray.site]));
        let details = others.iter().take(MAX_LISTED).map(line).collect();
        let mut finding = Finding::new("stray-tree", line(first), words, details);
        let detail = format!("it parses if `{}` may go anywhere", first.member.tree);
        finding.add_detail_at(&detail, origin(&first.member, &self.grammar));
        Some(Repair { cost: cost::PLACEMENT + oddness, finding })
    }

    /// Lets d-edges be ordinary edges, and reports those that a parse then uses so.
    fn idle_d_edges(&mut self) -> Option<Repair> {
        if self.settings.locality.formalism != Formalism::Twg {
            return None;
        }
        let optional = Settings { d_edges: DEdges::Optional, ..(*self.settings).clone() };
        let analyses = self.parse_under(&optional)?;
        let misses = analyses.near_misses(&self.grammar).take(self.effort.derivations);
        let (oddness, idle) = misses
            .map(|miss| (miss.oddness, miss.idle_d_edges()))
            .min_by_key(|(_, idle)| idle.len())?;
        let line = |spot| format!("the d-edge above {} wraps nothing", node(spot));
        let ((first, [mother, d_daughter]), others) = idle.split_first()?;
        let details = vec![format!(
            "it needs a piece with `{mother}` on top and an open leaf `{d_daughter}`"
        )];
        let words = positions(idle.iter().map(|(spot, _)| spot));
        let mut finding = Finding::new("idle-d-edge", line(first), words, details);
        finding.add_detail_at(
            "it parses if that is an ordinary edge, so a tree without the d-edge may be missing",
            origin(first, &self.grammar),
        );
        let others = others.iter().take(MAX_LISTED);
        finding.details.extend(others.map(|(spot, _)| format!("also {}", line(spot))));
        Some(Repair { cost: cost::PLACEMENT + oddness, finding })
    }
}
