//! Adding drafts that may be faulty. A draft is repaired if its meaning is clear, and else skipped.

use tulpe_features::Symbol;
use tulpe_source::Diagnostic;

use crate::building::draft::{Anchoring, Entry, Form, Term};
use crate::{GrammarBuilder, MAX_VARIANTS, NodeKind, Origin};

/// Makes an inner node of each substitution node that has children, if the entry has a frame, and
/// returns a warning for each. Published frame grammars rely on TuLiPA doing so.
pub fn repair(entry: &mut Entry) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    if entry.frame.is_empty() {
        return warnings;
    }
    for parent in Vec::from_iter(entry.nodes.iter().filter_map(|node| node.parent)) {
        let node = &mut entry.nodes[parent];
        if node.kind == NodeKind::Substitution {
            node.kind = NodeKind::Inner;
            node.adjoinable = false;
            warnings.push(Diagnostic::at(
                &entry.origin.at(node.span),
                "this substitution node has children, so it is read as an inner node",
            ));
        }
    }
    warnings
}

impl GrammarBuilder {
    /// Adds a lone tree or a set, or says why it is skipped.
    pub fn add_set(&mut self, entries: Vec<Entry>) -> Result<(), Diagnostic> {
        let skipped = if entries.len() > 1 { "is skipped with its set" } else { "is skipped" };
        self.build_set(entries).map_err(|defect| {
            let name = &self.symbols()[defect.tree];
            Diagnostic::at(&defect.origin, format!("tree `{name}` {skipped}: {}", defect.cause))
        })
    }

    /// Adds one way for a lemma to select trees, or says why it is skipped.
    pub fn add_anchoring(&mut self, anchoring: Anchoring) -> Result<(), Diagnostic> {
        let name = anchoring.lemma.name;
        let origin = anchoring.origin.clone();
        if ways_to_fill_coanchors(&anchoring) > MAX_VARIANTS {
            let cause = format!("its coanchors can be filled in more than {MAX_VARIANTS} ways");
            return Err(self.skipped_reading(name, &origin, &cause));
        }
        self.build_anchoring(anchoring).map_err(|_| self.contradiction(name, &origin))
    }

    /// Adds an alternative of the semantic class that is the entry's family, or says why it is
    /// skipped.
    pub fn add_frame(&mut self, entry: Entry) -> Result<(), Diagnostic> {
        let class = entry.family.unwrap_or(entry.name);
        let origin = entry.origin.clone();
        self.build_frame(entry).map_err(|_| self.contradiction(class, &origin))
    }

    /// Adds one reading of a word form, or says why it is skipped.
    pub fn add_form(&mut self, form: Form) -> Result<(), Diagnostic> {
        let word = form.word;
        let origin = form.origin.clone();
        self.build_form(form).map_err(|_| self.contradiction(word, &origin))
    }

    /// Adds an alternative of the axiom. Skipping one would change what parses, so a fault is an
    /// error.
    pub fn add_axiom(&mut self, alternative: Term, origin: &Origin) -> Result<(), Diagnostic> {
        self.build_axiom(alternative)
            .map_err(|_| Diagnostic::at(origin, "the axiom's features contradict each other"))
    }

    fn contradiction(&self, word: Symbol, origin: &Origin) -> Diagnostic {
        self.skipped_reading(word, origin, "its own features contradict each other")
    }

    fn skipped_reading(&self, word: Symbol, origin: &Origin, cause: &str) -> Diagnostic {
        let word = &self.symbols()[word];
        Diagnostic::at(origin, format!("this reading of `{word}` is skipped: {cause}"))
    }
}

/// Words for the same node are alternatives.
fn ways_to_fill_coanchors(anchoring: &Anchoring) -> usize {
    let mut nodes: Vec<_> = anchoring.coanchors.iter().map(|(node, _)| node.symbol).collect();
    nodes.sort_unstable();
    nodes.chunk_by(|a, b| a == b).map(<[_]>::len).fold(1, usize::saturating_mul)
}
