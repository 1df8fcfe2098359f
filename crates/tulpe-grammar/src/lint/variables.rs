//! Variables that tie nothing together, and atoms that were meant as variables.

use indexmap::IndexMap;
use rustc_hash::FxHashSet;
use tulpe_features::Symbol;

use super::{Linter, Warning};
use crate::building::draft::{Entry, Name, Term};
use crate::model::names::{CAT, LEX, PHON};
use crate::{Category, Origin};

/// Where each name is used in one set.
type Uses<'a> = IndexMap<&'a str, Vec<Origin>>;

impl<'a> Linter<'a> {
    pub(super) fn variables(&mut self) {
        let grammar = self.grammar;
        let mut lexical_atoms = FxHashSet::default();
        for (graph, _) in grammar.lexicon.structures() {
            for (_, value) in graph.features() {
                lexical_atoms.extend(Category::of(Some(graph.view(value))).atoms());
            }
        }
        for set in &grammar.sets {
            let entries = &grammar.drafts.sets[set.draft];
            let mut uses = Uses::new();
            for entry in entries {
                for variable in entry.terms().flat_map(Term::descendants).filter_map(Term::variable)
                {
                    uses.entry(self.variable_name(variable))
                        .or_default()
                        .push(entry.origin.at(variable.span));
                }
            }
            let misspelled = self.misspelled(&uses);
            if grammar.drafts.has_own_names(&set.trees[0].origin) {
                let unmarked = self.unmarked(entries, &uses, &lexical_atoms);
                self.lone(entries, &uses, &[misspelled, unmarked].concat());
            }
        }
    }

    fn variable_name(&self, variable: Name) -> &'a str {
        self.name(variable.symbol).trim_start_matches('@')
    }

    /// Warns of a variable that is used once, and differs only in case from another. Returns the names
    /// of all that are so alike.
    fn misspelled(&mut self, uses: &Uses<'a>) -> Vec<&'a str> {
        let mut spellings = IndexMap::<_, Vec<_>>::new();
        for &name in uses.keys() {
            spellings.entry(name.to_ascii_lowercase()).or_default().push(name);
        }
        let mut reported = Vec::new();
        for alike in spellings.values() {
            let Some(rare) = alike.iter().rfind(|name| uses[*name].len() == 1) else { continue };
            let Some(other) = alike.iter().find(|name| *name != rare) else { continue };
            self.report(
                ("rare-variable", Warning),
                &uses[rare][0],
                format!("the variable ?{rare} occurs only here"),
                format!("did you mean ?{other}?"),
            );
            reported.extend(alike);
        }
        reported
    }

    /// Warns of atoms that no word has, and that are named like a variable of the set, or look like one
    /// and occur twice. Returns their names.
    fn unmarked(
        &mut self,
        entries: &[Entry],
        variables: &Uses<'a>,
        lexical_atoms: &FxHashSet<Symbol>,
    ) -> Vec<&'a str> {
        let mut atoms = Uses::new();
        for entry in entries {
            for (feature, value) in features_of_nodes(entry) {
                if let Term::Atom(atom) = value
                    && ![CAT, LEX, PHON].contains(&feature.symbol)
                    && !lexical_atoms.contains(&atom.symbol)
                {
                    atoms
                        .entry(self.name(atom.symbol))
                        .or_default()
                        .push(entry.origin.at(atom.span));
                }
            }
        }
        atoms.retain(|name, uses| {
            let is_acronym = name.len() > 2 && !name.contains(char::is_lowercase);
            let is_repeated = uses.len() > 1 && !is_acronym;
            name.starts_with(char::is_uppercase) && (is_repeated || variables.contains_key(name))
        });
        for (name, uses) in &atoms {
            let message = format!("`{name}` is a fixed value, which no word has");
            let hint = format!("a variable is written ?{name}");
            self.report(("unmarked-variable", Warning), &uses[0], message, hint);
        }
        atoms.into_keys().collect()
    }

    /// Warns of a variable in a node that occurs nowhere else in its set.
    fn lone(&mut self, entries: &[Entry], uses: &Uses<'a>, reported: &[&str]) {
        for (_, value) in entries.iter().flat_map(features_of_nodes) {
            let Term::Variable(variable) = *value else { continue };
            let name = self.variable_name(variable);
            if let [only] = &uses[name][..]
                && !reported.contains(&name)
            {
                let message =
                    format!("the variable ?{name} occurs only here, so it ties nothing together");
                let hint = "use it at the node that has to agree, or write `_` for any value";
                self.report(("lone-variable", Warning), only, message, hint);
            }
        }
    }
}

/// The features of a tree's nodes, at any depth. The label of a node is left out.
fn features_of_nodes(entry: &Entry) -> impl Iterator<Item = &(Name, Term)> {
    let outermost = entry.nodes.iter().flat_map(|node| &node.features);
    let terms = outermost.clone().flat_map(|(_, term)| term.descendants());
    let inner = terms
        .flat_map(|term| if let Term::Record(_, features) = term { &features[..] } else { &[] });
    outermost.filter(|(name, _)| *name != CAT).chain(inner)
}
