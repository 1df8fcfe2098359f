//! The descriptions of a class that is only a part of trees.

use tulpe_features::{Heap, Value};
use tulpe_forest::Budget;
use tulpe_source::Diagnostic;

use crate::description::{Description, describe};
use crate::expansion::Machine;
use crate::reserved::CAT;
use crate::solver::{Color, Relation};
use crate::{ClassId, Metagrammar, Shape, names};

/// The description of one tree, unsolved.
#[derive(Clone, Debug)]
pub struct Fragment {
    /// What an entry of it would be called.
    pub name: String,
    /// In the order in which they are stated.
    pub nodes: Vec<FragmentNode>,
    /// Each with its two nodes.
    pub relations: Vec<(Relation, usize, usize)>,
}

/// A node of a description.
#[derive(Clone, Debug)]
pub struct FragmentNode {
    /// Its variable and its category, as far as it has them.
    pub label: String,
    /// What it may merge with.
    pub color: Color,
    /// Its other properties, as in `mark=subst`.
    pub properties: Vec<String>,
    /// Its other features that have constants, as in `top.num=sg`.
    pub features: Vec<String>,
}

impl Metagrammar {
    /// The first `most` descriptions of a class.
    pub fn fragments(
        &self,
        class: ClassId,
        most: usize,
        budget: Budget,
    ) -> Result<Vec<Fragment>, Diagnostic> {
        let (mut machine, mut fragments) =
            (Machine::new(&self.program, &[class], budget), Vec::new());
        while fragments.len() < most
            && machine.advance().map_err(|limit| self.overrun(class, &limit, budget))?
        {
            let (heap, name) = (&machine.heap, names::stem(self, &machine, &machine.heap));
            for tree in describe(&machine, &self.numbers) {
                let others = |structure, left_out: &str| {
                    Vec::from_iter(
                        self.constants(heap, structure, 2)
                            .into_iter()
                            .filter(|line| !line.starts_with(left_out)),
                    )
                };
                let nodes = tree.nodes.iter().enumerate().map(|(index, node)| FragmentNode {
                    label: self.node_label(&tree, heap, index),
                    color: tree.problem.colors[index],
                    properties: others(node.properties, "color="),
                    features: others(node.features, "cat="),
                });
                fragments.push(Fragment {
                    name: name.clone(),
                    nodes: nodes.collect(),
                    relations: tree.problem.relations.clone(),
                });
            }
        }
        Ok(fragments)
    }

    /// As in `?Subject[np]`.
    pub(super) fn node_label(&self, tree: &Description, heap: &Heap, node: usize) -> String {
        let node = &tree.nodes[node];
        let variable =
            node.variable.map_or("node".to_owned(), |name| format!("?{}", self.text(name)));
        let category =
            heap.feature(node.features, CAT).and_then(|value| self.spell_constants(heap, value));
        variable + &category.map_or(String::new(), |category| format!("[{category}]"))
    }

    fn spell_constants(&self, heap: &Heap, value: Value) -> Option<String> {
        match self.shape_in(&|value| heap.view(value), value) {
            Shape::Constant(constant) => Some(self.text(constant).to_owned()),
            Shape::Set(members) => {
                Some(members.iter().map(|&member| self.text(member)).collect::<Vec<_>>().join("|"))
            }
            Shape::Variable | Shape::Structure(..) => None,
        }
    }

    /// The paths to constants within `depth` features, each with its constant.
    fn constants(&self, heap: &Heap, structure: Value, depth: usize) -> Vec<String> {
        let Shape::Structure(_, features) = self.shape_in(&|value| heap.view(value), structure)
        else {
            return Vec::new();
        };
        let lines = features.into_iter().flat_map(|(name, value)| {
            match self.spell_constants(heap, value) {
                Some(constants) => vec![format!("{}={constants}", self.text(name))],
                None if depth > 1 => self
                    .constants(heap, value, depth - 1)
                    .iter()
                    .map(|rest| format!("{}.{rest}", self.text(name)))
                    .collect(),
                None => Vec::new(),
            }
        });
        lines.collect()
    }
}
