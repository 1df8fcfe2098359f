//! Features and values that are likely to be misspelled.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use tulpe_features::Symbol;

use super::{Linter, WARNING};
use crate::draft::Term;
use crate::names::{BOT, CAT, LEX, PHON, TOP};
use crate::{NodeKind, Origin, similar};

/// A feature that has more values than this holds words or names, which do resemble each other.
const MOST_VALUES: usize = 40;

/// How often each name is written, and where first.
type Tally<'a> = IndexMap<Symbol, (usize, &'a Origin, u32), FxBuildHasher>;

#[derive(Default)]
struct Usage<'a> {
    features: Tally<'a>,
    values: IndexMap<Symbol, Tally<'a>, FxBuildHasher>,
}

impl<'a> Usage<'a> {
    fn add(&mut self, feature: Symbol, value: &Term, origin: &'a Origin, line: u32) {
        self.features.entry(feature).or_insert((0, origin, line)).0 += 1;
        let atoms = match value {
            Term::Atom(atom) => std::slice::from_ref(atom),
            Term::Choice(_, atoms) => atoms,
            _ => return self.add_within(value, origin, line),
        };
        for &atom in atoms {
            self.values.entry(feature).or_default().entry(atom).or_insert((0, origin, line)).0 += 1;
        }
    }

    fn add_within(&mut self, term: &Term, origin: &'a Origin, line: u32) {
        if let Term::Record(_, features) = term {
            features.iter().for_each(|(feature, value)| self.add(*feature, value, origin, line));
        }
    }
}

impl Linter<'_> {
    pub(super) fn rare_names(&mut self) {
        let (drafts, mut usage) = (&self.grammar.drafts, Usage::default());
        for entry in drafts.sets.iter().flatten() {
            entry
                .interface
                .iter()
                .for_each(|term| usage.add_within(term, &entry.origin, entry.origin.line));
            for node in entry.nodes.iter().filter(|node| node.kind != NodeKind::Terminal) {
                node.features.iter().for_each(|(feature, value)| {
                    usage.add(*feature, value, &entry.origin, node.line)
                });
            }
        }
        for own in &drafts.anchorings {
            let terms = own.filters.iter().chain(own.equations.iter().map(|(.., term)| term));
            terms.for_each(|term| usage.add_within(term, &own.origin, own.origin.line));
            for (_, arguments) in &own.classes {
                // The values are predicates, each of which may well occur once.
                let Term::Record(_, features) = arguments else { continue };
                features.iter().for_each(|&(feature, _)| {
                    usage.add(feature, &Term::Variable(feature), &own.origin, own.origin.line)
                });
            }
        }
        drafts
            .forms
            .iter()
            .for_each(|form| usage.add_within(&form.features, &form.origin, form.origin.line));
        usage.features.retain(|feature, _| ![TOP, BOT, CAT, Symbol::TYPE].contains(feature));
        self.singletons("rare-feature", "feature", &usage.features, true);
        for (feature, values) in usage.values.iter().filter(|(feature, values)| {
            values.len() <= MOST_VALUES && ![LEX, PHON].contains(feature)
        }) {
            self.singletons(
                "rare-value",
                &format!("`{}` value", self.name(*feature)),
                values,
                *feature != CAT,
            );
        }
    }

    /// Names of two letters all resemble each other, so only a swap counts; among categories such
    /// as `np` and `pn`, not even that.
    fn singletons(
        &mut self,
        kind: &'static str,
        what: &str,
        tally: &Tally<'_>,
        counts_swaps: bool,
    ) {
        // Names that differ in a number, as `arg1` and `arg2` do, form a series.
        let letters = |name: &str| name.replace(|character: char| character.is_ascii_digit(), "");
        for (&name, &(_, origin, line)) in tally.iter().filter(|(_, (count, ..))| *count == 1) {
            let own = self.name(name);
            let others = tally
                .iter()
                .filter(|(_, (count, ..))| *count > 1)
                .map(|(&other, _)| self.name(other));
            let is_typo = |near: &&str| {
                letters(near) != letters(own)
                    && (own.len().min(near.len()) + usize::from(counts_swaps) > 2
                        || counts_swaps && own.chars().rev().eq(near.chars())
                        || near.eq_ignore_ascii_case(own))
            };
            if let Some(near) = similar(own, others).into_iter().find(is_typo) {
                let message = format!("the {what} `{own}` occurs only here");
                self.report(
                    (kind, WARNING),
                    &Origin { line, ..origin.clone() },
                    own,
                    message,
                    format!("did you mean `{near}`?"),
                );
            }
        }
    }
}
