//! The rules for a sentence's skeletons (after Boullier 1999).
//!
//! The clause of a tree has its decoration string on the left, and a call for each site on the
//! right. Here that clause comes already binarized along the tree's plan, with one predicate for
//! each part, so trees share the predicates of the parts that they share. A part has two
//! arguments if it holds the foot, else one.

use rustc_hash::FxHashMap;
use tulpe_grammar::{Category, Governor, Part, PartId, Root, Site};
use tulpe_rcg::{BinaryRcg, Body, Predicate, Terminal};

use crate::conversion::{Layer, Meaning, Opening};
use crate::{
    Conversion, EdgeOperation, Operations, Subgrammar, guidance, shapes, stacks, terminals,
};

impl<'a> Conversion<'a> {
    /// Makes the rules.
    pub fn new(source: Subgrammar<'a>) -> Self {
        let mut rcg = BinaryRcg::default();
        let mut meanings = Vec::<(Predicate, Meaning)>::new();
        for (_, part) in source.skeletons.parts() {
            let arity = |part: PartId| rcg.arity(meanings[part as usize].0);
            let arity = match part {
                Part::Foot | Part::Site(Site { bottom: Some(_), .. }) => 2,
                Part::Word(..) | Part::Anchor(_) | Part::Empty | Part::Site(_) => 1,
                Part::Join { main, side, .. } => arity(main).max(arity(side)),
                Part::Wrap { main, .. } | Part::Root(Root { main, .. }) => arity(main),
            };
            meanings.push((rcg.add_predicate(arity), Meaning::Part(part)));
        }
        let start = rcg.add_predicate(1);
        meanings.push((start, Meaning::Start));
        let mut conversion = Self {
            source,
            rcg,
            meanings,
            start,
            operations: Operations::default(),
            input: Vec::new(),
        };
        // An opening is listed under `None`, and also under its governor if it has one.
        let mut openings = FxHashMap::<Governor, Vec<Opening>>::default();
        for (id, part) in source.skeletons.parts() {
            for opening in conversion.add_rules(id, part) {
                openings.entry(None).or_default().push(opening);
                if opening.site.governor.is_some() {
                    openings.entry(opening.site.governor).or_default().push(opening);
                }
            }
        }
        for (id, part) in source.skeletons.parts() {
            if let Part::Root(root) = part {
                conversion.offer(id, root, openings.get(&root.governor).map_or(&[], Vec::as_slice));
            }
        }
        guidance::require_yields(&mut conversion);
        conversion.input = terminals::input(&mut conversion);
        conversion
    }

    /// Adds the rules of one part. For a site it returns the openings, which `offer` later fills.
    fn add_rules(&mut self, id: PartId, part: Part) -> Vec<Opening> {
        let head = self.predicate(id);
        match part {
            Part::Word(..) | Part::Anchor(_) => {
                self.add(head, Body::Word(Terminal(id)), EdgeOperation::Leaf)
            }
            Part::Empty | Part::Foot => self.add(head, Body::Empty, EdgeOperation::Leaf),
            Part::Site(site) if site.bottom.is_some() && self.source.has_stacks => {
                return stacks::add_rules(self, head, site);
            }
            Part::Site(site) => return vec![Opening { predicate: head, site, layer: Layer::Only }],
            Part::Join { main, side, side_first } => {
                let pattern = match (side_first, self.has_foot(main), self.has_foot(side)) {
                    (false, false, false) => shapes::AFTER,
                    (false, true, _) => shapes::AFTER_FOOT,
                    (false, _, true) => shapes::FOOT_AFTER,
                    (true, false, false) => shapes::BEFORE,
                    (true, true, _) => shapes::BEFORE_FOOT,
                    (true, _, true) => shapes::FOOT_BEFORE,
                };
                self.add_binary(
                    head,
                    pattern,
                    [main, side].map(|part| self.predicate(part)),
                    EdgeOperation::Combine(id),
                );
            }
            Part::Wrap { main, side } | Part::Root(Root { main, side: Some(side), .. }) => {
                let pattern =
                    if self.has_foot(main) { shapes::AROUND_FOOT } else { shapes::AROUND };
                self.add_binary(
                    head,
                    pattern,
                    [main, side].map(|part| self.predicate(part)),
                    EdgeOperation::Combine(id),
                );
                if !matches!(
                    self.source.skeletons.part(side),
                    Part::Site(Site { is_obligatory: true, .. })
                ) {
                    self.add_unary(head, self.predicate(main), EdgeOperation::Alone(id));
                }
            }
            Part::Root(Root { main, side: None, .. }) => {
                self.add_unary(head, self.predicate(main), EdgeOperation::Alone(id))
            }
        }
        Vec::new()
    }

    /// Lets a whole tree fill the openings that it fits, and start the derivation if it can.
    fn offer(&mut self, id: PartId, root: Root, openings: &[Opening]) {
        let Subgrammar { skeletons, axiom, locality, .. } = self.source;
        for opening in openings.iter().filter(|opening| skeletons.fits_top(root, opening.site)) {
            if opening.layer.takes(root.class, skeletons.fits_bottom(root, opening.site)) {
                self.add_unary(opening.predicate, self.predicate(id), EdgeOperation::Fill);
            }
        }
        let may_start = root.foot.is_none()
            && root.governor.is_none_or(|word| word == 0)
            && (root.member.is_none() || locality.starts_with_sets());
        if may_start && skeletons.category(root.top).matches(&Category::One(axiom)) {
            self.add_unary(self.start, self.predicate(id), EdgeOperation::Start);
        }
    }

    fn has_foot(&self, part: PartId) -> bool {
        self.rcg.arity(self.predicate(part)) == 2
    }
}
