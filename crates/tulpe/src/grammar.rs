//! Loading a grammar.

use std::path::PathBuf;
use std::sync::Arc;

use tulpe_formats::Diagnostic;
use tulpe_formats::xmg::{self, Content};
use tulpe_grammar::GrammarBuilder;

use crate::Sources;
use crate::sources::describe;

/// A loaded grammar with its lexicon. It never changes, and clones share it.
#[derive(Clone, Debug)]
pub struct Grammar(Arc<Loaded>);

#[derive(Debug)]
struct Loaded {
    trees: tulpe_grammar::Grammar,
    file: String,
    warnings: Vec<Diagnostic>,
}

impl Grammar {
    /// Loads a file, a folder, or one of the bundled grammars: `copy`, `english`, `german` and
    /// `scrambling`.
    pub fn open(grammar: impl Into<PathBuf>) -> Result<Self, Diagnostic> {
        Self::load(&Sources::new(grammar))
    }

    /// Loads a grammar whose lexicon is in files of its own.
    pub fn load(sources: &Sources) -> Result<Self, Diagnostic> {
        let mut builder = GrammarBuilder::new(sources.bare_leaves);
        let files = sources.open()?;
        let file = files.first().map(|(_, input)| input.name().to_owned()).unwrap_or_default();
        let (mut contents, mut warnings) = (Vec::new(), Vec::new());
        for (expected, input) in files {
            let name = input.name().to_owned();
            let findings = xmg::read(input, &mut builder)?;
            if !findings.contents.contains(&expected) {
                return Err(Diagnostic::in_file(
                    &name,
                    wrong_content(expected, &findings.contents),
                ));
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
        Ok(Self(Arc::new(Loaded { trees, file, warnings })))
    }

    /// What was left out while loading, and why.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.0.warnings
    }

    pub(crate) fn trees(&self) -> &tulpe_grammar::Grammar {
        &self.0.trees
    }

    pub(crate) fn error(&self, message: String) -> Diagnostic {
        Diagnostic::in_file(&self.0.file, message)
    }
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
