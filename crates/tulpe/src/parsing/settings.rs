//! Options, resolved against a grammar of trees.

use std::collections::BTreeSet;

use tulpe_features::Symbol;
use tulpe_grammar::{
    AdjunctionClass, AdjunctionClasses, Category, Grammar, Selection, Skeletons, similar,
};
use tulpe_pivot::{Locality, Subgrammar};
use tulpe_source::normalize;

use crate::{Diagnostic, Formalism, Options};

const DEFAULT_DISTANCE: u32 = 2;

#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub(crate) axiom: Symbol,
    pub(crate) locality: Locality,
    pub(crate) classes: AdjunctionClasses,
}

impl Settings {
    pub(crate) fn new(
        grammar: &Grammar,
        file: &str,
        options: &Options,
    ) -> Result<Self, Diagnostic> {
        let formalism = options.formalism.unwrap_or_default();
        let bound = match formalism {
            Formalism::TtMctag => options.max_pending,
            _ => Some(options.distance.unwrap_or(DEFAULT_DISTANCE)),
        };
        let locality = Locality { formalism, bound };
        if let Some((tree, reason)) = locality.unusable(grammar) {
            return Err(Diagnostic::at(
                &tree.origin,
                format!(
                    "{} cannot use tree `{}`: {reason}",
                    formalism.name(),
                    &grammar.symbols()[tree.name]
                ),
            ));
        }
        let in_file = |message| Diagnostic::in_file(file, message);
        Ok(Self {
            axiom: axiom(grammar, options.axiom.as_deref()).map_err(in_file)?,
            locality,
            classes: classes(grammar, options).map_err(in_file)?,
        })
    }

    pub(crate) fn subgrammar<'a>(
        &self,
        grammar: &'a Grammar,
        selection: &'a Selection,
        skeletons: &'a Skeletons,
    ) -> Subgrammar<'a> {
        Subgrammar {
            grammar,
            selection,
            skeletons,
            axiom: self.axiom,
            locality: self.locality,
            has_stacks: self.classes.allow_stacks(),
        }
    }
}

fn classes(grammar: &Grammar, options: &Options) -> Result<AdjunctionClasses, String> {
    let (symbols, mut classes) = (grammar.symbols(), grammar.classes().clone());
    for (names, class) in [
        (&options.unrestricted, AdjunctionClass::Unrestricted),
        (&options.intersective, AdjunctionClass::Intersective),
    ] {
        // An empty name serves to clear a manifest's list.
        for name in names.iter().filter(|name| !name.is_empty()) {
            let family = grammar
                .families()
                .find(|&family| symbols[family] == normalize(name))
                .ok_or_else(|| {
                    let near = similar(name, grammar.families().map(|family| &symbols[family]));
                    format!(
                        "there is no family `{name}`{}",
                        near.first()
                            .map_or(String::new(), |near| format!("; did you mean `{near}`?"))
                    )
                })?;
            classes.set(family, class);
        }
    }
    Ok(classes)
}

/// The axiom asked for, else `s` or `S`. The error lists the categories that would do.
fn axiom(grammar: &Grammar, asked: Option<&str>) -> Result<Symbol, String> {
    let (symbols, roots) = (grammar.symbols(), grammar.root_categories().collect::<Vec<_>>());
    let candidates = || {
        asked
            .map_or(vec!["s", "S"], |asked| vec![asked])
            .into_iter()
            .filter_map(|name| symbols.get(&normalize(name)))
    };
    let named = candidates().find(|axiom| roots.iter().any(|root| root.atoms().contains(axiom)));
    named.or_else(|| candidates().find(|_| roots.contains(&Category::Any))).ok_or_else(|| {
        let known: BTreeSet<_> =
            roots.iter().flat_map(Category::atoms).map(|&atom| &symbols[atom]).collect();
        let wanted = asked.map_or("`s` or `S`".to_owned(), |asked| format!("`{asked}`"));
        match Vec::from_iter(known).join(", ") {
            known if known.is_empty() => {
                "the grammar has no initial tree with a category, so no derivation can start"
                    .to_owned()
            }
            known => format!(
                "no initial tree has the axiom {wanted} at its root; \
                 choose one of these with -a: {known}"
            ),
        }
    })
}
