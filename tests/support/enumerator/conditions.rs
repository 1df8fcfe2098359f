//! Each formalism's condition on a derivation tree.

use super::Derivation;

#[derive(Clone, Copy, Debug)]
pub enum Formalism {
    TtMctag { k: Option<u32> },
}

impl Formalism {
    pub(super) fn allows(self, derivation: &Derivation<'_>) -> bool {
        let Self::TtMctag { k } = self;
        let trees = 0..derivation.trees.len();
        let arguments = || trees.clone().filter(|&tree| derivation.trees[tree].member > 0);
        let pending_above = |tree: usize| {
            let is_below = |other| derivation.lineage(other).contains(&tree);
            arguments()
                .filter(|&argument| is_below(argument) && !is_below(derivation.head(argument)))
                .count()
        };
        arguments().all(|argument| reaches_head(derivation, argument))
            && k.is_none_or(|k| trees.clone().all(|tree| pending_above(tree) <= k as usize))
    }
}

/// Whether an argument is a child of its head, or hangs from one by adjunctions at roots of
/// auxiliary trees only.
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
