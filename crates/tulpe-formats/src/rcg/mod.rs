//! Range Concatenation Grammars, and the formats that are read as such.

mod cfg;
mod disco_dop;
mod draft;
mod mcfg;
pub mod plain;
mod tulipa;
pub mod xml;

use tulpe_rcg::Rcg;

use crate::scanner::{Result, Scanner};
use crate::{Diagnostic, Input};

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

/// Reads and checks a grammar, and returns it with its warnings.
pub fn read(
    dialect: Dialect,
    input: Input,
    lexicon: Option<Input>,
) -> Result<(Rcg, Vec<Diagnostic>)> {
    let file = input.name.clone();
    let text = if dialect == Dialect::Xml { input.xml_text()? } else { input.text()? };
    let scanner = Scanner::new(file.clone(), &text);
    let draft = match dialect {
        Dialect::Plain => plain::read(scanner)?,
        Dialect::Tulipa => tulipa::read(scanner)?,
        Dialect::Xml => xml::read(&file, &text)?,
        Dialect::Cfg => cfg::read(scanner)?,
        Dialect::Mcfg => mcfg::read(scanner)?,
        Dialect::DiscoDop => {
            let lexicon = lexicon.ok_or_else(|| {
                Diagnostic::in_file(&file, "disco-dop's rules need their lexicon; give it with -l")
            })?;
            disco_dop::read(scanner, Scanner::new(lexicon.name.clone(), &lexicon.text()?))?
        }
    };
    draft.check(&file, matches!(dialect, Dialect::Tulipa | Dialect::Xml | Dialect::Cfg))
}
