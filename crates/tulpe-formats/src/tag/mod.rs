//! Our text format for trees and lexicons, which includes Alto's tulipac.

mod frames;
mod lexicon;
mod terms;
mod trees;
pub mod write;

use tulpe_grammar::GrammarBuilder;
use tulpe_grammar::draft::Name;
use tulpe_source::{Diagnostic, Input, Origin, Result, Scanner, Span};

use crate::{Content, Findings, Syntax};

/// The newest version of the format. A file may state its own with `version`.
const VERSION: u32 = 1;
const DEEPEST_INCLUDE: usize = 32;
/// The reader recurses, so this bounds its stack.
const DEEPEST: usize = 120;

pub(crate) const KEYWORDS: [&str; 10] =
    ["tree", "set", "family", "word", "lemma", "frame", "type", "types", "version", "#include"];
/// Each opening quote, with those that may close it.
const QUOTES: [(&str, &str); 6] =
    [("\"", "\""), ("'", "'"), ("“", "”"), ("„", "“"), ("‘", "’'"), ("’", "’'")];
const AFTER_NAME: &str = "{}[](),:<>/|";

/// Our files begin with a comment or a statement.
pub(crate) fn recognise(start: &str) -> Option<Syntax> {
    let begins = |line: &str, keywords: &[&str]| {
        let (first, rest) = line
            .trim()
            .split_once(|character: char| character.is_whitespace() || "{'\"".contains(character))
            .unwrap_or((line.trim(), ""));
        keywords.contains(&first)
            && (!rest.contains("->") || (first == "type" && !rest.starts_with('-')))
            && !rest.contains("\t[")
            && (rest.contains(':') || !["tree", "word"].contains(&first))
    };
    let first_line = start.trim_start().lines().next()?;
    if !first_line.starts_with("//")
        && !first_line.starts_with("/*")
        && !begins(first_line, &KEYWORDS)
    {
        return None;
    }
    let kinds = [
        (&["tree", "set", "#include"][..], Content::Trees),
        (&["word", "lemma"], Content::Lemmas),
        (&["frame"], Content::Frames),
        (&["type", "types"], Content::Types),
    ];
    let kind = kinds.iter().find(|(keywords, _)| start.lines().any(|line| begins(line, keywords)));
    Some(Syntax::Text(kind.map_or(Content::Lemmas, |&(_, content)| content)))
}

/// Adds all that a file holds to `builder`. After an error it goes on with the next statement.
pub(crate) fn read(
    input: Input,
    builder: &mut GrammarBuilder,
    findings: &mut Findings,
    includes: usize,
) -> Result<()> {
    let include = input.includer();
    let source = findings.source(input)?;
    let mut reader = Reader { scanner: Scanner::new(&source), builder, findings, depth: 0 };
    loop {
        let statement = reader.blank().and_then(|()| match reader.scanner.rest() {
            "" => Ok(false),
            _ if reader.keyword("#include")? => {
                let (at, name) = reader.text(AFTER_NAME, "a file's name")?;
                let at_include = |cause: String| at.error(&reader.scanner.file, cause);
                if includes == DEEPEST_INCLUDE {
                    return Err(at_include(format!(
                        "files are included more than {DEEPEST_INCLUDE} deep"
                    )));
                }
                let included = include(&name).map_err(|error| {
                    at_include(format!("cannot include {}: {}", error.file, error.message))
                })?;
                if reader.findings.is_new(&included) {
                    read(included, reader.builder, reader.findings, includes + 1)?;
                }
                Ok(true)
            }
            _ => reader.statement().map(|()| true),
        });
        match statement {
            Ok(true) => {}
            Ok(false) => return Ok(()),
            Err(error) => reader.recover(error),
        }
    }
}

struct Reader<'a> {
    scanner: Scanner<'a>,
    builder: &'a mut GrammarBuilder,
    findings: &'a mut Findings,
    depth: usize,
}

