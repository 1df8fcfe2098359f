//! A parse whose steps are clauses, not trees.

use std::ops::Range;

use crate::{DerivationNode, DerivedNode, Owners, Parse, Tree};

/// One use of a clause of an RCG.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ClauseUse {
    /// The clause's index in the grammar, from 1.
    pub number: usize,
    /// The predicate on its left side.
    pub predicate: String,
    /// The tokens of each argument of that predicate, from 0.
    pub ranges: Vec<Range<usize>>,
}

/// A step of such a parse.
#[derive(Debug)]
pub struct ClauseStep {
    /// The clause as it is written.
    pub text: String,
    /// As in [`ClauseUse`].
    pub number: usize,
    /// As in [`ClauseUse`].
    pub predicate: String,
    /// As in [`ClauseUse`].
    pub ranges: Vec<Range<usize>>,
    /// The index of the step that called it.
    pub parent: Option<usize>,
}

/// The parse with these steps, which are in preorder.
pub fn parse_of_clauses(steps: Vec<ClauseStep>, tokens: &[String], log_prob: Option<f64>) -> Parse {
    let nodes = steps.into_iter().map(|ClauseStep { text, number, predicate, ranges, parent }| {
        let clause = Some(ClauseUse { number, predicate, ranges });
        (
            DerivationNode {
                id: format!("_{}", number - 1),
                tree: text,
                word: None,
                attachment: None,
                clause,
            },
            parent,
        )
    });
    let derivation = Tree::from_preorder(nodes.collect());
    Parse {
        derived: derived(&derivation, tokens),
        derivation,
        semantics: Vec::new(),
        frame: Vec::new(),
        dependencies: Vec::new(),
        log_prob,
        owners: Owners::default(),
    }
}

/// The predicates, each over its calls and the tokens that none of those covers, by first token.
fn derived(derivation: &Tree<DerivationNode>, tokens: &[String]) -> Tree<DerivedNode> {
    fn ranges(node: crate::Subtree<'_, DerivationNode>) -> impl Iterator<Item = Range<usize>> {
        node.value().clause.iter().flat_map(|clause| clause.ranges.iter().cloned())
    }
    let (mut nodes, mut stack) = (Vec::new(), vec![(0, Some(derivation.root()), None)]);
    while let Some((start, step, parent)) = stack.pop() {
        let index = Some(nodes.len());
        let Some(step) = step else {
            nodes.push((
                DerivedNode {
                    label: tokens[start].clone(),
                    position: Some(start + 1),
                    features: None,
                },
                parent,
            ));
            continue;
        };
        let label =
            step.value().clause.as_ref().map(|clause| clause.predicate.clone()).unwrap_or_default();
        nodes.push((DerivedNode { label, position: None, features: None }, parent));
        let called: Vec<_> = step.children().flat_map(ranges).collect();
        let words = ranges(step)
            .flatten()
            .filter(|token| !called.iter().any(|range| range.contains(token)));
        let calls = step.children().map(|call| {
            (ranges(call).map(|range| range.start).min().unwrap_or(0), Some(call), index)
        });
        let mut children: Vec<_> = calls.chain(words.map(|token| (token, None, index))).collect();
        children.sort_by_key(|&(start, ..)| start);
        if children.is_empty() {
            nodes.push((
                DerivedNode { label: "ε".to_owned(), position: None, features: None },
                index,
            ));
        }
        stack.extend(children.into_iter().rev());
    }
    Tree::from_preorder(nodes)
}
