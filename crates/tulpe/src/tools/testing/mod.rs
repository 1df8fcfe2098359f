//! One verdict on a project: its suites, their baselines and its kept parses.

pub(crate) mod comparison;
mod expected;
mod json;
pub(crate) mod suite;
mod text;

use std::path::PathBuf;

use crate::{Comparison, Diagnostic, Grammar, KeptVerdict, Options, Suite, SuiteRun, test_kept};

/// What to test. The default is all that a project has.
///
/// ```
/// let grammar = tulpe::Grammar::open("english")?;
/// let report = tulpe::Testing::default().run(&grammar, &tulpe::Options::default())?;
/// assert_eq!(report.status(), tulpe::TestStatus::Passed);
/// # Ok::<(), tulpe::Diagnostic>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Testing {
    /// Files of suites, in place of the manifest's.
    pub suites: Vec<PathBuf>,
    /// The text of a suite that is in no file, in place of the manifest's.
    pub text: Option<String>,
    /// The baseline, in place of the one beside the suite. It need not exist.
    pub baseline: Option<PathBuf>,
    /// How many sentences of a suite are parsed at once.
    pub jobs: usize,
}

/// All that a [test](Testing::run) has found.
#[derive(Clone, Debug, Default)]
pub struct TestReport {
    /// The suites that could be read.
    pub suites: Vec<SuiteReport>,
    /// The file of kept parses, if there is one, and how each fares.
    pub kept: Option<(PathBuf, Vec<KeptVerdict>)>,
    /// The files that could not be used. The others were tested all the same.
    pub errors: Vec<Diagnostic>,
    /// What may have been read otherwise than it was meant.
    pub warnings: Vec<Diagnostic>,
}

/// The results of one suite.
#[derive(Clone, Debug)]
pub struct SuiteReport {
    /// The suite.
    pub suite: Suite,
    /// How each of its lines fared.
    pub run: SuiteRun,
    /// Where its baseline is or would be. A suite that is in no file has none of its own.
    pub baseline: Option<PathBuf>,
    /// How the run differs from the baseline, if there is one.
    pub comparison: Option<Comparison>,
}

/// How a test went. Of several, the highest applies. A change since a baseline is no failure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum TestStatus {
    /// All is as stated.
    Passed,
    /// A line is not as stated, or a kept parse is lost or not the first.
    Failed,
    /// A file or a line cannot be used.
    Unusable,
    /// A sentence was given up.
    Limit,
}

/// A family's name, its size, and those of its trees that are not used.
pub type UnusedFamily = (String, usize, Vec<String>);

impl Testing {
    /// Runs the suites, compares each with its baseline, and looks for the kept parses. It fails if there
    /// is nothing to test, or if the grammar cannot be used with `options`.
    pub fn run(&self, grammar: &Grammar, options: &Options) -> Result<TestReport, Diagnostic> {
        let treebank = grammar.treebank().filter(|path| grammar.has_file(path));
        let open = |path: &PathBuf| Suite::read(grammar.open_file(path)?);
        let mut suites: Vec<_> = self.suites.iter().map(open).collect();
        suites.extend(self.text.iter().map(|text| Suite::from_text("<suite>", text)));
        if suites.is_empty() && (grammar.0.suite.is_some() || treebank.is_none()) {
            suites.push(Suite::of(grammar));
        }
        if let [Err(error)] = &suites[..] {
            return Err(error.clone());
        }
        let mut report = TestReport::default();
        for suite in suites {
            match suite {
                Ok(suite) => self.add_suite(suite, grammar, options, &mut report)?,
                Err(error) => report.errors.push(error),
            }
        }
        if let Some(path) = treebank {
            match test_kept(grammar, options.clone()) {
                Ok(verdicts) => report.kept = Some((path.to_owned(), verdicts)),
                Err(error) if report.suites.is_empty() => return Err(error),
                Err(error) => report.errors.push(error),
            }
        }
        Ok(report)
    }

    fn add_suite(
        &self,
        suite: Suite,
        grammar: &Grammar,
        options: &Options,
        report: &mut TestReport,
    ) -> Result<(), Diagnostic> {
        let suite = suite.with_jobs(self.jobs);
        let run = suite.run(grammar, options)?;
        report.warnings.extend_from_slice(&suite.content.warnings);
        for verdict in run.verdicts() {
            let located = |warning| Diagnostic::on_line(&verdict.file, verdict.line, warning);
            report.warnings.extend(verdict.warnings.iter().map(located));
        }
        let baseline = self.baseline.clone().or_else(|| suite.baseline());
        let compared =
            baseline.as_ref().filter(|path| grammar.has_file(path)).map(|path| run.compare(path));
        let comparison = compared.transpose().unwrap_or_else(|error| {
            report.errors.push(error);
            None
        });
        report.suites.push(SuiteReport { suite, run, baseline, comparison });
        Ok(())
    }
}

impl TestReport {
    /// How the test went as a whole.
    pub fn status(&self) -> TestStatus {
        let of = |hit_limit, fault: &Option<String>| match (hit_limit, fault) {
            (true, _) => TestStatus::Limit,
            (false, Some(_)) => TestStatus::Failed,
            (false, None) => TestStatus::Passed,
        };
        let lines = self.suites.iter().flat_map(|suite| suite.run.verdicts());
        let of_lines = lines.map(|verdict| match verdict.is_bad_line {
            true => TestStatus::Unusable,
            false => of(verdict.hit_limit, &verdict.fault),
        });
        let kept = self.kept.iter().flat_map(|(_, verdicts)| verdicts);
        let of_kept = kept.map(|verdict| of(verdict.hit_limit, &verdict.fault));
        let of_files = self.errors.iter().map(|_| TestStatus::Unusable);
        of_lines.chain(of_kept).chain(of_files).fold(TestStatus::Passed, TestStatus::max)
    }

    /// The families with trees that no suite uses, if there is a suite and the grammar has trees.
    pub fn unused(&self) -> Option<Vec<UnusedFamily>> {
        let of_trees = self.suites.iter().filter(|suite| !suite.run.grammar.is_rcg());
        of_trees.map(|suite| suite.run.unused()).reduce(unused_in_both)
    }
}

impl TestStatus {
    /// Its name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Passed => "passed",
            Self::Failed => "failed",
            Self::Unusable => "error",
            Self::Limit => "limit",
        }
    }
}

fn unused_in_both(mut first: Vec<UnusedFamily>, second: Vec<UnusedFamily>) -> Vec<UnusedFamily> {
    first.retain_mut(|(name, _, trees)| {
        let other = second.iter().find(|(other, ..)| other == name);
        trees.retain(|tree| other.is_some_and(|(.., unused)| unused.contains(tree)));
        !trees.is_empty()
    });
    first
}
