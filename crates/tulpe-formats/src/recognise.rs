//! Telling a file's format from its first lines. Each reader says what it recognises.

use tulpe_source::{Diagnostic, Input, normalize};

use crate::rcg::{self, Dialect};
use crate::{brackets, lexconverter, metagrammar, tag, xmg, xtag};

/// A file format that grammars come in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    /// XMG's XML, with the part of a grammar that the file begins with, if that is clear.
    Xmg(Option<Content>),
    /// The source of a metagrammar, with the part of a grammar that the user gave it for.
    Metagrammar(Option<Content>),
    /// Our text format, with the part of a grammar that the file begins with.
    Text(Content),
    /// Words with their trees in brackets.
    Brackets,
    /// The lemmas or word forms of LexConverter.
    LexConverter(Content),
    /// The `.gram` file that lists the files of an XTAG grammar.
    Xtag,
    /// One of the files that it lists.
    XtagPart(Content),
    /// An RCG, or something that is read as one.
    Rcg(Dialect),
    /// The lexicon that goes with the rules of disco-dop or bitpar.
    RuleLexicon,
}

/// A part of a grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize, serde::Serialize)]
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
    /// Every format of a file that should hold `content`, with the name by which users choose it.
    pub fn choices(content: Content) -> Vec<(&'static str, Self)> {
        let mut choices = vec![
            ("xml", Self::Xmg(Some(content))),
            ("mg", Self::Metagrammar(Some(content))),
            ("text", Self::Text(content)),
        ];
        match content {
            Content::Trees => {
                choices.extend([("brackets", Self::Brackets), ("xtag", Self::Xtag)]);
                choices.extend(Dialect::NAMES.map(|(name, dialect)| (name, Self::Rcg(dialect))));
            }
            Content::Lemmas | Content::Morphs => {
                choices.push(("lexconverter", Self::LexConverter(content)));
                choices.push(("xtag", Self::XtagPart(content)));
            }
            Content::Frames | Content::Types => {}
        }
        choices
    }

    /// The part of a grammar that a file in this format holds, if that is known.
    pub fn content(self) -> Option<Content> {
        match self {
            Self::Xmg(content) | Self::Metagrammar(content) => content,
            Self::Text(content) | Self::LexConverter(content) | Self::XtagPart(content) => {
                Some(content)
            }
            Self::Brackets | Self::Xtag | Self::Rcg(_) => Some(Content::Trees),
            Self::RuleLexicon => Some(Content::Lemmas),
        }
    }
}

/// The first of these that recognises the start of a file decides its format.
const RECOGNISERS: [fn(&str) -> Option<Syntax>; 7] = [
    xtag::recognise,
    xmg::recognise,
    brackets::recognise,
    metagrammar::recognise,
    tag::recognise,
    lexconverter::recognise,
    rcg::recognise,
];

/// Detects the format of `input` without consuming any of it.
pub fn recognise(input: &mut Input) -> Result<Option<Syntax>, Diagnostic> {
    let start = input.peek_text()?;
    let start = normalize(&start);
    // A mistake in its first line must not make a metagrammar look like a CFG.
    let is_named_mg = input.name().trim_end_matches(".gz").ends_with(".mg");
    if is_named_mg && start.contains("class") && !start.contains("<class>") {
        return Ok(Some(Syntax::Metagrammar(None)));
    }
    if let Some(syntax) = RECOGNISERS.iter().find_map(|recognise| recognise(&start)) {
        return Ok(Some(syntax));
    }
    // The first statement may have a mistake, so the file's name decides as a last resort.
    if input.name().ends_with(".tag") && !start.trim().is_empty() {
        Ok(Some(Syntax::Text(Content::Trees)))
    } else if is_named_mg {
        Ok(Some(Syntax::Metagrammar(None)))
    } else {
        Ok(None)
    }
}

/// Why a file cannot be part of a grammar of trees.
pub(crate) fn unusable(mut input: Input, syntax: Option<Syntax>) -> Diagnostic {
    let start = input.peek_text().unwrap_or_default();
    let line = start.lines().position(|line| !line.trim().is_empty()).unwrap_or(0) as u32 + 1;
    let error =
        |cause: &str| Diagnostic { line: Some(line), ..Diagnostic::in_file(input.name(), cause) };
    match syntax {
        Some(Syntax::RuleLexicon) => error("this is a lexicon of disco-dop, and not its rules")
            .with_remedy("give it with", "lemmas"),
        Some(Syntax::Xtag) => {
            error("this lists the files of an XTAG grammar").with_remedy("give it with", "grammar")
        }
        Some(Syntax::XtagPart(_)) => error("this is one file of an XTAG grammar")
            .with_remedy("give that grammar's folder or .gram file with", "grammar"),
        Some(_) => error("this is an RCG").with_remedy("give it with", "grammar"),
        None if start.starts_with("PK\x03") => {
            error("this is a zip archive or an office document; give the plain file")
        }
        None if start.trim().is_empty() => error("the file is empty"),
        None => error("this is not XML, a metagrammar, a text grammar, a lexicon or an RCG")
            .with_remedy("name its format with", "read-as"),
    }
}
