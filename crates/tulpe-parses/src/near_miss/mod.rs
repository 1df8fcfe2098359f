//! Finding what is wrong with a derivation that is almost a parse.

pub(crate) mod axiom;
pub(crate) mod clashes;
pub(crate) mod constraints;
pub(crate) mod places;

use std::fmt;

use tulpe_forest::{Label, Ranking};
use tulpe_grammar::{Grammar, InstanceKey};

use crate::PackedAnalyses;
use crate::unpacking::bindings::Conditions;
use crate::unpacking::derivation::Derivation;
use crate::unpacking::derived;
use crate::unpacking::words::Words;

/// Large trees are for rare constructions, so each node makes a derivation a little less likely.
const ODDNESS_OF_A_NODE: f64 = 0.25;
/// So a derivation with one pardoned instance comes before most that have two.
const ODDNESS_OF_A_PARDON: f64 = 3.0;

/// A node of an elementary tree, as one word of a sentence uses it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spot {
    /// The name of the tree.
    pub tree: String,
    /// The word of its set, with its position from 1.
    pub word: Option<(String, usize)>,
    /// The node's Gorn address.
    pub address: String,
    /// The instance that the tree belongs to.
    pub instance: InstanceKey,
}

/// Writes `` `tree` of "word" ``.
impl fmt::Display for Spot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}`", self.tree)?;
        if let Some((word, _)) = &self.word {
            write!(f, " of \"{word}\"")?;
        }
        Ok(())
    }
}

/// A derivation that was found with some demand relaxed, or with other words.
#[derive(Debug)]
pub struct NearMiss<'a> {
    /// How unlikely its trees are, in the units of a negative log probability.
    pub oddness: f64,
    derivation: Derivation<'a>,
    words: Words,
    conditions: &'a Conditions,
}

impl PackedAnalyses {
    /// The derivations, the least odd first. Oddness comes from the sizes of the trees, their weights,
    /// and what a model says of each for its word.
    pub fn near_misses<'a>(&'a self, grammar: &'a Grammar) -> impl Iterator<Item = NearMiss<'a>> {
        let oddness = |label: Label| {
            let Some((tree, _)) = self.finished_by(label) else { return 0.0 };
            let selected = &self.selection.instances[tree.instance as usize];
            let (instance, nodes) = self.selection.tree(grammar, tree);
            let of_size = ODDNESS_OF_A_NODE * nodes.nodes.len() as f64;
            if tree.tree > 0 {
                return of_size;
            }
            let of_pardon = if instance.is_pardoned() { ODDNESS_OF_A_PARDON } else { 0.0 };
            of_size + of_pardon - selected.log_prob - instance.weight.ln().min(0.0)
        };
        Ranking::new(&self.forest, oddness).map(|(oddness, edges)| {
            let derivation = Derivation::read(self, grammar, &edges);
            let words = Words::new(&derivation, &derived::derive(&derivation));
            NearMiss { oddness, derivation, words, conditions: &self.conditions }
        })
    }
}

impl NearMiss<'_> {
    /// The indices of the sets that it uses, with repeats.
    pub fn sets(&self) -> Vec<u32> {
        self.derivation.uses.iter().map(|used| used.instance.key.set).collect()
    }

    /// The root of its first tree.
    pub fn root(&self) -> Spot {
        self.spot(0, 0)
    }

    /// The category of its root.
    pub fn category(&self) -> String {
        let root = &self.derivation.uses[0];
        root.instance.surfaces(root.tree)[0].top.to_text(self.derivation.grammar.symbols())
    }

    /// The roots of the heads of its pardoned instances.
    pub fn pardoned(&self) -> Vec<Spot> {
        let uses = self.derivation.uses.iter().enumerate();
        let heads = uses.filter(|(index, used)| used.head == *index && used.instance.is_pardoned());
        heads.map(|(index, _)| self.spot(index, 0)).collect()
    }

    fn spot(&self, use_index: usize, node: usize) -> Spot {
        let (grammar, used) = (self.derivation.grammar, &self.derivation.uses[use_index]);
        let spelling = used.instance.word_node(grammar).and_then(|(tree, node)| {
            used.instance.surfaces(&used.instance.set(grammar).trees[tree])[node].word
        });
        Spot {
            tree: grammar.symbols()[used.tree.name].to_owned(),
            word: spelling
                .map(|word| grammar.symbols()[word].to_owned())
                .zip(self.words.of(&self.derivation, use_index)),
            address: used.tree.address(node).to_string(),
            instance: used.instance.key,
        }
    }
}
