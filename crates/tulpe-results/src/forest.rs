//! The derivation forest as TuLiPA's XML.

use std::io::{self, Write};

use tulpe_parses::{AttachmentSite, Operation, TreeForest};

use super::{Detail, Report};
use tulpe_formats::xml_writer::XmlWriter;

/// Writes a forest, or one without rules.
pub fn write(
    out: &mut dyn Write,
    report: &Report<'_>,
    forest: Option<&TreeForest<'_>>,
    detail: Detail,
) -> io::Result<()> {
    let mut xml = detail.xml(out, "forest", Some("tulipa-forest3.dtd,xml"))?;
    xml.open("forest", &[("grammar", report.grammar), ("sentence", &report.sentence.text)])?;
    let mut starts = forest.into_iter().flat_map(TreeForest::starts);
    xml.element("start", &[], |xml| {
        starts.try_for_each(|rule| xml.empty("start_rule", &[("id", &id(rule))]))
    })?;
    for (number, rule) in
        report.in_time(detail.budget, forest.into_iter().flat_map(TreeForest::rules)).enumerate()
    {
        let rule_id = id(number);
        xml.open(
            "rule",
            &[
                &[("id", rule_id.as_str())],
                rule.tree.as_deref().map(|tree| ("tree_name", tree)).as_slice(),
            ]
            .concat(),
        )?;
        for sites in rule.alternatives {
            xml.element("rhs", &[], |xml| {
                sites.iter().try_for_each(|attached| site(xml, attached))
            })?;
        }
        xml.close()?;
    }
    xml.close()
}

fn id(rule: usize) -> String {
    format!("r_{rule}")
}

fn site(xml: &mut XmlWriter<'_>, site: &AttachmentSite) -> io::Result<()> {
    let kind = if site.attachment.operation == Operation::Substitution { "sub" } else { "adj" };
    let operations = |xml: &mut XmlWriter<'_>| {
        site.rules.iter().try_for_each(|&rule| {
            xml.empty(
                "operation",
                &[("id", &id(rule)), ("node", &site.attachment.address), ("type", kind)],
            )
        })
    };
    if site.rules.len() == 1 { operations(xml) } else { xml.element("disj", &[], operations) }
}
