//! Problems of frames and their types.

use rustc_hash::FxHashSet;
use tulpe_features::Symbol;

use super::{ERROR, Linter};
use crate::building::draft::{Entry, Name, Term, symbols_of};
use crate::{Origin, similar};

impl Linter<'_> {
    pub(super) fn frames(&mut self) {
        let (grammar, mut reported) = (self.grammar, FxHashSet::default());
        for entry in grammar.drafts.sets.iter().flatten().chain(&grammar.drafts.frames) {
            self.types(entry, &mut reported);
        }
        // Without a file of frames, classes only carry arguments.
        let mut reported = FxHashSet::default();
        for anchoring in grammar.drafts.anchorings.iter().filter(|_| !grammar.frames.0.is_empty()) {
            for class in anchoring.classes.iter().filter_map(|&(class, _)| class) {
                if !grammar.frames.0.contains_key(&class.symbol) && reported.insert(class) {
                    let message =
                        format!("no frame has the semantic class `{}`", self.name(class.symbol));
                    self.unknown(
                        "missing-class",
                        &anchoring.origin,
                        class,
                        message,
                        grammar.frames.0.keys().copied(),
                    );
                }
            }
        }
    }

    fn types<'e>(&mut self, entry: &'e Entry, reported: &mut FxHashSet<&'e [Name]>) {
        let types = &self.grammar.types;
        for term in entry.terms().flat_map(Term::descendants) {
            let Term::Type(conjunction) = term else { continue };
            if !reported.insert(conjunction) || types.allow(&symbols_of(conjunction)) {
                continue;
            }
            match conjunction.iter().find(|&&elementary| {
                !types.listed().is_empty() && types.elementary().all(|known| elementary != known)
            }) {
                Some(&unknown) => {
                    let message =
                        format!("the hierarchy has no type `{}`", self.name(unknown.symbol));
                    self.unknown(
                        "unknown-type",
                        &entry.origin,
                        unknown,
                        message,
                        types.elementary(),
                    );
                }
                None => {
                    let names: Vec<_> = conjunction
                        .iter()
                        .map(|&elementary| self.name(elementary.symbol))
                        .collect();
                    let message = format!("nothing can be of the type <{}>", names.join(" "));
                    self.report(
                        ("impossible-type", ERROR),
                        &entry
                            .origin
                            .at(conjunction.first().map_or(entry.origin.span, |first| first.span)),
                        message,
                        "no parse can use this frame",
                    );
                }
            }
        }
    }

    fn unknown(
        &mut self,
        kind: &'static str,
        origin: &Origin,
        name: Name,
        message: String,
        known: impl Iterator<Item = Symbol>,
    ) {
        let near = similar(self.name(name.symbol), known.map(|known| self.name(known)));
        let hint = near.first().map_or("correct the name, or define it".to_owned(), |near| {
            format!("did you mean `{near}`?")
        });
        self.report((kind, ERROR), &origin.at(name.span), message, hint);
    }
}
