//! The polarity filter (Bonfante, Guillaume and Perrier 2004).
//!
//! An initial tree offers its root's category and a substitution site needs one. A terminal needs
//! a word, which a token offers if it anchors nothing. In a parse all of this adds up to one offer
//! of the axiom. An automaton reads the tokens with the running sums as its states, and an
//! instance stays if it lies on a path to that total. No parse is ever lost.
//!
//! An instance counts with all trees of its set, so a verb needs an `np` for the site in each of
//! its argument trees. Only categories are counted, so a reading with the wrong case or number
//! stays until unification.

use std::collections::BTreeSet;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smallvec::SmallVec;
use tulpe_features::Symbol;

use crate::{Category, Grammar, Instance, NodeKind, Selected, Selection, Token};

/// An automaton with more transitions costs more than it saves, and is given up. The automaton for
/// a single resource is always much smaller than the one for all resources.
const MAX_TRANSITIONS: usize = 20_000;

/// Drops the instances that are on no balanced path. If there is no such path, none is left.
pub fn filter(grammar: &Grammar, selection: &mut Selection, axiom: &Category) {
    if !grammar.is_anchored() {
        return;
    }
    let Some(tokens) = &selection.tokens else { return };
    let mut sentence = Sentence::new(grammar, tokens, &selection.instances, axiom);
    let all: Vec<_> = (0..sentence.total.len()).collect();
    for &resource in &all {
        sentence.keep_balanced(&[resource]);
    }
    sentence.keep_balanced(&all);

    let tokens = tokens.iter().zip(&sentence.choices);
    let kept: FxHashSet<_> = tokens
        .flat_map(|(token, choices)| choices.iter().map(|&choice| (Some(token.class), choice)))
        .collect();
    let mut polarities = sentence.of_instance.iter();
    selection.instances.retain(|selected| {
        let is_kept = |&polarity: &usize| kept.contains(&(selected.class, polarity));
        polarities.next().is_some_and(is_kept) || selected.class.is_none()
    });
}

/// A resource that no choice of instances offers as often as it is needed.
#[derive(Clone, Debug)]
pub struct Imbalance {
    /// The resource that does not add up.
    pub resource: Resource,
    /// The excess of offers over needs that is nearest to 0. It is 0 if there can be too many
    /// offers or too few, but never the right number.
    pub surplus: i32,
    /// The indices of the tokens that may offer it.
    pub offering: Vec<usize>,
    /// The indices of the tokens that may need it.
    pub needing: Vec<usize>,
}

/// The resources that, each on its own, keep a sentence from having a parse.
pub fn imbalances(grammar: &Grammar, selection: &Selection, axiom: &Category) -> Vec<Imbalance> {
    if !grammar.is_anchored() {
        return Vec::new();
    }
    let Some(tokens) = &selection.tokens else { return Vec::new() };
    let sentence = Sentence::new(grammar, tokens, &selection.instances, axiom);
    let imbalance = |(index, &resource): (usize, &Resource)| {
        let amounts = |token: usize| {
            sentence.choices[token].iter().map(|&choice| sentence.polarities[choice][index])
        };
        let mut sums = BTreeSet::from([-sentence.total[index]]);
        for token in 0..tokens.len() {
            sums = sums
                .iter()
                .flat_map(|sum| amounts(token).map(move |amount| sum + amount))
                .collect();
        }
        if sums.contains(&0) {
            return None;
        }
        let tokens_with_sign = |sign| {
            (0..tokens.len())
                .filter(|&token| amounts(token).any(|amount| amount.signum() == sign))
                .collect()
        };
        let surplus = 0.clamp(*sums.first()?, *sums.last()?);
        Some(Imbalance {
            resource,
            surplus,
            offering: tokens_with_sign(1),
            needing: tokens_with_sign(-1),
        })
    };
    sentence.resources.iter().enumerate().filter_map(imbalance).collect()
}

/// What is offered and needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Resource {
    /// The category of an initial tree.
    Category(Symbol),
    /// A word that anchors nothing.
    Word(Symbol),
}

