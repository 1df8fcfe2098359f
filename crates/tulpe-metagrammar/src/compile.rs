//! Compiling families, on the caller's threads.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use rustc_hash::FxHashMap;
use tulpe_features::Heap;
use tulpe_forest::{Budget, Limit};
use tulpe_source::{Diagnostic, Severity};

use crate::expansion::Machine;
use crate::finish::Finisher;
use crate::{ClassId, Entry, Metagrammar, names};

/// A family with more entries than this is taken for a mistake.
const MAX_ENTRIES: usize = 200_000;

impl Metagrammar {
    /// The entries of each family. It fails if a class exceeds a limit, and the error names the
    /// class.
    pub fn compile(
        &self,
        families: &[ClassId],
        budget: &Budget,
    ) -> Result<Vec<Vec<Entry>>, Diagnostic> {
        let bytes = AtomicUsize::new(0);
        let failure = OnceLock::new();
        let compiled = budget.map(families, |&family| {
            if failure.get().is_some() {
                return Vec::new();
            }
            self.entries(&[family], budget, &bytes).unwrap_or_else(|limit| {
                failure.get_or_init(|| self.limit_error(family, &limit));
                Vec::new()
            })
        });
        failure.into_inner().map_or(Ok(compiled), Err)
    }

    /// The entries of `classes` run together. `bytes` adds up the entries' memory over all threads.
    pub(crate) fn entries(
        &self,
        classes: &[ClassId],
        budget: &Budget,
        bytes: &AtomicUsize,
    ) -> Result<Vec<Entry>, Limit> {
        let mut machine = Machine::new(&self.program, classes, budget);
        let mut heap = Heap::default();
        let mut entries = Vec::new();
        while machine.advance()? {
            Finisher::new(self, &machine, budget).entries(&mut heap, &mut |entry| {
                budget.check(bytes.fetch_add(entry.bytes(), Ordering::Relaxed))?;
                entries.push(entry);
                if entries.len() > MAX_ENTRIES {
                    return Err(Limit::Unbounded(format!(
                        "it has more than {MAX_ENTRIES} entries"
                    )));
                }
                Ok(())
            })?;
        }
        names::disambiguate(self, &mut entries);
        Ok(entries)
    }

    /// The error for a file that should give entries but has no `value` statement.
    pub fn no_values_error(&self) -> Diagnostic {
        let file = self.report.origin(crate::Location::START).file;
        Diagnostic::in_file(&file, "no class is valued, so there are no entries")
            .with_hint("add `value NAME` for each class whose entries are wanted")
            .of_kind(Severity::Error, "no-value")
    }

    /// The error for a class that exceeds a limit.
    pub(crate) fn limit_error(&self, class: ClassId, limit: &Limit) -> Diagnostic {
        let message = format!("the class `{}` cannot be compiled: {limit}", self.class_name(class));
        self.report.diagnostic(self.program.classes[class].at, message).as_limit(limit.setting())
    }

    /// A warning if some entries of one family are alike in all but their names.
    pub fn duplicates(&self, entries: &[Entry]) -> Option<Diagnostic> {
        let mut firsts = FxHashMap::default();
        let mut repeats = Vec::new();
        for entry in entries {
            let nodes = entry.trees.iter().flat_map(|tree| &tree.nodes);
            let nodes: Vec<_> = nodes.map(|node| (node.mother, node.mark, node.name)).collect();
            let first =
                *firsts.entry((nodes, &entry.graph, &entry.statements)).or_insert(&entry.name);
            if *first != entry.name {
                repeats.push((first, entry));
            }
        }
        let &(first, second) = repeats.first()?;
        let more = if repeats.len() > 1 {
            format!(", and {} more repeat another", repeats.len() - 1)
        } else {
            String::new()
        };
        let message = format!("the entries `{first}` and `{}` are the same{more}", second.name);
        let diagnostic = self.report.diagnostic(self.program.classes[second.family].at, message);
        let hint = "each copy doubles the parses that use it; look for equal branches or interchangeable nodes";
        Some(diagnostic.with_hint(hint).of_kind(Severity::Note, "duplicate-entry"))
    }
}
