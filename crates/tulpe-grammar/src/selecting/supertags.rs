//! The subgrammar of a sentence whose trees a supertagger has chosen.
//!
//! There is no grammar beforehand. Each distinct supertag is compiled once, and each sentence gets a
//! grammar of its own, with a copy for each token that has it.

use std::sync::Arc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use tulpe_features::{Symbol, Symbols};

use crate::building::draft::{self, Entry, Term};
use crate::building::set_builder;
use crate::building::variables::Scope;
use crate::model::names::{self, CAT};
use crate::selecting::anchoring::bare_surfaces;
use crate::{
    AdjunctionClass, BareLeaves, Defect, Grammar, Instance, InstanceKey, Mark, NodeKind, Origin,
    Scores, Selected, Selection, Surface, Takes, Token, Tree, TreeKind, TreeSet,
};

/// Identifies a supertag, however it is spelled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SupertagId(usize);

/// A token with its supertags. Costs are the negative logarithms of probabilities.
#[derive(Debug)]
pub struct TaggedToken<'a> {
    /// The word.
    pub word: &'a str,
    /// Each supertag once, with its spelling and its cost.
    pub supertags: Vec<(SupertagId, &'a str, f64)>,
    /// As in [`Scores::heads`].
    pub heads: Option<Vec<(u32, f64)>>,
}

/// The supertags that have turned up so far.
#[derive(Debug)]
pub struct Supertags {
    labels: Symbols,
    spellings: FxHashMap<Box<str>, SupertagId>,
    compiled: IndexMap<Vec<NodeKey>, Compiled, FxBuildHasher>,
    scope: Scope,
}

/// All that tells a node of one supertag from that of another.
type NodeKey = (NodeKind, Option<Mark>, Option<Term>, Option<usize>, bool);

#[derive(Debug)]
struct Compiled {
    set: TreeSet,
    surfaces: Vec<Surface>,
    anchor: usize,
}

impl Default for Supertags {
    fn default() -> Self {
        Self {
            labels: names::symbols(),
            spellings: FxHashMap::default(),
            compiled: IndexMap::default(),
            scope: Scope::default(),
        }
    }
}

impl Supertags {
    /// How many spellings it remembers.
    pub fn count(&self) -> usize {
        self.spellings.len()
    }

    /// The supertag that is spelled so, if it has been added.
    pub fn find(&self, spelling: &str) -> Option<SupertagId> {
        self.spellings.get(spelling).copied()
    }

    /// The symbol of a node's label.
    pub fn label(&mut self, text: &str) -> Symbol {
        self.labels.intern(text)
    }

    /// Adds a supertag. `anchor` is the terminal that will get each token's word.
    pub fn add(
        &mut self,
        spelling: &str,
        nodes: Vec<draft::Node>,
        anchor: usize,
        origin: &Origin,
    ) -> Result<SupertagId, Defect> {
        let key = |(index, node): (usize, &draft::Node)| {
            (node.kind, node.mark, node.feature(CAT).cloned(), node.parent, index == anchor)
        };
        let key: Vec<_> = nodes.iter().enumerate().map(key).collect();
        let index = match self.compiled.get_index_of(&key) {
            Some(index) => index,
            None => {
                // Each copy gets its name from its own spelling.
                let entry = Entry { nodes, ..Entry::new(CAT, origin.clone()) };
                let (set, _) = set_builder::build(&[entry], BareLeaves::Empty, &mut self.scope)?;
                self.compiled
                    .insert_full(key, Compiled { surfaces: bare_surfaces(&set), set, anchor })
                    .0
            }
        };
        self.spellings.insert(spelling.into(), SupertagId(index));
        Ok(SupertagId(index))
    }

