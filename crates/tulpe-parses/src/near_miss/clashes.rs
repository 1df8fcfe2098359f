//! The values that do not unify in a derivation.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use tulpe_features::{Demand, Heap, Roots, Rule, Symbol, Types, Value, View, Violation};
use tulpe_grammar::names::CAT;
use tulpe_grammar::{Side, Statement};

use crate::near_miss::constraints::rules_behind;
use crate::unpacking::bindings::{Bindings, Meeting, meetings};
use crate::unpacking::derived;
use crate::unpacking::edges::{self, Edge, EdgeValues};
use crate::{Composition, NearMiss, Spot};

/// Two values that had to unify, but cannot.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Clash {
    /// The features that lead to the values from the nodes where they meet, such as `agr.num`.
    pub path: String,
    /// Each value, with the node that it comes from.
    pub values: [(String, Spot); 2],
    /// The nodes where they meet: a site and a root or foot, or the same node twice.
    pub meeting: [Spot; 2],
    /// The operation that brings the values together, unless they are in the top and bottom of one
    /// node.
    pub composition: Option<Composition>,
    /// If the values meet as edge features, which feature of each node of `meeting` that is.
    pub edge_features: Option<[&'static str; 2]>,
    /// The rules of the types that the merged frame breaks.
    pub rules: Vec<Rule>,
}

/// Two things that have to unify.
#[derive(Clone, Copy)]
enum Encounter {
    Nodes(Meeting),
    Edges([Edge; 2]),
}

/// A demand, with the use of the head of the set that makes it.
type Claim = (usize, Demand);

/// The features of a derivation, loaded so that they cannot clash.
struct Replay<'a> {
    types: &'a Types,
    heap: Heap,
    /// For each use, the features of its set.
    roots: Vec<Roots>,
    claims: Vec<Claim>,
    edge_values: EdgeValues,
}

impl<'a> NearMiss<'a> {
    /// If all values unify but the frame breaks a constraint: the violation, and the trees whose frames
    /// contain the structure at fault.
    pub fn violation(&self) -> Option<(Violation, Vec<Spot>)> {
        let uses = &self.derivation.uses;
        let mut bindings = Bindings::loaded(&self.derivation);
        for meeting in meetings(&self.derivation) {
            bindings.meet(meeting).ok()?;
        }
        let roots = bindings.all_roots();
        let (structure, violation) =
            self.derivation.grammar.types().violation(&mut bindings.heap, &roots)?;
        let has_structure = |&use_index: &usize| {
            let reaches =
                |root| bindings.heap.path(bindings.root(use_index, root), structure).is_some();
            let mut parts = uses[use_index].instance.frame.iter();
            uses[use_index].head == use_index
                && parts.any(|part| matches!(*part, Statement::Bare(root) if reaches(root)))
        };
        let spots = (0..uses.len()).filter(has_structure).map(|use_index| self.spot(use_index, 0));
        Some((violation, spots.collect()))
    }

    /// Unifies everything once to see which demands conflict, and then step by step to see where
    /// they meet.
    pub fn clashes(&self) -> Vec<Clash> {
        let meetings = self.encounters();
        let mut whole = self.replay();
        for &meeting in &meetings {
            self.meet(&mut whole, meeting);
        }
        let mut suspects = whole.by_value(&whole.claims);
        suspects.retain(|claims| whole.conflict(claims).is_some());
        let untouched = self.replay();
        let mut replay = self.replay();
        let mut clashes = Vec::new();
        for meeting in meetings {
            let met = self.meet(&mut replay, meeting);
            suspects.retain(|claims| {
                let Some(pair) =
                    replay.by_value(claims).iter().find_map(|group| replay.conflict(group))
                else {
                    return true;
                };
                let variable = pair[0].1.variable;
                let path = replay.heap.path(met, variable);
                let rules = self.rules(&replay, variable);
                clashes.push(self.clash(&untouched, pair, meeting, path, rules));
                false
            });
        }
        clashes
    }

    fn clash(
        &self,
        untouched: &Replay<'_>,
        claims: [Claim; 2],
        meeting: Encounter,
        path: Option<Vec<Symbol>>,
        rules: Vec<Rule>,
    ) -> Clash {
        let symbols = self.derivation.grammar.symbols();
        let sources = claims.map(|claim| self.source(untouched, claim));
        let (places, composition, edge_features) = match meeting {
            Encounter::Nodes(Meeting { ends, composition, .. }) => {
                (ends.map(|(use_index, node, _)| (use_index, node)), composition, None)
            }
            Encounter::Edges(edges) => {
                let features = self.derivation.grammar.edge_features();
                let names = edges.map(|edge| features.name(edge.feature));
                (edges.map(|edge| (edge.use_index, edge.node)), None, Some(names))
            }
        };
        // Edge features have several names for one value, so the path is that at its first source.
        let path = path.filter(|_| edge_features.is_none());
        let path = symbols.path(path.as_ref().unwrap_or(&sources[0].1));
        let [first_spot, second_spot] = sources.map(|(spot, _)| spot);
        let [first_value, second_value] =
            claims.map(|(_, demand)| untouched.heap.describe(demand.value, symbols));
        let [site, filler] = places.map(|(use_index, node)| self.spot(use_index, node));
        // A value that clashes with a structure is paired with itself.
        let second = if claims[0].1.variable == claims[1].1.variable {
            let other_spot = if first_spot.word == site.word { &filler } else { &site };
            ("a structure".to_owned(), other_spot.clone())
        } else {
            (second_value, second_spot)
        };
        let mut values = [(first_value, first_spot), second];
        values.sort_by_key(|(_, spot)| spot.word.as_ref().map(|&(_, position)| position));
        Clash { path, values, meeting: [site, filler], composition, edge_features, rules }
    }

