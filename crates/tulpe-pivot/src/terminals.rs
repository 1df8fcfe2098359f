//! Matching the tokens of a sentence to the terminals of its RCG.
//!
//! The parser reads one position at a time. Where a sentence can be cut in several ways, a token
//! may cover several positions. Each position is then a terminal of its own, and rules spell the
//! token as their sequence: `New_York(X Y) -> Position0(X) Position1(Y)`.
//!
//! [`Conversion::reinterpret`] goes the other way, from the RCG's forest to derivations.

use rustc_hash::FxHashMap;
use tulpe_forest::{Label, Node};
use tulpe_grammar::{Part, PartId};
use tulpe_rcg::{Body, ParseForest, Predicate, Terminal, Token};

use crate::conversion::Meaning;
use crate::{Conversion, DerivationForest, EdgeOperation, Operations, Subgrammar, shapes};

/// A terminal that matches at every position.
pub(crate) const ANY_WORD: Terminal = Terminal(u32::MAX);

/// A terminal that matches at just this position.
fn terminal_of(position: u32) -> Terminal {
    Terminal(ANY_WORD.0 - 1 - position)
}

/// For each token, the parts that it matches.
pub(crate) fn matching_parts(source: Subgrammar<'_>) -> Vec<Vec<PartId>> {
    let mut matching = FxHashMap::<Part, Vec<PartId>>::default();
    for (id, part) in source.skeletons.parts() {
        if let Part::Word(..) | Part::Anchor(_) = part {
            matching.entry(part).or_default().push(id);
        }
        // A token without a given head may belong to any word.
        if let Part::Word(word, Some(_)) = part {
            matching.entry(Part::Word(word, None)).or_default().push(id);
        }
    }
    let tokens = source.selection.tokens.iter().flatten().enumerate().map(|(index, token)| {
        let head = source.selection.heads.as_ref().and_then(|heads| heads.of(index));
        let as_word = token.word.map(|word| Part::Word(word, head));
        let parts = as_word.into_iter().chain([Part::Anchor(token.class)]);
        parts.filter_map(|part| matching.get(&part)).flatten().copied().collect()
    });
    tokens.collect()
}

/// Adds the rules of the tokens that cover several positions, and returns the terminals of each
/// position.
pub(crate) fn input(conversion: &mut Conversion<'_>) -> Vec<Token> {
    let tokens = conversion.source.selection.tokens.as_deref().unwrap_or_default();
    let length = tokens.iter().map(|token| token.end).max().unwrap_or(0);
    let mut input = vec![Token::from_elem(ANY_WORD, 1); length as usize];
    let mut positions = FxHashMap::<u32, Predicate>::default();
    for (token, parts) in tokens.iter().zip(matching_parts(conversion.source)) {
        if token.end == token.start + 1 {
            input[token.start as usize].insert_many(0, parts.into_iter().map(Terminal));
            continue;
        }
        // This predicate covers the token's positions so far.
        let mut sequence = None;
        for position in token.start..token.end {
            let next = *positions.entry(position).or_insert_with(|| {
                let predicate = conversion.rcg.add_predicate(1);
                conversion.add(predicate, Body::Word(terminal_of(position)), EdgeOperation::Leaf);
                input[position as usize].push(terminal_of(position));
                predicate
            });
            sequence = Some(match sequence {
                None => next,
                Some(prefix) => {
                    let longer = conversion.rcg.add_predicate(1);
                    conversion.add_binary(
                        longer,
                        shapes::AFTER,
                        [prefix, next],
                        EdgeOperation::Leaf,
                    );
                    longer
                }
            });
        }
        let Some(sequence) = sequence else { continue };
        for part in parts {
            conversion.add_unary(conversion.predicate(part), sequence, EdgeOperation::Leaf);
        }
    }
    input
}

impl Conversion<'_> {
    /// Reads a forest of this RCG as derivations: each token becomes a leaf that says which token
    /// it is.
    pub fn reinterpret(&self, parsed: ParseForest) -> DerivationForest {
        let nodes = parsed.forest().nodes();
        let operations = self.operations.with_reorderings(parsed.holes());
        let as_leaf = |node| Some((node, self.label_as_leaf(&parsed, &operations, node)?));
        let leaves: Vec<_> = nodes.filter_map(as_leaf).collect();
        let mut forest = parsed.into_forest();
        for (node, label) in leaves {
            forest.make_leaf(node, label);
        }
        DerivationForest { forest, operations }
    }

    /// The label that a node gets, if it is a token.
    fn label_as_leaf(
        &self,
        parsed: &ParseForest,
        operations: &Operations,
        node: Node,
    ) -> Option<Label> {
        let label = parsed.forest().edges(node).first()?.label;
        if operations.of(label) != EdgeOperation::Leaf {
            return None;
        }
        let Some(&(_, Meaning::Part(part @ (Part::Anchor(_) | Part::Word(..))))) =
            self.meanings.get(parsed.predicate(node).0.index())
        else {
            return Some(label);
        };
        let range = parsed.ranges(node).next()?;
        let tokens = self.source.selection.tokens.as_deref()?;
        let first = tokens.partition_point(|token| (token.start as usize) < range.start);
        let is_part = |token: &tulpe_grammar::Token| match part {
            Part::Word(word, _) => token.word == Some(word),
            _ => part == Part::Anchor(token.class),
        };
        let offset = tokens[first..]
            .iter()
            .position(|token| is_part(token) && token.end as usize == range.end)?;
        Some(Operations::label_of_token(first + offset, part))
    }
}
