//! The parses of an RCG, whose steps are clauses and not trees.

use std::collections::VecDeque;
use std::ops::Range;

use tulpe_formats::rcg::plain::format_clause;
use tulpe_rcg::ClauseForest;

use crate::{ClauseUse, DerivationNode, DerivedNode, Parse, Subtree, Tree};

/// One way to cut a sentence into tokens, with its parses.
#[derive(Debug)]
pub(crate) struct ParsedCut {
    pub(crate) tokens: Vec<String>,
    pub(crate) forest: ClauseForest,
}

impl ParsedCut {
    pub(crate) fn parses(&self) -> impl Iterator<Item = Parse> {
        self.forest.parses().map(|(uses, log_prob)| {
            let nodes = uses.into_iter().map(|used| self.derivation_node(used));
            let derivation = Tree::from_preorder(nodes.collect());
            let derived = derived_tree(&derivation, &self.tokens);
            let (semantics, frame, dependencies, guesses, owners) = Default::default();
            Parse { derivation, derived, semantics, frame, dependencies, log_prob, guesses, owners }
        })
    }

    /// The node for one use of a clause, and the index of its parent.
    fn derivation_node(&self, used: tulpe_rcg::ClauseUse) -> (DerivationNode, Option<usize>) {
        let rcg = self.forest.rcg();
        let clause = &rcg.clauses[used.clause];
        let predicate = rcg.name(clause.head.predicate).to_owned();
        let node = DerivationNode {
            tree: format_clause(rcg, clause),
            id: format!("_{}", used.clause),
            word: None,
            attachment: None,
            clause: Some(ClauseUse { number: used.clause + 1, predicate, ranges: used.ranges }),
        };
        (node, used.parent)
    }
}

/// The parses of all cuts, the best first. Among equals the cuts take turns.
pub(crate) fn merged(cuts: &[ParsedCut]) -> impl Iterator<Item = Parse> {
    let mut queue: VecDeque<_> = cuts.iter().map(|cut| cut.parses().peekable()).collect();
    std::iter::from_fn(move || {
        queue.retain_mut(|parses| parses.peek().is_some());
        let weights = queue.iter_mut().map(|parses| parses.peek()?.log_prob).enumerate();
        let (best, _) = weights.reduce(|best, next| if next.1 > best.1 { next } else { best })?;
        let mut parses = queue.remove(best)?;
        let parse = parses.next();
        queue.push_back(parses);
        parse
    })
}

/// What a node of the derived tree is made from.
enum Constituent<'a> {
    Clause(Subtree<'a, DerivationNode>),
    Token(usize),
}

/// Each predicate stands over its calls, and over the tokens that none of those covers.
fn derived_tree(derivation: &Tree<DerivationNode>, tokens: &[String]) -> Tree<DerivedNode> {
    let node = |label, position| DerivedNode { label, position, features: None };
    let mut nodes = Vec::new();
    let mut stack = vec![(Constituent::Clause(derivation.root()), None)];
    while let Some((constituent, parent)) = stack.pop() {
        let step = match constituent {
            Constituent::Clause(step) => step,
            Constituent::Token(token) => {
                let word = node(tokens[token].clone(), Some(token + 1));
                nodes.push((word, parent));
                continue;
            }
        };
        let index = Some(nodes.len());
        let predicate = step.value().clause.as_ref().map(|clause| clause.predicate.clone());
        nodes.push((node(predicate.unwrap_or_default(), None), parent));
        let children = constituents(step);
        if children.is_empty() {
            nodes.push((node("ε".to_owned(), None), index));
        }
        stack.extend(children.into_iter().rev().map(|child| (child, index)));
    }
    Tree::from_preorder(nodes)
}

/// The calls and the words of one clause, in the order of their first tokens.
fn constituents(step: Subtree<'_, DerivationNode>) -> Vec<Constituent<'_>> {
    let called: Vec<_> = step.children().flat_map(ranges).collect();
    let words =
        ranges(step).flatten().filter(|token| !called.iter().any(|range| range.contains(token)));
    let mut children: Vec<_> =
        step.children().map(Constituent::Clause).chain(words.map(Constituent::Token)).collect();
    children.sort_by_key(|child| match *child {
        Constituent::Clause(call) => ranges(call).map(|range| range.start).min().unwrap_or(0),
        Constituent::Token(token) => token,
    });
    children
}

fn ranges(step: Subtree<'_, DerivationNode>) -> impl Iterator<Item = Range<usize>> {
    step.value().clause.iter().flat_map(|clause| clause.ranges.iter().cloned())
}
