//! A sentence's trees without their features, as a graph in which equal parts are one.
//!
//! One verb may select hundreds of trees that differ only in features or in one branch. What they
//! have in common is parsed once.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use tulpe_features::Symbol;

use crate::{Category, Class, Grammar, NodeKind, Selected, Selection, Step, Surface, Tree};

/// One tree of one instance of a [`Selection`]. Tree 0 is the head.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TreeRef {
    /// The instance's place in the selection.
    pub instance: u32,
    /// The tree's place in the set.
    pub tree: u32,
}

/// A place in [`Skeletons::parts`]. A part comes after those that it is made of.
pub type PartId = u32;

/// A category of some [`Skeletons`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CategoryId(u32);

/// What a [`Step`] of some trees' plans makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "the fields are those of `Step`, and the categories of a site")]
pub enum Part {
    /// A word.
    Word(Symbol),
    /// Any token of a class.
    Anchor(Class),
    /// The empty word.
    Empty,
    /// The gap that a foot leaves.
    Foot,
    /// Any initial tree that fits.
    Substitution { top: CategoryId },
    /// Any auxiliary tree that fits.
    Adjunction { top: CategoryId, bottom: CategoryId },
    /// A part with its neighbour.
    Join { main: PartId, side: PartId, side_first: bool },
    /// A part with or without an adjunction around it.
    Wrap { main: PartId, side: PartId },
    /// A whole tree.
    Root(Root),
}

/// A whole tree, with or without an adjunction at its root.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Root {
    /// All below the root.
    pub main: PartId,
    /// The adjunction, if the root takes any.
    pub side: Option<PartId>,
    /// The category that it offers.
    pub top: CategoryId,
    /// The category of its foot, if it is auxiliary.
    pub foot: Option<CategoryId>,
    /// Which tree it is, if that belongs to a set of several. Only lone trees share their root.
    pub member: Option<TreeRef>,
}

/// The parts of one tree.
#[derive(Clone, Debug)]
pub struct Skeleton {
    /// The tree.
    pub tree: TreeRef,
    /// What each step of its plan makes.
    pub parts: Vec<PartId>,
}

impl Skeleton {
    /// The part that is the whole tree.
    pub fn root(&self) -> PartId {
        self.parts[self.parts.len() - 1]
    }
}

/// The parts of all trees of a [`Selection`].
#[derive(Debug, Default)]
pub struct Skeletons {
    parts: IndexSet<Part, FxBuildHasher>,
    categories: IndexSet<Category, FxBuildHasher>,
    trees: Vec<Skeleton>,
}

impl Skeletons {
    /// Cuts up every selected tree.
    pub fn new(grammar: &Grammar, selection: &Selection) -> Self {
        let mut skeletons = Self::default();
        for (place, Selected { instance, class }) in (0..).zip(&selection.instances) {
            let trees = &instance.set(grammar).trees;
            for (number, tree) in (0..).zip(trees) {
                let own = TreeRef { instance: place, tree: number };
                let parts = skeletons.add(
                    tree,
                    instance.surfaces(tree),
                    *class,
                    (trees.len() > 1).then_some(own),
                );
                skeletons.trees.push(Skeleton { tree: own, parts });
            }
        }
        skeletons
    }

    /// All parts.
    pub fn parts(&self) -> impl ExactSizeIterator<Item = (PartId, Part)> + Clone {
        self.parts.iter().enumerate().map(|(id, &part)| (id as PartId, part))
    }

    /// One part.
    pub fn part(&self, id: PartId) -> Part {
        self.parts[id as usize]
    }

    /// One category.
    pub fn category(&self, id: CategoryId) -> &Category {
        &self.categories[id.0 as usize]
    }

    /// The trees, in the order of the selection.
    pub fn trees(&self) -> &[Skeleton] {
        &self.trees
    }

    /// Whether the categories let the tree `root` fill `site`, a substitution or an adjunction.
    pub fn fits(&self, root: Root, site: Part) -> bool {
        let matches =
            |a: CategoryId, b: CategoryId| a == b || self.category(a).matches(self.category(b));
        match (site, root.foot) {
            (Part::Substitution { top }, None) => matches(top, root.top),
            (Part::Adjunction { top, bottom }, Some(foot)) => {
                matches(top, root.top) && matches(bottom, foot)
            }
            _ => false,
        }
    }

    fn add(
        &mut self,
        tree: &Tree,
        surfaces: &[Surface],
        class: Option<Class>,
        member: Option<TreeRef>,
    ) -> Vec<PartId> {
        let mut parts = Vec::with_capacity(tree.plan().len());
        for &step in tree.plan() {
            let part = match step {
                Step::Leaf { node }
                    if let (NodeKind::Anchor, Some(class)) = (tree.nodes[node].kind, class) =>
                {
                    Part::Anchor(class)
                }
                Step::Leaf { node } => surfaces[node].word.map_or(Part::Empty, Part::Word),
                Step::Foot => Part::Foot,
                Step::Substitution { node } => {
                    Part::Substitution { top: self.intern(&surfaces[node].top) }
                }
                Step::Adjunction { node } => Part::Adjunction {
                    top: self.intern(&surfaces[node].top),
                    bottom: self.intern(&surfaces[node].bottom),
                },
                Step::Join { main, side, side_first } => {
                    Part::Join { main: parts[main], side: parts[side], side_first }
                }
                Step::Wrap { main, side } => Part::Wrap { main: parts[main], side: parts[side] },
                Step::Root { main, side } => Part::Root(Root {
                    main: parts[main],
                    side: side.map(|side| parts[side]),
                    top: self.intern(&surfaces[0].top),
                    foot: tree.foot.map(|foot| self.intern(&surfaces[foot].bottom)),
                    member,
                }),
            };
            parts.push(self.parts.insert_full(part).0 as PartId);
        }
        parts
    }

    fn intern(&mut self, category: &Category) -> CategoryId {
        CategoryId(
            self.categories
                .get_index_of(category)
                .unwrap_or_else(|| self.categories.insert_full(category.clone()).0)
                as u32,
        )
    }
}
