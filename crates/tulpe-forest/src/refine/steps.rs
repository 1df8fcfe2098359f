//! What an automaton makes of whole sets of states. It is asked each question once.

use std::hash::Hash;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Automaton, Children, Transition};
use crate::{Edge, Label, Limit, Meter, Node, table_bytes};

/// An index into [`Tables::states`].
pub(super) type StateId = u32;
/// Identifies a list of states.
pub(super) type SetId = u32;
/// Identifies all transitions for one label and pair of sets.
pub(super) type StepId = u32;

const EMPTY_SET: SetId = 0;
/// Stands for the set of a child that an edge lacks.
const NO_CHILD: SetId = SetId::MAX;
pub(super) const NO_TRANSITIONS: StepId = 0;

/// The states, sets and steps so far.
pub(super) struct Tables<S> {
    pub(super) states: IndexSet<S, FxBuildHasher>,
    sets: IndexSet<Box<[StateId]>, FxBuildHasher>,
    /// The members of all sets together.
    members: usize,
    /// Where the transitions of each step start, and where those of the last one end.
    step_starts: Vec<u32>,
    transitions: Vec<Transition<StateId>>,
}

impl<S: Copy + Eq + Hash> Tables<S> {
    #[inline]
    pub(super) fn set(&self, set: SetId) -> &[StateId] {
        &self.sets[set as usize]
    }

    #[inline]
    pub(super) fn step(&self, step: StepId) -> &[Transition<StateId>] {
        let step = step as usize;
        &self.transitions[self.step_starts[step] as usize..self.step_starts[step + 1] as usize]
    }

    pub(super) fn add_step(&mut self, transitions: &[Transition<StateId>]) -> StepId {
        if transitions.is_empty() {
            return NO_TRANSITIONS;
        }
        self.transitions.extend_from_slice(transitions);
        self.step_starts.push(self.transitions.len() as u32);
        self.step_starts.len() as StepId - 2
    }

    pub(super) fn add_set(&mut self, members: &[StateId]) -> SetId {
        if let Some(known) = self.sets.get_index_of(members) {
            return known as SetId;
        }
        self.members += members.len();
        self.sets.insert_full(members.into()).0 as SetId
    }

    pub(super) fn bytes(&self) -> usize {
        (size_of::<S>() + 16) * self.states.len()
            + 48 * self.sets.len()
            + 4 * self.members
            + size_of_val(&self.step_starts[..])
            + size_of_val(&self.transitions[..])
    }
}

pub(super) struct Steps<'a, A: Automaton> {
    pub(super) automaton: &'a mut A,
    pub(super) tables: Tables<A::State>,
    meter: Meter,
    /// The memory that the caller holds besides.
    pub(super) other_bytes: usize,
    /// For a label and the sets of the children: the step, and the set of the states it reaches.
    known: FxHashMap<(Label, [SetId; 2]), (StepId, SetId)>,
    /// The sets that have been reached since the last union.
    reached: Vec<SetId>,
    /// The question that is being asked, and its answer.
    children: [Vec<A::State>; 2],
    answer: Vec<Transition<A::State>>,
    numbered_answer: Vec<Transition<StateId>>,
    members: Vec<StateId>,
}

impl<'a, A: Automaton> Steps<'a, A> {
    pub(super) fn new(automaton: &'a mut A, meter: Meter) -> Self {
        let tables = Tables {
            states: IndexSet::default(),
            sets: [Box::default()].into_iter().collect(),
            members: 0,
            step_starts: vec![0, 0],
            transitions: Vec::new(),
        };
        Self {
            automaton,
            tables,
            meter,
            other_bytes: 0,
            known: FxHashMap::default(),
            reached: Vec::new(),
            children: Default::default(),
            answer: Vec::new(),
            numbered_answer: Vec::new(),
            members: Vec::new(),
        }
    }

