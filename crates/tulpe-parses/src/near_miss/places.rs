//! Where the trees of a near miss are attached, and where they should not be.

use tulpe_grammar::NodeKind;

use crate::unpacking::derivation::{Joint, Use};
use crate::unpacking::derived;
use crate::unpacking::words::word_at;
use crate::{Composition, NearMiss, Spot};

/// A tree of a set that is not where its head needs it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stray {
    /// The tree's root.
    pub member: Spot,
    /// The root of the head of its set.
    pub head: Spot,
    /// Where it is attached.
    pub site: Spot,
}

/// A node whose `@NA` or `@OA` a derivation ignores.
#[derive(Clone, Debug)]
pub struct Breach {
    /// The node.
    pub node: Spot,
    /// What adjoins there in spite of `@NA`. Without it, nothing adjoins in spite of `@OA`.
    pub adjoined: Option<Spot>,
}

/// What one token does in a derivation.
#[derive(Clone, Debug)]
pub struct Role {
    /// Its word.
    pub form: String,
    /// The category of the node that holds it.
    pub category: String,
    /// The root of the head of its set.
    pub tree: Spot,
    /// Whether it is the set's own word, and not a further one.
    pub is_own: bool,
    /// Where that tree is attached, how, and what the node there demands.
    pub site: Option<(Spot, Composition, String)>,
    /// The positions of the words whose trees are attached to its set.
    pub dependents: Vec<usize>,
}

impl NearMiss<'_> {
    /// The role of the token at an index.
    pub fn role(&self, token: usize) -> Option<Role> {
        let (grammar, uses) = (self.derivation.grammar, &self.derivation.uses);
        let &(head, leaf) = self.words.tokens.get(token)?;
        let source = derived::derive(&self.derivation)[leaf].0;
        let holder = &uses[source.use_index];
        let site = uses[head].parent.map(|(host, node)| {
            let demand = uses[host].instance.describe(uses[host].tree, node, grammar);
            (self.spot(host, node), uses[head].composition(), demand)
        });
        let is_dependent = |&index: &usize| {
            uses[index].head != head
                && uses[index].parent.is_some_and(|(host, _)| uses[host].head == head)
        };
        let dependents = (0..uses.len()).filter(is_dependent);
        Some(Role {
            form: grammar.symbols()[word_at(&self.derivation, source)?].to_owned(),
            category: holder.instance.surfaces(holder.tree)[source.node]
                .bottom
                .to_text(grammar.symbols()),
            tree: self.spot(head, 0),
            is_own: self.words.positions[head] == Some(token + 1),
            site,
            dependents: dependents
                .filter_map(|index| self.words.of(&self.derivation, index))
                .collect(),
        })
    }

    /// The nodes of relaxed trees at which the grammar's own trees would not allow what happens.
    pub fn breaches(&self) -> Vec<Breach> {
        let mut breaches = Vec::new();
        for (use_index, used) in self.derivation.uses.iter().enumerate() {
            for (index, node) in self.nodes_as_written(used).iter().enumerate() {
                let is_adjoined = |joint| matches!(joint, Joint::Plain | Joint::Sister { .. });
                let adjoined = self.derivation.joined((use_index, index), is_adjoined).next();
                let is_breach = match adjoined {
                    Some(_) => !node.adjoinable && node.kind.has_daughters(),
                    None => node.obligatory,
                };
                if is_breach {
                    let adjoined = adjoined.map(|adjoined| self.spot(adjoined, 0));
                    breaches.push(Breach { node: self.spot(use_index, index), adjoined });
                }
            }
        }
        breaches
    }

    /// The sites of relaxed trees that are bare leaves in the grammar's own.
    pub fn filled_leaves(&self) -> Vec<Spot> {
        let mut leaves = Vec::new();
        for (use_index, used) in self.derivation.uses.iter().enumerate() {
            for (index, node) in self.nodes_as_written(used).iter().enumerate() {
                if node.kind == NodeKind::Inner && used.tree.nodes[index].kind != node.kind {
                    leaves.push(self.spot(use_index, index));
                }
            }
        }
        leaves
    }

    fn nodes_as_written(&self, used: &Use<'_>) -> &[tulpe_grammar::Node] {
        let grammar = self.derivation.grammar;
        let trees = &used.instance.set(grammar).trees;
        let index = trees.iter().position(|tree| std::ptr::eq(tree, used.tree)).unwrap_or(0);
        &grammar.set(used.instance.key.set).trees[index].nodes
    }

    /// The trees that are misplaced. With `as_tuples` a tree has to be where a tuple may have its
    /// arguments. Otherwise it has to be a sister of its head.
    pub fn strays(&self, as_tuples: bool) -> Vec<Stray> {
        let uses = &self.derivation.uses;
        let host = |use_index: usize| uses[use_index].parent.map(|(host, _)| host);
        let is_in_place = |use_index: usize| {
            let Use { parent, head, .. } = uses[use_index];
            if as_tuples {
                parent.is_some_and(|site| self.derivation.reaches(site, head))
            } else {
                host(use_index) == host(head)
            }
        };
        let strays = (0..uses.len())
            .filter(|&use_index| uses[use_index].head != use_index && !is_in_place(use_index));
        let stray = |use_index: usize| {
            let (host, node) = uses[use_index].parent?;
            Some(Stray {
                member: self.spot(use_index, 0),
                head: self.spot(uses[use_index].head, 0),
                site: self.spot(host, node),
            })
        };
        strays.filter_map(stray).collect()
    }

    /// The d-daughters whose edges wrap nothing, each with the categories of its mother and of itself.
    pub fn idle_d_edges(&self) -> Vec<(Spot, [String; 2])> {
        let mut idle = Vec::new();
        for (use_index, used) in self.derivation.uses.iter().enumerate() {
            for node in used.tree.d_daughters() {
                let is_target = |joint| matches!(joint, Joint::Target { .. });
                let wraps = self.derivation.joined((use_index, node), is_target).next().is_some()
                    || matches!(used.joint, Joint::Wrapper { d_daughter, .. } if d_daughter == node);
                if !wraps {
                    let surfaces = used.instance.surfaces(used.tree);
                    let categories = [used.tree.mother(node), node]
                        .map(|node| surfaces[node].top.to_text(self.derivation.grammar.symbols()));
                    idle.push((self.spot(use_index, node), categories));
                }
            }
        }
        idle
    }
}
