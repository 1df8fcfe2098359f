//! disco-dop's grammars: a file of rules, as an LCFRS or as bitpar's PCFG, and a lexicon.
//!
//! Weights are counts. The counts of equal rules add up, and are then normalised for each left
//! side.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use tulpe_source::{Diagnostic, Result, Scanner, Span};

use super::draft::{Draft, DraftCall, DraftClause, Piece};
use super::each_statement;
use super::{Dialect, weight};
use crate::Log;

/// Recognises a line such as `S NP VP 01 1/2`.
pub(super) fn recognises_rule(line: &str) -> bool {
    match line.split_whitespace().collect::<Vec<_>>()[..] {
        [_, child, function, count] | [_, child, _, function, count] => {
            child != "->"
                && function.chars().all(|mark| "01,".contains(mark))
                && weight::parse(count).is_some()
        }
        _ => false,
    }
}

/// Recognises a line such as `2 S NP VP`.
pub(super) fn recognises_bitpar_rule(line: &str) -> bool {
    let fields: Vec<_> = line.split_whitespace().collect();
    fields.len() >= 3 && weight::parse(fields[0]).is_some() && !line.contains("->")
}

/// Recognises a line such as `rain N 2 V 1`, with a tab after the word.
pub(super) fn recognises_entry(line: &str) -> bool {
    let tags: Vec<_> =
        line.split_once('\t').map_or("", |(_, tags)| tags).split_whitespace().collect();
    !tags.is_empty()
        && tags.chunks(2).all(|pair| matches!(pair, [_, count] if weight::parse(count).is_some()))
}

/// The clauses that have been read, keyed by all their fields except the weight.
#[derive(Default)]
struct Counts<'a> {
    clauses: IndexMap<Vec<&'a str>, DraftClause, FxBuildHasher>,
    warnings: Vec<Diagnostic>,
}

type Field<'a> = (Span, &'a str);

pub(super) fn read<'a>(
    dialect: Dialect,
    mut rules: Scanner<'a>,
    mut lexicon: Scanner<'a>,
    log: &mut Log,
) -> Result<Draft> {
    let mut counts = Counts::default();
    each_statement(&mut rules, log, |rules| {
        let mut fields = fields(rules);
        let count = fields.remove(if dialect == Dialect::Bitpar { 0 } else { fields.len() - 1 });
        let clause = match dialect {
            Dialect::Bitpar => bitpar_rule(&fields, count.0, &rules.file)?,
            _ => lcfrs_rule(&fields, count.0, &rules.file)?,
        };
        counts.add(fields.iter().map(|&(_, text)| text).collect(), clause, count, &rules.file)?;
        Ok(())
    })?;
    let calls = counts.clauses.values().flat_map(|clause| clause.body.iter().chain([&clause.head]));
    let arities: FxHashMap<_, _> =
        calls.map(|call| (call.name.clone(), call.arguments.len())).collect();
    each_statement(&mut lexicon, log, |lexicon| {
        entry(lexicon, &arities, &mut counts)?;
        Ok(())
    })?;
    let mut draft = Draft::starting_with("ROOT");
    draft.warnings = counts.warnings;
    draft.clauses = counts.clauses.into_values().collect();
    normalise(&mut draft.clauses);
    Ok(draft)
}

/// Splits the rest of the line into fields.
fn fields<'a>(scanner: &mut Scanner<'a>) -> Vec<Field<'a>> {
    let mut fields = Vec::new();
    while !scanner.is_at_end_of_line() {
        fields.push(scanner.located_word(""));
    }
    fields
}

impl<'a> Counts<'a> {
    fn add(
        &mut self,
        key: Vec<&'a str>,
        clause: DraftClause,
        (at, count): Field<'_>,
        file: &str,
    ) -> Result<()> {
        let Some(count) = weight::parse(count) else {
            return Err(at.error(file, format!("expected a weight, but found `{count}`")));
        };
        if count == 0.0 {
            self.warnings.push(at.error(file, "this has the weight 0, so it is skipped"));
        } else {
            let clause = self.clauses.entry(key).or_insert(clause);
            *clause.weight.get_or_insert(0.0) += count;
        }
        Ok(())
    }
}

fn bitpar_rule(fields: &[Field<'_>], start: Span, file: &str) -> Result<DraftClause> {
    let [(at, left), children @ ..] = fields else {
        return Err(start.error(file, "expected a count, a left side and its children"));
    };
    let mut clause = DraftClause::context_free(left, *at);
    for &(at, child) in children {
        clause.push_nonterminal(child, at);
    }
    Ok(clause)
}

fn lcfrs_rule(fields: &[Field<'_>], end: Span, file: &str) -> Result<DraftClause> {
    let Some((&(at, function), names @ ([_, _] | [_, _, _]))) = fields.split_last() else {
        let cause = "expected a left side, one or two children, a yield function and a weight";
        return Err(fields.first().map_or(end, |&(start, _)| start).error(file, cause));
    };
    let mut calls: Vec<_> =
        names.iter().map(|&(at, name)| DraftCall::new(name, at, Vec::new())).collect();
    for component in function.split(',') {
        let mut pieces = Vec::new();
        for mark in component.chars() {
            let Some(child) = "01".find(mark).and_then(|child| calls.get_mut(1 + child)) else {
                let cause = format!("`{mark}` in this yield function is not one of the children");
                return Err(at.error(file, cause));
            };
            let letter = if mark == '0' { 'X' } else { 'Y' };
            let variable = Piece::Variable(format!("{letter}{}", child.arguments.len() + 1), at);
            child.arguments.push(vec![variable.clone()]);
            pieces.push(variable);
        }
        calls[0].arguments.push(pieces);
    }
    Ok(DraftClause::new(calls.remove(0), calls))
}

/// Reads a word and its tags with their weights. A word that ends at a tab may contain spaces.
fn entry<'a>(
    lexicon: &mut Scanner<'a>,
    arities: &FxHashMap<String, usize>,
    counts: &mut Counts<'a>,
) -> Result<()> {
    let word = match lexicon.clone().rest_of_line().split_once('\t') {
        Some((word, tags)) if tags.split_whitespace().count() % 2 == 0 => {
            lexicon.advance(word.len()).trim_end()
        }
        _ => lexicon.word(""),
    };
    let tags = fields(lexicon);
    if tags.is_empty() || tags.len() % 2 == 1 {
        return Err(lexicon.expected(if tags.is_empty() { "a tag" } else { "a weight" }));
    }
    for &[(at, tag), count] in tags.as_chunks().0 {
        if arities.get(tag).is_some_and(|&arity| arity > 1) {
            let cause = format!(
                "`{tag}` has several components in the rules, so it cannot be a word's tag"
            );
            return Err(at.error(&lexicon.file, cause));
        }
        let mut clause = DraftClause::context_free(tag, at);
        clause.push_terminal(word);
        // No field of a rule is empty, so this key cannot be that of a rule.
        counts.add(vec!["", tag, word], clause, count, &lexicon.file)?;
    }
    Ok(())
}

fn normalise(clauses: &mut [DraftClause]) {
    let mut totals = FxHashMap::<String, f64>::default();
    for clause in clauses.iter() {
        *totals.entry(clause.head.name.clone()).or_default() += clause.weight.unwrap_or_default();
    }
    for clause in clauses {
        let share = clause.weight.unwrap_or_default() / totals[&clause.head.name];
        // The total may overflow to infinity, but a weight has to stay above 0.
        clause.weight = Some(if share > 0.0 { share.min(1.0) } else { f64::MIN_POSITIVE });
    }
}
