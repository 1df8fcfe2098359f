//! The forest of a sentence, read in terms of the clauses as they are written.

use std::ops::Range;
use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxHashSet;
use tulpe_forest::{
    Budget, Count, Derivation, Edge, Forest, Identity, Label, Limit, Node, Ranking,
};

use crate::clause_parser::Route;
use crate::role::Role;
use crate::simple::best::Found;
use crate::{
    ClauseParser, Engine, MAX_WORDS, ParseForest, Predicate, Rcg, Terminal, Token, general,
};

/// All parses of one sentence under an [`Rcg`].
#[derive(Debug)]
pub struct ClauseForest {
    pub(crate) parser: Arc<ClauseParser>,
    pub(crate) nodes: Nodes,
    /// Set if the sentence has infinitely many parses, and the forest is sure to hold only this
    /// many best ones.
    pub(crate) best: Option<usize>,
}

#[derive(Debug)]
pub(crate) enum Nodes {
    Simple(ParseForest),
    General(Forest, general::Items),
}

/// An instantiated predicate.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Item {
    /// The predicate.
    pub predicate: Predicate,
    /// One for each argument. In a simple grammar an empty one is `None`, and stands for any place.
    pub ranges: Vec<Option<Range<usize>>>,
}

/// An instantiated clause, without its left side.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instantiation {
    /// The clause's index in the grammar.
    pub clause: usize,
    /// Its positive calls.
    pub calls: Vec<Item>,
}

/// A node of a parse tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ClauseUse {
    /// The clause's index in the grammar.
    pub clause: usize,
    /// The range of each argument of its left side.
    pub ranges: Vec<Range<usize>>,
    /// The index of the use that called it.
    pub parent: Option<usize>,
}

impl ClauseParser {
    /// All parses of `words`, if there are any. Only a simple grammar has a choice of engines. If
    /// only the best few are `wanted`, the forest may lack the others, but its count stays exact.
    pub fn parse(
        self: &Arc<Self>,
        words: &[String],
        engine: Engine,
        wanted: Option<usize>,
        budget: &Budget,
    ) -> Result<Option<ClauseForest>, Limit> {
        // Unknown words are told apart too, as a test may compare them.
        let mut unknown = IndexSet::new();
        let mut terminal = |word| {
            self.rcg
                .find_terminal(word)
                .unwrap_or_else(|| Terminal(u32::MAX - unknown.insert_full(word).0 as u32))
        };
        let input: Vec<_> = words.iter().map(|word| terminal(word)).collect();
        let nodes = match &self.route {
            Route::Simple { parser, .. } => {
                let tokens: Vec<_> =
                    input.iter().map(|&terminal| Token::from_elem(terminal, 1)).collect();
                let found = match (&self.search, wanted, engine) {
                    (Some(search), Some(wanted), Engine::Auto) => {
                        search.run(parser, &tokens, wanted, budget)?
                    }
                    _ => Found::Unknown,
                };
                match found {
                    Found::Best(part) => {
                        return Ok(Some(ClauseForest {
                            parser: Arc::clone(self),
                            nodes: Nodes::Simple(part),
                            best: wanted,
                        }));
                    }
                    Found::Whole(parsed) => Some(Nodes::Simple(parsed)),
                    Found::Nothing => None,
                    Found::Unknown => parser.parse(&tokens, engine, budget)?.map(Nodes::Simple),
                }
            }
            Route::General(_) if input.len() > MAX_WORDS => return Err(Limit::Length(MAX_WORDS)),
            Route::General(general) => general
                .parse(self.start(), &input, budget)?
                .map(|(forest, items)| Nodes::General(forest, items)),
        };
        Ok(nodes.map(|nodes| ClauseForest { parser: Arc::clone(self), nodes, best: None }))
    }
}

impl ClauseForest {
    /// The grammar.
    pub fn rcg(&self) -> &Rcg {
        &self.parser.rcg
    }

