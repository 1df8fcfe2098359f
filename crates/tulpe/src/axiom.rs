//! Choosing the category that derivations start with.

use std::collections::BTreeSet;

use tulpe_features::Symbol;
use tulpe_grammar::{Category, Grammar};

/// The axiom asked for, else `s` or `S`. The error lists the categories that would do.
pub(crate) fn choose(grammar: &Grammar, asked: Option<&str>) -> Result<Symbol, String> {
    let (symbols, roots) = (grammar.symbols(), grammar.root_categories().collect::<Vec<_>>());
    let candidates = || {
        asked
            .map_or(vec!["s", "S"], |asked| vec![asked])
            .into_iter()
            .filter_map(|name| symbols.get(name))
    };
    let named = candidates().find(|axiom| roots.iter().any(|root| root.atoms().contains(axiom)));
    named.or_else(|| candidates().find(|_| roots.contains(&Category::Any))).ok_or_else(|| {
        let known: BTreeSet<_> = roots.iter().flat_map(Category::atoms).map(|&atom| &symbols[atom]).collect();
        let wanted = asked.map_or("`s` or `S`".to_owned(), |asked| format!("`{asked}`"));
        match Vec::from_iter(known).join(", ") {
            known if known.is_empty() => "the grammar has no initial tree with a category, so no derivation can start".to_owned(),
            known => format!("no initial tree has the axiom {wanted} at its root; choose one of these with -a: {known}"),
        }
    })
}
