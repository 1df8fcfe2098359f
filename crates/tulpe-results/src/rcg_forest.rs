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

/// Writes one rule on each line, the start's first: `S(0-3) -> A(0-1) A(1-3)  % clause 1`.
pub fn write_text(
    out: &mut dyn Write,
    report: &Report<'_>,
    forest: Option<&ClauseForest>,
    detail: &Detail,
) -> io::Result<()> {
    writeln!(out, "% {}", &report.sentence.text)?;
    let Some(forest) = forest else { return writeln!(out) };
    for (item, instantiations) in report.in_time(&detail.budget, forest.rules()) {
        for instantiation in &instantiations {
            writeln!(out, "{}", format_rule(forest.rcg(), &item, instantiation))?;
        }
    }
    writeln!(out)
}

/// Formats one rule of a forest, as [`write_text`] does.
pub fn format_rule(rcg: &Rcg, item: &Item, instantiation: &Instantiation) -> String {
    let calls: Vec<_> = instantiation.calls.iter().map(|call| format_item(rcg, call)).collect();
    format!(
        "{} -> {}  % clause {}",
        format_item(rcg, item),
        if calls.is_empty() { "ε".to_owned() } else { calls.join(" ") },
        instantiation.clause + 1
    )
}

/// Formats an item as `A(0-1, ε)`.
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

/// Writes the forest as TuLiPA's XML. Each argument also has its positions in `l` and `r`, so
/// that equal words at different positions can be told apart.
pub fn write_xml(
    out: &mut dyn Write,
    report: &Report<'_>,
    forest: Option<&ClauseForest>,
    detail: &Detail,
) -> io::Result<()> {
    let mut xml = detail.xml(out, "rcg_forest", Some("rcg-forest.dtd,xml"))?;
    let rules = || report.in_time(&detail.budget, forest.into_iter().flat_map(ClauseForest::rules));
    let proofs: Proofs = rules()
        .map(|(item, instantiations)| {
            (item, instantiations.iter().map(|instantiation| instantiation.clause).collect())
        })
        .collect();
    let writer = Writer { tokens: &report.sentence.tokens, proofs: &proofs };
    xml.open("rcg_forest", &[])?;

    xml.open("clauses", &[])?;
    if let Some(forest) = forest {
        let rcg = forest.rcg();
        let used_clauses: BTreeSet<_> = proofs.values().flatten().collect();
        for &clause in used_clauses {
            xml.element("clause", &[("id", &id(clause))], |xml| {
                write_calls(xml, rcg, &rcg.clauses[clause])
            })?;
        }
    }
    xml.close()?;

    xml.open("start_clauses", &[])?;
    if let Some((start, _)) = rules().next() {
        writer.calls(&mut xml, &start)?;
    }
    xml.close()?;

    xml.open("rules", &[])?;
    for (item, instantiations) in rules() {
        let mut by_clause = IndexMap::<_, Vec<_>, FxBuildHasher>::default();
        for Instantiation { clause, calls } in instantiations {
            if !calls.is_empty() {
                by_clause.entry(clause).or_default().push(calls);
            }
        }
        for (clause, right_sides) in by_clause {
            xml.open("rule", &[("id", &id(clause))])?;
            writer.arguments(&mut xml, &item)?;
            for calls in right_sides {
                xml.open("rhs", &[])?;
                for call in &calls {
                    writer.choice(&mut xml, call)?;
                }
                xml.close()?;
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
        for &clause in &self.proofs[item] {
            xml.element("clause_call", &[("id", &id(clause))], |xml| self.arguments(xml, item))?;
        }
        Ok(())
    }

    fn arguments(&self, xml: &mut XmlWriter<'_>, item: &Item) -> io::Result<()> {
        for range in &item.ranges {
            xml.element("argument", &[], |xml| match range {
                Some(range) => self.range(xml, range.clone()),
                None => xml.empty("range", &[("type", "eps")]),
            })?;
        }
        Ok(())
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
                xml.open("range", &[("l", &left), ("r", &right), ("type", "seq")])?;
                for token in tokens {
                    xml.empty("range", &[("content", &quoted(token)), ("type", "const")])?;
                }
                xml.close()
            }
        }
    }
}
