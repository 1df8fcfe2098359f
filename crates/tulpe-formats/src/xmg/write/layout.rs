//! Maps the families and lemmas of drafts to those that XML can express.

use indexmap::IndexSet;
use tulpe_features::Symbol;
use tulpe_grammar::draft::{Anchoring, Drafts, Lemma, Trees};
use tulpe_grammar::{Grammar, TreeSet};

/// The family that each set has in the XML, and the categories that each lemma has there.
pub(super) struct Layout<'a> {
    pub(super) grammar: &'a Grammar,
    /// For each draft of a set, the set that was built from it, if it could be built.
    pub(super) built: Vec<Option<&'a TreeSet>>,
    /// Whether each set is a family of its own.
    is_split: bool,
    /// The categories that each lemma without one needs.
    pub(super) categories: rustc_hash::FxHashMap<Lemma, IndexSet<Option<Symbol>>>,
}

impl<'a> Layout<'a> {
    pub(super) fn new(grammar: &'a Grammar, drafts: &Drafts) -> Self {
        let mut built = vec![None; drafts.sets.len()];
        for set in grammar.sets() {
            built[set.draft] = Some(set);
        }
        let selects_single_tree =
            drafts.anchorings.iter().any(|anchoring| matches!(anchoring.trees, Trees::Named(_)));
        let is_split =
            selects_single_tree || grammar.sets().iter().any(|set| set.families.len() > 1);
        let mut layout = Self { grammar, built, is_split, categories: Default::default() };
        for anchoring in
            drafts.anchorings.iter().filter(|anchoring| anchoring.lemma.category.is_none())
        {
            let categories = layout.targets(anchoring).into_iter().map(|(_, category)| category);
            layout.categories.entry(anchoring.lemma).or_default().extend(categories);
        }
        layout
    }

    pub(super) fn family(&self, set: &TreeSet) -> String {
        match set.families.first() {
            Some(&family) if !self.is_split => self.grammar.symbols()[family].to_owned(),
            _ => {
                let name = self.grammar.symbols()[set.trees[0].name]
                    .replace(|character: char| !character.is_ascii_alphanumeric(), "_");
                format!("{name}_{}", set.draft)
            }
        }
    }

    /// The families that an anchoring selects, each with the category that the lemma needs for it.
    pub(super) fn targets(&self, anchoring: &Anchoring) -> IndexSet<(String, Option<Symbol>)> {
        let sets = self
            .grammar
            .selected(anchoring.trees)
            .iter()
            .map(|&set| &self.grammar.sets()[set as usize]);
        let mut targets: IndexSet<_> = sets
            .map(|set| {
                (self.family(set), anchoring.lemma.category.or_else(|| set.anchor_category()))
            })
            .collect();
        if targets.is_empty()
            && let Trees::Family(undefined) = anchoring.trees
        {
            targets
                .insert((self.grammar.symbols()[undefined].to_owned(), anchoring.lemma.category));
        }
        targets
    }

    pub(super) fn lemma_name(&self, lemma: Lemma) -> String {
        let name = &self.grammar.symbols()[lemma.name];
        if lemma.serial == 0 { name.to_owned() } else { format!("{name}#{}", lemma.serial) }
    }
}