    /// The packed forest, in which each derivation is one parse.
    pub fn forest(&self) -> &Forest {
        match &self.nodes {
            Nodes::Simple(parsed) => parsed.forest(),
            Nodes::General(forest, _) => forest,
        }
    }

    /// How many parses the sentence has.
    pub fn count(&self) -> Count {
        if self.best.is_some() { Count::INFINITE } else { self.forest().count() }
    }

    /// Puts the parses in an order that does not depend on the engine.
    pub fn sort(&mut self) {
        match &mut self.nodes {
            Nodes::Simple(parsed) => parsed.forest_mut().sort(Identity::from),
            Nodes::General(forest, _) => forest.sort(Identity::from),
        }
    }

    /// Each parse in preorder, built when it is asked for. With a weighted grammar the best comes
    /// first, and each has the natural logarithm of its weight.
    pub fn parses(&self) -> Box<dyn Iterator<Item = (Vec<ClauseUse>, Option<f64>)> + '_> {
        if !self.rcg().is_weighted() {
            return Box::new(
                self.forest().derivations().map(|derivation| (self.read(&derivation), None)),
            );
        }
        let ranking = Ranking::new(self.forest(), |label| self.parser.costs[label as usize])
            .take(self.best.unwrap_or(usize::MAX));
        Box::new(ranking.map(|(cost, derivation)| (self.read(&derivation), Some(0.0 - cost))))
    }

    /// The forest as a context-free grammar: each item, the start first, with all its clauses.
    pub fn rules(&self) -> impl Iterator<Item = (Item, Vec<Instantiation>)> {
        let forest = self.forest();
        // Copies of a predicate with other orders of arguments can give one item twice.
        let mut seen = FxHashSet::default();
        let items = [forest.root()]
            .into_iter()
            .chain(forest.nodes().rev())
            .filter_map(|node| Some((node, self.item(node)?)));
        items.filter(move |(_, item)| seen.insert(item.clone())).map(move |(node, item)| {
            (item, forest.edges(node).iter().flat_map(|edge| self.instantiations(edge)).collect())
        })
    }

    /// The indices of the clauses that take part in a parse. An index may come more than once.
    pub fn used_clauses(&self) -> impl Iterator<Item = usize> {
        self.forest().all_edges().iter().filter_map(|edge| match *self.role(edge.label) {
            Role::Clause { number, .. } => Some(number),
            Role::Inner => None,
        })
    }

    fn role(&self, label: Label) -> &Role {
        &self.parser.roles[label as usize]
    }

    fn item(&self, node: Node) -> Option<Item> {
        match (&self.nodes, &self.parser.route) {
            (Nodes::Simple(parsed), Route::Simple { originals, .. }) => {
                let (predicate, order) = originals.get(&parsed.predicate(node).0)?;
                let filled = order
                    .iter()
                    .enumerate()
                    .filter(|(index, _)| parsed.filled(node) >> index & 1 == 1);
                let mut ranges = vec![None; order.len()];
                for ((_, &argument), range) in filled.zip(parsed.ranges(node)) {
                    ranges[argument] = Some(range);
                }
                Some(Item { predicate: *predicate, ranges })
            }
            (Nodes::General(_, items), _) => {
                let (predicate, ranges) = items[node.index()].as_ref()?;
                Some(Item {
                    predicate: *predicate,
                    ranges: ranges
                        .iter()
                        .map(|&(start, end)| Some(start as usize..end as usize))
                        .collect(),
                })
            }
            _ => None,
        }
    }

    /// Each way through the inner nodes below an edge, down to the items that it calls.
    fn instantiations(&self, edge: &Edge) -> Vec<Instantiation> {
        let Role::Clause { number, calls } = self.role(edge.label) else { return Vec::new() };
        let reversed = |edge: &Edge| edge.children().iter().rev().copied().collect::<Vec<_>>();
        let mut complete = Vec::new();
        let mut partial = vec![(Vec::new(), reversed(edge))];
        while let Some((mut items, mut open)) = partial.pop() {
            let Some(node) = open.pop() else {
                complete.push(Instantiation {
                    clause: *number,
                    calls: in_order_of_calls(calls, items),
                });
                continue;
            };
            if let Some(item) = self.item(node) {
                items.push(item);
                partial.push((items, open));
            } else {
                let below = self.forest().edges(node).iter().rev();
                partial.extend(
                    below.map(|edge| (items.clone(), [&open[..], &reversed(edge)].concat())),
                );
            }
        }
        complete
    }

    /// The clauses of a derivation, in the order in which the derivation has them.
    fn clause_nodes(&self, derivation: &Derivation) -> Vec<ClauseNode> {
        let mut clauses = Vec::<ClauseNode>::new();
        // For each edge that is still to come, the nearest clause above it.
        let mut owners = vec![None::<usize>];
        for &(node, edge) in derivation {
            let mut owner = owners.pop().flatten();
            if let Role::Clause { .. } = self.role(edge.label) {
                let index = clauses.len();
                if let Some(parent) = owner {
                    clauses[parent].below.push(index);
                }
                clauses.push(ClauseNode { node, label: edge.label, below: Vec::new() });
                owner = Some(index);
            }
            owners.extend(edge.children().iter().map(|_| owner));
        }
        clauses
    }

    fn read(&self, derivation: &Derivation) -> Vec<ClauseUse> {
        let clauses = self.clause_nodes(derivation);
        let ranges = |index: usize| {
            self.item(clauses[index].node).map_or(Vec::new(), |item| {
                item.ranges.into_iter().map(Option::unwrap_or_default).collect()
            })
        };
        let mut uses = Vec::new();
        let mut stack = vec![(0, ranges(0), None)];
        while let Some((index, head_ranges, parent)) = stack.pop() {
            let ClauseNode { label, below, .. } = &clauses[index];
            let Role::Clause { number, calls } = self.role(*label) else { continue };
            let mut children: Vec<_> = in_order_of_calls(calls, below.clone())
                .into_iter()
                .map(|child| (child, ranges(child), Some(uses.len())))
                .collect();
            if let Nodes::Simple(_) = self.nodes {
                self.place_empty_ranges(
                    *number,
                    &head_ranges,
                    children.iter_mut().map(|(_, ranges, _)| ranges),
                );
            }
            stack.extend(children.into_iter().rev());
            uses.push(ClauseUse { clause: *number, ranges: head_ranges, parent });
        }
        uses
    }

    /// Walks along the left side of a simple clause, and puts each call's ranges where they fall.
    fn place_empty_ranges<'a>(
        &self,
        clause: usize,
        head: &[Range<usize>],
        calls: impl Iterator<Item = &'a mut Vec<Range<usize>>>,
    ) {
        let clause = &self.rcg().clauses[clause];
        let mut variables: Vec<_> = clause
            .body
            .iter()
            .zip(calls)
            .flat_map(|(call, ranges)| call.arguments.iter().map(|terms| terms[0]).zip(ranges))
            .collect();
        for (terms, whole) in clause.head.arguments.iter().zip(head) {
            let mut position = whole.start;
            for term in terms {
                match variables.iter_mut().find(|(variable, _)| variable == term) {
                    Some((_, range)) => {
                        **range = position..position + range.len();
                        position = range.end;
                    }
                    None => position += 1,
                }
            }
        }
    }
}

/// A node of a derivation at which a clause is finished.
struct ClauseNode {
    node: Node,
    label: Label,
    /// The indices of the clauses directly below this one.
    below: Vec<usize>,
}

fn in_order_of_calls<T>(calls: &[usize], children: Vec<T>) -> Vec<T> {
    let mut numbered: Vec<_> = calls.iter().zip(children).collect();
    numbered.sort_by_key(|&(call, _)| call);
    numbered.into_iter().map(|(_, call)| call).collect()
}
