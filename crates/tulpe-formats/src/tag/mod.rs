//! Our text format for trees and lexicons, which includes Alto's tulipac.

mod frames;
mod lexicon;
mod terms;
mod trees;
pub mod write;

use tulpe_features::Symbol;
use tulpe_grammar::{GrammarBuilder, Origin};

use crate::scanner::{Result, Scanner};
use crate::{Diagnostic, Findings, Input};

/// The newest version of the format. A file may state its own with `version`.
const VERSION: u32 = 1;
const DEEPEST_INCLUDE: usize = 32;
/// The reader recurses, so this bounds its stack.
const DEEPEST: usize = 120;

pub(crate) const KEYWORDS: [&str; 10] =
    ["tree", "set", "family", "word", "lemma", "frame", "type", "types", "version", "#include"];
const AFTER_NAME: &str = "{}[](),:<>/|";

/// Adds all that a file holds to `builder`. After an error it goes on with the next statement.
pub(crate) fn read(
    input: Input,
    builder: &mut GrammarBuilder,
    findings: &mut Findings,
    includes: usize,
) -> Result<()> {
    let (name, home, most_bytes) = (input.name.clone(), input.home.clone(), input.most_bytes);
    let text = input.text()?;
    let mut reader = Reader { scanner: Scanner::new(name, &text), builder, findings, depth: 0 };
    loop {
        let statement = reader.blank().and_then(|()| match reader.scanner.rest() {
            "" => Ok(false),
            _ if reader.keyword("#include")? => {
                let (at, name) =
                    (reader.scanner.position(), reader.text(AFTER_NAME, "a file's name")?);
                let at_include = |cause: String| at.error(&reader.scanner.file, cause);
                if includes == DEEPEST_INCLUDE {
                    return Err(at_include(format!(
                        "files are included more than {DEEPEST_INCLUDE} deep"
                    )));
                }
                let included = home.open(&name).map_err(|error| {
                    at_include(format!("cannot include {}: {}", error.file, error.message))
                })?;
                if reader.findings.is_new(&included) {
                    read(
                        included.limited(most_bytes),
                        reader.builder,
                        reader.findings,
                        includes + 1,
                    )?;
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
        let origin = self.origin()?;
        if self.keyword("tree")? {
            let entry = self.entry(origin, false, true)?;
            self.findings.add_set(vec![entry], self.builder);
        } else if self.keyword("set")? {
            let entries = self.set()?;
            self.findings.add_set(entries, self.builder);
        } else if self.keyword("family")? {
            self.family(origin)?;
        } else if self.keyword("word")? {
            self.word(origin)?;
        } else if self.keyword("lemma")? {
            self.lemma()?;
        } else if self.keyword("frame")? {
            self.frame_class(origin)?;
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

    fn origin(&mut self) -> Result<Origin> {
        self.blank()?;
        Ok(Origin { file: self.scanner.file.clone(), line: self.scanner.position().line })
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
        Ok(self.scanner.clone().word("{}[](),:<>/|'\"") == keyword && self.scanner.take(keyword))
    }

    /// Quoted text, or a bare word up to one of `delimiters`.
    fn text(&mut self, delimiters: &str, what: &str) -> Result<String> {
        self.blank()?;
        for (open, close) in [("\"", '"'), ("'", '\''), ("“", '”'), ("„", '“')] {
            if self.scanner.take(open) {
                return self.scanner.enclosed(close);
            }
        }
        match self.scanner.word(delimiters) {
            "" => Err(self.scanner.expected(what)),
            word => Ok(word.to_owned()),
        }
    }

    fn symbol(&mut self, delimiters: &str, what: &str) -> Result<Symbol> {
        let text = self.text(delimiters, what)?;
        Ok(self.builder.symbols().intern(&text))
    }

    fn name(&mut self, what: &str) -> Result<Symbol> {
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
        let opened = self.scanner.position();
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
