//! Moving through the tokens, and saying what was expected.

use tulpe_features::{Symbol, Symbols};
use tulpe_source::{Diagnostic, Result};

use super::ast::Word;
use super::lexer::{Kind, Token};
use crate::{Location, Report, reserved};

/// The parser recurses, so this bounds its stack.
const MAX_DEPTH: usize = 100;

/// The words that begin a declaration at the top level of a file, other than one about frames.
const DECLARATIONS: &[&str] =
    &["class", "value", "mutex", "use", "type", "property", "feature", "semantics", "extern"];
/// The words that begin a declaration about frames, which may go on with `=`.
const FRAME_DECLARATIONS: &[&str] =
    &["frame-types", "frame-constraints", "frame-relations", "ftype", "fconstraint"];

pub(super) struct Parser<'a> {
    tokens: &'a [Token],
    next: usize,
    pub(super) symbols: &'a mut Symbols,
    pub(super) report: &'a mut Report,
    /// The brackets that are open, the outermost first.
    pub(super) open: Vec<Token>,
    /// A bare property such as `first`, with the property and the value that it stands for.
    pub(super) abbreviations: Vec<(Symbol, Word, Word)>,
}

impl<'a> Parser<'a> {
    pub(super) fn new(
        tokens: &'a [Token],
        symbols: &'a mut Symbols,
        report: &'a mut Report,
    ) -> Self {
        Self { tokens, next: 0, symbols, report, open: Vec::new(), abbreviations: Vec::new() }
    }

    /// The token that is `distance` after the next one.
    pub(super) fn ahead(&self, distance: usize) -> Token {
        self.tokens[(self.next + distance).min(self.tokens.len() - 1)]
    }

    pub(super) fn peek(&self) -> Token {
        self.ahead(0)
    }

    pub(super) fn advance(&mut self) -> Token {
        let token = self.peek();
        self.next += 1;
        token
    }

    /// The location from `start` to the last token that was read.
    pub(super) fn since(&self, start: Location) -> Location {
        let last = self.tokens[self.next.min(self.tokens.len()).saturating_sub(1)].at;
        if last.file == start.file && last.span >= start.span {
            Location { span: start.span.to(last.span), ..start }
        } else {
            start
        }
    }

    /// Whether the next token is this sign or keyword.
    pub(super) fn is_at(&self, text: &str) -> bool {
        self.is(self.peek(), text)
    }

    pub(super) fn is_at_any(&self, texts: &[&str]) -> bool {
        texts.iter().any(|text| self.is_at(text))
    }

    pub(super) fn is(&self, token: Token, text: &str) -> bool {
        match token.kind {
            Kind::Sign(sign) => sign == text,
            Kind::Name(name) => self.symbols[name] == *text,
            _ => false,
        }
    }

    /// Whether a declaration begins here. The token after the keyword decides, because a feature or
    /// a constant may be named like a keyword.
    pub(super) fn is_at_declaration(&self) -> bool {
        match self.ahead(1).kind {
            Kind::Name(_) => self.is_at_any(DECLARATIONS) || self.is_at_any(FRAME_DECLARATIONS),
            Kind::Sign("**") => self.is_at("class"),
            Kind::Sign("=") => self.is_at_any(FRAME_DECLARATIONS),
            _ => false,
        }
    }

    pub(super) fn is_at_end(&self) -> bool {
        self.peek().kind == Kind::End
    }

    /// Skips the next token if it is this sign or keyword, and returns whether it did.
    pub(super) fn take(&mut self, text: &str) -> bool {
        let is_there = self.is_at(text);
        if is_there {
            self.next += 1;
        }
        is_there
    }

