//! A loaded grammar.

use std::path::PathBuf;
use std::sync::Arc;

use tulpe_formats::Log;
use tulpe_source::{Diagnostic, Encoding, Files, Home};
use xxhash_rust::xxh3::xxh3_128;

use crate::Stamp;
use crate::loading::classes::Origins;
use crate::loading::load::{self, Drafts};
use crate::loading::model::RankingFiles;
use crate::{Options, Sources};

/// A loaded grammar with its lexicon. It never changes, and clones share it.
#[derive(Clone, Debug)]
pub struct Grammar(pub(crate) Arc<Loaded>);

#[derive(Debug)]
pub(crate) struct Loaded {
    pub(crate) rules: Rules,
    pub(crate) ranking: RankingFiles,
    /// The file of its trees or clauses.
    pub(crate) file: Arc<str>,
    /// The options that its manifest sets.
    pub(crate) defaults: Options,
    pub(crate) suite: Option<(Home, String)>,
    /// The encoding of those of its files that are not UTF-8.
    pub(crate) encoding: Option<Encoding>,
    /// Where its kept parses, and any suites that are named, are read from.
    pub(crate) files: Arc<dyn Files>,
    pub(crate) stamps: Vec<Stamp>,
    pub(crate) note: Option<String>,
    pub(crate) warnings: Vec<Diagnostic>,
    /// The error to give if the trees lack their lexicon. They can still be shown, checked and
    /// converted, but not parsed with.
    pub(crate) missing_lexicon: Option<Diagnostic>,
    /// The metagrammar of its trees, if they have one.
    pub(crate) classes: Option<Origins>,
}

#[derive(Clone, Debug)]
pub(crate) enum Rules {
    Trees(Arc<tulpe_grammar::Grammar>),
    Clauses(Arc<tulpe_rcg::Rcg>),
    /// Each sentence brings its own trees.
    Supertags,
}

impl Grammar {
    /// Loads a file, a folder, or one of the bundled grammars, such as `english` and `german`.
    pub fn open(grammar: impl Into<PathBuf>) -> Result<Self, Diagnostic> {
        Self::load(&Sources::new(grammar))
    }

    /// Loads a grammar whose lexicon is in files of its own. It fails with the first error;
    /// [`check`](crate::check) finds them all.
    pub fn load(sources: &Sources) -> Result<Self, Diagnostic> {
        let grammar = Self::load_whole(sources, Drafts::Discard)?;
        match &grammar.0.missing_lexicon {
            Some(error) => Err(error.clone()),
            None => Ok(grammar),
        }
    }

    /// Loads trees that may lack their lexicon, to show them.
    pub fn load_trees(sources: &Sources) -> Result<Self, Diagnostic> {
        Self::load_whole(sources, Drafts::Discard)
    }

    /// Loads a grammar without the model that is about to be trained for it.
    pub fn load_for_training(sources: &Sources) -> Result<Self, Diagnostic> {
        Self::load(&Sources { is_for_training: true, ..sources.clone() })
    }

    /// Loads a bundled grammar, even if some file has its name.
    pub fn open_bundled(name: &str) -> Result<Self, Diagnostic> {
        Self::load(&Sources { is_bundled: true, ..Sources::new(name) })
    }

    /// The grammar for sentences that bring their own trees, as [supertags](crate::Sentence::supertags).
    ///
    /// ```
    /// use tulpe::{Grammar, Options, Parser, Sentence, Supertagging};
    ///
    /// let mut sentence = Sentence::new("Kim sings", vec!["Kim".into(), "sings".into()]);
    /// sentence.supertags = vec![
    ///     Supertagging::new([("(NP <>)", 0.8), ("(NP* <>)", 0.2)], [(2, 1.0)]),
    ///     Supertagging::new([("(S (NP ) (V <>))", 0.5)], [(0, 1.0)]),
    /// ];
    /// // Without a bound on their number, all parses are found, which takes far longer.
    /// let mut options = Options::default();
    /// options.max_parses = Some(1);
    /// let analysis = Parser::new(&Grammar::for_supertags(), options)?.analyse(sentence);
    /// let best = analysis.parses().next().unwrap();
    /// assert_eq!(best.derived.to_string(), "(S (NP Kim) (V sings))");
    /// assert!((best.log_prob.unwrap() - 0.4_f64.ln()).abs() < 1e-9);
    /// # Ok::<(), tulpe::Diagnostic>(())
    /// ```
    pub fn for_supertags() -> Self {
        Self(Arc::new(Loaded {
            rules: Rules::Supertags,
            ranking: RankingFiles::default(),
            file: "supertags".into(),
            defaults: Options::default(),
            suite: None,
            encoding: None,
            files: crate::disk::Disk::files(),
            stamps: Vec::new(),
            note: None,
            warnings: Vec::new(),
            missing_lexicon: None,
            classes: None,
        }))
    }

