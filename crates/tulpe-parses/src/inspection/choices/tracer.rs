//! Reading facts off the packed forest.
//!
//! Each run of this automaton picks one fact of a parse, or none. A state that knew all facts below it
//! would be as large as the parse, but one fact at a time needs only a few states for each word. A parse
//! has each fact at most once, so the runs that pick a fact are as many as the parses that have it.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use tulpe_forest::{Automaton, Budget, Children, Forest, Label, Limit, Transition, refine};
use tulpe_grammar::{Grammar, TreeRef};

use super::Fact;
use super::trail::{Name, Owner, Question, Trail};
use crate::PackedAnalyses;
use crate::unification::automaton::{
    FIRST_COST, FIRST_LEAF, FIRST_PART, FIRST_TERMINAL, FIRST_WORD, INNER, SISTERS, STACK, START,
};
use crate::unification::pending::Routing;

/// Which facts the runs pick.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Picking<'a> {
    TreesAndHeads,
    /// The forest must have no cycle.
    EntriesAndPlaces,
    /// Every run has to pick this one, and the edges keep their labels.
    Only(&'a Fact),
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct State {
    /// The word of the tree that is being built, or 0 while that word is not among its parts.
    word: u32,
    /// How many steps of its tree's plan the part has. What fills a site is one step.
    steps: u32,
    /// How many trees fill the site, or have wrapped the part.
    trees: u32,
    /// The open leaf at which a part has been cut for the tree that will wrap it.
    leaf: u32,
    /// An index into [`Tracer::pending_lists`].
    pending: u32,
    progress: Progress,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
enum Progress {
    #[default]
    Unpicked,
    /// An index into [`Tracer::trails`].
    Following(u32),
    Done,
}

/// What a run does at one edge.
enum Move {
    Wait,
    Follow(Trail),
    Pick(Fact),
}

/// Pending trees, each with its set's word if it holds that, or else 0.
type PendingList = Vec<(TreeRef, u32)>;

pub(super) struct Tracer<'a> {
    analyses: &'a PackedAnalyses,
    grammar: &'a Grammar,
    picking: Picking<'a>,
    /// The trees at one site are counted up to this many.
    max_level: u32,
    /// For each token, whether another has the same class.
    is_shared: Vec<bool>,
    pending_lists: IndexSet<PendingList, FxBuildHasher>,
    trails: IndexSet<Trail, FxBuildHasher>,
    /// The facts that are picked. The first is `None`, which a run that picks nothing has at its root.
    pub(super) facts: IndexSet<Option<Fact>, FxBuildHasher>,
    /// For each new label, the index of its fact if it has one, and the label that its edge had.
    pub(super) events: IndexSet<(Option<usize>, Label), FxBuildHasher>,
}

impl<'a> Tracer<'a> {
    pub(super) fn new(
        analyses: &'a PackedAnalyses,
        grammar: &'a Grammar,
        picking: Picking<'a>,
    ) -> Self {
        let tokens = analyses.selection.tokens.as_deref().unwrap_or_default();
        let mut is_shared = vec![false; tokens.len()];
        for (index, token) in (0..).zip(tokens) {
            is_shared[token.class as usize] |= token.class != index;
        }
        let max_level = match picking {
            Picking::EntriesAndPlaces => u32::MAX,
            Picking::Only(Fact::Place { place, .. } | Fact::Wordless { place, .. }) => {
                let levels = place.site.split(['#', '>']).filter_map(|number| number.parse().ok());
                levels.fold(1, u32::max)
            }
            _ => 0,
        };
        Self {
            analyses,
            grammar,
            picking,
            max_level,
            is_shared,
            pending_lists: [Vec::new()].into_iter().collect(),
            trails: IndexSet::default(),
            facts: [None].into_iter().collect(),
            events: IndexSet::default(),
        }
    }

    /// A forest with a derivation for each run over `forest`, which has some of the analyses' parses.
    pub(super) fn run(
        &mut self,
        forest: &Forest,
        budget: &Budget,
    ) -> Result<Option<Forest>, Limit> {
        let goal = State { progress: Progress::Done, ..State::default() };
        Ok(refine(forest, self, goal, budget)?.map(|refined| refined.forest))
    }

    /// The state of an edge, and what the run can do there. `trail` is in the side child if `is_side`.
    fn step(
        &mut self,
        label: Label,
        (main, side): (State, Option<State>),
        mut trail: Option<Trail>,
        is_side: bool,
    ) -> (State, Vec<Move>) {
        let mut state = State {
            word: main.word.max(side.map_or(0, |side| side.word)),
            steps: main.steps.max(1),
            pending: self.join_pending(label, (main, side), trail.as_mut(), is_side),
            ..main
        };
        let mut ignored = Default::default();
        let slot = trail.as_mut().filter(|trail| trail.needs_slot()).map(|trail| &mut trail.slot);
        let slot = slot.unwrap_or(&mut ignored);
        let mut moves = Vec::new();
        match (label, side) {
            (FIRST_WORD.., _) => state.word = label - FIRST_WORD + 1,
            (FIRST_TERMINAL..FIRST_LEAF, _) if self.picking != Picking::EntriesAndPlaces => {
                moves.push(Move::Pick(Fact::Terminal { terminal: label - FIRST_TERMINAL + 1 }));
            }
            (FIRST_LEAF..FIRST_COST, _) if main.steps == 1 => slot.leaf = label - FIRST_LEAF,
            (FIRST_LEAF..FIRST_COST, _) => state.leaf = label - FIRST_LEAF,
            (STACK | SISTERS, Some(side)) => {
                slot.level += if is_side { main.trees } else { 0 };
                state.trees += side.trees;
            }
            // A tree wraps an inner node, whose site is the step before the part's last.
            (INNER, Some(_)) => {
                if is_side {
                    slot.step = main.steps.saturating_sub(2);
                    (slot.level, slot.leaf) = (main.trees, main.leaf);
                }
                (state.trees, state.leaf) = (main.trees + 1, 0);
            }
            (..FIRST_TERMINAL, _) if label >= FIRST_PART || self.finishes(label) => {
                slot.step += if is_side { main.steps } else { 0 };
                state.steps += side.map_or(1, |side| side.steps) + 1;
                state.trees = 0;
            }
            _ => {}
        }
        slot.level = slot.level.min(self.max_level);
        if let Some((tree, routing)) = self.analyses.finished_by(label) {
            (state, moves) = self.finish((tree, routing), state, trail.as_mut(), is_side);
        } else if label == START {
            state = State::default();
            if let Some(trail) = trail.as_mut().filter(|trail| trail.host.is_none()) {
                trail.leave(None);
                trail.host = Some(Name { owner: Owner::Word(0), member: None });
            }
        }
        if self.max_level == 0 {
            (state.steps, state.leaf) = (0, 0);
        }
        state.trees = state.trees.min(self.max_level);
        moves.push(Move::Wait);
        (state, trail.map_or(moves, |trail| vec![Move::Follow(trail)]))
    }

    fn finishes(&self, label: Label) -> bool {
        self.analyses.finished_by(label).is_some()
    }

    /// Joins the children's pending trees in the order that unification gave them.
    fn join_pending(
        &mut self,
        label: Label,
        (main, side): (State, Option<State>),
        trail: Option<&mut Trail>,
        is_side: bool,
    ) -> u32 {
        let Some(side) = side.filter(|side| side.pending != 0) else { return main.pending };
        let [first, second] = [main, side].map(|state| &self.pending_lists[state.pending as usize]);
        let mut joined: Vec<_> = first.iter().chain(second).copied().zip(0..).collect();
        if matches!(label, STACK | SISTERS) {
            joined.sort_by_key(|&((tree, _), _)| tree);
        }
        if let Some(trail) = trail {
            let offset = if is_side { first.len() as u32 } else { 0 };
            trail.move_pending(|index| {
                let new = joined.iter().position(|&(_, old)| old == offset + index);
                Owner::Pending(new.unwrap_or(0) as u32)
            });
        }
        self.pending_lists.insert_full(joined.into_iter().map(|(entry, _)| entry).collect()).0
            as u32
    }

    /// The state of a finished tree, and the facts about it that a run can begin with.
    fn finish(
        &mut self,
        (tree_ref, routing): (TreeRef, &Routing),
        State { word, pending, .. }: State,
        trail: Option<&mut Trail>,
        is_at_root: bool,
    ) -> (State, Vec<Move>) {
        let selected = &self.analyses.selection.instances[tree_ref.instance as usize];
        let mut list = self.pending_lists[pending as usize].clone();
        list.push((tree_ref, word));
        let owner_of = |index| owner(index, &list, routing);
        let own = Name {
            owner: match selected.class {
                _ if word > 0 => Owner::Word(word),
                Some(class) if !self.is_shared[class as usize] => Owner::Word(class + 1),
                _ => owner_of(list.len() as u32 - 1),
            },
            member: (word == 0).then(|| self.tree_name(tree_ref)),
        };
        if let Some(trail) = trail {
            let is_waiting = matches!(trail.subject.owner, Owner::Pending(_));
            trail.head_above += u32::from(is_waiting && trail.question == Question::Wordless);
            trail.move_pending(owner_of);
            let tree = self.analyses.selection.tree(self.grammar, tree_ref).1;
            trail.leave(Some(tree));
            let shares_node = trail.question == Question::Head && is_at_root && tree.foot.is_some();
            if trail.host.is_none() && selected.class.is_some() && !shares_node {
                trail.host = Some(own.clone());
            }
        }
        let moves = self.first_moves(tree_ref, word, own);
        let passed = routing.passed.iter().map(|&index| list[index as usize]).collect();
        let pending = self.pending_lists.insert_full(passed).0 as u32;
        (State { steps: 1, trees: 1, pending, ..State::default() }, moves)
    }

    fn tree_name(&self, tree: TreeRef) -> String {
        let instance = &self.analyses.selection.instances[tree.instance as usize].instance;
        instance.tree_name(tree.tree, self.grammar).into_owned()
    }

    /// The facts about a finished tree. `word` is its set's word if it holds that, or else 0.
    fn first_moves(&self, tree: TreeRef, word: u32, own: Name) -> Vec<Move> {
        let selected = &self.analyses.selection.instances[tree.instance as usize];
        let follow = |question| Move::Follow(Trail::new(question, own.clone()));
        let named = || Move::Pick(Fact::Tree { word, tree: self.tree_name(tree) });
        match self.picking {
            Picking::TreesAndHeads if word > 0 => vec![named(), follow(Question::Head)],
            Picking::Only(Fact::Tree { word: wanted, .. }) if word == *wanted => vec![named()],
            Picking::Only(Fact::Head { .. }) if word > 0 => vec![follow(Question::Head)],
            Picking::Only(Fact::Parent { .. }) if word > 0 => vec![follow(Question::Parent)],
            Picking::Only(fact @ Fact::Entry { word: wanted, entry })
                if word == *wanted && selected.instance.has_entry(entry, self.grammar) =>
            {
                vec![Move::Pick(fact.clone())]
            }
            _ if self.max_level == 0 => Vec::new(),
            _ if selected.class.is_none() => vec![follow(Question::Wordless)],
            Picking::EntriesAndPlaces if word > 0 => {
                let entry = selected.instance.entry(self.grammar);
                let entry = entry.map(|entry| Move::Pick(Fact::Entry { word, entry }));
                entry.into_iter().chain([follow(Question::Place)]).collect()
            }
            _ => vec![follow(Question::Place)],
        }
    }

    /// The progress after a move, and the index of the fact that it picks, unless the move is of no use.
    fn make(&mut self, before: Progress, step: Move) -> Option<(Progress, Option<usize>)> {
        let wanted = if let Picking::Only(fact) = self.picking { Some(fact) } else { None };
        let fact = match step {
            Move::Wait => return Some((before, None)),
            _ if before == Progress::Done => return None,
            Move::Pick(fact) => fact,
            Move::Follow(trail) if wanted.is_some_and(|fact| !trail.may_become(fact)) => {
                return None;
            }
            Move::Follow(trail) => match (trail.fact(), wanted) {
                (Some(fact), Some(wanted)) if self.stands_for(wanted, &fact, &trail) => {
                    wanted.clone()
                }
                (Some(fact), _) => fact,
                (None, _) => {
                    let index = self.trails.insert_full(trail).0 as u32;
                    return Some((Progress::Following(index), None));
                }
            },
        };
        let is_wanted = wanted.is_none_or(|wanted| *wanted == fact);
        is_wanted.then(|| (Progress::Done, Some(self.facts.insert_full(Some(fact)).0)))
    }

    /// Version 1 of kept parses gives what hangs from an argument to the first word that is spelled like
    /// the argument's head. So such a parent stands for the later words too.
    fn stands_for(&self, wanted: &Fact, found: &Fact, trail: &Trail) -> bool {
        let (Fact::Parent { parent: first, .. }, Fact::Parent { parent: 1.., .. }) =
            (wanted, found)
        else {
            return false;
        };
        let tokens = self.analyses.selection.tokens.as_deref().unwrap_or_default();
        let Some(Name { owner: Owner::Word(parent), member: Some(_) }) = trail.host else {
            return false;
        };
        let form = tokens[parent as usize - 1].word;
        (1..).zip(tokens).find(|(_, token)| token.word == form).is_some_and(|(at, _)| at == *first)
    }
}

/// Whose a tree is, after a finished tree has tied some pending trees and handed up the others.
fn owner(index: u32, list: &PendingList, routing: &Routing) -> Owner {
    if let Some(new) = routing.passed.iter().position(|&passed| passed == index) {
        return Owner::Pending(new as u32);
    }
    let head = routing.ties.iter().find(|&&(member, _)| member == index).map_or(index, |tie| tie.1);
    let members = routing.ties.iter().filter(|tie| tie.1 == head).map(|&(member, _)| member);
    Owner::Word(members.chain([head]).map(|index| list[index as usize].1).fold(0, u32::max))
}

impl Automaton for Tracer<'_> {
    type State = State;

    fn advance(
        &mut self,
        label: Label,
        children: Children<'_, State>,
        out: &mut Vec<Transition<State>>,
    ) -> Result<(), Limit> {
        let is_binary = matches!(children, Children::Two(..));
        for (from, [main, side]) in children.pairs(&State::default()) {
            let (before, is_side) = match (main.progress, side.progress) {
                (only, Progress::Unpicked) => (only, false),
                (Progress::Unpicked, only) => (only, true),
                _ => continue,
            };
            let trail = match before {
                Progress::Following(index) => Some(self.trails[index as usize].clone()),
                _ => None,
            };
            let (state, moves) =
                self.step(label, (main, is_binary.then_some(side)), trail, is_side);
            for step in moves {
                let Some((mut progress, mut fact)) = self.make(before, step) else { continue };
                let new_label = if let Picking::Only(_) = self.picking {
                    label
                } else {
                    if label == START && progress == Progress::Unpicked {
                        (progress, fact) = (Progress::Done, Some(0));
                    }
                    self.events.insert_full((fact, label)).0 as Label
                };
                out.push(Transition { from, to: State { progress, ..state }, label: new_label });
            }
        }
        Ok(())
    }

    fn bytes(&self) -> usize {
        64 * (self.pending_lists.len() + self.events.len())
            + 160 * (self.trails.len() + self.facts.len())
    }
}
