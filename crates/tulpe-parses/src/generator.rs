//! Proposing sentences by building derivations from the root down.
//!
//! Features are unified on the way, sets are used wholly, and a tuple's arguments go only where
//! they may. Any further condition of a formalism is left to the parser, which has the last word.

use fastrand::Rng;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use tulpe_features::{Heap, Roots, Symbol, Value};
use tulpe_grammar::names::CAT;
use tulpe_grammar::{Category, Grammar, Instance, NodeKind, Selection, Side, Tree};

use crate::unpacking::derivation::{Derivation, Use};
use crate::unpacking::derived::derive;
use crate::unpacking::words::word_at;

/// A derivation has at most this many more sets without a word than the sentence has words.
const SPARE_WORDLESS_SETS: usize = 2;
/// A random search that has taken this many steps gives up.
const MAX_RANDOM_STEPS: usize = 3000;

/// Says whether an instance is of the kind that a sentence has to use.
pub type Requirement<'a> = &'a dyn Fn(&Instance) -> bool;

/// Proposes the sentences of some instances.
#[derive(Debug)]
pub struct Generator<'a> {
    grammar: &'a Grammar,
    axiom: Symbol,
    has_tuples: bool,
    has_stacks: bool,
    /// The trees with which a set can come in.
    openers: Vec<Opener<'a>>,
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
    /// Uses and nodes; the last is next.
    sites: Vec<(usize, usize)>,
    /// Trees that are yet to be placed, each with the first use of its set.
    owed: Vec<(usize, &'a Tree)>,
    /// The fewest words that it can end up with.
    words: usize,
    wordless: usize,
    /// A bit for each requirement that is not met yet.
    wanted: u32,
}

#[derive(Clone, Copy)]
enum Move<'a> {
    Nothing,
    Owed(usize),
    /// An opener and one of its instances.
    New(usize, &'a Instance),
}

impl<'a> Generator<'a> {
    /// Each of `requirements` has to hold of some instance of a sentence.
    pub fn new(
        grammar: &'a Grammar,
        selection: &'a Selection,
        axiom: Symbol,
        [has_tuples, has_stacks]: [bool; 2],
        requirements: &[Requirement<'_>],
    ) -> Self {
        let (mut groups, mut site_cost) = (IndexMap::<_, Vec<_>, FxBuildHasher>::default(), 1);
        for instance in selection.instances.iter().map(|selected| &*selected.instance) {
            let met: Vec<_> =
                requirements.iter().map(|requirement| requirement(instance)).collect();
            let trees = &instance.set(grammar).trees;
            for (index, tree) in
                trees.iter().enumerate().take(if has_tuples { 1 } else { usize::MAX })
            {
                let is_free =
                    instance.own_word(grammar).is_none() || (trees.len() > 1 && !has_tuples);
                site_cost = site_cost.min(usize::from(tree.foot.is_some() || !is_free));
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
        Self { grammar, axiom, has_tuples, has_stacks, openers, requirements, site_cost }
    }

    /// An item for each step of the search. Together they have every sentence of just this length,
    /// once for each of its derivations.
    pub fn all(&self, length: usize) -> impl Iterator<Item = Option<Vec<Symbol>>> {
        self.search(length, None).map(move |found| found.filter(|words| words.len() == length))
    }

    /// A sentence of at most this length, unless the search is unlucky.
    pub fn random(&self, length: usize, random: &mut Rng) -> Option<Vec<Symbol>> {
        self.search(length, Some(random.fork())).take(MAX_RANDOM_STEPS).flatten().next()
    }

    /// Goes depth first, with an item for each step.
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
            let Some(next) = moves.pop() else { return stack.pop().map(|_| None) };
            let partial = if moves.is_empty() { stack.pop()?.1 } else { partial.clone() };
            let Some(partial) = self.make(partial, next, length) else { return Some(None) };
            if partial.sites.is_empty() {
                return Some(
                    (partial.owed.is_empty() && partial.wanted == 0).then(|| partial.sentence()),
                );
            }
            stack.push((self.moves(&partial, length, random.as_mut()), partial));
            Some(None)
        })
    }

