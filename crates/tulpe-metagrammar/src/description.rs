//! From what a class has stated to a problem for the solver, with the principles applied.

use std::ops::ControlFlow;

use tulpe_features::{Heap, Symbol, Value, View};
use tulpe_forest::{Budget, Limit};

use crate::Location;
use crate::expansion::Machine;
use crate::program::{Carried, Principles, Statement};
use crate::reserved::{BLACK, BOT, COLOR, FEATURES, PROPERTIES, RANK, TOP, WHITE};
use crate::solver::{Color, MAX_NODES, Model, Problem, Rank, Relation};

/// A description with more models than this is taken for a mistake.
pub(crate) const MAX_MODELS: usize = 100_000;

/// The description of one tree.
#[derive(Default)]
pub(crate) struct Description {
    /// The tree's name within the set. The head has none.
    pub(crate) member: Option<Value>,
    pub(crate) nodes: Vec<Node>,
    /// Each `node` statement, as the indices of its fact and its node.
    pub(crate) mentions: Vec<(usize, usize)>,
    pub(crate) problem: Problem,
    /// Where each of the problem's relations comes from.
    pub(crate) relation_sites: Vec<Location>,
    /// Where each of the problem's pairs that have to merge comes from.
    pub(crate) merge_sites: Vec<Location>,
    /// The first thing that rules out any model.
    pub(crate) flaw: Option<Flaw>,
}

/// A node of a description. Equations may have made several `node` statements into one node.
pub(crate) struct Node {
    value: Value,
    pub(crate) properties: Value,
    pub(crate) features: Value,
    pub(crate) variable: Option<Symbol>,
    /// The location of the node's first statement.
    pub(crate) at: Location,
    /// The index of the node's last statement among the machine's facts.
    last_fact: usize,
}

impl Node {
    fn rank(&self, heap: &Heap, numbers: &[Option<u32>]) -> Rank {
        let Some(rank) = heap.feature(self.properties, RANK) else { return Rank::None };
        match heap.view(rank) {
            // Among equal ranks, the node that was stated last is on the left.
            View::Atom(rank) if let Some(number) = numbers[rank.index()] => {
                Rank::At(u64::from(number) << 32 | u64::from(!(self.last_fact as u32)))
            }
            _ => Rank::Open,
        }
    }

    /// The node's colour, if it has one. Any value but black and white acts as red.
    fn color(&self, heap: &Heap) -> Option<Color> {
        Some(match heap.view(heap.feature(self.properties, COLOR)?) {
            View::Atom(BLACK) => Color::Black,
            View::Atom(WHITE) => Color::White,
            _ => Color::Red,
        })
    }
}

/// Why a description has no model, whatever the solver would say.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Flaw {
    /// This node has no colour, although the metagrammar uses colours.
    NoColor(usize),
    /// One side of a relation is not a node of this tree.
    NotANode(Relation, Location),
    /// Both sides of a relation are the same node.
    Reflexive(Relation, Location),
    /// A node carries the first value, but no node carries the second, which a principle requires.
    Requires(usize, [Carried; 2], Location),
    /// Two nodes carry values that a principle forbids in one tree.
    Excludes([usize; 2], [Carried; 2], Location),
}

/// The description of each tree that a machine has arrived at, the head's first.
pub(crate) fn describe(machine: &Machine<'_>, numbers: &[Option<u32>]) -> Vec<Description> {
    let heap = &machine.heap;
    let mut trees = vec![Description::default()];
    for (index, fact) in machine.facts.iter().enumerate() {
        if let Statement::Node(variable) = fact.statement {
            let tree = tree_index(&mut trees, heap, fact.member);
            trees[tree].mention(heap, machine.values(fact)[0], variable, index, fact.at);
        }
    }
    for fact in &machine.facts {
        if let (Statement::Relation(relation), &[first, second]) =
            (fact.statement, machine.values(fact))
        {
            let tree = tree_index(&mut trees, heap, fact.member);
            let nodes = [first, second].map(|value| trees[tree].node(heap.resolve(value)));
            trees[tree].relate(relation, nodes, fact.at);
        }
    }
    for tree in &mut trees {
        tree.apply_principles(&machine.program.principles, heap, numbers);
    }
    trees.retain(|tree| !tree.nodes.is_empty() || tree.flaw.is_some());
    trees
}

/// The index of the tree of a member, which is added if it is new.
fn tree_index(trees: &mut Vec<Description>, heap: &Heap, member: Option<Value>) -> usize {
    let member = member.map(|name| heap.resolve(name));
    trees.iter().position(|tree| tree.member == member).unwrap_or_else(|| {
        trees.push(Description { member, ..Description::default() });
        trees.len() - 1
    })
}

impl Description {
    fn node(&self, value: Value) -> Option<usize> {
        self.nodes.iter().position(|node| node.value == value)
    }

    /// Records a `node` statement, and adds its node if that is new.
    fn mention(
        &mut self,
        heap: &Heap,
        value: Value,
        variable: Option<Symbol>,
        fact: usize,
        at: Location,
    ) {
        let value = heap.resolve(value);
        // A description that is too large is refused later, so adding more nodes would waste time.
        if self.nodes.len() > MAX_NODES {
            return;
        }
        let index = self.node(value).unwrap_or_else(|| {
            let [properties, features] =
                [PROPERTIES, FEATURES].map(|part| heap.feature(value, part).unwrap_or(value));
            self.nodes.push(Node { value, properties, features, variable, at, last_fact: fact });
            self.nodes.len() - 1
        });
        let node = &mut self.nodes[index];
        node.variable = node.variable.or(variable);
        node.last_fact = fact;
        self.mentions.push((fact, index));
    }

