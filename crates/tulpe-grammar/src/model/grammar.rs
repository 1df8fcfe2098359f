//! A finished grammar, which threads can share.

use std::collections::BTreeSet;
use std::sync::{Arc, OnceLock};

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};
use tulpe_features::{Graph, Symbol, Symbols, Types, View};

use crate::building::draft::{Drafts, Trees};
use crate::model::frames::FrameClasses;
use crate::model::lexicon::Lexicon;
use crate::model::names::CAT;
use crate::model::words::Outline;
use crate::{AdjunctionClasses, Axiom, BareLeaves, Category, Tree, TreeSet};

const MAX_SUGGESTIONS: usize = 50;

/// Tree sets and their lexicon.
#[derive(Debug, Deserialize, Serialize)]
pub struct Grammar {
    pub(crate) symbols: Symbols,
    pub(crate) sets: Vec<TreeSet>,
    pub(crate) selectable: FxHashMap<Trees, Vec<u32>>,
    pub(crate) classes: AdjunctionClasses,
    /// The alternatives of its own axiom.
    pub(crate) axioms: Vec<Graph>,
    pub(crate) bare_leaves: BareLeaves,
    #[serde(skip)]
    pub(crate) drafts: Drafts,
    pub(crate) lexicon: Lexicon,
    pub(crate) frames: FrameClasses,
    pub(crate) types: Types,
    /// The constraints of `types` that can be enforced on the packed forest.
    pub(crate) partial_types: Arc<Types>,
    pub(crate) is_anchored: bool,
    pub(crate) has_weights: bool,
    /// The words that can stand in a tree without selecting it.
    pub(crate) terminals: FxHashSet<Symbol>,
    pub(crate) max_spaces: usize,
    /// The words, ready for finding those that are like an unknown one.
    #[serde(skip)]
    pub(crate) outlines: OnceLock<Vec<(Outline, Symbol)>>,
    #[serde(skip)]
    pub(crate) glue: OnceLock<Vec<TreeSet>>,
}

impl Grammar {
    pub(crate) fn empty(symbols: Symbols, bare_leaves: BareLeaves) -> Self {
        Self {
            symbols,
            sets: Vec::new(),
            selectable: FxHashMap::default(),
            classes: AdjunctionClasses::default(),
            axioms: Vec::new(),
            bare_leaves,
            drafts: Drafts::default(),
            lexicon: Lexicon::default(),
            frames: FrameClasses::default(),
            types: Types::default(),
            partial_types: Arc::default(),
            is_anchored: false,
            has_weights: false,
            terminals: FxHashSet::default(),
            max_spaces: 0,
            outlines: OnceLock::new(),
            glue: OnceLock::new(),
        }
    }

    /// The strings behind all symbols.
    pub fn symbols(&self) -> &Symbols {
        &self.symbols
    }

    /// All tuples and lone trees, in the order of the file.
    pub fn sets(&self) -> &[TreeSet] {
        &self.sets
    }

    /// Whether any tree has an anchor.
    pub fn is_anchored(&self) -> bool {
        self.is_anchored
    }

    /// Whether any tree, family or entry has a weight other than 1.
    pub fn has_weights(&self) -> bool {
        self.has_weights
    }

    /// Whether a set is used without a lemma that selects it. In a grammar with anchors, it has to be
    /// marked so.
    pub fn needs_no_lemma(&self, set: &TreeSet) -> bool {
        !self.is_anchored || set.is_unanchored
    }

    /// All elementary trees.
    pub fn trees(&self) -> impl Iterator<Item = &Tree> {
        self.sets.iter().flat_map(|set| &set.trees)
    }

    /// Whether `word` is a form in the lexicon or can be a terminal of some tree.
    pub fn knows(&self, word: &str) -> bool {
        self.symbols.get(word).is_some_and(|word| self.has_word(word))
    }

    pub(crate) fn has_word(&self, word: Symbol) -> bool {
        self.lexicon.forms.contains_key(&word) || self.terminals.contains(&word)
    }

    /// The most spaces in any word that the grammar knows.
    pub fn max_spaces(&self) -> usize {
        self.max_spaces
    }

