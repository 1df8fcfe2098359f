//! Bounds on how long each argument of each predicate can be.

use crate::{Clause, Rcg, Term};

/// The least and the greatest length.
pub(super) type Lengths = (i64, i64);

/// Longer than any sentence, and safe to add.
pub(super) const UNBOUNDED: i64 = 1 << 31;

/// A greatest length that grows past this is taken to grow for ever.
const WIDENING: i64 = 32;

/// For each predicate its arguments' lengths; none if it can never hold.
pub(super) fn of_arguments(rcg: &Rcg) -> Vec<Vec<Lengths>> {
    let mut known = vec![Vec::new(); rcg.predicate_count()];
    let mut callers = vec![Vec::new(); rcg.predicate_count()];
    for clause in &rcg.clauses {
        for call in &clause.body {
            callers[call.predicate.index()].push(clause);
        }
    }
    let mut agenda: Vec<_> = rcg.clauses.iter().collect();
    while let Some(clause) = agenda.pop() {
        let Some(mut found) = of_head(clause, &known) else { continue };
        let head = clause.head.predicate.index();
        for (found, known) in found.iter_mut().zip(&known[head]) {
            *found = (found.0.min(known.0), found.1.max(known.1));
        }
        if found != known[head] {
            known[head] = found;
            agenda.extend(&callers[head]);
        }
    }
    known
}

fn of_head(clause: &Clause, known: &[Vec<Lengths>]) -> Option<Vec<Lengths>> {
    let mut variables = vec![(0, UNBOUNDED); clause.variables.len()];
    for call in &clause.body {
        let lengths = &known[call.predicate.index()];
        if lengths.is_empty() {
            return None;
        }
        for (terms, &(least, greatest)) in call.arguments.iter().zip(lengths) {
            for &term in terms {
                let Term::Variable(variable) = term else { continue };
                let bounds = &mut variables[variable];
                if terms.len() == 1 {
                    bounds.0 = bounds.0.max(least);
                }
                bounds.1 = bounds.1.min(greatest);
            }
        }
    }
    let sum = |terms: &Vec<Term>| {
        let each = terms.iter().map(|&term| {
            if let Term::Variable(variable) = term { variables[variable] } else { (1, 1) }
        });
        let (least, greatest) = each.fold((0, 0), |sum, one| (sum.0 + one.0, sum.1 + one.1));
        (least.min(UNBOUNDED), if greatest > WIDENING { UNBOUNDED } else { greatest })
    };
    Some(clause.head.arguments.iter().map(sum).collect())
}
