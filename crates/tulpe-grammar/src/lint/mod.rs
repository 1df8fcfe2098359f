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

use crate::{AdjunctionClasses, Category, Grammar, Origin};

/// One problem.
#[derive(Clone, Debug)]
pub struct Lint {
    /// The name of its kind, such as `undefined-tree`.
    pub kind: &'static str,
    /// Whether it is sure to be a mistake.
    pub is_error: bool,
    /// Where it is written.
    pub origin: Origin,
    /// What is wrong.
    pub message: String,
    /// A suggestion for fixing it.
    pub hint: String,
}

/// All problems, by kind.
pub fn lints(grammar: &Grammar, axiom: &Category, classes: &AdjunctionClasses) -> Vec<Lint> {
    let mut linter = Linter { grammar, lints: Vec::new(), undefined_names: 0 };
    linter.trees();
    linter.variables();
    linter.lexicon();
    linter.usability(axiom, classes);
    linter.rare_names();
    linter.entries();
    linter.frames();
    // One line of a lexicon may hold several entries with the same problem.
    linter.lints.dedup_by(|a, b| a.origin == b.origin && a.message == b.message);
    linter.lints
}

struct Linter<'a> {
    grammar: &'a Grammar,
    lints: Vec<Lint>,
    /// How many trees and families have been reported as undefined.
    undefined_names: usize,
}

/// A kind of problem, and whether it is an error.
type Kind = (&'static str, bool);

const ERROR: bool = true;
const WARNING: bool = false;

impl<'a> Linter<'a> {
    fn name(&self, symbol: Symbol) -> &'a str {
        &self.grammar.symbols[symbol]
    }

    fn report(
        &mut self,
        (kind, is_error): Kind,
        origin: &Origin,
        message: String,
        hint: impl Into<String>,
    ) {
        self.lints.push(Lint {
            kind,
            is_error,
            origin: origin.clone(),
            message,
            hint: hint.into(),
        });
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
