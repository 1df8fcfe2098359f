//! Tokens, with included files spliced in and macros replaced.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;
use tulpe_features::{Symbol, Symbols};
use tulpe_forest::{Budget, Meter};
use tulpe_source::{Diagnostic, Home, Input, Scanner, Source, Span, is_combining_mark, normalize};

use crate::{Location, Report, reserved};

const MAX_INCLUDE_DEPTH: usize = 32;
/// Tokens need a limit, because repeated includes and nested macros can double the text at each
/// step.
const MAX_TOKENS: usize = 5_000_000;

/// A sign comes before its prefixes, so that the longest match is found first.
const SIGNS: &[&str] = &[
    "<syn>", "<sem>", "<frame>", "<iface>", "<lemma>", "<morpho>", "<axiom>", "<name>", "<weight>",
    "<member", ",,,+", "...+", ",,,", "...", "<->", "->+", "->*", "-L>", "-R>", ">>+", ">>*", "{|",
    "|}", "[|", "|]", "*=", "+=", "**", "<-", "<<", "<*", ">*", "->", ">>", "..", "{", "}", "(",
    ")", "[", "]", ";", "|", ",", ".", ":", "=", "*", "?", "!", "@", "&", "/", "+", "-", ">", "<",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Name(Symbol),
    Integer(Symbol),
    String(Symbol),
    Sign(&'static str),
    /// A character that means nothing in the language.
    Stray(char),
    /// A string that is not closed on its line.
    Unclosed,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub(crate) kind: Kind,
    pub(crate) at: Location,
}

struct Lexer<'a> {
    symbols: &'a mut Symbols,
    report: &'a mut Report,
    meter: Meter,
    max_memory: usize,
    tokens: Vec<Token>,
    macros: FxHashMap<Symbol, Vec<Token>>,
    /// The files that are being read, the outermost first.
    open: Vec<PathBuf>,
}

/// The tokens of a file, ending with [`Kind::End`]. The files that are read are added to `report`.
pub(crate) fn tokenize(
    input: Input,
    symbols: &mut Symbols,
    report: &mut Report,
    budget: &Budget,
) -> Result<Vec<Token>, Diagnostic> {
    let mut lexer = Lexer {
        symbols,
        report,
        meter: Meter::new(budget),
        max_memory: budget.bytes(),
        tokens: Vec::new(),
        macros: FxHashMap::default(),
        open: Vec::new(),
    };
    let end = lexer.file(input)?;
    lexer.tokens.push(Token { kind: Kind::End, at: end });
    Ok(lexer.tokens)
}

