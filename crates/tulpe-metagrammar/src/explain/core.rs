//! Why a description has no model. The reason is a flaw, or else a *core*: a minimal set of
//! constraints that no tree fits. To find it, each constraint is left out in turn, and stays out if
//! there is still no model.

use tulpe_features::Heap;

use super::Reason;
use crate::description::{Description, Flaw};
use crate::expansion::Machine;
use crate::program::Carried;
use crate::solver::{Color, MAX_NODES, Problem, Rank};
use crate::{Location, Metagrammar};

/// Something that a description asks of its models.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Constraint {
    Relation(usize),
    Merge(usize),
    Color(usize),
    Rank(usize),
}

impl Metagrammar {
    pub(super) fn explain_no_model(&self, tree: &Description, machine: &Machine<'_>) -> Reason {
        let heap = &machine.heap;
        let name = |node: usize| self.node_label(tree, heap, node);
        let carried =
            |(feature, value): Carried| format!("`{}={}`", self.text(feature), self.text(value));
        let carrier = |node: usize, feature| {
            (tree.nodes[node].at, format!("{} carries {}", name(node), carried(feature)))
        };
        let (summary, lines) = match tree.flaw {
            Some(Flaw::NoColor(node)) => (
                "with `use color`, every node needs a colour".to_owned(),
                vec![(tree.nodes[node].at, format!("{} has none", name(node)))],
            ),
            Some(Flaw::NotANode(relation, at)) => (
                "a relation names something that is not a node of this tree".to_owned(),
                vec![(at, format!("both sides of `{}` need a `node` statement", relation.sign()))],
            ),
            Some(Flaw::Reflexive(relation, at)) => (
                "a node is related to itself".to_owned(),
                vec![(at, format!("both sides of `{}` are one node", relation.sign()))],
            ),
            Some(Flaw::Requires(node, [first, second], at)) => (
                format!("no node carries {}", carried(second)),
                vec![carrier(node, first), (at, format!("that requires {}", carried(second)))],
            ),
            Some(Flaw::Excludes(nodes, [first, second], at)) => (
                format!("{} and {} exclude each other", carried(first), carried(second)),
                vec![
                    carrier(nodes[0], first),
                    carrier(nodes[1], second),
                    (at, "this forbids it".to_owned()),
                ],
            ),
            None if has_model(tree, heap, &constraints(tree)) == Some(true) => {
                let has_mother = |node: usize| {
                    tree.problem
                        .relations
                        .iter()
                        .any(|&(relation, _, lower)| lower == node && !relation.is_precedence())
                };
                let tops = (0..tree.nodes.len()).filter(|&node| !has_mother(node));
                (
                    "no node can be the root above all others".to_owned(),
                    tops.map(|node| {
                        (tree.nodes[node].at, format!("nothing is above {}", name(node)))
                    })
                    .collect(),
                )
            }
            None => {
                let lines = minimal_core(tree, heap)
                    .into_iter()
                    .map(|constraint| self.format_constraint(constraint, tree, heap));
                ("no tree fits these together".to_owned(), lines.collect())
            }
        };
        Reason { summary, lines: lines.into_iter().map(|(at, says)| self.line(at, says)).collect() }
    }

    fn format_constraint(
        &self,
        constraint: Constraint,
        tree: &Description,
        heap: &Heap,
    ) -> (Location, String) {
        let name = |node: usize| self.node_label(tree, heap, node);
        match constraint {
            Constraint::Relation(index) => {
                let (relation, first, second) = tree.problem.relations[index];
                (
                    tree.relation_sites[index],
                    format!("{} {} {}", name(first), relation.sign(), name(second)),
                )
            }
            Constraint::Merge(index) => {
                let (first, second) = tree.problem.merged[index];
                let verdict =
                    if tree.may_merge(heap, first, second) { "" } else { ", but they clash" };
                (
                    tree.merge_sites[index],
                    format!("unicity makes {} and {} one node{verdict}", name(first), name(second)),
                )
            }
            Constraint::Rank(node) => (tree.nodes[node].at, format!("{} has a rank", name(node))),
            Constraint::Color(node) => {
                let is_black = |other: &usize| tree.problem.colors[*other] == Color::Black;
                let has_partner = (0..tree.nodes.len())
                    .filter(is_black)
                    .any(|other| tree.may_merge(heap, node, other));
                let says = match tree.problem.colors[node] {
                    Color::White if has_partner => "white, so it has to merge with a black node",
                    Color::White => "white, and no black node has features that fit it",
                    Color::Black => "black, so only white nodes merge with it",
                    _ => "red, so it merges with nothing",
                };
                (tree.nodes[node].at, format!("{} is {says}", name(node)))
            }
        }
    }
}

