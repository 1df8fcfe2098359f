//! TuLiPA's text: `Eq([a][_X],[a][_Y]) --> Eq([_X],[_Y])`.

use tulpe_source::{Result, Scanner};

use super::draft::{Draft, DraftCall, DraftClause, Piece};
use super::each_statement;
use crate::Log;

pub(super) fn recognises(line: &str) -> bool {
    line.split_once("-->").is_some_and(|(left, _)| left.contains(['(', ')']))
}

pub(super) fn read(mut scanner: Scanner<'_>, log: &mut Log) -> Result<Draft> {
    let mut draft = Draft::starting_with("S");
    each_statement(&mut scanner, log, |scanner| {
        if scanner.take("#") {
            if scanner.word("") == "start" {
                let at = scanner.position();
                draft.name_start(scanner.word(""), at);
            }
        } else if !scanner.take("%") {
            draft.clauses.push(clause(scanner)?);
        }
        scanner.rest_of_line();
        Ok(())
    })?;
    Ok(draft)
}

fn clause(scanner: &mut Scanner<'_>) -> Result<DraftClause> {
    let mut clause = DraftClause::new(call(scanner)?, Vec::new());
    scanner.expect("-->")?;
    let has_body = scanner.clone().rest_of_line().contains(['(', ')']);
    while has_body && !scanner.is_at_end_of_line() {
        clause.body.push(call(scanner)?);
    }
    Ok(clause)
}

fn call(scanner: &mut Scanner<'_>) -> Result<DraftCall> {
    let (at, name) = scanner.located_word("(),[]");
    if name.is_empty() {
        return Err(scanner.expected("a predicate"));
    }
    scanner.expect("(")?;
    let mut arguments = vec![argument(scanner)?];
    while scanner.take(",") {
        arguments.push(argument(scanner)?);
    }
    if scanner.take(")") {
        Ok(DraftCall::new(name, at, arguments))
    } else {
        Err(scanner.expected("`[`, `,` or `)`"))
    }
}

fn argument(scanner: &mut Scanner<'_>) -> Result<Vec<Piece>> {
    let mut pieces = Vec::new();
    while scanner.take("[") {
        let (at, symbol) = scanner.located_word("[](),");
        scanner.expect("]")?;
        match symbol.strip_prefix('_') {
            Some(name) if !name.is_empty() => pieces.push(Piece::Variable(name.to_owned(), at)),
            _ if symbol.is_empty() || symbol.eq_ignore_ascii_case("eps") => {}
            _ => pieces.push(Piece::Word(symbol.to_owned())),
        }
    }
    Ok(pieces)
}
