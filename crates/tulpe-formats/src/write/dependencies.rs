//! Dependency trees, as CoNLL-U and as TuLiPA's XML.

use std::io::{self, Write};

use tulpe_derive::Parse;

use super::{Detail, Report};

/// A block for each parse. Without any, one block that has no heads.
pub fn write_conllu(
    out: &mut dyn Write,
    report: &Report<'_>,
    parses: impl Iterator<Item = Parse>,
) -> io::Result<()> {
    let mut parses = parses.peekable();
    let unparsed = (parses.peek().is_none() && !report.tokens.is_empty()).then_some(None);
    for (number, parse) in (1..).zip(parses.map(Some).chain(unparsed)) {
        writeln!(
            out,
            "# text = {}",
            report.sentence.split_whitespace().collect::<Vec<_>>().join(" ")
        )?;
        writeln!(
            out,
            "# parse = {} of {}",
            if parse.is_some() { number } else { 0 },
            report.count
        )?;
        for (place, token) in report.tokens.iter().enumerate() {
            let (category, head, relation) = match parse
                .as_ref()
                .map(|parse| &parse.dependencies[place])
            {
                Some(own) if own.head == 0 => (own.category.as_str(), "0".to_owned(), "root"),
                Some(own) => (own.category.as_str(), own.head.to_string(), own.relation.as_str()),
                None => ("_", "_".to_owned(), "_"),
            };
            let [category, relation] =
                [category, relation].map(|field| field.replace(char::is_whitespace, "_"));
            writeln!(out, "{}\t{token}\t_\t_\t{category}\t_\t{head}\t{relation}\t_\t_", place + 1)?;
        }
        writeln!(out)?;
    }
    Ok(())
}

/// A `sentence` element for each parse.
pub fn write_xml(
    out: &mut dyn Write,
    report: &Report<'_>,
    parses: impl Iterator<Item = Parse>,
    detail: Detail,
) -> io::Result<()> {
    let mut xml = detail.xml(out, "dependencies", None)?;
    xml.open("dependencies", &[("sentence", report.sentence)])?;
    for (number, parse) in parses.enumerate() {
        xml.open("sentence", &[("id", &format!("_{number}"))])?;
        for (position, (token, own)) in (1..).zip(report.tokens.iter().zip(&parse.dependencies)) {
            let (head, id) = (own.head.to_string(), format!("{position}"));
            xml.empty(
                "word",
                &[("deprel", &own.relation), ("form", token), ("head", &head), ("id", &id)],
            )?;
        }
        xml.close()?;
    }
    xml.close()
}