    /// All words that the grammar knows, in no order. A word may come twice.
    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.lexicon.forms.keys().chain(&self.terminals).map(|&known| &self.symbols[known])
    }

    /// Up to three words that are spelled much like `word`, the nearest first.
    pub fn similar_words(&self, word: &str) -> Vec<&str> {
        let outlines = self.outlines.get_or_init(|| {
            let words = self.lexicon.forms.keys().chain(&self.terminals);
            words.map(|&known| (Outline::of(&self.symbols[known]), known)).collect()
        });
        let outline = Outline::of(word);
        let candidates = outlines.iter().filter(|&&(known, _)| outline.may_be_near(known));
        crate::similar(word, candidates.map(|&(_, known)| &self.symbols[known]))
    }

    /// The word forms of the lexicon, in the order of their symbols.
    pub fn forms(&self) -> Vec<Symbol> {
        let mut forms: Vec<_> = self.lexicon.forms.keys().copied().collect();
        forms.sort_unstable();
        forms
    }

    /// The other forms of the lemmas of a word form, in the order of their symbols. Those that differ
    /// from it only in case are left out.
    pub fn other_forms(&self, form: &str) -> Vec<&str> {
        let forms = &self.lexicon.forms;
        let Some(own) = self.symbols.get(form).and_then(|form| forms.get(&form)) else {
            return Vec::new();
        };
        let is_own = |lemma| own.iter().any(|&(own, _)| own == lemma);
        let related =
            forms.iter().filter(|(_, readings)| readings.iter().any(|&(lemma, _)| is_own(lemma)));
        let mut others: Vec<_> = related.map(|(&other, _)| other).collect();
        others.sort_unstable();
        let mut seen = FxHashSet::from_iter([form.to_lowercase()]);
        let others = others.into_iter().map(|other| &self.symbols[other]);
        others.filter(|other| seen.insert(other.to_lowercase())).collect()
    }

    /// The trees and families that the lemmas of a word form select, with repeats.
    pub fn selections(&self, form: Symbol) -> impl Iterator<Item = Trees> {
        let lemmas = self.lexicon.forms.get(&form).into_iter().flatten();
        let anchorings = lemmas.flat_map(|&(lemma, _)| self.lexicon.entries(lemma));
        anchorings.map(|&anchoring| self.lexicon.anchorings[anchoring as usize].trees)
    }

    /// The features that its nodes or its word forms have, apart from the category.
    pub fn feature_names(&self) -> BTreeSet<&str> {
        let sides = self.sets.iter().flat_map(|set| {
            (1..=2 * set.nodes().count()).map(|side| (&set.features, set.features.root(side)))
        });
        let inflections = self.lexicon.inflections.iter().map(|graph| (graph, graph.root(0)));
        let mut names = FxHashSet::default();
        for (graph, structure) in sides.chain(inflections) {
            if let View::Record(features) = graph.view(structure) {
                names.extend(features.map(|(name, _)| name));
            }
        }
        let names = names.into_iter().filter(|&name| name != CAT && name < Symbol::TYPE);
        names.map(|name| &self.symbols[name]).collect()
    }

    /// The axiom that its files state, if they do.
    pub fn axiom(&self) -> Option<Axiom> {
        (!self.axioms.is_empty()).then(|| Axiom::of_graphs(&self.axioms))
    }

    /// The categories of the trees that a derivation can start with, as they are written.
    pub fn root_categories(&self) -> impl Iterator<Item = Category> {
        self.sets.iter().filter(|set| set.trees[0].is_initial()).map(TreeSet::root_category)
    }

    /// The indices of the sets that a lemma gets if it selects `trees`.
    pub fn selected(&self, trees: Trees) -> &[u32] {
        self.selectable.get(&trees).map_or(&[], Vec::as_slice)
    }

    /// An error message if no tree or family has the name that `trees` gives.
    ///
    /// `earlier` says how many names have been reported before. Each suggestion takes a look at all
    /// names, so only the first few get one.
    pub(crate) fn undefined(&self, trees: Trees, earlier: usize) -> Option<String> {
        if self.selectable.contains_key(&trees) {
            return None;
        }
        let describe = |trees: &Trees| match *trees {
            Trees::Family(name) => ("family", &self.symbols[name]),
            Trees::Named(name) => ("tree", &self.symbols[name]),
        };
        let (kind, wanted) = describe(&trees);
        if earlier >= MAX_SUGGESTIONS {
            return Some(format!("there is no {kind} `{wanted}`"));
        }
        let of_kind = self.selectable.keys().map(describe).filter(|&(other, _)| other == kind);
        Some(match crate::similar(wanted, of_kind.map(|(_, known)| known)).first() {
            Some(near) => format!("there is no {kind} `{wanted}`; did you mean `{near}`?"),
            None => format!("there is no {kind} `{wanted}`"),
        })
    }

    /// The names that an adjunction class can be given to, with repeats: those of families, and
    /// those of heads without a family.
    pub fn families(&self) -> impl Iterator<Item = Symbol> {
        self.sets
            .iter()
            .flat_map(|set| {
                if set.families.is_empty() {
                    std::slice::from_ref(&set.trees[0].name)
                } else {
                    &set.families
                }
            })
            .copied()
    }

    /// The adjunction class that its files give to each family.
    pub fn classes(&self) -> &AdjunctionClasses {
        &self.classes
    }

    /// The hierarchy and the constraints that frames obey.
    pub fn types(&self) -> &Types {
        &self.types
    }

    /// The constraints on frames that can be enforced before a frame is finished.
    pub fn partial_types(&self) -> &Arc<Types> {
        &self.partial_types
    }

    /// How its childless inner nodes were interpreted.
    pub fn bare_leaves(&self) -> BareLeaves {
        self.bare_leaves
    }

    /// The grammar as it was written. This is empty unless its builder was asked to keep drafts.
    pub fn drafts(&self) -> &Drafts {
        &self.drafts
    }
}
