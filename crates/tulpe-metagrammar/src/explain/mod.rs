//! Saying why some classes give no entry, and where a value in an entry comes from.
//!
//! The classes are run again. The failing path that got furthest is taken to be the one that the
//! grammar writer meant.

mod clash;
mod core;
mod course;
mod fragment;

use tulpe_features::{Heap, Violation};
use tulpe_forest::{Budget, Limit};
use tulpe_source::{Diagnostic, Origin};

use self::course::Course;
pub use self::fragment::{Fragment, FragmentNode};
use crate::expansion::{DeadEnd, Machine};
use crate::finish::{Failure, Finisher};
use crate::solver::Model;
use crate::{ClassId, Entry, Location, Metagrammar};

/// Why there is no entry.
#[derive(Clone, Debug)]
pub struct Reason {
    /// One sentence, without a full stop.
    pub summary: String,
    /// The lines that take part, each with what it says.
    pub lines: Vec<(Origin, String)>,
}

impl Reason {
    /// Removes repeated lines, and returns whether there were any.
    fn remove_repeats(&mut self) -> bool {
        let count = self.lines.len();
        let mut seen = rustc_hash::FxHashSet::default();
        self.lines.retain(|(at, says)| seen.insert((at.file.clone(), at.span, says.clone())));
        self.lines.len() < count
    }
}

/// What some classes give together.
#[derive(Clone, Debug)]
pub enum Verdict {
    /// The entries in which all of the classes ran.
    Entries(Vec<Entry>),
    /// Why there is no such entry.
    None(Reason),
}

/// How far a path got. Earlier fields count more in a comparison.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Progress {
    wanted_classes: usize,
    has_description: bool,
    goals: usize,
}

/// A path that failed.
struct Attempt {
    branches: Vec<u32>,
    progress: Progress,
    dead_end: Option<DeadEnd>,
}

impl Metagrammar {
    /// The warning that a class has no entries, with the reason.
    pub fn no_entries_warning(&self, class: ClassId, budget: &Budget) -> Diagnostic {
        let mut message = format!("the class `{}` gives nothing", self.class_name(class));
        let mut related = Vec::new();
        if let Ok(reason) = self.reason(&Course::new(&self.program, &[class]), budget) {
            message = format!("{message}: {}", reason.summary);
            related = reason.lines;
        }
        let lines =
            related.iter().map(|(at, says)| format!("{}:{}: {says}", at.file, at.span.line));
        let hint = if related.is_empty() {
            "mend it, or remove its `value`".to_owned()
        } else {
            Vec::from_iter(lines).join("\n")
        };
        let diagnostic =
            self.report.diagnostic(self.program.classes[class].at, message).with_hint(hint);
        Diagnostic { related, ..diagnostic.of_kind(tulpe_source::Severity::Warning, "no-tree") }
    }

    /// The entries in which all of `classes` run, or the reason why there are none. If one class
    /// leads to all others, its entries are searched. Otherwise the classes run as if one class
    /// imported them all.
    pub fn combine(&self, classes: &[ClassId], budget: &Budget) -> Result<Verdict, Diagnostic> {
        let course = Course::new(&self.program, classes);
        let Some(&first) = course.roots.first() else { return Ok(Verdict::Entries(Vec::new())) };
        let mut entries = self
            .entries(&course.roots, budget, &Default::default())
            .map_err(|limit| self.limit_error(first, &limit))?;
        entries.retain(|entry| classes.iter().all(|&class| entry.trace().any(|run| run == class)));
        if !entries.is_empty() {
            return Ok(Verdict::Entries(entries));
        }
        self.reason(&course, budget)
            .map(Verdict::None)
            .map_err(|limit| self.limit_error(first, &limit))
    }