/// For each resource, the number of offers minus the number of needs.
type Sums = SmallVec<[i32; 12]>;

/// The polarities of one sentence's instances.
struct Sentence {
    resources: IndexSet<Resource, FxBuildHasher>,
    polarities: Vec<Sums>,
    /// For each instance, its index into `polarities`.
    of_instance: Vec<usize>,
    /// For each token, the indices into `polarities` that it may still contribute.
    choices: Vec<Vec<usize>>,
    /// What the polarities of a parse add up to.
    total: Sums,
}

/// The categories that an instance offers (1), needs (-1), or keeps from being counted (0).
fn charges<'a>(
    grammar: &'a Grammar,
    instance: &'a Instance,
) -> impl Iterator<Item = (&'a Category, i32)> {
    instance.set(grammar).trees.iter().flat_map(|tree| {
        let surfaces = instance.surfaces(tree);
        let sites =
            tree.nodes.iter().zip(surfaces).filter(|(node, _)| node.kind == NodeKind::Substitution);
        let root = tree.is_initial().then_some((&surfaces[0].top, 1));
        // A d-edge may wrap a root, an inner node or nothing, so its two categories are not counted.
        let d_edges = tree
            .d_daughters()
            .flat_map(|node| [(&surfaces[node].top, 0), (&surfaces[tree.mother(node)].bottom, 0)]);
        sites.map(|(_, site)| (&site.top, -1)).chain(root).chain(d_edges)
    })
}

impl Sentence {
    fn new(grammar: &Grammar, tokens: &[Token], instances: &[Selected], axiom: &Category) -> Self {
        let mut distinct = IndexSet::<SmallVec<[(Resource, i32); 8]>, FxBuildHasher>::default();
        // A category cannot be counted if some offer or need has a choice of categories that
        // includes it.
        let mut uncertain = FxHashSet::default();
        if !matches!(axiom, Category::One(_)) {
            uncertain.insert(axiom);
        }
        let mut of_instance = Vec::new();
        for Selected { instance, class, .. } in instances {
            // Without an anchor, the first terminal is the token that chooses the instance.
            let own_terminals = usize::from(instance.key.word.is_none());
            let needed = instance.terminals(grammar).skip(own_terminals);
            let mut list: SmallVec<_> = needed.map(|word| (Resource::Word(word), -1)).collect();
            for (category, amount) in charges(grammar, instance) {
                // An instance without a word may be used any number of times.
                if let Category::One(atom) = category
                    && amount != 0
                    && class.is_some()
                {
                    list.push((Resource::Category(*atom), amount));
                } else {
                    uncertain.insert(category);
                }
            }
            list.sort_unstable();
            of_instance.push(distinct.insert_full(list).0);
        }
        let is_certain = |resource: &Resource| match *resource {
            Resource::Category(atom) => {
                !uncertain.iter().any(|other| other.matches(&Category::One(atom)))
            }
            Resource::Word(_) => true,
        };
        let start = axiom.atoms().iter().copied().map(Resource::Category);
        let mentioned =
            distinct.iter().flatten().map(|&(resource, _)| resource).chain(start.clone());
        let resources: IndexSet<_, FxBuildHasher> = mentioned.filter(is_certain).collect();

        let mut of_class = FxHashMap::<_, IndexSet<usize, FxBuildHasher>>::default();
        for (selected, &polarity) in instances.iter().zip(&of_instance) {
            of_class.entry(selected.class).or_default().insert(polarity);
        }
        for token in tokens {
            let Some(word) = token.word.map(Resource::Word).filter(|word| resources.contains(word))
            else {
                continue;
            };
            let offer = distinct.insert_full(SmallVec::from_slice(&[(word, 1)])).0;
            of_class.entry(Some(token.class)).or_default().insert(offer);
        }
        let sums = |list: &[(Resource, i32)]| -> Sums {
            let sum = |wanted| {
                list.iter()
                    .filter(|(resource, _)| resource == wanted)
                    .map(|(_, amount)| amount)
                    .sum()
            };
            resources.iter().map(sum).collect()
        };
        Self {
            polarities: distinct.iter().map(|list| sums(list)).collect(),
            choices: tokens
                .iter()
                .map(|token| {
                    of_class.get(&Some(token.class)).into_iter().flatten().copied().collect()
                })
                .collect(),
            of_instance,
            total: sums(&Vec::from_iter(start.map(|resource| (resource, 1)))),
            resources,
        }
    }