    /// The names of the bundled grammars.
    pub fn bundled() -> impl Iterator<Item = &'static str> {
        crate::loading::bundled::names()
    }

    /// The name and the text of each file of a bundled grammar.
    pub fn bundled_files(name: &str) -> Option<&'static [(&'static str, &'static str)]> {
        crate::loading::bundled::files(name)
    }

    /// The files that it was read from, as they were then.
    pub fn stamps(&self) -> &[Stamp] {
        &self.0.stamps
    }

    /// The encoding of those of its files that are not UTF-8. It also applies to its sentences.
    pub fn encoding(&self) -> Option<Encoding> {
        self.0.encoding
    }

    /// Whether its trees come from a metagrammar.
    pub fn has_classes(&self) -> bool {
        self.0.classes.is_some()
    }

    /// Whether it has a word.
    pub fn knows(&self, word: &str) -> bool {
        match &self.0.rules {
            Rules::Trees(trees) => trees.knows(word),
            Rules::Clauses(rcg) => rcg.find_terminal(word).is_some(),
            Rules::Supertags => false,
        }
    }

    /// The other forms of a word's lemmas.
    pub fn other_forms(&self, word: &str) -> Vec<String> {
        let Rules::Trees(trees) = &self.0.rules else { return Vec::new() };
        trees.other_forms(word).into_iter().map(str::to_owned).collect()
    }

    /// The features of its nodes.
    pub fn feature_names(&self) -> Vec<&str> {
        let Rules::Trees(trees) = &self.0.rules else { return Vec::new() };
        Vec::from_iter(trees.feature_names())
    }

    /// What was left out while loading, and why.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.0.warnings
    }

    /// Says which files were taken and which were passed over, if it is from a folder without a manifest.
    pub fn note(&self) -> Option<&str> {
        self.0.note.as_deref()
    }

    /// Whether a file that it was read from has changed since.
    pub fn is_stale(&self) -> bool {
        !self.0.stamps.iter().all(Stamp::holds)
    }

    /// A hash of the content of its files, unless one has changed since it was read.
    pub fn fingerprint(&self) -> Option<u128> {
        let hashes = self.0.stamps.iter().filter_map(Stamp::hash).map(u128::to_le_bytes);
        let hash = xxh3_128(Vec::from_iter(hashes).as_flattened());
        (!self.is_stale()).then_some(hash)
    }

    /// Whether it has clauses rather than trees.
    pub fn is_rcg(&self) -> bool {
        matches!(self.0.rules, Rules::Clauses(_))
    }

    /// Fails with the first error in the files, but accepts trees that lack their lexicon.
    pub(crate) fn load_whole(sources: &Sources, drafts: Drafts) -> Result<Self, Diagnostic> {
        let mut log = Log::default();
        let grammar = load::load(sources, drafts, &mut log);
        log.error().map_or(grammar, |first| Err(first.clone()))
    }

    /// Opens a file that goes with it, such as a suite.
    pub(crate) fn open_file(
        &self,
        path: &std::path::Path,
    ) -> Result<tulpe_source::Input, Diagnostic> {
        Ok(tulpe_source::Input::open(&self.0.files, path)?.encoded(self.0.encoding))
    }

    pub(crate) fn has_file(&self, path: &std::path::Path) -> bool {
        self.0.files.kind(path).is_some()
    }

    pub(crate) fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::in_file(&self.0.file, message)
    }

    /// `options`, with the manifest's in place of those that are not set.
    pub fn with_defaults(&self, options: Options) -> Options {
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
