//! Writing parses as pictures.

use std::collections::HashMap;
use std::io::{self, Write};

use tulpe_draw::{Picture, dot, html, latex, svg};
use tulpe_forest::Budget;
use tulpe_parses::{AttachmentSite, Operation, TreeForest};
use tulpe_rcg::{ClauseForest, Instantiation};
use tulpe_results::Report;
use tulpe_results::rcg_forest::format_item;

use crate::parsing::analysis::Packed;
use crate::{Analysis, Format, Parse, View, Writer};

/// Groups of pictures, each with its title.
pub(crate) type Sections<'a> = &'a mut dyn Iterator<Item = (String, Vec<Picture>)>;

pub(crate) fn write(
    writer: &Writer,
    analysis: &Analysis,
    report: &Report<'_>,
    parses: impl Iterator<Item = Parse>,
    out: &mut dyn Write,
) -> io::Result<()> {
    if writer.format == Format::Dot && writer.views.contains(&View::Forest) {
        let graph = match analysis.packed() {
            Some(packed) => forest(packed, report, &analysis.budget()),
            None => dot::forest(std::iter::empty()),
        };
        return out.write_all(graph.as_bytes());
    }
    let mut sections = (1..).zip(parses).map(|(number, parse)| {
        (format!("Parse {number}"), of_parse(writer, &parse, &analysis.budget()))
    });
    let remark = match analysis.message() {
        Some(message) => format!("No parse: {message}"),
        None if !analysis.is_counted() => "The best parses".to_owned(),
        None => format!("Parses: {}", analysis.count()),
    };
    write_sections(writer, &analysis.sentence().text, &remark, &mut sections, out)
}

pub(crate) fn of_parse(writer: &Writer, parse: &Parse, budget: &Budget) -> Vec<Picture> {
    let views = if writer.views.is_empty() { View::OF_A_PARSE } else { &writer.views };
    let tokens = &parse.tokens();
    let mut readings = Vec::new();
    if let Some(max_readings) = writer.readings
        && let Ok(found) = parse.readings(budget)
    {
        readings.extend(found.take(max_readings));
    }
    let has_features = writer.feature_choice().shows_any();
    let picture = |&view: &View| {
        let nothing = || Picture::of_nothing(view).filter(|_| writer.views.contains(&view));
        Picture::of_parse(parse, tokens, view, has_features).or_else(nothing)
    };
    let mut pictures: Vec<_> = views.iter().filter_map(picture).collect();
    if writer.readings.is_some() {
        if readings.is_empty() {
            readings.push("This parse has no reading.".to_owned());
        }
        pictures.push(Picture::of_lines("Scope readings", readings));
    }
    pictures
}

pub(crate) fn write_sections(
    writer: &Writer,
    title: &str,
    remark: &str,
    sections: Sections<'_>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let [begin, end] = if writer.is_corpus { [""; 2] } else { writer.format.header_and_footer() };
    let titled = |(section, pictures): (String, Vec<Picture>)| {
        pictures.into_iter().map(move |mut picture| {
            if !section.is_empty() {
                picture.title = format!("{section}: {}", picture.title);
            }
            picture
        })
    };
    write!(out, "{begin}")?;
    match writer.format {
        Format::Html => {
            write!(out, "{}", html::heading(title, remark))?;
            for (section, pictures) in sections {
                write!(out, "{}", html::section(&section, &pictures))?;
            }
        }
        Format::Latex => {
            for picture in sections.flat_map(titled) {
                write!(out, "{}", latex::page(&picture))?;
            }
        }
        Format::Dot => dot::write_graph(out, sections.flat_map(titled))?,
        _ => svg::write_sheet(out, title, sections.flat_map(titled))?,
    }
    write!(out, "{end}")
}

fn forest(packed: &Packed, report: &Report<'_>, budget: &Budget) -> String {
    let (analyses, grammar) = match packed {
        Packed::Trees(analyses, grammar) => (analyses, grammar),
        Packed::Clauses(cuts) => return clause_forest(&cuts[0].forest, report, budget),
    };
    let calls = |sites: Vec<AttachmentSite>| {
        sites
            .into_iter()
            .flat_map(|site| {
                site.rules.into_iter().map(move |rule| dot::Call {
                    rule,
                    label: site.attachment.address.clone(),
                    is_dashed: site.attachment.operation() == Operation::Substitution,
                })
            })
            .collect()
    };
    let forest = TreeForest::new(analyses, grammar);
    dot::forest(report.in_time(budget, forest.rules()).map(|rule| {
        (rule.tree.unwrap_or("=".to_owned()), rule.alternatives.into_iter().map(calls).collect())
    }))
}

fn clause_forest(forest: &ClauseForest, report: &Report<'_>, budget: &Budget) -> String {
    let index_of: HashMap<_, _> =
        report.in_time(budget, forest.rules()).map(|(item, _)| item).zip(0..).collect();
    let calls = |instantiation: Instantiation| {
        instantiation
            .calls
            .iter()
            .filter_map(|call| Some(dot::Call { rule: *index_of.get(call)?, ..Default::default() }))
            .collect()
    };
    dot::forest(report.in_time(budget, forest.rules()).map(|(item, instantiations)| {
        (format_item(forest.rcg(), &item), instantiations.into_iter().map(calls).collect())
    }))
}
