//! Holding a sentence's parses to the tree or the meaning that a suite expects.

use tulpe_forest::{Limit, Meter};
use tulpe_source::{normalize, unquoted};

use crate::{Analysis, Avm, Parse};

/// So many parses are searched, the best first. If there are more, the verdict is a limit.
const MAX_COMPARED: usize = 100_000;
/// Matching two meanings gives up after so many tries of one statement against another.
const MAX_TRIES: usize = 20_000_000;

/// Says so if no parse has this derived tree.
pub(super) fn missing_tree(analysis: &Analysis, expected: &str) -> Result<Option<String>, Limit> {
    let spaced = |tree: &str| tree.replace('(', " ( ").replace(')', " ) ");
    let wanted = spaced(expected);
    let fits = |found: &str| Ok(spaced(found).split_whitespace().eq(wanted.split_whitespace()));
    missing(analysis, "tree", |parse| parse.derived.to_string(), fits)
}

/// Says so if no parse has these statements, in any order and with any names for their variables.
pub(super) fn missing_meaning(
    analysis: &Analysis,
    expected: &str,
) -> Result<Option<String>, Limit> {
    let meaning = |parse: &Parse| {
        Vec::from_iter(parse.semantics.iter().chain(&parse.frame).map(ToString::to_string))
            .join(" ")
    };
    let fits = |found: &str| {
        let found = statements(found);
        let expected = statements(&with_quotes(expected, &found));
        let [expected, found] = [&expected, &found].map(Vec::from_iter);
        let mut tries = MAX_TRIES;
        Ok(expected.len() == found.len()
            && can_be_paired(&expected, &found, &Renaming::default(), &mut tries)?)
    };
    missing(analysis, "meaning", meaning, fits)
}

fn missing(
    analysis: &Analysis,
    what: &str,
    describe: impl Fn(&Parse) -> String,
    fits: impl Fn(&str) -> Result<bool, Limit>,
) -> Result<Option<String>, Limit> {
    let mut meter = Meter::new(&analysis.budget());
    let mut first = None;
    for (index, parse) in analysis.parses().enumerate() {
        meter.check(0)?;
        if index == MAX_COMPARED {
            let cause = format!("none of the first {MAX_COMPARED} parses has the expected {what}");
            return Err(Limit::Unbounded(cause));
        }
        let found = describe(&parse);
        if fits(&normalize(&found))? {
            return Ok(None);
        }
        first.get_or_insert(found);
    }
    let first = first.map(|first| if first.is_empty() { "none".to_owned() } else { first });
    Ok(first.map(|first| format!("no parse has the expected {what}; the first has {first}")))
}

/// A name or a sign. A constant in quotes is never a variable or a sign.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Piece {
    Sign(char),
    Variable(String),
    Constant(String),
}

/// The pieces of each statement. Outside brackets, a blank or a comma ends a statement.
fn statements(text: &str) -> Vec<Vec<Piece>> {
    let is_sign = |letter: char| Avm::SIGNS.contains(letter) || letter.is_whitespace();
    let joins = |piece: &Piece| matches!(piece, Piece::Sign('(' | ':' | '>' | '=' | '~'));
    let mut statements = Vec::<Vec<Piece>>::new();
    let mut depth = 0;
    let mut is_after_gap = true;
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let length = match first {
            '"' => quoted_length(rest),
            _ if is_sign(first) => first.len_utf8(),
            _ => rest.find(is_sign).unwrap_or(rest.len()),
        };
        let written;
        (written, rest) = rest.split_at(length);
        let piece = match first {
            _ if first == ',' || first.is_whitespace() => {
                is_after_gap = true;
                continue;
            }
            _ if is_sign(first) => Piece::Sign(first),
            _ if Avm::is_made_up_name(written) => Piece::Variable(written.to_owned()),
            _ => Piece::Constant(unquoted(written)),
        };
        let goes_on = statements.last().and_then(|last| last.last()).is_some_and(joins)
            || (joins(&piece) && piece != Piece::Sign('~'));
        match statements.last_mut() {
            Some(last) if depth > 0 || !is_after_gap || goes_on => last.push(piece),
            _ => statements.push(vec![piece]),
        }
        is_after_gap = false;
        depth += i32::from("([".contains(first)) - i32::from(")]".contains(first));
    }
    statements
}

