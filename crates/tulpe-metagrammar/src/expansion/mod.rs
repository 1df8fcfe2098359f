//! Running a class. Each way through its disjunctions on which all unifications succeed leaves the
//! machine with one description.
//!
//! The search is depth first, so descriptions share the work before the disjunction where they
//! part. All state but the heap only grows along a path, and is truncated to try the next branch.

mod actions;
mod terms;

use std::ops::Range;

use tulpe_features::{Heap, Symbol, Value};
use tulpe_forest::{Budget, Limit, Meter};

pub(crate) use self::terms::Demand;
use crate::Location;
use crate::program::{Action, Branch, ClassId, Goal, Program, Statement};

/// Runs need a limit, because classes that each run the next class twice double the work at every
/// level.
const MAX_RUNS: usize = 100_000;
const MAX_STEPS: usize = 100_000_000;

/// One run of a class.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Activation {
    pub(crate) class: ClassId,
    /// The run that imported or called this one.
    pub(crate) caller: Option<usize>,
    /// Where its variables begin in [`Machine::slots`].
    base: usize,
}

/// A statement that has run.
#[derive(Clone, Debug)]
pub(crate) struct Fact {
    pub(crate) statement: Statement,
    values: Range<usize>,
    pub(crate) at: Location,
    pub(crate) run: usize,
    /// The name of the tree that the statement is about, unless that tree is the head.
    pub(crate) member: Option<Value>,
}

/// The branch that was taken at a disjunction.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Turn {
    pub(crate) branch: u32,
    pub(crate) label: Option<Symbol>,
    /// Where the branch begins, unless it is empty.
    pub(crate) at: Option<Location>,
}

/// Why a path ends without a description.
#[derive(Clone, Copy, Debug)]
pub(crate) enum DeadEnd {
    /// The goal at this location, in this class, does not unify.
    Clash(Location, ClassId),
    /// The mutex has both classes. The first has run, and the second is run at this location.
    Mutex(Symbol, [ClassId; 2], Location),
}

/// Which branches of a disjunction are tried.
pub(crate) type Guide<'a> = &'a dyn Fn(&Machine<'_>, &[Branch], usize) -> bool;

/// Goals that are still to run.
#[derive(Clone, Copy)]
struct Position<'p> {
    goals: &'p [Goal],
    run: usize,
    member: Option<Value>,
    /// The index in [`Machine::continuations`] of the goals that come afterwards.
    then: Option<usize>,
}

struct ChoicePoint<'p> {
    branches: &'p [Branch],
    /// The index of the first branch that has not been tried.
    untried: usize,
    position: Position<'p>,
    progress: usize,
    lengths: Lengths,
}

/// The lengths of the machine's lists at a choice point.
#[derive(Clone, Copy)]
struct Lengths {
    runs: usize,
    facts: usize,
    turns: usize,
    demands: usize,
    slots: usize,
    fact_values: usize,
    exclusions: usize,
    continuations: usize,
}

/// A backtracking interpreter of goals. Its state is that of the current path.
pub(crate) struct Machine<'p> {
    pub(crate) program: &'p Program,
    pub(crate) heap: Heap,
    pub(crate) interface: Value,
    pub(crate) runs: Vec<Activation>,
    pub(crate) facts: Vec<Fact>,
    pub(crate) turns: Vec<Turn>,
    /// How many goals have run on this path.
    pub(crate) progress: usize,
    /// In a *loose* run each constant is a new variable with a demand, so that nothing clashes and
    /// it stays known where each value came from.
    pub(crate) demands: Vec<Demand>,
    is_loose: bool,
    slots: Vec<Value>,
    fact_values: Vec<Value>,
    /// Each mutex of each class that has run.
    exclusions: Vec<(Symbol, ClassId)>,
    position: Position<'p>,
    continuations: Vec<Position<'p>>,
    choice_points: Vec<ChoicePoint<'p>>,
    /// The heap at each choice point. Heaps beyond the last choice point are kept to reuse their
    /// memory.
    saved_heaps: Vec<Heap>,
    /// The features of the structures that are being built.
    pairs: Vec<(Symbol, Value)>,
    has_started: bool,
    steps: usize,
    meter: Meter,
}

impl<'p> Machine<'p> {
    /// A machine that runs `classes` as if one class imported them all.
    pub(crate) fn new(program: &'p Program, classes: &[ClassId], budget: &Budget) -> Self {
        let mut heap = Heap::default();
        let mut machine = Self {
            program,
            interface: terms::structure(&mut heap),
            heap,
            runs: Vec::new(),
            facts: Vec::new(),
            turns: Vec::new(),
            progress: 0,
            demands: Vec::new(),
            is_loose: false,
            slots: Vec::new(),
            fact_values: Vec::new(),
            exclusions: Vec::new(),
            position: Position { goals: &[], run: 0, member: None, then: None },
            continuations: Vec::new(),
            choice_points: Vec::new(),
            saved_heaps: Vec::new(),
            pairs: Vec::new(),
            has_started: false,
            steps: 0,
            meter: Meter::new(budget),
        };
        machine.start(classes);
        machine
    }

