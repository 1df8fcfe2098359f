//! Range Concatenation Grammars, and the formats that are read as such.

mod cfg;
mod disco_dop;
mod draft;
mod mcfg;
pub mod plain;
mod tulipa;
pub mod xml;

use tulpe_rcg::Rcg;
use tulpe_source::{Diagnostic, Input, Result, Scanner};

use crate::Findings;
use crate::xml_reader::with_declared_encoding;

/// A format of RCGs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// Our own notation.
    Plain,
    /// TuLiPA's text.
    Tulipa,
    /// Either of TuLiPA's XML dialects.
    Xml,
    /// TuLiPA's context-free grammars.
    Cfg,
    /// Multiple context-free grammars.
    Mcfg,
    /// The rules of disco-dop, which come with a lexicon.
    DiscoDop,
}

/// Reads and checks a grammar.
pub fn read(
    dialect: Dialect,
    input: Input,
    lexicon: Option<Input>,
    findings: &mut Findings,
) -> Result<Rcg> {
    let file = input.name().clone();
    let source = findings.source(if dialect == Dialect::Xml {
        with_declared_encoding(input)?
    } else {
        input
    })?;
    let scanner = Scanner::new(&source);
    let draft = match dialect {
        Dialect::Plain => plain::read(scanner)?,
        Dialect::Tulipa => tulipa::read(scanner)?,
        Dialect::Xml => xml::read(&source)?,
        Dialect::Cfg => cfg::read(scanner)?,
        Dialect::Mcfg => mcfg::read(scanner)?,
        Dialect::DiscoDop => {
            let lexicon = lexicon.ok_or_else(|| {
                Diagnostic::in_file(&file, "disco-dop's rules need their lexicon; give it with -l")
            })?;
            disco_dop::read(scanner, Scanner::new(&findings.source(lexicon)?))?
        }
    };
    let (rcg, warnings) =
        draft.check(&file, matches!(dialect, Dialect::Tulipa | Dialect::Xml | Dialect::Cfg))?;
    findings.warnings.extend(warnings);
    Ok(rcg)
}
