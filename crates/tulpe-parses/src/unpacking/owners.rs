//! Which tree each piece of a parse comes from, so that pictures can be linked.

use tulpe_grammar::InstanceKey;

use crate::unpacking::derivation::Derivation;
use crate::unpacking::derived::Source;
use crate::unpacking::words::Words;

/// For each piece of a parse, a number for the use of a set that it comes from.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[expect(missing_docs, reason = "each list follows the parse's field of that name")]
pub struct Owners {
    pub derivation: Vec<usize>,
    pub derived: Vec<usize>,
    pub semantics: Vec<usize>,
    pub dependencies: Vec<usize>,
    /// For each node of the derivation, its instance.
    pub instances: Vec<InstanceKey>,
    /// For each token, the index in the derivation of the tree that has the token.
    pub tokens: Vec<usize>,
    /// The [id](crate::Avm::id) of each structure that a set's frame has on its own, with that set.
    pub frame: Vec<(usize, usize)>,
}

impl Owners {
    /// Finds all owners except those of the semantics and the frame. `order` has the uses in the
    /// preorder of the derivation tree.
    pub(crate) fn new(
        derivation: &Derivation<'_>,
        nodes: &[(Source, Option<usize>)],
        words: &Words,
        order: &[usize],
    ) -> Self {
        let set = |use_index: usize| derivation.uses[use_index].head;
        let mut preorder_indices = vec![0; order.len()];
        for (index, &use_index) in order.iter().enumerate() {
            preorder_indices[use_index] = index;
        }
        Self {
            derivation: order.iter().copied().map(set).collect(),
            instances: order
                .iter()
                .map(|&use_index| derivation.uses[use_index].instance.key)
                .collect(),
            derived: nodes.iter().map(|(source, _)| set(source.use_index)).collect(),
            dependencies: words.tokens.iter().map(|&(head, _)| head).collect(),
            tokens: words
                .tokens
                .iter()
                .map(|&(_, node)| preorder_indices[nodes[node].0.use_index])
                .collect(),
            ..Self::default()
        }
    }
}
