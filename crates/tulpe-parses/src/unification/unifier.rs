//! Running unification over one sentence's forest, with what earlier sentences left behind.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use tulpe_features::{GraphId, Heap, Store};
use tulpe_forest::{Budget, Forest, Limit, Node, Refined, Refiner, Sieve};
use tulpe_grammar::{Grammar, InstanceKey, PartId, PlanStep, TreeSet};
use tulpe_pivot::{DerivationForest, EdgeOperation, Operations, Subgrammar, UsedEdge};

use crate::PackedAnalyses;
use crate::scoring::events;
use crate::unification::automaton::{Pieces, State, Unification};
use crate::unification::boundaries::Boundaries;
use crate::unification::functions::{self, Functions};
use crate::unpacking::bindings::Conditions;

/// Whether features have to unify.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Features {
    /// Features have to unify.
    Unified,
    /// Only categories are compared.
    Ignored,
}

/// Unifies on packed forests of one grammar and one kind of adjunction, and remembers its work.
#[derive(Debug)]
pub struct Unifier {
    features: Features,
    is_strict: bool,
    store: Store,
    heap: Heap,
    /// `None` for an instance that can be in no parse.
    compiled: FxHashMap<InstanceKey, Option<Vec<Functions>>>,
}

type Origins = Vec<(Node, State)>;

impl Unifier {
    /// A unifier with empty caches.
    pub fn new(grammar: &Grammar, features: Features) -> Self {
        Self { features, ..Self::forgiving(grammar, 0) }
    }

    /// A unifier that accepts derivations with up to `clashes` clashes, for finding near misses.
    pub fn forgiving(grammar: &Grammar, clashes: u8) -> Self {
        let store = Store::new(Arc::clone(grammar.partial_types()), clashes);
        Self {
            features: Features::Unified,
            is_strict: clashes == 0,
            store,
            heap: Heap::default(),
            compiled: FxHashMap::default(),
        }
    }

    /// The derivations whose unifications all succeed, if there are any.
    pub fn unify(
        &mut self,
        source: Subgrammar<'_>,
        derivations: &DerivationForest,
        budget: &Budget,
    ) -> Result<Option<PackedAnalyses>, Limit> {
        let refined = self.refine_forest(source, derivations, budget)?;
        self.with_sound_frames(source, refined, budget)
    }

    /// The same for a forest that `parse` is still to build. It gets a sieve that drops each edge whose
    /// features clash. That pays for a large forest, though all selected trees have to be prepared.
    /// There must be no sets, as nothing would bound their pending lists.
    pub fn unify_while_parsing(
        &mut self,
        source: Subgrammar<'_>,
        operations: &Operations,
        budget: &Budget,
        parse: impl FnOnce(&mut dyn Sieve) -> Result<Option<Forest>, Limit>,
    ) -> Result<Option<PackedAnalyses>, Limit> {
        let pieces = self.pieces(source, |_| true);
        let refined =
            self.run(source, operations, &pieces, budget, |mut refiner| {
                match parse(&mut refiner)? {
                    Some(forest) => refiner.refine(&forest, State::PLAIN),
                    None => Ok(None),
                }
            })?;
        self.with_sound_frames(source, refined, budget)
    }

    /// Some constraints on frames can only be checked parse by parse.
    fn with_sound_frames(
        &self,
        source: Subgrammar<'_>,
        refined: Option<(PackedAnalyses, Origins)>,
        budget: &Budget,
    ) -> Result<Option<PackedAnalyses>, Limit> {
        let Some((analyses, _)) = refined else { return Ok(None) };
        let needs_check = self.is_strict
            && self.features == Features::Unified
            && source.grammar.types().needs_whole_frames();
        if needs_check {
            analyses.with_sound_frames(source.grammar, budget)
        } else {
            Ok(Some(analyses))
        }
    }

    /// The nodes of the forest that are in some derivation that unifies. A node may come twice.
    pub fn survivors(
        &mut self,
        source: Subgrammar<'_>,
        derivations: &DerivationForest,
        budget: &Budget,
    ) -> Result<impl Iterator<Item = Node> + use<>, Limit> {
        let refined = self.refine_forest(source, derivations, budget)?;
        Ok(refined.into_iter().flat_map(|(_, origins)| origins).map(|(node, _)| node))
    }

