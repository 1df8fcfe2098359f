//! Saying why some classes give no entry, and where a value in an entry comes from.
//!
//! The classes are run again. Of all paths that fail, the one that got furthest is taken for the one
//! that was meant.

mod clash;
mod core;
mod course;
mod fragment;

use tulpe_features::{Breach, Heap};
use tulpe_forest::{Budget, Limit};
use tulpe_source::{Diagnostic, Origin};

use self::course::Course;
pub use self::fragment::{Fragment, FragmentNode};
use crate::expansion::{DeadEnd, Machine};
use crate::finish::{Failure, Finisher};
use crate::solver::Model;
use crate::{ClassId, Entry, Location, Metagrammar, Warning};

/// Why there is no entry.
#[derive(Clone, Debug)]
pub struct Reason {
    /// One sentence, without a full stop.
    pub summary: String,
    /// The lines that take part, each with what it says.
    pub lines: Vec<(Origin, String)>,
}

impl Reason {
    /// Says whether any line was repeated.
    fn remove_repeats(&mut self) -> bool {
        let (count, mut seen) = (self.lines.len(), rustc_hash::FxHashSet::default());
        self.lines.retain(|(at, says)| seen.insert((at.file.clone(), at.span, says.clone())));
        self.lines.len() < count
    }
}

/// What some classes give together.
#[derive(Clone, Debug)]
pub enum Verdict {
    /// The entries that have them all.
    Entries(Vec<Entry>),
    /// Why there is none.
    None(Reason),
}

/// A path that failed.
struct Attempt {
    branches: Vec<u32>,
    /// How many of the wanted classes it ran, whether it reached a description, and its goals.
    progress: (usize, bool, usize),
    dead_end: Option<DeadEnd>,
}

impl Metagrammar {
    /// A warning of a class that has no entries, with the reason.
    pub fn barren(&self, class: ClassId, budget: Budget) -> Warning {
        let mut message = format!("the class `{}` gives nothing", self.class_name(class));
        let mut lines = Vec::new();
        if let Ok(reason) = self.reason(&Course::new(&self.program, &[class]), budget) {
            message = format!("{message}: {}", reason.summary);
            lines = reason
                .lines
                .iter()
                .map(|(at, says)| format!("{}:{}: {says}", at.file, at.span.line))
                .collect();
        }
        let diagnostic = self.report.diagnostic(self.program.classes[class].at, message);
        let hint = if lines.is_empty() {
            "mend it, or remove its `value`".to_owned()
        } else {
            lines.join("\n")
        };
        Warning { kind: "no-tree", is_serious: true, diagnostic: diagnostic.with_hint(hint) }
    }

    /// If one of the classes leads to all others, the question is of its entries. Otherwise they are
    /// run as if one class imported them all.
    pub fn combine(&self, classes: &[ClassId], budget: Budget) -> Result<Verdict, Diagnostic> {
        let course = Course::new(&self.program, classes);
        let Some(&first) = course.roots.first() else { return Ok(Verdict::Entries(Vec::new())) };
        let mut entries = self
            .entries(&course.roots, budget, &Default::default())
            .map_err(|limit| self.overrun(first, &limit, budget))?;
        entries.retain(|entry| classes.iter().all(|&class| entry.trace().any(|run| run == class)));
        if !entries.is_empty() {
            return Ok(Verdict::Entries(entries));
        }
        self.reason(&course, budget)
            .map(Verdict::None)
            .map_err(|limit| self.overrun(first, &limit, budget))
    }

