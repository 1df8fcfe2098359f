//! Whether a file that nobody named is part of a grammar, or only begins like one.

use std::io::Cursor;

use tulpe_grammar::{BareLeaves, GrammarBuilder};
use tulpe_source::Input;

use crate::xml_reader::XmlReader;
use crate::{Log, Syntax, rcg};

/// How names of prose and of programs begin, in capitals, and how they end.
const PROSE: [&str; 10] = [
    "README",
    "INSTALL",
    "LICENSE",
    "LICENCE",
    "COPYING",
    "CHANGELOG",
    "NEWS",
    "TODO",
    "NOTES",
    "MAKEFILE",
];
const OTHER_ENDINGS: [&str; 20] = [
    "md", "rst", "org", "tex", "html", "svg", "dot", "sh", "bat", "py", "js", "pl", "c", "rs",
    "log", "suite", "baseline", "treebank", "model", "conllu",
];

/// How much a file is like a part of a grammar.
#[derive(Debug, PartialEq, Eq)]
pub enum Likeness {
    /// Its name ends as those of its format do, or nothing else could be in its format.
    Named,
    /// Its first statement can be read.
    Readable,
    /// Its first statement has this error.
    Unreadable(String),
    /// It is prose, a program, or what a parser wrote of a sentence.
    Other,
}

/// Judges a file by its name, the format that it seems to have, and its first lines.
pub fn of(name: &str, syntax: Syntax, start: &str) -> Likeness {
    let name = name.strip_suffix(".gz").unwrap_or(name);
    let (stem, ending) = name.rsplit_once('.').unwrap_or((name, ""));
    let ending = ending.to_ascii_lowercase();
    let endings: &[&str] = match syntax {
        Syntax::Xmg(_) | Syntax::Rcg(rcg::Dialect::Xml) | Syntax::Xtag => {
            let is_of_parses =
                ["tulipa-parses.dtd", "_derivedTree\""].iter().any(|sign| start.contains(sign));
            let is_backup = ["bak", "orig", "old"].contains(&ending.as_str());
            return if is_of_parses || is_backup { Likeness::Other } else { Likeness::Named };
        }
        Syntax::Metagrammar(_) => &["mg"],
        Syntax::Text(_) => &["tag"],
        Syntax::LexConverter(_) => &["lex", "mph"],
        Syntax::Rcg(_) => &["rcg", "cfg", "pcfg", "fcfg", "mcfg", "rules"],
        Syntax::RuleLexicon => &["lex"],
        Syntax::Brackets | Syntax::XtagPart(_) => &[],
    };
    if endings.contains(&ending.as_str()) {
        return Likeness::Named;
    }
    let is_prose = PROSE.iter().any(|word| stem.to_ascii_uppercase().starts_with(word));
    if is_prose || start.starts_with("#!") || OTHER_ENDINGS.contains(&ending.as_str()) {
        return Likeness::Other;
    }
    trial(name, syntax, start)
}

/// Reads the start of a file. An error after its first statement is one of a real grammar.
fn trial(name: &str, syntax: Syntax, start: &str) -> Likeness {
    let input = Input::new(name, Cursor::new(start.to_owned()));
    let mut log = Log::default();
    let error = match syntax {
        Syntax::Rcg(dialect) => {
            let last = rcg::read(dialect, input, None, &mut log).err();
            log.error().cloned().or(last)
        }
        Syntax::Text(_) | Syntax::LexConverter(_) | Syntax::Brackets
            if !start.contains("include") =>
        {
            let mut builder = GrammarBuilder::new(BareLeaves::default(), false);
            if crate::read(input, Some(syntax), &mut builder, &mut log)
                .is_some_and(|found| found.is_empty())
            {
                return Likeness::Other;
            }
            log.error().cloned()
        }
        _ => None,
    };
    let is_statement = |line: &str| {
        !line.is_empty() && !["//", "#", "%"].iter().any(|comment| line.starts_with(comment))
    };
    let first = (1..).zip(start.lines()).find(|(_, line)| is_statement(line.trim()));
    match error.zip(first) {
        Some((error, (number, _)))
            if error.line == Some(number) && error.message.starts_with("expected") =>
        {
            Likeness::Unreadable(error.message)
        }
        _ => Likeness::Readable,
    }
}

/// The first family, lemma or word form in the start of XMG's XML. Its source has that name too.
pub fn first_name(start: &str) -> Option<String> {
    let mut xml = XmlReader::new(Input::new("", Cursor::new(start.to_owned())));
    loop {
        let child = xml.child(|tag| {
            let mut found = None;
            tag.attributes(|name, value| {
                if [("lemma", "name"), ("morph", "lex")].contains(&(tag.name(), name)) {
                    found = Some(value.to_owned());
                }
            })?;
            Ok((tag.name() == "family", found))
        });
        match child.ok()? {
            Some((true, _)) => return xml.text().ok().map(|name| name.trim().to_owned()),
            Some((_, Some(name))) => return Some(name),
            None if xml.is_outside() => return None,
            _ => {}
        }
    }
}

/// Whether an RCG has the predicates that trees are converted to, such as `<sub, np, {}>`.
pub fn is_converted_from_trees(start: &str) -> bool {
    start.contains(", {}>") || start.contains(", {}&gt;")
}
