//! `tulpe.toml`, which names a project's files and options.

use serde::{Deserialize, Serialize};

use crate::scanner::Position;
use crate::{Diagnostic, Input};

/// The name of a manifest.
pub const FILE_NAME: &str = "tulpe.toml";
/// The newest version of the format.
pub const VERSION: u32 = 1;

/// A manifest. Its files are relative to it.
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
    pub axiom: Option<String>,
    pub formalism: Option<String>,
    pub distance: Option<u32>,
    pub k: Option<u32>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub intersective: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub unrestricted: Vec<String>,
    pub bare_leaves: Option<String>,
    /// The file's name and text, to say where a key is.
    #[serde(skip)]
    source: (String, String),
}

impl Manifest {
    /// Reads and checks one.
    pub fn read(input: Input) -> Result<Self, Diagnostic> {
        /// A newer version may have keys that this one does not know.
        #[derive(Deserialize)]
        struct Versioned {
            version: Option<u32>,
        }
        let (file, text) = (input.name().to_owned(), input.text()?);
        let located = |error: toml::de::Error| {
            Position::of(&text, error.span().map_or(0, |span| span.start))
                .error(&file, error.message())
        };
        let version = toml::from_str::<Versioned>(&text).map_err(located)?.version;
        let blank = Self { source: (file.clone(), text.clone()), ..Self::default() };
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
        let manifest = Self { source: blank.source, ..toml::from_str(&text).map_err(located)? };
        if manifest.grammar.is_empty() {
            Err(manifest.error("grammar", "a manifest needs `grammar = \"FILE\"`"))
        } else {
            Ok(manifest)
        }
    }

    /// An error on the line of a key.
    pub fn error(&self, key: &str, cause: impl Into<String>) -> Diagnostic {
        let line = self
            .source
            .1
            .lines()
            .position(|line| line.split('=').next().is_some_and(|own| own.trim() == key));
        Position { line: line.unwrap_or(0) as u32 + 1, column: 1 }.error(&self.source.0, cause)
    }

    /// Its text.
    pub fn spell(&self) -> String {
        toml::to_string(self).unwrap_or_default()
    }
}
