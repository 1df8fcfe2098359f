//! Writing a grammar of trees in another format.

use std::io::{self, Write};
use std::sync::Arc;

use tulpe_formats::manifest::{self, Manifest};
use tulpe_formats::{Content, tag, xmg};

use crate::loading::grammar::Rules;
use crate::loading::load::Drafts;
use crate::{BareLeaves, Diagnostic, Grammar, Options, Sources};

const SUITE: &str = "suite.txt";

/// A format that holds all of a grammar of trees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// tulpe's text format.
    Text,
    /// XMG's XML.
    Xml,
}

impl Notation {
    /// All of them, each with the name that a user gives for it.
    pub const NAMES: &[(Self, &str)] = &[(Self::Text, "text"), (Self::Xml, "xml")];
}

/// A grammar as it is written, to be written again with the same parses.
#[derive(Debug)]
pub struct Converter {
    grammar: Grammar,
    trees: Arc<tulpe_grammar::Grammar>,
    notation: Notation,
    manifest: Manifest,
    suite: Option<Arc<str>>,
}

impl Converter {
    /// Loads a grammar of trees. `options` go into the new manifest.
    pub fn new(
        sources: &Sources,
        options: Options,
        notation: Notation,
    ) -> Result<Self, Diagnostic> {
        let grammar = Grammar::load_whole(sources, Drafts::Keep)?;
        let Rules::Trees(trees) = grammar.0.rules.clone() else {
            return Err(grammar.error("this is an RCG; `tulpe rcg` writes it in another format"));
        };
        let mut manifest = new_manifest(&grammar, &trees, options, notation);
        let suite = grammar.0.suite.as_ref().and_then(|(home, file)| {
            let open = || Some(home.open(file).ok()?.encoded(grammar.0.encoding));
            // A broken `%include` is copied as it is, and `tulpe test` reports it.
            let whole = tulpe_formats::suite::self_contained(open()?).map(Arc::from);
            whole.ok().or_else(|| Some(open()?.read().ok()?.text))
        });
        manifest.suite = suite.as_ref().map(|_| SUITE.to_owned());
        Ok(Self { grammar, trees, notation, manifest, suite })
    }

    /// The grammar that was loaded.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// What the notation cannot say exactly, and what of the project is not carried over.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        let mut warnings = match self.notation {
            Notation::Xml => xmg::write::losses(&self.trees),
            Notation::Text => Vec::new(),
        };
        let has_kept = self.grammar.treebank().is_some_and(|path| self.grammar.has_file(path));
        let has_model = self.grammar.0.ranking.model.is_some();
        for (is_there, what) in [(has_model, "its model"), (has_kept, "its file of kept parses")] {
            let message = format!("{what} is not converted; copy it, and run `tulpe test`");
            warnings.extend(is_there.then(|| self.grammar.error(message)));
        }
        warnings
    }

    /// The names of the files of a project, its manifest last.
    pub fn files(&self) -> Vec<&str> {
        let parts = self.parts().into_iter().filter_map(|(_, file)| file);
        parts.chain(&self.manifest.suite).map(String::as_str).chain([manifest::FILE_NAME]).collect()
    }

    /// Writes one of the [files](Self::files), or without a name all of the grammar as one.
    pub fn write(&self, file: Option<&str>, out: &mut dyn Write) -> io::Result<()> {
        match (file, &self.suite) {
            (Some(manifest::FILE_NAME), _) => {
                return out.write_all(self.manifest.to_toml().as_bytes());
            }
            (Some(SUITE), Some(suite)) => return out.write_all(suite.as_bytes()),
            _ => {}
        }
        let parts = self
            .parts()
            .into_iter()
            .filter(|(_, name)| name.is_some_and(|name| file.is_none_or(|file| file == name)));
        let contents: Vec<_> = parts.map(|(content, _)| content).collect();
        let drafts = self.trees.drafts();
        let symbols = &self.trees.symbols().as_written();
        if self.notation == Notation::Xml {
            return xmg::write::write(out, &self.trees, symbols, &contents);
        }
        for content in contents {
            match content {
                Content::Trees => tag::write::trees(out, drafts, symbols)?,
                Content::Lemmas => tag::write::lexicon(out, drafts, symbols)?,
                Content::Morphs => {}
                Content::Frames => tag::write::frames(out, drafts, symbols)?,
                Content::Types => tag::write::types(out, self.trees.types(), symbols)?,
            }
        }
        Ok(())
    }

    fn parts(&self) -> [(Content, Option<&String>); 5] {
        let Manifest { grammar, lemmas, morphs, frames, types, .. } = &self.manifest;
        [
            (Content::Trees, Some(grammar)),
            (Content::Lemmas, lemmas.as_ref()),
            (Content::Morphs, morphs.as_ref()),
            (Content::Frames, frames.as_ref()),
            (Content::Types, types.as_ref()),
        ]
    }
}

/// The manifest of the converted grammar, without its suite.
fn new_manifest(
    grammar: &Grammar,
    trees: &tulpe_grammar::Grammar,
    options: Options,
    notation: Notation,
) -> Manifest {
    let is_xml = notation == Notation::Xml;
    let ending = if is_xml { "xml" } else { "tag" };
    let file = |name: &str| format!("{name}.{ending}");
    let has_lexicon = trees.is_anchored() && grammar.0.missing_lexicon.is_none();
    let has_lemmas = has_lexicon || !trees.drafts().anchorings.is_empty();
    let has_morphs = has_lexicon || !trees.drafts().forms.is_empty();

    let mut manifest = Manifest::default();
    manifest.version = manifest::VERSION;
    manifest.grammar = file("grammar");
    if is_xml {
        manifest.lemmas = has_lemmas.then(|| file("lemmas"));
        manifest.morphs = has_morphs.then(|| file("morphs"));
    } else {
        // The text format has lemmas and word forms in one file.
        manifest.lemmas = (has_lemmas || has_morphs).then(|| file("lexicon"));
    }
    manifest.frames = (!trees.drafts().frames.is_empty()).then(|| file("frames"));
    manifest.types = (!trees.types().is_empty()).then(|| file("types"));

    let options = grammar.with_defaults(options);
    manifest.axiom = options.axiom;
    manifest.distance = options.distance;
    manifest.k = options.max_pending;
    manifest.formalism = options.formalism.map(|formalism| formalism.name().to_owned());
    manifest.bare_leaves =
        (trees.bare_leaves() == BareLeaves::Substitution).then(|| "subst".to_owned());
    manifest.intersective = options.intersective;
    manifest.unrestricted = options.unrestricted;
    if is_xml {
        for families in [&mut manifest.intersective, &mut manifest.unrestricted] {
            *families = xmg::write::families(trees, families);
        }
    }
    manifest
}