    /// Why no path gives an entry with all the classes that `course` wants.
    fn reason(&self, course: &Course, budget: &Budget) -> Result<Reason, Limit> {
        let mut machine = Machine::new(&self.program, &course.roots, budget);
        let mut furthest = None::<Attempt>;
        let mut count = 0;
        let mut has_other_descriptions = false;
        let mut record = |machine: &Machine<'_>, dead_end: Option<DeadEnd>| {
            let progress = Progress {
                wanted_classes: course.reached_count(machine, dead_end),
                has_description: dead_end.is_none(),
                goals: machine.progress,
            };
            count += 1;
            if furthest.as_ref().is_none_or(|known| known.progress < progress) {
                furthest = Some(Attempt { branches: machine.branches(), progress, dead_end });
            }
        };
        let guide =
            |machine: &Machine<'_>, branches: &[_], index| course.allows(machine, branches, index);
        while machine.search(&guide, &mut |machine, dead_end| record(machine, Some(dead_end)))? {
            if course.is_done(&machine) {
                record(&machine, None);
            } else {
                has_other_descriptions = true;
            }
        }
        // If other paths succeed, a failure is the reason only if it reached all wanted classes.
        let is_relevant = |attempt: &Attempt| {
            !has_other_descriptions || attempt.progress.wanted_classes == course.wanted_count()
        };
        let Some(attempt) = furthest.filter(is_relevant) else { return Ok(self.explain_no_path()) };
        let mut reason = self.explain_attempt(&attempt, &course.roots, budget)?;
        if reason.remove_repeats() {
            reason.summary += ", where a class that runs twice states its nodes twice";
        }
        if count > 1 {
            reason.summary += &format!(" (the furthest of {count} ways that all fail)");
        }
        Ok(reason)
    }

    /// The reason to give if no path runs all wanted classes.
    fn explain_no_path(&self) -> Reason {
        let has_wrong_arguments =
            self.report.diagnostics.iter().any(|warning| warning.kind == "wrong-arguments");
        let summary = if has_wrong_arguments {
            "a class gets the wrong number of arguments, or some are alternatives of each other"
        } else {
            "no way through the disjunctions runs them all; some are alternatives of each other"
        };
        Reason { summary: summary.to_owned(), lines: Vec::new() }
    }

    /// Runs a failed path again to find out why it fails.
    fn explain_attempt(
        &self,
        attempt: &Attempt,
        roots: &[ClassId],
        budget: &Budget,
    ) -> Result<Reason, Limit> {
        let loose =
            Machine::replay(&self.program, roots, &attempt.branches, attempt.progress.goals);
        if let Some(dead_end) = attempt.dead_end {
            return Ok(self.explain_dead_end(dead_end, &loose));
        }
        let mut machine = Machine::new(&self.program, roots, budget);
        let follows = |machine: &Machine<'_>, _: &[_], index: usize| {
            attempt.branches.get(machine.turns.len()) == Some(&(index as u32))
        };
        machine.search(&follows, &mut |_, _| {})?;
        let finisher = Finisher::new(self, &machine, budget);
        let failure = finisher.entries(&mut Heap::default(), &mut |_| Ok(()))?;
        Ok(self.explain_failure(failure, &finisher, loose))
    }

    fn line(&self, at: Location, says: String) -> (Origin, String) {
        (self.report.origin(at), says)
    }

    fn explain_dead_end(&self, dead_end: DeadEnd, loose: &Machine<'_>) -> Reason {
        match dead_end {
            DeadEnd::Clash(at, class) => {
                let meeting =
                    self.line(at, format!("`{}` brings them together", self.class_name(class)));
                let mut reason = self.explain_clash(loose).unwrap_or_else(|| Reason {
                    summary: "two values do not unify".to_owned(),
                    lines: Vec::new(),
                });
                let is_listed = reason.lines.iter().any(|(origin, _)| {
                    origin.file == meeting.0.file && origin.span.line == at.span.line
                });
                if !is_listed {
                    reason.lines.push(meeting);
                }
                reason
            }
            DeadEnd::Mutex(mutex, classes, at) => {
                let [first, second] = classes.map(|class| self.class_name(class));
                Reason {
                    summary: format!(
                        "`{first}` and `{second}` are both in the mutex `{}`",
                        self.text(mutex)
                    ),
                    lines: vec![self.line(at, format!("`{second}` is run, after `{first}`"))],
                }
            }
        }
    }

    fn explain_failure(
        &self,
        failure: Option<Failure>,
        finisher: &Finisher<'_>,
        loose: Machine<'_>,
    ) -> Reason {
        let plain = |summary: String| Reason { summary, lines: Vec::new() };
        match failure {
            Some(Failure::NoModel(tree)) => {
                self.explain_no_model(&finisher.trees[tree], finisher.machine)
            }
            Some(Failure::Merge(models)) => self.explain_merge(&models, finisher, loose),
            Some(Failure::Frame(Violation::Rule(rule))) => plain(format!(
                "a frame breaks the constraint `{}`",
                clash::format_rule(&rule, &self.symbols)
            )),
            Some(Failure::Frame(Violation::Type(_))) | None => {
                plain("its frames contradict each other".to_owned())
            }
            Some(Failure::Statement(at)) => Reason {
                summary: "two values do not unify".to_owned(),
                lines: vec![self.line(at, "this does not fit what was said before".to_owned())],
            },
            Some(Failure::Missing(field)) => {
                plain(format!("it lacks `{field}`, or that is not a constant"))
            }
        }
    }

    fn explain_merge(
        &self,
        models: &[Model],
        finisher: &Finisher<'_>,
        mut loose: Machine<'_>,
    ) -> Reason {
        for (tree, model) in finisher.trees.iter().zip(models) {
            let mentions = tree.mentions.iter().map(|&(fact, node)| (fact, model.images[node]));
            clash::merge_loosely(&mut loose, mentions);
        }
        let Reason { summary, lines } = self
            .explain_clash(&loose)
            .unwrap_or(Reason { summary: "two values do not unify".to_owned(), lines: Vec::new() });
        Reason { summary: format!("{summary} once the nodes are merged"), lines }
    }
}
