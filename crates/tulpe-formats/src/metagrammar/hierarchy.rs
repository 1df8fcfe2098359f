//! The list of all types and the constraints, as XMG writes them with `--more`.

use std::io::{self, Write};

use tulpe_features::{Condition, Symbol};
use tulpe_metagrammar::{Metagrammar, follows_from_type};

use super::xml::{DECLARATION, escaped};

/// `types` is what [`Metagrammar::hierarchy`] gives.
pub fn write_hierarchy(
    metagrammar: &Metagrammar,
    types: &[Vec<Symbol>],
    out: &mut dyn Write,
) -> io::Result<()> {
    let list = |whole: &str, part: &str, symbols: &[Symbol]| {
        let parts = symbols
            .iter()
            .map(|&symbol| format!("<{part} val=\"{}\"/>", escaped(metagrammar.text(symbol))));
        format!("<{whole}>{}</{whole}>", String::from_iter(parts))
    };
    writeln!(out, "{DECLARATION}<type_info>\n<hierarchy>")?;
    for closed_type in types {
        write!(out, "<entry>{}<constraints>", list("ctype", "type", closed_type))?;
        let rules = metagrammar
            .frame_rules()
            .iter()
            .filter(|rule| follows_from_type(rule, &|part| closed_type.contains(&part)));
        let conditions: Vec<_> = rules.map(|rule| &rule.then).collect();
        for (number, (path, types, shared)) in constraints(&conditions).into_iter().enumerate() {
            let types = types
                .map_or(format!("@T{number}"), |elementary| escaped(metagrammar.text(elementary)));
            let path = list("path", "attr", path);
            write!(
                out,
                "<constraint>{path}<type val=\"{types}\"/><val val=\"@{shared}\"/></constraint>"
            )?;
        }
        writeln!(out, "</constraints></entry>")?;
    }
    writeln!(out, "</hierarchy>\n<type_constraints>")?;
    let condition = |condition: &Condition| match condition {
        Condition::Never => {
            "<type_constraint><ctype><type val=\"false\"/></ctype></type_constraint>".to_owned()
        }
        Condition::Type(path, types) if path.is_empty() => {
            format!("<type_constraint>{}</type_constraint>", list("ctype", "type", types))
        }
        Condition::Type(path, types) => {
            let any = "<ctype><type val=\"@0\"/></ctype>".to_owned();
            let types = if types.is_empty() { any } else { list("ctype", "type", types) };
            format!("<attr_type>{}{types}</attr_type>", list("path", "attr", path))
        }
        Condition::Same(first, second) => {
            format!(
                "<path_identity>{}{}</path_identity>",
                list("path", "attr", first),
                list("path", "attr", second)
            )
        }
    };
    for rule in metagrammar.frame_rules() {
        write!(out, "<type_constraint type=\"implies\">")?;
        write!(
            out,
            "<antecedent>{}</antecedent>",
            String::from_iter(joined(&rule.when).iter().map(condition))
        )?;
        writeln!(out, "<consequent>{}</consequent></type_constraint>", condition(&rule.then))?;
    }
    writeln!(out, "</type_constraints>\n</type_info>")
}

/// TuLiPA takes only one condition on each side, so all that speak of the frame's own type are one.
fn joined(conditions: &[Condition]) -> Vec<Condition> {
    let (mut own_types, mut others) = (Vec::new(), Vec::new());
    for condition in conditions {
        match condition {
            Condition::Type(path, types) if path.is_empty() => own_types.extend(types),
            _ => others.push(condition.clone()),
        }
    }
    let conjunction = (!own_types.is_empty()).then(|| Condition::Type(Vec::new(), own_types));
    conjunction.into_iter().chain(others).collect()
}

/// Each path with one of its types, and a number that the paths to one value have in common.
fn constraints<'a>(conditions: &[&'a Condition]) -> Vec<(&'a [Symbol], Option<Symbol>, usize)> {
    let mut all: Vec<(&[Symbol], Option<Symbol>, usize)> = Vec::new();
    let add = |all: &mut Vec<(&'a [Symbol], _, usize)>, path: &'a [Symbol], value_type| {
        let shared =
            all.iter().find(|(known, ..)| *known == path).map_or(all.len(), |&(.., shared)| shared);
        all.push((path, value_type, shared));
        shared
    };
    for condition in conditions {
        match condition {
            Condition::Type(path, _) if path.is_empty() => {}
            Condition::Type(path, types) if types.is_empty() => _ = add(&mut all, path, None),
            Condition::Type(path, types) => {
                types.iter().for_each(|&elementary| _ = add(&mut all, path, Some(elementary)))
            }
            Condition::Same(first, second) => {
                let (kept, dropped) = (add(&mut all, first, None), add(&mut all, second, None));
                all.iter_mut()
                    .filter(|(.., shared)| *shared == dropped)
                    .for_each(|(.., shared)| *shared = kept);
            }
            Condition::Never => {}
        }
    }
    all
}
