//! Undoing the binarization of one tree in a forest.

use tulpe_forest::{Edge, Forest, Node};
use tulpe_grammar::PlanStep;

/// Each way from the edges that finish a tree down to its leaves and sites, as the node that stands
/// for each step of its plan but the last. Only edges that `keep` accepts for their step are taken.
pub fn unfold<'a>(
    forest: &'a Forest,
    plan: &'a [PlanStep],
    last_edges: &'a [Edge],
    keep: impl Fn(PlanStep, &Edge) -> bool + 'a,
) -> impl Iterator<Item = Vec<Option<Node>>> + 'a {
    // Each partial result has its nodes so far, and the steps whose edges are still to be chosen.
    let mut partial = vec![(vec![None; plan.len()], vec![plan.len() - 1])];
    std::iter::from_fn(move || {
        loop {
            let (nodes, mut open) = partial.pop()?;
            let Some(step) = open.pop() else { return Some(nodes) };
            let edges = nodes[step].map_or(last_edges, |node| forest.edges(node));
            for edge in edges.iter().rev().filter(|edge| keep(plan[step], edge)) {
                let (mut nodes, mut open) = (nodes.clone(), open.clone());
                for (part, &child) in plan[step].parts().into_iter().flatten().zip(edge.children())
                {
                    nodes[part] = Some(child);
                    if let [Some(_), _] = plan[part].parts() {
                        open.push(part);
                    }
                }
                partial.push((nodes, open));
            }
        }
    })
}
