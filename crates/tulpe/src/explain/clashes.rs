//! Saying which values clash, and where each is written.

use tulpe_features::{Symbols, Violation};
use tulpe_formats::tag;
use tulpe_grammar::Grammar;
use tulpe_parses::{Clash, Spot};
use tulpe_source::Origin;

use super::wording::{MAX_LISTED, node, origin, positions};
use crate::{Composition, Finding};

/// How many unifications fail. The clashes within one structure, such as `agr`, are one.
pub(super) fn failed_unifications(clashes: &[Clash]) -> usize {
    clashes.chunk_by(are_in_one_structure).count()
}

fn are_in_one_structure(a: &Clash, b: &Clash) -> bool {
    a.meeting == b.meeting && a.path.split('.').next() == b.path.split('.').next()
}

/// The finding for the clashes of one derivation.
pub(super) fn finding(clashes: Vec<Clash>, grammar: &Grammar) -> Finding {
    let mut lines: Vec<_> = clashes.iter().take(MAX_LISTED).map(headline).collect();
    lines.dedup();
    let words = positions(clashes.iter().flat_map(|clash| &clash.values).map(|(_, spot)| spot));
    let mut finding = Finding::new("clash", lines.join("; "), words, Vec::new());
    for same_structure in clashes.chunk_by(are_in_one_structure).take(MAX_LISTED) {
        let clash = &same_structure[0];
        for (value, spot) in &clash.values {
            let origin = origin_of_value(&clash.path, value, spot, grammar);
            finding.add_detail_at(&format!("{value} is at {}", node(spot)), &origin);
        }
        finding.details.push(meeting(clash));
        for rule in clash.rules.iter().take(MAX_LISTED) {
            let rule = tag::write::rule(rule, grammar.symbols());
            finding.details.push(format!("the constraint `{rule}` bears on this value"));
        }
    }
    finding.clashes = clashes;
    finding
}

/// The entry of the lexicon that has a value, or else the tree.
fn origin_of_value(path: &str, value: &str, spot: &Spot, grammar: &Grammar) -> Origin {
    let symbols = grammar.symbols();
    let in_lexicon = || {
        let feature = symbols.get(path.rsplit('.').next()?)?;
        grammar.origin_in_lexicon(spot.instance, feature, symbols.get(value.split('|').next()?)?)
    };
    in_lexicon().unwrap_or_else(|| origin(spot, grammar).clone())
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

fn meeting(Clash { meeting: [site, other], composition, edge_features, .. }: &Clash) -> String {
    let [at_site, at_other] = [site, other].map(node);
    match (composition, edge_features) {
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
    }
}

pub(super) fn violation(violation: &Violation, spots: &[Spot], grammar: &Grammar) -> Finding {
    let message = format!("the merged frame {}", fault(violation, grammar.symbols()));
    let mut finding = Finding::new("constraint", message, positions(spots), Vec::new());
    for spot in spots.iter().take(MAX_LISTED) {
        let detail = format!("the structure is in the frame of {spot}");
        finding.add_detail_at(&detail, origin(spot, grammar));
    }
    finding
}

fn fault(violation: &Violation, symbols: &Symbols) -> String {
    match violation {
        Violation::Rule(rule) => {
            format!("breaks the constraint `{}`", tag::write::rule(rule, symbols))
        }
        Violation::Type(types) => {
            let mut names: Vec<_> = types.iter().map(|&elementary| &symbols[elementary]).collect();
            names.sort_unstable();
            format!("needs the type <{}>, which the hierarchy does not have", names.join(" "))
        }
    }
}
