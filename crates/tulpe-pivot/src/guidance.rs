//! What given heads add to the rules (Corro and Le Roux 2017).
//!
//! With heads, each site and terminal is keyed by the word that it belongs to, and takes only that
//! word's dependents. So the rules have exactly the derivations with those heads, and their number
//! is linear in the sentence. The heads also fix what each whole tree covers, which leaves a
//! bounded number of items for each word.

use tulpe_rcg::Cover;

use crate::{Conversion, Subgrammar};

/// A word's whole tree covers all that depends on it, unless a set's other trees take some.
pub(crate) fn require_yields(conversion: &mut Conversion<'_>) {
    let Subgrammar { selection, skeletons, .. } = conversion.source;
    let Some(heads) = selection.heads.as_ref().filter(|_| !skeletons.has_sets()) else { return };
    for skeleton in skeletons.trees() {
        if let Some(index) = selection.instances[skeleton.tree.instance as usize].class {
            let required = heads.yield_of(index as usize);
            conversion.rcg.require(
                conversion.predicate(skeleton.root()),
                Cover { span: required.span.clone(), words: required.words },
            );
        }
    }
}
