//! Telling a file's format from its first lines.

use std::io::Cursor;

use tulpe_source::{Diagnostic, Input, Span, check_decoding, normalize};

use crate::rcg::Dialect;
use crate::{tag, xmg};

/// A file format that grammars come in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    /// XMG's XML, with what it begins with if that is clear.
    Xmg(Option<Content>),
    /// Our text format, with the first part of a grammar that it has.
    Text(Content),
    /// The lemmas or word forms of LexConverter.
    LexConverter(Content),
    /// An RCG, or something that is read as one.
    Rcg(Dialect),
    /// The lexicon that goes with disco-dop's rules.
    DiscoDopLexicon,
}

/// A part of a grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    /// Elementary trees and tuples, or clauses.
    Trees,
    /// Lemmas, which select trees.
    Lemmas,
    /// Word forms, which refer to lemmas.
    Morphs,
    /// The frames of semantic classes.
    Frames,
    /// The hierarchy and the constraints of their types.
    Types,
}

impl Syntax {
    /// The part of a grammar that such a file is.
    pub fn content(self) -> Option<Content> {
        match self {
            Self::Xmg(content) => content,
            Self::Text(content) | Self::LexConverter(content) => Some(content),
            Self::Rcg(_) => Some(Content::Trees),
            Self::DiscoDopLexicon => Some(Content::Lemmas),
        }
    }
}

/// The format of `input`, which can then still be read from its start.
pub fn recognise(input: &mut Input) -> Result<Option<Syntax>, Diagnostic> {
    let bytes = input.peek(1 << 16)?;
    let (text, start) = (normalize(&input.peek_text()?).into_owned(), || {
        Input::new("", Cursor::new(bytes.clone()))
    });
    let first_line = text.trim_start().lines().next().unwrap_or_default();
    let is_clause =
        first_line.contains(">(") && !first_line.starts_with("<!") && !first_line.starts_with("<?");
    if first_line.starts_with('<') && !is_clause {
        return Ok(Some(xmg::recognise(start())));
    }
    if is_metagrammar(&text) {
        return Ok(None);
    }
    // Only a mistake in its first statement leaves it to the name.
    let is_named_as_ours = input.name().ends_with(".tag") && !text.trim().is_empty();
    Ok(own_text(&text)
        .or_else(|| text_syntax(&text))
        .or(is_named_as_ours.then_some(Syntax::Text(Content::Trees))))
}

/// Why a file cannot be part of a grammar of trees.
pub(crate) fn unusable(mut input: Input, syntax: Option<Syntax>) -> Diagnostic {
    let start = input.peek_text().unwrap_or_default();
    let line = start.lines().position(|line| !line.trim().is_empty()).unwrap_or(0) as u32 + 1;
    let cause = match syntax {
        Some(Syntax::DiscoDopLexicon) => {
            "this is a lexicon of disco-dop; give it with -l, and its rules with -g"
        }
        Some(_) => "this is an RCG; give it with -g",
        None if start.starts_with("PK\x03") => {
            "this is a zip archive or an office document; give the plain file"
        }
        None if let Err(error) = check_decoding(input.name(), &start) => {
            return error;
        }
        None if start.trim().is_empty() => "the file is empty",
        None if is_metagrammar(&start) => {
            "this is the source of a metagrammar; compile it with XMG, and give the XML"
        }
        None => "this is not XML, a text grammar, a lexicon or an RCG",
    };
    Span::line_start(line).error(input.name(), cause)
}

/// XMG's language has `type` and comments as ours does, but nothing else begins lines so.
fn is_metagrammar(text: &str) -> bool {
    let begins = |keyword: &str| {
        text.lines().any(|line| {
            line.strip_prefix(keyword)
                .is_some_and(|rest| !rest.contains("->") && rest.starts_with(char::is_alphabetic))
        })
    };
    begins("class ")
        && ["<syn>", "<frame>", "<lemma>", "<morpho>", "\nvalue ", "declare ", "import "]
            .iter()
            .any(|sign| text.contains(sign))
        || (begins("property ") && begins("type "))
}

fn own_text(text: &str) -> Option<Syntax> {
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
    let first = text.trim_start();
    let is_ours = first.starts_with("//")
        || first.starts_with("/*")
        || first.lines().next().is_some_and(|line| begins(line, &tag::KEYWORDS));
    let kinds = [
        (&["tree", "set", "#include"][..], Content::Trees),
        (&["word", "lemma"], Content::Lemmas),
        (&["frame"], Content::Frames),
        (&["type", "types"], Content::Types),
    ];
    let kind = kinds.iter().find(|(keywords, _)| text.lines().any(|line| begins(line, keywords)));
    is_ours.then_some(Syntax::Text(kind.map_or(Content::Lemmas, |&(_, content)| content)))
}

fn text_syntax(text: &str) -> Option<Syntax> {
    let dialect = |dialect| Some(Syntax::Rcg(dialect));
    for line in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let fields: Vec<_> = line.split('\t').collect();
        let is_number =
            |field: &str| field.starts_with(|first: char| first.is_ascii_digit() || first == '.');
        match fields[..] {
            [_, _, function, weight] | [_, _, _, function, weight]
                if is_number(weight) && function.chars().all(|mark| "01,".contains(mark)) =>
            {
                return dialect(Dialect::DiscoDop);
            }
            [_, tag, ..] if tag.split_once(' ').is_some_and(|(_, weight)| is_number(weight)) => {
                return Some(Syntax::DiscoDopLexicon);
            }
            _ if line.starts_with("*ENTRY")
                || line.starts_with("include ") && text.contains("*ENTRY") =>
            {
                return Some(Syntax::LexConverter(Content::Lemmas));
            }
            _ if !line.starts_with('%')
                && line.split_once('[').is_some_and(|(_, features)| {
                    features.contains("pos") && features.contains('=')
                }) =>
            {
                return Some(Syntax::LexConverter(Content::Morphs));
            }
            _ if line.starts_with("(*") => return dialect(Dialect::Mcfg),
            _ if line.starts_with("# nonterm") => return dialect(Dialect::Cfg),
            _ if line.starts_with(['%', '#']) || line.starts_with("start ") => continue,
            _ => {}
        }
        let (left, arrow) = ["-->", "->", "→"]
            .into_iter()
            .find_map(|arrow| Some((line.split_once(arrow)?.0, arrow)))
            .unwrap_or((line, ""));
        return match (left.contains(['(', ')']), arrow) {
            (true, "-->") => dialect(Dialect::Tulipa),
            (false, "-->") => dialect(Dialect::Mcfg),
            (true, _) if !arrow.is_empty() || line.ends_with([')', ']']) => dialect(Dialect::Plain),
            (false, "->") => dialect(Dialect::Cfg),
            _ => None,
        };
    }
    None
}
