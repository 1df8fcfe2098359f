//! Saying what the probes found, in a grammar writer's terms.

use std::cmp::Reverse;
use std::ops::Range;

use tulpe_features::{Symbol, Symbols, Violation};
use tulpe_formats::tag;
use tulpe_grammar::Category;
use tulpe_grammar::polarity::{Imbalance, Resource};
use tulpe_parses::{Clash, RootClash, Spot, Stray};
use tulpe_pivot::Locality;

use crate::{Composition, Count, Failure, Finding, UnknownWord};

/// A list in a finding stops after this many items.
const MAX_LISTED: usize = 4;

pub(super) fn summary(count: &Count, failure: Option<&Failure>) -> String {
    match failure {
        None if count.to_u64() == Some(1) => "It has a parse.".to_owned(),
        None if count.is_infinite() => "It has infinitely many parses.".to_owned(),
        None => format!("It has {count} parses."),
        Some(Failure::UnknownWords(_)) => "No parse: the lexicon lacks a word.".to_owned(),
        Some(limit @ Failure::Limit(_)) => format!("Gave up: {limit}."),
        Some(failure) => format!("No parse: {failure}."),
    }
}

pub(super) fn unknown(word: &UnknownWord, tokens: &[String]) -> Finding {
    let positions =
        (1..).zip(tokens).filter(|(_, token)| **token == word.word).map(|(position, _)| position);
    Finding::new("unknown-word", word.to_string(), positions.collect(), Vec::new())
}

fn list(items: impl ExactSizeIterator<Item = String>) -> String {
    let more = items.len().saturating_sub(MAX_LISTED);
    let shown = items.take(MAX_LISTED).collect::<Vec<_>>().join(", ");
    if more == 0 { shown } else { format!("{shown} and {more} more") }
}

pub(super) fn dropped(
    tokens: &[String],
    index: usize,
    mut reasons: Vec<(String, Vec<Symbol>)>,
    symbols: &Symbols,
) -> Option<Finding> {
    // That a tree needs a word which the sentence lacks is seldom a surprise, so such reasons go last.
    reasons
        .sort_by_key(|(reason, trees)| (reason.contains("needs the word"), Reverse(trees.len())));
    let line = |(reason, trees): &(String, Vec<Symbol>)| match trees[..] {
        [] => format!("what the lexicon gives it: {reason}"),
        _ => {
            format!("{}: {reason}", list(trees.iter().map(|&tree| format!("`{}`", &symbols[tree]))))
        }
    };
    let message = format!("\"{}\" does not get {}", tokens[index], line(reasons.first()?));
    Some(Finding::new(
        "dropped-trees",
        message,
        vec![index + 1],
        reasons[1..].iter().map(|reason| format!("nor {}", line(reason))).collect(),
    ))
}

pub(super) fn imbalance(
    imbalance: &Imbalance,
    tokens: &[String],
    axiom: &Category,
    symbols: &Symbols,
) -> Finding {
    let resource = match imbalance.resource {
        Resource::Category(category) => format!("`{}`", &symbols[category]),
        Resource::Word(word) => format!("the word \"{}\"", &symbols[word]),
    };
    let times = match imbalance.surplus.abs() {
        1 => "once".to_owned(),
        2 => "twice".to_owned(),
        times => format!("{times} times"),
    };
    let message = match imbalance.surplus {
        0 => format!("{resource} is never offered just as often as it is needed"),
        1.. => format!("{resource} is offered {times} too often"),
        _ => format!("{resource} is needed {times} more often than it is offered"),
    };
    let quoted = |&index: &usize| format!("\"{}\"", tokens[index]);
    let offering: Vec<_> = imbalance.offering.iter().map(quoted).collect();
    let mut needing = Vec::new();
    if axiom.atoms().iter().any(|&atom| imbalance.resource == Resource::Category(atom)) {
        needing.push("the sentence itself".to_owned());
    }
    needing.extend(imbalance.needing.iter().map(quoted));
    let details = vec![
        format!("offered by {}", list_or_nothing(&offering)),
        format!("needed by {}", list_or_nothing(&needing)),
    ];
    let indices = if imbalance.surplus > 0 { &imbalance.offering } else { &imbalance.needing };
    Finding::new("imbalance", message, indices.iter().map(|index| index + 1).collect(), details)
}

