//! Test suites.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use tulpe_grammar::similar;
use tulpe_sentence::{number_length, without_star};
use tulpe_source::{Diagnostic, Input, fields, is_blank, normalize};

const DIRECTIVES: [&str; 5] = ["%tree", "%meaning", "%fails", "%include", EMPTY];
/// What stands for the sentence without words.
const EMPTY: &str = "%empty";

/// One sentence of a suite, or a line that cannot be read.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Item {
    /// The title of its section, which is empty before the first section.
    pub section: String,
    /// The file that it is in.
    pub file: Arc<str>,
    /// The line number, counted from 1.
    pub line: u32,
    /// The sentence, without its star and its braces.
    pub sentence: String,
    /// Whether the sentence should parse: it has no star, and its count is not 0.
    pub is_grammatical: bool,
    /// The expected number of parses, if one is given.
    pub count: Option<String>,
    /// What the line sets, or else its section.
    pub settings: Settings,
    /// Derived trees in brackets, each of which some parse has to have.
    pub trees: Vec<String>,
    /// Flat semantics, each of which some parse has to have.
    pub meanings: Vec<String>,
    /// Whether it is known not to be as stated.
    pub is_known_failure: bool,
    /// Why the line cannot be read.
    pub error: Option<String>,
}

/// What a line or a section says in place of the flags.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "each is the flag of that name")]
pub struct Settings {
    pub axiom: Option<String>,
    pub formalism: Option<String>,
    pub distance: Option<u32>,
    pub k: Option<u32>,
}

/// A suite, with all that it includes.
#[derive(Clone, Debug, Default)]
pub struct Content {
    /// The sentences, in order.
    pub items: Vec<Item>,
    /// The files whose encoding was guessed.
    pub warnings: Vec<Diagnostic>,
    /// The files on disk as they are named, also those that are missing. Its own is the first.
    pub files: Vec<PathBuf>,
    /// Each file is read once.
    identities: Vec<PathBuf>,
}

/// Reads a suite. Each line is `* sentence {notes}`, `[section] {notes}`, a `%` directive or a `#` comment.
pub fn read(input: Input) -> Result<Content, Diagnostic> {
    let name = Arc::clone(input.name());
    let mut content = Content::default();
    content.add_file(input)?;
    if content.items.is_empty() {
        return Err(Diagnostic::in_file(&name, "this suite has no sentence"));
    }
    Ok(content)
}

/// The text of a suite with that of each suite which it includes, so that it can stand alone.
pub fn self_contained(input: Input) -> Result<String, Diagnostic> {
    fn append(input: Input, text: &mut String, seen: &mut Vec<PathBuf>) -> Result<(), Diagnostic> {
        if seen.contains(&input.identity()) {
            return Ok(());
        }
        seen.push(input.identity());
        let include = input.includer();
        let source = input.read()?;
        // An included suite begins outside any section, and afterwards the including one's goes on.
        let mut title = "[]";
        for line in source.text.split_inclusive('\n') {
            let trimmed = line.trim_matches(is_blank);
            if let Some(("%include", name)) = trimmed.split_once(is_blank) {
                text.push_str("[]\n");
                append(include(included_name(name))?, text, seen)?;
                text.push_str(&format!("\n{title}\n"));
                continue;
            }
            if is_title(split_braces(without_comment(trimmed)).0.trim()) {
                title = trimmed;
            }
            text.push_str(line);
        }
        Ok(())
    }
    let mut text = String::new();
    append(input, &mut text, &mut Vec::new()).map(|()| text)
}

fn included_name(text: &str) -> &str {
    without_comment(text).trim_matches(is_blank).trim_matches(['"', '\''])
}

fn is_title(text: &str) -> bool {
    text.starts_with('[') && text.ends_with(']')
}

/// Splits a line into what stands before its last braces, and what stands in them.
fn split_braces(text: &str) -> (&str, &str) {
    text.strip_suffix('}').and_then(|rest| rest.rsplit_once('{')).unwrap_or((text, ""))
}

/// The section that is being read.
struct Section {
    /// What its sentences have in common.
    common: Item,
    /// The index of the sentence that a directive would be about.
    last: Option<usize>,
}

