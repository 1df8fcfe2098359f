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
    /// The name that an entry of this description would have.
    pub name: String,
    /// The nodes, in the order in which they are stated.
    pub nodes: Vec<FragmentNode>,
    /// The relations, each with the indices of its two nodes.
    pub relations: Vec<(Relation, usize, usize)>,
}

/// A node of a description.
#[derive(Clone, Debug)]
pub struct FragmentNode {
    /// The node's variable and category, where it has them.
    pub label: String,
    /// The colour, which says what the node may merge with.
    pub color: Color,
    /// The properties other than the colour, as in `mark=subst`.
    pub properties: Vec<String>,
    /// The features other than the category that have constants, as in `top.num=sg`.
    pub features: Vec<String>,
}

impl Metagrammar {
    /// The first `max_count` descriptions of a class.
    pub fn fragments(
        &self,
        class: ClassId,
        max_count: usize,
        budget: &Budget,
    ) -> Result<Vec<Fragment>, Diagnostic> {
        let mut machine = Machine::new(&self.program, &[class], budget);
        let mut fragments = Vec::new();
        while fragments.len() < max_count
            && machine.advance().map_err(|limit| self.limit_error(class, &limit))?
        {
            let heap = &machine.heap;
            let name = names::stem(self, &machine, heap);
            for tree in describe(&machine, &self.numbers) {
                let constants_except = |structure, left_out: &str| {
                    let mut lines = self.constants(heap, structure, 2);
                    lines.retain(|line| !line.starts_with(left_out));
                    lines
                };
                let nodes = tree.nodes.iter().enumerate().map(|(index, node)| FragmentNode {
                    label: self.node_label(&tree, heap, index),
                    color: tree.problem.colors[index],
                    properties: constants_except(node.properties, "color="),
                    features: constants_except(node.features, "cat="),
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

    /// A node's variable and category, as in `?Subject[np]`.
    pub(super) fn node_label(&self, tree: &Description, heap: &Heap, node: usize) -> String {
        let node = &tree.nodes[node];
        let variable =
            node.variable.map_or("node".to_owned(), |name| format!("?{}", self.text(name)));
        let category =
            heap.feature(node.features, CAT).and_then(|value| self.format_constants(heap, value));
        match category {
            Some(category) => format!("{variable}[{category}]"),
            None => variable,
        }
    }

    fn format_constants(&self, heap: &Heap, value: Value) -> Option<String> {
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
        let mut lines = Vec::new();
        for (name, value) in features {
            let name = self.text(name);
            if let Some(constants) = self.format_constants(heap, value) {
                lines.push(format!("{name}={constants}"));
            } else if depth > 1 {
                for rest in self.constants(heap, value, depth - 1) {
                    lines.push(format!("{name}.{rest}"));
                }
            }
        }
        lines
    }
}
