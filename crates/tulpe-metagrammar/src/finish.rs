//! From a description to its entries: solving it, and unifying what each model merges.

use tulpe_features::{Breach, Clash, Form, Heap, Symbol, Value, View};
use tulpe_forest::{Budget, Limit};

use crate::description::{Description, MAX_MODELS, describe};
use crate::entry::{Entry, Mention, Node, Tree};
use crate::expansion::Machine;
use crate::reserved::{COLOR, LEX, MARK, NAME};
use crate::solver::{Color, Model};
use crate::{Location, Metagrammar, Statement, fields, frames, names};

/// Why a description gave no entry.
pub(crate) enum Failure {
    /// The tree in this place has no model.
    NoModel(usize),
    /// What these models merge does not unify.
    Merge(Vec<Model>),
    Frame(Breach),
    /// The values of the statement in this place do not unify with the rest.
    Statement(Location),
    /// A lemma or a word form lacks this.
    Missing(&'static str),
}

/// A description that the machine has arrived at.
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
        budget: Budget,
    ) -> Self {
        Self { metagrammar, machine, trees: describe(machine, &metagrammar.numbers), budget }
    }

    /// Passes on each entry. If there is none, it says why. `heap` is scratch space.
    pub(crate) fn entries(
        &self,
        heap: &mut Heap,
        found: &mut dyn FnMut(Entry) -> Result<(), Limit>,
    ) -> Result<Option<Failure>, Limit> {
        let mut models = Vec::new();
        for (place, tree) in self.trees.iter().enumerate() {
            models.push(tree.models(&self.machine.heap, self.budget)?);
            if models[place].is_empty() {
                return Ok(Some(Failure::NoModel(place)));
            }
        }
        let count = models.iter().map(Vec::len).fold(1, usize::saturating_mul);
        if count > MAX_MODELS {
            let cause = format!(
                "more than {MAX_MODELS} trees fit one of its descriptions; order or colour its nodes"
            );
            return Err(Limit::Unbounded(cause));
        }
        let (mut failure, mut has_entry) = (None, false);
        for mut number in 0..count {
            let pick = |all: &'_ Vec<Model>| {
                let index = number % all.len();
                number /= all.len();
                index
            };
            let picked: Vec<_> = models.iter().map(pick).collect();
            let chosen: Vec<_> =
                models.iter().zip(picked).map(|(all, index)| &all[index]).collect();
            heap.copy_from(&self.machine.heap);
            self.budget.check(0)?;
            let outcome = self.entries_of(&chosen, heap, &mut |entry| {
                has_entry = true;
                found(entry)
            })?;
            failure = failure.or(outcome);
        }
        Ok(failure.filter(|_| !has_entry))
    }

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
        let fields = match fields::of(self.machine, heap) {
            Ok(fields) => fields,
            Err(failure) => return Ok(Some(failure)),
        };
        let mut finish = |heap: &mut Heap| {
            let of_whole = frames::stated(self.machine, heap).into_iter().chain(fields.clone());
            let statements: Vec<_> =
                self.semantics().chain(of_whole.map(|stated| (stated, 0))).collect();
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
        frames::complete(self.machine, heap, features, self.budget, &mut finish)
    }

    /// Each literal and scope, with the tree that it is said of.
    fn semantics(&self) -> impl Iterator<Item = (Stated, usize)> {
        let facts = self.machine.facts.iter();
        let facts =
            facts.filter(|fact| matches!(fact.statement, Statement::Literal | Statement::Scope));
        facts.map(|fact| {
            let member = fact.member.map(|name| self.machine.heap.resolve(name));
            let tree = self.trees.iter().position(|tree| tree.member == member).unwrap_or(0);
            ((fact.statement, self.machine.values(fact).to_vec()), tree)
        })
    }

    /// `leaders` has a node of the description for each node of each model.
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
        let (mut trees, mut mentions, mut root) = (Vec::new(), Vec::new(), 0);
        for (place, ((tree, model), leaders)) in
            self.trees.iter().zip(models).zip(leaders).enumerate()
        {
            let nodes = leaders.iter().zip(&model.mothers).map(|(&leader, &mother)| {
                let described = &tree.nodes[leader];
                let property = |name| {
                    heap.feature(described.properties, name).map(|value| constant(heap, value))
                };
                root += 1;
                let (mark, name) =
                    (property(MARK).map(|mark| mark.unwrap_or(LEX)), property(NAME).flatten());
                Node { mother, mark, name, features: graph.root(root), at: described.at }
            });
            let member = tree
                .member
                .map(|name| names::of_member(self.metagrammar, constant(heap, name), place));
            trees.push(Tree { member, nodes: nodes.collect() });
            mentions.extend(tree.mentions.iter().map(|&(fact, node)| Mention {
                fact: fact as u32,
                run: machine.facts[fact].run as u32,
                tree: place as u32,
                node: model.images[node] as u32,
            }));
        }
        let family = machine.runs[0].class;
        Entry {
            family,
            name: names::stem(self.metagrammar, machine, heap),
            at: machine
                .turns
                .iter()
                .rev()
                .find_map(|turn| turn.at)
                .unwrap_or(machine.program.classes[family].at),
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

pub(crate) fn constant(heap: &Heap, value: Value) -> Option<Symbol> {
    if let View::Atom(constant) = heap.view(value) { Some(constant) } else { None }
}

/// Unifies the nodes that a model puts together. Of each group it returns the one that then has
/// all their properties: the black one, if there are colours.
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
