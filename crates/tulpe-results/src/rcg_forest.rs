//! The forest of an RCG, as a context-free grammar and as TuLiPA's XML.

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::ops::Range;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use tulpe_rcg::{ClauseForest, Instantiation, Item, Rcg};

use super::{Detail, Report};
use tulpe_formats::rcg::{plain, xml::write_calls};
use tulpe_formats::xml_writer::XmlWriter;

/// One rule a line, the start's first: `S(0-3) -> A(0-1) A(1-3)  % clause 1`.
pub fn write_text(
    out: &mut dyn Write,
    report: &Report<'_>,
    forest: Option<&ClauseForest>,
    detail: Detail,
) -> io::Result<()> {
    writeln!(out, "% {}", &report.sentence.text)?;
    let Some(forest) = forest else { return writeln!(out) };
    for (item, instantiations) in report.in_time(detail.budget, forest.rules()) {
        instantiations.iter().try_for_each(|instantiation| {
            writeln!(out, "{}", format_rule(forest.rcg(), &item, instantiation))
        })?;
    }
    writeln!(out)
}

/// One rule of a forest.
pub fn format_rule(rcg: &Rcg, item: &Item, instantiation: &Instantiation) -> String {
    let calls: Vec<_> = instantiation.calls.iter().map(|call| format_item(rcg, call)).collect();
    format!(
        "{} -> {}  % clause {}",
        format_item(rcg, item),
        if calls.is_empty() { "ε".to_owned() } else { calls.join(" ") },
        instantiation.clause + 1
    )
}

/// `A(0-1, ε)`
pub fn format_item(rcg: &Rcg, item: &Item) -> String {
    let range = |range: &Option<Range<usize>>| {
        range.as_ref().map_or("ε".to_owned(), |range| format!("{}-{}", range.start, range.end))
    };
    format!(
        "{}({})",
        plain::format_name(rcg.name(item.predicate)),
        item.ranges.iter().map(range).collect::<Vec<_>>().join(", ")
    )
}

/// The clauses that prove each item.
type Proofs = FxHashMap<Item, BTreeSet<usize>>;

/// Besides its tokens, each argument has its positions in `l` and `r`, without which equal words
/// at different places could not be told apart.
pub fn write_xml(
    out: &mut dyn Write,
    report: &Report<'_>,
    forest: Option<&ClauseForest>,
    detail: Detail,
) -> io::Result<()> {
    let mut xml = detail.xml(out, "rcg_forest", Some("rcg-forest.dtd,xml"))?;
    let rules = || report.in_time(detail.budget, forest.into_iter().flat_map(ClauseForest::rules));
    let proofs: Proofs = rules()
        .map(|(item, instantiations)| {
            (item, instantiations.iter().map(|instantiation| instantiation.clause).collect())
        })
        .collect();
    let writer = Writer { tokens: &report.sentence.tokens, proofs: &proofs };
    xml.open("rcg_forest", &[])?;

    xml.open("clauses", &[])?;
    for (rcg, &clause) in forest.iter().flat_map(|forest| {
        proofs
            .values()
            .flatten()
            .collect::<BTreeSet<_>>()
            .into_iter()
            .map(|clause| (forest.rcg(), clause))
    }) {
        xml.element("clause", &[("id", &id(clause))], |xml| {
            write_calls(xml, rcg, &rcg.clauses[clause])
        })?;
    }
    xml.close()?;
    xml.element("start_clauses", &[], |xml| {
        rules().take(1).try_for_each(|(start, _)| writer.calls(xml, &start))
    })?;

    xml.open("rules", &[])?;
    for (item, instantiations) in rules() {
        let mut by_clause = IndexMap::<_, Vec<_>, FxBuildHasher>::default();
        instantiations
            .into_iter()
            .filter(|instantiation| !instantiation.calls.is_empty())
            .for_each(|instantiation| {
                by_clause.entry(instantiation.clause).or_default().push(instantiation.calls)
            });
        for (clause, right_sides) in by_clause {
            xml.open("rule", &[("id", &id(clause))])?;
            writer.arguments(&mut xml, &item)?;
            for calls in right_sides {
                xml.element("rhs", &[], |xml| {
                    calls.iter().try_for_each(|call| writer.choice(xml, call))
                })?;
            }
            xml.close()?;
        }
    }
    xml.close()?;
    xml.close()
}

fn id(clause: usize) -> String {
    format!("_{clause}")
}

struct Writer<'a> {
    tokens: &'a [String],
    proofs: &'a Proofs,
}

impl Writer<'_> {
    fn choice(&self, xml: &mut XmlWriter<'_>, item: &Item) -> io::Result<()> {
        if self.proofs[item].len() == 1 {
            self.calls(xml, item)
        } else {
            xml.element("disj", &[], |xml| self.calls(xml, item))
        }
    }

    fn calls(&self, xml: &mut XmlWriter<'_>, item: &Item) -> io::Result<()> {
        self.proofs[item].iter().try_for_each(|&clause| {
            xml.element("clause_call", &[("id", &id(clause))], |xml| self.arguments(xml, item))
        })
    }

    fn arguments(&self, xml: &mut XmlWriter<'_>, item: &Item) -> io::Result<()> {
        item.ranges.iter().try_for_each(|range| {
            xml.element("argument", &[], |xml| match range {
                Some(range) => self.range(xml, range.clone()),
                None => xml.empty("range", &[("type", "eps")]),
            })
        })
    }

    fn range(&self, xml: &mut XmlWriter<'_>, range: Range<usize>) -> io::Result<()> {
        let (left, right) = (range.start.to_string(), range.end.to_string());
        let quoted = |token: &String| format!("'{token}'");
        match &self.tokens[range] {
            [] => xml.empty("range", &[("l", &left), ("r", &right), ("type", "eps")]),
            [token] => xml.empty(
                "range",
                &[("content", &quoted(token)), ("l", &left), ("r", &right), ("type", "const")],
            ),
            tokens => {
                xml.element("range", &[("l", &left), ("r", &right), ("type", "seq")], |xml| {
                    tokens.iter().try_for_each(|token| {
                        xml.empty("range", &[("content", &quoted(token)), ("type", "const")])
                    })
                })
            }
        }
    }
}
