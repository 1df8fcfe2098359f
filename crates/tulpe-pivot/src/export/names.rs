//! What exported predicates are called.

use rustc_hash::FxHashMap;
use tulpe_grammar::{CategoryId, Part, PartId, PlanStep, Site, SiteKind, Skeleton, TreeRef};
use tulpe_rcg::{HoleLists, State};

use crate::Subgrammar;
use crate::conversion::{Layer, Meaning};
use crate::formalism::NamedStates;
use crate::open_leaves::Gap;

pub(super) struct Names<'a> {
    source: Subgrammar<'a>,
    trees: FxHashMap<TreeRef, String>,
    /// For each inner node that trees can wrap, the first tree that has it, and the step there.
    wrapped: FxHashMap<PartId, (&'a Skeleton, usize)>,
}

impl<'a> Names<'a> {
    pub(super) fn new(source: Subgrammar<'a>) -> Self {
        let mut wrapped = FxHashMap::default();
        for skeleton in source.skeletons.trees() {
            for (step, &part) in skeleton.parts.iter().enumerate() {
                if let Part::Rewrap { .. } = source.skeletons.part(part) {
                    wrapped.entry(part).or_insert((skeleton, step));
                }
            }
        }
        Self { source, trees: tree_names(source), wrapped }
    }

    pub(super) fn tree(&self, tree: TreeRef) -> &str {
        &self.trees[&tree]
    }

    /// The tree and the step after which a wrapped inner node is named.
    pub(super) fn wrapped(&self, part: PartId) -> (&'a Skeleton, usize) {
        self.wrapped[&part]
    }

    /// The name of a predicate that is no whole tree, without its state.
    pub(super) fn of(&self, meaning: Meaning, part: PartId) -> String {
        match meaning {
            Meaning::Part(Part::Site(site)) => self.site(site, Layer::Only),
            Meaning::Stack(site, layer) => self.site(site, layer),
            Meaning::Cut(part, d_daughter) => {
                let uncut = self.of(Meaning::Part(self.source.skeletons.part(part)), part);
                format!("{uncut}, cut at {}", self.category(d_daughter))
            }
            Meaning::Part(_) => {
                let (skeleton, step) = self.wrapped(part);
                let (_, tree) = self.source.selection.tree(self.source.grammar, skeleton.tree);
                let node = match tree.plan()[step] {
                    PlanStep::Rewrap { side, .. } => tree.plan()[side].site(),
                    _ => None,
                };
                format!("{}, node {}", self.tree(skeleton.tree), tree.address(node.unwrap_or(0)))
            }
            Meaning::Supertags | Meaning::Start => format!("supertags {part}"),
        }
    }

    fn site(&self, site: Site, layer: Layer) -> String {
        let top = self.category(site.top);
        let bottom = site.bottom.map(|bottom| self.category(bottom)).unwrap_or_default();
        let mut name = match site.kind {
            SiteKind::Adjunction if site.bottom == Some(site.top) => format!("adj, {top}"),
            SiteKind::Adjunction => format!("adj, {top}/{bottom}"),
            SiteKind::Substitution { may_stay_open: false } => format!("sub, {top}, at the root"),
            SiteKind::Substitution { .. } => format!("sub, {top}"),
            SiteKind::Sisters => format!("sis, {top}"),
            SiteKind::Target { may_stay_open: false } => format!("target, {top}/{bottom}"),
            SiteKind::Target { .. } => format!("target, {top}/{bottom}, at the root"),
            SiteKind::Wrapper => format!("wrapper, {top}"),
        };
        if let Some(word) = site.governor {
            name += &format!(", under {word}");
        }
        if site.is_obligatory {
            name += ", obligatory";
        }
        if site.is_intersective {
            name += ", not intersective";
        }
        name += match layer {
            Layer::Only => "",
            Layer::Inner { has_scopal: false } => ", scopal unused",
            Layer::Inner { has_scopal: true } => ", scopal used",
            Layer::Outer { is_scopal: false } => ", one other",
            Layer::Outer { is_scopal: true } => ", one scopal",
            Layer::Single => ", one tree",
            Layer::Several => ", several trees",
        };
        name
    }

    /// A formalism's state, in braces.
    pub(super) fn pending(&self, states: &dyn NamedStates, state: State) -> String {
        states.format(state, &|tree| self.tree(tree).to_owned())
    }

    /// The open leaves, in braces. A `|` stands where the predicate has another gap between them, and
    /// `d:X` on each side of a d-daughter whose target is open.
    pub(super) fn open_leaves(&self, lists: &HoleLists, state: State) -> String {
        let mut entries = Vec::new();
        let mut last_argument = 0;
        for &(argument, hole) in lists.holes(state) {
            entries.extend((last_argument..argument).map(|_| "|".to_owned()));
            last_argument = argument;
            entries.push(match Gap::from(hole) {
                Gap::Leaf(category) => self.category(category),
                Gap::Seam(category) => format!("d:{}", self.category(category)),
            });
        }
        format!("{{{}}}", entries.join(" "))
    }

    fn category(&self, category: CategoryId) -> String {
        self.source.skeletons.category(category).to_text(self.source.grammar.symbols())
    }
}

/// `tree@word`, with `:3` where instances belong to a position, and `#2` where several would have
/// one name.
fn tree_names(source: Subgrammar<'_>) -> FxHashMap<TreeRef, String> {
    let symbols = source.grammar.symbols();
    let mut uses = FxHashMap::<String, usize>::default();
    let names = source.skeletons.trees().iter().map(|skeleton| {
        let (instance, tree) = source.selection.tree(source.grammar, skeleton.tree);
        let word = instance.key.word.map_or(String::new(), |word| format!("@{}", &symbols[word]));
        let class = source.selection.instances[skeleton.tree.instance as usize]
            .class
            .filter(|_| !source.locality.has_heads());
        let position = class.map_or(String::new(), |index| format!(":{}", index + 1));
        let name = format!("{}{word}{position}", &symbols[tree.name]);
        let count = uses.entry(name.clone()).or_default();
        *count += 1;
        (skeleton.tree, if *count == 1 { name } else { format!("{name}#{count}") })
    });
    names.collect()
}
