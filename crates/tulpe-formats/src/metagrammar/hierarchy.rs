//! The list of all types and the constraints, as XMG writes them with `--more`.

use std::io::{self, Write};

use tulpe_features::{Condition, Symbol};
use tulpe_metagrammar::{Metagrammar, follows_from_type};

use crate::xml_writer::XmlWriter;

/// Writes the types and the constraints. `types` is the result of [`Metagrammar::hierarchy`].
pub fn write_hierarchy(
    metagrammar: &Metagrammar,
    types: &[Vec<Symbol>],
    out: &mut dyn Write,
) -> io::Result<()> {
    let text = |symbol| metagrammar.text(symbol);
    let xml = &mut XmlWriter::unindented(out, &["hierarchy", "entry", "type_constraints"]);
    xml.prolog("type_info", None)?;
    xml.open("type_info", &[])?;
    xml.open("hierarchy", &[])?;
    for closed_type in types {
        write_entry(metagrammar, closed_type, xml)?;
    }
    xml.close()?;
    xml.open("type_constraints", &[])?;
    for rule in metagrammar.frame_rules() {
        xml.rule(&joined(&rule.when), &rule.then, &text)?;
    }
    xml.close()?;
    xml.close()
}

/// Writes one type with the constraints that follow from it.
fn write_entry(
    metagrammar: &Metagrammar,
    closed_type: &[Symbol],
    xml: &mut XmlWriter<'_>,
) -> io::Result<()> {
    let text = |symbol| metagrammar.text(symbol);
    let rules = metagrammar.frame_rules().iter();
    let rules = rules.filter(|rule| follows_from_type(rule, &|part| closed_type.contains(&part)));
    let conditions: Vec<_> = rules.map(|rule| &rule.then).collect();
    xml.open("entry", &[])?;
    xml.conjunction(closed_type, &text)?;
    xml.open("constraints", &[])?;
    for (number, Constraint { path, value_type, value }) in
        constraints(&conditions).into_iter().enumerate()
    {
        xml.element("constraint", &[], |xml| {
            xml.path(path, &text)?;
            let value_type =
                value_type.map_or(format!("@T{number}"), |named| text(named).to_owned());
            xml.empty("type", &[("val", &value_type)])?;
            xml.empty("val", &[("val", &format!("@{value}"))])
        })?;
    }
    xml.close()?;
    xml.close()
}

/// Joins all conditions on the type of the frame itself, because TuLiPA takes only one condition on
/// each side of a rule.
fn joined(conditions: &[Condition]) -> Vec<Condition> {
    let mut root_types = Vec::new();
    let mut others = Vec::new();
    for condition in conditions {
        match condition {
            Condition::Type(path, types) if path.is_empty() => root_types.extend(types),
            _ => others.push(condition.clone()),
        }
    }
    if !root_types.is_empty() {
        others.insert(0, Condition::Type(Vec::new(), root_types));
    }
    others
}

/// A path with one of the types of its value.
struct Constraint<'a> {
    path: &'a [Symbol],
    value_type: Option<Symbol>,
    /// Paths that lead to the same value have the same number.
    value: usize,
}

fn constraints<'a>(conditions: &[&'a Condition]) -> Vec<Constraint<'a>> {
    let mut all = Vec::new();
    for condition in conditions {
        match condition {
            Condition::Type(path, _) if path.is_empty() => {}
            Condition::Type(path, types) if types.is_empty() => {
                add_constraint(&mut all, path, None);
            }
            Condition::Type(path, types) => {
                for &elementary in types {
                    add_constraint(&mut all, path, Some(elementary));
                }
            }
            Condition::Same(first, second) => {
                let kept = add_constraint(&mut all, first, None);
                let dropped = add_constraint(&mut all, second, None);
                for constraint in &mut all {
                    if constraint.value == dropped {
                        constraint.value = kept;
                    }
                }
            }
            Condition::Never => {}
        }
    }
    all
}

/// Adds a constraint, and returns the number of the value that its path leads to.
fn add_constraint<'a>(
    all: &mut Vec<Constraint<'a>>,
    path: &'a [Symbol],
    value_type: Option<Symbol>,
) -> usize {
    let value = all.iter().find(|known| known.path == path).map_or(all.len(), |known| known.value);
    all.push(Constraint { path, value_type, value });
    value
}