    /// The edges of the forest that are in some derivation that unifies.
    pub fn surviving_edges(
        &mut self,
        source: Subgrammar<'_>,
        derivations: &DerivationForest,
        budget: &Budget,
    ) -> Result<FxHashSet<UsedEdge>, Limit> {
        let mut edges = FxHashSet::default();
        let Some((analyses, origins)) = self.refine_forest(source, derivations, budget)? else {
            return Ok(edges);
        };
        let coarse = |node: &Node| origins[node.index()].0;
        for node in analyses.forest.nodes() {
            edges.extend(analyses.forest.edges(node).iter().map(|edge| UsedEdge {
                head: coarse(&node),
                children: [0, 1].map(|index| edge.children().get(index).map(coarse)),
                tree: analyses.finished_by(edge.label).map(|(tree, _)| tree),
            }));
        }
        Ok(edges)
    }

    fn refine_forest(
        &mut self,
        source: Subgrammar<'_>,
        derivations: &DerivationForest,
        budget: &Budget,
    ) -> Result<Option<(PackedAnalyses, Origins)>, Limit> {
        let DerivationForest { forest, operations } = derivations;
        let mut is_used = vec![false; source.skeletons.parts().len()];
        for edge in forest.all_edges() {
            if let EdgeOperation::Combine(part) | EdgeOperation::Alone(part) =
                operations.of(edge.label)
            {
                is_used[part as usize] = true;
            }
        }
        let pieces = self.pieces(source, |root| is_used[root as usize]);
        self.run(source, operations, &pieces, budget, |refiner| {
            refiner.refine(forest, State::PLAIN)
        })
    }

    /// Sets the automaton up, and packs what `refine` makes with it.
    fn run(
        &mut self,
        source: Subgrammar<'_>,
        operations: &Operations,
        pieces: &Pieces,
        budget: &Budget,
        refine: impl FnOnce(Refiner<'_, Unification<'_>>) -> Result<Option<Refined<State>>, Limit>,
    ) -> Result<Option<(PackedAnalyses, Origins)>, Limit> {
        let boundaries = match self.features {
            Features::Unified => Boundaries::new(source, &mut self.heap, &mut self.store),
            Features::Ignored => Boundaries::ignored(),
        };
        let mut unification =
            Unification::new(source, operations, pieces, boundaries, &mut self.store);
        let refined = refine(Refiner::new(&mut unification, budget))?;
        Ok(refined.map(|refined| {
            let analyses = PackedAnalyses {
                forest: refined.forest,
                nodes_made: refined.nodes_made,
                finished: unification.finished.into_iter().collect(),
                routings: unification.pending.routings.into_iter().collect(),
                selection: source.selection.clone(),
                conditions: Conditions {
                    axiom: source.axiom.clone(),
                    features: self.features,
                    edge_features: source.edge_features(),
                },
                costs: operations.costs().to_vec(),
                best_only: None,
                steps: events::steps(source.skeletons),
                scorer: None,
            };
            (analyses, refined.origins)
        }))
    }

    /// Roughly the memory held.
    pub fn bytes(&self) -> usize {
        self.store.bytes() + 512 * self.compiled.len()
    }

    /// The pieces of the trees whose roots are wanted.
    fn pieces(&mut self, source: Subgrammar<'_>, is_wanted: impl Fn(PartId) -> bool) -> Pieces {
        let mut pieces = Pieces::default();
        let edge_features = source.edge_features();
        for skeleton in
            source.skeletons.trees().iter().filter(|skeleton| is_wanted(skeleton.root()))
        {
            let (instance, tree) = source.selection.tree(source.grammar, skeleton.tree);
            let set = instance.set(source.grammar);
            let compiled =
                self.compiled.entry(instance.key).or_insert_with(|| match self.features {
                    Features::Unified => functions::compile(
                        instance,
                        set,
                        source.has_stacks,
                        edge_features,
                        &mut self.heap,
                        &mut self.store,
                    )
                    .ok(),
                    Features::Ignored => {
                        Some(without_features(set, &mut self.heap, &mut self.store))
                    }
                });
            if let Some(functions) = compiled {
                pieces.add(
                    skeleton,
                    tree,
                    &functions[skeleton.tree.tree as usize],
                    set.trees.len() > 1,
                );
            }
        }
        pieces
    }
}

/// The functions of a set when features are ignored. They have no inputs, and their only output is
/// an empty link if the tree is in a tuple.
fn without_features(set: &TreeSet, heap: &mut Heap, store: &mut Store) -> Vec<Functions> {
    heap.clear();
    let link = (set.trees.len() > 1).then(|| heap.variable());
    let last = store.add(heap, link);
    let function = |step: &PlanStep| {
        Some(if matches!(step, PlanStep::Root { .. }) { last } else { GraphId::EMPTY })
    };
    set.trees.iter().map(|tree| tree.plan().iter().map(function).collect()).collect()
}
