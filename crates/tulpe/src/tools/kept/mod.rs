//! Parses that a user has kept: writing one down, and finding it again.

pub(crate) mod rows;
pub(crate) mod settings;
pub(crate) mod verdict;

use std::fmt;
use std::path::{Path, PathBuf};

use tulpe_formats::treebank::{Kept, Treebank};
use tulpe_parses::Fact;

use self::verdict::KeptVerdict;
use crate::disk::LockedFile;
use crate::parsing::analysis::Packed;
use crate::{Analysis, Diagnostic, Failure, Grammar, Options, Parser};

/// What [keeping](Parser::keep) a parse has done.
#[derive(Clone, Debug)]
pub struct Keeping {
    /// The file of kept parses.
    pub file: PathBuf,
    /// How many sentences that has now.
    pub sentences: usize,
    /// Whether another parse of the sentence was kept before, and is gone now.
    pub has_replaced: bool,
    /// Whether the parse comes first, as the test of kept parses demands.
    pub is_first: bool,
}

impl fmt::Display for Keeping {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Kept in {}", self.file.display())?;
        if self.has_replaced {
            f.write_str(", in place of the parse that was kept before")?;
        }
        if self.sentences > 1 {
            write!(f, ". That file has {} sentences", self.sentences)?;
        }
        if !self.is_first {
            f.write_str(". It is not the first parse, so its test fails until it is ranked first")?;
        }
        f.write_str(".")
    }
}

impl Parser {
    /// Writes one of an analysis's parses, counted from 0, into the grammar's
    /// [file of kept parses](crate::Sources::treebank). The analysis has to be by a parser with the same
    /// grammar and options.
    pub fn keep(&self, analysis: &Analysis, parse: usize) -> Result<Keeping, Diagnostic> {
        let grammar = &self.grammar;
        let path = grammar.treebank().ok_or_else(|| {
            grammar.error("there is no file for kept parses: name one, or add a tulpe.toml")
        })?;
        let gave_up = |limit| grammar.error(format!("gave up: {}", Failure::from(limit)));
        let no_parse = || grammar.error("there is no such parse to keep");
        let (None, Some(Packed::Trees(analyses, trees))) = (analysis.failure(), analysis.packed())
        else {
            return Err(no_parse());
        };
        let chosen = analyses.only(trees, parse).ok_or_else(no_parse)?;
        let facts = chosen.facts(trees, &self.options.budget()).map_err(gave_up)?;
        let kept = Kept {
            sentence: analysis.sentence().text.clone(),
            settings: settings::of(self),
            rows: rows::of_facts(&facts, analysis.sentence()),
        };
        // Guesses, given tokens and ignored features can give a parse that the test would not find.
        let exact = Options { robust: false, features: true, ..self.options.clone() };
        let verdict = KeptVerdict::new(&kept, &mut Parser::new(grammar, exact)?);
        if let (false, Some(fault)) = (verdict.is_found, &verdict.fault) {
            return Err(grammar.error(format!("only an exact parse can be kept; {fault}")));
        }

        let mut file = LockedFile::open(path)?;
        let treebank = Treebank::read(&file.read()?.encoded(grammar.0.encoding).read()?)?;
        let earlier = treebank.find(&kept.sentence, &kept.settings);
        let is_same = |earlier| {
            let Ok(facts) = rows::facts(earlier, analysis.sentence()) else { return Ok(false) };
            Ok(chosen.narrowed(trees, &facts, &self.options.budget()).map_err(gave_up)?.is_some())
        };
        let has_replaced = earlier.map(is_same).transpose()? == Some(false);
        file.replace(treebank.text_with(&kept).as_bytes())?;
        Ok(Keeping {
            file: path.to_owned(),
            sentences: treebank.sentences().len() + usize::from(earlier.is_none()),
            has_replaced,
            is_first: verdict.fault.is_none(),
        })
    }

    /// The facts of the parse that is kept for a sentence under this parser's options, if one is.
    pub fn kept_facts(&self, analysis: &Analysis) -> Result<Option<Vec<Fact>>, Diagnostic> {
        let treebank = read(&self.grammar)?;
        let kept = treebank.find(&analysis.sentence().text, &settings::of(self));
        Ok(kept.and_then(|kept| rows::facts(kept, analysis.sentence()).ok()))
    }
}

impl Grammar {
    /// The file in which its parses are kept, if it has one. The file need not exist yet.
    pub fn treebank(&self) -> Option<&Path> {
        self.0.ranking.treebank.as_deref()
    }
}

/// A grammar's kept parses. A file that does not exist yet has none.
fn read(grammar: &Grammar) -> Result<Treebank, Diagnostic> {
    match grammar.treebank().filter(|path| grammar.has_file(path)) {
        Some(path) => Treebank::read(&grammar.open_file(path)?.read()?),
        None => Ok(Treebank::default()),
    }
}
