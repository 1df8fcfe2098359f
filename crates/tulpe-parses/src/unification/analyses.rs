//! All parses of a sentence, packed.

use std::sync::Arc;

use tulpe_forest::{Budget, Builder, Edge, Forest, Identity, Label, Limit, Node};
use tulpe_grammar::{Grammar, InstanceKey, Selected, Selection, Token, TreeRef};
use xxhash_rust::xxh3::{Xxh3, xxh3_64_with_seed};

use crate::Parse;
use crate::scoring::events::{Addition, token_of};
use crate::scoring::order::Scorer;
use crate::unification::automaton::FIRST_TREE;
use crate::unification::pending::Routing;
use crate::unpacking::bindings::Conditions;
use crate::unpacking::derivation::Derivation;

/// A forest in which every derivation is one parse.
#[derive(Clone, Debug)]
pub struct PackedAnalyses {
    pub(crate) forest: Forest,
    pub(crate) nodes_made: usize,
    /// For each edge label that finishes a tree: that tree, and an index into `routings`.
    pub(crate) finished: Vec<(TreeRef, u32)>,
    pub(crate) routings: Vec<Routing>,
    pub(crate) selection: Selection,
    pub(crate) conditions: Conditions,
    /// The cost of each rule.
    pub(crate) costs: Vec<f64>,
    /// If the forest is only a part of the whole: how many of the best parses it is sure to have.
    pub(crate) best_only: Option<usize>,
    /// What each part adds to its tree.
    pub(crate) steps: Vec<Addition>,
    pub(crate) scorer: Option<Arc<dyn Scorer>>,
}

impl PackedAnalyses {
    /// The forest.
    pub fn forest(&self) -> &Forest {
        &self.forest
    }

    /// The sentence's subgrammar.
    pub fn selection(&self) -> &Selection {
        &self.selection
    }

    /// The instances, for a model to say how likely each is.
    pub fn instances_mut(&mut self) -> &mut [Selected] {
        &mut self.selection.instances
    }

    /// Says that a search for so many of the best parses has made the forest. If it has found fewer, it
    /// has found all.
    pub fn only_best(self, count: Option<usize>) -> Self {
        let best_only = count.filter(|&count| self.forest.count() >= (count as u64).into());
        Self { best_only, ..self }
    }

    /// Whether the forest has all parses, and not just the best.
    pub fn is_whole(&self) -> bool {
        self.best_only.is_none()
    }

    /// How many nodes unification made, useful or not.
    pub fn nodes_made(&self) -> usize {
        self.nodes_made
    }

    /// Puts the parses in an order that depends on nothing but the grammar and the sentence.
    /// The smallest comes first. An edit of other trees and words leaves the order as it is.
    pub fn sort(&mut self, grammar: &Grammar) {
        let identities: Vec<_> = (0..FIRST_TREE + self.finished.len() as Label)
            .map(|label| self.identity(label, grammar).unwrap_or_default())
            .collect();
        let tokens = self.selection.tokens.iter().flatten();
        let of_tokens: Vec<_> = tokens.map(|token| hash_of(token, grammar)).collect();
        self.forest.sort(|label| match token_of(label) {
            Some(token) => Identity { rank: 0, hash: of_tokens[token as usize] },
            None => identities.get(label as usize).copied().unwrap_or_default(),
        });
    }

    /// The identity of a label that finishes a tree. It is made of names and positions, because the
    /// numbers of symbols change with any edit.
    fn identity(&self, label: Label, grammar: &Grammar) -> Option<Identity> {
        let (tree, Routing { ties, passed }) = self.finished_by(label)?;
        let Selected { instance, class, governs, .. } =
            &self.selection.instances[tree.instance as usize];
        let mut hasher = Xxh3::new();
        hasher.update(instance.tree_name(tree.tree, grammar).as_bytes());
        hasher.update(&instance.key.variant().to_le_bytes());
        let token = class.and_then(|class| self.selection.tokens.as_ref()?.get(class as usize));
        let positions = [token.map(|token| token.start), *governs].map(|at| at.unwrap_or(u32::MAX));
        let ties = ties.iter().flat_map(|&(member, head)| [member, head]);
        for number in positions.into_iter().chain(ties).chain(passed.iter().copied()) {
            hasher.update(&number.to_le_bytes());
        }
        let rank = (u64::from(instance.key.set) + 1) << 32 | u64::from(instance.key.variant());
        Some(Identity { rank, hash: hasher.digest() })
    }