fn list_or_nothing(items: &[String]) -> String {
    if items.is_empty() { "nothing".to_owned() } else { items.join(", ") }
}

/// Reports the pieces that lie in no other piece, the longest first.
pub(super) fn pieces(
    mut pieces: Vec<(Range<usize>, String)>,
    tokens: &[String],
) -> Option<Finding> {
    pieces.sort_by_cached_key(|(range, category)| {
        (Reverse(range.len()), range.start, category.clone())
    });
    pieces.dedup();
    let mut kept = Vec::<&Range<usize>>::new();
    let mut lines = Vec::new();
    for same_range in pieces.chunk_by(|a, b| a.0 == b.0) {
        let range = &same_range[0].0;
        if !kept.iter().any(|wider| wider.start <= range.start && range.end <= wider.end) {
            let categories: Vec<_> =
                same_range.iter().map(|(_, category)| category.as_str()).collect();
            lines.push(format!(
                "\"{}\" as {}",
                tokens[range.clone()].join(" "),
                categories.join(" or ")
            ));
            kept.push(range);
        }
    }
    let message = format!("the longest piece that parses is {}", lines.first()?);
    let details =
        lines[1..].iter().take(2 * MAX_LISTED).map(|line| format!("also {line}")).collect();
    Some(Finding::new("pieces", message, (kept[0].start + 1..=kept[0].end).collect(), details))
}

pub(super) fn bound(in_use: Locality, least: Locality) -> Finding {
    let flags = match least.bound {
        None => "no bound".to_owned(),
        Some(k) if least.has_heads() => format!("-k {k}"),
        Some(distance) if least.formalism == in_use.formalism => format!("--distance {distance}"),
        Some(distance) => format!("--formalism {} --distance {distance}", least.formalism.name()),
    };
    Finding::new("bound", format!("it parses with {flags}"), Vec::new(), Vec::new())
}

pub(super) fn start_condition(
    clashes: impl Iterator<Item = RootClash>,
    category: &str,
) -> Option<Finding> {
    let mut lines = Vec::new();
    for RootClash { path, found, needed } in clashes {
        let line = format!("`{path}` is {found} at the root, but the axiom needs {needed}");
        if !lines.contains(&line) {
            lines.push(line);
        }
    }
    let (message, others) = lines.split_first()?;
    let mut details: Vec<_> =
        others.iter().take(MAX_LISTED).map(|line| format!("or {line}")).collect();
    details.push(format!("it parses with -a {category}, which lifts the start condition"));
    Some(Finding::new("start-condition", message.clone(), Vec::new(), details))
}

fn positions<'a>(spots: impl Iterator<Item = &'a Spot>) -> Vec<usize> {
    let positions = spots.filter_map(|spot| Some(spot.word.as_ref()?.1));
    positions.collect::<std::collections::BTreeSet<_>>().into_iter().collect()
}

pub(super) fn strays(strays: &[Stray], as_tuples: bool) -> Option<Finding> {
    let line = |Stray { member, head, site }: &Stray| {
        let destination = format!("it would go to node {} of {site}", site.address);
        if as_tuples {
            format!("the argument `{}` cannot reach its head {head}: {destination}", member.tree)
        } else {
            format!("`{}` is too far from {head} in its set: {destination}", member.tree)
        }
    };
    let words = positions(strays.iter().flat_map(|stray| [&stray.head, &stray.site]));
    Some(Finding::new(
        "stray-tree",
        line(strays.first()?),
        words,
        strays[1..].iter().map(line).collect(),
    ))
}

/// Each d-daughter comes with the categories of its mother and of itself.
pub(super) fn idle_d_edges(idle: &[(Spot, [String; 2])]) -> Option<Finding> {
    let line = |(spot, _): &(Spot, _)| {
        format!("the d-edge above node {} of {spot} wraps nothing", spot.address)
    };
    let (_, [mother, d_daughter]) = idle.first()?;
    let mut details = vec![
        format!("it needs a piece with `{mother}` on top and an open leaf `{d_daughter}`"),
        "the sentence parses if it is an ordinary edge, so a tree without the d-edge may be missing".to_owned(),
    ];
    details.extend(idle[1..].iter().take(MAX_LISTED).map(|other| format!("also {}", line(other))));
    let words = positions(idle.iter().map(|(spot, _)| spot));
    Some(Finding::new("idle-d-edge", line(&idle[0]), words, details))
}