    /// Keeps the choices that are on a path which balances `resources`.
    fn keep_balanced(&mut self, resources: &[usize]) {
        let project =
            |sums: &Sums| resources.iter().map(|&resource| sums[resource]).collect::<Sums>();
        let projected: Vec<_> = self.polarities.iter().map(project).collect();
        let labels: Vec<Labels> = self
            .choices
            .iter()
            .map(|choices| choices.iter().map(|&choice| &projected[choice]).collect())
            .collect();
        let Some(automaton) = Automaton::new(&labels, project(&self.total)) else { return };
        for ((choices, labels), useful) in
            self.choices.iter_mut().zip(&labels).zip(automaton.useful_labels(&labels))
        {
            choices.retain(|&choice| {
                labels.get_index_of(&projected[choice]).is_some_and(|label| useful[label])
            });
        }
    }
}

/// The different sums that one token may add.
type Labels<'a> = IndexSet<&'a Sums, FxBuildHasher>;

/// A state is what is still missing from the total. Each token has a layer of transitions.
struct Automaton {
    layers: Vec<Vec<Transition>>,
}

struct Transition {
    from: usize,
    label: usize,
    to: usize,
}

impl Automaton {
    /// Leaves out the states from which the remaining tokens are sure to miss the total, so the
    /// last layer leads to the final state or nowhere.
    fn new(tokens: &[Labels<'_>], total: Sums) -> Option<Self> {
        // `reach` has the least and the most that the remaining tokens can add, from the last token
        // back.
        let mut reach = vec![vec![(0, 0); total.len()]];
        for labels in tokens.iter().skip(1).rev() {
            let mut sums = reach[reach.len() - 1].clone();
            for (resource, (least, most)) in sums.iter_mut().enumerate() {
                *least += labels.iter().map(|label| label[resource]).min().unwrap_or(0);
                *most += labels.iter().map(|label| label[resource]).max().unwrap_or(0);
            }
            reach.push(sums);
        }
        let mut states: IndexSet<Sums, FxBuildHasher> = [total].into_iter().collect();
        let mut layers = Vec::new();
        let mut size = 0;
        for (labels, reach) in tokens.iter().zip(reach.iter().rev()) {
            size += states.len() * labels.len();
            if size > MAX_TRANSITIONS {
                return None;
            }
            let mut layer = Vec::new();
            let mut next = IndexSet::default();
            for (from, state) in states.iter().enumerate() {
                for (label, sums) in labels.iter().enumerate() {
                    let missing = state.iter().zip(*sums).map(|(missing, added)| missing - added);
                    let mut bounds = missing.clone().zip(reach);
                    if bounds.all(|(missing, &(least, most))| (least..=most).contains(&missing)) {
                        let to = next.insert_full(missing.collect()).0;
                        layer.push(Transition { from, label, to });
                    }
                }
            }
            layers.push(layer);
            states = next;
        }
        Some(Self { layers })
    }

    /// For each token and label, whether a path to the final state takes it.
    fn useful_labels(&self, tokens: &[Labels<'_>]) -> Vec<Vec<bool>> {
        let mut useful: Vec<_> = tokens.iter().map(|labels| vec![false; labels.len()]).collect();
        let mut alive = vec![true];
        for (layer, useful) in self.layers.iter().zip(&mut useful).rev() {
            let mut earlier = vec![false; layer.last().map_or(0, |last| last.from + 1)];
            for transition in layer {
                if alive.get(transition.to) == Some(&true) {
                    useful[transition.label] = true;
                    earlier[transition.from] = true;
                }
            }
            alive = earlier;
        }
        useful
    }
}
