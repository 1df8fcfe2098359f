//! Faults that XTAG's own parser puts up with. The release has hundreds, of a few kinds.

use indexmap::IndexMap;
use tulpe_source::{Diagnostic, Origin};

use crate::Findings;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Slip {
    MissingNode,
    MissingTree,
    MissingTemplate,
    MissingCategory,
    WrongHeads,
    WrongWord,
    Contradiction,
}

#[derive(Default)]
pub(super) struct Slips(IndexMap<Slip, IndexMap<String, Origin>>);

impl Slips {
    /// A message is kept once, with the first place that it is about.
    pub(super) fn add(&mut self, kind: Slip, origin: &Origin, message: String) {
        self.0.entry(kind).or_default().entry(message).or_insert_with(|| origin.clone());
    }

    /// A check gets every slip, and loading one warning for each kind.
    pub(super) fn report(self, findings: &mut Findings) {
        for alike in self.0.into_values() {
            let count = alike.len();
            let mut all =
                alike.into_iter().map(|(message, origin)| Diagnostic::at(&origin, message));
            if findings.sources.is_some() || count == 1 {
                findings.warnings.extend(all);
            } else if let Some(mut first) = all.next() {
                first.message += &format!(
                    " (the first of {count} such warnings; `tulpe check --all` lists them)"
                );
                findings.warnings.push(first);
            }
        }
    }
}
