//! Proposing sentences by building derivations from the root down.
//!
//! Features are unified on the way, every tree of a set is used, and a tuple's arguments go only
//! where they may. Any further condition of a formalism is left to the parser, which checks each
//! proposal.

use fastrand::Rng;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use tulpe_features::{Heap, Roots, Symbol, Value};
use tulpe_grammar::names::CAT;
use tulpe_grammar::{
    AdjunctionClasses, Category, Grammar, Instance, NodeKind, Selection, Side, Tree,
};
use tulpe_pivot::Locality;

use crate::unpacking::derivation::{Derivation, Use};
use crate::unpacking::derived::derive;
use crate::unpacking::words::word_at;

/// The wordless sets of a derivation outnumber the words of its sentence by at most this many.
const SPARE_WORDLESS_SETS: usize = 2;
/// A random search that has taken this many steps gives up.
const MAX_RANDOM_STEPS: usize = 3000;

/// Says whether an instance is of the kind that a sentence has to use.
pub type Requirement<'a> = &'a dyn Fn(&Instance) -> bool;

/// Whether a tree is auxiliary, and an atom of its root's category if that has any.
type RootKey = (bool, Option<Symbol>);

/// Proposes the sentences of some instances.
#[derive(Debug)]
pub struct Generator<'a> {
    grammar: &'a Grammar,
    axiom: Symbol,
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
    /// The open sites, each a use and a node. The last one is filled next.
    sites: Vec<(usize, usize)>,
    /// Trees that are yet to be placed, each with the first use of its set.
    owed: Vec<(usize, &'a Tree)>,
    /// The fewest words that it can end up with.
    words: usize,
    /// How many of its sets have no word.
    wordless: usize,
    /// A bit for each requirement that is not met yet.
    wanted: u32,
}

/// What can be done at an open site.
#[derive(Clone, Copy)]
enum Move<'a> {
    /// Leave an adjunction site empty.
    Nothing,
    /// Attach the tree at this index of [`Partial::owed`].
    Owed(usize),
    /// Start a new set, with this opener and one of its instances.
    New(usize, &'a Instance),
}

impl<'a> Generator<'a> {
    /// Each of `requirements` has to hold of some instance of a sentence.
    pub fn new(
        grammar: &'a Grammar,
        selection: &'a Selection,
        axiom: Symbol,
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
                if tree.foot.is_none() && may_add_no_word {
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
            let (top, foot) = categories(opener.instances[0], &trees[opener.tree]);
            let atoms = top.atoms().iter().copied().map(Some);
            for atom in atoms.chain((*top == Category::Any).then_some(None)) {
                self.openers_by_root
                    .entry((foot.is_some(), atom))
                    .or_default()
                    .push((words, index));
            }
        }
        for openers in self.openers_by_root.values_mut() {
            openers.sort_unstable();
        }
    }