    /// The grammar of one sentence, and what its tokens select from that.
    pub fn select(&self, tokens: &[TaggedToken<'_>]) -> (Grammar, Selection) {
        let mut grammar = Grammar::empty(self.labels.clone(), BareLeaves::Empty);
        // Any number of trees adjoin at a node, and none at the root of another.
        let family = grammar.symbols.intern("supertags");
        grammar.classes.set(family, AdjunctionClass::Intersective);
        let offers = Offers::new(self, tokens);
        let has_heads = tokens.iter().any(|token| token.heads.is_some());
        let mut scores = Scores::default();
        let mut instances = Vec::new();
        let mut selected_tokens = Vec::new();
        for (index, token) in (0..).zip(tokens) {
            let word = grammar.symbols.intern(token.word);
            selected_tokens.push(Token {
                word: Some(word),
                class: index,
                start: index,
                end: index + 1,
            });
            scores.heads.push(token.heads.clone());
            for &(id, spelling, cost) in &token.supertags {
                let compiled = &self.compiled[id.0];
                let set_index = grammar.sets.len() as u32;
                let mut set = TreeSet { families: vec![family], ..compiled.set.clone() };
                let tree = &mut set.trees[0];
                tree.name = grammar.symbols.intern(spelling);
                tree.id = tree.name;
                offers.mark_sites(tree, &compiled.surfaces, index + 1);
                let mut surfaces = compiled.surfaces.clone();
                surfaces[compiled.anchor].word = Some(word);
                let instance = Instance {
                    key: InstanceKey { word: Some(word), ..InstanceKey::bare(set_index) },
                    features: set.features.clone(),
                    frame: Vec::new(),
                    weight: set.weight,
                    surfaces,
                    lemmas: Vec::new(),
                    readings: Vec::new(),
                    relaxed_set: None,
                };
                grammar.sets.push(set);
                scores.instances.push(cost);
                instances.push(Selected {
                    governs: has_heads.then_some(index + 1),
                    ..Selected::new(Arc::new(instance), Some(index))
                });
            }
        }
        let scores = Some(Arc::new(scores));
        (
            grammar,
            Selection {
                tokens: Some(selected_tokens),
                instances,
                heads: None,
                scores,
                typed: None,
            },
        )
    }

    /// Whether any derivation could use a supertag. A foot has to have the label of its root.
    pub fn is_usable(&self, id: SupertagId) -> bool {
        let Compiled { set, surfaces, .. } = &self.compiled[id.0];
        set.trees[0].foot.is_none_or(|foot| surfaces[foot].bottom == surfaces[0].top)
    }
}

/// What can come in at a node, by the position of its word and its label. Position 0 has what can come in
/// at any word.
struct Offers(FxHashMap<(u32, Symbol), Takes>);

impl Offers {
    fn new(supertags: &Supertags, tokens: &[TaggedToken<'_>]) -> Self {
        let mut offers = FxHashMap::<_, Takes>::default();
        for token in tokens {
            let heads: Vec<_> = match &token.heads {
                Some(heads) => {
                    heads.iter().map(|&(head, _)| head).filter(|&head| head > 0).collect()
                }
                None => vec![0],
            };
            for &(id, ..) in &token.supertags {
                let Compiled { set, surfaces, .. } = &supertags.compiled[id.0];
                let tree = &set.trees[0];
                let offered = Takes {
                    adjunction: tree.kind() == TreeKind::Auxiliary,
                    sisters: tree.kind() == TreeKind::Sister,
                    wrappers: tree.d_daughters().any(|node| tree.wraps_internally_with(node)),
                };
                for &label in surfaces[0].top.atoms().iter().filter(|_| offered != Takes::default())
                {
                    for &head in &heads {
                        let known = offers.entry((head, label)).or_default();
                        *known = known.or(offered);
                    }
                }
            }
        }
        Self(offers)
    }

    /// Leaves a word's tree only the sites that some token could fill.
    fn mark_sites(&self, tree: &mut Tree, surfaces: &[Surface], position: u32) {
        let is_initial = tree.is_initial();
        for (index, (node, surface)) in tree.nodes.iter_mut().zip(surfaces).enumerate() {
            let &[label] = surface.top.atoms() else { continue };
            let offered_at = |word| self.0.get(&(word, label)).copied().unwrap_or_default();
            let offered = offered_at(0).or(offered_at(position));
            node.takes = Takes {
                adjunction: offered.adjunction && node.adjoinable && (index > 0 || is_initial),
                sisters: offered.sisters && node.adjoinable,
                wrappers: offered.wrappers && node.kind.has_daughters() && index > 0,
            };
        }
    }
}
