//! The list of all types and the constraints, as XMG writes them with `--more`.

use std::io::{self, Write};

use tulpe_features::{Condition, Symbol};
use tulpe_metagrammar::{Metagrammar, follows_from_type};

use super::xml::{DECLARATION, escaped};

/// Writes the types and the constraints. `types` is the result of [`Metagrammar::hierarchy`].
pub fn write_hierarchy(
    metagrammar: &Metagrammar,
    types: &[Vec<Symbol>],
    out: &mut dyn Write,
) -> io::Result<()> {
    writeln!(out, "{DECLARATION}<type_info>\n<hierarchy>")?;
    for closed_type in types {
        write_entry(metagrammar, closed_type, out)?;
    }
    writeln!(out, "</hierarchy>\n<type_constraints>")?;
    for rule in metagrammar.frame_rules() {
        let antecedent: String = joined(&rule.when)
            .iter()
            .map(|condition| format_condition(metagrammar, condition))
            .collect();
        let consequent = format_condition(metagrammar, &rule.then);
        write!(out, "<type_constraint type=\"implies\">")?;
        write!(out, "<antecedent>{antecedent}</antecedent>")?;
        writeln!(out, "<consequent>{consequent}</consequent></type_constraint>")?;
    }
    writeln!(out, "</type_constraints>\n</type_info>")
}

/// Writes one type with the constraints that follow from it.
fn write_entry(
    metagrammar: &Metagrammar,
    closed_type: &[Symbol],
    out: &mut dyn Write,
) -> io::Result<()> {
    write!(out, "<entry>{}<constraints>", format_type(metagrammar, closed_type))?;
    let rules = metagrammar
        .frame_rules()
        .iter()
        .filter(|rule| follows_from_type(rule, &|part| closed_type.contains(&part)));
    let conditions: Vec<_> = rules.map(|rule| &rule.then).collect();
    for (number, Constraint { path, value_type, value }) in
        constraints(&conditions).into_iter().enumerate()
    {
        let value_type = match value_type {
            Some(elementary) => escaped(metagrammar.text(elementary)),
            None => format!("@T{number}"),
        };
        let path = format_path(metagrammar, path);
        write!(
            out,
            "<constraint>{path}<type val=\"{value_type}\"/><val val=\"@{value}\"/></constraint>"
        )?;
    }
    writeln!(out, "</constraints></entry>")
}

fn format_condition(metagrammar: &Metagrammar, condition: &Condition) -> String {
    match condition {
        Condition::Never => {
            "<type_constraint><ctype><type val=\"false\"/></ctype></type_constraint>".to_owned()
        }
        Condition::Type(path, types) if path.is_empty() => {
            format!("<type_constraint>{}</type_constraint>", format_type(metagrammar, types))
        }
        Condition::Type(path, types) => {
            let any = "<ctype><type val=\"@0\"/></ctype>".to_owned();
            let types = if types.is_empty() { any } else { format_type(metagrammar, types) };
            format!("<attr_type>{}{types}</attr_type>", format_path(metagrammar, path))
        }
        Condition::Same(first, second) => format!(
            "<path_identity>{}{}</path_identity>",
            format_path(metagrammar, first),
            format_path(metagrammar, second)
        ),
    }
}

fn format_type(metagrammar: &Metagrammar, types: &[Symbol]) -> String {
    format_list(metagrammar, "ctype", "type", types)
}

fn format_path(metagrammar: &Metagrammar, path: &[Symbol]) -> String {
    format_list(metagrammar, "path", "attr", path)
}

fn format_list(metagrammar: &Metagrammar, list: &str, item: &str, symbols: &[Symbol]) -> String {
    let items = symbols
        .iter()
        .map(|&symbol| format!("<{item} val=\"{}\"/>", escaped(metagrammar.text(symbol))));
    format!("<{list}>{}</{list}>", String::from_iter(items))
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
