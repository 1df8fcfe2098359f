//! Warnings about what the XML cannot express exactly.

use tulpe_grammar::Grammar;
use tulpe_grammar::draft::{Entry, Node, Term};
use tulpe_grammar::names::{BOT, TOP};
use tulpe_source::Diagnostic;

/// A warning for each node whose XML may give other parses.
pub fn losses(grammar: &Grammar) -> Vec<Diagnostic> {
    let sets = &grammar.drafts().sets;
    let symbols = grammar.symbols();
    let nodes = || sets.iter().flatten().flat_map(|entry| &entry.nodes);
    // Obligatory adjunction is written as a clash of `oa`. If a node shares its whole top or
    // bottom, that clash can spread to other nodes.
    let shares_side = |node: &Node| {
        [TOP, BOT]
            .into_iter()
            .filter_map(|side| node.feature(side))
            .any(|side| side.variable().is_some())
    };
    let may_keep_clash = nodes().any(shares_side) || symbols.get("oa").is_some();
    let mut warnings = Vec::new();
    let anchorings = &grammar.drafts().anchorings;
    if let Some(anchoring) = anchorings.iter().find(|anchoring| !anchoring.joint.is_empty()) {
        let message = "other programs read the equations of a `where` as ordinary ones";
        warnings.push(Diagnostic::at(&anchoring.origin, message));
    }
    if let Some(entry) = sets.iter().flatten().find(|entry| entry.is_unanchored) {
        let message = "other programs do not use a tree that is marked `unanchored`";
        warnings.push(Diagnostic::at(&entry.origin, message));
    }
    for set in sets {
        let terms = || set.iter().flat_map(Entry::terms).flat_map(Term::descendants);
        for term in terms() {
            if let Term::Atom(atom) = term
                && symbols[*atom].starts_with('@')
                && terms().any(|other| other.variable() == Some(*atom))
            {
                let message = format!("in XML the value `{}` is a variable", &symbols[*atom]);
                warnings.push(Diagnostic::at(&set[0].origin.at(atom.span), message));
            }
        }
        for node in set.iter().flat_map(|entry| &entry.nodes) {
            let message = if node.repeats_anchor {
                "XML has no second anchor, so no word will anchor this tree"
            } else if node.obligatory && may_keep_clash {
                "other programs read @OA as a clash of the feature `oa`, which may reach other \
                 nodes here, so they may lose some parses"
            } else {
                continue;
            };
            warnings.push(Diagnostic::at(&set[0].origin.at(node.span), message));
        }
    }
    warnings
}
