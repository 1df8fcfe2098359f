//! The rules for wrapping.
//!
//! A substitution leaf that stays open is a [hole](Hole) of the RCG: the engine hands it up in the names
//! of the predicates, and gives each of them one more argument. A d-edge cuts a piece at one such hole.
//!
//! **Root wrapping.** "Kim thinks (CL)" is an initial tree with a hole. Cut there, it has a left and a
//! right half, like an auxiliary tree, and goes around the d-daughter "Lee broke" just as one would.
//!
//! **Internal wrapping.** The target of the d-edge stays open instead, as a *seam* on each side of the
//! d-daughter. The finished tree is cut at these two into three pieces. The node that it wraps is cut at
//! a hole, and its halves go between the three. The result may be wrapped again.

use rustc_hash::FxHashMap;
use tulpe_grammar::{CategoryId, Part, PartId, Site, SiteKind};
use tulpe_rcg::{Body, Hole, Predicate};

use crate::conversion::{Layer, Meaning, Opening};
use crate::open_leaves::Gap;
use crate::{Conversion, EdgeOperation, Subgrammar, shapes};

/// Lets a substitution leaf stay open, if some d-daughter could fill it.
pub(crate) fn open_leaf(conversion: &mut Conversion<'_>, head: Predicate, category: CategoryId) {
    if conversion.open_leaves.categories().any(|leaf| leaf == category) {
        conversion.add(head, Body::Holes(Gap::Leaf(category).into()), EdgeOperation::OpenLeaf);
    }
}

/// Adds the rules of a d-edge's target, and returns where whole initial trees go.
pub(crate) fn add_target(conversion: &mut Conversion<'_>, head: Predicate, site: Site) -> Opening {
    let uncut = conversion.add_predicate(1, Meaning::Stack(site, Layer::Single));
    let d_daughter = site.bottom.unwrap_or(site.top);
    let holes = holes_for(conversion, d_daughter);
    if site.kind == (SiteKind::Target { may_stay_open: true }) && !holes.is_empty() {
        conversion.add(head, Body::Holes(Gap::Seam(d_daughter).into()), EdgeOperation::OpenTarget);
    }
    for hole in holes {
        conversion.add(head, Body::Cut(hole, 0, uncut), EdgeOperation::Cut(1));
    }
    Opening { predicate: uncut, site, layer: Layer::Single }
}

/// The open leaves that a d-daughter can fill.
fn holes_for(conversion: &Conversion<'_>, d_daughter: CategoryId) -> Vec<Hole> {
    let skeletons = conversion.source.skeletons;
    let leaves = conversion.open_leaves.categories();
    let fitting = leaves.filter(|&leaf| skeletons.matches(leaf, d_daughter));
    fitting.map(|leaf| Gap::Leaf(leaf).into()).collect()
}

/// The d-edges of a sentence's trees that can wrap an inner node.
pub(crate) struct InternalWrapping {
    /// The categories of mother and d-daughter, for each of them.
    d_edges: Vec<[CategoryId; 2]>,
    /// For a site and the category of a d-daughter, the predicate of the wrappers in three pieces.
    wrappers: FxHashMap<(PartId, CategoryId), Predicate>,
}

impl InternalWrapping {
    pub(crate) fn new(source: Subgrammar<'_>) -> Self {
        let mut d_edges = Vec::new();
        for (_, part) in source.skeletons.parts() {
            if let Part::Site(Site { kind, top, bottom: Some(d_daughter), .. }) = part
                && kind == (SiteKind::Target { may_stay_open: true })
            {
                add_new(&mut d_edges, [top, d_daughter]);
            }
        }
        Self { d_edges, wrappers: FxHashMap::default() }
    }

    /// Adds the rules by which one more of the trees of the site `side` wraps the part `id`.
    pub(crate) fn add_rules(&mut self, conversion: &mut Conversion<'_>, id: PartId, side: PartId) {
        let skeletons = conversion.source.skeletons;
        let Part::Site(site) = skeletons.part(side) else { return };
        let mut d_daughters = Vec::new();
        for &[mother, d_daughter] in &self.d_edges {
            if skeletons.matches(mother, site.top) {
                add_new(&mut d_daughters, d_daughter);
            }
        }
        let head = conversion.predicate(id);
        let patterns: &[_] = if conversion.has_foot(id) {
            &[shapes::INTERLEAVED_BEFORE_FOOT, shapes::INTERLEAVED_AFTER_FOOT]
        } else {
            &[shapes::INTERLEAVED]
        };
        for d_daughter in d_daughters {
            let wrapper = self.wrapper(conversion, side, d_daughter);
            // There is a pattern for each argument that the open leaf can be in.
            for (argument, pattern) in (0..).zip(patterns) {
                let cut =
                    conversion.add_predicate(patterns.len() + 1, Meaning::Cut(id, d_daughter));
                for hole in holes_for(conversion, d_daughter) {
                    conversion.add(cut, Body::Cut(hole, argument, head), EdgeOperation::Cut(1));
                }
                conversion.add_binary(head, pattern, [cut, wrapper], EdgeOperation::Rewrap);
            }
        }
    }

    /// The predicate of the trees of a site, cut around a d-daughter of some category.
    fn wrapper(
        &mut self,
        conversion: &mut Conversion<'_>,
        site: PartId,
        d_daughter: CategoryId,
    ) -> Predicate {
        *self.wrappers.entry((site, d_daughter)).or_insert_with(|| {
            let wrapper = conversion.add_predicate(3, Meaning::Cut(site, d_daughter));
            let body = Body::Cut(Gap::Seam(d_daughter).into(), 0, conversion.predicate(site));
            conversion.add(wrapper, body, EdgeOperation::Cut(2));
            wrapper
        })
    }
}

fn add_new<T: PartialEq>(list: &mut Vec<T>, item: T) {
    if !list.contains(&item) {
        list.push(item);
    }
}
