//! A loaded grammar.

use std::path::PathBuf;
use std::sync::Arc;

use tulpe_formats::Findings;
use tulpe_source::{Diagnostic, Encoding, Home, Stamp};

use crate::loading::classes::Origins;
use crate::loading::load;
use crate::{Options, Sources};

/// A loaded grammar with its lexicon. It never changes, and clones share it.
#[derive(Clone, Debug)]
pub struct Grammar(pub(crate) Arc<Loaded>);

#[derive(Debug)]
pub(crate) struct Loaded {
    pub(crate) rules: Rules,
    /// The file of its trees or clauses.
    pub(crate) file: Arc<str>,
    /// What its manifest says.
    pub(crate) defaults: Options,
    pub(crate) suite: Option<(Home, String)>,
    /// What its files are in, where they are not UTF-8.
    pub(crate) encoding: Option<Encoding>,
    pub(crate) files: Vec<Stamp>,
    pub(crate) warnings: Vec<Diagnostic>,
    /// So many of the first warnings are of what was left out.
    pub(crate) skipped: usize,
    /// Its trees can be shown, checked and converted without their lexicon, but not parsed with.
    pub(crate) missing_lexicon: Option<Diagnostic>,
    /// The metagrammar of its trees, if they have one.
    pub(crate) classes: Option<Origins>,
    /// Whether it has only the families that one text selects.
    pub(crate) is_partial: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Rules {
    Trees(Arc<tulpe_grammar::Grammar>),
    Clauses(Arc<tulpe_rcg::Rcg>),
}

impl Grammar {
    /// Loads a file, a folder, or one of the bundled grammars, such as `english` and `german`.
    pub fn open(grammar: impl Into<PathBuf>) -> Result<Self, Diagnostic> {
        Self::load(&Sources::new(grammar))
    }

    /// Loads a grammar whose lexicon is in files of its own. It fails with the first error;
    /// [`check`](crate::check) finds them all.
    pub fn load(sources: &Sources) -> Result<Self, Diagnostic> {
        let grammar = Self::load_whole(sources, false)?;
        grammar.0.missing_lexicon.clone().map_or(Ok(grammar), Err)
    }

    /// Loads a bundled grammar, even if some file has its name.
    pub fn open_bundled(name: &str) -> Result<Self, Diagnostic> {
        Self::load(&Sources { is_bundled: true, ..Sources::new(name) })
    }

    /// The names of the bundled grammars.
    pub fn bundled() -> impl Iterator<Item = &'static str> {
        crate::loading::bundled::names()
    }

    /// What was left out while loading, and why.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.0.warnings
    }

    /// Whether a file that it was read from has changed since.
    pub fn is_stale(&self) -> bool {
        !self.0.files.iter().all(Stamp::holds)
    }

    /// Whether it has clauses rather than trees.
    pub fn is_rcg(&self) -> bool {
        matches!(self.0.rules, Rules::Clauses(_))
    }

    pub(crate) fn load_whole(sources: &Sources, keeps_drafts: bool) -> Result<Self, Diagnostic> {
        let mut findings = Findings::default();
        let grammar = load::load(sources, keeps_drafts, &mut findings)?;
        findings.errors.into_iter().next().map_or(Ok(grammar), Err)
    }

    pub(crate) fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::in_file(&self.0.file, message)
    }

    /// `options`, with the manifest's in place of those that are not set.
    pub(crate) fn with_defaults(&self, options: Options) -> Options {
        let listed = self.0.defaults.clone();
        let either = |given: Vec<String>, listed| if given.is_empty() { listed } else { given };
        Options {
            axiom: options.axiom.or(listed.axiom),
            formalism: options.formalism.or(listed.formalism),
            distance: options.distance.or(listed.distance),
            max_pending: options.max_pending.or(listed.max_pending),
            intersective: either(options.intersective, listed.intersective),
            unrestricted: either(options.unrestricted, listed.unrestricted),
            ..options
        }
    }
}
