//! Our text format for trees and lexicons, which includes Alto's tulipac.

mod axiom;
mod frames;
mod hints;
mod lexicon;
mod recovery;
mod terms;
mod trees;
pub mod write;

use tulpe_grammar::GrammarBuilder;
use tulpe_grammar::draft::Name;
use tulpe_source::{Input, Origin, Result, Scanner, Source, Span};

pub use self::axiom::read_axiom;
use self::trees::Role;
use crate::{Content, Log, Syntax};

/// The newest version of the format. A file may state its own with `version`.
const VERSION: u32 = 2;
/// The version of a file that states none, and of what is written. In it, `agr.num` is one name.
const FIRST_VERSION: u32 = 1;
const MAX_INCLUDE_DEPTH: usize = 32;
/// The deepest nesting of brackets. The reader recurses, so this bounds its stack.
const MAX_DEPTH: usize = 120;

pub(crate) const KEYWORDS: [&str; 10] =
    ["tree", "set", "family", "word", "lemma", "frame", "type", "types", "version", "#include"];
/// Each opening quote, with those that may close it.
const QUOTES: [(&str, &str); 6] =
    [("\"", "\""), ("'", "'"), ("“", "”"), ("„", "“"), ("‘", "’'"), ("’", "’'")];
/// The characters that end an unquoted name.
const AFTER_NAME: &str = "{}[](),:<>/|";

/// Recognises our format, whose files begin with a comment or a statement.
pub(crate) fn recognise(start: &str) -> Option<Syntax> {
    // `#` begins no comment here, but who thinks so is better told that than that the format is unknown.
    let is_foreign_comment = |line: &&str| line.starts_with('#') && !line.starts_with("#include");
    let first_line = start
        .lines()
        .map(str::trim_start)
        .find(|line| !line.is_empty() && !is_foreign_comment(line))?;
    // Rules of other formats may begin with these words too, so another statement has to follow.
    let is_opening = begins_statement(first_line, &["axiom", "default"])
        && (first_line.contains("):")
            || start.lines().any(|line| begins_statement(line, &KEYWORDS)));
    if !first_line.starts_with("//")
        && !first_line.starts_with("/*")
        && !begins_statement(first_line, &KEYWORDS)
        && !is_opening
    {
        return None;
    }
    let kinds = [
        (&["tree", "set", "#include"][..], Content::Trees),
        (&["word", "lemma"], Content::Lemmas),
        (&["frame"], Content::Frames),
        (&["type", "types"], Content::Types),
    ];
    let kind = kinds
        .iter()
        .find(|(keywords, _)| start.lines().any(|line| begins_statement(line, keywords)));
    Some(Syntax::Text(kind.map_or(Content::Lemmas, |&(_, content)| content)))
}

/// Whether a line begins with one of `keywords`, and is not a rule or a lexicon entry of another
/// format that happens to begin with that word.
fn begins_statement(line: &str, keywords: &[&str]) -> bool {
    let (first, rest) = line
        .trim()
        .split_once(|character: char| character.is_whitespace() || "{'\"".contains(character))
        .unwrap_or((line.trim(), ""));
    let is_type_rule = first == "type" && !rest.starts_with('-');
    let is_other_rule = rest.contains("->") && !is_type_rule;
    let is_word_form = rest.contains("\t[");
    let lacks_colon = ["tree", "word"].contains(&first) && !rest.contains(':');
    keywords.contains(&first) && !is_other_rule && !is_word_form && !lacks_colon
}

/// Adds all that a file holds to `builder`. After an error it goes on with the next statement.
pub(crate) fn read(
    input: Input,
    builder: &mut GrammarBuilder,
    log: &mut Log,
    include_depth: usize,
) -> Result<()> {
    let include = input.includer();
    let source = log.source(input)?;
    builder.note_text_file(&source.name);
    let mut reader = Reader::new(&source, builder, log);
    loop {
        reader.log.check_limits(&source.name)?;
        let result = match reader.skip_blanks() {
            Ok(()) if reader.scanner.rest().is_empty() => return Ok(()),
            Ok(()) => reader.include_or_statement(&include, include_depth),
            Err(error) => Err(error),
        };
        match result {
            Ok(()) => {}
            Err(limit) if limit.is_limit() => return Err(limit),
            Err(error) => reader.recover(error),
        }
    }
}

struct Reader<'a> {
    scanner: Scanner<'a>,
    builder: &'a mut GrammarBuilder,
    log: &'a mut Log,
    depth: usize,
    version: u32,
    /// The keyword of the statement that is being read, or else of the last.
    statement: &'static str,
    /// The text from just after that keyword.
    statement_start: Scanner<'a>,
}

impl<'a> Reader<'a> {
    fn new(source: &'a Source, builder: &'a mut GrammarBuilder, log: &'a mut Log) -> Self {
        let scanner = Scanner::new(source);
        Self {
            statement_start: scanner.clone(),
            scanner,
            builder,
            log,
            depth: 0,
            version: FIRST_VERSION,
            statement: "",
        }
    }

