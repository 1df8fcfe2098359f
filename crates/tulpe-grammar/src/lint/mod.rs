//! What is wrong or suspicious in a grammar that has kept its drafts.

mod entries;
mod frames;
mod lexicon;
mod rare;
mod slots;
mod trees;
mod twins;
mod usability;
mod variables;

use tulpe_features::Symbol;
use tulpe_source::Severity::{Error, Warning};
use tulpe_source::{Diagnostic, Severity};

use crate::{AdjunctionClasses, Category, Grammar, Origin};

/// All problems, by kind.
pub fn lints(grammar: &Grammar, axiom: &Category, classes: &AdjunctionClasses) -> Vec<Diagnostic> {
    let mut linter = Linter { grammar, lints: Vec::new(), undefined_names: Default::default() };
    linter.trees();
    linter.variables();
    linter.lexicon();
    linter.usability(axiom, classes);
    linter.rare_names();
    linter.entries();
    linter.frames();
    // One line of a lexicon may hold several entries with the same problem.
    linter.lints.dedup();
    linter.lints
}

struct Linter<'a> {
    grammar: &'a Grammar,
    lints: Vec<Diagnostic>,
    /// The trees and families that have been reported as undefined, each with the index of its lint.
    undefined_names: rustc_hash::FxHashMap<crate::draft::Trees, usize>,
}

impl<'a> Linter<'a> {
    fn name(&self, symbol: Symbol) -> &'a str {
        &self.grammar.symbols[symbol]
    }

    fn report(
        &mut self,
        (kind, severity): (&'static str, Severity),
        origin: &Origin,
        message: String,
        hint: impl Into<String>,
    ) {
        self.lints.push(Diagnostic::at(origin, message).with_hint(hint).of_kind(severity, kind));
    }

    /// Adds a related place to the problem that was reported last.
    fn relate(&mut self, origin: &Origin, what: &str) {
        if let Some(last) = self.lints.last_mut() {
            last.related.push((origin.clone(), what.to_owned()));
        }
    }
}

/// Formats where `first` is, for a message about `second`. The file is named only if it differs.
fn earlier(first: &Origin, second: &Origin) -> String {
    if first.file == second.file {
        format!("line {}", first.span.line)
    } else {
        format!("{}:{}", first.file, first.span.line)
    }
}
