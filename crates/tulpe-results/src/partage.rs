//! The table in which ParTAGe gives each token's head and supertag.

use std::io::{self, Write};

use tulpe_parses::Parse;

use super::Report;

/// Whose table it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// The word stands in place of the anchor.
    Partage,
    /// The anchor stays, and head and supertag have the probability 1.
    Twg,
}

/// Writes a table for each parse, or a comment if there is none. An empty line follows each.
pub fn write(
    out: &mut dyn Write,
    report: &Report<'_>,
    parses: impl Iterator<Item = Parse>,
    dialect: Dialect,
) -> io::Result<()> {
    if report.message.is_some() {
        return writeln!(out, "# NO PARSE FOR: {}\n", report.sentence.tokens.join(" "));
    }
    for parse in parses {
        let trees: Vec<_> = parse.derivation.values().collect();
        for (index, word) in parse.tokens().iter().enumerate() {
            let head = parse.dependencies[index].head;
            let supertag = &trees[parse.owners.tokens[index]].tree;
            write!(out, "{}\t{word}\t", index + 1)?;
            match dialect {
                Dialect::Partage => writeln!(out, "{head}\t{}", supertag.replace("<>", word))?,
                Dialect::Twg => writeln!(out, "{head}:1.0\t{supertag}:1.0")?,
            }
        }
        writeln!(out)?;
    }
    Ok(())
}
