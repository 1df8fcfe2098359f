//! Going on after an error, so that it costs only its statement.

use tulpe_grammar::draft::Trees;
use tulpe_source::{Diagnostic, Scanner};

use super::{AFTER_NAME, KEYWORDS, Reader, hints};

impl Reader<'_> {
    /// Records an error, and moves to the next line that begins with an unindented keyword.
    pub(super) fn recover(&mut self, mut error: Diagnostic) {
        error.hint.get_or_insert_with(|| hints::hint(self.statement, self.scanner.rest()));
        // If the same error comes twice, at least one line has to be skipped to make progress.
        let is_stuck = self.log.diagnostics.last() == Some(&error);
        if !is_stuck {
            self.log.diagnostics.push(error);
            self.give_back_keyword();
        }
        self.depth = 0;
        let mut may_stay = !is_stuck;
        while self.scanner.has_more() && !(may_stay && begins_statement(&self.scanner)) {
            self.scanner.rest_of_line();
            may_stay = true;
        }
        self.declare_lost_names();
    }

    /// A statement that is cut short, such as `axiom s |`, takes the keyword of the next for a name.
    /// This moves back to that keyword.
    fn give_back_keyword(&mut self) {
        let line = self.scanner.position().line;
        let mut start = self.statement_start.clone();
        while start.position().line < line && start.has_more() && start.position().line < line {
            start.rest_of_line();
        }
        if self.depth == 0 && start.position().line == line && begins_statement(&start) {
            self.scanner = start;
        }
    }

    /// Any word of the text that is lost may be the name of a tree or a family. A word that selects
    /// it is not at fault.
    fn declare_lost_names(&mut self) {
        let end = self.scanner.position().start;
        let mut lost = self.statement_start.clone();
        while lost.has_more() && lost.position().start < end {
            match lost.word("{}[](),:<>/|'\"") {
                "" => _ = lost.adjacent(|sign| "{}[](),:<>/|'\"".contains(sign)),
                // What a word selects is no definition.
                _ if ["word", "lemma", "default"].contains(&self.statement) => {}
                word => {
                    let name = self.builder.intern(word);
                    self.builder.declare(Trees::Named(name));
                    self.builder.declare(Trees::Family(name));
                }
            }
        }
        self.statement_start = self.scanner.clone();
        // The next statement must not be given back to itself.
        self.statement_start.word(AFTER_NAME);
    }
}

fn begins_statement(scanner: &Scanner<'_>) -> bool {
    let mut ahead = scanner.clone();
    let is_unindented = ahead.position().column == 1;
    let word = ahead.word(AFTER_NAME);
    is_unindented
        && (KEYWORDS.contains(&word) || ["axiom", "default"].contains(&word))
        && !ahead.is_at_end_of_line()
}
