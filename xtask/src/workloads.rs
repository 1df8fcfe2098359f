//! What is measured: a grammar and some sentences.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Context;

#[derive(Clone, Debug)]
pub(crate) struct Workload {
    pub(crate) name: String,
    /// What the paths in `flags` are relative to.
    pub(crate) folder: PathBuf,
    pub(crate) flags: Vec<String>,
    pub(crate) sentences: Vec<String>,
}

impl Workload {
    pub(crate) fn flag(&self, name: &str) -> Option<&str> {
        self.flags.windows(2).find(|pair| pair[0] == name).map(|pair| pair[1].as_str())
    }

    fn with(&self, suffix: &str, sentences: Vec<String>) -> Self {
        Self { name: format!("{}, {suffix}", self.name), sentences, ..self.clone() }
    }
}

/// Those that need nothing but the repository.
pub(crate) fn bundled() -> Vec<Workload> {
    let workload = |name: &str, grammar: &str, sentence: String| Workload {
        name: format!("{grammar}, {name}"),
        folder: ".".into(),
        flags: vec!["-g".to_owned(), grammar.to_owned()],
        sentences: vec![sentence],
    };
    vec![
        workload(
            "5 verbs",
            "german",
            "dass es ihm er ihn ihr zu reparieren zu versuchen zu bitten zu erlauben verspricht"
                .to_owned(),
        ),
        workload("20 PPs", "english", format!("John sees the man{}", " in the park".repeat(20))),
        workload("80 words", "copy", "a b b a b ".repeat(16)),
    ]
}

/// Those of a folder of cases.
pub(crate) fn from_cases(cases: &Path) -> anyhow::Result<Vec<Workload>> {
    let case = |name| case(&cases.join("core").join(name));
    let (french, xtag) = (case("frenchtag")?, case("xtag-english")?);
    let long = read(&xtag.folder.join("long.txt"))?.lines().map(str::to_owned).collect();
    Ok(vec![
        french.with("one sentence", french.sentences[..1].to_vec()),
        french,
        case("xmg-xtag")?,
        case("german-scrambling")?,
        case("nv-counting")?,
        xtag.with("one sentence", xtag.sentences[..1].to_vec()),
        xtag.with("long.txt", long),
        xtag,
    ])
}

/// The sentences of a case that need no flags of their own.
fn case(folder: &Path) -> anyhow::Result<Workload> {
    let mut sentences = Vec::new();
    for line in read(&folder.join("cases.jsonl"))?.lines() {
        let row: serde_json::Value = serde_json::from_str(line)?;
        sentences
            .extend(row["sentence"].as_str().filter(|_| row["flags"].is_null()).map(str::to_owned));
    }
    Ok(Workload {
        name: folder.file_name().unwrap_or_default().to_string_lossy().into_owned(),
        folder: folder.to_owned(),
        flags: read(&folder.join("args"))?.split_whitespace().map(str::to_owned).collect(),
        sentences,
    })
}

fn read(path: &Path) -> anyhow::Result<String> {
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}
