//! Each formalism's condition on a derivation tree.

use super::Derivation;

#[derive(Clone, Copy, Debug)]
pub enum Formalism {
    TtMctag { k: Option<u32> },
    TlMctag,
    NsMctag(u32),
    VTag(u32),
    Delayed(u32),
}

impl Formalism {
    pub(super) fn allows(self, derivation: &Derivation<'_>) -> bool {
        let trees = 0..derivation.trees.len();
        let members = |instance| {
            trees
                .clone()
                .filter(|&tree| derivation.trees[tree].instance == instance)
                .collect::<Vec<_>>()
        };
        let sets: Vec<_> =
            (0..derivation.instances.len()).map(members).filter(|set| set.len() > 1).collect();
        let is_below = |tree, ancestor| derivation.lineage(tree).contains(&ancestor);
        let edges_between = |tree, ancestor| {
            derivation.lineage(tree).iter().position(|&above| above == ancestor).unwrap() as u32
        };
        let parent = |tree| derivation.site(tree).map(|(host, _)| host);
        match self {
            Self::TtMctag { k } => {
                let arguments = || sets.iter().flat_map(|set| set[1..].iter().copied());
                let pending = |tree| {
                    arguments()
                        .filter(|&argument| {
                            is_below(argument, tree) && !is_below(derivation.head(argument), tree)
                        })
                        .count()
                };
                arguments().all(|argument| reaches_head(derivation, argument))
                    && k.is_none_or(|k| trees.clone().all(|tree| pending(tree) <= k as usize))
            }
            // In the other formalisms, the root of a derivation cannot belong to a set.
            _ if sets.concat().contains(&derivation.links[0].0) => false,
            Self::TlMctag => {
                sets.iter().all(|set| set.iter().all(|&tree| parent(tree) == parent(set[0])))
            }
            Self::NsMctag(distance) => sets.iter().all(|set| {
                let dominates_all =
                    |&above: &usize| set.iter().all(|&tree| tree != above && is_below(tree, above));
                let lowest = derivation.lineage(set[0]).into_iter().find(dominates_all).unwrap();
                set.iter().all(|&tree| edges_between(tree, lowest) <= distance)
            }),
            Self::VTag(distance) => sets.iter().all(|set| {
                set.windows(2).all(|pair| adjoins_above(derivation, pair[1], pair[0]))
                    && edges_between(set[0], parent(set[set.len() - 1]).unwrap()) <= distance
            }),
            Self::Delayed(delays) => trees.clone().all(|top| {
                let is_partly_below = |set: &&Vec<usize>| {
                    (1..set.len())
                        .contains(&set.iter().filter(|&&tree| is_below(tree, top)).count())
                };
                sets.iter().filter(is_partly_below).count() <= delays as usize
            }),
        }
    }
}

/// Whether `tree` adjoins into a proper ancestor of `before`, strictly above the node where the
/// branch of `before` enters it.
fn adjoins_above(derivation: &Derivation<'_>, tree: usize, before: usize) -> bool {
    let (host, node) = derivation.site(tree).unwrap();
    let entry = derivation
        .lineage(before)
        .into_iter()
        .filter_map(|above| derivation.site(above))
        .find(|&(other, _)| other == host);
    let path = |node: usize| &derivation.trees[host].nodes[node].0;
    entry.is_some_and(|(_, entry)| entry != node && path(entry).starts_with(path(node)))
}

/// Whether an argument is a child of its head, or is connected to such a child only by
/// adjunctions at the roots of auxiliary trees.
fn reaches_head(derivation: &Derivation<'_>, argument: usize) -> bool {
    let mut tree = argument;
    loop {
        match derivation.site(tree) {
            Some((host, _)) if host == derivation.head(argument) => return true,
            Some((host, 0)) if derivation.trees[host].foot().is_some() => tree = host,
            _ => return false,
        }
    }
}
