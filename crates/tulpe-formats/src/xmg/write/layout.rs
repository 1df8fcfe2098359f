//! Fitting drafts to what XML can say of families and lemmas.

use indexmap::IndexSet;
use tulpe_features::Symbol;
use tulpe_grammar::draft::{Anchoring, Drafts, Lemma, Trees};
use tulpe_grammar::{Grammar, TreeSet};

/// Which family and which lemma categories stand for what the drafts say.
pub(super) struct Layout<'a> {
    pub(super) grammar: &'a Grammar,
    /// For each draft of a set that could be built.
    pub(super) built: Vec<Option<&'a TreeSet>>,
    /// Whether each set is a family of its own.
    is_split: bool,
    /// The categories that each lemma without one needs.
    pub(super) categories: rustc_hash::FxHashMap<Lemma, IndexSet<Option<Symbol>>>,
}

impl<'a> Layout<'a> {
    pub(super) fn new(grammar: &'a Grammar, drafts: &Drafts) -> Self {
        let mut built = vec![None; drafts.sets.len()];
        grammar.sets().iter().for_each(|set| built[set.draft] = Some(set));
        let is_named =
            drafts.anchorings.iter().any(|anchoring| matches!(anchoring.trees, Trees::Named(_)));
        let is_split = is_named || grammar.sets().iter().any(|set| set.families.len() > 1);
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

    /// The families that an anchoring selects, each with the category that its lemma has for that.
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
        if let (Trees::Family(undefined), true) = (anchoring.trees, targets.is_empty()) {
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
