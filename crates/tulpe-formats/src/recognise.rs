//! Telling a file's format from its first lines.

use std::io::Cursor;

use crate::rcg::Dialect;
use crate::{Diagnostic, Input, xmg};

/// A file format that grammars come in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    /// XMG's XML, with what it begins with if that is clear.
    Xmg(Option<Content>),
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
}

impl Syntax {
    /// The part of a grammar that such a file is.
    pub fn content(self) -> Option<Content> {
        match self {
            Self::Xmg(content) => content,
            Self::Rcg(_) => Some(Content::Trees),
            Self::DiscoDopLexicon => Some(Content::Lemmas),
        }
    }
}

/// The format of `input`, which can then still be read from its start.
pub fn recognise(input: &mut Input) -> Result<Option<Syntax>, Diagnostic> {
    let bytes = input.peek(1 << 16)?;
    let start = || Input::new(input.name(), Cursor::new(bytes.clone()));
    let text = start().text()?;
    let first_line = text.trim_start().lines().next().unwrap_or_default();
    let is_clause =
        first_line.contains(">(") && !first_line.starts_with("<!") && !first_line.starts_with("<?");
    if first_line.starts_with('<') && !is_clause {
        return Ok(Some(xmg::recognise(start())));
    }
    Ok(text_syntax(&text))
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
