//! A sentence's RCG and its forest, with what one parse uses of them.

use std::collections::{BTreeSet, HashMap, HashSet};

use tulpe_formats::rcg::plain::format_clause;
use tulpe_rcg::{Instantiation, Item, Rcg, Term};
use tulpe_results::rcg_forest::format_rule;

use crate::parsing::analysis::Packed;
use crate::{Analysis, DerivationNode, Parse};

/// A clause, or a rule of the forest.
#[derive(Clone, Debug)]
pub struct Line {
    /// The clause or rule in our notation.
    pub text: String,
    /// Whether the parse uses it.
    pub is_used: bool,
}

/// The clauses and the forest of what [`Parser::analyse_with_rcg`](crate::Parser::analyse_with_rcg)
/// gave, or `None` if the forest has more than `most` rules. The parse comes with its own analysis.
pub fn listing(
    analysis: &Analysis,
    parse: Option<(&Parse, &Analysis)>,
    most: usize,
) -> Option<[Vec<Line>; 2]> {
    let Some(Packed::Clauses(cuts)) = analysis.packed() else { return Some(Default::default()) };
    let forest = &cuts[0].forest;
    let (rcg, all) = (
        forest.rcg(),
        forest.rules().flat_map(|(item, all)| {
            all.into_iter().map(move |instantiation| (item.clone(), instantiation))
        }),
    );
    let rules = Some(Vec::from_iter(all.take(most + 1))).filter(|rules| rules.len() <= most)?;
    let used = parse
        .map(|(parse, of_parse)| proof(rcg, &rules, &uses(parse, of_parse)))
        .unwrap_or_default();
    let used_clauses: HashSet<_> = used.iter().map(|&rule| rules[rule].1.clause).collect();
    let clauses = rcg.clauses.iter().enumerate().map(|(place, clause)| Line {
        text: format!("{}. {}", place + 1, format_clause(rcg, clause)),
        is_used: used_clauses.contains(&place),
    });
    let rules = rules.iter().enumerate().map(|(place, (item, instantiation))| Line {
        text: format_rule(rcg, item, instantiation),
        is_used: used.contains(&place),
    });
    Some([clauses.collect(), rules.collect()])
}

/// The indices of some tokens.
type Cover = BTreeSet<usize>;

/// A node of the derivation, by what it covers.
struct Use<'a> {
    node: &'a DerivationNode,
    /// Tells apart the trees that have the same name and word.
    rank: usize,
    cover: Cover,
    /// What is attached at each address; for a clause, what each call covers, by its place.
    calls: HashMap<String, Cover>,
}

fn uses<'a>(parse: &'a Parse, analysis: &Analysis) -> Vec<Use<'a>> {
    let (mut uses, parents): (Vec<_>, Vec<_>) = parse
        .derivation
        .with_parents()
        .map(|(node, parent)| {
            (Use { node, rank: 0, cover: Cover::new(), calls: HashMap::new() }, parent)
        })
        .unzip();
    parse
        .owners
        .tokens
        .iter()
        .enumerate()
        .for_each(|(token, &index)| _ = uses[index].cover.insert(token));
    if let Some(Packed::Trees(analyses, _)) = analysis.packed() {
        uses.iter_mut()
            .zip(&parse.owners.instances)
            .for_each(|(used, &key)| used.rank = analyses.rank(key));
    }
    for (index, &parent) in parents.iter().enumerate().rev() {
        let node = uses[index].node;
        uses[index]
            .cover
            .extend(node.clause.iter().flat_map(|clause| clause.ranges.iter().cloned()).flatten());
        let (Some(parent), cover) = (parent, uses[index].cover.clone()) else { continue };
        let site = node.attachment.as_ref().map_or_else(
            || parents[..index].iter().filter(|&&other| other == Some(parent)).count().to_string(),
            |at| at.address.clone(),
        );
        uses[parent].cover.extend(cover.iter().filter(|_| node.clause.is_none()));
        uses[parent].calls.entry(site).or_default().extend(cover);
    }
    uses
}

/// Reads the number in `@word#2, {…}`, which follows a tree's name in the name of its predicate.
fn rank(rest: &str) -> usize {
    let number =
        rest.split(", {").next().and_then(|name| name.rsplit_once('#')?.1.parse::<usize>().ok());
    number.map_or(0, |number| number.saturating_sub(1))
}

fn cover(item: &Item) -> Cover {
    item.ranges.iter().flatten().cloned().flatten().collect()
}

impl Use<'_> {
    fn fits(&self, rcg: &Rcg, item: &Item, instantiation: &Instantiation) -> bool {
        let (clause, tree) = (
            &rcg.clauses[instantiation.clause],
            rcg.name(item.predicate).strip_prefix(&self.node.tree),
        );
        // The variables of a converted tree are a letter and the address of their site.
        let site = |call: usize| match clause.body[call].arguments[0][..] {
            [Term::Variable(variable)] if self.node.clause.is_none() => {
                clause.variables[variable].chars().skip(1).collect()
            }
            _ => call.to_string(),
        };
        self.node.clause.as_ref().map_or(
            tree.is_some_and(|rest| {
                rest.starts_with(['@', ':', '#', ',']) && rank(rest) == self.rank
            }),
            |used| used.number == instantiation.clause + 1,
        ) && self.cover == cover(item)
            && instantiation.calls.iter().enumerate().all(|(call, item)| {
                self.calls.get(&site(call)).cloned().unwrap_or_default() == cover(item)
            })
    }
}

/// The indices of the rules that prove the first item, using only the trees in `uses`.
fn proof(rcg: &Rcg, rules: &[(Item, Instantiation)], uses: &[Use<'_>]) -> HashSet<usize> {
    let is_choice = |item: &Item| {
        uses[0].node.clause.is_none()
            && (item.predicate == rcg.start
                || ["adj, ", "sub, "].iter().any(|kind| rcg.name(item.predicate).starts_with(kind)))
    };
    let is_allowed = |(_, (item, instantiation)): &(usize, &(Item, Instantiation))| {
        is_choice(item) || uses.iter().any(|used| used.fits(rcg, item, instantiation))
    };
    let (mut waiting, mut proved): (Vec<_>, _) =
        (rules.iter().enumerate().rev().filter(is_allowed).collect(), HashMap::new());
    loop {
        let before = waiting.len();
        waiting.retain(|&(index, (item, instantiation))| {
            !instantiation.calls.iter().all(|call| proved.contains_key(call)) || {
                proved.entry(item).or_insert(index);
                false
            }
        });
        if waiting.len() == before {
            break;
        }
    }
    let (mut used, mut open) =
        (HashSet::new(), Vec::from_iter(rules.first().map(|(start, _)| start)));
    while let Some(&index) = open.pop().and_then(|item| proved.get(item)) {
        open.extend(used.insert(index).then_some(&rules[index].1.calls).into_iter().flatten());
    }
    used
}