impl Reader<'_> {
    fn statement(&mut self) -> Result<()> {
        if self.keyword("tree")? {
            let entry = self.entry(false, true)?;
            self.findings.add_set(vec![entry], self.builder);
        } else if self.keyword("set")? {
            let entries = self.set()?;
            self.findings.add_set(entries, self.builder);
        } else if self.keyword("family")? {
            self.family()?;
        } else if self.keyword("word")? {
            self.word()?;
        } else if self.keyword("lemma")? {
            self.lemma()?;
        } else if self.keyword("frame")? {
            self.frame_class()?;
        } else if self.keyword("type")? {
            self.rule()?;
        } else if self.keyword("types")? {
            self.hierarchy()?;
        } else if self.keyword("version")? {
            let at = self.scanner.position();
            if !self.scanner.word("/").parse().is_ok_and(|version| (1..=VERSION).contains(&version))
            {
                return Err(at.error(
                    &self.scanner.file,
                    format!("this tulpe reads version {VERSION} of the format"),
                ));
            }
        } else if self.scanner.rest().starts_with(['}', ']', ')']) {
            return Err(self
                .scanner
                .error("this bracket closes nothing")
                .with_hint("remove it, or look for a missing opening bracket above"));
        } else {
            return Err(self
                .scanner
                .expected("`tree`, `set`, `family`, `word`, `lemma`, `frame` or `type`"));
        }
        Ok(())
    }

    /// Goes on at the next line that begins, without indentation, with a keyword.
    fn recover(&mut self, error: Diagnostic) {
        let is_stuck = self.findings.errors.last() == Some(&error);
        self.findings.errors.extend((!is_stuck).then_some(error));
        self.depth = 0;
        let mut may_stay = !is_stuck;
        while self.scanner.has_more() && !(may_stay && self.is_at_statement()) {
            self.scanner.rest_of_line();
            may_stay = true;
        }
    }

    fn is_at_statement(&mut self) -> bool {
        let mut ahead = self.scanner.clone();
        let is_keyword =
            self.scanner.position().column == 1 && KEYWORDS.contains(&ahead.word(AFTER_NAME));
        is_keyword && !ahead.is_at_end_of_line()
    }

    /// Passes over white space and comments.
    fn blank(&mut self) -> Result<()> {
        while self.scanner.has_more() {
            if self.scanner.rest().starts_with("//") {
                self.scanner.rest_of_line();
            } else if let Some(comment) = self.scanner.rest().strip_prefix("/*") {
                let Some(length) = comment.find("*/") else {
                    let error = self.scanner.error("this comment is not closed by `*/`");
                    self.scanner.advance(2 + comment.len());
                    return Err(error);
                };
                self.scanner.advance(length + 4);
            } else {
                break;
            }
        }
        Ok(())
    }

    /// The gap before the next piece.
    fn position(&mut self) -> Result<Span> {
        self.blank().map(|()| self.scanner.position())
    }

    fn origin(&self, name: Name) -> Origin {
        self.scanner.origin(name.span)
    }

    fn is_next(&mut self, piece: &str) -> Result<bool> {
        self.blank().map(|()| self.scanner.rest().starts_with(piece))
    }

    fn take(&mut self, piece: &str) -> Result<bool> {
        self.blank().map(|()| self.scanner.take(piece))
    }

    fn expect(&mut self, piece: &str) -> Result<()> {
        self.blank().and_then(|()| self.scanner.expect(piece))
    }

    fn keyword(&mut self, keyword: &str) -> Result<bool> {
        self.blank()?;
        Ok(self.scanner.clone().word("{}[](),:<>/|'\"‘’“„") == keyword
            && self.scanner.take(keyword))
    }

    /// Quoted text, or a bare word up to one of `delimiters`.
    fn text(&mut self, delimiters: &str, what: &str) -> Result<(Span, String)> {
        let start = self.position()?;
        for (open, closers) in QUOTES {
            if self.scanner.take(open) {
                // A word processor may have curled the closing quote alone.
                let is_half_curled = open == "'" && self.scanner.clone().enclosed("'").is_err();
                let text = self.scanner.enclosed(if is_half_curled { "'’" } else { closers })?;
                return Ok((self.scanner.since(start), text));
            }
        }
        match self.scanner.located_word(delimiters) {
            (_, "") => Err(self.scanner.expected(what)),
            (span, word) => Ok((span, word.to_owned())),
        }
    }

    fn symbol(&mut self, delimiters: &str, what: &str) -> Result<Name> {
        let (span, text) = self.text(delimiters, what)?;
        Ok(Name::new(self.builder.intern(&text), span))
    }

    fn name(&mut self, what: &str) -> Result<Name> {
        self.symbol(AFTER_NAME, what)
    }

    /// Reads items between brackets, with or without commas.
    fn list(
        &mut self,
        open: &str,
        close: &str,
        mut item: impl FnMut(&mut Self) -> Result<()>,
    ) -> Result<()> {
        self.blank()?;
        let opened = self.scanner.position().covering(open);
        self.expect(open)?;
        self.depth += 1;
        if self.depth > DEEPEST {
            return Err(self
                .scanner
                .error(format!("brackets are nested more than {DEEPEST} deep")));
        }
        while !self.take(close)? {
            let unclosed = opened
                .error(&self.scanner.file, format!("this `{open}` is never closed"))
                .with_hint(format!("add the missing `{close}`"));
            let (before, is_at_statement) = (self.scanner.clone(), self.is_at_statement());
            match item(self) {
                Err(_) if is_at_statement || before.clone().rest().is_empty() => {
                    self.scanner = before;
                    return Err(unclosed);
                }
                result => result?,
            }
            self.take(",")?;
        }
        self.depth -= 1;
        Ok(())
    }
}
