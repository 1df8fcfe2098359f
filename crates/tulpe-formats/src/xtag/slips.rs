//! Faults that XTAG's own parser puts up with. The release has hundreds, of a few kinds.

use indexmap::IndexMap;
use tulpe_source::{Diagnostic, Origin};

use crate::Log;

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
    pub(super) fn report(self, log: &mut Log) {
        for alike in self.0.into_values() {
            let count = alike.len();
            let mut all =
                alike.into_iter().map(|(message, origin)| Diagnostic::at(&origin, message));
            if log.is_thorough() || count == 1 {
                log.warn(all);
            } else {
                log.warn(all.next().map(|first| first.first_of(count)));
            }
        }
    }
}
