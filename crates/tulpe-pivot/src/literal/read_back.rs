//! Reading the instantiated clauses of an exported RCG as edges of a derivation forest.
//!
//! A branching clause such as `<sub, np>(X) -> <es>(X)` is one edge, from a site to a tree. The clause
//! of a tree is one edge for each step of that tree's plan. Its instantiation tells where each word
//! and each site of the tree is, and from those follow the ranges of the steps.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use tulpe_forest::{Builder, Edge, Label, Node};
use tulpe_grammar::{Part, PartId, PlanStep, Skeleton};
use tulpe_rcg::{Body, Clause, Instantiation, Item, Mark, Predicate, Rcg, State, Term};

use super::UsedEdge;
use crate::export::{Name, Origin};
use crate::{Conversion, DerivationForest, Operations, terminals};

/// Where each argument starts and ends, in positions of the sentence. An empty one is `None`.
type Ranges = [Option<(u32, u32)>; 2];

/// One step of an instantiated clause.
struct Step {
    head: Node,
    /// It has no edge if it is a token that its tree cannot have.
    edge: Option<Edge>,
    /// Where an adjunction covers no word: its call, and the edge for there being none.
    alone: Option<(Predicate, Edge)>,
}

pub(super) struct Reader<'a> {
    conversion: &'a Conversion<'a>,
    /// For each clause.
    origins: Vec<Origin<'a>>,
    /// For each token, the parts that it can be.
    matching: Vec<Vec<PartId>>,
    /// The rule of each part that has so many calls.
    rules: FxHashMap<(Predicate, usize), Label>,
    nodes: IndexSet<(Name, Ranges), FxBuildHasher>,
    /// Trees share parts, so several clauses may give the same edge.
    edges: IndexSet<(Node, Edge), FxBuildHasher>,
    /// The number of each node in the finished forest.
    kept: FxHashMap<Node, Node>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(conversion: &'a Conversion<'a>, origins: Vec<Origin<'a>>) -> Self {
        let rules = (0..).zip(conversion.rcg.rules()).map(|(label, rule)| {
            let calls = match rule.body {
                Body::Word(_) | Body::Empty => 0,
                Body::Unary(..) => 1,
                Body::Binary(..) => 2,
            };
            ((rule.head, calls), label)
        });
        Self {
            conversion,
            origins,
            matching: terminals::matching_parts(conversion.source),
            rules: rules.collect(),
            nodes: IndexSet::default(),
            edges: IndexSet::default(),
            kept: FxHashMap::default(),
        }
    }

    pub(super) fn origin(&self, clause: usize) -> &Origin<'a> {
        &self.origins[clause]
    }

    pub(super) fn bytes(&self) -> usize {
        64 * self.nodes.len() + 40 * self.edges.len()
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
    pub(super) fn finish(&mut self) -> Option<DerivationForest> {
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
        Some(DerivationForest { forest, operations: self.conversion.operations.clone() })
    }

    /// If an instantiated clause is part of a parse, the calls for which nothing adjoins there.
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
            let tree = match self.origins[instantiation.clause] {
                Origin::Tree { skeleton, .. } if index + 1 == steps.len() => Some(skeleton.tree),
                _ => None,
            };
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
        match self.origins[instantiation.clause].clone() {
            Origin::NoAdjunction => Vec::new(),
            Origin::Choice { head, rule, calls } => {
                let head = self.node(head, self.ranges(cut, item));
                let mut children = Vec::new();
                for (&name, call) in calls.iter().zip(&instantiation.calls) {
                    children.push(self.node(name, self.ranges(cut, call)));
                }
                let edge = match children[..] {
                    [inner, outer] => Some(Edge::binary(rule, inner, outer)),
                    [only] => Some(Edge::unary(rule, only)),
                    _ => None,
                };
                vec![Step { head, edge, alone: None }]
            }
            Origin::Tree { skeleton, states, site_steps } => {
                let mut calls = vec![None; states.len()];
                for (&step, call) in site_steps.iter().zip(&instantiation.calls) {
                    calls[step] = Some(call);
                }
                let words = word_indices(&rcg.clauses[instantiation.clause], item, instantiation);
                let tokens: Vec<_> = words.into_iter().map(|word| cut[word]).collect();
                self.tree_steps(skeleton, &states, cut, &tokens, &calls)
            }
        }
    }

    /// `tokens` has the tree's words from left to right, and `calls` the call of each step that is
    /// a site.
    fn tree_steps(
        &mut self,
        skeleton: &Skeleton,
        states: &[State],
        cut: &[usize],
        tokens: &[usize],
        calls: &[Option<&Item>],
    ) -> Vec<Step> {
        let source = self.conversion.source;
        let (instance, tree) = source.selection.tree(source.grammar, skeleton.tree);
        let surfaces = instance.surfaces(tree);
        let mut steps = Vec::new();
        // The node and the ranges of each step of the plan so far.
        let mut built = Vec::<(Node, Ranges)>::new();
        for (index, (&planned, &part)) in tree.plan().iter().zip(&skeleton.parts).enumerate() {
            let predicate = self.conversion.predicate(part);
            let name = (predicate, states[index]);
            if let Some(call) = calls[index] {
                let ranges = self.ranges(cut, call);
                built.push((self.node(name, ranges), ranges));
                continue;
            }
            let rule = |calls: usize| self.rules.get(&(predicate, calls)).copied();
            let mut alone = None;
            let (edge, ranges) = match (planned, planned.parts()) {
                (_, [Some(main), Some(side)]) => {
                    let (main, main_ranges) = built[main];
                    let (side_node, side_ranges) = built[side];
                    if let (Some(call), Some(rule)) = (calls[side], rule(1))
                        && side_ranges == [None; 2]
                        && states[side] == State::NONE
                    {
                        alone = Some((call.predicate, Edge::unary(rule, main)));
                    }
                    let ranges = rule(2).map(|rule| self.joined(rule, [main_ranges, side_ranges]));
                    (
                        rule(2).map(|rule| Edge::binary(rule, main, side_node)),
                        ranges.unwrap_or_default(),
                    )
                }
                (_, [Some(main), None]) => {
                    (rule(1).map(|rule| Edge::unary(rule, built[main].0)), built[main].1)
                }
                (PlanStep::Leaf { node }, _) if surfaces[node].word.is_some() => {
                    let token = tokens
                        [surfaces[..node].iter().filter(|before| before.word.is_some()).count()];
                    let label = match source.skeletons.part(part) {
                        _ if !self.matching[token].contains(&part) => None,
                        Part::Anchor(_) => Some(Operations::label_of_anchor(token)),
                        _ => rule(0),
                    };
                    (label.map(Edge::leaf), [Some(self.positions(token, token)), None])
                }
                _ => (rule(0).map(Edge::leaf), [None; 2]),
            };
            let head = self.node(name, ranges);
            built.push((head, ranges));
            steps.push(Step { head, edge, alone });
        }
        steps
    }

    fn node(&mut self, name: Name, ranges: Ranges) -> Node {
        Node::at(self.nodes.insert_full((name, ranges)).0)
    }

    /// The ranges of an item, which counts the tokens of one cut.
    fn ranges(&self, cut: &[usize], item: &Item) -> Ranges {
        [0, 1].map(|argument| {
            let range = item.ranges.get(argument)?.as_ref().filter(|range| !range.is_empty())?;
            Some(self.positions(cut[range.start], cut[range.end - 1]))
        })
    }

    fn positions(&self, first_token: usize, last_token: usize) -> (u32, u32) {
        let tokens = self.conversion.source.selection.tokens.as_deref().unwrap_or_default();
        (tokens[first_token].start, tokens[last_token].end)
    }

    /// The ranges on the left of a binary rule, given those of its calls.
    fn joined(&self, rule: Label, calls: [Ranges; 2]) -> Ranges {
        let rcg = &self.conversion.rcg;
        let mut head: Ranges = [None; 2];
        let Body::Binary(shape, ..) = rcg.rules()[rule as usize].body else { return head };
        let mut pieces = calls.map(IntoIterator::into_iter);
        for (whole, marks) in
            head.iter_mut().zip(rcg.pattern(shape).split(|&mark| mark == Mark::Comma))
        {
            for &mark in marks {
                if let Some((start, end)) =
                    pieces[usize::from(mark == Mark::Second)].next().flatten()
                {
                    *whole = Some((whole.map_or(start, |(start, _)| start), end));
                }
            }
        }
        head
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
