//! disco-dop's weighted LCFRS: a file of rules and a lexicon, with fields between tabs.

use rustc_hash::FxHashMap;
use tulpe_source::{Result, Scanner, Span};

use super::draft::{Draft, DraftCall, DraftClause, Piece};

pub(super) fn read(mut rules: Scanner<'_>, mut lexicon: Scanner<'_>) -> Result<Draft> {
    let mut draft = Draft { start: ("ROOT".to_owned(), Span::START), clauses: Vec::new() };
    while rules.has_more() {
        draft.clauses.push(rule(&mut rules)?);
    }
    let calls = draft.clauses.iter().flat_map(|clause| clause.body.iter().chain([&clause.head]));
    let arities: FxHashMap<_, _> =
        calls.map(|call| (call.name.clone(), call.arguments.len())).collect();
    while lexicon.has_more() {
        let word = lexicon.word("");
        loop {
            let (at, tag) = (lexicon.position(), lexicon.word(""));
            if arities.get(tag).is_some_and(|&arity| arity > 1) {
                return Err(at.error(
                    &lexicon.file,
                    format!(
                        "`{tag}` has several components in the rules, so it cannot be a word's tag"
                    ),
                ));
            }
            let head = DraftCall::new(tag, at, vec![vec![Piece::Word(word.to_owned())]]);
            draft.clauses.push(DraftClause {
                head,
                body: Vec::new(),
                weight: Some(weight(&mut lexicon)?),
            });
            if lexicon.is_at_end_of_line() {
                break;
            }
        }
    }
    let mut totals = FxHashMap::<String, f64>::default();
    for clause in &draft.clauses {
        *totals.entry(clause.head.name.clone()).or_default() += clause.weight.unwrap_or_default();
    }
    for clause in &mut draft.clauses {
        clause.weight = clause
            .weight
            .map(|weight| (weight / totals[&clause.head.name]).clamp(f64::MIN_POSITIVE, 1.0));
    }
    Ok(draft)
}

fn rule(scanner: &mut Scanner<'_>) -> Result<DraftClause> {
    let fields = scanner.clone().rest_of_line().split_whitespace().count();
    if !(4..=5).contains(&fields) {
        return Err(scanner
            .error("expected a left side, one or two children, a yield function and a weight"));
    }
    let mut calls: Vec<_> = (0..fields - 2)
        .map(|_| (scanner.position(), scanner.word("")))
        .map(|(at, name)| DraftCall::new(name, at, Vec::new()))
        .collect();
    let (at, function) = (scanner.position(), scanner.word(""));
    for component in function.split(',') {
        let mut pieces = Vec::new();
        for (mark, letter) in
            component.chars().map(|mark| (mark, if mark == '0' { 'X' } else { 'Y' }))
        {
            let child = "01".find(mark).and_then(|child| calls.get_mut(1 + child));
            let child = child.ok_or_else(|| {
                at.error(
                    &scanner.file,
                    format!("`{mark}` in this yield function is not one of the children"),
                )
            })?;
            pieces.push(Piece::Variable(format!("{letter}{}", child.arguments.len() + 1), at));
            child.arguments.push(pieces[pieces.len() - 1..].to_vec());
        }
        calls[0].arguments.push(pieces);
    }
    Ok(DraftClause { head: calls.remove(0), body: calls, weight: Some(weight(scanner)?) })
}

/// A count, a decimal or a fraction.
fn weight(scanner: &mut Scanner<'_>) -> Result<f64> {
    let mut ahead = scanner.clone();
    let text = ahead.word("");
    let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
    let weight = numerator
        .parse::<f64>()
        .ok()
        .zip(denominator.parse::<f64>().ok())
        .map(|(above, below)| above / below);
    let weight = weight
        .filter(|weight| weight.is_finite() && *weight > 0.0)
        .ok_or_else(|| scanner.expected("a weight above 0"))?;
    *scanner = ahead;
    Ok(weight)
}
