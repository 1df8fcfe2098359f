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

impl Analysis {
    /// The clauses and the forest of what [`Parser::analyse_with_rcg`](crate::Parser::analyse_with_rcg)
    /// gave, or `None` if the forest has more than `most` rules. The parse comes with its own analysis.
    pub fn listing(
        &self,
        parse: Option<(&Parse, &Analysis)>,
        most: usize,
    ) -> Option<[Vec<Line>; 2]> {
        let Some(Packed::Clauses(cuts)) = self.packed() else { return Some(Default::default()) };
        let forest = &cuts[0].forest;
        let rcg = forest.rcg();
        let rules: Vec<_> = forest
            .rules()
            .flat_map(|(item, instantiations)| {
                instantiations.into_iter().map(move |instantiation| (item.clone(), instantiation))
            })
            .take(most + 1)
            .collect();
        if rules.len() > most {
            return None;
        }
        let used = match parse {
            Some((parse, its_analysis)) => proof(rcg, &rules, &uses(parse, its_analysis)),
            None => HashSet::new(),
        };
        let used_clauses: HashSet<_> = used.iter().map(|&rule| rules[rule].1.clause).collect();
        let clauses = rcg.clauses.iter().enumerate().map(|(index, clause)| Line {
            text: format!("{}. {}", index + 1, format_clause(rcg, clause)),
            is_used: used_clauses.contains(&index),
        });
        let rules = rules.iter().enumerate().map(|(index, (item, instantiation))| Line {
            text: format_rule(rcg, item, instantiation),
            is_used: used.contains(&index),
        });
        Some([clauses.collect(), rules.collect()])
    }
}

/// The indices of some tokens.
type Cover = BTreeSet<usize>;

/// A node of the derivation, with the tokens that it covers.
struct Use<'a> {
    node: &'a DerivationNode,
    /// Tells apart the trees that have the same name and word.
    rank: usize,
    cover: Cover,
    /// The tokens that each child covers. The key is the child's address in a tree, or the index of
    /// its call in a clause.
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
    for (token, &owner) in parse.owners.tokens.iter().enumerate() {
        uses[owner].cover.insert(token);
    }
    if let Some(Packed::Trees(analyses, _)) = analysis.packed() {
        for (used, &key) in uses.iter_mut().zip(&parse.owners.instances) {
            used.rank = analyses.rank(key);
        }
    }
    // Children come after their parents, so going backwards completes each cover before it is used.
    for (index, &parent) in parents.iter().enumerate().rev() {
        let node = uses[index].node;
        if let Some(clause) = &node.clause {
            uses[index].cover.extend(clause.ranges.iter().cloned().flatten());
        }
        let Some(parent) = parent else { continue };
        let cover = uses[index].cover.clone();
        let site = match &node.attachment {
            Some(attachment) => attachment.address.clone(),
            None => {
                let earlier_sisters =
                    parents[..index].iter().filter(|&&other| other == Some(parent));
                earlier_sisters.count().to_string()
            }
        };
        if node.clause.is_none() {
            uses[parent].cover.extend(&cover);
        }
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
    /// Whether a rule of the forest stands for this node of the derivation.
    fn fits(&self, rcg: &Rcg, item: &Item, instantiation: &Instantiation) -> bool {
        let is_same_clause = match &self.node.clause {
            Some(used) => used.number == instantiation.clause + 1,
            None => rcg.name(item.predicate).strip_prefix(&self.node.tree).is_some_and(|rest| {
                rest.starts_with(['@', ':', '#', ',']) && rank(rest) == self.rank
            }),
        };
        let clause = &rcg.clauses[instantiation.clause];
        // The variables of a converted tree are a letter and the address of their site.
        let site = |call: usize| match clause.body[call].arguments[0][..] {
            [Term::Variable(variable)] if self.node.clause.is_none() => {
                clause.variables[variable].chars().skip(1).collect()
            }
            _ => call.to_string(),
        };
        is_same_clause
            && self.cover == cover(item)
            && instantiation.calls.iter().enumerate().all(|(call, item)| {
                self.calls.get(&site(call)).cloned().unwrap_or_default() == cover(item)
            })
    }
}

/// The indices of the rules that prove the first item, using only the trees in `uses`.
fn proof(rcg: &Rcg, rules: &[(Item, Instantiation)], uses: &[Use<'_>]) -> HashSet<usize> {
    // These predicates only choose among trees, so no node of the derivation stands for them.
    let is_choice = |item: &Item| {
        uses[0].node.clause.is_none()
            && (item.predicate == rcg.start
                || ["adj, ", "sub, "].iter().any(|kind| rcg.name(item.predicate).starts_with(kind)))
    };
    let is_allowed = |(_, (item, instantiation)): &(usize, &(Item, Instantiation))| {
        is_choice(item) || uses.iter().any(|used| used.fits(rcg, item, instantiation))
    };
    let mut waiting: Vec<_> = rules.iter().enumerate().rev().filter(is_allowed).collect();
    let mut proved = HashMap::new();
    loop {
        let before = waiting.len();
        waiting.retain(|&(index, (item, instantiation))| {
            let is_proved = instantiation.calls.iter().all(|call| proved.contains_key(call));
            if is_proved {
                proved.entry(item).or_insert(index);
            }
            !is_proved
        });
        if waiting.len() == before {
            break;
        }
    }
    let mut used = HashSet::new();
    let mut agenda = Vec::from_iter(rules.first().map(|(start, _)| start));
    while let Some(&index) = agenda.pop().and_then(|item| proved.get(item)) {
        if used.insert(index) {
            agenda.extend(&rules[index].1.calls);
        }
    }
    used
}
