//! The grammars that are served, and the last few analyses.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use tulpe::{Analysis, Failure, Grammar, Options, Sources, inspect};
use tulpe_source::Stamp;

use crate::request::{Query, Refusal};

const USUAL_TIMEOUT: Duration = Duration::from_secs(30);
const MAX_MEMORY: usize = 1_000_000_000;
const MAX_CLAUSES: usize = 200_000;
const ANALYSES_KEPT: usize = 4;
/// After a save, the sentence on the page has the machine to itself for this long.
const HEAD_START: Duration = Duration::from_millis(500);

pub(crate) struct GrammarStore {
    /// Without these, the bundled grammars are offered.
    pub(crate) sources: Option<Sources>,
    pub(crate) options: Options,
    snapshots: Mutex<Vec<Snapshot>>,
    /// It stays locked while the files are read again.
    watched: Mutex<Vec<Stamp>>,
    analyses: Mutex<VecDeque<(String, Arc<Analysis>)>>,
}

/// The last good state of a grammar.
#[derive(Clone)]
pub(crate) struct Snapshot {
    pub(crate) name: String,
    pub(crate) grammar: Grammar,
    /// It goes up with every save.
    pub(crate) version: u64,
    /// What is wrong with the files, if they do not load.
    pub(crate) problems: Option<String>,
    /// If it has only what one sentence needs of a metagrammar: that sentence, and since when.
    focus: Option<(String, Instant)>,
}

/// How much of the grammar a request needs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Need {
    Whole,
    /// What its sentence selects.
    Sentence,
    /// No more than that, but the page is idle and has time to wait for the rest.
    Idle,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl GrammarStore {
    pub(crate) fn new(project: Option<(Sources, Grammar)>, mut options: Options) -> Self {
        options.timeout = options.timeout.or(Some(USUAL_TIMEOUT));
        options.max_clauses = options.max_clauses.min(MAX_CLAUSES);
        if options.max_memory == Options::default().max_memory {
            options.max_memory = MAX_MEMORY;
        }
        let watched = project.iter().flat_map(|(_, grammar)| inspect::stamps(grammar)).collect();
        let snapshots = project
            .iter()
            .map(|(sources, grammar)| {
                // `.` has no name of its own.
                let whole = sources
                    .grammar
                    .file_name()
                    .is_none()
                    .then(|| sources.grammar.canonicalize().ok());
                let name = whole.flatten().and_then(|path| path.file_name().map(PathBuf::from));
                Snapshot::new(
                    &name.as_ref().unwrap_or(&sources.grammar).display().to_string(),
                    grammar.clone(),
                )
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

    /// The server's own grammar, whatever the name; or else a bundled one.
    pub(crate) fn snapshot(
        &self,
        query: &Query,
        options: &Options,
        need: Need,
    ) -> Result<Snapshot, Refusal> {
        let name = query.grammar.as_str();
        if let Some(sources) = &self.sources {
            let sentence = Some(query.sentence.as_str())
                .filter(|text| need != Need::Whole && !text.is_empty());
            self.follow(sources, sentence.map(|sentence| (sentence, options)));
            let lacks_more = || {
                lock(&self.snapshots)[0].focus.as_ref().is_some_and(|(focused, since)| {
                    Some(focused.as_str()) != sentence
                        || (need == Need::Idle && since.elapsed() > HEAD_START)
                })
            };
            if lacks_more() {
                let mut watched = lock(&self.watched);
                if lacks_more() {
                    self.reload(sources, None, &mut watched);
                }
            }
            return Ok(lock(&self.snapshots)[0].clone());
        }
        let (name, mut snapshots) =
            (if name.is_empty() { "german" } else { name }, lock(&self.snapshots));
        if let Some(known) = snapshots.iter().find(|snapshot| snapshot.name == name) {
            return Ok(known.clone());
        }
        let snapshot = Snapshot::new(name, Grammar::open_bundled(name)?);
        snapshots.push(snapshot.clone());
        Ok(snapshot)
    }

    fn follow(&self, sources: &Sources, focus: Option<(&str, &Options)>) {
        if let Some(mut watched) =
            self.watched.try_lock().ok().filter(|all| !all.iter().all(Stamp::holds))
        {
            self.reload(sources, focus, &mut watched);
        }
    }

    fn reload(&self, sources: &Sources, focus: Option<(&str, &Options)>, watched: &mut Vec<Stamp>) {
        watched.iter_mut().for_each(|stamp| *stamp = Stamp::of(&stamp.path));
        let loaded = match focus {
            Some((sentence, options)) => inspect::load_for_sentence(sources, sentence, options),
            None => Grammar::load(sources),
        };
        let loaded = loaded.and_then(|grammar| {
            tulpe::Parser::new(&grammar, self.options.clone()).map(|_| grammar)
        });
        let problems = loaded.as_ref().err().map(|error| {
            let (found, mut text) = (tulpe::check(sources, self.options.clone()), Vec::new());
            watched
                .extend(Some(Path::new(&error.file)).filter(|&file| file.is_file()).map(Stamp::of));
            watched.dedup();
            _ = found.write_text(&mut text, 3, false);
            if found.has_errors() {
                String::from_utf8_lossy(&text).into_owned()
            } else {
                error.to_string()
            }
        });
        let snapshot = &mut lock(&self.snapshots)[0];
        (snapshot.version, snapshot.problems) = (snapshot.version + 1, problems);
        let is_partial = loaded.as_ref().is_ok_and(inspect::is_partial);
        snapshot.focus =
            focus.filter(|_| is_partial).map(|(sentence, _)| (sentence.to_owned(), Instant::now()));
        if let Ok(grammar) = loaded {
            (*watched, snapshot.grammar) = (inspect::stamps(&grammar), grammar);
        }
    }

    /// The analysis that goes by `key`, made if it is not kept. One that was given up is not kept.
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
        Self { name: name.to_owned(), grammar, version: 0, problems: None, focus: None }
    }
}
