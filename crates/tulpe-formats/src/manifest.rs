//! `tulpe.toml`, which names a project's files and options.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};
use toml::Spanned;
use tulpe_source::{Diagnostic, Source, Span, normalize};

/// The file name of a manifest.
pub const FILE_NAME: &str = "tulpe.toml";
/// The newest version of the format.
pub const VERSION: u32 = 1;

/// A project's manifest. The paths in it are relative to the manifest's folder.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[expect(missing_docs, reason = "each key is the flag of that name")]
pub struct Manifest {
    pub version: u32,
    pub grammar: String,
    pub lemmas: Option<String>,
    pub morphs: Option<String>,
    pub frames: Option<String>,
    pub types: Option<String>,
    pub suite: Option<String>,
    pub treebank: Option<String>,
    pub tags: Option<String>,
    pub model: Option<String>,
    pub axiom: Option<String>,
    pub formalism: Option<String>,
    pub distance: Option<u32>,
    pub k: Option<u32>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub intersective: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub unrestricted: Vec<String>,
    pub bare_leaves: Option<String>,
    pub encoding: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub read_as: Vec<String>,
    /// The name of the file that the manifest was read from.
    #[serde(skip)]
    file: Arc<str>,
    /// Where the value of each key is.
    #[serde(skip)]
    spans: BTreeMap<String, Span>,
}

impl Manifest {
    /// Reads and checks a manifest.
    pub fn read(source: &Source) -> Result<Self, Diagnostic> {
        // A word processor may have curled the quotes, or made the spaces non-breaking.
        Self::parse(&source.name, &source.text)
            .or_else(|error| Self::parse(&source.name, &normalize(&source.text)).or(Err(error)))
    }

    fn parse(file: &Arc<str>, text: &str) -> Result<Self, Diagnostic> {
        /// The version is read first, because a newer format may have keys that are unknown here.
        #[derive(Deserialize)]
        struct Versioned {
            version: Option<u32>,
        }
        let span = |bytes: std::ops::Range<usize>| {
            Span::of_byte(text, bytes.start).covering(text.get(bytes).unwrap_or_default())
        };
        let located = |error: toml::de::Error| {
            span(error.span().unwrap_or_default()).error(file, error.message())
        };
        let version = toml::from_str::<Versioned>(text).map_err(located)?.version;
        let values: BTreeMap<String, Spanned<IgnoredAny>> =
            toml::from_str(text).map_err(located)?;
        let spans = values.into_iter().map(|(key, value)| (key, span(value.span()))).collect();
        let blank = Self { file: Arc::clone(file), spans, ..Self::default() };
        match version {
            Some(1..=VERSION) => {}
            Some(_) => {
                return Err(blank.error(
                    "version",
                    format!("this tulpe reads version {VERSION} of the manifest"),
                ));
            }
            None => {
                return Err(
                    blank.error("version", format!("a manifest begins with `version = {VERSION}`"))
                );
            }
        }
        let manifest =
            Self { file: blank.file, spans: blank.spans, ..toml::from_str(text).map_err(located)? };
        if manifest.grammar.is_empty() {
            Err(manifest.error("grammar", "a manifest needs `grammar = \"FILE\"`"))
        } else {
            Ok(manifest)
        }
    }

    /// An error at the value of a key.
    pub fn error(&self, key: &str, cause: impl Into<String>) -> Diagnostic {
        self.spans.get(key).unwrap_or(&Span::START).error(&self.file, cause)
    }

    /// The manifest as TOML.
    pub fn to_toml(&self) -> String {
        toml::to_string(self).unwrap_or_default()
    }
}