fn constraints(tree: &Description) -> Vec<Constraint> {
    let full_problem = &tree.problem;
    let nodes = 0..tree.nodes.len();
    let mut all: Vec<_> = (0..full_problem.relations.len()).map(Constraint::Relation).collect();
    all.extend((0..full_problem.merged.len()).map(Constraint::Merge));
    all.extend(
        nodes.clone().filter(|&node| full_problem.ranks[node] != Rank::None).map(Constraint::Rank),
    );
    all.extend(
        nodes.filter(|&node| full_problem.colors[node] != Color::Any).map(Constraint::Color),
    );
    all
}

/// A set of constraints that no tree fits, and from which none can be left out.
fn minimal_core(tree: &Description, heap: &Heap) -> Vec<Constraint> {
    let full_problem = &tree.problem;
    let nodes = 0..tree.nodes.len();
    let is_black = |node: &usize| full_problem.colors[*node] == Color::Black;
    let is_orphan = |&node: &usize| {
        full_problem.colors[node] == Color::White
            && !nodes.clone().filter(is_black).any(|other| tree.may_merge(heap, node, other))
    };
    if let Some(orphan) = nodes.clone().find(is_orphan) {
        return vec![Constraint::Color(orphan)];
    }
    let mut core = constraints(tree);
    for candidate in core.clone() {
        let rest: Vec<_> =
            core.iter().copied().filter(|&constraint| constraint != candidate).collect();
        if has_model(tree, heap, &rest) == Some(false) {
            core = rest;
        }
    }
    core
}

/// Whether a tree fits `constraints`, or `None` if a short search does not tell. The search covers
/// only the nodes in the constraints, and the black nodes that the white ones may merge with. Any
/// other node could attach anywhere.
fn has_model(tree: &Description, heap: &Heap, constraints: &[Constraint]) -> Option<bool> {
    let full_problem = &tree.problem;
    let mut problem = Problem::default();
    // For each node of `problem`, this has its index in `tree`.
    let mut nodes = Vec::new();
    let mut index_of = |node: usize| {
        nodes.iter().position(|&known| known == node).unwrap_or_else(|| {
            nodes.push(node);
            nodes.len() - 1
        })
    };
    for &constraint in constraints {
        match constraint {
            Constraint::Relation(index) => {
                let (relation, first, second) = full_problem.relations[index];
                problem.relations.push((relation, index_of(first), index_of(second)));
            }
            Constraint::Merge(index) => problem.merged.push((
                index_of(full_problem.merged[index].0),
                index_of(full_problem.merged[index].1),
            )),
            Constraint::Color(node) if full_problem.colors[node] == Color::White => {
                index_of(node);
                for other in 0..full_problem.colors.len() {
                    if full_problem.colors[other] == Color::Black
                        && tree.may_merge(heap, node, other)
                    {
                        index_of(other);
                    }
                }
            }
            Constraint::Color(node) | Constraint::Rank(node) => _ = index_of(node),
        }
    }
    let has = |constraint| constraints.contains(&constraint);
    // A black node keeps its colour if a white node in the constraints may merge with it.
    let is_needed = |node: usize| {
        let mut white = nodes.iter().filter(|&&other| {
            full_problem.colors[other] == Color::White && has(Constraint::Color(other))
        });
        full_problem.colors[node] == Color::Black
            && white.any(|&other| tree.may_merge(heap, node, other))
    };
    for &node in &nodes {
        let keeps_color = has(Constraint::Color(node)) || is_needed(node);
        let keeps_rank = has(Constraint::Rank(node));
        problem.colors.push(if keeps_color { full_problem.colors[node] } else { Color::Any });
        problem.ranks.push(if keeps_rank { full_problem.ranks[node] } else { Rank::None });
    }
    // An extra node stands for a root that is not among the covered nodes.
    problem.colors.push(Color::Red);
    problem.ranks.push(Rank::None);
    let compatible = |first: usize, second: usize| match (nodes.get(first), nodes.get(second)) {
        (Some(&first), Some(&second)) => tree.may_merge(heap, first, second),
        _ => false,
    };
    if problem.colors.len() > MAX_NODES {
        return None;
    }
    problem.has_model(&compatible)
}
