//! The words of a derivation, and the trees that they belong to.

use tulpe_features::Symbol;

use crate::unpacking::derivation::Derivation;
use crate::unpacking::derived::Source;

/// The word at a leaf of the derived tree. Inner nodes and empty leaves have none.
pub(crate) fn word_at(derivation: &Derivation<'_>, source: Source) -> Option<Symbol> {
    let used = &derivation.uses[source.use_index];
    used.instance.surfaces(used.tree)[source.node].word.filter(|_| source.is_leaf)
}

/// Which token belongs to which use of a set.
#[derive(Debug)]
pub(crate) struct Words {
    /// For each token, the use of its set's head, and its index in the derived tree.
    pub(crate) tokens: Vec<(usize, usize)>,
    /// For each use of a head, the position of its set's word.
    pub(crate) positions: Vec<Option<usize>>,
}

impl Words {
    pub(crate) fn new(derivation: &Derivation<'_>, nodes: &[(Source, Option<usize>)]) -> Self {
        let mut words = Self { tokens: Vec::new(), positions: vec![None; derivation.uses.len()] };
        for (index, &(source, _)) in nodes.iter().enumerate() {
            if word_at(derivation, source).is_none() {
                continue;
            }
            let used = &derivation.uses[source.use_index];
            words.tokens.push((used.head, index));
            let trees = &used.instance.set(derivation.grammar).trees;
            if let Some((tree, node)) = used.instance.word_node(derivation.grammar)
                && std::ptr::eq(&trees[tree], used.tree)
                && node == source.node
            {
                words.positions[used.head] = Some(words.tokens.len());
            }
        }
        words
    }

    /// The position of the word of the set that a use belongs to.
    pub(crate) fn of(&self, derivation: &Derivation<'_>, use_index: usize) -> Option<usize> {
        self.positions[derivation.uses[use_index].head]
    }
}
