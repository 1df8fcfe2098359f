//! A file of kept parses. Each has a row for each word and tree, so it outlives edits of other trees.
//!
//! ```text
//! tulpe treebank 2
//!
//! sentence Kim sleeps.
//! axiom s
//! 1   Kim     name     2/subject  1     Kim
//! 2   sleeps  verb     0          root  sleep num=sg
//! 2+  sleeps  subject  2          0     _
//! ```
//!
//! `docs/treebank.md` describes the columns. The file's lines are kept as they are, and only those of a
//! parse that is replaced are written anew.

use std::ops::Range;

use tulpe_source::{Diagnostic, Source, fields, is_blank, normalize, quoted, unquoted};

/// How a file of kept parses begins, before its version.
pub const MAGIC: &str = "tulpe treebank ";
const VERSION: u32 = 2;

/// The settings that a sentence can have. Each means what the flag of that name does.
const SETTINGS: [&str; 7] =
    ["axiom", "formalism", "distance", "k", "intersective", "unrestricted", "tokenizer"];
/// What stands in a column that is left open.
const OPEN: &str = "_";
/// What a word has in place of a tree if it is in the tree of another.
const NO_TREE: &str = "-";

/// A sentence, and what is to hold of its parse.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Kept {
    /// The sentence as it was typed.
    pub sentence: String,
    /// The name and the value of each setting in which it differs from the project.
    pub settings: Vec<(String, String)>,
    /// What is said of its words and trees.
    pub rows: Vec<Row>,
}

/// What a row is about. Positions are from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Subject {
    /// The tree that holds the word at this position as its own.
    Word(u32),
    /// The word at this position, which is in the tree of another.
    Terminal(u32),
    /// A further tree of that word's set.
    Member(u32),
    /// A tree whose set has no word.
    Wordless,
}

/// One row. What is `None` is left open.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Row {
    /// What it is about.
    pub subject: Subject,
    /// The form of its word.
    pub word: String,
    /// The name of its tree.
    pub tree: Option<String>,
    /// The position of the word above it or 0, and the tree of that word's set unless it is the word's own.
    pub parent: Option<(u32, Option<String>)>,
    /// The site there.
    pub site: Option<String>,
    /// Its entry in the lexicon. For an argument without a word, how far above it its head is.
    pub entry: Option<String>,
}

/// The content of a file.
#[derive(Clone, Debug)]
pub struct Treebank {
    /// The lines, in the notation of the newest version.
    lines: Vec<String>,
    /// Each sentence, with the indices of its lines from the first to its last row.
    sentences: Vec<(Kept, Range<usize>)>,
}

impl Default for Treebank {
    fn default() -> Self {
        Self { lines: vec![format!("{MAGIC}{VERSION}")], sentences: Vec::new() }
    }
}

impl Treebank {
    /// Reads a file of any version.
    pub fn read(source: &Source) -> Result<Self, Diagnostic> {
        if source.text.trim_matches(is_blank).is_empty() {
            return Ok(Self::default());
        }
        let lines = source.text.lines().map(str::to_owned).collect();
        let mut treebank = Self { lines, sentences: Vec::new() };
        let mut version = None;
        for (index, line) in source.text.lines().enumerate() {
            let line = line.trim_matches(is_blank);
            if line.is_empty() || line.starts_with('#') {
                continue;
            }
            let read = match version {
                Some(version) => treebank.add_line(line, index, version),
                None => {
                    treebank.lines[index] = format!("{MAGIC}{VERSION}");
                    read_version(line).map(|found| version = Some(found))
                }
            };
            read.map_err(|cause| Diagnostic::on_line(&source.name, index as u32 + 1, cause))?;
        }
        if version.is_none() {
            treebank.lines.insert(0, format!("{MAGIC}{VERSION}"));
        }
        Ok(treebank)
    }

