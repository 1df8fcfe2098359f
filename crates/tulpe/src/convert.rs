//! Writing a grammar of trees in another format.

use std::io::{self, Write};
use std::sync::Arc;

use tulpe_formats::manifest::{self, Manifest};
use tulpe_formats::{Content, tag, xmg};

use crate::grammar::Rules;
use crate::{BareLeaves, Diagnostic, Grammar, Options, Sources};

const SUITE: &str = "suite.txt";

/// A format that holds all of a grammar of trees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// tulpe's text format.
    Text,
    /// XMG's XML.
    Xml,
}

/// A grammar as it is written, to be written again with the same parses.
#[derive(Debug)]
pub struct Converter {
    grammar: Grammar,
    trees: Arc<tulpe_grammar::Grammar>,
    notation: Notation,
    manifest: Manifest,
    suite: Option<String>,
}

impl Converter {
    /// Loads a grammar of trees. `options` go into the new manifest.
    pub fn new(
        sources: &Sources,
        options: Options,
        notation: Notation,
    ) -> Result<Self, Diagnostic> {
        let grammar = Grammar::load_whole(sources, true)?;
        let Rules::Trees(trees) = grammar.0.rules.clone() else {
            return Err(grammar.error("this is an RCG; `tulpe rcg` writes it in another format"));
        };
        let (options, mut manifest) = (grammar.completed(options), Manifest::default());
        let file = |name: &str| trees.is_anchored().then(|| name.to_owned());
        (manifest.grammar, manifest.lemmas, manifest.morphs) = match notation {
            Notation::Text => ("grammar.tag".to_owned(), file("lexicon.tag"), None),
            Notation::Xml => ("grammar.xml".to_owned(), file("lemmas.xml"), file("morphs.xml")),
        };
        (manifest.version, manifest.axiom, manifest.distance, manifest.k) =
            (manifest::VERSION, options.axiom, options.distance, options.max_pending);
        manifest.formalism = options.formalism.map(|formalism| formalism.name().to_owned());
        manifest.bare_leaves =
            (trees.bare_leaves() == BareLeaves::Substitution).then(|| "subst".to_owned());
        (manifest.intersective, manifest.unrestricted) =
            (options.intersective, options.unrestricted);
        if notation == Notation::Xml {
            for families in [&mut manifest.intersective, &mut manifest.unrestricted] {
                *families = xmg::write::families(&trees, families);
            }
        }
        let suite =
            grammar.0.suite.as_ref().and_then(|(home, file)| home.open(file).ok()?.text().ok());
        manifest.suite = suite.as_ref().map(|_| SUITE.to_owned());
        Ok(Self { grammar, trees, notation, manifest, suite })
    }

    /// The grammar that was loaded.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// The names of the files of a project, its manifest last.
    pub fn files(&self) -> Vec<&str> {
        let Manifest { grammar, lemmas, morphs, suite, .. } = &self.manifest;
        [grammar]
            .into_iter()
            .chain(lemmas)
            .chain(morphs)
            .chain(suite)
            .map(String::as_str)
            .chain([manifest::FILE_NAME])
            .collect()
    }

    /// Writes one of the [files](Self::files), or without a name the trees and the lexicon as one.
    pub fn write(&self, file: Option<&str>, out: &mut dyn Write) -> io::Result<()> {
        const ALL: [Content; 3] = [Content::Trees, Content::Lemmas, Content::Morphs];
        if file == Some(manifest::FILE_NAME) {
            return out.write_all(self.manifest.spell().as_bytes());
        }
        if let Some(suite) = self.suite.as_ref().filter(|_| file == Some(SUITE)) {
            return out.write_all(suite.as_bytes());
        }
        let place = self.files().iter().position(|&own| Some(own) == file);
        let (contents, drafts) =
            (place.map_or(&ALL[..], |place| &ALL[place..=place]), self.trees.drafts());
        if self.notation == Notation::Xml {
            return xmg::write::write(out, &self.trees, drafts, contents);
        }
        if contents.contains(&Content::Trees) {
            tag::write::trees(out, drafts, self.trees.symbols())?;
        }
        if contents.contains(&Content::Lemmas) {
            tag::write::lexicon(out, drafts, self.trees.symbols())
        } else {
            Ok(())
        }
    }
}