pub(super) fn violation(violation: &Violation, spots: &[Spot], symbols: &Symbols) -> Finding {
    let fault = match violation {
        Violation::Rule(rule) => {
            format!("breaks the constraint `{}`", tag::write::rule(rule, symbols))
        }
        Violation::Type(types) => {
            let mut names: Vec<_> = types.iter().map(|&elementary| &symbols[elementary]).collect();
            names.sort_unstable();
            format!("needs the type <{}>, which the hierarchy does not have", names.join(" "))
        }
    };
    let sources = spots.iter().map(|spot| format!("the structure is in the frame of {spot}"));
    Finding::new(
        "constraint",
        format!("the merged frame {fault}"),
        positions(spots.iter()),
        sources.take(MAX_LISTED).collect(),
    )
}

/// A finding for each derivation that has a new set of clashes.
pub(super) fn clashes(misses: Vec<Vec<Clash>>, symbols: &Symbols) -> Vec<Finding> {
    let mut findings = Vec::<Finding>::new();
    for clashes in misses.into_iter().filter(|clashes| !clashes.is_empty()) {
        let mut lines: Vec<_> = clashes.iter().take(MAX_LISTED).map(headline).collect();
        lines.dedup();
        let message = lines.join("; ");
        if findings.len() < MAX_LISTED && findings.iter().all(|known| known.message != message) {
            let words =
                positions(clashes.iter().flat_map(|clash| &clash.values).map(|(_, spot)| spot));
            let mut finding = Finding::new(
                "clash",
                message,
                words,
                clashes.iter().take(MAX_LISTED).flat_map(|clash| details(clash, symbols)).collect(),
            );
            finding.clashes = clashes;
            findings.push(finding);
        }
    }
    findings
}

fn headline(Clash { path, values, .. }: &Clash) -> String {
    if let [(first, one), (second, other)] = values
        && (&one.tree, &one.word) == (&other.tree, &other.word)
    {
        return format!("`{path}` is both {first} and {second} in {one}");
    }
    // If the same word occurs twice, only the positions tell the two apart.
    let is_repeated_word = match (&values[0].1.word, &values[1].1.word) {
        (Some((word, position)), Some((other_word, other_position))) => {
            word == other_word && position != other_position
        }
        _ => false,
    };
    let [first, second] = values.each_ref().map(|(value, spot)| match &spot.word {
        Some((word, position)) if is_repeated_word => {
            format!("{value} from \"{word}\" ({position})")
        }
        Some((word, _)) => format!("{value} from \"{word}\""),
        None => format!("{value} from `{}`", spot.tree),
    });
    format!("`{path}` is {first}, but {second}")
}

fn details(clash: &Clash, symbols: &Symbols) -> Vec<String> {
    let Clash { values, meeting: [site, other], composition, edge_features, rules, .. } = clash;
    let [first, second] = values
        .each_ref()
        .map(|(value, spot)| format!("{value} is at node {} of {spot}", spot.address));
    let [at_site, at_other] = [site, other].map(|spot| format!("node {} of {spot}", spot.address));
    let meeting = match (composition, edge_features) {
        (_, Some([first, second])) => {
            format!(
                "they meet as the edge features `{first}` of {at_site} and `{second}` of {at_other}"
            )
        }
        (None, _) => format!("they meet as the top and bottom of {at_site}, where nothing adjoins"),
        (Some(Composition::Substitution), _) => {
            format!("they meet where {other} is substituted at {at_site}")
        }
        (Some(Composition::Adjunction), _) => {
            format!("they meet where {other} adjoins at {at_site}")
        }
        (Some(Composition::SisterAdjunction), _) => {
            format!("they meet where {other} is sister-adjoined at {at_site}")
        }
        (Some(_), _) => format!("they meet where wrapping merges {at_other} with {at_site}"),
    };
    let rules = rules.iter().take(MAX_LISTED).map(|rule| {
        format!("the constraint `{}` bears on this value", tag::write::rule(rule, symbols))
    });
    [first, second, meeting].into_iter().chain(rules).collect()
}
