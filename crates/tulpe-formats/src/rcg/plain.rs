//! Our own notation, with one clause on each line: `A(a X, a Y) -> A(X, Y) !B(X) [0.5]`.

use rustc_hash::FxHashSet;
use std::fmt;

use tulpe_rcg::{Call, Clause, Property, Rcg, Term, Test};
use tulpe_source::{Result, Scanner, normalize};

use super::draft::{Draft, DraftCall, DraftClause, Piece};
use super::each_statement;
use crate::Log;

const DELIMITERS: &str = "(),\"[]<>%#!→";
const EMPTY: [&str; 2] = ["ε", "eps"];
const BUILT_IN: [&str; 3] = ["len", "eqlen", "eq"];

pub(super) fn recognises(line: &str) -> bool {
    let (left, _) = line.split_once("->").or_else(|| line.split_once('→')).unwrap_or((line, ""));
    left.contains(['(', ')']) && (left != line || line.ends_with([')', ']']))
}

pub(super) fn read(mut scanner: Scanner<'_>, log: &mut Log) -> Result<Draft> {
    let mut draft = Draft::starting_with("S");
    each_statement(&mut scanner, log, |scanner| {
        let mut ahead = scanner.clone();
        if ahead.word(DELIMITERS) == "start" && !ahead.take("(") {
            *scanner = ahead;
            let at = scanner.position();
            draft.name_start(&name(scanner)?.0, at);
        } else if !is_at_end(scanner) {
            draft.clauses.push(clause(scanner)?);
        }
        if !is_at_end(scanner) {
            return Err(scanner.expected("the end of the line"));
        }
        scanner.rest_of_line();
        Ok(())
    })?;
    if let Some(first) = draft.clauses.first().map(|first| first.head.name.clone())
        && draft.clauses.iter().all(|clause| clause.head.name != "S")
    {
        draft.suggest_start(&first);
    }
    resolve_built_ins(&mut draft.clauses, &scanner.file)?;
    Ok(draft)
}

/// Gives each call of a built-in name its property. If the grammar has clauses for such a name, the
/// name means that predicate instead.
fn resolve_built_ins(clauses: &mut [DraftClause], file: &str) -> Result<()> {
    let heads = clauses.iter().map(|clause| &clause.head);
    let defined: FxHashSet<_> =
        heads.filter(|head| head.built_in.is_some()).map(|head| head.name.clone()).collect();
    let calls = clauses.iter_mut().flat_map(|clause| &mut clause.body);
    for call in calls.filter(|call| call.built_in.is_some()) {
        call.built_in = if defined.contains(&call.name) {
            None
        } else {
            Some(built_in(call).map_err(|cause| call.at.error(file, cause))?)
        };
    }
    Ok(())
}

/// Whether the rest of the line is empty or a comment.
fn is_at_end(scanner: &mut Scanner<'_>) -> bool {
    scanner.is_at_end_of_line() || scanner.rest().starts_with(['%', '#'])
}

