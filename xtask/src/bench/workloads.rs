//! What is measured: a grammar and some sentences.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Context;
use tempfile::TempDir;
use tulpe::{Grammar, Options, Parser, Sources, Tokenizer};

#[derive(Clone, Debug)]
pub(super) struct Workload {
    pub(super) name: String,
    /// The paths in `flags` are relative to this folder.
    pub(super) folder: PathBuf,
    pub(super) flags: Vec<String>,
    pub(super) sentences: Vec<String>,
}

impl Workload {
    fn flag(&self, name: &str) -> Option<&str> {
        self.flags.windows(2).find(|pair| pair[0] == name).map(|pair| pair[1].as_str())
    }

    pub(super) fn with(&self, suffix: &str, sentences: impl IntoIterator<Item = String>) -> Self {
        Self {
            name: format!("{}, {suffix}", self.name),
            sentences: Vec::from_iter(sentences),
            ..self.clone()
        }
    }

    pub(super) fn first(&self) -> Self {
        self.with("one sentence", self.sentences.first().cloned())
    }

    pub(super) fn of_length(&self, words: usize) -> impl Iterator<Item = String> {
        self.sentences.iter().filter(move |sentence| sentence.split(' ').count() == words).cloned()
    }

    pub(super) fn sources(&self) -> Sources {
        let path = |flag| self.flag(flag).map(|file| self.folder.join(file));
        let mut sources = Sources::new(path("-g").unwrap_or_default());
        sources.lemmas = path("-l");
        sources.morphs = path("-m");
        sources
    }

    /// A new parser, whose caches are empty.
    pub(super) fn parser(
        &self,
        grammar: &Grammar,
        change: impl Fn(&mut Options),
    ) -> anyhow::Result<Parser> {
        let mut options = Options {
            axiom: self.flag("-a").map(str::to_owned),
            tokenizer: Tokenizer::Whitespace,
            max_parses: Some(1),
            ..Options::default()
        };
        change(&mut options);
        Ok(Parser::new(grammar, options)?)
    }
}

pub(super) struct Workloads {
    pub(super) cases: Option<PathBuf>,
    scratch: TempDir,
}

impl Workloads {
    pub(super) fn new(cases: Option<&Path>) -> anyhow::Result<Self> {
        Ok(Self {
            cases: cases.map(Path::canonicalize).transpose().context("--cases")?,
            scratch: tempfile::tempdir()?,
        })
    }

    /// Reads a case, without the sentences that need extra flags. Returns `None` if no folder of
    /// cases was given.
    pub(super) fn case(&self, name: &str) -> anyhow::Result<Option<Workload>> {
        let Some(folder) = self.cases.as_ref().map(|cases| cases.join(name)) else {
            return Ok(None);
        };
        let mut sentences = Vec::new();
        for line in read(&folder.join("cases.jsonl"))?.lines() {
            let row: serde_json::Value = serde_json::from_str(line)?;
            if row["flags"].is_null()
                && let Some(sentence) = row["sentence"].as_str()
            {
                sentences.push(sentence.to_owned());
            }
        }
        let flags = read(&folder.join("args"))?.split_whitespace().map(str::to_owned).collect();
        Ok(Some(Workload {
            name: name.rsplit('/').next().unwrap_or(name).to_owned(),
            folder,
            flags,
            sentences,
        }))
    }

    /// Writes a grammar in the text format to a scratch file, and makes a workload of it.
    pub(super) fn written(
        &self,
        name: &str,
        grammar: &str,
        sentences: Vec<String>,
    ) -> anyhow::Result<Workload> {
        // A name that began with a hyphen would be taken for a flag.
        let file =
            format!("{}.tag", name.replace(|character: char| !character.is_alphanumeric(), "_"));
        fs::write(self.scratch.path().join(&file), grammar)?;
        Ok(Workload {
            name: name.to_owned(),
            folder: self.scratch.path().to_owned(),
            flags: vec!["-g".to_owned(), file],
            sentences,
        })
    }
}

pub(super) fn read(path: &Path) -> anyhow::Result<String> {
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}

/// For `pp-attachment`: 5 words, and 3 more for each phrase.
pub(super) fn attachments(phrases: usize) -> String {
    format!("the man sees a dog{}", " in the park".repeat(phrases))
}

/// For `german-scrambling`: a cluster of verbs that each have an object.
pub(super) fn cluster(verbs: usize) -> String {
    let middle = [
        ("dem Kind", "erlauben"),
        ("den Lehrer", "bitten"),
        ("der Frau", "empfehlen"),
        ("ihn", "zwingen"),
    ]
    .into_iter()
    .cycle()
    .take(verbs - 2);
    let (objects, infinitives): (String, String) =
        middle.map(|(object, verb)| (format!(" {object}"), format!(" zu {verb}"))).unzip();
    format!("dass er ihr{objects} das Auto zu reparieren{infinitives} verspricht")
}

/// For `copy`: a string twice.
pub(super) fn doubled(words: usize) -> String {
    let half: Vec<_> =
        (0..words / 2).map(|index| ["a", "b"][index.count_ones() as usize % 2]).collect();
    half.repeat(2).join(" ")
}

/// For `ambig`.
pub(super) fn letters(words: usize) -> String {
    vec!["a"; words].join(" ")
}