    /// What could be done at the next site, going by categories. The last is tried first.
    fn moves(
        &self,
        partial: &Partial<'a>,
        length: usize,
        random: Option<&mut Rng>,
    ) -> Vec<Move<'a>> {
        let (uses, site) = (&partial.derivation.uses, partial.sites.last().copied());
        let surface = site.map(|(use_index, node)| {
            &uses[use_index].instance.surfaces(uses[use_index].tree)[node]
        });
        let node = site.map(|(use_index, node)| &uses[use_index].tree.nodes[node]);
        let adjoins = node.is_some_and(|node| node.kind != NodeKind::Substitution);
        let (axiom, is_full) = (Category::One(self.axiom), adjoins && partial.words >= length);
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
        let openers = self.openers.iter().enumerate().filter(|(_, opener)| {
            let first = opener.instances[0];
            !(is_full && first.key.word.is_some())
                && fits(first, &first.set(self.grammar).trees[opener.tree])
        });
        let Some(random) = random else {
            let new = openers.flat_map(|(index, opener)| {
                opener.instances.iter().map(move |&instance| Move::New(index, instance))
            });
            return nothing.into_iter().chain(owed).chain(new).rev().collect();
        };
        // A few words for each tree are enough, and keep a dead end short.
        let mut moves = Vec::new();
        for (index, opener) in openers {
            let weight = if self.met(index) & partial.wanted == 0 { 0.0 } else { 0.7 };
            let (rank, count) = (random.f32() + weight, opener.instances.len());
            let first = random.usize(..count);
            moves.extend((0..count.min(4)).map(|step| {
                (
                    rank,
                    Move::New(index, opener.instances[(first + step * count.div_ceil(4)) % count]),
                )
            }));
        }
        moves.extend(owed.into_iter().map(|owed| (0.8 + random.f32(), owed)));
        moves.extend(nothing.map(|nothing| (0.9 + 0.7 * random.f32(), nothing)));
        moves.sort_by(|a, b| a.0.total_cmp(&b.0));
        moves.into_iter().map(|(_, next_move)| next_move).collect()
    }

    fn met(&self, opener: usize) -> u32 {
        self.requirements
            .iter()
            .enumerate()
            .map(|(requirement, meets)| u32::from(meets[opener]) << requirement)
            .sum()
    }

    fn make(&self, mut partial: Partial<'a>, next: Move<'a>, length: usize) -> Option<Partial<'a>> {
        let (site, use_index) = (partial.sites.pop(), partial.roots.len());
        let (instance, tree, head, roots) = match next {
            Move::Nothing => {
                let [top, bottom] =
                    [Side::Top, Side::Bottom].map(|side| site.map(|site| partial.side(site, side)));
                return partial.heap.unify(top?, bottom?).is_ok().then_some(partial);
            }
            Move::Owed(index) => {
                let (first, tree) = partial.owed.remove(index);
                (partial.derivation.uses[first].instance, tree, first, partial.roots[first])
            }
            Move::New(opener, instance) => {
                let (trees, index) = (&instance.set(self.grammar).trees, self.openers[opener].tree);
                partial.wordless += usize::from(instance.own_word(self.grammar).is_none());
                partial.wanted &= !self.met(opener);
                partial.words +=
                    trees.iter().map(|tree| self.least_words(instance, tree)).sum::<usize>();
                partial.words -= if trees[index].foot.is_none() { self.site_cost } else { 0 };
                (partial.words <= length && partial.wordless <= length + SPARE_WORDLESS_SETS)
                    .then_some(())?;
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
        site.into_iter().for_each(|(host, node)| {
            partial.derivation.uses[host].children.push((use_index, node))
        });
        self.attach(&mut partial, use_index).is_ok().then_some(partial)
    }

    /// Unifies a new use with its site, and opens its own sites.
    fn attach(
        &self,
        partial: &mut Partial<'a>,
        use_index: usize,
    ) -> Result<(), tulpe_features::Clash> {
        let (Use { tree, parent, .. }, root) =
            (partial.derivation.uses[use_index].clone(), partial.side((use_index, 0), Side::Top));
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
        // Adjunctions go first, as leaving one out passes features on.
        let substitutions = nodes().filter(|&node| tree.nodes[node].kind == NodeKind::Substitution);
        partial.sites.splice(..0, substitutions.map(|node| (use_index, node)));
        partial.sites.extend(nodes().filter(|&node| adjoins(node)).map(|node| (use_index, node)));
        Ok(())
    }

    fn least_words(&self, instance: &Instance, tree: &Tree) -> usize {
        let sites = tree.nodes.iter().filter(|node| node.kind == NodeKind::Substitution).count();
        instance.surfaces(tree).iter().filter(|surface| surface.word.is_some()).count()
            + sites * self.site_cost
    }
}

/// Those of the root's top and the foot's bottom.
fn categories<'a>(instance: &'a Instance, tree: &Tree) -> (&'a Category, Option<&'a Category>) {
    let surfaces = instance.surfaces(tree);
    (&surfaces[0].top, tree.foot.map(|foot| &surfaces[foot].bottom))
}

impl Partial<'_> {
    fn side(&self, (use_index, node): (usize, usize), side: Side) -> Value {
        self.roots[use_index].get(self.derivation.uses[use_index].tree.place(node, side))
    }

    fn sentence(&self) -> Vec<Symbol> {
        derive(&self.derivation)
            .into_iter()
            .filter_map(|(source, _)| word_at(&self.derivation, source))
            .collect()
    }
}
