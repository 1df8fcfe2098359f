//! The tree that a derivation derives.

use rustc_hash::FxHashMap;
use tulpe_grammar::NodeKind;

use crate::unpacking::derivation::{Derivation, Joint, Place};

/// A node of the derived tree, by where it comes from.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Source {
    pub(crate) use_index: usize,
    pub(crate) node: usize,
    /// Whether it is the word at or under that node, rather than the node.
    pub(crate) is_leaf: bool,
    /// The use and node that stood in its place before anything was attached there.
    pub(crate) original: (usize, usize),
}

/// The derived tree's nodes in preorder, each with its parent's index.
pub(crate) fn derive(derivation: &Derivation<'_>) -> Vec<(Source, Option<usize>)> {
    derive_from(derivation, 0)
}

/// Like [`derive()`], but for the subtree of the derivation below the use `root`.
pub(crate) fn derive_from(
    derivation: &Derivation<'_>,
    root: usize,
) -> Vec<(Source, Option<usize>)> {
    Walk::new(derivation, None).nodes_of(Task::Node(root, 0))
}

/// The leaves that are open in the piece which a use wraps or is the target of, from left to right.
pub(crate) fn open_leaves(derivation: &Derivation<'_>, wrapping: usize) -> Vec<Place> {
    let used = &derivation.uses[wrapping];
    let nodes = match (used.joint, used.parent) {
        (Joint::Wrapper { .. }, Some((host, _))) => {
            let walk = Walk::new(derivation, Some(host));
            walk.inside_of(wrapping).map_or(Vec::new(), |inside| walk.nodes_of(inside))
        }
        _ => derive_from(derivation, wrapping),
    };
    let places = nodes.iter().filter(|(source, _)| !source.is_leaf);
    let is_open = |&(use_index, node): &Place| {
        derivation.uses[use_index].tree.nodes[node].kind == NodeKind::Substitution
    };
    places.map(|(source, _)| (source.use_index, source.node)).filter(is_open).collect()
}

/// Something that becomes one node of the derived tree, or several sisters.
#[derive(Clone, Copy)]
enum Task {
    /// Whatever stands in the place of this use's node.
    Node(usize, usize),
    /// The word or the empty word below a node.
    Word(Place),
    /// The daughters of a node, after so many trees have wrapped it.
    Daughters(Place, usize),
}

struct Walk<'a> {
    derivation: &'a Derivation<'a>,
    /// For each leaf that a wrapping fills, the d-daughter.
    d_daughters: FxHashMap<Place, Place>,
    /// A use whose foot is not followed.
    fence: Option<usize>,
}

impl<'a> Walk<'a> {
    fn new(derivation: &'a Derivation<'a>, fence: Option<usize>) -> Self {
        let wrappings =
            (0..derivation.uses.len()).filter_map(|index| derivation.leaf_and_d_daughter(index));
        Self { derivation, d_daughters: wrappings.map(Into::into).collect(), fence }
    }

    fn nodes_of(&self, start: Task) -> Vec<(Source, Option<usize>)> {
        let mut nodes = Vec::<(Source, _)>::new();
        let mut stack = vec![(start, None)];
        while let Some((task, parent)) = stack.pop() {
            match task {
                Task::Node(use_index, node) => {
                    let original = (use_index, node);
                    let (use_index, node) = self.in_place_of(original);
                    let is_leaf =
                        self.derivation.uses[use_index].tree.nodes[node].kind == NodeKind::Terminal;
                    if !is_leaf {
                        stack.push((self.all_daughters((use_index, node)), Some(nodes.len())));
                    }
                    nodes.push((Source { use_index, node, is_leaf, original }, parent));
                }
                Task::Word((use_index, node)) => {
                    let original =
                        parent.map_or((use_index, node), |parent: usize| nodes[parent].0.original);
                    nodes.push((Source { use_index, node, is_leaf: true, original }, parent));
                }
                Task::Daughters(place, wrappers) => {
                    let first = stack.len();
                    self.daughters(place, wrappers, |task| stack.push((task, parent)));
                    stack[first..].reverse();
                }
            }
        }
        nodes
    }

    fn all_daughters(&self, place: Place) -> Task {
        Task::Daughters(place, self.derivation.wrappers(place).count())
    }

    /// The daughters that a wrapper goes around.
    fn inside_of(&self, wrapper: usize) -> Option<Task> {
        let site = self.derivation.uses[wrapper].parent?;
        Some(Task::Daughters(
            site,
            self.derivation.wrappers(site).position(|other| other == wrapper)?,
        ))
    }

    /// Gives `add` the daughters of a node that so many trees have wrapped, from left to right.
    fn daughters(&self, place: Place, wrappers: usize, mut add: impl FnMut(Task)) {
        if let Some(outermost) = self.derivation.wrappers(place).take(wrappers).last() {
            return add(Task::Daughters((outermost, 0), 0));
        }
        let (use_index, node) = place;
        let mut children = self.derivation.uses[use_index].tree.children(node);
        for slot in 0.. {
            for sister in self.derivation.joined(place, |joint| joint == Joint::Sister { slot }) {
                add(Task::Daughters((sister, 0), 0));
            }
            match children.next() {
                Some(child) => add(self.daughter((use_index, child))),
                None if slot == 0 => add(Task::Word(place)),
                None => return,
            }
        }
    }

    /// A daughter, or what its d-edge wraps.
    fn daughter(&self, place: Place) -> Task {
        let (use_index, node) = place;
        let mut targets =
            self.derivation.joined(place, |joint| matches!(joint, Joint::Target { .. }));
        if let Some(target) = targets.next() {
            return self.all_daughters(self.in_place_of((target, 0)));
        }
        let inside = match self.derivation.uses[use_index].joint {
            Joint::Wrapper { d_daughter, .. } if d_daughter == node => self.inside_of(use_index),
            _ => None,
        };
        inside.unwrap_or(Task::Node(use_index, node))
    }

    /// The node whose children appear where this node stood. At a site, that is the root of the
    /// outermost attached tree, or a d-daughter. At a foot, it is the root of the next tree further in at
    /// the same site, or else the site itself.
    fn in_place_of(&self, place: Place) -> Place {
        let derivation = self.derivation;
        let (mut use_index, mut node) = self.d_daughters.get(&place).copied().unwrap_or(place);
        let mut inside = derivation.attached(use_index, node).next_back();
        loop {
            while let Some(child) = inside {
                (use_index, node) = (child, 0);
                inside = derivation.attached(child, 0).next_back();
            }
            let used = &derivation.uses[use_index];
            let is_followed = used.tree.foot == Some(node) && self.fence != Some(use_index);
            let Some((host, site)) = used.parent.filter(|_| is_followed) else {
                return (use_index, node);
            };
            inside =
                derivation.attached(host, site).take_while(|&sister| sister != use_index).last();
            (use_index, node) = (host, site);
        }
    }
}
