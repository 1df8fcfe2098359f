//! Context-free grammars: `NP -> Det N [0.7] | 'Kim' [0.3] | ε`.
//!
//! That is how NLTK and textbooks write them. TuLiPA's files begin with `# nonterm S`, and have no
//! notation: there a quote or a bar is a terminal like any other.

use rustc_hash::FxHashSet;
use tulpe_source::{Result, Scanner, Span};

use super::draft::{Draft, DraftClause};
use super::weight;

const ARROWS: [&str; 4] = ["->", "→", "⟶", "::="];
const EMPTY: [&str; 3] = ["ε", "ϵ", "λ"];

pub(super) fn recognises(line: &str) -> bool {
    let arrow = ARROWS.iter().filter_map(|arrow| line.find(arrow)).min();
    // The features of NLTK's feature grammars may hold parentheses, and get their own error.
    arrow.is_some_and(|arrow| {
        !line[..arrow].split('[').take(1).any(|left| left.contains(['(', ')']))
    })
}

pub(super) fn is_declaration(line: &str) -> bool {
    line.starts_with("# nonterm")
}

struct Rule<'a> {
    left: (Span, &'a str),
    right: Vec<Symbol<'a>>,
    weight: Option<f64>,
}

enum Symbol<'a> {
    Quoted(String),
    Bare(Span, &'a str),
}

pub(super) fn read(mut scanner: Scanner<'_>) -> Result<Draft> {
    let has_notation = !scanner.rest().lines().any(|line| is_declaration(line.trim_start()));
    let mut draft = Draft::starting_with("S");
    let (mut nonterminals, mut rules) = (FxHashSet::default(), Vec::<Rule<'_>>::new());
    while scanner.has_more() {
        if scanner.take("%") || scanner.take("#") {
            let directive = scanner.word("");
            let names: Vec<_> = scanner.clone().rest_of_line().split_whitespace().collect();
            match (directive, &names[..]) {
                ("nonterm", _) if !has_notation => nonterminals.extend(names),
                ("start", [name]) => draft.name_start(name, scanner.position()),
                _ => {}
            }
            scanner.rest_of_line();
            continue;
        }
        let left = match rules.last() {
            Some(above) if has_notation && scanner.take("|") => above.left,
            _ => left_side(&mut scanner)?,
        };
        nonterminals.insert(left.1);
        loop {
            rules.push(rule(left, &mut scanner, has_notation)?);
            if !scanner.take("|") {
                break;
            }
        }
    }
    let mut symbols = rules.iter().flat_map(|rule| &rule.right);
    let quotes_terminals = symbols.any(|symbol| matches!(symbol, Symbol::Quoted(_)));
    // NLTK starts with its first rule.
    if let Some(first) = rules.first()
        && has_notation
        && (quotes_terminals || !nonterminals.contains("S"))
    {
        draft.suggest_start(first.left.1);
    }
    for Rule { left: (at, left), right, weight } in rules {
        let mut clause = DraftClause { weight, ..DraftClause::context_free(left, at) };
        for symbol in right {
            match symbol {
                Symbol::Bare(at, name) if quotes_terminals || nonterminals.contains(name) => {
                    clause.push_nonterminal(name, at);
                }
                Symbol::Bare(_, word) => clause.push_terminal(word),
                Symbol::Quoted(word) => clause.push_terminal(&word),
            }
        }
        draft.add_unless_weightless(clause, &scanner.file);
    }
    Ok(draft)
}

fn left_side<'a>(scanner: &mut Scanner<'a>) -> Result<(Span, &'a str)> {
    let (start, word) = (scanner.position(), scanner.clone().word(""));
    let length = ARROWS.iter().filter_map(|arrow| word.find(arrow)).min().unwrap_or(word.len());
    if length == 0 {
        return Err(scanner.expected("a nonterminal"));
    }
    let name = scanner.advance(length);
    refuse_features(name, start, scanner)?;
    if !ARROWS.iter().any(|arrow| scanner.take(arrow)) {
        return Err(scanner.expected("`->`"));
    }
    Ok((start.covering(name), name))
}

/// One alternative, up to a bar or the end of the line.
fn rule<'a>(
    left: (Span, &'a str),
    scanner: &mut Scanner<'a>,
    has_notation: bool,
) -> Result<Rule<'a>> {
    let mut rule = Rule { left, right: Vec::new(), weight: None };
    while !scanner.is_at_end_of_line() {
        let line = scanner.clone().rest_of_line().trim_end();
        if !has_notation {
            let (at, name) = scanner.located_word("");
            rule.right.push(Symbol::Bare(at, name));
        } else if line.starts_with('|') {
            break;
        } else if line == "\\" {
            scanner.rest_of_line();
            scanner.has_more();
        } else if line.starts_with('#') && is_closed(&rule) {
            scanner.rest_of_line();
        } else if let Some((length, word)) = quoted(line) {
            scanner.advance(length);
            rule.right.push(Symbol::Quoted(word.to_owned()));
        } else if let Some((text, weight)) = bracketed_weight(line) {
            if weight > 1.0 {
                return Err(scanner.error("a probability is at most 1"));
            }
            scanner.advance(text.len());
            rule.weight = Some(weight);
        } else {
            let (at, name) = scanner.located_word("|");
            refuse_features(name, at, scanner)?;
            if !EMPTY.contains(&name) {
                rule.right.push(Symbol::Bare(at, name));
            }
        }
    }
    Ok(rule)
}

/// After a quoted word or a weight, `#` begins a comment. Elsewhere it may be a terminal.
fn is_closed(rule: &Rule<'_>) -> bool {
    rule.weight.is_some() || matches!(rule.right.last(), Some(Symbol::Quoted(_)))
}

/// The length of the quotation that a line begins with, and its text. NLTK has no escapes.
fn quoted(line: &str) -> Option<(usize, &str)> {
    let pairs = [('\'', '\''), ('"', '"'), ('‘', '’'), ('“', '”')];
    let (open, close) = pairs.into_iter().find(|&(open, _)| line.starts_with(open))?;
    let (text, rest) = line[open.len_utf8()..].split_once(close)?;
    // In `'s | 're` the apostrophes belong to the words.
    (!rest.starts_with(char::is_alphanumeric)).then_some((line.len() - rest.len(), text))
}

fn bracketed_weight(line: &str) -> Option<(&str, f64)> {
    let (text, _) = line.strip_prefix('[')?.split_once(']')?;
    Some((&line[..text.len() + 2], weight::parse(text)?))
}

fn refuse_features(name: &str, at: Span, scanner: &Scanner<'_>) -> Result<()> {
    match name.split_once('[') {
        Some((category, features)) if !category.is_empty() && features.contains(['=', '+']) => {
            Err(at.error(&scanner.file, "this is a feature grammar, and a CFG has no features"))
        }
        _ => Ok(()),
    }
}
