//! Features and values that are likely to be misspelled.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use tulpe_features::Symbol;
use tulpe_source::Span;

use super::{Linter, Warning};
use crate::building::draft::{Drafts, Name, Term};
use crate::model::names::{BOT, CAT, LEX, PHON, TOP};
use crate::{NodeKind, Origin, similar};

/// A feature with more values than this is taken to hold words or names, which may well resemble
/// each other.
const MAX_VALUES: usize = 40;

/// How often each name is written, and where it is first written.
type Tally<'a> = IndexMap<Symbol, (usize, &'a Origin, Span), FxBuildHasher>;

/// The features of a grammar, and the values of each feature.
#[derive(Default)]
struct Usage<'a> {
    features: Tally<'a>,
    values: IndexMap<Symbol, Tally<'a>, FxBuildHasher>,
}

impl<'a> Usage<'a> {
    fn of(drafts: &'a Drafts) -> Self {
        let mut usage = Self::default();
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
        usage
    }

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

/// Whether names of two letters can be misspellings of each other. A difference in case counts as
/// a misspelling at any length.
#[derive(Clone, Copy)]
enum ShortNames {
    /// They are compared like longer names.
    Compared,
    /// They are taken to be distinct, because categories such as `np` and `pn` are both common.
    Distinct,
}

/// Whether `text` is likely to be a misspelling of the similar name `near`.
fn is_typo(text: &str, near: &str, short_names: ShortNames) -> bool {
    // Names that differ in a number, as `arg1` and `arg2` do, form a series.
    let letters = |name: &str| name.replace(|character: char| character.is_ascii_digit(), "");
    if letters(near) == letters(text) {
        return false;
    }
    let length = text.len().min(near.len());
    let is_comparable = match short_names {
        ShortNames::Compared => length > 1 || text.chars().rev().eq(near.chars()),
        ShortNames::Distinct => length > 2,
    };
    is_comparable || near.eq_ignore_ascii_case(text)
}

impl Linter<'_> {
    pub(super) fn rare_names(&mut self) {
        let mut usage = Usage::of(&self.grammar.drafts);
        usage.features.retain(|feature, _| ![TOP, BOT, CAT, Symbol::TYPE].contains(feature));
        self.singletons("rare-feature", "feature", &usage.features, ShortNames::Compared);
        for (&feature, values) in &usage.values {
            if values.len() > MAX_VALUES || [LEX, PHON].contains(&feature) {
                continue;
            }
            let what = format!("`{}` value", self.name(feature));
            let short_names =
                if feature == CAT { ShortNames::Distinct } else { ShortNames::Compared };
            self.singletons("rare-value", &what, values, short_names);
        }
    }

    /// Reports each name that occurs once and looks like a misspelling of a more frequent one.
    fn singletons(
        &mut self,
        kind: &'static str,
        what: &str,
        tally: &Tally<'_>,
        short_names: ShortNames,
    ) {
        for (&name, &(_, origin, span)) in tally.iter().filter(|(_, (count, ..))| *count == 1) {
            let text = self.name(name);
            let others = tally
                .iter()
                .filter(|(_, (count, ..))| *count > 1)
                .map(|(&other, _)| self.name(other));
            let candidates = similar(text, others);
            if let Some(near) = candidates.into_iter().find(|near| is_typo(text, near, short_names))
            {
                let message = format!("the {what} `{text}` occurs only here");
                self.report(
                    (kind, Warning),
                    &origin.at(span),
                    message,
                    format!("did you mean `{near}`?"),
                );
            }
        }
    }
}