    /// The step of an edge, if it has any transition. The states that it reaches go into the next
    /// [union](Self::union).
    #[inline]
    pub(super) fn take(&mut self, edge: &Edge, set_of: &[SetId]) -> Result<Option<StepId>, Limit> {
        let sets = match *edge.children() {
            [first, second] => [set_of[first.index()], set_of[second.index()]],
            [only] => [set_of[only.index()], NO_CHILD],
            _ => [NO_CHILD; 2],
        };
        if sets[0] == EMPTY_SET || sets[1] == EMPTY_SET {
            return Ok(None);
        }
        let (step, reached) = match self.known.get(&(edge.label, sets)) {
            Some(&known) => known,
            None => self.new_step(edge, sets)?,
        };
        if step == NO_TRANSITIONS {
            return Ok(None);
        }
        if self.reached.last() != Some(&reached) {
            self.reached.push(reached);
        }
        Ok(Some(step))
    }

    #[inline(never)]
    fn new_step(&mut self, edge: &Edge, sets: [SetId; 2]) -> Result<(StepId, SetId), Limit> {
        for (child, &set) in sets.iter().enumerate().take(edge.children().len()) {
            let states =
                self.tables.set(set).iter().map(|&state| self.tables.states[state as usize]);
            self.children[child].clear();
            self.children[child].extend(states);
        }
        self.ask(edge)?;
        let step = self.tables.add_step(&self.numbered_answer);
        self.members.clear();
        self.members.extend(self.numbered_answer.iter().map(|transition| transition.to));
        self.members.sort_unstable();
        self.members.dedup();
        let reached = self.tables.add_set(&self.members);
        self.known.insert((edge.label, sets), (step, reached));
        Ok((step, reached))
    }

    /// Sets the states of one child for the next call of [`Self::ask`].
    pub(super) fn set_child(&mut self, child: usize, members: &[StateId]) {
        self.children[child].clear();
        self.children[child]
            .extend(members.iter().map(|&state| self.tables.states[state as usize]));
    }

    /// The transitions of an edge from the states that have been set. They are not remembered.
    pub(super) fn ask(&mut self, edge: &Edge) -> Result<&[Transition<StateId>], Limit> {
        let [firsts, seconds] = &self.children;
        let (children, work) = match edge.children().len() {
            0 => (Children::None, 1),
            1 => (Children::One(firsts), firsts.len()),
            _ => (Children::Two(firsts, seconds), firsts.len() * seconds.len()),
        };
        self.answer.clear();
        self.automaton.advance(edge.label, children, &mut self.answer)?;
        self.numbered_answer.clear();
        for &Transition { from, to, label } in &self.answer {
            let to = self.tables.states.insert_full(to).0 as StateId;
            self.numbered_answer.push(Transition { from, to, label });
        }
        self.tick(work)?;
        Ok(&self.numbered_answer)
    }

    /// All states that have been reached since the last call. With a node, only those that the
    /// automaton admits there. They are sorted, so that equal sets are recognised.
    pub(super) fn union(&mut self, node: Option<Node>) -> SetId {
        self.reached.sort_unstable();
        self.reached.dedup();
        let is_admitted = |&state: &StateId| {
            node.is_none_or(|node| self.automaton.admits(node, self.tables.states[state as usize]))
        };
        let union = match self.reached[..] {
            [] => EMPTY_SET,
            [only] if self.tables.set(only).iter().all(is_admitted) => only,
            _ => {
                self.members.clear();
                for &set in &self.reached {
                    self.members.extend_from_slice(self.tables.set(set));
                }
                self.members.sort_unstable();
                self.members.dedup();
                self.members.retain(is_admitted);
                self.tables.add_set(&self.members)
            }
        };
        self.reached.clear();
        union
    }

    #[inline]
    pub(super) fn tick(&mut self, work: usize) -> Result<(), Limit> {
        self.meter.tick(work, || {
            self.other_bytes
                + self.tables.bytes()
                + table_bytes(&self.known)
                + self.automaton.bytes()
        })
    }
}
