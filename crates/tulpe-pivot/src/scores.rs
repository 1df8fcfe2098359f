//! The rules that carry a tagger's scores.
//!
//! Each token has trees and sites of its own. Its trees that attach alike share a predicate, so the cost
//! of a supertag is on the rule from there to its tree, and the cost of a head is on the rule from a
//! site of that head to there.
//!
//! Every token pays for one supertag and one head. Its cheapest of each are paid beforehand, so a
//! search sees only what a choice costs beyond that, and a long item competes fairly with a short one.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use tulpe_grammar::{Class, Part, Root, Scores};
use tulpe_rcg::Predicate;

use crate::conversion::Meaning;
use crate::rules::Openings;
use crate::{Conversion, EdgeOperation};

/// Lets each token's trees fill the openings of the heads that it may have.
pub(crate) fn offer_supertags(
    conversion: &mut Conversion<'_>,
    scores: &Scores,
    openings: &Openings,
) {
    let root = conversion.add_predicate(1, Meaning::Supertags);
    conversion.add_unary(conversion.start, root, EdgeOperation::Start);
    let least_heads: Vec<_> =
        scores.heads.iter().map(|heads| least_head(heads.as_deref())).collect();
    conversion.operations.pay_beforehand(least_heads.iter().sum());
    for ((token, tree), supertags) in group_supertags(conversion, scores) {
        let attach_under = |conversion: &mut Conversion<'_>, head: Option<u32>, cost| {
            for opening in openings.get(&head).into_iter().flatten() {
                if opening.site.governor != Some(token + 1) && conversion.fits(tree, opening) {
                    conversion.fill(opening, supertags);
                    conversion.operations.charge_last(cost);
                }
            }
            if head.is_none_or(|head| head == 0) && conversion.may_start(tree) {
                conversion.add_unary(root, supertags, EdgeOperation::Fill);
                conversion.operations.charge_last(cost);
            }
        };
        match &scores.heads[token as usize] {
            None => attach_under(conversion, None, 0.0),
            Some(heads) => {
                for &(head, cost) in heads {
                    attach_under(conversion, Some(head), cost - least_heads[token as usize]);
                }
            }
        }
    }
}

fn least_head(heads: Option<&[(u32, f64)]>) -> f64 {
    heads.into_iter().flatten().map(|&(_, cost)| cost).reduce(f64::min).unwrap_or(0.0)
}

/// Makes a predicate for each token and each way in which its trees attach.
fn group_supertags(
    conversion: &mut Conversion<'_>,
    scores: &Scores,
) -> IndexMap<(Class, Root), Predicate, FxBuildHasher> {
    let instances = &conversion.source.selection.instances;
    let token_of = |instance: usize| instances[instance].class.unwrap_or(0);
    let mut least = vec![f64::INFINITY; scores.heads.len()];
    for (instance, &cost) in scores.instances.iter().enumerate() {
        let least = &mut least[token_of(instance) as usize];
        *least = least.min(cost);
    }
    conversion.operations.pay_beforehand(least.iter().sum());
    let mut groups = IndexMap::default();
    for (id, part) in conversion.source.skeletons.parts() {
        let Part::Root(tree @ Root { scored: Some(instance), .. }) = part else { continue };
        let token = token_of(instance as usize);
        let whole = conversion.predicate(id);
        let arity = conversion.rcg.arity(whole);
        let group = *groups
            .entry((token, Root { main: 0, side: None, scored: None, ..tree }))
            .or_insert_with(|| conversion.add_predicate(arity, Meaning::Supertags));
        conversion.add_unary(group, whole, EdgeOperation::Fill);
        conversion
            .operations
            .charge_last(scores.instances[instance as usize] - least[token as usize]);
    }
    groups
}