impl Lexer<'_> {
    /// Adds the tokens of a file, and returns where the file ends.
    fn file(&mut self, input: Input) -> Result<Location, Diagnostic> {
        let include = input.includer();
        let home = input.home().clone();
        self.open.push(input.identity());
        let source = input.read_within(self.max_memory)?;
        let file = self.register(&source);
        let mut scanner = Scanner::new(&source);
        let mut end = Location { file, span: Span::START };
        while skip_comments(&mut scanner) {
            let token = self.token(&mut scanner, file);
            end.span = scanner.since(scanner.clone().position());
            match token.kind {
                Kind::Name(name) if self.is_directive(name, "include", &scanner) => {
                    let (span, path) = scanner.located_word("%");
                    let at = Location { file, span };
                    match self.find(path.trim_matches('"'), at, &include, &home) {
                        Ok(included) => {
                            self.report.included.push(included.identity());
                            self.file(included)?;
                        }
                        Err(error) if self.open.len() > MAX_INCLUDE_DEPTH => return Err(error),
                        Err(error) => {
                            self.report.diagnostics.push(error);
                            self.report.lacks_names = true;
                        }
                    }
                }
                Kind::Name(name) if self.is_directive(name, "macro", &scanner) => {
                    self.define_macro(&mut scanner, file);
                }
                _ => self.push(token),
            }
            let bytes = || size_of_val(&self.tokens[..]);
            self.meter.tick(8, bytes).map_err(|limit| self.report.limit(token.at, &limit))?;
            if self.tokens.len() > MAX_TOKENS {
                let cause = format!("includes and macros make more than {MAX_TOKENS} tokens");
                return Err(self.report.diagnostic(token.at, cause));
            }
        }
        self.open.pop();
        Ok(end)
    }

    /// The index of a file in the report, to which it is added if it is new.
    fn register(&mut self, source: &Source) -> u32 {
        let sources = &mut self.report.sources;
        let known = sources.iter().position(|known| known.name == source.name);
        let index = known.unwrap_or_else(|| {
            sources.push(source.clone());
            sources.len() - 1
        });
        index as u32
    }

    /// Whether `name` begins the directive `keyword`. A feature or a constant may have the same
    /// name, but then no other name follows.
    fn is_directive(&self, name: Symbol, keyword: &str, scanner: &Scanner<'_>) -> bool {
        let begins_name = |first: char| first.is_alphanumeric() || "_./\"".contains(first);
        self.symbols[name] == *keyword && scanner.clone().rest().starts_with(begins_name)
    }

    /// Finds an included file beside the including one, or else in the working directory.
    fn find(
        &mut self,
        path: &str,
        at: Location,
        include: &impl Fn(&str) -> Result<Input, Diagnostic>,
        home: &Home,
    ) -> Result<Input, Diagnostic> {
        let other = Some(Path::new(path)).filter(|path| home.files.has_file(path));
        let input = match (include(path), other.map(|path| home.files.identity(path))) {
            (Ok(beside), Some(other)) if beside.identity() != other => {
                let message = format!(
                    "`{path}` is taken from beside this file; XMG would take the one in the working directory"
                );
                self.report.note("include", at, message, "rename one of them");
                beside
            }
            (Ok(beside), _) => beside,
            (Err(_), Some(other)) => include(&other.to_string_lossy())?,
            (Err(error), None) => {
                let cause = format!("cannot include {}: {}", error.file, error.message);
                return Err(self.report.diagnostic(at, cause));
            }
        };
        if self.open.contains(&input.identity()) {
            return Err(self.report.diagnostic(at, format!("`{path}` includes itself")));
        }
        if self.open.len() > MAX_INCLUDE_DEPTH {
            let cause = format!("files are included more than {MAX_INCLUDE_DEPTH} deep");
            return Err(self.report.diagnostic(at, cause));
        }
        Ok(input)
    }

    fn define_macro(&mut self, scanner: &mut Scanner<'_>, file: u32) {
        let name = self.token(scanner, file);
        let start = self.tokens.len();
        while !scanner.is_at_end_of_line()
            && !scanner.rest().starts_with('%')
            && self.tokens.len() <= MAX_TOKENS
        {
            let token = self.token(scanner, file);
            self.push(token);
        }
        match name.kind {
            // The caller reports that there are too many tokens.
            _ if self.tokens.len() > MAX_TOKENS => {}
            Kind::Name(name) => _ = self.macros.insert(name, self.tokens.split_off(start)),
            _ => self.report.error(
                name.at,
                "expected the name of a macro",
                "as in `macro RED (color=red)`",
            ),
        }
    }

    /// Adds a token, or the body of the macro that it names.
    fn push(&mut self, token: Token) {
        match token.kind {
            Kind::Name(name) if let Some(body) = self.macros.get(&name) => {
                self.tokens.extend(body.iter().map(|part| Token { kind: part.kind, at: token.at }));
            }
            _ => self.tokens.push(token),
        }
    }

    fn token(&mut self, scanner: &mut Scanner<'_>, file: u32) -> Token {
        let start = scanner.position();
        let rest = scanner.rest();
        let length = name_length(rest);
        let kind = if let Some(length) = decimal_length(rest) {
            Kind::Integer(self.symbols.intern(scanner.advance(length)))
        } else if length > 0 {
            self.name_or_integer(scanner.advance(length))
        } else if scanner.take("\"") {
            self.string(scanner)
        } else if let Some(sign) = SIGNS.iter().find(|sign| rest.starts_with(**sign)) {
            scanner.advance(sign.len());
            Kind::Sign(sign)
        } else {
            let stray = rest.chars().next().unwrap_or_default();
            scanner.advance(stray.len_utf8().min(rest.len()));
            Kind::Stray(stray)
        };
        Token { kind, at: Location { file, span: scanner.since(start) } }
    }

    /// An integer loses its leading zeros, and a name is normalized.
    fn name_or_integer(&mut self, text: &str) -> Kind {
        if text.bytes().all(|byte| byte.is_ascii_digit()) {
            let zeros = text.len() - text.trim_start_matches('0').len().max(1);
            Kind::Integer(self.symbols.intern(&text[zeros..]))
        } else {
            Kind::Name(self.symbols.intern_as(&normalize(text), text))
        }
    }

    fn string(&mut self, scanner: &mut Scanner<'_>) -> Kind {
        let mut text = String::from(reserved::STRING_MARK);
        loop {
            text += scanner.adjacent(|character| !"\"\\\n".contains(character));
            let mut following = scanner.rest().chars().take_while(|&next| next != '\n');
            match (following.next(), following.next()) {
                (Some('\\'), Some(escaped)) => {
                    scanner.advance(1 + escaped.len_utf8());
                    text.push(match escaped {
                        'n' => '\n',
                        't' => '\t',
                        other => other,
                    });
                }
                (Some('"'), _) => {
                    scanner.advance(1);
                    break;
                }
                _ => return Kind::Unclosed,
            }
        }
        Kind::String(self.symbols.intern(&text))
    }
}

/// Skips to the next token, and returns whether there is one.
fn skip_comments(scanner: &mut Scanner<'_>) -> bool {
    while scanner.has_more() {
        if !scanner.rest().starts_with('%') {
            return true;
        }
        scanner.rest_of_line();
    }
    false
}

/// The length in bytes of the name or number that `text` begins with. An arrow ends a name,
/// although a name may contain `-`.
fn name_length(text: &str) -> usize {
    let ends_name = |&(index, character): &(usize, char)| match character {
        '-' => {
            index == 0 || ["->", "-L>", "-R>"].iter().any(|arrow| text[index..].starts_with(arrow))
        }
        '_' => false,
        _ => !character.is_alphanumeric() && !is_combining_mark(character),
    };
    text.char_indices().find(ends_name).map_or(text.len(), |(index, _)| index)
}

/// The length of a number with a decimal point, such as a weight.
fn decimal_length(text: &str) -> Option<usize> {
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let whole = digits(text);
    let fraction = digits(text[whole..].strip_prefix('.')?);
    (whole > 0 && fraction > 0).then_some(whole + 1 + fraction)
}
