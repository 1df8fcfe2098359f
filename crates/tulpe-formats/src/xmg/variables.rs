//! Telling variables from constants where versions of XMG-2 mix them up.
//!
//! XMG's variables begin with `@`. Some versions write a later use of one as `value="@X"`, and all
//! write a constant in a literal as `varname="kim"`. Other files may name their variables freely.

use rustc_hash::FxHashSet;
use tulpe_features::Symbols;
use tulpe_grammar::draft::{Entry, Term};

/// How a file has written its values so far. A name is *marked* if it begins with `@`.
#[derive(Default)]
pub(super) struct VariableStyle {
    has_marked_variable: bool,
    has_unmarked_variable: bool,
    has_marked_atom: bool,
}

impl VariableStyle {
    #[inline]
    pub(super) fn note(&mut self, term: &Term, symbols: &Symbols) {
        match (term, term.variable()) {
            (Term::Atom(atom), _) => self.has_marked_atom |= is_marked(&symbols[*atom]),
            (_, Some(name)) if is_marked(&symbols[name]) => self.has_marked_variable = true,
            (_, Some(_)) => self.has_unmarked_variable = true,
            (_, None) => {}
        }
    }

    /// Corrects the entries of one set, which share their variables.
    pub(super) fn repair(&self, entries: &mut [Entry], symbols: &Symbols) {
        if self.has_marked_atom {
            restore_variables(entries, symbols);
        }
        if self.has_marked_variable && self.has_unmarked_variable {
            restore_constants(entries, symbols);
        }
    }
}

fn is_marked(name: &str) -> bool {
    name.starts_with('@')
}

/// An atom such as `@X` is a variable if the set has one of that name.
fn restore_variables(entries: &mut [Entry], symbols: &Symbols) {
    let terms = entries.iter().flat_map(Entry::terms).flat_map(Term::descendants);
    let variables: FxHashSet<_> =
        terms.filter_map(Term::variable).filter(|&name| is_marked(&symbols[name])).collect();
    let mut agenda: Vec<_> = entries.iter_mut().flat_map(Entry::terms_mut).collect();
    while let Some(term) = agenda.pop() {
        match term {
            Term::Atom(name) if variables.contains(name) => *term = Term::Variable(*name),
            Term::Record(_, features) => agenda.extend(features.iter_mut().map(|(_, value)| value)),
            _ => {}
        }
    }
}

/// A variable without `@` is a constant if the set has such variables only in its semantics.
fn restore_constants(entries: &mut [Entry], symbols: &Symbols) {
    let is_unmarked = |term: &Term| term.variable().is_some_and(|name| !is_marked(&symbols[name]));
    let has_unmarked_elsewhere = entries.iter().any(|entry| {
        let features = entry.nodes.iter().flat_map(|node| &node.features).map(|(_, value)| value);
        let frame = entry.frame.iter().flat_map(|statement| statement.terms());
        features.chain(&entry.interface).chain(frame).flat_map(Term::descendants).any(is_unmarked)
    });
    if has_unmarked_elsewhere {
        return;
    }
    let semantics = entries.iter_mut().flat_map(|entry| &mut entry.semantics);
    for term in semantics.flat_map(|statement| statement.terms_mut()) {
        if let Term::Variable(name) = *term
            && is_unmarked(term)
        {
            *term = Term::Atom(name);
        }
    }
}
