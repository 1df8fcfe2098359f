//! `tulpe.toml`, which names a project's files and options.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use toml::{Spanned, Value};
use tulpe_grammar::similar;
use tulpe_source::{Diagnostic, Source, Span, normalize};

/// The file name of a manifest.
pub const FILE_NAME: &str = "tulpe.toml";
/// The names under which a folder's manifest is looked for. Notepad and TextEdit add `.txt`.
pub const FILE_NAMES: [&str; 2] = [FILE_NAME, "tulpe.toml.txt"];
/// The keys whose values are paths.
const PATH_KEYS: [&str; 9] =
    ["grammar", "lemmas", "morphs", "frames", "types", "suite", "treebank", "tags", "model"];
/// The newest version of the format.
pub const VERSION: u32 = 1;

/// What a key takes.
#[derive(Clone, Copy)]
enum Kind {
    Text,
    Number,
    List,
}

const KEYS: [(Kind, &[&str]); 4] = [
    (Kind::Number, &["version", "distance", "k"]),
    (Kind::List, &["intersective", "unrestricted", "read-as"]),
    (Kind::Text, &PATH_KEYS),
    (Kind::Text, &["axiom", "formalism", "bare-leaves", "encoding"]),
];

/// Whether a file's name says that it is a manifest.
pub fn is_named_as_one(file: &Path) -> bool {
    let name = file.file_name().unwrap_or_default().as_encoded_bytes();
    name.ends_with(b".toml") || name.ends_with(b".toml.txt")
}

/// The text with `/` for each backslash in a path. Typed as on Windows, `trees\new.tag` would have a line
/// break in it. Only `\u` before a character's number stays an escape.
fn with_slashes(text: &str) -> String {
    let mut mended = String::new();
    for line in text.split_inclusive('\n') {
        let is_path = line.split_once('=').is_some_and(|(key, _)| PATH_KEYS.contains(&key.trim()));
        for (index, next) in line.char_indices() {
            let number =
                line.get(index + 1..index + 6).and_then(|rest| rest.strip_prefix(['u', 'U']));
            let is_escape = number.is_some_and(|digits| u32::from_str_radix(digits, 16).is_ok());
            mended.push(if is_path && next == '\\' && !is_escape { '/' } else { next });
        }
    }
    mended
}

impl Kind {
    fn of(key: &str) -> Result<Self, String> {
        if let Some(&(kind, _)) = KEYS.iter().find(|(_, keys)| keys.contains(&key)) {
            return Ok(kind);
        }
        let all = Vec::from_iter(KEYS.iter().flat_map(|(_, keys)| *keys).copied());
        Err(match similar(key, all.iter().copied()).first() {
            Some(near) => format!("there is no key `{key}`; did you mean `{near}`?"),
            None => format!("there is no key `{key}`; the keys are {}", all.join(", ")),
        })
    }

    fn check(self, key: &str, value: &Value) -> Result<(), String> {
        let (is_right, wanted, example) = match self {
            Self::Text => (value.is_str(), "text in quotes", r#""…""#),
            Self::Number => (
                value.as_integer().is_some_and(|number| u32::try_from(number).is_ok()),
                "a whole number from 0, without quotes",
                "1",
            ),
            Self::List => (
                value.as_array().is_some_and(|items| items.iter().all(Value::is_str)),
                "a list of names",
                r#"["a", "b"]"#,
            ),
        };
        if is_right {
            Ok(())
        } else {
            Err(format!("`{key}` takes {wanted}, as in `{key} = {example}`"))
        }
    }
}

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
        let text = with_slashes(&source.text);
        // A word processor may have curled the quotes, or made the spaces non-breaking.
        Self::parse(&source.name, &text)
            .or_else(|error| Self::parse(&source.name, &normalize(&text)).or(Err(error)))
    }

    fn parse(file: &Arc<str>, text: &str) -> Result<Self, Diagnostic> {
        let span = |bytes: std::ops::Range<usize>| {
            Span::of_byte(text, bytes.start).covering(text.get(bytes).unwrap_or_default())
        };
        let located = |error: toml::de::Error| {
            span(error.span().unwrap_or_default()).error(file, error.message())
        };
        let values: BTreeMap<Spanned<String>, Spanned<Value>> =
            toml::from_str(text).map_err(located)?;
        let spans = values.iter().map(|(key, value)| (key.get_ref().clone(), span(value.span())));
        let blank = Self { file: Arc::clone(file), spans: spans.collect(), ..Self::default() };
        // The version comes first, because a newer format may have keys that are unknown here.
        let Some(version) = values.get("version") else {
            let cause = format!("a manifest begins with `version = {VERSION}`");
            return Err(blank.error("version", cause));
        };
        if version
            .get_ref()
            .as_integer()
            .is_some_and(|number| !(1..=VERSION.into()).contains(&number))
        {
            let cause = format!("this tulpe reads version {VERSION} of the manifest");
            return Err(blank.error("version", cause));
        }
        for (key, value) in &values {
            let kind =
                Kind::of(key.get_ref()).map_err(|cause| span(key.span()).error(file, cause))?;
            kind.check(key.get_ref(), value.get_ref())
                .map_err(|cause| span(value.span()).error(file, cause))?;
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
