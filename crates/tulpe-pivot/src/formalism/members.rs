//! What the formalisms share whose instances belong to a position: a list of the sets of which a
//! part of a derivation holds some trees.

use std::ops::Range;

use smallvec::SmallVec;
use tulpe_forest::Limit;
use tulpe_grammar::{TreeRef, TreeSet};

use super::{Namer, Ties};
use crate::Subgrammar;

pub(super) const MAX_TREES: usize = 32;

/// Some trees of one instance.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct PendingMembers {
    pub(super) instance: u32,
    /// One bit for each tree of the set that has been used.
    pub(super) trees: u32,
    /// How many edges the deepest of them is below the tree that is being built.
    pub(super) depth: u32,
}

/// One entry for each instance, in order.
pub(super) type Members = SmallVec<[PendingMembers; 3]>;

pub(super) struct Sets<'a>(Vec<Set<'a>>);

struct Set<'a> {
    set: &'a TreeSet,
    /// Where the set's word starts in the sentence, and which of its trees has that word.
    word: Option<(usize, usize)>,
}

impl<'a> Sets<'a> {
    pub(super) fn new(source: Subgrammar<'a>) -> Result<Self, Limit> {
        if source.selection.tokens.is_none() && source.skeletons.has_sets() {
            return Err(Limit::Unbounded(
                "this formalism tells sets apart by their positions, so it needs a sentence"
                    .to_owned(),
            ));
        }
        let tokens = source.selection.tokens.as_deref().unwrap_or_default();
        let sets = source.selection.instances.iter().map(|selected| {
            let word = selected.class.zip(selected.instance.word_node(source.grammar));
            Set {
                set: selected.instance.set(source.grammar),
                word: word.map(|(token, (tree, _))| (tokens[token as usize].start as usize, tree)),
            }
        });
        Ok(Self(sets.collect()))
    }

    pub(super) fn set(&self, instance: u32) -> &TreeSet {
        self.0[instance as usize].set
    }

    fn token(&self, entry: &PendingMembers) -> Option<usize> {
        self.0[entry.instance as usize].word.map(|(token, _)| token)
    }

    /// Fails if a tree is in both, or a token would have two instances.
    pub(super) fn union(&self, these: &Members, those: &[PendingMembers]) -> Option<Members> {
        let mut union = these.clone();
        for entry in those {
            match union.binary_search_by_key(&entry.instance, |known| known.instance) {
                Ok(index) if union[index].trees & entry.trees == 0 => {
                    union[index] = PendingMembers {
                        trees: union[index].trees | entry.trees,
                        depth: union[index].depth.max(entry.depth),
                        ..*entry
                    };
                }
                Err(index) if union.iter().all(|other| self.token(other) != self.token(entry)) => {
                    union.insert(index, *entry)
                }
                _ => return None,
            }
        }
        Some(union)
    }

    /// Adds the tree that is being built to `members`, if it belongs to a set.
    pub(super) fn with_member(
        &self,
        members: &Members,
        member: Option<TreeRef>,
    ) -> Option<Members> {
        let entry = member.map(|member| PendingMembers {
            instance: member.instance,
            trees: 1 << member.tree,
            depth: 0,
        });
        self.union(members, entry.as_slice())
    }

    pub(super) fn without_complete(&self, mut members: Members) -> Members {
        members.retain(|entry| {
            (entry.trees.count_ones() as usize) < self.set(entry.instance).trees.len()
        });
        members
    }

    /// Whether each set that lacks its word could still get it from outside `covered`.
    pub(super) fn can_finish(&self, members: &[PendingMembers], covered: &[Range<usize>]) -> bool {
        members.iter().all(|entry| {
            let word = self.0[entry.instance as usize].word;
            word.is_none_or(|(token, tree)| {
                entry.trees >> tree & 1 == 1 || !covered.iter().any(|range| range.contains(&token))
            })
        })
    }
}

/// Ties each of `trees` to the head of its set, if the whole set is among them.
pub(super) fn ties(source: &Subgrammar<'_>, trees: &[TreeRef]) -> Ties {
    let mut ties = Ties::new();
    for (head_index, &head) in (0..).zip(trees).filter(|(_, tree)| tree.tree == 0) {
        let is_member = |tree: &TreeRef| tree.instance == head.instance && tree.tree > 0;
        let members = (0..).zip(trees).filter(|(_, tree)| is_member(tree));
        if members.clone().count() + 1 == source.set_size(head) {
            ties.extend(members.map(|(index, _)| (index, head_index)));
        }
    }
    ties
}

/// The members as the parent sees them, unless one is then more than `distance` edges away.
pub(super) fn one_edge_deeper(mut members: Members, distance: u32) -> Option<Members> {
    for entry in &mut members {
        entry.depth += 1;
    }
    members.iter().all(|entry| entry.depth <= distance).then_some(members)
}

impl PendingMembers {
    /// Formats the trees as `a+b`, or as `a+b^2` if their depth is 2.
    pub(super) fn format(&self, name: Namer<'_>) -> String {
        let trees = (0..MAX_TREES as u32).filter(|tree| self.trees >> tree & 1 == 1);
        let names: Vec<_> =
            trees.map(|tree| name(TreeRef { instance: self.instance, tree })).collect();
        if self.depth == 0 {
            names.join("+")
        } else {
            format!("{}^{}", names.join("+"), self.depth)
        }
    }
}
