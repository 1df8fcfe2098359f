//! Reading the files of a grammar of trees, whatever their formats.

use std::path::PathBuf;

use rustc_hash::FxHashSet;
use tulpe_features::Symbol;
use tulpe_grammar::draft::{Anchoring, Entry, Form};
use tulpe_grammar::{GrammarBuilder, MAX_VARIANTS, NodeKind};
use tulpe_metagrammar::Warning;
use tulpe_source::{Diagnostic, Input, Origin, Source, Stamp};

use crate::metagrammar::Compiling;
use crate::{Content, Syntax, lexconverter, metagrammar, tag, xmg};

/// What reading some files found besides their content.
#[derive(Debug, Default)]
pub struct Findings {
    /// What they hold, each kind once.
    pub contents: Vec<Content>,
    /// What could not be read.
    pub errors: Vec<Diagnostic>,
    /// The trees and entries that were left out, and why.
    pub skipped: Vec<Diagnostic>,
    /// What else is amiss.
    pub warnings: Vec<Diagnostic>,
    /// What may not be meant in its metagrammars.
    pub lints: Vec<Warning>,
    /// How those are compiled.
    pub compiling: Compiling,
    /// The files on disk that were read.
    pub files: Vec<Stamp>,
    /// Their texts, for showing where a problem is, if they are kept.
    pub sources: Option<Vec<Source>>,
    identities: FxHashSet<PathBuf>,
    /// What the file that is being read holds.
    own_contents: Vec<Content>,
}

impl Findings {
    /// Findings that keep the text of each file.
    pub fn keeping_sources() -> Self {
        Self { sources: Some(Vec::new()), ..Self::default() }
    }

    /// Adds all that a file holds to `builder`, and returns what kinds of thing that is. A file that
    /// has been read before is not read again, and gives `None`.
    pub fn read(
        &mut self,
        input: Input,
        syntax: Option<Syntax>,
        builder: &mut GrammarBuilder,
    ) -> Option<Vec<Content>> {
        if !self.is_new(&input) {
            return None;
        }
        let errors_before = self.errors.len();
        let read = match syntax {
            Some(Syntax::Xmg(_)) => xmg::read(input, builder, self),
            Some(Syntax::Metagrammar(role)) => metagrammar::read(input, role, builder, self),
            Some(Syntax::Text(_)) => tag::read(input, builder, self, 0),
            Some(Syntax::LexConverter(Content::Lemmas)) => {
                lexconverter::read_lemmas(input, builder, self)
            }
            Some(Syntax::LexConverter(_)) => lexconverter::read_morphs(input, builder, self),
            other => Err(crate::recognise::unusable(input, other)),
        };
        self.errors.extend(read.err());
        let contents = std::mem::take(&mut self.own_contents);
        (self.errors.len() == errors_before).then_some(contents)
    }

    /// Notes that a file is being read, and says if that is the first time.
    pub fn is_new(&mut self, input: &Input) -> bool {
        let identity = input
            .path()
            .and_then(|path| path.canonicalize().ok())
            .unwrap_or_else(|| PathBuf::from(&**input.name()));
        let is_new = self.identities.insert(identity);
        self.files.extend(input.stamp().filter(|_| is_new));
        is_new
    }

    /// Reads the whole text of a file.
    pub fn source(&mut self, input: Input) -> Result<Source, Diagnostic> {
        let source = input.read()?;
        self.warnings.extend(source.warning.clone());
        if let Some(sources) = &mut self.sources {
            sources.push(source.clone());
        }
        Ok(source)
    }

    /// Says if this is the first of its kind in the file.
    pub(crate) fn note(&mut self, content: Content) -> bool {
        let is_first = !self.own_contents.contains(&content);
        self.own_contents.extend(is_first.then_some(content));
        self.contents.extend((!self.contents.contains(&content)).then_some(content));
        is_first
    }

    /// A check, which keeps the sources, reports each under its kind. Loading shows the serious ones.
    pub(crate) fn add_lints(&mut self, lints: impl IntoIterator<Item = Warning>) {
        match self.sources {
            Some(_) => self.lints.extend(lints),
            None => self.warnings.extend(
                lints.into_iter().filter(|lint| lint.is_serious).map(|lint| lint.diagnostic),
            ),
        }
    }

    pub(crate) fn add_set(&mut self, mut entries: Vec<Entry>, builder: &mut GrammarBuilder) {
        entries
            .iter_mut()
            .filter(|entry| !entry.frame.is_empty())
            .for_each(|entry| self.open_sites(entry));
        let skipped = if entries.len() > 1 { "is skipped with its set" } else { "is skipped" };
        if let Err(defect) = builder.add_set(entries) {
            let message =
                format!("tree `{}` {skipped}: {}", &builder.symbols()[defect.tree], defect.cause);
            self.skipped.push(Diagnostic::at(&defect.origin, message));
        }
    }

    /// Published frame grammars rely on TuLiPA passing over the mark of a site that has children.
    fn open_sites(&mut self, entry: &mut Entry) {
        for parent in Vec::from_iter(entry.nodes.iter().filter_map(|node| node.parent)) {
            let node = &mut entry.nodes[parent];
            if node.kind == NodeKind::Substitution {
                (node.kind, node.adjoinable) = (NodeKind::Inner, false);
                let origin = entry.origin.at(node.span);
                self.warnings.push(Diagnostic::at(
                    &origin,
                    "this substitution node has children, so it is read as an inner node",
                ));
            }
        }
    }

    pub(crate) fn add_anchoring(&mut self, anchoring: Anchoring, builder: &mut GrammarBuilder) {
        self.note(Content::Lemmas);
        let (name, origin) = (anchoring.lemma.name, anchoring.origin.clone());
        let mut nodes: Vec<_> = anchoring.coanchors.iter().map(|(node, _)| node.symbol).collect();
        nodes.sort_unstable();
        if nodes.chunk_by(|a, b| a == b).map(<[_]>::len).fold(1, usize::saturating_mul)
            > MAX_VARIANTS
        {
            let message = format!(
                "this reading of `{}` is skipped: its coanchors can be filled in more than {MAX_VARIANTS} ways",
                &builder.symbols()[name]
            );
            return self.skipped.push(Diagnostic::at(&origin, message));
        }
        builder
            .add_anchoring(anchoring)
            .unwrap_or_else(|_| self.warn_of_contradiction(name, &origin, builder));
    }

    pub(crate) fn add_frame(&mut self, entry: Entry, builder: &mut GrammarBuilder) {
        self.note(Content::Frames);
        let (class, origin) = (entry.family.unwrap_or(entry.name), entry.origin.clone());
        builder
            .add_frame(entry)
            .unwrap_or_else(|_| self.warn_of_contradiction(class, &origin, builder));
    }

    pub(crate) fn add_form(&mut self, form: Form, builder: &mut GrammarBuilder) {
        self.note(Content::Morphs);
        let (word, origin) = (form.word, form.origin.clone());
        builder
            .add_form(form)
            .unwrap_or_else(|_| self.warn_of_contradiction(word, &origin, builder));
    }

    fn warn_of_contradiction(
        &mut self,
        word: Symbol,
        origin: &Origin,
        builder: &mut GrammarBuilder,
    ) {
        let message = format!(
            "this reading of `{}` is skipped: its own features contradict each other",
            &builder.symbols()[word]
        );
        self.skipped.push(Diagnostic::at(origin, message));
    }
}
