//! Holding a sentence's parses to the tree or the meaning that a suite expects.

use std::collections::HashMap;

use crate::{Analysis, Parse};

/// So many parses are searched, the best first.
const MAX_COMPARED: usize = 10_000;
/// Matching two meanings gives up after so many tries of one statement against another.
const MAX_TRIES: usize = 10_000;

/// Says so if no parse has this derived tree.
pub(super) fn missing_tree(analysis: &Analysis, expected: &str) -> Option<String> {
    let spaced = |tree: &str| tree.replace('(', " ( ").replace(')', " ) ");
    let wanted = spaced(expected);
    let fits = |found: &str| spaced(found).split_whitespace().eq(wanted.split_whitespace());
    missing(analysis, "tree", |parse| parse.derived.to_string(), fits)
}

/// Says so if no parse has these statements, in any order and with any names for their variables.
pub(super) fn missing_meaning(analysis: &Analysis, expected: &str) -> Option<String> {
    let meaning = |parse: &Parse| {
        Vec::from_iter(parse.semantics.iter().chain(&parse.frame).map(ToString::to_string))
            .join(" ")
    };
    let wanted = statements(expected);
    let fits = |found: &str| {
        let mut tries = MAX_TRIES;
        are_alike(&wanted, &statements(found), &Renaming::default(), &mut tries)
    };
    missing(analysis, "meaning", meaning, fits)
}

fn missing(
    analysis: &Analysis,
    what: &str,
    describe: impl Fn(&Parse) -> String,
    fits: impl Fn(&str) -> bool,
) -> Option<String> {
    let mut all = analysis.parses().take(MAX_COMPARED).map(|parse| describe(&parse)).peekable();
    let first = all.peek()?.clone();
    if all.any(|found| fits(&found)) {
        return None;
    }
    let none = if *analysis.count() > (MAX_COMPARED as u64).into() {
        format!("none of the first {MAX_COMPARED} parses")
    } else {
        "no parse".to_owned()
    };
    let first = if first.is_empty() { "none" } else { &first };
    Some(format!("{none} has the expected {what}; the first has {first}"))
}

/// The names and signs of each statement. Outside brackets, a blank or a comma ends a statement.
fn statements(text: &str) -> Vec<Vec<&str>> {
    let is_sign = |letter: char| "()[]<>,:=~|".contains(letter) || letter.is_whitespace();
    let joins = |piece: &&str| ["(", ":", ">", "=", "~"].contains(piece);
    let mut statements = Vec::<Vec<&str>>::new();
    let mut depth = 0;
    let mut is_after_gap = true;
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let length = if is_sign(first) {
            first.len_utf8()
        } else {
            rest.find(is_sign).unwrap_or(rest.len())
        };
        let piece;
        (piece, rest) = rest.split_at(length);
        if first == ',' || first.is_whitespace() {
            is_after_gap = true;
            continue;
        }
        let goes_on = statements.last().and_then(|last| last.last()).is_some_and(joins)
            || (joins(&piece) && piece != "~");
        match statements.last_mut() {
            Some(last) if depth > 0 || !is_after_gap || goes_on => last.push(piece),
            _ => statements.push(vec![piece]),
        }
        is_after_gap = false;
        depth += i32::from("([".contains(first)) - i32::from(")]".contains(first));
    }
    statements
}

/// Whether a name is one that tulpe makes up: `l1`, `h2`, `x3` or `#4`.
fn is_variable(name: &str) -> bool {
    let number = name.strip_prefix(['l', 'h', 'x', '#']).unwrap_or_default();
    !number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit())
}

/// The variable of the parse that each expected one stands for.
#[derive(Clone, Default)]
struct Renaming<'a>(HashMap<&'a str, &'a str>);

impl<'a> Renaming<'a> {
    fn extended(&self, expected: &[&'a str], found: &[&'a str]) -> Option<Self> {
        let mut renaming = self.0.clone();
        let mut fits = |(&expected, &found): (&&'a str, &&'a str)| {
            if !is_variable(expected) || !is_variable(found) {
                return expected == found;
            }
            let is_taken = renaming.iter().any(|(&other, &own)| own == found && other != expected);
            !is_taken && *renaming.entry(expected).or_insert(found) == found
        };
        let is_alike = expected.len() == found.len() && expected.iter().zip(found).all(&mut fits);
        is_alike.then_some(Self(renaming))
    }
}

fn are_alike<'a>(
    expected: &[Vec<&'a str>],
    found: &[Vec<&'a str>],
    renaming: &Renaming<'a>,
    tries: &mut usize,
) -> bool {
    let Some((first, others)) = expected.split_first() else { return found.is_empty() };
    for index in 0..found.len() {
        if expected.len() != found.len() || *tries == 0 {
            break;
        }
        *tries -= 1;
        if let Some(renaming) = renaming.extended(first, &found[index]) {
            let rest = [&found[..index], &found[index + 1..]].concat();
            if are_alike(others, &rest, &renaming, tries) {
                return true;
            }
        }
    }
    false
}