    /// All that has to unify: the nodes that merge, and then the edge features.
    fn encounters(&self) -> Vec<Encounter> {
        let mut all = Vec::from_iter(meetings(&self.derivation).into_iter().map(Encounter::Nodes));
        if let Some(features) = self.conditions.edge_features {
            let edges =
                edges::meetings(&self.derivation, &derived::derive(&self.derivation), features);
            all.extend(edges.into_iter().map(Encounter::Edges));
        }
        all
    }

    /// The constraints of the types that have led to a value.
    fn rules(&self, replay: &Replay<'_>, value: Value) -> Vec<Rule> {
        if replay.types.rules().is_empty() {
            return Vec::new();
        }
        let frames = Bindings::loaded(&self.derivation);
        let twins = replay.roots.iter().flat_map(|roots| roots.from(0));
        let roots = frames.all_roots().into_iter().zip(twins);
        rules_behind(value, replay.types.rules(), &frames.heap, &replay.heap, roots)
    }

    /// The node at which a claim is made, and its path there. Nodes that have a word are preferred.
    fn source(&self, untouched: &Replay<'_>, (head, demand): Claim) -> (Spot, Vec<Symbol>) {
        let uses = &self.derivation.uses;
        let mut nodes: Vec<_> = (0..uses.len())
            .filter(|&use_index| uses[use_index].head == head)
            .flat_map(|use_index| {
                (0..uses[use_index].tree.nodes.len()).map(move |node| (use_index, node))
            })
            .collect();
        nodes.sort_by_key(|&(use_index, node)| {
            uses[use_index].instance.surfaces(uses[use_index].tree)[node].word.is_none()
        });
        for (use_index, node) in nodes {
            let path_from = |side| {
                let root =
                    untouched.roots[use_index].get(uses[use_index].tree.side_index(node, side));
                untouched.heap.path(root, demand.variable)
            };
            if let Some(path) = path_from(Side::Bottom).or_else(|| path_from(Side::Top)) {
                return (self.spot(use_index, node), path);
            }
        }
        (self.spot(head, 0), Vec::new())
    }

    /// Loads the features of all sets, and adds the claim that the root is of the axiom's category.
    fn replay(&self) -> Replay<'a> {
        let uses = &self.derivation.uses;
        let mut heap = Heap::default();
        let mut claims = Vec::new();
        let load = |use_index: usize| {
            if uses[use_index].head != use_index {
                return None;
            }
            let (roots, demands) = heap.load_loosely(&uses[use_index].instance.features);
            claims.extend(demands.into_iter().map(|demand| (use_index, demand)));
            Some(roots)
        };
        let of_heads: Vec<_> = (0..uses.len()).map(load).collect();
        let roots: Vec<_> = uses.iter().filter_map(|used| of_heads[used.head]).collect();
        let variable = heap.variable();
        _ = heap.unify_feature(roots[0].get(uses[0].tree.side_index(0, Side::Top)), CAT, variable);
        if let atoms @ [_, ..] = self.conditions.axiom.category().atoms() {
            claims.push((uses[0].head, Demand { variable, value: heap.choice(atoms) }));
        }
        let types = self.derivation.grammar.types();
        Replay { types, heap, roots, claims, edge_values: EdgeValues::default() }
    }

    /// Unifies the two sides of a meeting, and returns the result.
    fn meet(&self, replay: &mut Replay<'_>, meeting: Encounter) -> Value {
        let value_of = |(use_index, node, side): (usize, _, _)| {
            replay.roots[use_index].get(self.derivation.uses[use_index].tree.side_index(node, side))
        };
        let [first, second] = match meeting {
            Encounter::Nodes(meeting) => meeting.ends.map(value_of),
            Encounter::Edges(edges) => edges.map(|edge| {
                let structure = value_of((edge.use_index, edge.node, Side::Top));
                replay.edge_values.of(edge, structure, &mut replay.heap)
            }),
        };
        _ = replay.heap.unify(first, second);
        first
    }
}

impl Replay<'_> {
    /// Groups the claims by the value that their variables have by now.
    fn by_value(&self, claims: &[Claim]) -> Vec<Vec<Claim>> {
        let mut groups = IndexMap::<_, Vec<Claim>, FxBuildHasher>::default();
        for &claim in claims {
            groups.entry(self.heap.resolve(claim.1.variable)).or_default().push(claim);
        }
        groups.into_values().collect()
    }

    /// Finds two claims that cannot both hold, among `claims` on one value. If the value is a
    /// structure that no claim can hold of, the first claim is returned twice.
    fn conflict(&mut self, claims: &[Claim]) -> Option<[Claim; 2]> {
        let value = claims[0].1.variable;
        let heap = &self.heap;
        if let View::Record(_) = heap.view(value)
            && (heap.feature(value, Symbol::TYPE).is_none()
                || heap.feature(value, Symbol::WRITTEN).is_some())
        {
            return Some([claims[0]; 2]);
        }
        let values: Vec<_> = claims.iter().map(|(_, demand)| demand.value).collect();
        if values.iter().all(|&value| value == values[0])
            || self.heap.are_compatible(&values, self.types)
        {
            return None;
        }
        let last = (1..values.len())
            .find(|&last| !self.heap.are_compatible(&values[..=last], self.types))?;
        let rival = (0..last)
            .find(|&rival| !self.heap.are_compatible(&[values[rival], values[last]], self.types));
        let rival = rival.or_else(|| (0..last).rfind(|&rival| values[rival] != values[last]))?;
        Some([claims[rival], claims[last]])
    }
}