    /// The parses except the first `skipped`, each built when it is asked for. With scores the best
    /// comes first. `grammar` must be the one that was parsed with.
    pub fn parses<'a>(
        &'a self,
        grammar: &'a Grammar,
        skipped: usize,
    ) -> impl Iterator<Item = Parse> + 'a {
        self.ordered(grammar, skipped).map(move |(log_prob, edges)| {
            let mut parse = Parse::new(&Derivation::read(self, grammar, &edges), &self.conditions);
            self.respell(&mut parse, &edges, grammar);
            Parse { log_prob, ..parse }
        })
    }

    /// Puts the sentence's own words where the grammar has seen stand-ins, and marks the guesses.
    fn respell(&self, parse: &mut Parse, edges: &tulpe_forest::Derivation, grammar: &Grammar) {
        let Some(typed) = &self.selection.typed else { return };
        let mut tokens: Vec<_> =
            edges.iter().filter_map(|(_, edge)| token_of(edge.label)).collect();
        tokens.sort_unstable();
        let words: Vec<_> = tokens.iter().map(|&token| typed[token as usize].as_str()).collect();
        parse.respell(&words, grammar);
        for (tree, _) in edges.iter().filter_map(|(_, edge)| self.finished_by(edge.label)) {
            let selected = &self.selection.instances[tree.instance as usize];
            let token = selected.class.filter(|_| selected.is_guess && tree.tree == 0);
            parse.guesses.extend(
                token.and_then(|token| tokens.binary_search(&token).ok()).map(|index| index + 1),
            );
        }
        parse.guesses.sort_unstable();
    }

    /// The indices of the sets that some parse uses. An index may come more than once.
    pub fn used_sets(&self) -> impl Iterator<Item = u32> {
        let trees = self.forest.all_edges().iter().filter_map(|edge| self.finished_by(edge.label));
        trees.map(|(tree, _)| self.selection.instances[tree.instance as usize].instance.key.set)
    }

    /// The sentence's subgrammar without the instances that no parse uses.
    pub fn used_selection(&self) -> Selection {
        let mut is_used = vec![false; self.selection.instances.len()];
        for (tree, _) in
            self.forest.all_edges().iter().filter_map(|edge| self.finished_by(edge.label))
        {
            is_used[tree.instance as usize] = true;
        }
        let instances =
            self.selection.instances.iter().zip(is_used).filter(|&(_, is_used)| is_used);
        let instances = instances.map(|(selected, _)| selected.clone()).collect();
        Selection { instances, ..self.selection.clone() }
    }

    /// A word may anchor one set in several ways. This says which of those `key` is, from 0.
    pub fn rank(&self, key: InstanceKey) -> usize {
        let all = self.selection.instances.iter().map(|selected| selected.instance.key);
        all.filter(|other| (other.word, other.set) == (key.word, key.set))
            .take_while(|&other| other != key)
            .count()
    }

    /// The parses that pass a test, which have to be finitely many.
    pub(crate) fn filtered(
        self,
        grammar: &Grammar,
        budget: &Budget,
        passes: impl Fn(&Derivation<'_>) -> bool,
    ) -> Result<Option<Self>, Limit> {
        let mut builder = Builder::default();
        let mut is_empty = true;
        let root = builder.add_node();
        // Each parse that is tested counts as memory, so that the budget ends even a huge search.
        let mut bytes = 0;
        for edges in self.forest.derivations() {
            bytes += 64 * size_of_val(&edges[..]);
            budget.check(bytes)?;
            if passes(&Derivation::read(&self, grammar, &edges)) {
                copy(&edges, root, &mut builder);
                is_empty = false;
            }
        }
        if is_empty {
            return Ok(None);
        }
        Ok(Some(Self { forest: builder.finish(root).0, ..self }))
    }

    /// The same analyses with just one of their derivations.
    pub(crate) fn with_only(&self, edges: &tulpe_forest::Derivation) -> Self {
        let mut builder = Builder::default();
        let root = builder.add_node();
        copy(edges, root, &mut builder);
        self.with_forest(builder.finish(root).0)
    }

    /// The same analyses with another forest, whose labels mean the same.
    pub(crate) fn with_forest(&self, forest: Forest) -> Self {
        Self {
            forest,
            finished: self.finished.clone(),
            routings: self.routings.clone(),
            selection: self.selection.clone(),
            conditions: self.conditions.clone(),
            costs: self.costs.clone(),
            steps: self.steps.clone(),
            scorer: self.scorer.clone(),
            ..*self
        }
    }

    pub(crate) fn finished_by(&self, label: Label) -> Option<(TreeRef, &Routing)> {
        let &(tree, routing) = self.finished.get(label.checked_sub(FIRST_TREE)? as usize)?;
        Some((tree, &self.routings[routing as usize]))
    }
}

/// A hash of a token's word and its positions. Its index would change with the other ways to cut the sentence.
fn hash_of(token: &Token, grammar: &Grammar) -> u64 {
    let word = token.word.map_or("", |word| &grammar.symbols()[word]);
    xxh3_64_with_seed(word.as_bytes(), u64::from(token.start) << 32 | u64::from(token.end))
}

/// Adds one derivation below `root`, with new nodes that no other derivation shares.
fn copy(edges: &tulpe_forest::Derivation, root: Node, builder: &mut Builder) {
    let mut open = vec![root];
    for (_, edge) in edges {
        let children: Vec<_> = edge.children().iter().map(|_| builder.add_node()).collect();
        let new_edge = match children[..] {
            [first, second] => Edge::binary(edge.label, first, second),
            [only] => Edge::unary(edge.label, only),
            _ => Edge::leaf(edge.label),
        };
        builder.add_edge(open.pop().unwrap_or(root), new_edge);
        open.extend(children.into_iter().rev());
    }
}
