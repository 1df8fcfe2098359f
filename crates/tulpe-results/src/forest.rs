//! The derivation forest as TuLiPA's XML.

use std::io::{self, Write};

use tulpe_parses::{AttachmentSite, Operation, TreeForest};

use super::{Detail, Report};
use tulpe_formats::xml_writer::XmlWriter;

/// Writes a sentence's forest. If it has none, the `forest` element has no rules.
pub fn write(
    out: &mut dyn Write,
    report: &Report<'_>,
    forest: Option<&TreeForest<'_>>,
    detail: &Detail,
) -> io::Result<()> {
    let mut xml = detail.xml(out, "forest", Some("tulipa-forest3.dtd,xml"))?;
    xml.open("forest", &[("grammar", report.grammar), ("sentence", &report.sentence.text)])?;
    xml.open("start", &[])?;
    for rule in forest.into_iter().flat_map(TreeForest::starts) {
        xml.empty("start_rule", &[("id", &id(rule))])?;
    }
    xml.close()?;
    for (number, rule) in
        report.in_time(&detail.budget, forest.into_iter().flat_map(TreeForest::rules)).enumerate()
    {
        let rule_id = id(number);
        match rule.tree.as_deref() {
            Some(tree) => xml.open("rule", &[("id", &rule_id), ("tree_name", tree)])?,
            None => xml.open("rule", &[("id", &rule_id)])?,
        }
        for sites in rule.alternatives {
            xml.open("rhs", &[])?;
            for site in &sites {
                write_site(&mut xml, site)?;
            }
            xml.close()?;
        }
        xml.close()?;
    }
    xml.close()
}

fn id(rule: usize) -> String {
    format!("r_{rule}")
}

fn write_site(xml: &mut XmlWriter<'_>, site: &AttachmentSite) -> io::Result<()> {
    let kind = if site.attachment.operation() == Operation::Substitution { "sub" } else { "adj" };
    let operations = |xml: &mut XmlWriter<'_>| {
        for &rule in &site.rules {
            xml.empty(
                "operation",
                &[("id", &id(rule)), ("node", &site.attachment.address), ("type", kind)],
            )?;
        }
        Ok(())
    };
    if site.rules.len() == 1 { operations(xml) } else { xml.element("disj", &[], operations) }
}
