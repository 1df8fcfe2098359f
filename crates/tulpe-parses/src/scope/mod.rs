//! The scope readings of flat semantics, taken as hole semantics (Bos 1996).
//!
//! Literals that are tied together by labels as arguments form a *fragment*. An argument that is in
//! a dominance and is no label is a *hole*. A reading plugs every fragment but one into a hole, so
//! that the result is a tree in which every dominance holds. Parts of the formula that nothing
//! connects are plugged separately, and conjoined.
//!
//! The graph is split as far as its dominances decide. A SAT solver takes only what does not split.

mod graph;
mod search;
mod solver;
mod split;

use tulpe_forest::{Budget, Limit};
use tulpe_grammar::Statement;

use self::graph::Graph;
use self::search::Readings;

/// The size of the SAT solver's formula grows with the cube of the number of holes.
const MAX_HOLES: usize = 80;

/// The readings of a formula as terms such as `every(x1,man(x1),sleep(x1))`, one at a time.
/// They end early if the time runs out.
pub fn readings(
    statements: Vec<Statement<String>>,
    budget: &Budget,
) -> Result<impl Iterator<Item = String> + use<>, Limit> {
    let graph = Graph::new(statements);
    if graph.as_ref().is_some_and(|graph| graph.holes.len() > MAX_HOLES) {
        return Err(Limit::Unbounded(format!(
            "the semantics have more than {MAX_HOLES} holes; this limit is fixed"
        )));
    }
    Ok(graph.and_then(|graph| Readings::new(graph, budget)).into_iter().flatten())
}
