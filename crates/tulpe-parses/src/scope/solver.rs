//! Finding pluggings with a SAT solver. No other module depends on the solver's interface.

use std::collections::BTreeMap;
use std::io;

use tulpe_forest::Budget;
use varisat::{ExtendFormula, Lit, ProofFormat};

use super::graph::{Graph, Plugging};
use super::split::{Filling, Problem};

/// The pluggings of one problem. Each is forbidden once it has been found.
pub(super) struct Solver {
    solver: varisat::Solver<'static>,
    /// For each fragment, the places where it may go, each with the variable that says it does. A
    /// place is a hole, or `None` for the problem's target, which comes first.
    places: BTreeMap<usize, Vec<(Option<usize>, Lit)>>,
    target: Option<usize>,
}

/// A sink for the solver's proof that fails when the time is up. The solver has no deadline of its
/// own, but it stops when its proof cannot be written.
struct Clock(Budget);

impl io::Write for Clock {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.check(0).map(|()| bytes.len()).map_err(io::Error::other)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Solver {
    /// Only `roots` may go into the problem's target.
    pub(super) fn new(graph: &Graph, problem: &Problem, roots: &[usize], budget: &Budget) -> Self {
        let mut solver = Self {
            solver: varisat::Solver::new(),
            places: BTreeMap::new(),
            target: problem.target,
        };
        solver.solver.write_proof(Clock(budget.clone()), ProofFormat::Varisat);
        let holes: Vec<_> = graph.holes_of(&problem.fragments).collect();
        solver.require_plugging(problem, &holes);
        solver.require_tree(graph, &problem.fragments, &holes);
        for (_, places) in solver.places.iter().filter(|(fragment, _)| !roots.contains(fragment)) {
            solver.solver.add_clause(&[!places[0].1]);
        }
        solver
    }

    /// Writes the next solution into `plugging`, and says if there is one.
    pub(super) fn advance(&mut self, plugging: &mut Plugging) -> bool {
        let Some(model) = self.solver.solve().ok().and_then(|_| self.solver.model()) else {
            return false;
        };
        let model: rustc_hash::FxHashSet<_> = model.into_iter().collect();
        let mut never_again = Vec::new();
        for (&fragment, places) in &self.places {
            for &(hole, goes) in places.iter().filter(|(_, goes)| model.contains(goes)) {
                plugging[fragment] = hole.or(self.target);
                never_again.push(!goes);
            }
        }
        self.solver.add_clause(&never_again);
        true
    }

    /// Each fragment has one place, and each place as many fragments as it takes.
    fn require_plugging(&mut self, problem: &Problem, holes: &[usize]) {
        let places = || [None].into_iter().chain(holes.iter().copied().map(Some));
        for &fragment in &problem.fragments {
            let literals: Vec<_> = places().map(|place| (place, self.solver.new_lit())).collect();
            let choices: Vec<_> = literals.iter().map(|&(_, goes)| goes).collect();
            self.solver.add_clause(&choices);
            self.at_most_one(&choices);
            self.places.insert(fragment, literals);
        }
        for (index, place) in places().enumerate() {
            let candidates: Vec<_> = self.places.values().map(|places| places[index].1).collect();
            let filling = match place {
                Some(_) => problem.filling,
                None if problem.may_be_conjoined => Filling::Shared,
                None => Filling::Single,
            };
            if filling != Filling::Optional {
                self.solver.add_clause(&candidates);
            }
            if filling != Filling::Shared {
                self.at_most_one(&candidates);
            }
        }
    }

    /// A fragment is below a hole exactly if it is plugged into that hole, or into a fragment below
    /// it.
    fn require_tree(&mut self, graph: &Graph, fragments: &[usize], holes: &[usize]) {
        let mut is_below = rustc_hash::FxHashMap::default();
        for &hole in holes {
            is_below.extend(
                fragments.iter().map(|&fragment| ((fragment, hole), self.solver.new_lit())),
            );
            self.solver.add_clause(&[!is_below[&(graph.holes[hole].1, hole)]]);
            for &fragment in fragments {
                let below = is_below[&(fragment, hole)];
                for &(place, goes) in &self.places[&fragment] {
                    match place {
                        None => self.solver.add_clause(&[!goes, !below]),
                        Some(plugged) if plugged == hole => self.solver.add_clause(&[!goes, below]),
                        Some(other) => {
                            let host_below = is_below[&(graph.holes[other].1, hole)];
                            self.solver.add_clause(&[!goes, !below, host_below]);
                            self.solver.add_clause(&[!goes, below, !host_below]);
                        }
                    }
                }
            }
        }
        // The splits that led here have met the demands of all other holes.
        let demands = graph.demands.iter().filter(|(upper, lower)| {
            fragments.contains(lower) && upper.iter().all(|hole| holes.contains(hole))
        });
        for (holes, fragment) in demands {
            self.solver.add_clause(
                &holes.iter().map(|&hole| is_below[&(*fragment, hole)]).collect::<Vec<_>>(),
            );
        }
    }

    fn at_most_one(&mut self, literals: &[Lit]) {
        for (index, &first) in literals.iter().enumerate() {
            for &second in &literals[..index] {
                self.solver.add_clause(&[!first, !second]);
            }
        }
    }
}
