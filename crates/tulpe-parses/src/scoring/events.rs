//! What happens at each edge of the packed analyses, in terms that a model can score.
//!
//! In "sees the man with a telescope", one edge adjoins a tree that covers the last three words at an
//! `np` that covers "the man". Another adjoins one at the `vp` of the tree of "sees". Features split
//! such an edge into many, which all have the same event, so a model looks at each event once.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use tulpe_features::Symbol;
use tulpe_forest::{Edge, Label};
use tulpe_grammar::{Category, Grammar, Part, SiteKind, Skeletons, Token, TreeRef};

use crate::PackedAnalyses;
use crate::unification::automaton::{FIRST_LEAF, FIRST_PART, FIRST_TERMINAL, FIRST_WORD};

/// The words below a node, by their positions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Stretch {
    /// Where the first word starts.
    pub start: u32,
    /// Where the last word ends.
    pub end: u32,
    /// How many positions the words cover. If there is a gap, that is less than from start to end.
    pub size: u32,
}

impl Stretch {
    /// The words of both.
    pub fn with(self, other: Self) -> Self {
        match (self.size, other.size) {
            (0, _) => other,
            (_, 0) => self,
            _ => Self {
                start: self.start.min(other.start),
                end: self.end.max(other.end),
                size: self.size + other.size,
            },
        }
    }

    /// Whether other words stand among these.
    pub fn has_gap(self) -> bool {
        self.size < self.end - self.start
    }
}

/// What a step of a plan adds to its tree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Addition {
    /// If another tree comes in: how, and the category of the site unless that is open.
    pub site: Option<(SiteKind, Option<Symbol>)>,
    /// Whether the result holds the tree's foot.
    pub has_foot: bool,
}

/// Something that some parses do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "the variants' comments say it")]
pub enum Event {
    /// A tree, with all that is attached to it, covers these words.
    Tree { tree: TreeRef, words: Stretch },
    /// A part that covers `main` grows by `side`. `anchor` is the token of its set's word, if that is
    /// in the part.
    Step { addition: Addition, anchor: Option<u32>, main: Stretch, side: Stretch },
}

/// The events of a forest.
#[derive(Debug)]
pub struct Events {
    all: IndexSet<Event, FxBuildHasher>,
    /// For each edge, the indices of its step and of its tree.
    of_edges: Vec<[Option<u32>; 2]>,
}

impl Events {
    /// Each event once.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &Event> {
        self.all.iter()
    }

    /// For each edge, the sum of a number that each of its events has.
    pub fn sum_by_edge<N: Copy + std::iter::Sum>(&self, of_events: &[N]) -> Vec<N> {
        let sum = |events: &[Option<u32>; 2]| {
            events.iter().flatten().map(|&event| of_events[event as usize]).sum()
        };
        self.of_edges.iter().map(sum).collect()
    }

    /// For each event, the sum of a number that each of its edges has.
    pub fn sum_by_event(&self, of_edges: &[f64]) -> Vec<f64> {
        let mut sums = vec![0.0; self.all.len()];
        for (events, number) in self.of_edges.iter().zip(of_edges) {
            for &event in events.iter().flatten() {
                sums[event as usize] += number;
            }
        }
        sums
    }
}

/// What each part of a sentence's trees adds.
pub(crate) fn steps(skeletons: &Skeletons) -> Vec<Addition> {
    let mut steps = Vec::<Addition>::with_capacity(skeletons.parts().len());
    for (_, part) in skeletons.parts() {
        let site = |side| match skeletons.part(side) {
            Part::Site(site) => Some((site.kind, atom(skeletons.category(site.top)))),
            _ => None,
        };
        let has_foot = |part: u32| steps[part as usize].has_foot;
        steps.push(match part {
            Part::Join { main, side, .. } => {
                Addition { site: site(side), has_foot: has_foot(main) || has_foot(side) }
            }
            Part::Wrap { main, side } | Part::Rewrap { main, side } => {
                Addition { site: site(side), has_foot: has_foot(main) }
            }
            _ => Addition { site: None, has_foot: part == Part::Foot },
        });
    }
    steps
}

