//! Going through the pluggings of a graph, one after the other.
//!
//! The problems that a split leaves advance like the wheels of an odometer. Each writes the holes
//! that its own fragments go into to one shared plugging.

use rustc_hash::FxHashSet;
use tulpe_forest::Budget;

use super::graph::{Graph, Plugging};
use super::solver::Solver;
use super::split::{Problem, Split, is_satisfiable};

/// The readings of a graph.
pub(super) struct Readings {
    context: Context,
    parts: Product,
}

struct Context {
    graph: Graph,
    plugging: Plugging,
    /// The problems that have turned out to have no solution.
    dead_ends: FxHashSet<Problem>,
    budget: Budget,
}

/// The solutions of independent problems, in all combinations.
struct Product {
    factors: Vec<Search>,
    has_started: bool,
}

/// The solutions of one problem. The splits are tried first, and then the SAT solver.
struct Search {
    problem: Problem,
    progress: Option<Progress>,
}

struct Progress {
    splits: std::vec::IntoIter<Split>,
    current: Option<Product>,
    hard_roots: Vec<usize>,
    solver: Option<Box<Solver>>,
}

impl Readings {
    pub(super) fn new(graph: Graph, budget: &Budget) -> Option<Self> {
        let parts = Problem::of_parts(&graph);
        if !parts.iter().all(|part| is_satisfiable(&graph, &part.fragments)) {
            return None;
        }
        let plugging = vec![None; graph.fragments.len()];
        let context =
            Context { graph, plugging, dead_ends: FxHashSet::default(), budget: budget.clone() };
        Some(Self { context, parts: Product::new(parts) })
    }
}

impl Iterator for Readings {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        let Self { context, parts } = self;
        if !parts.advance(context) {
            parts.factors.clear();
            return None;
        }
        Some(context.graph.format(&context.plugging))
    }
}

impl Product {
    fn new(problems: Vec<Problem>) -> Self {
        let factors = problems.into_iter().map(|problem| Search { problem, progress: None });
        Self { factors: factors.collect(), has_started: false }
    }

    /// Goes on to the next combination, and says if there is one.
    fn advance(&mut self, context: &mut Context) -> bool {
        let mut first_to_restart = 0;
        if self.has_started {
            match self.factors.iter_mut().rposition(|factor| factor.advance(context)) {
                Some(advanced) => first_to_restart = advanced + 1,
                None => return false,
            }
        }
        self.has_started = true;
        self.factors[first_to_restart..].iter_mut().all(|factor| factor.restart(context))
    }
}

impl Search {
    /// Goes to the first solution, and says if there is one.
    fn restart(&mut self, context: &mut Context) -> bool {
        if context.dead_ends.contains(&self.problem) {
            return false;
        }
        let beginnings = self.problem.beginnings(&context.graph);
        self.progress = Some(Progress {
            splits: beginnings.splits.into_iter(),
            current: None,
            hard_roots: beginnings.hard_roots,
            solver: None,
        });
        let has_solution = self.advance(context);
        if !has_solution {
            context.dead_ends.insert(self.problem.clone());
        }
        has_solution
    }

    /// Goes on to the next solution, and says if there is one.
    fn advance(&mut self, context: &mut Context) -> bool {
        let Some(progress) = &mut self.progress else { return false };
        loop {
            if context.budget.check(512 * context.dead_ends.len()).is_err() {
                return false;
            }
            if progress.current.as_mut().is_some_and(|product| product.advance(context)) {
                return true;
            }
            progress.current = None;
            let Some(Split { root, rest }) = progress.splits.next() else { break };
            if let Some(root) = root {
                context.plugging[root] = self.problem.target;
            }
            progress.current = Some(Product::new(rest));
        }
        if progress.hard_roots.is_empty() {
            return false;
        }
        let solver = progress.solver.get_or_insert_with(|| {
            Box::new(Solver::new(
                &context.graph,
                &self.problem,
                &progress.hard_roots,
                &context.budget,
            ))
        });
        solver.advance(&mut context.plugging)
    }
}

#[cfg(test)]
mod tests {
    use tulpe_grammar::Statement;

    use super::{Budget, Graph, Problem, Readings, Solver};

    /// A formula with any numbers of holes and fragments, and dominances from holes and labels.
    fn random_formula(random: &mut fastrand::Rng) -> Vec<Statement<String>> {
        let fragments = random.usize(2..7);
        let holes = random.usize(0..5);
        let owners: Vec<_> = (0..holes).map(|_| random.usize(..fragments)).collect();
        let dominance = |upper: String, lower: String| Statement::Dominance { upper, lower };
        let mut formula = Vec::new();
        for fragment in 0..fragments {
            let arguments = (0..holes).filter(|&hole| owners[hole] == fragment);
            formula.push(Statement::Literal {
                negated: false,
                label: Some(format!("l{fragment}")),
                predicate: format!("f{fragment}"),
                arguments: arguments.map(|hole| format!("h{hole}")).collect(),
            });
            formula.push(dominance("top".to_owned(), format!("l{fragment}")));
        }
        for (hole, owner) in owners.into_iter().enumerate() {
            formula.push(dominance("top".to_owned(), format!("h{hole}")));
            for _ in 0..random.usize(..3) {
                let upper =
                    if random.u8(..6) == 0 { format!("l{owner}") } else { format!("h{hole}") };
                formula.push(dominance(upper, format!("l{}", random.usize(..fragments))));
            }
        }
        formula
    }

    #[test]
    fn splitting_finds_what_the_solver_finds_on_its_own() {
        let mut ambiguous = 0;
        for seed in 0..1500 {
            let formula = random_formula(&mut fastrand::Rng::with_seed(seed));
            let graph = Graph::new(formula).unwrap();
            let [whole] = &Problem::of_parts(&graph)[..] else { panic!("seed {seed}") };
            let mut solver = Solver::new(&graph, whole, &whole.fragments, &Budget::default());
            let mut plugging = vec![None; graph.fragments.len()];
            let mut expected = Vec::new();
            while solver.advance(&mut plugging) {
                expected.push(graph.format(&plugging));
            }
            let mut found =
                Vec::from_iter(Readings::new(graph, &Budget::default()).into_iter().flatten());
            expected.sort();
            found.sort();
            assert_eq!(found, expected, "seed {seed}");
            ambiguous += usize::from(expected.len() > 1);
        }
        assert!(ambiguous > 200, "{ambiguous}");
    }
}
