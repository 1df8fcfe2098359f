//! Proposing sentences by building derivations from the root down.
//!
//! Features are unified on the way, every tree of a set is used, and a tuple's arguments go only
//! where they may. Any further condition of a formalism is left to the parser, which checks each
//! proposal. So are edge features.

use fastrand::Rng;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use tulpe_features::{Heap, Roots, Symbol, Value};
use tulpe_grammar::names::CAT;
use tulpe_grammar::{
    AdjunctionClasses, Axiom, Category, Grammar, Instance, NodeKind, Selection, Side, Tree,
    TreeKind,
};
use tulpe_pivot::Locality;

use crate::unpacking::derivation::{Derivation, Joint, Place, Use};
use crate::unpacking::derived::derive;
use crate::unpacking::words::word_at;

/// The wordless sets of a derivation outnumber the words of its sentence by at most this many.
const SPARE_WORDLESS_SETS: usize = 2;
/// A random search that has taken this many steps gives up.
const MAX_RANDOM_STEPS: usize = 3000;

/// Says whether an instance is of the kind that a sentence has to use.
pub type Requirement<'a> = &'a dyn Fn(&Instance) -> bool;

/// The kind of a tree, and an atom of its root's category if that has any.
type RootKey = (TreeKind, Option<Symbol>);

/// Proposes the sentences of some instances.
#[derive(Debug)]
pub struct Generator<'a> {
    grammar: &'a Grammar,
    axiom: &'a Axiom,
    has_tuples: bool,
    has_stacks: bool,
    /// The trees with which a set can enter a derivation.
    openers: Vec<Opener<'a>>,
    /// The indices of the openers. Each comes after the fewest words that it adds, the fewest first.
    openers_by_root: FxHashMap<RootKey, Vec<(usize, usize)>>,
    /// For each requirement and opener, whether the opener meets it.
    requirements: Vec<Vec<bool>>,
    /// The fewest words that filling a substitution site adds.
    site_cost: usize,
}

/// One tree of a set, with instances that have the same categories at its root and foot.
#[derive(Debug)]
struct Opener<'a> {
    tree: usize,
    instances: Vec<&'a Instance>,
}

/// A derivation with open sites.
#[derive(Clone)]
struct Partial<'a> {
    heap: Heap,
    derivation: Derivation<'a>,
    /// For each use, the features of its set.
    roots: Vec<Roots>,
    /// The open sites, each with how trees come in there. The last one is filled next.
    sites: Vec<(Place, Joint)>,
    /// Trees that are yet to be placed, each with the first use of its set.
    owed: Vec<(usize, &'a Tree)>,
    /// The fewest words that it can end up with.
    words: usize,
    /// How many of its sets have no word.
    wordless: usize,
    /// A bit for each requirement that is not met yet.
    wanted: u32,
}

/// What a site takes.
struct Need<'a> {
    kinds: &'static [TreeKind],
    /// The category that a root has to fit.
    top: &'a Category,
    /// The category that a foot has to fit.
    bottom: &'a Category,
    is_optional: bool,
}

