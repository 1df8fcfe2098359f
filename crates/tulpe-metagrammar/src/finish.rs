//! From a description to its entries: solving it, and unifying what each model merges.

use tulpe_features::{Clash, Form, Heap, Symbol, Value, View, Violation};
use tulpe_forest::{Budget, Limit};

use crate::description::{Description, MAX_MODELS, describe};
use crate::entry::{Entry, Mention, Node, Tree};
use crate::expansion::Machine;
use crate::reserved::{COLOR, LEX, MARK, NAME};
use crate::solver::{Color, Model};
use crate::{Location, Metagrammar, Statement, fields, frames, names};

/// Why a description gave no entry.
pub(crate) enum Failure {
    /// The tree with this index has no model.
    NoModel(usize),
    /// The nodes that these models merge do not unify.
    Merge(Vec<Model>),
    /// A frame breaks the constraints.
    Frame(Violation),
    /// The values of the statement at this location do not unify with the rest.
    Statement(Location),
    /// A lemma or a word form lacks this field.
    Missing(&'static str),
}

/// Makes the entries of the description that the machine has arrived at.
pub(crate) struct Finisher<'a> {
    pub(crate) metagrammar: &'a Metagrammar,
    pub(crate) machine: &'a Machine<'a>,
    pub(crate) trees: Vec<Description>,
    pub(crate) budget: Budget,
}

/// A statement, with values in the heap.
pub(crate) type Stated = (Statement, Vec<Value>);

impl<'a> Finisher<'a> {
    pub(crate) fn new(
        metagrammar: &'a Metagrammar,
        machine: &'a Machine<'a>,
        budget: &Budget,
    ) -> Self {
        Self {
            metagrammar,
            machine,
            trees: describe(machine, &metagrammar.numbers),
            budget: budget.clone(),
        }
    }

    /// Passes each entry to `found`. If there is none, it returns the reason. `heap` is scratch
    /// space.
    pub(crate) fn entries(
        &self,
        heap: &mut Heap,
        found: &mut dyn FnMut(Entry) -> Result<(), Limit>,
    ) -> Result<Option<Failure>, Limit> {
        let mut models = Vec::new();
        for (index, tree) in self.trees.iter().enumerate() {
            models.push(tree.models(&self.machine.heap, &self.budget)?);
            if models[index].is_empty() {
                return Ok(Some(Failure::NoModel(index)));
            }
        }
        let count = models.iter().map(Vec::len).fold(1, usize::saturating_mul);
        if count > MAX_MODELS {
            let cause = format!(
                "more than {MAX_MODELS} trees fit one of its descriptions; order or colour its nodes"
            );
            return Err(Limit::Unbounded(cause));
        }
        let mut failure = None;
        let mut has_entry = false;
        for number in 0..count {
            let chosen = nth_combination(&models, number);
            heap.copy_from(&self.machine.heap);
            self.budget.check(0)?;
            let outcome = self.entries_of(&chosen, heap, &mut |entry| {
                has_entry = true;
                found(entry)
            })?;
            failure = failure.or(outcome);
        }
        Ok(if has_entry { None } else { failure })
    }

    /// Passes each entry of one choice of models to `found`. `models` has a model for each tree.
    fn entries_of(
        &self,
        models: &[&Model],
        heap: &mut Heap,
        found: &mut dyn FnMut(Entry) -> Result<(), Limit>,
    ) -> Result<Option<Failure>, Limit> {
        let merged = self.trees.iter().zip(models).map(|(tree, model)| merge(tree, model, heap));
        let Ok(leaders) = merged.collect::<Result<Vec<_>, _>>() else {
            return Ok(Some(Failure::Merge(models.iter().map(|&model| model.clone()).collect())));
        };
        let fields = match fields::collect(self.machine, heap) {
            Ok(fields) => fields,
            Err(failure) => return Ok(Some(failure)),
        };
        let mut finish = |heap: &mut Heap| {
            let of_entry = frames::stated(self.machine, heap).into_iter().chain(fields.clone());
            let statements: Vec<_> =
                self.semantics().chain(of_entry.map(|stated| (stated, 0))).collect();
            found(self.entry(models, &leaders, &statements, heap))
        };
        let has_frames = self
            .machine
            .runs
            .iter()
            .any(|run| self.machine.program.classes[run.class].dimensions.frame);
        if !has_frames {
            return finish(heap).map(|()| None);
        }
        let features = self.trees.iter().flat_map(|tree| &tree.nodes).map(|node| node.features);
        frames::complete(self.machine, heap, features, &self.budget, &mut finish)
    }

