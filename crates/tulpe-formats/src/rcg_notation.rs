//! Our plain notation for RCGs: `A("a" X, "a" Y) -> A(X, Y)`.
//!
//! A predicate's name that is not one word stands in angle brackets.

use tulpe_rcg::{Call, Clause, Predicate, Rcg, Term};

/// The start predicate, and then a clause a line.
pub fn spell(rcg: &Rcg) -> String {
    let mut text = format!("start {}\n", name(rcg, rcg.start));
    for clause in &rcg.clauses {
        let body: Vec<_> = clause.body.iter().map(|call| spell_call(rcg, clause, call)).collect();
        let body = if body.is_empty() { "ε".to_owned() } else { body.join(" ") };
        text += &format!("{} -> {body}\n", spell_call(rcg, clause, &clause.head));
    }
    text
}

fn name(rcg: &Rcg, predicate: Predicate) -> String {
    let name = rcg.name(predicate);
    let is_plain = name.starts_with(|first: char| first.is_ascii_alphabetic())
        && name.chars().all(|character| character.is_alphanumeric() || character == '_');
    if is_plain { name.to_owned() } else { enclosed('<', name, '>') }
}

fn spell_call(rcg: &Rcg, clause: &Clause, call: &Call) -> String {
    let term = |term: &Term| match *term {
        Term::Variable(variable) => clause.variables[variable].clone(),
        Term::Word(word) => enclosed('"', rcg.word(word), '"'),
    };
    let argument = |terms: &Vec<Term>| {
        if terms.is_empty() {
            "ε".to_owned()
        } else {
            terms.iter().map(term).collect::<Vec<_>>().join(" ")
        }
    };
    format!(
        "{}({})",
        name(rcg, call.predicate),
        call.arguments.iter().map(argument).collect::<Vec<_>>().join(", ")
    )
}

fn enclosed(open: char, text: &str, close: char) -> String {
    format!("{open}{}{close}", text.replace('\\', "\\\\").replace(close, &format!("\\{close}")))
}
