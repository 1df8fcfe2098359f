//! A tree set as one word form selects it.

use tulpe_features::{Graph, Symbol, View};

use crate::building::draft::Lemma;
use crate::model::names::CAT;
use crate::model::stand_ins::UNKNOWN_WORD;
use crate::selecting::anchoring;
use crate::selecting::reading::Reading;
use crate::{Category, Grammar, NodeKind, Side, Statement, Tree, TreeSet, Weight};

/// The variant of a guessed instance, which no candidate of a word form has.
const GUESSED: (u32, u32) = (u32::MAX, 0);
/// What a [pardoned](crate::pardoned) instance has in place of the index of a candidate.
pub(crate) const PARDONED: u32 = u32::MAX - 1;

/// Identifies an instance within its grammar. It is the same in every run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct InstanceKey {
    /// The word form at the anchor, in an anchored grammar.
    pub word: Option<Symbol>,
    /// The set's index in the grammar.
    pub set: u32,
    /// The index of the word form's candidate, and of the instance among those of the candidate.
    pub(crate) variant: (u32, u32),
}

impl InstanceKey {
    /// The key of a set that no word anchors.
    pub fn bare(set: u32) -> Self {
        Self { word: None, set, variant: (0, 0) }
    }

    /// How many other instances its word form makes of the set before it, with the same coanchors.
    pub fn variant(self) -> u32 {
        self.variant.1
    }
}

/// An anchored tree set. It serves every occurrence of its word form.
#[derive(Clone, Debug)]
pub struct Instance {
    /// Its identity.
    pub key: InstanceKey,
    /// The set's features after anchoring. The set's own roots come first, and then the roots of
    /// the frames that its semantic classes add.
    pub features: Graph,
    /// The frames of the set and of its semantic classes. A term is an index of a root of
    /// `features`.
    pub frame: Vec<Statement<usize>>,
    /// The weight of its set, times the highest of the entries that give it.
    pub weight: Weight,
    pub(crate) surfaces: Vec<Surface>,
    /// The lemmas that give this instance.
    pub(crate) lemmas: Vec<Lemma>,
    /// The readings that give it, each with how many other instances of the set it gives before.
    pub(crate) readings: Vec<(Reading, u32)>,
    /// What it has in place of the grammar's set, if it is [relaxed](crate::Relaxation).
    pub(crate) relaxed_set: Option<Box<TreeSet>>,
}

/// All that parsing without features needs to know of a node.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Surface {
    /// The word at or under the node.
    pub word: Option<Symbol>,
    /// The category in its top.
    pub top: Category,
    /// The category in its bottom.
    pub bottom: Category,
}

impl Instance {
    /// A set as it is written, for showing it. No word anchors it.
    pub fn bare(grammar: &Grammar, set: u32) -> Self {
        let tree_set = grammar.set(set);
        Self {
            key: InstanceKey::bare(set),
            features: tree_set.features.clone(),
            frame: tree_set.frame.clone(),
            weight: tree_set.weight,
            surfaces: anchoring::bare_surfaces(tree_set),
            lemmas: Vec::new(),
            readings: Vec::new(),
            relaxed_set: None,
        }
    }

    /// A set that any word may anchor, and that the lexicon says nothing about. One with coanchors, or
    /// with a terminal that the lexicon has to spell, has no such instance.
    pub(crate) fn guessed(grammar: &Grammar, set: u32) -> Option<Self> {
        let word = grammar.symbols.get(UNKNOWN_WORD);
        let mut instance = Self::bare(grammar, set);
        instance.key = InstanceKey { word, set, variant: GUESSED };
        let tree_set = grammar.set(set);
        for (index, node) in tree_set.nodes() {
            match node.kind {
                NodeKind::Anchor => instance.surfaces[index].word = word,
                NodeKind::Coanchor => return None,
                _ => {}
            }
        }
        (tree_set.anchor.is_some() && !anchoring::has_open_terminal(tree_set)).then_some(instance)
    }

    /// Whether it has none of the features that a lexicon entry would give it.
    pub fn is_guessed(&self) -> bool {
        self.key.variant == GUESSED
    }

    /// Whether its word gets it only if a clash with the lexicon is overlooked.
    pub fn is_pardoned(&self) -> bool {
        self.key.variant.0 == PARDONED
    }

    /// The set that this is an instance of.
    pub fn set<'a>(&'a self, grammar: &'a Grammar) -> &'a TreeSet {
        self.relaxed_set.as_deref().unwrap_or_else(|| grammar.set(self.key.set))
    }

    /// Whether two instances differ in nothing but their names.
    pub fn is_twin_of(&self, other: &Self, grammar: &Grammar) -> bool {
        self.key.set != other.key.set
            && (&self.features, &self.frame) == (&other.features, &other.frame)
            && self.surfaces == other.surfaces
            && self.set(grammar).shape() == other.set(grammar).shape()
    }

    /// The category on top of a node, with the features that have atoms there: `np[case=acc]`.
    pub fn describe(&self, tree: &Tree, node: usize, grammar: &Grammar) -> String {
        let symbols = grammar.symbols();
        let category = self.surfaces(tree)[node].top.to_text(symbols);
        let top = self.features.root(tree.side_index(node, Side::Top));
        let View::Record(features) = self.features.view(top) else { return category };
        let mut atomic = Vec::new();
        for (name, value) in features.filter(|&(name, _)| name != CAT) {
            let atoms = Category::of(Some(self.features.view(value)));
            if !atoms.atoms().is_empty() {
                atomic.push(format!("{}={}", &symbols[name], atoms.to_text(symbols)));
            }
        }
        atomic.sort();
        if atomic.is_empty() { category } else { format!("{category}[{}]", atomic.join(", ")) }
    }

    /// The first of the lemmas that give it.
    pub fn lemma(&self) -> Option<Symbol> {
        self.lemmas.first().map(|lemma| lemma.name)
    }

    /// Whether it comes from a lemma that `form` is a form of.
    pub fn has_lemma_of(&self, form: Symbol, grammar: &Grammar) -> bool {
        let mut readings = grammar.lexicon.forms.get(&form).into_iter().flatten();
        readings.any(|(lemma, _)| self.lemmas.contains(lemma))
    }

    /// The surface of each node of one of the set's trees.
    pub fn surfaces(&self, tree: &Tree) -> &[Surface] {
        &self.surfaces[tree.offset..][..tree.nodes.len()]
    }

    /// The tree and node of its own word: the anchor, or else its first terminal.
    pub fn word_node(&self, grammar: &Grammar) -> Option<(usize, usize)> {
        let set = self.set(grammar);
        if let Some(anchor) = set.anchor {
            return Some((0, anchor));
        }
        set.trees.iter().enumerate().find_map(|(index, tree)| {
            let node = self.surfaces(tree).iter().position(|surface| surface.word.is_some())?;
            Some((index, node))
        })
    }

    /// The words of all terminals and coanchors.
    pub fn terminals<'a>(&'a self, grammar: &'a Grammar) -> impl Iterator<Item = Symbol> + 'a {
        let others = self.set(grammar).nodes().filter(|(_, node)| node.kind != NodeKind::Anchor);
        others.filter_map(|(node, _)| self.surfaces[node].word)
    }
}
