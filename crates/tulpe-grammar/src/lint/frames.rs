//! Problems of frames and their types.

use rustc_hash::FxHashSet;
use tulpe_features::Symbol;

use super::{Error, Linter};
use crate::building::draft::{Entry, Name, Term, symbols_of};
use crate::{Origin, similar};

impl Linter<'_> {
    pub(super) fn frames(&mut self) {
        let drafts = &self.grammar.drafts;
        let mut reported = FxHashSet::default();
        for entry in drafts.sets.iter().flatten().chain(&drafts.frames) {
            self.types(entry, &mut reported);
        }
        self.missing_classes();
    }

    /// Reports each semantic class that a lemma names and no frame has.
    fn missing_classes(&mut self) {
        let grammar = self.grammar;
        let classes = &grammar.frames.0;
        // Without a file of frames, classes only carry arguments.
        if classes.is_empty() {
            return;
        }
        let mut reported = FxHashSet::default();
        for anchoring in &grammar.drafts.anchorings {
            for class in anchoring.classes.iter().filter_map(|&(class, _)| class) {
                if !classes.contains_key(&class.symbol) && reported.insert(class) {
                    let message =
                        format!("no frame has the semantic class `{}`", self.name(class.symbol));
                    let known = classes.keys().copied();
                    self.unknown("missing-class", &anchoring.origin, class, message, known);
                }
            }
        }
    }

    /// Reports each type in an entry that the hierarchy does not allow.
    fn types<'e>(&mut self, entry: &'e Entry, reported: &mut FxHashSet<&'e [Name]>) {
        let types = &self.grammar.types;
        let is_unknown = |name: Name| {
            !types.listed().is_empty() && types.elementary().all(|known| name != known)
        };
        for term in entry.terms().flat_map(Term::descendants) {
            let Term::Type(conjunction) = term else { continue };
            if !reported.insert(conjunction) || types.allow(&symbols_of(conjunction)) {
                continue;
            }
            if let Some(&unknown) = conjunction.iter().find(|&&name| is_unknown(name)) {
                let message = format!("the hierarchy has no type `{}`", self.name(unknown.symbol));
                self.unknown("unknown-type", &entry.origin, unknown, message, types.elementary());
            } else {
                let names: Vec<_> = conjunction.iter().map(|name| self.name(name.symbol)).collect();
                let message = format!("nothing can be of the type <{}>", names.join(" "));
                let span = conjunction.first().map_or(entry.origin.span, |first| first.span);
                let hint = "no parse can use this frame";
                self.report(("impossible-type", Error), &entry.origin.at(span), message, hint);
            }
        }
    }

    /// Reports an undefined name, and suggests a similar one among `known`.
    fn unknown(
        &mut self,
        kind: &'static str,
        origin: &Origin,
        name: Name,
        message: String,
        known: impl Iterator<Item = Symbol>,
    ) {
        let near = similar(self.name(name.symbol), known.map(|known| self.name(known)));
        let hint = match near.first() {
            Some(near) => format!("did you mean `{near}`?"),
            None => "correct the name, or define it".to_owned(),
        };
        self.report((kind, Error), &origin.at(name.span), message, hint);
    }
}
