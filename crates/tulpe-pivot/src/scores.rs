//! The rules that carry a tagger's scores.
//!
//! Each token has trees and sites of its own. Its trees that attach alike share a predicate, so the cost
//! of a supertag is on the rule from there to its tree, and the cost of a head is on the rule from a
//! site of that head to there.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;
use tulpe_forest::Label;
use tulpe_grammar::{Class, Governor, Part, Root, Scores, Site, SiteKind, Skeleton};
use tulpe_rcg::Predicate;

use crate::conversion::Meaning;
use crate::relaxation::{Arc, Capacity, Choices, Group, Supertag};
use crate::rules::Openings;
use crate::{Conversion, EdgeOperation};

/// Lets each token's trees fill the openings of the heads that it may have.
pub(crate) fn offer_supertags(
    conversion: &mut Conversion<'_>,
    scores: &Scores,
    openings: &Openings,
) -> Choices {
    let root = conversion.add_predicate(1, Meaning::Supertags);
    conversion.add_unary(conversion.start, root, EdgeOperation::Start);
    let choices = Choices {
        sites: vec![Capacity::ExactlyOne],
        tokens: scores.heads.len(),
        ..Choices::default()
    };
    let mut offers =
        Offers { conversion, openings, root, choices, site_indices: FxHashMap::default() };
    offers.number_sites();
    for ((token, tree), skeletons) in groups(offers.conversion) {
        let arity = if tree.foot.is_some() { 2 } else { 1 };
        let group = offers.conversion.add_predicate(arity, Meaning::Supertags);
        let (first_supertag, first_arc) =
            (offers.choices.supertags.len(), offers.choices.arcs.len());
        for skeleton in skeletons {
            offers.add_supertag(group, skeleton, scores.instances[skeleton.tree.instance as usize]);
        }
        match &scores.heads[token as usize] {
            None => offers.attach(token, tree, group, None, 0.0),
            Some(heads) => {
                for &(head, cost) in heads {
                    offers.attach(token, tree, group, Some(head), cost);
                }
            }
        }
        offers.choices.groups.push(Group {
            token: token as usize,
            supertags: first_supertag..offers.choices.supertags.len(),
            arcs: first_arc..offers.choices.arcs.len(),
        });
    }
    offers.choices
}

/// The trees of each token, by how they attach.
fn groups<'a>(
    conversion: &Conversion<'a>,
) -> IndexMap<(Class, Root), SmallVec<[&'a Skeleton; 4]>, FxBuildHasher> {
    let source = conversion.source;
    let mut groups = IndexMap::<_, SmallVec<_>, _>::default();
    for skeleton in source.skeletons.trees() {
        let token = source.selection.instances[skeleton.tree.instance as usize].class;
        if let (Some(token), Part::Root(tree)) = (token, source.skeletons.part(skeleton.root())) {
            groups
                .entry((token, Root { main: 0, side: None, scored: None, ..tree }))
                .or_default()
                .push(skeleton);
        }
    }
    groups
}

struct Offers<'a, 'b> {
    conversion: &'b mut Conversion<'a>,
    openings: &'b Openings,
    /// The predicate of the trees that can be the root.
    root: Predicate,
    choices: Choices,
    /// The index of each site among those of `choices`.
    site_indices: FxHashMap<Site, u32>,
}

impl Offers<'_, '_> {
    fn number_sites(&mut self) {
        for (_, part) in self.conversion.source.skeletons.parts() {
            let Part::Site(site) = part else { continue };
            let can_stay_open =
                self.conversion.open_leaves.categories().any(|leaf| leaf == site.top);
            self.site_indices.insert(site, self.choices.sites.len() as u32);
            self.choices.sites.push(match site.kind {
                SiteKind::Substitution { .. } if !can_stay_open => Capacity::ExactlyOne,
                SiteKind::Substitution { .. } | SiteKind::Target { .. } => Capacity::AtMostOne,
                SiteKind::Adjunction | SiteKind::Sisters | SiteKind::Wrapper => Capacity::Any,
            });
        }
    }

    fn add_supertag(&mut self, group: Predicate, skeleton: &Skeleton, cost: f64) {
        self.conversion.add_unary(
            group,
            self.conversion.predicate(skeleton.root()),
            EdgeOperation::Fill,
        );
        let rule = self.conversion.operations.charge_last(cost);
        let mut sites = SmallVec::new();
        for &part in &skeleton.parts {
            let Part::Site(site) = self.conversion.source.skeletons.part(part) else { continue };
            let site = self.site_indices[&site];
            if self.choices.sites[site as usize] != Capacity::Any || !sites.contains(&site) {
                sites.push(site);
            }
        }
        self.choices.supertags.push(Supertag { rule, cost: cost as f32, sites });
    }

    /// Lets a token's group of trees, which are all like `tree`, attach under one head or under any.
    fn attach(&mut self, token: Class, tree: Root, group: Predicate, head: Governor, cost: f64) {
        let first_arc = self.choices.arcs.len();
        for opening in self.openings.get(&head).into_iter().flatten() {
            if self.conversion.fits(tree, opening) && opening.site.governor != Some(token + 1) {
                self.conversion.fill(opening, group);
                let rule = self.conversion.operations.charge_last(cost);
                let site = self.site_indices[&opening.site];
                // A stack has several openings for one site.
                match self.choices.arcs[first_arc..].last_mut() {
                    Some(arc) if arc.site == site => arc.rules.end = rule + 1,
                    _ => self.add_arc(rule, site, cost),
                }
            }
        }
        if head.is_none_or(|head| head == 0) && self.conversion.may_start(tree) {
            self.conversion.add_unary(self.root, group, EdgeOperation::Fill);
            let rule = self.conversion.operations.charge_last(cost);
            self.add_arc(rule, 0, cost);
        }
    }

    fn add_arc(&mut self, rule: Label, site: u32, cost: f64) {
        self.choices.arcs.push(Arc { rules: rule..rule + 1, cost: cost as f32, site });
    }
}