    fn add_line(&mut self, line: &str, index: usize, version: u32) -> Result<(), String> {
        let (keyword, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        if keyword == "sentence" {
            let kept = Kept { sentence: rest.trim().to_owned(), ..Kept::default() };
            self.sentences.push((kept, index..index + 1));
            return Ok(());
        }
        let (kept, lines) = self.sentences.last_mut().ok_or("expected `sentence` and its text")?;
        lines.end = index + 1;
        if version == 1 {
            let row = Row::read_version_1(line)
                .ok_or("expected a position, a word, its tree or `_`, and its head or `_`")?;
            self.lines[index] = row.to_line();
            kept.rows.push(row);
        } else if SETTINGS.contains(&keyword) {
            kept.settings.push((keyword.to_owned(), rest.trim().to_owned()));
        } else {
            kept.rows.push(Row::read(line).ok_or(
                "expected a setting, or a row: a position, a word, its tree, its parent, the site and \
                 the entry",
            )?);
        }
        Ok(())
    }

    /// The sentences in their order, each with the number of its first line.
    pub fn sentences(&self) -> impl ExactSizeIterator<Item = (&Kept, u32)> {
        self.sentences.iter().map(|(kept, lines)| (kept, lines.start as u32 + 1))
    }

    /// What is kept for a sentence under some settings.
    pub fn find(&self, sentence: &str, settings: &[(String, String)]) -> Option<&Kept> {
        self.position(sentence, settings).map(|index| &self.sentences[index].0)
    }

    fn position(&self, sentence: &str, settings: &[(String, String)]) -> Option<usize> {
        let wanted = normalize(sentence);
        self.sentences.iter().position(|(kept, _)| {
            normalize(&kept.sentence).split_whitespace().eq(wanted.split_whitespace())
                && kept.settings.len() == settings.len()
                && settings.iter().all(|setting| kept.settings.contains(setting))
        })
    }

    /// The text of the file with one more parse, or with this one in place of its sentence's.
    pub fn text_with(&self, kept: &Kept) -> String {
        let mut lines = self.lines.clone();
        match self.position(&kept.sentence, &kept.settings) {
            Some(index) => {
                let old = self.sentences[index].1.clone();
                let new = with_rows(&lines[old.clone()], &kept.rows);
                lines.splice(old, new);
            }
            None => {
                lines.extend(lines.last().is_some_and(|last| !last.is_empty()).then(String::new));
                let words: Vec<_> = kept.sentence.split_whitespace().collect();
                lines.push(format!("sentence {}", words.join(" ")));
                lines.extend(kept.settings.iter().map(|(name, value)| format!("{name} {value}")));
                lines.extend(kept.rows.iter().map(Row::to_line));
            }
        }
        lines.join("\n") + "\n"
    }
}

fn read_version(line: &str) -> Result<u32, String> {
    match line.strip_prefix(MAGIC).map(|number| number.trim().parse()) {
        Some(Ok(version @ 1..=VERSION)) => Ok(version),
        Some(_) => Err(format!("this tulpe reads kept parses up to version {VERSION}")),
        None => Err(format!("a file of kept parses begins with `{MAGIC}{VERSION}`")),
    }
}

/// The lines of one sentence with other rows. A comment stays above the row of the same word.
fn with_rows(lines: &[String], rows: &[Row]) -> Vec<String> {
    let mut new = Vec::new();
    let mut rows = rows.iter().peekable();
    let mut waiting = Vec::new();
    for line in lines {
        let Some(old) = Row::read(line) else {
            waiting.push(line.clone());
            if !line.trim_start().starts_with('#') {
                new.append(&mut waiting);
            }
            continue;
        };
        while let Some(earlier) = rows.next_if(|row| row.order() < old.order()) {
            new.push(earlier.to_line());
        }
        new.append(&mut waiting);
    }
    new.extend(rows.map(Row::to_line));
    new
}

impl Row {
    /// Where it stands among the rows of its sentence.
    pub fn order(&self) -> (u32, Subject, Option<&str>) {
        match self.subject {
            Subject::Word(position) | Subject::Terminal(position) => {
                (position, Subject::Word(position), None)
            }
            Subject::Member(position) => (position, self.subject, self.tree.as_deref()),
            Subject::Wordless => (u32::MAX, self.subject, self.site.as_deref()),
        }
    }

    fn read(line: &str) -> Option<Self> {
        let mut fields = fields(line);
        let (id, word) = (fields.next()?, unquoted(fields.next()?));
        let [tree, parent, site] = [(); 3].map(|()| fields.next().filter(|&field| field != OPEN));
        let entry = Vec::from_iter(fields).join(" ");
        let position = |text: &str| text.parse().ok().filter(|&position| position > 0);
        let subject = match id.strip_suffix('+') {
            Some("") => Subject::Wordless,
            Some(number) => Subject::Member(position(number)?),
            None if tree == Some(NO_TREE) => Subject::Terminal(position(id)?),
            None => Subject::Word(position(id)?),
        };
        let parent = match parent.map(|parent| parent.split_once('/').unwrap_or((parent, ""))) {
            Some((word, "")) => Some((word.parse().ok()?, None)),
            Some((word, member)) => Some((word.parse().ok()?, Some(unquoted(member)))),
            None => None,
        };
        Some(Self {
            subject,
            word,
            tree: tree.filter(|&tree| tree != NO_TREE).map(unquoted),
            parent,
            site: site.map(str::to_owned),
            entry: Some(entry).filter(|entry| !["", OPEN].contains(&entry.as_str())),
        })
    }

    /// Version 1 has four columns and no quotes. An editor may have turned its tabs into spaces.
    fn read_version_1(line: &str) -> Option<Self> {
        let fields: Vec<_> = if line.contains('\t') {
            line.split('\t').map(str::trim).collect()
        } else {
            line.split_whitespace().collect()
        };
        let [position, word @ .., tree, head] = &fields[..] else { return None };
        let position =
            position.parse().ok().filter(|&position| position > 0 && !word.is_empty())?;
        Some(Self {
            subject: Subject::Word(position),
            word: word.join(" "),
            tree: (*tree != OPEN).then(|| (*tree).to_owned()),
            parent: if *head == OPEN { None } else { Some((head.parse().ok()?, None)) },
            site: None,
            entry: None,
        })
    }

    fn to_line(&self) -> String {
        let word = quoted(&self.word, "");
        let id = match self.subject {
            Subject::Terminal(position) => return format!("{position}\t{word}\t{NO_TREE}"),
            Subject::Word(position) => position.to_string(),
            Subject::Member(position) => format!("{position}+"),
            Subject::Wordless => "+".to_owned(),
        };
        let tree = self.tree.as_deref().map(|tree| match tree {
            OPEN | NO_TREE => format!("\"{tree}\""),
            _ => quoted(tree, "").into_owned(),
        });
        let parent = self.parent.as_ref().map(|(word, member)| match member {
            Some(member) => format!("{word}/{}", quoted(member, "")),
            None => word.to_string(),
        });
        let columns = [&tree, &parent, &self.site, &self.entry];
        format!("{id}\t{word}\t{}", columns.map(|text| text.as_deref().unwrap_or(OPEN)).join("\t"))
    }
}
