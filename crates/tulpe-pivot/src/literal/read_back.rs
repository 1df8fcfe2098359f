//! Reading the instantiated clauses of an exported RCG as edges of a derivation forest.
//!
//! A branching clause such as `<sub, np>(X) -> <es>(X)` is one edge, from a site to a tree. The clause
//! of a tree is one edge for each step of that tree's plan. Its instantiation tells where each word
//! and each site of the tree is, and from those follow the ranges of the steps.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use tulpe_forest::{Builder, Edge, Forest, Node};
use tulpe_grammar::PartId;
use tulpe_rcg::{Clause, Instantiation, Item, Predicate, Rcg, Term};

use super::UsedEdge;
use crate::export::recipe::{self, Combination, Name, Recipe};
use crate::{Conversion, Operations, terminals};

/// Where each argument starts and ends, in positions of the sentence. An empty one is `None`.
type Ranges = Vec<Option<(u32, u32)>>;

/// One step of an instantiated clause.
struct Step {
    head: Node,
    /// It has no edge if it is a token that its tree cannot have.
    edge: Option<Edge>,
    /// Where a site covers no word: its call, and the edge for nothing coming in there.
    alone: Option<(Predicate, Edge)>,
}

pub(super) struct Reader<'a> {
    conversion: &'a Conversion<'a>,
    /// For each clause.
    recipes: Vec<Recipe>,
    /// For each token, the parts that it can be.
    matching: Vec<Vec<PartId>>,
    nodes: IndexSet<(Name, Ranges), FxBuildHasher>,
    /// Trees share parts, so several clauses may give the same edge.
    edges: IndexSet<(Node, Edge), FxBuildHasher>,
    /// The number of each node in the finished forest.
    kept: FxHashMap<Node, Node>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(conversion: &'a Conversion<'a>, recipes: Vec<Recipe>) -> Self {
        Self {
            conversion,
            recipes,
            matching: terminals::matching_parts(conversion.source),
            nodes: IndexSet::default(),
            edges: IndexSet::default(),
            kept: FxHashMap::default(),
        }
    }

    pub(super) fn recipe(&self, clause: usize) -> &Recipe {
        &self.recipes[clause]
    }

    pub(super) fn bytes(&self) -> usize {
        96 * self.nodes.len() + 40 * self.edges.len()
    }

    /// Adds the edges of one instantiated clause.
    pub(super) fn add(
        &mut self,
        rcg: &Rcg,
        cut: &[usize],
        item: &Item,
        instantiation: &Instantiation,
    ) {
        for Step { head, edge, alone } in self.steps(rcg, cut, item, instantiation) {
            let edges = edge.into_iter().chain(alone.map(|(_, edge)| edge));
            self.edges.extend(edges.map(|edge| (head, edge)));
        }
    }

    /// The forest of all that has been added, if it has a derivation.
    pub(super) fn finish(&mut self) -> Option<Forest> {
        let start = self.conversion.start;
        let root = self.nodes.iter().position(|&((predicate, _), _)| predicate == start)?;
        let mut builder = Builder::default();
        for _ in &self.nodes {
            builder.add_node();
        }
        for (head, edge) in std::mem::take(&mut self.edges) {
            builder.add_edge(head, edge);
        }
        let (forest, old_numbers) = builder.finish_productive(Node::at(root))?;
        self.kept = old_numbers.into_iter().zip(forest.nodes()).collect();
        Some(forest)
    }

    /// If an instantiated clause is part of a parse, the calls at which nothing comes in there.
    pub(super) fn use_of(
        &mut self,
        rcg: &Rcg,
        cut: &[usize],
        item: &Item,
        instantiation: &Instantiation,
        used: &FxHashSet<UsedEdge>,
    ) -> Option<Vec<Predicate>> {
        let steps = self.steps(rcg, cut, item, instantiation);
        let mut empty_calls = Vec::new();
        for (index, step) in steps.iter().enumerate() {
            let tree = self.recipes[instantiation.clause].tree.filter(|_| index + 1 == steps.len());
            let is_used = |edge: Edge| {
                let mut children = [None; 2];
                for (kept, child) in children.iter_mut().zip(edge.children()) {
                    *kept = Some(*self.kept.get(child)?);
                }
                used.get(&UsedEdge { head: *self.kept.get(&step.head)?, children, tree })
            };
            match step.alone {
                Some((call, alone)) if is_used(alone).is_some() => empty_calls.push(call),
                _ if step.edge.and_then(is_used).is_some() => {}
                _ => return None,
            }
        }
        Some(empty_calls)
    }

    fn steps(
        &mut self,
        rcg: &Rcg,
        cut: &[usize],
        item: &Item,
        instantiation: &Instantiation,
    ) -> Vec<Step> {
        let words = word_indices(&rcg.clauses[instantiation.clause], item, instantiation);
        let recipe = &self.recipes[instantiation.clause];
        let mut steps = Vec::new();
        // The node and the ranges of each step of the recipe so far.
        let mut nodes = Vec::new();
        let mut built = Vec::<Ranges>::new();
        for (name, step) in &recipe.steps {
            let ranges = match step {
                recipe::Step::Call(index) => self.ranges(cut, &instantiation.calls[*index]),
                recipe::Step::Word { index, .. } => {
                    vec![Some(self.positions(cut[words[*index]], cut[words[*index]]))]
                }
                recipe::Step::Edge(combination) => combination.arguments(&built, extend),
            };
            let head = Node::at(self.nodes.insert_full((*name, ranges.clone())).0);
            match step {
                recipe::Step::Call(_) => {}
                &recipe::Step::Word { index, part, .. } => {
                    let token = cut[words[index]];
                    let label = Operations::label_of_token(
                        token,
                        self.conversion.source.skeletons.part(part),
                    );
                    let label = self.matching[token].contains(&part).then_some(label);
                    steps.push(Step { head, edge: label.map(Edge::leaf), alone: None });
                }
                recipe::Step::Edge(Combination { label, children, alone, .. }) => {
                    let edge = match children[..] {
                        [main, side] => Edge::binary(*label, nodes[main], nodes[side]),
                        [only] => Edge::unary(*label, nodes[only]),
                        _ => Edge::leaf(*label),
                    };
                    let alone = alone.and_then(|label| {
                        let recipe::Step::Call(call) = recipe.steps[children[1]].1 else {
                            return None;
                        };
                        let is_empty = built[children[1]].iter().all(Option::is_none);
                        let edge = Edge::unary(label, nodes[children[0]]);
                        is_empty.then_some((instantiation.calls[call].predicate, edge))
                    });
                    steps.push(Step { head, edge: Some(edge), alone });
                }
            }
            nodes.push(head);
            built.push(ranges);
        }
        steps
    }

    /// The ranges of an item, which counts the tokens of one cut.
    fn ranges(&self, cut: &[usize], item: &Item) -> Ranges {
        let positions = |range: &Option<std::ops::Range<usize>>| {
            let range = range.as_ref().filter(|range| !range.is_empty())?;
            Some(self.positions(cut[range.start], cut[range.end - 1]))
        };
        item.ranges.iter().map(positions).collect()
    }

    fn positions(&self, first_token: usize, last_token: usize) -> (u32, u32) {
        let tokens = self.conversion.source.selection.tokens.as_deref().unwrap_or_default();
        (tokens[first_token].start, tokens[last_token].end)
    }
}

/// Appends a range to one that it follows.
fn extend(whole: &mut Option<(u32, u32)>, piece: &Option<(u32, u32)>) {
    if let &Some((start, end)) = piece {
        *whole = Some((whole.map_or(start, |(start, _)| start), end));
    }
}

/// The index in the cut of each word on the left side of an instantiated clause.
fn word_indices(clause: &Clause, item: &Item, instantiation: &Instantiation) -> Vec<usize> {
    let mut lengths = vec![0; clause.variables.len()];
    for (call, called) in clause.body.iter().zip(&instantiation.calls) {
        for (terms, range) in call.arguments.iter().zip(&called.ranges) {
            if let (&[Term::Variable(variable)], Some(range)) = (&terms[..], range) {
                lengths[variable] = range.len();
            }
        }
    }
    let mut indices = Vec::new();
    for (terms, range) in clause.head.arguments.iter().zip(&item.ranges) {
        let mut next = range.as_ref().map_or(0, |range| range.start);
        for term in terms {
            match *term {
                Term::Variable(variable) => next += lengths[variable],
                Term::Word(_) => {
                    indices.push(next);
                    next += 1;
                }
            }
        }
    }
    indices
}
