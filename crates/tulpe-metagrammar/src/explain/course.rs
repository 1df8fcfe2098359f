//! Steering the machine towards the classes that a writer expects in one entry.

use crate::expansion::{DeadEnd, Machine};
use crate::program::{Action, Branch, ClassId, Goal, Program};

/// The classes that are wanted in one entry, and the ways that lead to them.
pub(super) struct Course {
    /// The classes to start with.
    pub(super) roots: Vec<ClassId>,
    /// Each wanted class, with a flag for every class that says whether it leads to the wanted one.
    wanted: Vec<(ClassId, Vec<bool>)>,
}

impl Course {
    pub(super) fn new(program: &Program, classes: &[ClassId]) -> Self {
        let mut callers = vec![Vec::new(); program.classes.len()];
        for (id, class) in program.classes.iter().enumerate() {
            for &part in class.imports.iter().chain(&class.calls) {
                callers[part].push(id);
            }
        }
        let ancestors = |class: ClassId| {
            let mut leads = vec![false; callers.len()];
            let mut agenda = vec![class];
            while let Some(next) = agenda.pop() {
                if !leads[next] {
                    leads[next] = true;
                    agenda.extend(&callers[next]);
                }
            }
            leads
        };
        let wanted: Vec<_> = classes.iter().map(|&class| (class, ancestors(class))).collect();
        let is_below_another = |class: ClassId, leads: &[bool]| {
            classes.iter().any(|&other| other != class && leads[other])
        };
        let roots = wanted
            .iter()
            .filter(|(class, leads)| !is_below_another(*class, leads))
            .map(|&(class, _)| class);
        Self { roots: roots.collect(), wanted }
    }

    /// How many of the wanted classes have run, or were refused by a mutex at the dead end.
    pub(super) fn reached_count(&self, machine: &Machine<'_>, dead_end: Option<DeadEnd>) -> usize {
        let is_refused = |class| match dead_end {
            Some(DeadEnd::Mutex(_, [_, refused], _)) => refused == class,
            _ => false,
        };
        self.wanted
            .iter()
            .filter(|&&(class, _)| has_run(machine, class) || is_refused(class))
            .count()
    }

    pub(super) fn wanted_count(&self) -> usize {
        self.wanted.len()
    }

    pub(super) fn is_done(&self, machine: &Machine<'_>) -> bool {
        self.reached_count(machine, None) == self.wanted.len()
    }

    /// Whether to try a branch. Only the branches that lead to the most missing classes are tried.
    pub(super) fn allows(&self, machine: &Machine<'_>, branches: &[Branch], index: usize) -> bool {
        let missing: Vec<_> =
            self.wanted.iter().filter(|&&(class, _)| !has_run(machine, class)).collect();
        let gain = |branch: &Branch| {
            missing.iter().filter(|(_, leads)| runs_any(&branch.goals, leads)).count()
        };
        let gained = gain(&branches[index]);
        missing.is_empty() || branches.iter().all(|branch| gain(branch) <= gained)
    }
}

fn has_run(machine: &Machine<'_>, class: ClassId) -> bool {
    machine.runs.iter().any(|run| run.class == class)
}

/// Whether some goal, in any branch, runs a class whose flag in `classes` is set.
fn runs_any(goals: &[Goal], classes: &[bool]) -> bool {
    goals.iter().any(|goal| match &goal.action {
        Action::Run(run) => classes[run.class],
        Action::Choose(branches) => branches.iter().any(|branch| runs_any(&branch.goals, classes)),
        Action::Member(_, goals) => runs_any(goals, classes),
        _ => false,
    })
}
