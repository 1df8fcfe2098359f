//! A sentence's trees without their features, as a graph in which equal parts are shared.
//!
//! One verb may select hundreds of trees that differ only in features or in one branch. What they
//! have in common is parsed once.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use tulpe_features::Symbol;

use crate::{
    AdjunctionClass, AdjunctionClasses, Category, Class, Grammar, PlanStep, Selected, Selection,
    Surface, Tree, TreeKind,
};

/// One tree of one instance of a [`Selection`]. Tree 0 is the head.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TreeRef {
    /// The instance's index in the selection.
    pub instance: u32,
    /// The tree's index in the set.
    pub tree: u32,
}

/// An index into [`Skeletons::parts`]. A part comes after the parts that it is made of.
pub type PartId = u32;

/// The id of a category in [`Skeletons`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CategoryId(pub u32);

/// The position, from 1, of the word that something has to depend on, or 0 for the root. It is
/// `None` unless heads are given with the sentence.
pub type Governor = Option<u32>;

/// What a [`PlanStep`] builds, without features.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "the fields are those of `PlanStep`")]
pub enum Part {
    /// A word of a tree other than the one that anchors it.
    Word(Symbol, Governor),
    /// Any token of a class, as the tree's own word.
    Anchor(Class),
    /// The empty word.
    Empty,
    /// The gap that a foot leaves.
    Foot,
    /// Whatever fits a site.
    Site(Site),
    /// A part with its neighbour.
    Join { main: PartId, side: PartId, side_first: bool },
    /// A part with or without an adjunction or a target around it.
    Wrap { main: PartId, side: PartId },
    /// A part that any number of trees wrap in turn.
    Rewrap { main: PartId, side: PartId },
    /// A whole tree.
    Root(Root),
}

/// What comes in at a site.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SiteKind {
    /// An initial tree. The leaf can stay open for a d-daughter, unless it is its tree's only node.
    #[expect(missing_docs, reason = "the variant's comment says it")]
    Substitution { may_stay_open: bool },
    /// Auxiliary trees.
    Adjunction,
    /// Sister trees, side by side.
    Sisters,
    /// An initial tree with an open leaf, for a d-edge. The site can stay open instead if the d-edge may
    /// wrap an inner node.
    #[expect(missing_docs, reason = "the variant's comment says it")]
    Target { may_stay_open: bool },
    /// A tree whose own target has stayed open.
    Wrapper,
}

/// A place where other trees come in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Site {
    /// What comes in.
    pub kind: SiteKind,
    /// The category that their roots meet.
    pub top: CategoryId,
    /// The category that a foot or an open leaf meets, if they need one.
    pub bottom: Option<CategoryId>,
    /// Whether it has to be filled.
    pub is_obligatory: bool,
    /// Whether it is the root of an intersective tree, where no other intersective tree adjoins.
    pub is_intersective: bool,
    /// The word that its fillers depend on.
    pub governor: Governor,
}

/// A whole tree, with or without an adjunction at its root.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Root {
    /// Everything below the root.
    pub main: PartId,
    /// The adjunction, if the root takes any.
    pub side: Option<PartId>,
    /// How it enters another tree.
    pub kind: TreeKind,
    /// Whether it has a d-edge that can wrap an inner node.
    pub wraps_internally: bool,
    /// The category that it offers.
    pub top: CategoryId,
    /// The category of its foot, if it is auxiliary.
    pub foot: Option<CategoryId>,
    /// How it adjoins.
    pub class: AdjunctionClass,
    /// Which tree it is, if the tree belongs to a set of several. Only lone trees share their root.
    pub member: Option<TreeRef>,
    /// The tree may fill only sites of this word.
    pub governor: Governor,
    /// The index of its instance, if that has a probability of its own.
    pub scored: Option<u32>,
}

/// The parts of one tree.
#[derive(Clone, Debug)]
pub struct Skeleton {
    /// The tree.
    pub tree: TreeRef,
    /// The part that each step of its plan builds.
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

/// A selected tree, with all that is needed to cut it into parts.
struct Source<'a> {
    tree: &'a Tree,
    surfaces: &'a [Surface],
    /// The node of the instance's own word, and the tokens that it may be.
    anchor: Option<(usize, Class)>,
    class: AdjunctionClass,
    member: Option<TreeRef>,
    governs: Governor,
    depends_on: Governor,
    scored: Option<u32>,
}