impl Content {
    fn add_file(&mut self, input: Input) -> Result<(), Diagnostic> {
        let path = input.identity();
        if self.identities.contains(&path) {
            return Ok(());
        }
        self.identities.push(path);
        self.files.extend(input.path().map(Path::to_owned));
        let folder = input.path().and_then(Path::parent).map(Path::to_owned);
        let include = input.includer();
        let source = input.read()?;
        self.warnings.extend(source.warning.clone());
        let common = Item { file: Arc::clone(&source.name), ..Item::default() };
        let mut section = Section { common, last: None };
        for (line, text) in (1..).zip(source.text.lines()) {
            let text = text.trim_matches(is_blank);
            if text.is_empty() || text.starts_with('#') {
                continue;
            }
            section.common.line = line;
            let (first, rest) = text.split_once(is_blank).unwrap_or((text, ""));
            let rest = if first == "%meaning" { meaning(rest) } else { without_comment(rest) };
            let rest = rest.trim_matches(is_blank);
            let outcome = match first {
                "%include" => include(included_name(rest))
                    .inspect_err(|_| {
                        self.files.extend(folder.iter().map(|at| at.join(included_name(rest))));
                    })
                    .and_then(|included| self.add_file(included))
                    .map_err(|error| format!("cannot include {}: {}", error.file, error.message)),
                "%tree" | "%meaning" | "%fails" => self.add_expectation(first, rest, section.last),
                _ => self.add_line(text, &mut section),
            };
            if let Err(cause) = outcome {
                let sentence = text.to_owned();
                self.items.push(Item { sentence, error: Some(cause), ..section.common.clone() });
            }
        }
        Ok(())
    }

    fn add_expectation(
        &mut self,
        directive: &str,
        rest: &str,
        last: Option<usize>,
    ) -> Result<(), String> {
        let item = last.and_then(|index| self.items.get_mut(index));
        let item = item.ok_or(format!("put `{directive}` below the sentence that it is about"))?;
        let expected = normalize(rest).into_owned();
        match directive {
            // The rest of the line is for people.
            "%fails" => item.is_known_failure = true,
            _ if item.error.is_some() => {}
            _ if !item.is_grammatical => {
                return Err("a starred sentence has no parse to compare".to_owned());
            }
            _ if expected.is_empty() => {
                return Err(format!("write what is expected after `{directive}`"));
            }
            "%tree" => item.trees.push(expected),
            _ => item.meanings.push(expected),
        }
        Ok(())
    }

    /// Reads a sentence or the title of a section.
    fn add_line(&mut self, text: &str, section: &mut Section) -> Result<(), String> {
        section.last = Some(self.items.len());
        let (number, judged) = split_number(text);
        if judged.starts_with(['?', '%']) && !judged.starts_with(EMPTY) {
            let first = judged.split(is_blank).next().unwrap_or_default();
            return Err(match similar(first, DIRECTIVES.into_iter()).first() {
                Some(near) => format!("there is no `{first}`; did you mean `{near}`?"),
                None if first == "%" => {
                    "a comment begins with `#`, and so does a doubtful sentence".to_owned()
                }
                None => "a line is grammatical, or starred with `*`; put `#` before a doubtful one"
                    .to_owned(),
            });
        }
        let (sentence, notes) = split_braces(without_comment(judged));
        let (count, settings) = read_notes(notes)?;
        let starred = without_star(sentence);
        match starred.unwrap_or(sentence).trim() {
            "" => {
                return Err(format!(
                    "there is no sentence on this line; the empty one is `{EMPTY}`"
                ));
            }
            _ if starred.is_some() && count.as_ref().is_some_and(|count| count != "0") => {
                return Err("a starred sentence has no parses to count".to_owned());
            }
            title if starred.is_none() && is_title(title) => {
                title[1..title.len() - 1].trim().clone_into(&mut section.common.section);
                section.common.settings = settings;
                section.last = None;
            }
            sentence => self.items.push(Item {
                sentence: if sentence == EMPTY {
                    String::new()
                } else {
                    format!("{number}{sentence}")
                },
                is_grammatical: starred.is_none() && count.as_deref() != Some("0"),
                count,
                settings: settings.or(&section.common.settings),
                ..section.common.clone()
            }),
        }
        Ok(())
    }
}

