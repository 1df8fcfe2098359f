//! Context-free grammars: `NP -> Det N [0.7] | 'Kim' [0.3] | ε`.
//!
//! That is the notation of NLTK and of textbooks. TuLiPA's files begin with `# nonterm S` and have
//! no special characters: a quote or a bar is a terminal like any other.

use rustc_hash::FxHashSet;
use tulpe_source::{Result, Scanner, Span};

use super::draft::{Draft, DraftClause};
use super::each_statement;
use super::weight;
use crate::Log;

const ARROWS: [&str; 4] = ["->", "→", "⟶", "::="];
const EMPTY: [&str; 3] = ["ε", "ϵ", "λ"];

pub(super) fn recognises(line: &str) -> bool {
    let arrow = ARROWS.iter().filter_map(|arrow| line.find(arrow)).min();
    let Some(arrow) = arrow else { return false };
    // Parentheses inside the `[…]` of an NLTK feature grammar do not count, so that such a grammar
    // is recognised and gets a helpful error.
    let category = line[..arrow].split('[').next().unwrap_or_default();
    !category.contains(['(', ')'])
}

pub(super) fn is_declaration(line: &str) -> bool {
    line.starts_with("# nonterm")
}

struct Rule<'a> {
    left: (Span, &'a str),
    right: Vec<Symbol<'a>>,
    weight: Option<f64>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Notation {
    /// Quotes, bars, weights and `ε` have a special meaning.
    Nltk,
    /// Every word on the right side is a symbol.
    Tulipa,
}

enum Symbol<'a> {
    Quoted(String),
    Bare(Span, &'a str),
}

pub(super) fn read(mut scanner: Scanner<'_>, log: &mut Log) -> Result<Draft> {
    let has_declaration = scanner.rest().lines().any(|line| is_declaration(line.trim_start()));
    let notation = if has_declaration { Notation::Tulipa } else { Notation::Nltk };
    let mut draft = Draft::starting_with("S");
    let mut nonterminals = FxHashSet::default();
    let mut rules = Vec::<Rule<'_>>::new();
    each_statement(&mut scanner, log, |scanner| {
        let is_directive = scanner.take("%");
        if is_directive || scanner.take("#") {
            let directive = scanner.word("");
            let names: Vec<_> = scanner.clone().rest_of_line().split_whitespace().collect();
            match (directive, &names[..]) {
                ("nonterm", _) if notation == Notation::Tulipa => nonterminals.extend(names),
                ("start", [name]) if is_directive || notation == Notation::Tulipa => {
                    draft.name_start(name, scanner.position());
                }
                _ => {}
            }
            scanner.rest_of_line();
            return Ok(());
        }
        let left = match rules.last() {
            Some(above) if notation == Notation::Nltk && scanner.take("|") => above.left,
            _ => left_side(scanner)?,
        };
        nonterminals.insert(left.1);
        loop {
            rules.push(rule(left, scanner, notation)?);
            if !scanner.take("|") {
                break;
            }
        }
        Ok(())
    })?;
    let mut symbols = rules.iter().flat_map(|rule| &rule.right);
    let quotes_terminals = symbols.any(|symbol| matches!(symbol, Symbol::Quoted(_)));
    // In NLTK the start symbol is the left side of the first rule.
    if let Some(first) = rules.first()
        && notation == Notation::Nltk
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
        draft.add_unless_zero_weight(clause, &scanner.file);
    }
    Ok(draft)
}

fn left_side<'a>(scanner: &mut Scanner<'a>) -> Result<(Span, &'a str)> {
    let start = scanner.position();
    let word = scanner.clone().word("");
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

/// Reads one alternative, up to a bar or the end of the line.
fn rule<'a>(
    left: (Span, &'a str),
    scanner: &mut Scanner<'a>,
    notation: Notation,
) -> Result<Rule<'a>> {
    let mut rule = Rule { left, right: Vec::new(), weight: None };
    while !scanner.is_at_end_of_line() {
        // This is not cut off at the end of the line, which would take long on a long one.
        let line = scanner.rest();
        if notation == Notation::Tulipa {
            let (at, name) = scanner.located_word("");
            rule.right.push(Symbol::Bare(at, name));
        } else if line.starts_with('|') {
            break;
        } else if line.starts_with('\\') && scanner.clone().rest_of_line().trim_end() == "\\" {
            // A backslash continues the rule on the next line.
            scanner.rest_of_line();
            scanner.has_more();
        } else if line.starts_with('#') && may_have_comment(&rule) {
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
            // A weight needs no space before it.
            let word = scanner.clone().word("|");
            let weight_at = word.find('[').filter(|&at| bracketed_weight(&line[at..]).is_some());
            let (at, name) = scanner.located_word(if weight_at.is_some() { "|[" } else { "|" });
            refuse_features(name, at, scanner)?;
            if !EMPTY.contains(&name) {
                rule.right.push(Symbol::Bare(at, name));
            }
        }
    }
    Ok(rule)
}

/// After a quoted word or a weight, `#` begins a comment. Elsewhere it may be a terminal.
fn may_have_comment(rule: &Rule<'_>) -> bool {
    rule.weight.is_some() || matches!(rule.right.last(), Some(Symbol::Quoted(_)))
}

/// The length and the content of the quoted text at the start of `line`. NLTK has no escapes.
fn quoted(line: &str) -> Option<(usize, &str)> {
    let pairs = [('\'', '\''), ('"', '"'), ('‘', '’'), ('“', '”')];
    let (open, close) = pairs.into_iter().find(|&(open, _)| line.starts_with(open))?;
    let (text, rest) = line[open.len_utf8()..].split_once(close)?;
    // In `'s | 're` the apostrophes belong to the words.
    (!rest.starts_with(char::is_alphanumeric) && !text.contains('\n'))
        .then_some((line.len() - rest.len(), text))
}

fn bracketed_weight(line: &str) -> Option<(&str, f64)> {
    let (text, _) = line.strip_prefix('[')?.split_once(']')?;
    Some((&line[..text.len() + 2], weight::parse(text)?))
}

fn refuse_features(name: &str, at: Span, scanner: &Scanner<'_>) -> Result<()> {
    match name.split_once('[') {
        Some((category, _)) if category.starts_with(char::is_alphabetic) => {
            Err(at.error(&scanner.file, "this is a feature grammar, and a CFG has no features"))
        }
        _ => Ok(()),
    }
}
