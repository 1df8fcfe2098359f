//! The grammars that are served, and the last few analyses.

use std::collections::{BTreeSet, VecDeque};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use tulpe::Stamp;
use tulpe::disk::Disk;
use tulpe::{Analysis, Diagnostic, Failure, Grammar, Options, Sources};

use crate::request::{Query, Refusal};

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(30);

const MAX_CLAUSES: usize = 200_000;
const ANALYSES_KEPT: usize = 4;

pub(crate) struct GrammarStore {
    /// If this is `None`, the bundled grammars are offered.
    pub(crate) sources: Option<Sources>,
    pub(crate) options: Options,
    snapshots: Mutex<Vec<Snapshot>>,
    /// The lock is held while the grammar is read again.
    watched: Mutex<Watched>,
    analyses: Mutex<VecDeque<(String, Arc<Analysis>)>>,
}

/// The project's files, as they were when they were last looked at.
#[derive(Default)]
struct Watched {
    grammar: Vec<Stamp>,
    tests: Vec<Stamp>,
}

impl Watched {
    fn of(grammar: &Grammar) -> Self {
        Self { grammar: grammar.stamps().to_vec(), tests: stamps(grammar.test_files()) }
    }
}

fn stamps(files: Vec<PathBuf>) -> Vec<Stamp> {
    files.iter().map(|file| Stamp::of(&Disk::files(), file)).collect()
}

/// The last good state of a grammar.
#[derive(Clone)]
pub(crate) struct Snapshot {
    pub(crate) name: String,
    pub(crate) grammar: Grammar,
    /// The number goes up whenever a file of the project is saved.
    pub(crate) version: u64,
    /// The version in which this grammar was loaded.
    pub(crate) loaded_in: u64,
    /// What is wrong with the files, if they do not load.
    pub(crate) problems: Option<String>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A path such as `.` has no file name, so it goes by the name of the folder that it stands for.
fn display_name(path: &Path) -> String {
    if path.file_name().is_none()
        && let Ok(canonical) = path.canonicalize()
        && let Some(name) = canonical.file_name()
    {
        return name.display().to_string();
    }
    path.display().to_string()
}

impl GrammarStore {
    pub(crate) fn new(project: Option<(Sources, Grammar)>, mut options: Options) -> Self {
        options.timeout = options.timeout.or(Some(DEFAULT_TIMEOUT));
        options.max_clauses = options.max_clauses.min(MAX_CLAUSES);

        let watched = project.as_ref().map(|(_, grammar)| Watched::of(grammar)).unwrap_or_default();
        let snapshots = project
            .iter()
            .map(|(sources, grammar)| {
                Snapshot::new(&display_name(&sources.grammar), grammar.clone())
            })
            .collect();
        Self {
            sources: project.map(|(sources, _)| sources),
            options,
            snapshots: Mutex::new(snapshots),
            watched: Mutex::new(watched),
            analyses: Mutex::default(),
        }
    }

    /// The grammar that the server was started with, or else the bundled one that the query names.
    pub(crate) fn snapshot(&self, query: &Query) -> Result<Snapshot, Refusal> {
        let Some(sources) = &self.sources else { return self.bundled_snapshot(&query.grammar) };
        // A request that comes during a reload waits for it, and so never gets an older grammar.
        let mut watched = lock(&self.watched);
        if !watched.grammar.iter().all(Stamp::holds) {
            self.reload(sources, &mut watched);
        } else if !watched.tests.iter().all(Stamp::holds) {
            let snapshot = &mut lock(&self.snapshots)[0];
            watched.tests = stamps(snapshot.grammar.test_files());
            snapshot.version += 1;
        }
        Ok(lock(&self.snapshots)[0].clone())
    }

    fn bundled_snapshot(&self, name: &str) -> Result<Snapshot, Refusal> {
        let name = if name.is_empty() { "german" } else { name };
        let mut snapshots = lock(&self.snapshots);
        if let Some(known) = snapshots.iter().find(|snapshot| snapshot.name == name) {
            return Ok(known.clone());
        }
        let snapshot = Snapshot::new(name, Grammar::open_bundled(name)?);
        snapshots.push(snapshot.clone());
        Ok(snapshot)
    }

    fn reload(&self, sources: &Sources, watched: &mut Watched) {
        // If the grammar does not load, the cause may be in any file that is named, or in its absence.
        let files = watched.grammar.drain(..).map(|stamp| stamp.path).chain(sources.named_files());
        let before = stamps(BTreeSet::from_iter(files).into_iter().collect());
        let loaded = Grammar::load(sources).and_then(|grammar| {
            tulpe::Parser::new(&grammar, self.options.clone()).map(|_| grammar)
        });
        let mut problems = None;
        if let Err(error) = &loaded {
            problems = Some(self.describe_problems(sources, error));
            watched.grammar = before;
            watched.grammar.push(Stamp::of(&Disk::files(), Path::new(&error.file)));
        }
        let snapshot = &mut lock(&self.snapshots)[0];
        snapshot.version += 1;
        snapshot.problems = problems;
        if let Ok(grammar) = loaded {
            *watched = Watched::of(&grammar);
            snapshot.loaded_in = snapshot.version;
            snapshot.grammar = grammar;
        }
    }

    /// The report of `tulpe check` if that finds an error, and otherwise `error` itself.
    fn describe_problems(&self, sources: &Sources, error: &Diagnostic) -> String {
        let problems = tulpe::check(sources, self.options.clone());
        if !problems.has_errors() {
            return error.to_string();
        }
        let mut text = Vec::new();
        _ = problems.write_text(&mut text, 3, false);
        String::from_utf8_lossy(&text).into_owned()
    }

    /// The cached analysis for `key`, or else a new one, which is cached unless it hit a limit.
    pub(crate) fn analysis(&self, key: String, make: impl FnOnce() -> Analysis) -> Arc<Analysis> {
        if let Some((_, known)) =
            lock(&self.analyses).iter().find(|(known_key, _)| *known_key == key)
        {
            return Arc::clone(known);
        }
        let analysis = Arc::new(make());
        if !matches!(analysis.failure(), Some(Failure::Limit(_))) {
            let mut kept = lock(&self.analyses);
            kept.truncate(ANALYSES_KEPT - 1);
            kept.push_front((key, Arc::clone(&analysis)));
        }
        analysis
    }
}

impl Snapshot {
    fn new(name: &str, grammar: Grammar) -> Self {
        Self { name: name.to_owned(), grammar, version: 0, loaded_in: 0, problems: None }
    }
}
