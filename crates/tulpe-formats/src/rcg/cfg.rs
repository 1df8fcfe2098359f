//! TuLiPA's context-free grammars: `S -> a S b`, after `# nonterm S`.

use rustc_hash::FxHashSet;
use tulpe_source::{Result, Scanner, Span};

use super::draft::{Draft, DraftCall, DraftClause, Piece};

type Symbols<'a> = Vec<(Span, &'a str)>;

pub(super) fn read(mut scanner: Scanner<'_>) -> Result<Draft> {
    let (mut draft, mut nonterminals, mut rules) = (Draft::new(), FxHashSet::default(), Vec::new());
    while scanner.has_more() {
        if scanner.take("%") {
            scanner.rest_of_line();
        } else if scanner.take("#") {
            match (scanner.word(""), &symbols(&mut scanner)[..]) {
                ("nonterm", declared) => {
                    nonterminals.extend(declared.iter().map(|&(_, name)| name))
                }
                ("start", &[(at, name)]) => draft.start = (name.to_owned(), at),
                _ => {}
            }
        } else {
            let left = (scanner.position(), scanner.word(""));
            scanner.expect("->")?;
            nonterminals.insert(left.1);
            rules.push((left, symbols(&mut scanner)));
        }
    }
    for ((at, left), right) in rules {
        let mut body = Vec::new();
        let pieces = right.into_iter().map(|(at, symbol)| {
            if !nonterminals.contains(symbol) {
                return Piece::Word(symbol.to_owned());
            }
            let variable = Piece::Variable(format!("X{}", body.len() + 1), at);
            body.push(DraftCall::new(symbol, at, vec![vec![variable.clone()]]));
            variable
        });
        draft
            .clauses
            .push(DraftClause::new(DraftCall::new(left, at, vec![pieces.collect()]), body));
    }
    Ok(draft)
}

/// The rest of the line.
fn symbols<'a>(scanner: &mut Scanner<'a>) -> Symbols<'a> {
    std::iter::from_fn(|| {
        (!scanner.is_at_end_of_line()).then(|| (scanner.position(), scanner.word("")))
    })
    .collect()
}
