//! Which leaves are worth leaving open.
//!
//! A grammar does not bound their number, but a sentence does. Each needs a d-edge of its own, and
//! that belongs to a word which the piece with the open leaf does not cover.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};
use tulpe_forest::Label;
use tulpe_grammar::{Category, CategoryId, Class, Part, Selected, SiteKind};
use tulpe_rcg::{Hole, HoleFilter, PlacedHole};

use crate::Subgrammar;

/// What a hole of the RCG stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Gap {
    /// An open leaf of this category.
    Leaf(CategoryId),
    /// One side of a d-daughter of this category, whose tree is to wrap an inner node.
    Seam(CategoryId),
}

impl From<Gap> for Hole {
    fn from(gap: Gap) -> Self {
        match gap {
            Gap::Leaf(category) => Self(2 * category.0),
            Gap::Seam(category) => Self(2 * category.0 + 1),
        }
    }
}

impl From<Hole> for Gap {
    fn from(hole: Hole) -> Self {
        let category = CategoryId(hole.0 / 2);
        if hole.0.is_multiple_of(2) { Self::Leaf(category) } else { Self::Seam(category) }
    }
}

#[derive(Debug, Default)]
pub(crate) struct OpenLeaves {
    /// The d-edges that fit each category of leaf.
    supplies: FxHashMap<CategoryId, Supply>,
    /// All d-edges.
    total: Supply,
    max_open: usize,
    length: usize,
    /// The rules whose left side must have no seams.
    without_seams: FxHashSet<Label>,
}

/// Some of a sentence's d-edges.
#[derive(Debug, Default)]
struct Supply {
    /// For each position, how many of them the words before it can have. It is `None` if they are not
    /// tied to words.
    before: Option<Vec<usize>>,
    /// Whether the word of each is below its d-daughter, and so fills the open leaf.
    holds_own_word: bool,
}

impl Supply {
    /// The d-edges whose d-daughters fit a leaf.
    fn new(source: Subgrammar<'_>, leaf: &Category, length: usize) -> Self {
        let mut of_class = FxHashMap::<Option<Class>, usize>::default();
        let mut holds_own_word = true;
        for Selected { instance, class, .. } in &source.selection.instances {
            let tree = &instance.set(source.grammar).trees[0];
            let fits = |&node: &usize| instance.surfaces(tree)[node].top.matches(leaf);
            let mut count = 0;
            for d_daughter in tree.d_daughters().filter(fits) {
                let word = instance.word_node(source.grammar);
                holds_own_word &=
                    word.is_some_and(|(_, node)| tree.subtree(d_daughter).contains(&node));
                count += 1;
            }
            if count > 0 {
                let most = of_class.entry(*class).or_default();
                *most = count.max(*most);
            }
        }
        if of_class.contains_key(&None) {
            return Self { before: None, holds_own_word: false };
        }
        let mut before = vec![0; length + 1];
        for token in source.selection.tokens.iter().flatten() {
            before[token.start as usize + 1] += of_class.get(&Some(token.class)).unwrap_or(&0);
        }
        for position in 0..length {
            before[position + 1] += before[position];
        }
        Self { before: Some(before), holds_own_word }
    }

    fn within(&self, range: &Range<usize>) -> usize {
        self.before.as_ref().map_or(usize::MAX, |before| before[range.end] - before[range.start])
    }

    /// How many there are outside some ranges.
    fn outside(&self, ranges: &[Option<Range<usize>>]) -> usize {
        let Some(before) = &self.before else { return usize::MAX };
        let covered: usize = ranges.iter().flatten().map(|range| self.within(range)).sum();
        before[before.len() - 1] - covered
    }
}

impl OpenLeaves {
    pub(crate) fn new(source: Subgrammar<'_>) -> Self {
        let sites = source.skeletons.parts().filter_map(|(_, part)| match part {
            Part::Site(site) => Some(site),
            _ => None,
        });
        let targets = sites.clone().filter(|site| matches!(site.kind, SiteKind::Target { .. }));
        let d_daughters: FxHashSet<_> = targets.filter_map(|site| site.bottom).collect();
        if d_daughters.is_empty() {
            return Self::default();
        }
        let tokens = source.selection.tokens.iter().flatten();
        let length = tokens.map(|token| token.end as usize).max().unwrap_or(0);
        let mut supplies = FxHashMap::default();
        for site in sites.filter(|site| matches!(site.kind, SiteKind::Substitution { .. })) {
            if d_daughters.iter().any(|&d_daughter| source.skeletons.matches(d_daughter, site.top))
            {
                let category = source.skeletons.category(site.top);
                supplies.entry(site.top).or_insert_with(|| Supply::new(source, category, length));
            }
        }
        Self {
            supplies,
            total: Supply::new(source, &Category::Any, length),
            max_open: source.locality.bound.map_or(usize::MAX, |bound| bound as usize),
            length,
            without_seams: FxHashSet::default(),
        }
    }

    /// The categories of the leaves that some d-daughter fits.
    pub(crate) fn categories(&self) -> impl Iterator<Item = CategoryId> {
        self.supplies.keys().copied()
    }

    /// Keeps the trees that are to wrap an inner node out of a rule.
    pub(crate) fn refuse_wrappers(&mut self, rule: usize) {
        if !self.supplies.is_empty() {
            self.without_seams.insert(rule as Label);
        }
    }

    /// Whether the words outside some ranges have enough d-edges for all open leaves.
    fn has_enough_d_edges(&self, holes: &[PlacedHole], ranges: &[Option<Range<usize>>]) -> bool {
        let has_enough = |leaf| {
            leaves(holes).filter(|&other| other == leaf).count()
                <= self.supplies[&leaf].outside(ranges)
        };
        leaves(holes).count() <= self.total.outside(ranges) && leaves(holes).all(has_enough)
    }
}

fn leaves(holes: &[PlacedHole]) -> impl Iterator<Item = CategoryId> {
    holes.iter().filter_map(|&(_, hole)| match Gap::from(hole) {
        Gap::Leaf(category) => Some(category),
        Gap::Seam(_) => None,
    })
}

impl HoleFilter for OpenLeaves {
    fn allows(&self, rule: Label, holes: &[PlacedHole]) -> bool {
        let open = leaves(holes).count();
        // A tree wraps at most one inner node, so it has at most one pair of seams.
        let max_seams = if self.without_seams.contains(&rule) { 0 } else { 2 };
        holes.len() - open <= max_seams
            && open <= self.max_open
            && self.has_enough_d_edges(holes, &[])
    }

    fn fits(&self, holes: &[PlacedHole], ranges: &[Option<Range<usize>>]) -> bool {
        let has_room = |(index, &(argument, hole)): (usize, &PlacedHole)| {
            let Gap::Leaf(leaf) = Gap::from(hole) else { return true };
            let supply = &self.supplies[&leaf];
            let (left, right) = ranges.split_at(usize::from(argument) + index + 1);
            let start = left.iter().flatten().next_back().map_or(0, |range| range.end);
            let end = right.iter().flatten().next().map_or(self.length, |range| range.start);
            !supply.holds_own_word || supply.within(&(start..end)) > 0
        };
        holes.iter().enumerate().all(has_room) && self.has_enough_d_edges(holes, ranges)
    }
}