/// The length of the constant in quotes that a text begins with.
fn quoted_length(text: &str) -> usize {
    let mut is_escaped = false;
    let is_end = |&(_, next): &(usize, char)| {
        let is_end = next == '"' && !is_escaped;
        is_escaped = next == '\\' && !is_escaped;
        is_end
    };
    text.char_indices().skip(1).find(is_end).map_or(text.len(), |(index, _)| index + 1)
}

/// A suite may leave out the quotes of a constant such as `New York` or `12:30`, where it is a whole
/// argument or value. This puts them in, for the constants of `found`.
fn with_quotes(expected: &str, found: &[Vec<Piece>]) -> String {
    let mut expected = expected.to_owned();
    for piece in found.iter().flatten() {
        let Piece::Constant(constant) = piece else { continue };
        let quoted = tulpe_source::quoted(constant, Avm::SIGNS);
        if quoted == *constant || constant.is_empty() || constant.contains([',', '"']) {
            continue;
        }
        let places = expected.rmatch_indices(constant).map(|(at, _)| at..at + constant.len());
        for place in Vec::from_iter(places) {
            if expected[..place.start].trim_end().ends_with(['(', ',', '='])
                && expected[place.end..].starts_with([')', ',', ']', ' '])
            {
                expected.replace_range(place, &quoted);
            }
        }
    }
    expected
}

/// The variable of the parse that each expected one stands for.
#[derive(Clone, Default)]
struct Renaming<'a>(Vec<(&'a str, &'a str)>);

impl<'a> Renaming<'a> {
    fn extended(&self, expected: &'a [Piece], found: &'a [Piece]) -> Option<Self> {
        if expected.len() != found.len() {
            return None;
        }
        let mut new = Vec::new();
        let mut fits = |pair: (&'a Piece, &'a Piece)| {
            let (Piece::Variable(expected), Piece::Variable(found)) = pair else {
                return pair.0 == pair.1;
            };
            let pair = (expected.as_str(), found.as_str());
            let known =
                self.0.iter().chain(&new).find(|known| known.0 == pair.0 || known.1 == pair.1);
            let fits = known.is_none_or(|known| *known == pair);
            new.extend(known.is_none().then_some(pair));
            fits
        };
        expected.iter().zip(found).all(&mut fits).then(|| Self([&self.0[..], &new].concat()))
    }
}

/// The statement that has the fewest partners left goes first, so that a mismatch shows early.
fn can_be_paired<'a>(
    expected: &[&'a Vec<Piece>],
    found: &[&'a Vec<Piece>],
    renaming: &Renaming<'a>,
    tries: &mut usize,
) -> Result<bool, Limit> {
    *tries = tries.checked_sub(expected.len() * found.len()).ok_or_else(|| {
        Limit::Unbounded("the meaning has too many like statements to be compared".to_owned())
    })?;
    let partners = |statement: &&'a Vec<Piece>| {
        let pair = |(index, other): (usize, &&'a Vec<Piece>)| {
            Some((index, renaming.extended(statement, other)?))
        };
        Vec::from_iter(found.iter().enumerate().filter_map(pair))
    };
    let all = expected.iter().map(partners).enumerate();
    let Some((chosen, partners)) = all.min_by_key(|(_, partners)| partners.len()) else {
        return Ok(true);
    };
    let without =
        |all: &[&'a Vec<Piece>], index: usize| [&all[..index], &all[index + 1..]].concat();
    for (index, renaming) in partners {
        if can_be_paired(&without(expected, chosen), &without(found, index), &renaming, tries)? {
            return Ok(true);
        }
    }
    Ok(false)
}
