//! Undoing the binarization of one tree in a forest.

use tulpe_forest::{Edge, Forest, Label, Node};
use tulpe_grammar::PlanStep;

/// What stands for one step of a plan.
#[derive(Clone, Copy, Debug, Default)]
pub struct Unfolded {
    /// Its node. The last step has none, and nor has a site that stays empty.
    pub node: Option<Node>,
    /// The label of the edge that was taken there, if the step was taken apart.
    pub label: Option<Label>,
}

/// Each way from the edges of a plan's last step down to its leaves and sites. Only edges that `keep`
/// accepts for their step are taken, and a step for whose index `stops_at` holds is left whole.
pub fn unfold<'a>(
    forest: &'a Forest,
    plan: &'a [PlanStep],
    last_edges: &'a [Edge],
    keep: impl Fn(PlanStep, &Edge) -> bool + 'a,
    stops_at: impl Fn(usize) -> bool + 'a,
) -> impl Iterator<Item = Vec<Unfolded>> + 'a {
    // Each partial result has its choices so far, and the steps whose edges are still to be chosen.
    let mut partial = vec![(vec![Unfolded::default(); plan.len()], vec![plan.len() - 1])];
    std::iter::from_fn(move || {
        loop {
            let (steps, mut open) = partial.pop()?;
            let Some(step) = open.pop() else { return Some(steps) };
            let edges = steps[step].node.map_or(last_edges, |node| forest.edges(node));
            for edge in edges.iter().rev().filter(|edge| keep(plan[step], edge)) {
                let (mut steps, mut open) = (steps.clone(), open.clone());
                steps[step].label = Some(edge.label);
                for (part, &child) in plan[step].parts().into_iter().flatten().zip(edge.children())
                {
                    steps[part].node = Some(child);
                    if plan[part].parts()[0].is_some() && !stops_at(part) {
                        open.push(part);
                    }
                }
                partial.push((steps, open));
            }
        }
    })
}
