//! Trees that differ only in name, and so double the parses of a word that selects both.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Linter, Warning, earlier};

impl Linter<'_> {
    pub(super) fn equal_sets(&mut self) {
        let grammar = self.grammar;
        // Equal sets have one kind, which is the index of the first of them.
        let mut firsts = FxHashMap::default();
        let sets = (0..).zip(&grammar.sets);
        let kinds: Vec<u32> = sets
            .map(|(index, set)| *firsts.entry((&set.features, set.shape())).or_insert(index))
            .collect();
        if firsts.len() == kinds.len() {
            return;
        }
        let mut pairs = self.equal_in_one_family(&kinds);
        pairs.extend(self.equal_for_one_word(&kinds));
        pairs.sort_unstable();
        pairs.dedup_by_key(|[repeat, _]| *repeat);
        for pair in pairs {
            let [repeat, first] = pair.map(|set| &grammar.sets[set as usize].trees[0]);
            if first.name == repeat.name {
                continue;
            }
            if (first.name, &first.origin) == (repeat.name, &repeat.origin) {
                continue;
            }
            let message = format!(
                "the tree `{}` equals `{}` on {}",
                self.name(repeat.name),
                self.name(first.name),
                earlier(&first.origin, &repeat.origin)
            );
            let hint = "remove one, or every parse with it comes twice";
            self.report(("equal-trees", Warning), &repeat.origin, message, hint);
            self.relate(&first.origin, "the same tree");
        }
    }

    /// Each set that repeats an earlier one which is always selected with it, and that one.
    fn equal_in_one_family(&self, kinds: &[u32]) -> Vec<[u32; 2]> {
        let mut firsts = FxHashMap::default();
        let mut pairs = Vec::new();
        for ((index, set), kind) in (0..).zip(&self.grammar.sets).zip(kinds) {
            if !set.families.is_empty() || self.grammar.needs_no_lemma(set) {
                let first = *firsts.entry((kind, &set.families)).or_insert(index);
                pairs.extend((first != index).then_some([index, first]));
            }
        }
        pairs
    }

    /// The same for sets that some word form selects with the same features.
    fn equal_for_one_word(&self, kinds: &[u32]) -> Vec<[u32; 2]> {
        let lexicon = &self.grammar.lexicon;
        let entries_of = |readings: &[(_, u32)]| -> Vec<(u32, u32)> {
            let with_entries = readings.iter().flat_map(|&(lemma, inflection)| {
                lexicon.entries(lemma).iter().map(move |&entry| (inflection, entry))
            });
            with_entries.collect()
        };
        let distinct: FxHashSet<_> =
            lexicon.forms.values().map(|readings| entries_of(readings)).collect();
        let mut pairs = Vec::new();
        for entries in distinct {
            let mut firsts = FxHashMap::default();
            for (inflection, entry) in entries {
                let entry = &lexicon.anchorings[entry as usize];
                let features =
                    (inflection, &entry.targets, &entry.values, &entry.coanchors, &entry.classes);
                let of_features: &mut FxHashMap<_, _> = firsts.entry(features).or_default();
                for &set in self.grammar.selected(entry.trees) {
                    let first = *of_features.entry(kinds[set as usize]).or_insert(set);
                    pairs.extend((first != set).then_some([set.max(first), set.min(first)]));
                }
            }
        }
        pairs
    }
}
