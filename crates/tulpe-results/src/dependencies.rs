//! Dependency trees, as CoNLL-U and as TuLiPA's XML.

use std::io::{self, Write};

use tulpe_parses::Parse;
use tulpe_sentence::conllu::{self, Annotation};

use super::{Detail, Report, Status};
use crate::report::guesses;

/// Writes a CoNLL-U block for each parse, or one unannotated block if there is no parse.
pub fn write_conllu(
    out: &mut dyn Write,
    report: &Report<'_>,
    parses: impl Iterator<Item = Parse>,
) -> io::Result<()> {
    let sentence = report.sentence;
    let of_all = report.count.map_or(String::new(), |count| format!(" of {count}"));
    let mut number = 0;
    for parse in parses {
        number += 1;
        let annotations = parse.dependencies.iter().map(|dependency| Annotation {
            head: dependency.head,
            relation: &dependency.relation,
            category: &dependency.category,
            lemma: &dependency.lemma,
        });
        let annotations: Vec<_> = annotations.collect();
        let mut remark = match report.status {
            Status::Fragments => "fragments".to_owned(),
            _ => format!("{number}{of_all}"),
        };
        remark.extend(guesses(&parse).map(|guesses| format!("; guessed {guesses}")));
        conllu::write(out, sentence, &parse.tokens(), &annotations, number, &remark)?;
    }
    if number == 0 {
        conllu::write(out, sentence, &sentence.tokens, &[], 1, &format!("0{of_all}"))?;
    }
    Ok(())
}

/// Writes a `sentence` element for each parse.
pub fn write_xml(
    out: &mut dyn Write,
    report: &Report<'_>,
    parses: impl Iterator<Item = Parse>,
    detail: &Detail,
) -> io::Result<()> {
    let mut xml = detail.xml(out, "dependencies", None)?;
    xml.open("dependencies", &[("sentence", &report.sentence.text)])?;
    for (number, parse) in parses.enumerate() {
        xml.open("sentence", &[("id", &format!("_{number}"))])?;
        for (position, (token, dependency)) in
            (1..).zip(parse.tokens().iter().zip(&parse.dependencies))
        {
            let head = dependency.head.to_string();
            let id = format!("{position}");
            xml.empty(
                "word",
                &[("deprel", &dependency.relation), ("form", token), ("head", &head), ("id", &id)],
            )?;
        }
        xml.close()?;
    }
    xml.close()
}
