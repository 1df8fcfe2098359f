//! Options, resolved against a grammar of trees.

use std::collections::BTreeSet;

use tulpe_features::Symbol;
use tulpe_formats::tag;
use tulpe_grammar::{
    AdjunctionClass, AdjunctionClasses, Axiom, Category, Grammar, Selection, Skeletons, similar,
};
use tulpe_pivot::{DEdges, Locality, Subgrammar};
use tulpe_source::normalize;

use crate::{Diagnostic, Formalism, Options};

const DEFAULT_DISTANCE: u32 = 2;

#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub(crate) axiom: Axiom,
    pub(crate) locality: Locality,
    pub(crate) classes: AdjunctionClasses,
    pub(crate) d_edges: DEdges,
}

impl Settings {
    pub(crate) fn new(
        grammar: &Grammar,
        file: &str,
        options: &Options,
    ) -> Result<Self, Diagnostic> {
        let formalism = options.formalism.unwrap_or_default();
        let locality = Locality { formalism, bound: Self::bound(formalism, options) };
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
            d_edges: DEdges::Required,
        })
    }

    /// The `k` or the distance, whichever the formalism has.
    pub(crate) fn bound(formalism: Formalism, options: &Options) -> Option<u32> {
        match formalism {
            Formalism::TtMctag | Formalism::Twg => options.max_pending,
            _ => Some(options.distance.unwrap_or(DEFAULT_DISTANCE)),
        }
    }

    pub(crate) fn subgrammar<'a>(
        &'a self,
        grammar: &'a Grammar,
        selection: &'a Selection,
        skeletons: &'a Skeletons,
    ) -> Subgrammar<'a> {
        Subgrammar {
            grammar,
            selection,
            skeletons,
            axiom: &self.axiom,
            d_edges: self.d_edges,
            locality: self.locality,
            has_stacks: self.classes.allow_stacks(),
        }
    }
}

fn classes(grammar: &Grammar, options: &Options) -> Result<AdjunctionClasses, String> {
    let mut classes = grammar.classes().clone();
    for (names, class) in [
        (&options.unrestricted, AdjunctionClass::Unrestricted),
        (&options.intersective, AdjunctionClass::Intersective),
    ] {
        // An empty name serves to clear a manifest's list.
        for name in names.iter().filter(|name| !name.is_empty()) {
            classes.set(find_family(grammar, name)?, class);
        }
    }
    Ok(classes)
}

fn find_family(grammar: &Grammar, name: &str) -> Result<Symbol, String> {
    let symbols = grammar.symbols();
    if let Some(family) = grammar.families().find(|&family| symbols[family] == normalize(name)) {
        return Ok(family);
    }
    let near = similar(name, grammar.families().map(|family| &symbols[family]));
    let hint = near.first().map_or(String::new(), |near| format!("; did you mean `{near}`?"));
    Err(format!("there is no family `{name}`{hint}"))
}

/// The axiom asked for, else the grammar's own, else `s` or `S`.
fn axiom(grammar: &Grammar, asked: Option<&str>) -> Result<Axiom, String> {
    let axiom = match (asked, grammar.axiom()) {
        (None, Some(own)) => own,
        // A category may have brackets in its name, so that reading comes first.
        _ => match (categories(grammar, asked), asked) {
            (Err(_), Some(text)) if text.contains('[') => with_features(grammar, text)
                .map_err(|cause| format!("cannot use the axiom `{text}`: {cause}"))?,
            (category, _) => return category.map(Axiom::of_category),
        },
    };
    for &atom in axiom.category().atoms() {
        one_category(grammar, Some(&grammar.symbols()[atom]))?;
    }
    Ok(axiom)
}

fn with_features(grammar: &Grammar, text: &str) -> Result<Axiom, String> {
    let alternatives = tag::read_axiom(text, grammar.symbols())?;
    Axiom::new(&alternatives).map_err(|_| "its features contradict each other".to_owned())
}

/// The categories asked for: one, several between bars, or `_` for any.
fn categories(grammar: &Grammar, asked: Option<&str>) -> Result<Category, String> {
    match (one_category(grammar, asked), asked) {
        (Ok(category), _) => Ok(Category::One(category)),
        (Err(_), Some("_")) => Ok(Category::Any),
        (Err(_), Some(several)) if several.contains('|') => {
            let atoms = several.split('|').map(|name| one_category(grammar, Some(name.trim())));
            Ok(Category::among(atoms.collect::<Result<_, _>>()?))
        }
        (Err(message), _) => Err(message),
    }
}

/// The category asked for, else `s` or `S`. The error lists the categories that would do.
fn one_category(grammar: &Grammar, asked: Option<&str>) -> Result<Symbol, String> {
    let symbols = grammar.symbols();
    let roots: Vec<_> = grammar.root_categories().collect();
    let names = asked.map_or(vec!["s", "S"], |asked| vec![asked]);
    let mut candidates = names.iter().filter_map(|name| symbols.get(&normalize(name)));
    let is_at_a_root = |axiom: &Symbol| roots.iter().any(|root| root.atoms().contains(axiom));
    if let Some(axiom) = candidates.clone().find(is_at_a_root) {
        return Ok(axiom);
    }
    if roots.contains(&Category::Any)
        && let Some(axiom) = candidates.next()
    {
        return Ok(axiom);
    }

    let known: BTreeSet<_> =
        roots.iter().flat_map(Category::atoms).map(|&atom| &symbols[atom]).collect();
    let known = Vec::from_iter(known).join(", ");
    if known.is_empty() {
        return Err("the grammar has no initial tree with a category, so no derivation can start"
            .to_owned());
    }
    let wanted = asked.map_or("`s` or `S`".to_owned(), |asked| format!("`{asked}`"));
    Err(format!(
        "no initial tree has the axiom {wanted} at its root; \
         choose one of these with -a: {known}"
    ))
}
