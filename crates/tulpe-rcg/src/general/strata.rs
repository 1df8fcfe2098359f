//! Ordering predicates so that each comes after those that it negates.

use petgraph::algo::{astar, kosaraju_scc};
use petgraph::graph::{DiGraph, NodeIndex};

use crate::{Clause, Predicate, Property, Rcg};

/// A predicate depends on its own negation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NegativeCycle {
    /// The index of the clause with the negative call.
    pub clause: usize,
    /// From the negated predicate to that clause's head; each calls the next.
    pub path: Vec<Predicate>,
}

impl Rcg {
    /// A predicate that depends on its own negation, which leaves the grammar without a meaning.
    pub fn negative_cycle(&self) -> Option<NegativeCycle> {
        strata(self).err()
    }
}

/// For each predicate a number that is no less than that of any it calls, and greater than that of
/// any it negates.
pub(crate) fn strata(rcg: &Rcg) -> Result<Vec<usize>, NegativeCycle> {
    let node = |predicate: Predicate| NodeIndex::new(predicate.index());
    let mut calls = DiGraph::<(), ()>::new();
    for _ in 0..rcg.predicate_count() {
        calls.add_node(());
    }
    for clause in &rcg.clauses {
        for called in clause.body.iter().map(|call| call.predicate).chain(negated(clause)) {
            calls.add_edge(node(clause.head.predicate), node(called), ());
        }
    }
    let mut strata = vec![0; rcg.predicate_count()];
    for (stratum, members) in kosaraju_scc(&calls).into_iter().enumerate() {
        for member in members {
            strata[member.index()] = stratum;
        }
    }
    for (index, clause) in rcg.clauses.iter().enumerate() {
        let head = clause.head.predicate;
        if let Some(negated_call) =
            negated(clause).find(|other| strata[other.index()] == strata[head.index()])
        {
            let (_, path) =
                astar(&calls, node(negated_call), |reached| reached == node(head), |_| 1, |_| 0)
                    .unwrap_or_default();
            return Err(NegativeCycle {
                clause: index,
                path: path.iter().map(|node| Predicate(node.index() as u32)).collect(),
            });
        }
    }
    Ok(strata)
}

fn negated(clause: &Clause) -> impl Iterator<Item = Predicate> {
    clause.tests.iter().filter_map(|test| {
        if let Property::Holds(predicate) = test.property { Some(predicate) } else { None }
    })
}