    /// Consumes the keyword of a statement, if it is next.
    fn begins(&mut self, keyword: &'static str) -> Result<bool> {
        let is_next = self.keyword(keyword)?;
        if is_next {
            self.statement = keyword;
            self.statement_start = self.scanner.clone();
        }
        Ok(is_next)
    }

    fn warn(&mut self, at: Span, message: String) {
        self.log.warn([at.error(&self.scanner.file, message)]);
    }

    /// Whether the next name is in quotes, and so is surely meant as it stands.
    fn is_quoted(&mut self) -> Result<bool> {
        self.skip_blanks()?;
        Ok(QUOTES.iter().any(|(open, _)| self.scanner.rest().starts_with(open)))
    }

    /// `open` finds an included file by its name.
    fn include_or_statement(
        &mut self,
        open: &impl Fn(&str) -> Result<Input>,
        include_depth: usize,
    ) -> Result<()> {
        if !self.begins("#include")? {
            return self.statement();
        }
        let (at, name) = self.text(AFTER_NAME, "a file's name")?;
        if include_depth == MAX_INCLUDE_DEPTH {
            let cause = format!("files are included more than {MAX_INCLUDE_DEPTH} deep");
            return Err(at.error(&self.scanner.file, cause));
        }
        let included = open(&name).map_err(|error| {
            self.log.lacks_names = true;
            let cause = format!("cannot include {}: {}", error.file, error.message);
            at.error(&self.scanner.file, cause)
        })?;
        if self.log.is_new(&included) {
            read(included, self.builder, self.log, include_depth + 1)?;
        }
        Ok(())
    }

    fn statement(&mut self) -> Result<()> {
        if self.begins("tree")? {
            let entry = self.entry(Role::Lone)?;
            self.log.add_set(vec![entry], self.builder);
        } else if self.begins("set")? {
            let entries = self.set()?;
            self.log.add_set(entries, self.builder);
        } else if self.begins("family")? {
            self.family()?;
        } else if self.begins("axiom")? {
            self.axiom()?;
        } else if self.begins("word")? {
            self.word()?;
        } else if self.begins("lemma")? {
            self.lemma()?;
        } else if self.begins("default")? {
            self.default()?;
        } else if self.begins("frame")? {
            self.frame_class()?;
        } else if self.begins("type")? {
            self.rule()?;
        } else if self.begins("types")? {
            self.hierarchy()?;
        } else if self.begins("version")? {
            let at = self.scanner.position();
            let Ok(version @ FIRST_VERSION..=VERSION) = self.scanner.word("/").parse() else {
                let cause =
                    format!("this tulpe reads version {VERSION} of the format, and earlier ones");
                return Err(at.error(&self.scanner.file, cause));
            };
            self.version = version;
        } else if self.scanner.rest().starts_with(['}', ']', ')']) {
            return Err(self
                .scanner
                .error("this bracket closes nothing")
                .with_hint("remove it, or look for a missing opening bracket above"));
        } else {
            let error = self.scanner.expected(
                "`tree`, `set`, `family`, `axiom`, `word`, `lemma`, `default`, `frame` or `type`",
            );
            return Err(
                error.with_hint(hints::before_statement(self.statement, self.scanner.rest()))
            );
        }
        Ok(())
    }

    fn is_at_statement(&mut self) -> bool {
        let mut ahead = self.scanner.clone();
        let is_keyword =
            self.scanner.position().column == 1 && KEYWORDS.contains(&ahead.word(AFTER_NAME));
        is_keyword && !ahead.is_at_end_of_line()
    }

    /// Skips white space and comments.
    fn skip_blanks(&mut self) -> Result<()> {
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

    /// The position at which the next token starts.
    fn position(&mut self) -> Result<Span> {
        self.skip_blanks()?;
        Ok(self.scanner.position())
    }

    fn origin(&self, name: Name) -> Origin {
        self.scanner.origin(name.span)
    }

    fn is_next(&mut self, token: &str) -> Result<bool> {
        self.skip_blanks()?;
        Ok(self.scanner.rest().starts_with(token))
    }

    fn take(&mut self, token: &str) -> Result<bool> {
        self.skip_blanks()?;
        Ok(self.scanner.take(token))
    }

    fn expect(&mut self, token: &str) -> Result<()> {
        self.skip_blanks()?;
        self.scanner.expect(token)
    }

    fn keyword(&mut self, keyword: &str) -> Result<bool> {
        Ok(self.is_at_keyword(keyword)? && self.scanner.take(keyword))
    }

    fn is_at_keyword(&mut self, keyword: &str) -> Result<bool> {
        self.skip_blanks()?;
        Ok(self.scanner.clone().word("{}[](),:<>/|'\"‘’“„") == keyword)
    }

    /// Reads quoted text, or a bare word up to one of `delimiters`. `what` names it in an error.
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
        self.skip_blanks()?;
        let opened = self.scanner.position().covering(open);
        self.expect(open)?;
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(self
                .scanner
                .error(format!("brackets are nested more than {MAX_DEPTH} deep")));
        }
        while !self.take(close)? {
            let unclosed = opened
                .error(&self.scanner.file, format!("this `{open}` is never closed"))
                .with_hint(format!("add the missing `{close}`"));
            let before = self.scanner.clone();
            let is_at_statement = self.is_at_statement();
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