    /// Each literal, scope and weight, with the index of the tree that it belongs to.
    fn semantics(&self) -> impl Iterator<Item = (Stated, usize)> {
        let facts = self.machine.facts.iter();
        let facts = facts.filter(|fact| {
            matches!(fact.statement, Statement::Literal | Statement::Scope | Statement::Weight)
        });
        facts.map(|fact| {
            let member = fact.member.map(|name| self.machine.heap.resolve(name));
            let tree = self.trees.iter().position(|tree| tree.member == member).unwrap_or(0);
            ((fact.statement, self.machine.values(fact).to_vec()), tree)
        })
    }

    /// Freezes an entry. For each node of each model, `leaders` has the node of the description
    /// that holds its features and properties.
    fn entry(
        &self,
        models: &[&Model],
        leaders: &[Vec<usize>],
        stated: &[(Stated, usize)],
        heap: &mut Heap,
    ) -> Entry {
        let machine = self.machine;
        let mut roots = vec![machine.interface];
        for (tree, leaders) in self.trees.iter().zip(leaders) {
            roots.extend(leaders.iter().map(|&leader| tree.nodes[leader].features));
        }
        let mut statements = Vec::new();
        for ((statement, values), tree) in stated {
            statements.push((*statement, *tree, roots.len()..roots.len() + values.len()));
            roots.extend(values);
        }
        let graph = heap.freeze(roots, Form::Exact);
        let mut trees = Vec::new();
        let mut mentions = Vec::new();
        let mut root = 0;
        for (index, ((tree, model), leaders)) in
            self.trees.iter().zip(models).zip(leaders).enumerate()
        {
            let nodes = leaders.iter().zip(&model.mothers).map(|(&leader, &mother)| {
                let described = &tree.nodes[leader];
                let property = |name| {
                    heap.feature(described.properties, name).map(|value| constant(heap, value))
                };
                root += 1;
                let mark = property(MARK).map(|mark| mark.unwrap_or(LEX));
                let name = property(NAME).flatten();
                Node { mother, mark, name, features: graph.root(root), at: described.at }
            });
            let member = tree
                .member
                .map(|name| names::of_member(self.metagrammar, constant(heap, name), index));
            trees.push(Tree { member, nodes: nodes.collect() });
            mentions.extend(tree.mentions.iter().map(|&(fact, node)| Mention {
                fact: fact as u32,
                run: machine.facts[fact].run as u32,
                tree: index as u32,
                node: model.images[node] as u32,
            }));
        }
        let family = machine.runs[0].class;
        let last_branch = machine.turns.iter().rev().find_map(|turn| turn.at);
        Entry {
            family,
            name: names::stem(self.metagrammar, machine, heap),
            at: last_branch.unwrap_or(machine.program.classes[family].at),
            has_given_name: machine.facts.iter().any(|fact| fact.statement == Statement::NamePart),
            trees,
            graph,
            statements,
            runs: machine
                .runs
                .iter()
                .map(|run| (run.class as u32, run.caller.map(|caller| caller as u32)))
                .collect(),
            mentions,
            branches: machine.branches(),
        }
    }
}

/// One model for each tree. The digits of `number` pick them, and the first tree's varies fastest.
fn nth_combination(models: &[Vec<Model>], mut number: usize) -> Vec<&Model> {
    let mut chosen = Vec::with_capacity(models.len());
    for of_tree in models {
        chosen.push(&of_tree[number % of_tree.len()]);
        number /= of_tree.len();
    }
    chosen
}

/// The symbol of a value that is a constant.
pub(crate) fn constant(heap: &Heap, value: Value) -> Option<Symbol> {
    if let View::Atom(constant) = heap.view(value) { Some(constant) } else { None }
}

/// Unifies the nodes that a model puts together. It returns the leader of each group, which then
/// has the properties of the whole group. With colours, the leader is the node that is not white.
fn merge(tree: &Description, model: &Model, heap: &mut Heap) -> Result<Vec<usize>, Clash> {
    let mut leaders = vec![0; model.mothers.len()];
    for (node, &image) in model.images.iter().enumerate().rev() {
        if tree.problem.colors[node] != Color::White {
            leaders[image] = node;
        }
    }
    for (index, &image) in
        model.images.iter().enumerate().filter(|&(index, &image)| leaders[image] != index)
    {
        let (leader, node) = (&tree.nodes[leaders[image]], &tree.nodes[index]);
        heap.unify(leader.features, node.features)?;
        let is_colored = tree.problem.colors[index] != Color::Any;
        let View::Record(properties) = heap.view(node.properties) else { continue };
        for (name, value) in
            Vec::from_iter(properties.filter(|&(name, _)| !(is_colored && name == COLOR)))
        {
            heap.unify_feature(leader.properties, name, value)?;
        }
    }
    Ok(leaders)
}
