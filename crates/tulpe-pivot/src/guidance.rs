//! Matching tokens to terminals, and what given heads add to that (Corro and Le Roux 2017).
//!
//! With heads, each site and terminal is keyed by the word that it belongs to, and takes only that
//! word's dependents. So the rules have exactly the derivations with those heads, and their number
//! is linear in the sentence. The heads also fix what each whole tree covers, which leaves a
//! bounded number of items for each word.

use rustc_hash::FxHashMap;
use tulpe_grammar::Part;
use tulpe_rcg::{Cover, Terminal, Token};

use crate::{Conversion, Subgrammar};

/// Every token is this terminal too.
pub(crate) const ANY_WORD: Terminal = Terminal(u32::MAX);

/// For each token, the parts that it can be.
pub(crate) fn input(source: Subgrammar<'_>) -> Vec<Token> {
    let mut matching = FxHashMap::<Part, Vec<Terminal>>::default();
    for (id, part) in source.skeletons.parts() {
        let for_free_words =
            if let Part::Word(word, Some(_)) = part { Some(Part::Word(word, None)) } else { None };
        let own = matches!(part, Part::Word(..) | Part::Anchor(_)).then_some(part);
        own.into_iter()
            .chain(for_free_words)
            .for_each(|key| matching.entry(key).or_default().push(Terminal(id)));
    }
    let tokens = source.selection.tokens.iter().flatten().enumerate().map(|(place, token)| {
        let head = source.selection.heads.as_ref().and_then(|heads| heads.of(place));
        let parts = token
            .word
            .map(|word| Part::Word(word, head))
            .into_iter()
            .chain([Part::Anchor(token.class)]);
        parts.filter_map(|part| matching.get(&part)).flatten().copied().chain([ANY_WORD]).collect()
    });
    tokens.collect()
}

/// A word's whole tree covers all that depends on it, unless a set's other trees take some.
pub(crate) fn require_yields(conversion: &mut Conversion<'_>) {
    let Subgrammar { selection, skeletons, .. } = conversion.source;
    let Some(heads) = selection.heads.as_ref().filter(|_| !skeletons.has_sets()) else { return };
    for skeleton in skeletons.trees() {
        if let Some(place) = selection.instances[skeleton.tree.instance as usize].class {
            let own = heads.yield_of(place as usize);
            conversion.rcg.require(
                conversion.predicate(skeleton.root()),
                Cover { span: own.span.clone(), words: own.words },
            );
        }
    }
}