/// What can be done at an open site.
#[derive(Clone, Copy)]
enum Move<'a> {
    /// Leave a site empty, or add no more trees there.
    Nothing,
    /// Fill a leaf with the d-daughter of the wrapping that attaches this use.
    Wrapped(usize),
    /// Attach the tree at this index of [`Partial::owed`].
    Owed(usize),
    /// Start a new set, with this opener and one of its instances.
    New(usize, &'a Instance),
    /// The same, for a tree that wraps the site with the edge above this d-daughter.
    Wrapper(usize, &'a Instance, usize),
}

impl<'a> Generator<'a> {
    /// Each of `requirements` has to hold of some instance of a sentence.
    pub fn new(
        grammar: &'a Grammar,
        selection: &'a Selection,
        axiom: &'a Axiom,
        locality: Locality,
        classes: &AdjunctionClasses,
        requirements: &[Requirement<'_>],
    ) -> Self {
        let has_tuples = locality.has_heads();
        let has_stacks = classes.allow_stacks();
        let mut groups = IndexMap::<_, Vec<_>, FxBuildHasher>::default();
        let mut site_cost = 1;
        for instance in selection.instances.iter().map(|selected| &*selected.instance) {
            let met: Vec<_> =
                requirements.iter().map(|requirement| requirement(instance)).collect();
            let trees = &instance.set(grammar).trees;
            // A tuple always enters a derivation with its head.
            let opening_trees = if has_tuples { 1 } else { trees.len() };
            for (index, tree) in trees.iter().enumerate().take(opening_trees) {
                let may_add_no_word =
                    instance.word_node(grammar).is_none() || (trees.len() > 1 && !has_tuples);
                if (tree.is_initial() && may_add_no_word) || tree.d_daughters().next().is_some() {
                    site_cost = 0;
                }
                let key = (instance.key.set, index, categories(instance, tree), met.clone());
                groups.entry(key).or_default().push(instance);
            }
        }
        let requirements = (0..requirements.len())
            .map(|requirement| groups.keys().map(|(.., met)| met[requirement]).collect())
            .collect();
        let openers = groups
            .into_iter()
            .map(|((_, tree, ..), instances)| Opener { tree, instances })
            .collect();
        let mut generator = Self {
            grammar,
            axiom,
            has_tuples,
            has_stacks,
            openers,
            openers_by_root: FxHashMap::default(),
            requirements,
            site_cost,
        };
        generator.index_openers();
        generator
    }

    fn index_openers(&mut self) {
        for (index, opener) in self.openers.iter().enumerate() {
            let trees = &opener.instances[0].set(self.grammar).trees;
            let least_words = |instance: &&Instance| {
                trees.iter().map(|tree| self.least_words(instance, tree)).sum()
            };
            let words = opener.instances.iter().map(least_words).min().unwrap_or(0);
            let (top, _) = categories(opener.instances[0], &trees[opener.tree]);
            let atoms = top.atoms().iter().copied().map(Some);
            for atom in atoms.chain((*top == Category::Any).then_some(None)) {
                self.openers_by_root
                    .entry((trees[opener.tree].kind(), atom))
                    .or_default()
                    .push((words, index));
            }
        }
        for openers in self.openers_by_root.values_mut() {
            openers.sort_unstable();
        }
    }

    /// The indices of the openers whose roots fit a site, and that add at most so many words.
    fn openers_for(&self, kind: TreeKind, site: &Category, max_words: usize) -> Vec<usize> {
        let keys: Vec<_> = match site {
            Category::Any => {
                self.openers_by_root.keys().copied().filter(|key| key.0 == kind).collect()
            }
            _ => site
                .atoms()
                .iter()
                .copied()
                .map(Some)
                .chain([None])
                .map(|atom| (kind, atom))
                .collect(),
        };
        let mut found = Vec::new();
        for openers in keys.iter().filter_map(|key| self.openers_by_root.get(key)) {
            let short = openers.iter().take_while(|&&(words, _)| words <= max_words);
            found.extend(short.map(|&(_, index)| index));
        }
        found.sort_unstable();
        found.dedup();
        found
    }

    /// Every sentence of exactly this length, once for each of its derivations. A step of the
    /// search that finds no sentence yields `None`, so that the caller can stop at any time.
    pub fn all(&self, length: usize) -> impl Iterator<Item = Option<Vec<Symbol>>> {
        self.search(length, None).map(move |found| found.filter(|words| words.len() == length))
    }

    /// A sentence of at most this length, unless the search is unlucky.
    pub fn random(&self, length: usize, random: &mut Rng) -> Option<Vec<Symbol>> {
        self.search(length, Some(random.fork())).take(MAX_RANDOM_STEPS).flatten().next()
    }

    /// Searches depth first. Each step yields an item, which is `None` unless it finishes a
    /// sentence.
    fn search(
        &self,
        length: usize,
        mut random: Option<Rng>,
    ) -> impl Iterator<Item = Option<Vec<Symbol>>> {
        let empty = Partial {
            heap: Heap::default(),
            derivation: Derivation { grammar: self.grammar, uses: Vec::new() },
            roots: Vec::new(),
            sites: Vec::new(),
            owed: Vec::new(),
            words: self.site_cost,
            wordless: 0,
            wanted: (1 << self.requirements.len()) - 1,
        };
        let mut stack = vec![(self.moves(&empty, length, random.as_mut()), empty)];
        std::iter::from_fn(move || {
            let (moves, partial) = stack.last_mut()?;
            let Some(next) = moves.pop() else {
                stack.pop();
                return Some(None);
            };
            let partial = if moves.is_empty() { stack.pop()?.1 } else { partial.clone() };
            let Some(partial) = self.make(partial, next, length) else { return Some(None) };
            if partial.sites.is_empty() {
                let is_complete = partial.owed.is_empty()
                    && partial.wanted == 0
                    && partial.unfinished_wrappings().next().is_none();
                return Some(is_complete.then(|| partial.sentence()));
            }
            stack.push((self.moves(&partial, length, random.as_mut()), partial));
            Some(None)
        })
    }

    /// The moves whose categories fit the next site. The last move is tried first.
    fn moves(
        &self,
        partial: &Partial<'a>,
        length: usize,
        random: Option<&mut Rng>,
    ) -> Vec<Move<'a>> {
        let uses = &partial.derivation.uses;
        let site = partial.sites.last().copied();
        let Need { kinds, top, bottom, is_optional } = self.need(partial);
        let is_wrapped = matches!(site, Some((_, Joint::Wrapper { .. })));
        let is_substitution = kinds == [TreeKind::Initial];
        let is_full = !is_substitution && partial.words >= length;
        let fits = |instance: &Instance, tree: &Tree| {
            let (root, foot) = categories(instance, tree);
            kinds.contains(&tree.kind())
                && root.matches(top)
                && foot.is_none_or(|foot| foot.matches(bottom))
        };
        let owed = partial.owed.iter().enumerate().filter(|&(_, &(first, tree))| {
            fits(uses[first].instance, tree)
                && site.is_some_and(|(site, _)| {
                    !self.has_tuples || partial.derivation.reaches(site, first)
                })
        });
        let mut owed: Vec<_> = owed.map(|(index, _)| Move::Owed(index)).collect();
        if let Some((leaf @ (_, 1..), Joint::Plain)) = site.filter(|_| is_substitution) {
            let wrappings = partial.unfinished_wrappings();
            let around =
                wrappings.filter(|&wrapping| partial.derivation.is_wrapped_by(leaf, wrapping));
            owed.extend(around.map(Move::Wrapped));
        }
        let nothing = is_optional.then_some(Move::Nothing);
        // Leaving out what is too long would change the sentences that a seed gives.
        let max_words = if random.is_some() {
            usize::MAX
        } else {
            (length + self.site_cost * usize::from(is_substitution)).saturating_sub(partial.words)
        };
        let candidates = kinds.iter().flat_map(|&kind| self.openers_for(kind, top, max_words));
        let openers =
            candidates.map(|index| (index, &self.openers[index])).filter(|(_, opener)| {
                let first = opener.instances[0];
                !(is_full && first.key.word.is_some())
                    && fits(first, &first.set(self.grammar).trees[opener.tree])
            });
        let starting = |opener: usize, instance: &'a Instance| -> Vec<_> {
            if !is_wrapped {
                return vec![Move::New(opener, instance)];
            }
            let tree = &instance.set(self.grammar).trees[0];
            let d_daughters = tree.d_daughters().filter(|&node| tree.wraps_internally_with(node));
            d_daughters.map(|node| Move::Wrapper(opener, instance, node)).collect()
        };
        let Some(random) = random else {
            let new = openers.flat_map(|(index, opener)| {
                opener.instances.iter().flat_map(move |&instance| starting(index, instance))
            });
            return nothing.into_iter().chain(owed).chain(new).rev().collect();
        };
        // Moves get random ranks, which favour the openers that meet an open requirement.
        let mut moves = Vec::new();
        for (index, opener) in openers {
            let weight = if self.met(index) & partial.wanted == 0 { 0.0 } else { 0.7 };
            let rank = random.f32() + weight;
            let count = opener.instances.len();
            let first = random.usize(..count);
            // A few words for each tree are enough, and keep a dead end short.
            for step in 0..count.min(4) {
                let instance = opener.instances[(first + step * count.div_ceil(4)) % count];
                moves.extend(starting(index, instance).into_iter().map(|new| (rank, new)));
            }
        }
        moves.extend(owed.into_iter().map(|owed| (0.8 + random.f32(), owed)));
        moves.extend(nothing.map(|nothing| (0.9 + 0.7 * random.f32(), nothing)));
        moves.sort_by(|a, b| a.0.total_cmp(&b.0));
        moves.into_iter().map(|(_, next_move)| next_move).collect()
    }

    /// What the next site takes. If there is none yet, that is the start of the derivation.
    fn need(&self, partial: &Partial<'a>) -> Need<'a> {
        let initial = &[TreeKind::Initial][..];
        let Some(&((use_index, node), joint)) = partial.sites.last() else {
            return Need {
                kinds: initial,
                top: self.axiom.category(),
                bottom: self.axiom.category(),
                is_optional: false,
            };
        };
        let Use { instance, tree, .. } = partial.derivation.uses[use_index];
        let surfaces = instance.surfaces(tree);
        let bottom = &surfaces[node].bottom;
        let (kinds, top, is_optional) = match joint {
            Joint::Plain if tree.nodes[node].kind == NodeKind::Substitution => {
                (initial, &surfaces[node].top, false)
            }
            Joint::Plain => {
                (&[TreeKind::Auxiliary][..], &surfaces[node].top, !tree.nodes[node].obligatory)
            }
            Joint::Sister { .. } => (&[TreeKind::Sister][..], bottom, true),
            Joint::Target { .. } => (initial, &surfaces[tree.mother(node)].bottom, false),
            Joint::Wrapper { .. } => (&[TreeKind::Initial, TreeKind::Sister][..], bottom, true),
        };
        Need { kinds, top, bottom, is_optional }
    }

    /// A bit for each requirement that an opener meets.
    fn met(&self, opener: usize) -> u32 {
        self.requirements
            .iter()
            .enumerate()
            .map(|(requirement, meets)| u32::from(meets[opener]) << requirement)
            .sum()
    }

    /// Makes a move at the next site. Fails if features clash or the sentence gets too long.
    fn make(&self, mut partial: Partial<'a>, next: Move<'a>, length: usize) -> Option<Partial<'a>> {
        let next_site = partial.sites.pop();
        let site = next_site.map(|(place, _)| place);
        let mut joint = next_site.map_or(Joint::Plain, |(_, joint)| joint);
        let use_index = partial.roots.len();
        let (instance, tree, head, roots) = match next {
            Move::Nothing if joint != Joint::Plain => return Some(partial),
            Move::Wrapped(wrapping) => {
                partial.derivation.uses[wrapping].joint.fill(site);
                let places = partial.derivation.leaf_and_d_daughter(wrapping)?;
                let [leaf, d_daughter] = places.map(|place| partial.side(place, Side::Top));
                partial.heap.unify(leaf, d_daughter).ok()?;
                return Some(partial);
            }
            Move::Nothing => {
                let top = partial.side(site?, Side::Top);
                let bottom = partial.side(site?, Side::Bottom);
                partial.heap.unify(top, bottom).ok()?;
                return Some(partial);
            }
            Move::Owed(index) => {
                let (first, tree) = partial.owed.remove(index);
                (partial.derivation.uses[first].instance, tree, first, partial.roots[first])
            }
            Move::New(opener, instance) | Move::Wrapper(opener, instance, _) => {
                let trees = &instance.set(self.grammar).trees;
                let index = self.openers[opener].tree;
                partial.wordless += usize::from(instance.word_node(self.grammar).is_none());
                partial.wanted &= !self.met(opener);
                partial.words +=
                    trees.iter().map(|tree| self.least_words(instance, tree)).sum::<usize>();
                if trees[index].is_initial() {
                    partial.words -= self.site_cost;
                }
                if partial.words > length || partial.wordless > length + SPARE_WORDLESS_SETS {
                    return None;
                }
                let others = trees.iter().enumerate().filter(|&(other, _)| other != index);
                partial.owed.extend(others.map(|(_, tree)| (use_index, tree)));
                (instance, &trees[index], use_index, partial.heap.load(&instance.features))
            }
        };
        partial.roots.push(roots);
        // These sites take any number of trees.
        if let Joint::Sister { .. } | Joint::Wrapper { .. } = joint {
            partial.sites.extend(next_site);
        }
        if let Move::Wrapper(.., d_daughter) = next {
            joint = Joint::Wrapper { d_daughter, leaf: None };
        }
        partial.derivation.attach(Use { parent: site, joint, ..Use::lone(instance, tree, head) });
        self.attach(&mut partial, use_index).ok()?;
        Some(partial)
    }

    /// Unifies a new use with its site, and opens its own sites.
    fn attach(
        &self,
        partial: &mut Partial<'a>,
        use_index: usize,
    ) -> Result<(), tulpe_features::Clash> {
        let Use { tree, parent, joint, .. } = partial.derivation.uses[use_index];
        let root = partial.side((use_index, 0), Side::Top);
        match parent {
            None => match self.axiom.load(&mut partial.heap)[..] {
                [only] => partial.heap.unify(root, only)?,
                // Which of several alternatives fits is left to the parser.
                _ => {
                    let category = partial.heap.choice(self.axiom.category().atoms());
                    partial.heap.unify_feature(root, CAT, category)?;
                }
            },
            Some((host, node)) if joint != Joint::Plain => {
                let is_target = matches!(joint, Joint::Target { .. });
                let node =
                    if is_target { partial.derivation.uses[host].tree.mother(node) } else { node };
                partial.heap.unify(partial.side((host, node), Side::Bottom), root)?;
            }
            Some(site) => {
                partial.heap.unify(partial.side(site, Side::Top), root)?;
                let below =
                    tree.foot.map_or(root, |foot| partial.side((use_index, foot), Side::Bottom));
                partial.heap.unify(partial.side(site, Side::Bottom), below)?;
            }
        }
        let used_d_edge = match joint {
            Joint::Wrapper { d_daughter, .. } => Some(d_daughter),
            _ => None,
        };
        // A stack of trees derives what a chain of adjunctions at their roots does.
        let adjoins = |node: usize| {
            (tree.nodes[node].takes.adjunction && (node > 0 || used_d_edge.is_none()))
                || (node == 0 && self.has_stacks && tree.foot.is_some_and(|foot| foot > 0))
        };
        let nodes = || (0..tree.nodes.len()).rev();
        for node in nodes().filter(|&node| !adjoins(node)) {
            partial.heap.unify(
                partial.side((use_index, node), Side::Top),
                partial.side((use_index, node), Side::Bottom),
            )?;
        }
        // Adjunction sites are decided first, because leaving one empty passes features on.
        let substitutions = nodes().filter(|&node| tree.nodes[node].kind == NodeKind::Substitution);
        let plain = |node| ((use_index, node), Joint::Plain);
        partial.sites.splice(..0, substitutions.map(plain));
        // All wrappings are there before any leaf is filled, so each leaf knows which could fill it.
        for &step in tree.plan() {
            match (step.site(), Joint::at(step)) {
                (None, _) | (_, Joint::Plain) => {}
                (node, Joint::Target { .. }) if node == used_d_edge => {}
                (Some(node), joint) => partial.sites.push(((use_index, node), joint)),
            }
        }
        partial.sites.extend(nodes().filter(|&node| adjoins(node)).map(plain));
        Ok(())
    }

    /// The fewest words that a tree and the fillers of its substitution sites add.
    fn least_words(&self, instance: &Instance, tree: &Tree) -> usize {
        let sites = tree.nodes.iter().filter(|node| node.kind == NodeKind::Substitution).count();
        instance.surfaces(tree).iter().filter(|surface| surface.word.is_some()).count()
            + sites * self.site_cost
    }
}

/// The categories of the root's top and of the foot's bottom.
fn categories<'a>(instance: &'a Instance, tree: &Tree) -> (&'a Category, Option<&'a Category>) {
    let surfaces = instance.surfaces(tree);
    (&surfaces[0].top, tree.foot.map(|foot| &surfaces[foot].bottom))
}

impl Partial<'_> {
    fn side(&self, (use_index, node): Place, side: Side) -> Value {
        self.roots[use_index].get(self.derivation.uses[use_index].tree.side_index(node, side))
    }

    /// The uses that are attached by a wrapping whose d-daughter has no leaf yet.
    fn unfinished_wrappings(&self) -> impl Iterator<Item = usize> {
        (0..self.derivation.uses.len()).filter(|&use_index| {
            self.derivation.uses[use_index].joint.is_wrapping()
                && self.derivation.leaf_and_d_daughter(use_index).is_none()
        })
    }

    fn sentence(&self) -> Vec<Symbol> {
        derive(&self.derivation)
            .into_iter()
            .filter_map(|(source, _)| word_at(&self.derivation, source))
            .collect()
    }
}