    fn reason(&self, course: &Course, budget: Budget) -> Result<Reason, Limit> {
        let (mut machine, mut heap) =
            (Machine::new(&self.program, &course.roots, budget), Heap::default());
        let (mut furthest, mut count, mut are_rivals) = (None::<Attempt>, 0, false);
        let mut note = |machine: &Machine<'_>, dead_end: Option<DeadEnd>| {
            let progress = (course.met(machine, dead_end), dead_end.is_none(), machine.progress);
            count += 1;
            if furthest.as_ref().is_none_or(|known| known.progress < progress) {
                furthest = Some(Attempt { branches: machine.branches(), progress, dead_end });
            }
        };
        let guide =
            |machine: &Machine<'_>, branches: &[_], index| course.allows(machine, branches, index);
        while machine.search(&guide, &mut |machine, dead_end| note(machine, Some(dead_end)))? {
            if course.is_done(&machine) {
                note(&machine, None);
            } else {
                are_rivals = true;
            }
        }
        // A failure that has not met them all says nothing, if other ways get through.
        let Some(attempt) =
            furthest.filter(|attempt| !are_rivals || attempt.progress.0 == course.wanted_count())
        else {
            let summary = match self
                .report
                .warnings
                .iter()
                .any(|warning| warning.kind == "wrong-arguments")
            {
                true => {
                    "a class gets the wrong number of arguments, or some are alternatives of each other"
                }
                false => {
                    "no way through the disjunctions runs them all; some are alternatives of each other"
                }
            };
            return Ok(Reason { summary: summary.to_owned(), lines: Vec::new() });
        };
        let loose =
            Machine::replay(&self.program, &course.roots, &attempt.branches, attempt.progress.2);
        let mut reason = match attempt.dead_end {
            Some(dead_end) => self.of_dead_end(dead_end, &loose),
            None => {
                let mut machine = Machine::new(&self.program, &course.roots, budget);
                let follows = |machine: &Machine<'_>, _: &[_], index: usize| {
                    attempt.branches.get(machine.turns.len()) == Some(&(index as u32))
                };
                machine.search(&follows, &mut |_, _| {})?;
                let finisher = Finisher::new(self, &machine, budget);
                let failure = finisher.entries(&mut heap, &mut |_| Ok(()))?;
                self.of_failure(failure, &finisher, loose)
            }
        };
        if reason.remove_repeats() {
            reason.summary += ", where a class that runs twice states its nodes twice";
        }
        if count > 1 {
            reason.summary += &format!(" (the furthest of {count} ways that all fail)");
        }
        Ok(reason)
    }

    fn line(&self, at: Location, says: String) -> (Origin, String) {
        (self.report.origin(at), says)
    }

    fn of_dead_end(&self, dead_end: DeadEnd, loose: &Machine<'_>) -> Reason {
        match dead_end {
            DeadEnd::Clash(at, class) => {
                let meeting =
                    self.line(at, format!("`{}` brings them together", self.class_name(class)));
                let mut reason = self.clash(loose).unwrap_or_else(|| Reason {
                    summary: "two values do not unify".to_owned(),
                    lines: Vec::new(),
                });
                if reason.lines.iter().all(|(origin, _)| {
                    (&origin.file, origin.span.line) != (&meeting.0.file, at.span.line)
                }) {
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

    fn of_failure(
        &self,
        failure: Option<Failure>,
        finisher: &Finisher<'_>,
        loose: Machine<'_>,
    ) -> Reason {
        let plain = |summary: String| Reason { summary, lines: Vec::new() };
        match failure {
            Some(Failure::NoModel(tree)) => self.no_model(&finisher.trees[tree], finisher.machine),
            Some(Failure::Merge(models)) => self.of_merge(&models, finisher, loose),
            Some(Failure::Frame(Breach::Rule(rule))) => plain(format!(
                "a frame breaks the constraint `{}`",
                clash::format_rule(&rule, &self.symbols)
            )),
            Some(Failure::Frame(Breach::Type(_))) | None => {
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

    fn of_merge(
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
            .clash(&loose)
            .unwrap_or(Reason { summary: "two values do not unify".to_owned(), lines: Vec::new() });
        Reason { summary: format!("{summary} once the nodes are merged"), lines }
    }
}