impl Skeletons {
    /// Cuts up every selected tree.
    pub fn new(grammar: &Grammar, selection: &Selection, classes: &AdjunctionClasses) -> Self {
        let mut skeletons = Self::default();
        for (instance_index, selected) in (0..).zip(&selection.instances) {
            let Selected { instance, class, governs, depends_on, .. } = selected;
            let set = instance.set(grammar);
            let word_node = instance.word_node(grammar);
            for (tree_index, tree) in (0..).zip(&set.trees) {
                let tree_ref = TreeRef { instance: instance_index, tree: tree_index };
                let anchor = match word_node {
                    Some((word_tree, node)) if word_tree == tree_index as usize => Some(node),
                    _ => None,
                };
                let parts = skeletons.add(&Source {
                    tree,
                    surfaces: instance.surfaces(tree),
                    anchor: anchor.zip(*class),
                    class: if tree.foot.is_some() {
                        classes.of(set)
                    } else {
                        AdjunctionClass::Scopal
                    },
                    member: (set.trees.len() > 1).then_some(tree_ref),
                    governs: *governs,
                    depends_on: if tree_index == 0 { *depends_on } else { None },
                    scored: selection.scores.as_ref().map(|_| instance_index),
                });
                skeletons.trees.push(Skeleton { tree: tree_ref, parts });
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

    /// Whether any set has several trees.
    pub fn has_sets(&self) -> bool {
        self.trees.iter().any(|skeleton| skeleton.tree.tree > 0)
    }

    /// Whether a tree is of the right kind for a site, and their tops could unify.
    pub fn fits_top(&self, root: Root, site: Site) -> bool {
        let is_banned = site.is_intersective && root.class == AdjunctionClass::Intersective;
        let is_of_its_kind = match site.kind {
            SiteKind::Substitution { .. } | SiteKind::Target { .. } => {
                root.kind == TreeKind::Initial
            }
            SiteKind::Adjunction => root.kind == TreeKind::Auxiliary,
            SiteKind::Sisters => root.kind == TreeKind::Sister,
            SiteKind::Wrapper => root.wraps_internally,
        };
        is_of_its_kind && !is_banned && self.matches(site.top, root.top)
    }

    /// Whether a tree's foot, if it has one, could unify with a site's bottom.
    pub fn fits_bottom(&self, root: Root, site: Site) -> bool {
        site.bottom.zip(root.foot).is_none_or(|(bottom, foot)| self.matches(bottom, foot))
    }

    /// Whether two categories could unify.
    pub fn matches(&self, a: CategoryId, b: CategoryId) -> bool {
        a == b || self.category(a).matches(self.category(b))
    }

    fn add(&mut self, source: &Source<'_>) -> Vec<PartId> {
        let Source { tree, surfaces, class, member, governs, .. } = *source;
        let mut parts = Vec::with_capacity(tree.plan().len());
        for &step in tree.plan() {
            let part = match step {
                PlanStep::Leaf { node } => match source.anchor {
                    Some((anchor, class)) if anchor == node => Part::Anchor(class),
                    _ => surfaces[node].word.map_or(Part::Empty, |word| Part::Word(word, governs)),
                },
                PlanStep::Foot => Part::Foot,
                PlanStep::Substitution { node }
                | PlanStep::Adjunction { node }
                | PlanStep::Sisters { node, .. }
                | PlanStep::Target { node }
                | PlanStep::Wrapper { node } => Part::Site(self.site(source, step, node)),
                PlanStep::Join { main, side, side_first } => {
                    Part::Join { main: parts[main], side: parts[side], side_first }
                }
                PlanStep::Wrap { main, side } => {
                    Part::Wrap { main: parts[main], side: parts[side] }
                }
                PlanStep::Rewrap { main, side } => {
                    Part::Rewrap { main: parts[main], side: parts[side] }
                }
                PlanStep::Root { main, side } => Part::Root(Root {
                    kind: tree.kind(),
                    wraps_internally: tree
                        .d_daughters()
                        .any(|node| tree.wraps_internally_with(node)),
                    main: parts[main],
                    side: side.map(|side| parts[side]),
                    top: self.intern(&surfaces[0].top),
                    foot: tree.foot.map(|foot| self.intern(&surfaces[foot].bottom)),
                    class,
                    member,
                    governor: source.depends_on,
                    scored: source.scored,
                }),
            };
            parts.push(self.parts.insert_full(part).0 as PartId);
        }
        parts
    }

    /// The site that a step at a node stands for.
    fn site(&mut self, source: &Source<'_>, step: PlanStep, node: usize) -> Site {
        let Source { tree, surfaces, .. } = *source;
        let Surface { top, bottom, .. } = &surfaces[node];
        let (kind, top, bottom) = match step {
            PlanStep::Adjunction { .. } => (SiteKind::Adjunction, top, Some(bottom)),
            PlanStep::Sisters { .. } => (SiteKind::Sisters, bottom, None),
            PlanStep::Wrapper { .. } => (SiteKind::Wrapper, bottom, None),
            PlanStep::Target { .. } => {
                let kind = SiteKind::Target { may_stay_open: tree.wraps_internally_with(node) };
                (kind, &surfaces[tree.mother(node)].bottom, Some(top))
            }
            _ => (SiteKind::Substitution { may_stay_open: node > 0 }, top, None),
        };
        let is_adjunction = kind == SiteKind::Adjunction;
        Site {
            kind,
            top: self.intern(top),
            bottom: bottom.map(|bottom| self.intern(bottom)),
            is_obligatory: is_adjunction && tree.nodes[node].obligatory,
            is_intersective: is_adjunction
                && node == 0
                && source.class == AdjunctionClass::Intersective,
            governor: source.governs,
        }
    }

    fn intern(&mut self, category: &Category) -> CategoryId {
        let index = match self.categories.get_index_of(category) {
            Some(index) => index,
            None => self.categories.insert_full(category.clone()).0,
        };
        CategoryId(index as u32)
    }
}
