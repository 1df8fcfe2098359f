//! Loading a grammar.

use std::path::PathBuf;
use std::sync::Arc;

use tulpe_formats::rcg::{self, Dialect};
use tulpe_formats::{Content, Diagnostic, Input, Syntax, recognise, xmg};
use tulpe_grammar::GrammarBuilder;

use crate::Sources;
use crate::sources::describe;

/// A loaded grammar with its lexicon. It never changes, and clones share it.
#[derive(Clone, Debug)]
pub struct Grammar {
    pub(crate) rules: Rules,
    /// The file of its trees or clauses.
    pub(crate) file: Arc<str>,
    warnings: Arc<[Diagnostic]>,
}

#[derive(Clone, Debug)]
pub(crate) enum Rules {
    Trees(Arc<tulpe_grammar::Grammar>),
    Clauses(Arc<tulpe_rcg::Rcg>),
}

type Files = Vec<(Content, Input)>;

impl Grammar {
    /// Loads a file, a folder, or one of the bundled grammars, such as `english` and `german`.
    pub fn open(grammar: impl Into<PathBuf>) -> Result<Self, Diagnostic> {
        Self::load(&Sources::new(grammar))
    }

    /// Loads a grammar whose lexicon is in files of its own.
    pub fn load(sources: &Sources) -> Result<Self, Diagnostic> {
        let mut files = sources.open()?;
        let file: Arc<str> = files[0].1.name().into();
        let (rules, warnings) = match recognise(&mut files[0].1)? {
            Some(Syntax::Rcg(dialect)) => load_clauses(dialect, files, sources)?,
            Some(Syntax::DiscoDopLexicon) => {
                return Err(Diagnostic::in_file(
                    &file,
                    "this is a lexicon of disco-dop; give it with -l",
                ));
            }
            _ => load_trees(files, sources)?,
        };
        Ok(Self { rules, file, warnings: warnings.into() })
    }

    /// What was left out while loading, and why.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Whether it has clauses rather than trees.
    pub fn is_rcg(&self) -> bool {
        matches!(self.rules, Rules::Clauses(_))
    }

    pub(crate) fn error(&self, message: String) -> Diagnostic {
        Diagnostic::in_file(&self.file, message)
    }
}

fn load_trees(files: Files, sources: &Sources) -> Result<(Rules, Vec<Diagnostic>), Diagnostic> {
    let mut builder = GrammarBuilder::new(sources.bare_leaves);
    let (mut contents, mut warnings) = (Vec::new(), Vec::new());
    for (expected, input) in files {
        let name = input.name().to_owned();
        let findings = xmg::read(input, &mut builder)?;
        if !findings.contents.contains(&expected) {
            return Err(Diagnostic::in_file(&name, wrong_content(expected, &findings.contents)));
        }
        contents.extend(findings.contents);
        warnings.extend(findings.warnings);
    }
    let trees = builder.finish();
    let missing = [Content::Lemmas, Content::Morphs]
        .into_iter()
        .filter(|content| !contents.contains(content));
    let missing: Vec<_> =
        missing.map(describe).map(|(what, flag)| format!("{what} ({flag})")).collect();
    if trees.is_anchored() && !missing.is_empty() {
        return Err(sources
            .error(format!("the trees have anchors, so they need {}", missing.join(" and "))));
    }
    Ok((Rules::Trees(Arc::new(trees)), warnings))
}

fn wrong_content(expected: Content, found: &[Content]) -> String {
    let (wanted, _) = describe(expected);
    match found.first().map(|&content| describe(content)) {
        Some((what, flag)) => format!("this file has no {wanted} but {what}; give it with {flag}"),
        None => {
            format!("this file has no {wanted}; it should be XML as the XMG compiler writes it")
        }
    }
}

fn load_clauses(
    dialect: Dialect,
    mut files: Files,
    sources: &Sources,
) -> Result<(Rules, Vec<Diagnostic>), Diagnostic> {
    let (_, clauses) = files.remove(0);
    let (mut lexicon, beside) = (None, sources.grammar.with_extension("lex"));
    if dialect == Dialect::DiscoDop {
        lexicon = match files.pop_if(|(content, _)| *content == Content::Lemmas) {
            Some((_, named)) => Some(named),
            None => beside.is_file().then(|| Input::open(&beside)).transpose()?,
        };
    }
    let (rcg, mut warnings) = rcg::read(dialect, clauses, lexicon)?;
    warnings.extend(
        files.iter().map(|(_, unused)| {
            Diagnostic::in_file(unused.name(), "an RCG has no use for this file")
        }),
    );
    Ok((Rules::Clauses(Arc::new(rcg)), warnings))
}