fn atom(category: &Category) -> Option<Symbol> {
    if let Category::One(atom) = category { Some(*atom) } else { None }
}

/// The index of the token that a leaf with this label stands for.
pub(crate) fn token_of(label: Label) -> Option<u32> {
    match label {
        FIRST_TERMINAL..FIRST_LEAF => Some(label - FIRST_TERMINAL),
        _ => label.checked_sub(FIRST_WORD),
    }
}

/// What all derivations of a node have in common.
#[derive(Clone, Copy, Default, PartialEq)]
struct Place {
    words: Stretch,
    anchor: Option<u32>,
}

impl PackedAnalyses {
    /// The events of all edges. Each token must have had instances of its own.
    pub fn events(&self, grammar: &Grammar) -> Events {
        let places = self.places();
        let mut events = Events {
            all: IndexSet::default(),
            of_edges: Vec::with_capacity(self.forest.all_edges().len()),
        };
        for node in self.forest.nodes() {
            for edge in self.forest.edges(node) {
                let finished = self.finished_by(edge.label).map(|(tree, _)| tree);
                let step = match (self.addition(grammar, edge.label), edge.children()) {
                    (Some(addition), [main, side]) => {
                        let [main, side] = [main, side].map(|child| places[child.index()]);
                        Some(Event::Step {
                            addition,
                            anchor: main.anchor,
                            main: main.words,
                            side: side.words,
                        })
                    }
                    _ => None,
                };
                let tree =
                    finished.map(|tree| Event::Tree { tree, words: places[node.index()].words });
                events
                    .of_edges
                    .push([step, tree].map(|event| Some(events.all.insert_full(event?).0 as u32)));
            }
        }
        events
    }

    /// What an edge with this label adds, if it has two children.
    fn addition(&self, grammar: &Grammar, label: Label) -> Option<Addition> {
        let Some((tree, _)) = self.finished_by(label) else {
            return self.steps.get(label.checked_sub(FIRST_PART)? as usize).copied();
        };
        let (instance, tree) = self.selection.tree(grammar, tree);
        let site = Some((SiteKind::Adjunction, atom(&instance.surfaces(tree)[0].top)));
        Some(Addition { site, has_foot: tree.foot.is_some() })
    }

    fn places(&self) -> Vec<Place> {
        let tokens = self.selection.tokens.as_deref().unwrap_or_default();
        let mut places = vec![None; self.forest.nodes().len()];
        // On a cycle a node may have to wait for its children, so it takes several rounds.
        let mut is_growing = true;
        while std::mem::take(&mut is_growing) {
            for node in self.forest.nodes() {
                if places[node.index()].is_none() {
                    places[node.index()] = self
                        .forest
                        .edges(node)
                        .iter()
                        .find_map(|edge| self.place(edge, tokens, &places));
                    is_growing |= places[node.index()].is_some() && self.forest.is_cyclic();
                }
            }
        }
        places.into_iter().map(Option::unwrap_or_default).collect()
    }

    fn place(&self, edge: &Edge, tokens: &[Token], places: &[Option<Place>]) -> Option<Place> {
        if let Some(index) = token_of(edge.label) {
            let Token { start, end, .. } = tokens[index as usize];
            let anchor = (edge.label >= FIRST_WORD).then_some(index);
            return Some(Place { words: Stretch { start, end, size: end - start }, anchor });
        }
        let mut place = Place::default();
        for child in edge.children() {
            let Place { words, anchor } = places[child.index()]?;
            place = Place { words: place.words.with(words), anchor: place.anchor.or(anchor) };
        }
        Some(Place {
            anchor: place.anchor.filter(|_| self.finished_by(edge.label).is_none()),
            ..place
        })
    }
}