    fn relate(&mut self, relation: Relation, nodes: [Option<usize>; 2], at: Location) {
        match nodes {
            [Some(first), Some(second)] if first == second => {
                self.fail(Flaw::Reflexive(relation, at))
            }
            [Some(first), Some(second)] => {
                if !self.problem.relations.contains(&(relation, first, second)) {
                    self.problem.relations.push((relation, first, second));
                    self.relation_sites.push(at);
                }
            }
            _ => self.fail(Flaw::NotANode(relation, at)),
        }
    }

    fn fail(&mut self, flaw: Flaw) {
        self.flaw.get_or_insert(flaw);
    }

    fn apply_principles(&mut self, principles: &Principles, heap: &Heap, numbers: &[Option<u32>]) {
        for index in 0..self.nodes.len() {
            let node = &self.nodes[index];
            let rank = if principles.rank { node.rank(heap, numbers) } else { Rank::None };
            let color = if principles.color { node.color(heap) } else { Some(Color::Any) };
            self.problem.ranks.push(rank);
            self.problem.colors.push(color.unwrap_or(Color::Any));
            if color.is_none() {
                self.fail(Flaw::NoColor(index));
            }
        }
        self.apply_to_carriers(principles, heap);
    }

    /// Applies the principles about the values that nodes carry.
    fn apply_to_carriers(&mut self, principles: &Principles, heap: &Heap) {
        for &(carried, at) in &principles.unicity {
            let carriers = self.carriers(heap, carried);
            self.problem.merged.extend(carriers.windows(2).map(|pair| (pair[0], pair[1])));
            self.merge_sites.resize(self.problem.merged.len(), at);
        }
        for &(both, at) in &principles.requires {
            if let ([first, ..], []) =
                (&self.carriers(heap, both[0])[..], &self.carriers(heap, both[1])[..])
            {
                self.fail(Flaw::Requires(*first, both, at));
            }
        }
        for &(both, at) in &principles.excludes {
            if let ([first, ..], [second, ..]) =
                (&self.carriers(heap, both[0])[..], &self.carriers(heap, both[1])[..])
            {
                self.fail(Flaw::Excludes([*first, *second], both, at));
            }
        }
        for &(both, at) in &principles.precedes {
            for first in self.carriers(heap, both[0]) {
                for second in self.carriers(heap, both[1]) {
                    self.relate(Relation::Precedes, [Some(first), Some(second)], at);
                }
            }
        }
    }

    /// The nodes that have a value among their properties or features, or under `top` or `bot`.
    fn carriers(&self, heap: &Heap, (feature, value): Carried) -> Vec<usize> {
        let has = |structure| heap.feature(structure, feature) == Some(Value::atom(value));
        let carries = |node: &Node| {
            let mut sides =
                [TOP, BOT].into_iter().filter_map(|side| heap.feature(node.features, side));
            has(node.properties) || has(node.features) || sides.any(has)
        };
        (0..self.nodes.len()).filter(|&index| carries(&self.nodes[index])).collect()
    }

    /// A quick test that is false only if two nodes cannot merge. Unification decides the rest
    /// later.
    pub(crate) fn may_merge(&self, heap: &Heap, first: usize, second: usize) -> bool {
        let is_colored = self.problem.colors[first] != Color::Any;
        let (first, second) = (&self.nodes[first], &self.nodes[second]);
        !differ(heap, first.features, second.features, 2, None)
            && !differ(heap, first.properties, second.properties, 1, is_colored.then_some(COLOR))
    }

    /// All models that the solver finds. The nodes that they merge may still fail to unify.
    pub(crate) fn models(&self, heap: &Heap, budget: &Budget) -> Result<Vec<Model>, Limit> {
        if self.nodes.len() > MAX_NODES {
            return Err(Limit::Unbounded(format!(
                "it describes a tree with more than {MAX_NODES} nodes"
            )));
        }
        let mut models = Vec::new();
        if self.flaw.is_some() {
            return Ok(models);
        }
        let compatible = |first, second| self.may_merge(heap, first, second);
        self.problem.solve(&compatible, budget, &mut |model| {
            models.push(model);
            if models.len() > MAX_MODELS {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        })?;
        Ok(models)
    }
}

/// Whether two values have different constants within `depth` features.
fn differ(heap: &Heap, first: Value, second: Value, depth: usize, ignored: Option<Symbol>) -> bool {
    match (heap.view(first), heap.view(second)) {
        (View::Atom(first), View::Atom(second)) => first != second,
        (View::Atom(atom), View::Choice(mut set)) | (View::Choice(mut set), View::Atom(atom)) => {
            !set.any(|member| member == atom)
        }
        (View::Record(mut features), View::Record(_)) if depth > 0 => {
            features.any(|(name, value)| {
                let other = heap.feature(second, name).filter(|_| Some(name) != ignored);
                other.is_some_and(|other| differ(heap, value, other, depth - 1, None))
            })
        }
        _ => false,
    }
}