/// Reads what stands between braces: a count and settings.
fn read_notes(notes: &str) -> Result<(Option<String>, Settings), String> {
    let mut count = None;
    let mut settings = Settings::default();
    for note in split_notes(notes).map(normalize) {
        let number =
            |text: &str| text.parse().map_err(|_| format!("`{note}` needs a number, as in `k=2`"));
        let is_repeated = match note.split_once('=').filter(|(key, _)| !key.contains('[')) {
            Some(("formalism", name)) => settings.formalism.replace(name.to_owned()).is_some(),
            Some(("distance", distance)) => settings.distance.replace(number(distance)?).is_some(),
            Some(("axiom", axiom)) => settings.axiom.replace(axiom.to_owned()).is_some(),
            Some(("k", k)) => settings.k.replace(number(k)?).is_some(),
            _ if is_count(&note) => count.replace(note.to_string()).is_some(),
            _ => settings.axiom.replace(note.to_string()).is_some(),
        };
        if is_repeated {
            return Err(
                "the braces take one count, one axiom, and `formalism=`, `distance=` and `k=`, \
                        as in {2 np k=1}"
                    .to_owned(),
            );
        }
    }
    Ok((count, settings))
}

/// Commas and blanks part the notes, except among the features of an axiom.
fn split_notes(notes: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0;
    let is_separator = move |character| {
        depth += i32::from(character == '[') - i32::from(character == ']');
        depth <= 0 && (character == ',' || is_blank(character))
    };
    notes.split(is_separator).filter(|note| !note.is_empty())
}

/// Splits off the number of an example and the space after it, if a judgement follows, as in
/// `(2) *John love Mary`.
fn split_number(line: &str) -> (&str, &str) {
    let rest = line[number_length(line)..].trim_start();
    let judged = without_star(rest).or_else(|| rest.strip_prefix(['?', '%']));
    // In `(1) * 2` the star is a word.
    let starts_sentence = |text: &str| {
        text.starts_with(char::is_alphabetic) || text.trim_start().starts_with(char::is_uppercase)
    };
    if judged.is_some_and(starts_sentence) {
        line.split_at(line.len() - rest.len())
    } else {
        ("", line)
    }
}

/// A comment begins with `#` between blanks.
fn without_comment(line: &str) -> &str {
    let mut signs = line.match_indices('#').map(|(index, _)| (&line[..index], &line[index + 1..]));
    let comment =
        signs.find(|(before, after)| before.ends_with(is_blank) && after.starts_with(is_blank));
    comment.map_or(line, |(before, _)| before.trim_end())
}

/// A meaning without its comment. Its constants may hold anything between quotes.
fn meaning(line: &str) -> &str {
    match fields(line).find(|&field| field == "#") {
        Some(sign) => &line[..sign.as_ptr() as usize - line.as_ptr() as usize],
        None => line,
    }
}

fn is_count(note: &str) -> bool {
    note == "infinite" || note.bytes().all(|byte| byte.is_ascii_digit())
}

impl Settings {
    fn or(self, other: &Self) -> Self {
        Self {
            axiom: self.axiom.or_else(|| other.axiom.clone()),
            formalism: self.formalism.or_else(|| other.formalism.clone()),
            distance: self.distance.or(other.distance),
            k: self.k.or(other.k),
        }
    }
}

impl Item {
    /// The key of this sentence in a baseline.
    pub fn key(&self) -> String {
        let sentence = normalize(&self.sentence).split_whitespace().collect::<Vec<_>>().join(" ");
        let sentence = if sentence.is_empty() { EMPTY } else { &sentence };
        let Settings { axiom, formalism, distance, k } = &self.settings;
        let notes = [
            axiom.clone(),
            formalism.as_ref().map(|formalism| format!("formalism={formalism}")),
            distance.map(|distance| format!("distance={distance}")),
            k.map(|k| format!("k={k}")),
        ];
        let notes = Vec::from_iter(notes.into_iter().flatten()).join(" ");
        if notes.is_empty() { sentence.to_owned() } else { format!("{sentence} {{{notes}}}") }
    }
}
