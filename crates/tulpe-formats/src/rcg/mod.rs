//! Range Concatenation Grammars, and the formats that are read as such.

mod cfg;
mod disco_dop;
mod draft;
mod mcfg;
pub mod plain;
mod tulipa;
pub(crate) mod weight;
pub mod xml;

use tulpe_rcg::Rcg;
use tulpe_source::{Diagnostic, Input, Result, Scanner};

use crate::xml_reader::with_declared_encoding;
use crate::{Log, Syntax};

/// A format of RCGs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// Our own notation.
    Plain,
    /// TuLiPA's text.
    Tulipa,
    /// Either of TuLiPA's XML dialects.
    Xml,
    /// Context-free grammars, as TuLiPA, NLTK and textbooks write them.
    Cfg,
    /// Multiple context-free grammars.
    Mcfg,
    /// The rules of disco-dop's LCFRS.
    DiscoDop,
    /// The rules of a PCFG, as bitpar and disco-dop write them.
    Bitpar,
}

impl Dialect {
    pub(crate) const NAMES: [(&str, Self); 7] = [
        ("rcg", Self::Plain),
        ("tulipa-rcg", Self::Tulipa),
        ("rcg-xml", Self::Xml),
        ("cfg", Self::Cfg),
        ("mcfg", Self::Mcfg),
        ("disco-dop", Self::DiscoDop),
        ("bitpar", Self::Bitpar),
    ];

    /// Whether a grammar in this format has its words in a separate file.
    pub fn has_lexicon(self) -> bool {
        matches!(self, Self::DiscoDop | Self::Bitpar)
    }
}

type Recogniser = fn(&str) -> bool;

/// The first of these that recognises a line decides its format.
const RECOGNISERS: [(Recogniser, Syntax); 7] = [
    (mcfg::recognises, Syntax::Rcg(Dialect::Mcfg)),
    (disco_dop::recognises_rule, Syntax::Rcg(Dialect::DiscoDop)),
    (disco_dop::recognises_entry, Syntax::RuleLexicon),
    (disco_dop::recognises_bitpar_rule, Syntax::Rcg(Dialect::Bitpar)),
    (tulipa::recognises, Syntax::Rcg(Dialect::Tulipa)),
    (cfg::recognises, Syntax::Rcg(Dialect::Cfg)),
    (plain::recognises, Syntax::Rcg(Dialect::Plain)),
];

/// Detects the format from the first line that is not a comment.
pub(crate) fn recognise(start: &str) -> Option<Syntax> {
    for line in start.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let syntax = RECOGNISERS.iter().find(|(recognises, _)| recognises(line));
        match syntax.map(|&(_, syntax)| syntax) {
            // A lexicon may begin with the word `#` or `%`.
            Some(Syntax::RuleLexicon) if line.contains('\t') => return Some(Syntax::RuleLexicon),
            _ if cfg::is_declaration(line) => return Some(Syntax::Rcg(Dialect::Cfg)),
            _ if line.starts_with(['%', '#']) => {}
            None if line.starts_with("start ") => {}
            syntax => return syntax,
        }
    }
    None
}

/// Reads each statement. An error costs only its line. If there is any, the last is returned and the
/// others are in the log, because what a broken clause would have defined is not known.
fn each_statement<'a>(
    scanner: &mut Scanner<'a>,
    log: &mut Log,
    mut read: impl FnMut(&mut Scanner<'a>) -> Result<()>,
) -> Result<()> {
    let mut last_error = None;
    while scanner.has_more() {
        log.check_limits(&scanner.file)?;
        if let Err(error) = read(scanner) {
            log.add(last_error.replace(error));
            scanner.rest_of_line();
        }
    }
    last_error.map_or(Ok(()), Err)
}

/// Reads and checks a grammar.
pub fn read(dialect: Dialect, input: Input, lexicon: Option<Input>, log: &mut Log) -> Result<Rcg> {
    let input = if dialect == Dialect::Xml { with_declared_encoding(input)? } else { input };
    let source = log.source(input)?;
    let scanner = Scanner::new(&source);
    let draft = match dialect {
        Dialect::Plain => plain::read(scanner, log)?,
        Dialect::Tulipa => tulipa::read(scanner, log)?,
        Dialect::Xml => xml::read(&source)?,
        Dialect::Cfg => cfg::read(scanner, log)?,
        Dialect::Mcfg => mcfg::read(scanner, log)?,
        Dialect::DiscoDop | Dialect::Bitpar => {
            let lexicon = lexicon.ok_or_else(|| {
                Diagnostic::in_file(&source.name, "these rules need their lexicon")
                    .with_remedy("give it with", "lemmas")
            })?;
            disco_dop::read(dialect, scanner, Scanner::new(&log.source(lexicon)?), log)?
        }
    };
    let is_tulipa_dialect = matches!(dialect, Dialect::Tulipa | Dialect::Xml | Dialect::Cfg);
    let (rcg, warnings) = draft.check(&source.name, is_tulipa_dialect, log)?;
    log.warn(warnings);
    Ok(rcg)
}
