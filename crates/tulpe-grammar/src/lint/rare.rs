//! Features and values that are likely to be misspelled.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use tulpe_features::Symbol;
use tulpe_source::Span;

use super::{Linter, WARNING};
use crate::building::draft::{Name, Term};
use crate::model::names::{BOT, CAT, LEX, PHON, TOP};
use crate::{NodeKind, Origin, similar};

/// A feature that has more values than this holds words or names, which do resemble each other.
const MAX_VALUES: usize = 40;

/// How often each name is written, and where first.
type Tally<'a> = IndexMap<Symbol, (usize, &'a Origin, Span), FxBuildHasher>;

#[derive(Default)]
struct Usage<'a> {
    features: Tally<'a>,
    values: IndexMap<Symbol, Tally<'a>, FxBuildHasher>,
}

impl<'a> Usage<'a> {
    fn add(&mut self, feature: Name, value: &Term, origin: &'a Origin) {
        count(&mut self.features, feature, origin);
        let atoms = match value {
            Term::Atom(atom) => std::slice::from_ref(atom),
            Term::Choice(_, atoms) => atoms,
            _ => return self.add_within(value, origin),
        };
        for &atom in atoms {
            count(self.values.entry(feature.symbol).or_default(), atom, origin);
        }
    }

    fn add_within(&mut self, term: &Term, origin: &'a Origin) {
        let Term::Record(_, features) = term else { return };
        for (feature, value) in features {
            self.add(*feature, value, origin);
        }
    }
}

fn count<'a>(tally: &mut Tally<'a>, name: Name, origin: &'a Origin) {
    tally.entry(name.symbol).or_insert((0, origin, name.span)).0 += 1;
}

impl Linter<'_> {
    pub(super) fn rare_names(&mut self) {
        let (drafts, mut usage) = (&self.grammar.drafts, Usage::default());
        for entry in drafts.sets.iter().flatten() {
            if let Some(interface) = &entry.interface {
                usage.add_within(interface, &entry.origin);
            }
            let nodes = entry.nodes.iter().filter(|node| node.kind != NodeKind::Terminal);
            for (feature, value) in nodes.flat_map(|node| &node.features) {
                usage.add(*feature, value, &entry.origin);
            }
        }
        for anchoring in &drafts.anchorings {
            let equations = anchoring.equations.iter().map(|(.., term)| term);
            for term in anchoring.filters.iter().chain(equations) {
                usage.add_within(term, &anchoring.origin);
            }
            for (_, arguments) in &anchoring.classes {
                // The values are predicates, each of which may well occur once.
                let Term::Record(_, features) = arguments else { continue };
                for &(feature, _) in features {
                    count(&mut usage.features, feature, &anchoring.origin);
                }
            }
        }
        for form in &drafts.forms {
            usage.add_within(&form.features, &form.origin);
        }
        usage.features.retain(|feature, _| ![TOP, BOT, CAT, Symbol::TYPE].contains(feature));
        self.singletons("rare-feature", "feature", &usage.features, true);
        for (feature, values) in usage.values.iter().filter(|(feature, values)| {
            values.len() <= MAX_VALUES && ![LEX, PHON].contains(feature)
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
        for (&name, &(_, origin, span)) in tally.iter().filter(|(_, (count, ..))| *count == 1) {
            let text = self.name(name);
            let others = tally
                .iter()
                .filter(|(_, (count, ..))| *count > 1)
                .map(|(&other, _)| self.name(other));
            let is_typo = |near: &&str| {
                letters(near) != letters(text)
                    && (text.len().min(near.len()) + usize::from(counts_swaps) > 2
                        || counts_swaps && text.chars().rev().eq(near.chars())
                        || near.eq_ignore_ascii_case(text))
            };
            if let Some(near) = similar(text, others).into_iter().find(is_typo) {
                let message = format!("the {what} `{text}` occurs only here");
                self.report(
                    (kind, WARNING),
                    &origin.at(span),
                    message,
                    format!("did you mean `{near}`?"),
                );
            }
        }
    }
}