    pub(super) fn expect(&mut self, text: &str, hint: &str) -> Result<()> {
        if self.take(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"), hint)) }
    }

    pub(super) fn name(&mut self, what: &str, hint: &str) -> Result<Word> {
        match self.peek() {
            Token { kind: Kind::Name(symbol), at } => {
                self.advance();
                Ok(Word { symbol, at })
            }
            _ => Err(self.expected(what, hint)),
        }
    }

    /// A number, string or boolean, if one is next.
    pub(super) fn literal(&mut self) -> Option<Word> {
        let symbol = match self.peek().kind {
            Kind::Integer(symbol) | Kind::String(symbol) => symbol,
            Kind::Sign("+") => reserved::PLUS,
            Kind::Sign("-") => reserved::MINUS,
            _ => return None,
        };
        Some(Word { symbol, at: self.advance().at })
    }

    pub(super) fn constant(&mut self, hint: &str) -> Result<Word> {
        match self.literal() {
            Some(literal) => Ok(literal),
            None => self.name("a constant", hint),
        }
    }

    /// Reads what stands between two brackets, of which the opening one is next.
    pub(super) fn bracketed<T>(
        &mut self,
        close: &str,
        hint: &str,
        content: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let open = self.advance();
        self.nested(open, |parser| {
            let content = content(parser)?;
            parser.expect(close, hint)?;
            Ok(content)
        })
    }

    /// Reads `content` one level deeper, and fails if that exceeds the depth limit.
    pub(super) fn nested<T>(
        &mut self,
        open: Token,
        content: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        if self.open.len() == MAX_DEPTH {
            let cause = format!("brackets are nested more than {MAX_DEPTH} deep");
            return Err(self
                .report
                .diagnostic(open.at, cause)
                .with_hint("give a part a class of its own"));
        }
        self.open.push(open);
        let content = content(self)?;
        self.open.pop();
        Ok(content)
    }

    /// Reads a list of items that stands between brackets and is separated by commas.
    pub(super) fn list<T>(
        &mut self,
        close: &str,
        mut item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        self.bracketed(close, "items are parted by commas", |parser| {
            let mut items = Vec::new();
            while !parser.is_at(close) {
                items.push(item(parser)?);
                if !parser.take(",") {
                    break;
                }
            }
            Ok(items)
        })
    }

    /// The error for an unexpected next token. Common mistakes get a more specific hint than
    /// `hint`.
    pub(super) fn expected(&self, what: &str, hint: &str) -> Diagnostic {
        let token = self.peek();
        let is_unclosed =
            self.is_at_end() || (self.is_at_declaration() && token.at.span.column == 1);
        if is_unclosed && let Some(&Token { kind: Kind::Sign(open), at }) = self.open.last() {
            let error = self.report.diagnostic(at, format!("this `{open}` is never closed"));
            return error.with_hint("a closing bracket is missing here or further in");
        }
        let found = match token.kind {
            Kind::Unclosed => {
                let error =
                    self.report.diagnostic(token.at, "this string is not closed on its line");
                return error.with_hint("add a `\"`");
            }
            Kind::End => "the file ends".to_owned(),
            Kind::Sign(sign) => format!("found `{sign}`"),
            Kind::Stray(stray) => format!("found `{stray}`"),
            Kind::String(text) => format!("found {}\"", &self.symbols[text]),
            Kind::Name(text) | Kind::Integer(text) => format!("found `{}`", &self.symbols[text]),
        };
        let hint = match (token.kind, self.ahead(1).kind) {
            (Kind::Sign("/"), Kind::Sign("/" | "*")) | (Kind::Stray('#'), _) => {
                "a comment begins with `%`"
            }
            (Kind::Stray('\'' | '“' | '‘' | '„'), _) => {
                "a string stands in straight double quotes"
            }
            (Kind::Sign("<"), _) => {
                "the dimensions are <syn>, <sem>, <frame>, <iface>, <lemma>, <morpho>, <axiom>, <weight>, <name> and <member …>"
            }
            _ => hint,
        };
        self.report.diagnostic(token.at, format!("expected {what}, but {found}")).with_hint(hint)
    }
}
