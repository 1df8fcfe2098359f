//! The rules for a sentence's skeletons (after Boullier 1999).
//!
//! The clause of a tree has its decoration string on the left, and a call for each site on the
//! right. Here that clause comes already binarized along the tree's plan, with one predicate for
//! each part, so trees share the predicates of the parts that they share. A part has two
//! arguments if it holds the foot, else one. Each leaf that it leaves open adds another; see the
//! module `wrapping`.

use rustc_hash::FxHashMap;
use tulpe_grammar::{Governor, Part, PartId, Root, Site, SiteKind, TreeKind};
use tulpe_rcg::{BinaryRcg, Body, Mark, Predicate, Terminal};

use crate::conversion::{Layer, Meaning, Opening};
use crate::open_leaves::OpenLeaves;
use crate::relaxation::Choices;
use crate::wrapping::{self, InternalWrapping};
use crate::{
    Conversion, DEdges, EdgeOperation, Operations, Subgrammar, guidance, scores, shapes, stacks,
    terminals,
};

/// An opening is listed under `None`, and also under its governor if it has one.
pub(crate) type Openings = FxHashMap<Governor, Vec<Opening>>;

impl<'a> Conversion<'a> {
    /// Makes the rules.
    pub fn new(source: Subgrammar<'a>) -> Self {
        let mut rcg = BinaryRcg::default();
        let mut meanings = Vec::<(Predicate, Meaning)>::new();
        for (_, part) in source.skeletons.parts() {
            let arity = |part: PartId| rcg.arity(meanings[part as usize].0);
            let arity = match part {
                Part::Foot => 2,
                Part::Site(Site {
                    kind: SiteKind::Adjunction | SiteKind::Target { .. }, ..
                }) => 2,
                Part::Word(..) | Part::Anchor(_) | Part::Empty | Part::Site(_) => 1,
                Part::Join { main, side, .. } => arity(main).max(arity(side)),
                Part::Wrap { main, .. } | Part::Rewrap { main, .. } => arity(main),
                Part::Root(Root { main, .. }) => arity(main),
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
            choices: Choices::default(),
            open_leaves: OpenLeaves::new(source),
        };
        let mut openings = Openings::default();
        let mut internal = InternalWrapping::new(source);
        for (id, part) in source.skeletons.parts() {
            for opening in conversion.add_rules(id, part, &mut internal) {
                openings.entry(None).or_default().push(opening);
                if opening.site.governor.is_some() {
                    openings.entry(opening.site.governor).or_default().push(opening);
                }
            }
        }
        match &source.selection.scores {
            Some(given) => {
                conversion.choices = scores::offer_supertags(&mut conversion, given, &openings)
            }
            None => conversion.offer_trees(&openings),
        }
        guidance::require_yields(&mut conversion);
        conversion.input = terminals::input(&mut conversion);
        conversion
    }

    /// Adds the rules of one part. For a site it returns the openings, which whole trees fill later.
    fn add_rules(
        &mut self,
        id: PartId,
        part: Part,
        internal: &mut InternalWrapping,
    ) -> Vec<Opening> {
        let head = self.predicate(id);
        match part {
            Part::Word(..) | Part::Anchor(_) => {
                self.add(head, Body::Word(Terminal(id)), EdgeOperation::Leaf)
            }
            Part::Empty | Part::Foot => self.add(head, Body::Empty, EdgeOperation::Leaf),
            Part::Site(site) => return self.add_site(head, site),
            Part::Join { main, side, side_first } => {
                let pattern = match (side_first, self.has_foot(main), self.has_foot(side)) {
                    (false, false, false) => shapes::AFTER,
                    (false, true, _) => shapes::AFTER_FOOT,
                    (false, _, true) => shapes::FOOT_AFTER,
                    (true, false, false) => shapes::BEFORE,
                    (true, true, _) => shapes::BEFORE_FOOT,
                    (true, _, true) => shapes::FOOT_BEFORE,
                };
                self.combine(id, pattern, main, side);
            }
            Part::Wrap { main, side } | Part::Root(Root { main, side: Some(side), .. }) => {
                let pattern =
                    if self.has_foot(main) { shapes::AROUND_FOOT } else { shapes::AROUND };
                self.combine(id, pattern, main, side);
            }
            Part::Rewrap { main, side } => {
                self.add_unary(head, self.predicate(main), EdgeOperation::Alone(id));
                internal.add_rules(self, id, side);
            }
            Part::Root(Root { main, side: None, .. }) => {
                self.add_unary(head, self.predicate(main), EdgeOperation::Alone(id))
            }
        }
        Vec::new()
    }

    fn add_site(&mut self, head: Predicate, site: Site) -> Vec<Opening> {
        match site.kind {
            SiteKind::Adjunction if self.source.has_stacks => {
                return stacks::add_rules(self, head, site);
            }
            SiteKind::Sisters => return vec![stacks::add_sisters(self, head, site)],
            SiteKind::Target { .. } => return vec![wrapping::add_target(self, head, site)],
            SiteKind::Substitution { may_stay_open: true } => {
                wrapping::open_leaf(self, head, site.top)
            }
            SiteKind::Substitution { .. } | SiteKind::Adjunction | SiteKind::Wrapper => {}
        }
        vec![Opening { predicate: head, site, layer: Layer::Only }]
    }

    /// Adds the rule that makes a part of two, and the one without the side if that may be missing.
    fn combine(&mut self, id: PartId, pattern: &[Mark], main: PartId, side: PartId) {
        let head = self.predicate(id);
        let calls = [main, side].map(|part| self.predicate(part));
        self.add_binary(head, pattern, calls, EdgeOperation::Combine(id));
        if let Part::Root(_) = self.source.skeletons.part(id) {
            // After an adjunction at the root, a d-edge no longer starts there.
            self.open_leaves.refuse_wrappers(self.rcg.rules().len() - 1);
        }
        if self.is_optional(side) {
            self.add_unary(head, calls[0], EdgeOperation::Alone(id));
        }
    }

    /// Whether a part is a site at which nothing has to come in.
    pub(crate) fn is_optional(&self, part: PartId) -> bool {
        let Part::Site(site) = self.source.skeletons.part(part) else { return false };
        match site.kind {
            SiteKind::Adjunction => !site.is_obligatory,
            SiteKind::Sisters => true,
            SiteKind::Target { .. } => self.source.d_edges == DEdges::Optional,
            SiteKind::Substitution { .. } | SiteKind::Wrapper => false,
        }
    }

    /// Lets each whole tree fill the openings that it fits, and start the derivation if it can.
    fn offer_trees(&mut self, openings: &Openings) {
        for (id, part) in self.source.skeletons.parts() {
            let Part::Root(root) = part else { continue };
            for opening in openings.get(&root.governor).into_iter().flatten() {
                if self.fits(root, opening) {
                    self.fill(opening, self.predicate(id));
                }
            }
            if self.may_start(root) {
                self.add_unary(self.start, self.predicate(id), EdgeOperation::Start);
            }
        }
    }

    pub(crate) fn fits(&self, root: Root, opening: &Opening) -> bool {
        let skeletons = self.source.skeletons;
        skeletons.fits_top(root, opening.site)
            && opening.layer.takes(root.class, skeletons.fits_bottom(root, opening.site))
    }

    /// Adds the rule by which an opening takes some whole trees.
    pub(crate) fn fill(&mut self, opening: &Opening, trees: Predicate) {
        self.add_unary(opening.predicate, trees, EdgeOperation::Fill);
        if opening.site.kind != SiteKind::Wrapper {
            self.open_leaves.refuse_wrappers(self.rcg.rules().len() - 1);
        }
    }

    pub(crate) fn may_start(&self, root: Root) -> bool {
        let Subgrammar { skeletons, axiom, locality, .. } = self.source;
        root.kind == TreeKind::Initial
            && root.governor.is_none_or(|word| word == 0)
            && (root.member.is_none() || locality.starts_with_sets())
            && skeletons.category(root.top).matches(axiom.category())
    }

    pub(crate) fn has_foot(&self, part: PartId) -> bool {
        self.rcg.arity(self.predicate(part)) == 2
    }
}