    /// The indices of the openers whose roots fit a site, and that add at most so many words.
    fn openers_for(&self, is_adjunction: bool, site: &Category, max_words: usize) -> Vec<usize> {
        let keys: Vec<_> = match site {
            Category::Any => {
                self.openers_by_root.keys().copied().filter(|key| key.0 == is_adjunction).collect()
            }
            _ => site
                .atoms()
                .iter()
                .copied()
                .map(Some)
                .chain([None])
                .map(|atom| (is_adjunction, atom))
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
                let is_complete = partial.owed.is_empty() && partial.wanted == 0;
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
        let surface = site.map(|(use_index, node)| {
            &uses[use_index].instance.surfaces(uses[use_index].tree)[node]
        });
        let node = site.map(|(use_index, node)| &uses[use_index].tree.nodes[node]);
        let adjoins = node.is_some_and(|node| node.kind != NodeKind::Substitution);
        let axiom = Category::One(self.axiom);
        let is_full = adjoins && partial.words >= length;
        let fits = |instance: &Instance, tree: &Tree| {
            let (top, foot) = categories(instance, tree);
            foot.is_some() == adjoins
                && top.matches(surface.map_or(&axiom, |surface| &surface.top))
                && foot.zip(surface).is_none_or(|(foot, surface)| foot.matches(&surface.bottom))
        };
        let owed = partial.owed.iter().enumerate().filter(|&(_, &(first, tree))| {
            fits(uses[first].instance, tree)
                && site
                    .is_some_and(|site| !self.has_tuples || partial.derivation.reaches(site, first))
        });
        let owed: Vec<_> = owed.map(|(index, _)| Move::Owed(index)).collect();
        let nothing =
            (adjoins && node.is_some_and(|node| !node.obligatory)).then_some(Move::Nothing);
        // Leaving out what is too long would change the sentences that a seed gives.
        let max_words = if random.is_some() {
            usize::MAX
        } else {
            (length + self.site_cost * usize::from(!adjoins)).saturating_sub(partial.words)
        };
        let candidates =
            self.openers_for(adjoins, surface.map_or(&axiom, |surface| &surface.top), max_words);
        let openers = candidates.into_iter().map(|index| (index, &self.openers[index])).filter(
            |(_, opener)| {
                let first = opener.instances[0];
                !(is_full && first.key.word.is_some())
                    && fits(first, &first.set(self.grammar).trees[opener.tree])
            },
        );
        let Some(random) = random else {
            let new = openers.flat_map(|(index, opener)| {
                opener.instances.iter().map(move |&instance| Move::New(index, instance))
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
                moves.push((rank, Move::New(index, instance)));
            }
        }
        moves.extend(owed.into_iter().map(|owed| (0.8 + random.f32(), owed)));
        moves.extend(nothing.map(|nothing| (0.9 + 0.7 * random.f32(), nothing)));
        moves.sort_by(|a, b| a.0.total_cmp(&b.0));
        moves.into_iter().map(|(_, next_move)| next_move).collect()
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
        let site = partial.sites.pop();
        let use_index = partial.roots.len();
        let (instance, tree, head, roots) = match next {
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
            Move::New(opener, instance) => {
                let trees = &instance.set(self.grammar).trees;
                let index = self.openers[opener].tree;
                partial.wordless += usize::from(instance.word_node(self.grammar).is_none());
                partial.wanted &= !self.met(opener);
                partial.words +=
                    trees.iter().map(|tree| self.least_words(instance, tree)).sum::<usize>();
                if trees[index].foot.is_none() {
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
        partial.derivation.uses.push(Use {
            instance,
            tree,
            parent: site,
            children: Vec::new(),
            head,
        });
        if let Some((host, node)) = site {
            partial.derivation.uses[host].children.push((use_index, node));
        }
        self.attach(&mut partial, use_index).ok()?;
        Some(partial)
    }

    /// Unifies a new use with its site, and opens its own sites.
    fn attach(
        &self,
        partial: &mut Partial<'a>,
        use_index: usize,
    ) -> Result<(), tulpe_features::Clash> {
        let Use { tree, parent, .. } = partial.derivation.uses[use_index];
        let root = partial.side((use_index, 0), Side::Top);
        match parent {
            None => partial.heap.unify_feature(root, CAT, Value::atom(self.axiom))?,
            Some(site) => {
                partial.heap.unify(partial.side(site, Side::Top), root)?;
                let below =
                    tree.foot.map_or(root, |foot| partial.side((use_index, foot), Side::Bottom));
                partial.heap.unify(partial.side(site, Side::Bottom), below)?;
            }
        }
        // A stack of trees derives what a chain of adjunctions at their roots does.
        let adjoins = |node: usize| {
            tree.nodes[node].adjoinable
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
        partial.sites.splice(..0, substitutions.map(|node| (use_index, node)));
        partial.sites.extend(nodes().filter(|&node| adjoins(node)).map(|node| (use_index, node)));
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
    fn side(&self, (use_index, node): (usize, usize), side: Side) -> Value {
        self.roots[use_index].get(self.derivation.uses[use_index].tree.side_index(node, side))
    }

    fn sentence(&self) -> Vec<Symbol> {
        derive(&self.derivation)
            .into_iter()
            .filter_map(|(source, _)| word_at(&self.derivation, source))
            .collect()
    }
}