    /// A loose run along one path, which ends after `progress` goals at the latest.
    pub(crate) fn replay(
        program: &'p Program,
        classes: &[ClassId],
        branches: &[u32],
        progress: usize,
    ) -> Self {
        let mut machine =
            Self { is_loose: true, ..Self::new(program, classes, &Budget::default()) };
        let mut branches = branches.iter();
        while machine.progress < progress
            && let Some(goal) = machine.next_goal()
        {
            if let Action::Choose(all) = &goal.action {
                let Some(branch) = branches.next().and_then(|&index| all.get(index as usize))
                else {
                    break;
                };
                machine.enter(&branch.goals);
            } else if machine.perform(goal).is_err() {
                break;
            }
        }
        machine
    }

    /// Runs on to the next description, if there is one.
    pub(crate) fn advance(&mut self) -> Result<bool, Limit> {
        self.search(&|_, _, _| true, &mut |_, _| {})
    }

    /// Runs on to the next description along the branches that `guide` allows, and passes each dead
    /// end to `observe`.
    pub(crate) fn search(
        &mut self,
        guide: Guide<'_>,
        observe: &mut dyn FnMut(&Self, DeadEnd),
    ) -> Result<bool, Limit> {
        let is_resumed = std::mem::replace(&mut self.has_started, true);
        if !is_resumed && let Some(dead_end) = self.first_exclusion() {
            observe(self, dead_end);
            return Ok(false);
        }
        if is_resumed && !self.take_next_branch(guide) {
            return Ok(false);
        }
        while let Some(goal) = self.next_goal() {
            self.check_limits()?;
            if let Action::Choose(branches) = &goal.action {
                self.open_choice_point(branches);
            } else if let Err(dead_end) = self.perform(goal) {
                observe(self, dead_end);
            } else {
                continue;
            }
            if !self.take_next_branch(guide) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The values that a fact is about.
    pub(crate) fn values(&self, fact: &Fact) -> &[Value] {
        &self.fact_values[fact.values.clone()]
    }

    pub(crate) fn branches(&self) -> Vec<u32> {
        self.turns.iter().map(|turn| turn.branch).collect()
    }

    fn next_goal(&mut self) -> Option<&'p Goal> {
        loop {
            if let Some(goal) = self.position.goals.split_off_first() {
                self.progress += 1;
                return Some(goal);
            }
            self.position = self.continuations[self.position.then?];
        }
    }

    /// Runs `goals` before the rest.
    fn enter(&mut self, goals: &'p [Goal]) {
        if !self.position.goals.is_empty() {
            self.continuations.push(self.position);
            self.position.then = Some(self.continuations.len() - 1);
        }
        self.position.goals = goals;
    }

    fn check_limits(&mut self) -> Result<(), Limit> {
        self.steps += 1;
        if self.runs.len() > MAX_RUNS {
            return Err(Limit::Unbounded(format!(
                "it runs more than {MAX_RUNS} classes for one description"
            )));
        }
        if self.steps > MAX_STEPS {
            return Err(Limit::Unbounded("its disjunctions combine in too many ways".to_owned()));
        }
        let heaps = || {
            self.saved_heaps.iter().chain([&self.heap]).map(|heap| 4 * heap.size()).sum::<usize>()
        };
        self.meter.tick(8, || heaps() + 64 * self.facts.len())
    }

    fn open_choice_point(&mut self, branches: &'p [Branch]) {
        let depth = self.choice_points.len();
        if self.saved_heaps.len() == depth {
            self.saved_heaps.push(Heap::default());
        }
        self.saved_heaps[depth].copy_from(&self.heap);
        let lengths = Lengths {
            runs: self.runs.len(),
            facts: self.facts.len(),
            turns: self.turns.len(),
            demands: self.demands.len(),
            slots: self.slots.len(),
            fact_values: self.fact_values.len(),
            exclusions: self.exclusions.len(),
            continuations: self.continuations.len(),
        };
        self.choice_points.push(ChoicePoint {
            branches,
            untried: 0,
            position: self.position,
            progress: self.progress,
            lengths,
        });
    }

    /// Backtracks to the last disjunction that has a branch left, and enters that branch. Returns
    /// whether there was one.
    fn take_next_branch(&mut self, guide: Guide<'_>) -> bool {
        while let Some(point) = self.choice_points.pop() {
            let lengths = point.lengths;
            // The guide looks at the runs and the turns, so they are restored first.
            self.runs.truncate(lengths.runs);
            self.turns.truncate(lengths.turns);
            let allowed = (point.untried..point.branches.len())
                .find(|&index| guide(self, point.branches, index));
            let Some(index) = allowed else { continue };
            self.facts.truncate(lengths.facts);
            self.demands.truncate(lengths.demands);
            self.slots.truncate(lengths.slots);
            self.fact_values.truncate(lengths.fact_values);
            self.exclusions.truncate(lengths.exclusions);
            self.continuations.truncate(lengths.continuations);
            if point.untried > 0 {
                self.heap.copy_from(&self.saved_heaps[self.choice_points.len()]);
            }
            self.position = point.position;
            self.progress = point.progress;
            let branch = &point.branches[index];
            self.turns.push(Turn {
                branch: index as u32,
                label: branch.label,
                at: branch.goals.first().map(|goal| goal.at),
            });
            self.enter(&branch.goals);
            self.choice_points.push(ChoicePoint { untried: index + 1, ..point });
            return true;
        }
        false
    }
}
