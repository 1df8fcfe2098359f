//! The little of Lisp's syntax that XTAG's files use: lists, strings and bare words.

use tulpe_source::{Result, Scanner, Source, Span};

/// The deepest nesting of lists. The reader recurses, so this bounds its stack.
const MAX_DEPTH: usize = 120;

pub(super) struct Form<'a> {
    pub(super) span: Span,
    pub(super) datum: Datum<'a>,
}

pub(super) enum Datum<'a> {
    List(Vec<Form<'a>>),
    /// What stands between the quotes, with its backslashes.
    Text(&'a str),
    Word(&'a str),
}

impl<'a> Form<'a> {
    pub(super) fn list(&self) -> Option<&[Form<'a>]> {
        if let Datum::List(items) = &self.datum { Some(items) } else { None }
    }

    pub(super) fn text(&self) -> Option<&'a str> {
        if let Datum::Text(text) = self.datum { Some(text) } else { None }
    }

    /// Whether it is this word. Lisp ignores case.
    pub(super) fn is(&self, word: &str) -> bool {
        matches!(self.datum, Datum::Word(own) if own.eq_ignore_ascii_case(word))
    }
}

/// What follows a keyword in a list, unless that is `NIL`.
pub(super) fn property<'f, 'a>(items: &'f [Form<'a>], keyword: &str) -> Option<&'f Form<'a>> {
    let pair = items.windows(2).find(|pair| pair[0].is(keyword))?;
    (!pair[1].is("nil")).then_some(&pair[1])
}

/// All forms of a file.
pub(super) fn read(source: &Source) -> Result<Vec<Form<'_>>> {
    let mut scanner = Scanner::new(source);
    let mut forms = Vec::new();
    while has_more(&mut scanner) {
        forms.push(form(&mut scanner, 0)?);
    }
    Ok(forms)
}

/// Skips white space and comments.
fn has_more(scanner: &mut Scanner<'_>) -> bool {
    while scanner.has_more() {
        if !scanner.rest().starts_with(';') {
            return true;
        }
        scanner.rest_of_line();
    }
    false
}

fn form<'a>(scanner: &mut Scanner<'a>, depth: usize) -> Result<Form<'a>> {
    let start = scanner.position();
    let file = scanner.file.clone();
    let cut_off = |mark: &str| {
        let cause = format!("this `{mark}` is never closed");
        start.covering(mark).error(&file, cause).with_hint("the file may be cut off")
    };
    let datum = match scanner.rest().as_bytes()[0] {
        b'(' if depth == MAX_DEPTH => {
            return Err(scanner.error(format!("lists are nested more than {MAX_DEPTH} deep")));
        }
        b'(' => {
            scanner.advance(1);
            let mut items = Vec::new();
            loop {
                if !has_more(scanner) {
                    return Err(cut_off("("));
                } else if scanner.take(")") {
                    break Datum::List(items);
                }
                items.push(form(scanner, depth + 1)?);
            }
        }
        b')' => return Err(scanner.error("this bracket closes nothing")),
        b'"' => {
            let length = text_length(&scanner.rest()[1..]).ok_or_else(|| cut_off("\""))?;
            Datum::Text(&scanner.advance(length + 2)[1..=length])
        }
        _ => Datum::Word(scanner.word("()\";")),
    };
    Ok(Form { span: scanner.since(start), datum })
}

/// How many bytes come before the closing quote.
fn text_length(rest: &str) -> Option<usize> {
    let bytes = rest.as_bytes();
    let mut length = 0;
    loop {
        length += memchr::memchr2(b'"', b'\\', bytes.get(length..)?)?;
        if bytes[length] == b'"' {
            return Some(length);
        }
        length += 2;
    }
}
