//! Finding pluggings with a SAT solver. Nothing else knows that there is one.

use std::collections::BTreeSet;
use std::io;

use tulpe_forest::Budget;
use varisat::{ExtendFormula, Lit, ProofFormat, Solver};

use super::graph::{Graph, Plugging};

/// The pluggings of a graph. Each is forbidden once it has been found.
pub(super) struct Pluggings {
    solver: Solver<'static>,
    /// For each fragment, the places where it may go, each with the variable that says it does.
    places: Vec<Vec<(Option<usize>, Lit)>>,
    budget: Budget,
}

/// The solver has no deadline, but it stops when its proof cannot be written.
struct Clock(Budget);

impl io::Write for Clock {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.check(0).map(|()| bytes.len()).map_err(io::Error::other)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Pluggings {
    pub(super) fn new(graph: &Graph, budget: Budget) -> Self {
        let mut pluggings =
            Self { solver: Solver::new(), places: vec![Vec::new(); graph.fragments.len()], budget };
        pluggings.solver.write_proof(Clock(budget), ProofFormat::Varisat);
        for part in graph.fragments.iter().map(|fragment| fragment.part).collect::<BTreeSet<_>>() {
            let is_inside = |fragment: &usize| graph.fragments[*fragment].part == part;
            let fragments: Vec<_> = (0..graph.fragments.len()).filter(is_inside).collect();
            let holes: Vec<_> =
                (0..graph.holes.len()).filter(|&hole| is_inside(&graph.holes[hole].1)).collect();
            pluggings.require_plugging(&fragments, &holes);
            pluggings.require_tree(graph, &fragments, &holes);
        }
        pluggings
    }

    /// Each fragment has one place. Holes are shared only if there are too few, and left open only
    /// if there are too many.
    fn require_plugging(&mut self, fragments: &[usize], holes: &[usize]) {
        let places = || [None].into_iter().chain(holes.iter().copied().map(Some));
        for &fragment in fragments {
            self.places[fragment] = places().map(|place| (place, self.solver.new_lit())).collect();
            let choices: Vec<_> = self.places[fragment].iter().map(|&(_, goes)| goes).collect();
            self.solver.add_clause(&choices);
            self.at_most_one(&choices);
        }
        for (number, place) in places().enumerate() {
            let candidates: Vec<_> =
                fragments.iter().map(|&fragment| self.places[fragment][number].1).collect();
            if place.is_none() || fragments.len() > holes.len() {
                self.solver.add_clause(&candidates);
            }
            if !holes.is_empty() && (place.is_none() || fragments.len() <= holes.len() + 1) {
                self.at_most_one(&candidates);
            }
        }
    }

    /// A fragment is below a hole just if it is plugged into it, or into a fragment below it.
    fn require_tree(&mut self, graph: &Graph, fragments: &[usize], holes: &[usize]) {
        let mut is_below = rustc_hash::FxHashMap::default();
        for &hole in holes {
            is_below.extend(
                fragments.iter().map(|&fragment| ((fragment, hole), self.solver.new_lit())),
            );
            self.solver.add_clause(&[!is_below[&(graph.holes[hole].1, hole)]]);
            for &fragment in fragments {
                let below = is_below[&(fragment, hole)];
                for &(place, goes) in &self.places[fragment] {
                    match place {
                        None => self.solver.add_clause(&[!goes, !below]),
                        Some(own) if own == hole => self.solver.add_clause(&[!goes, below]),
                        Some(other) => {
                            let host_below = is_below[&(graph.holes[other].1, hole)];
                            self.solver.add_clause(&[!goes, !below, host_below]);
                            self.solver.add_clause(&[!goes, below, !host_below]);
                        }
                    }
                }
            }
        }
        for (holes, fragment) in
            graph.demands.iter().filter(|(_, fragment)| fragments.contains(fragment))
        {
            self.solver.add_clause(
                &holes.iter().map(|&hole| is_below[&(*fragment, hole)]).collect::<Vec<_>>(),
            );
        }
    }

    fn at_most_one(&mut self, literals: &[Lit]) {
        for (place, &first) in literals.iter().enumerate() {
            literals[..place].iter().for_each(|&second| self.solver.add_clause(&[!first, !second]));
        }
    }
}

impl Iterator for Pluggings {
    type Item = Plugging;

    fn next(&mut self) -> Option<Plugging> {
        self.budget.check(0).ok()?;
        self.solver.solve().ok()?;
        let model: rustc_hash::FxHashSet<_> = self.solver.model()?.into_iter().collect();
        let chosen = self
            .places
            .iter()
            .filter_map(|places| places.iter().find(|(_, goes)| model.contains(goes)));
        let (plugging, never_again): (Plugging, Vec<_>) =
            chosen.map(|&(place, goes)| (place, !goes)).unzip();
        self.solver.add_clause(&never_again);
        Some(plugging)
    }
}