fn clause(scanner: &mut Scanner<'_>) -> Result<DraftClause> {
    let mut clause = DraftClause::new(call(scanner)?, Vec::new());
    let is_after_body =
        |scanner: &mut Scanner<'_>| is_at_end(scanner) || scanner.rest().starts_with('[');
    if !(scanner.take("->") || scanner.take("→") || is_after_body(scanner)) {
        return Err(scanner.expected("`->`"));
    }
    while !is_after_body(scanner) {
        let mut ahead = scanner.clone();
        if EMPTY.contains(&ahead.word(DELIMITERS)) && !ahead.take("(") {
            *scanner = ahead;
            continue;
        }
        let negated = scanner.take("!");
        clause.body.push(DraftCall { negated, ..call(scanner)? });
        scanner.take(",");
    }
    if scanner.take("[") {
        let at = scanner.position();
        match scanner.word(DELIMITERS).parse::<f64>() {
            Ok(weight) if 0.0 < weight && weight <= 1.0 => clause.weight = Some(weight),
            _ => return Err(at.error(&scanner.file, "expected a weight above 0 and at most 1")),
        }
        scanner.expect("]")?;
    }
    Ok(clause)
}

/// Reads a predicate's name, and says whether it was written without angle brackets.
fn name(scanner: &mut Scanner<'_>) -> Result<(String, bool)> {
    if scanner.take("<") {
        return Ok((scanner.enclosed(">")?, false));
    }
    match scanner.word(DELIMITERS) {
        "" => Err(scanner.expected("a predicate")),
        name => Ok((name.to_owned(), true)),
    }
}

/// A call with a built-in name gets a placeholder property, which [`resolve_built_ins`] replaces.
fn call(scanner: &mut Scanner<'_>) -> Result<DraftCall> {
    let start = scanner.position();
    let (name, is_bare) = name(scanner)?;
    let at = scanner.since(start);
    scanner.expect("(")?;
    let mut arguments = vec![argument(scanner)?];
    while scanner.take(",") {
        arguments.push(argument(scanner)?);
    }
    if !scanner.take(")") {
        return Err(scanner.expected("`,` or `)`"));
    }
    let built_in = (is_bare && BUILT_IN.contains(&name.as_str())).then_some(Property::Equal);
    Ok(DraftCall { built_in, ..DraftCall::new(name, at, arguments) })
}

fn argument(scanner: &mut Scanner<'_>) -> Result<Vec<Piece>> {
    let mut pieces = Vec::new();
    loop {
        let at = scanner.position();
        if scanner.take("\"") {
            let word = scanner.enclosed("\"")?;
            if !word.is_empty() {
                pieces.push(Piece::Word(word));
            }
            continue;
        }
        if scanner.rest().starts_with("->") {
            return Ok(pieces);
        }
        match scanner.word(DELIMITERS) {
            "" => return Ok(pieces),
            empty if EMPTY.contains(&empty) => {}
            name if is_variable(name) => {
                pieces.push(Piece::Variable(normalize(name).into_owned(), at.covering(name)))
            }
            word => pieces.push(Piece::Word(word.to_owned())),
        }
    }
}

fn is_variable(name: &str) -> bool {
    name.starts_with(|first: char| first.is_uppercase() || first == '_')
}

/// The property that a built-in call tests. The number of a `len` call is removed from its
/// arguments.
fn built_in(call: &mut DraftCall) -> std::result::Result<Property, String> {
    match (call.name.as_str(), &call.arguments[..]) {
        ("eq", [_, _]) => Ok(Property::Equal),
        ("eqlen", [_, _]) => Ok(Property::EqualLength),
        ("len", [number, _])
            if let [Piece::Word(digits)] = &number[..]
                && let Ok(length) = digits.parse() =>
        {
            call.arguments.remove(0);
            Ok(Property::Length(length))
        }
        ("len", _) => Err("`len` takes a number and a range, as in len(2, X)".to_owned()),
        (name, _) => Err(format!("`{name}` takes two ranges, as in {name}(X, Y)")),
    }
}

/// Formats a whole grammar.
pub fn write(out: &mut dyn fmt::Write, rcg: &Rcg) -> fmt::Result {
    writeln!(out, "start {}", format_name(rcg.name(rcg.start)))?;
    for clause in &rcg.clauses {
        out.write_str(&format_clause(rcg, clause))?;
        if let Some(weight) = clause.weight {
            write!(out, " [{weight}]")?;
        }
        writeln!(out)?;
    }
    Ok(())
}

/// Formats a clause without its weight.
pub fn format_clause(rcg: &Rcg, clause: &Clause) -> String {
    let keeps_names = clause.variables.iter().all(|name| is_variable(name) && is_plain(name));
    let term = |term: &Term| match *term {
        Term::Variable(variable) if keeps_names => clause.variables[variable].clone(),
        Term::Variable(variable) => format!("X{}", variable + 1),
        Term::Word(word) => enclosed('"', rcg.word(word), '"'),
    };
    let argument = |terms: &Vec<Term>| {
        if terms.is_empty() {
            "ε".to_owned()
        } else {
            terms.iter().map(term).collect::<Vec<_>>().join(" ")
        }
    };
    let arguments =
        |arguments: &[Vec<Term>]| arguments.iter().map(argument).collect::<Vec<_>>().join(", ");
    let call = |call: &Call| {
        format!("{}({})", format_name(rcg.name(call.predicate)), arguments(&call.arguments))
    };
    let test = |test: &Test| {
        let opening = match test.property {
            Property::Holds(predicate) => format!("{}(", format_name(rcg.name(predicate))),
            Property::Length(length) => format!("len({length}, "),
            Property::EqualLength => "eqlen(".to_owned(),
            Property::Equal => "eq(".to_owned(),
        };
        format!("{}{opening}{})", if test.negated { "!" } else { "" }, arguments(&test.arguments))
    };
    let body: Vec<_> = clause.body.iter().map(call).chain(clause.tests.iter().map(test)).collect();
    format!(
        "{} -> {}",
        call(&clause.head),
        if body.is_empty() { "ε".to_owned() } else { body.join(" ") }
    )
}

/// A predicate's name, in angle brackets unless it is one word.
pub fn format_name(name: &str) -> String {
    let is_word = name.starts_with(char::is_alphabetic) && is_plain(name);
    if is_word && !BUILT_IN.contains(&name) { name.to_owned() } else { enclosed('<', name, '>') }
}

/// Whether a name has only characters that need no quoting.
fn is_plain(name: &str) -> bool {
    name.chars().all(|character| character.is_alphanumeric() || "_.'".contains(character))
}

fn enclosed(open: char, text: &str, close: char) -> String {
    format!("{open}{}{close}", text.replace('\\', "\\\\").replace(close, &format!("\\{close}")))
}
