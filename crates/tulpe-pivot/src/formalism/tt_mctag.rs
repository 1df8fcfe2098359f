//! Tree-Tuple MCTAG with shared nodes (Lichte 2007; Kallmeyer and Parmentier 2008).
//!
//! An argument adjoins into its head, or at the root of an auxiliary tree that does, and so on.
//! The state is the pending list: the arguments that are in a part of the derivation while their
//! heads are above it. An instance serves every occurrence of its word, so the list is a vector
//! of counters, each bounded by the sentence, and parsing is polynomial even with no bound on the
//! list's length (Kallmeyer and Satta 2009).

use std::ops::Range;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use tulpe_features::Symbol;

use tulpe_grammar::{Instance, NodeKind, Root, Token, Tree, TreeRef};

use super::{Condition, Instances, Meeting, Namer, StateError, Ties};
use crate::Subgrammar;

/// Where a pending argument comes into a tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arrival {
    /// At the root of an auxiliary tree.
    AuxiliaryRoot,
    /// At the root of an initial tree.
    InitialRoot,
    /// At any other node.
    BelowRoot,
}

impl Arrival {
    /// The arrival at one node of a tree.
    pub fn at(tree: &Tree, node: usize) -> Self {
        if node == 0 { Self::at_root(tree.foot.is_some()) } else { Self::BelowRoot }
    }

    fn at_root(is_auxiliary: bool) -> Self {
        if is_auxiliary { Self::AuxiliaryRoot } else { Self::InitialRoot }
    }

    /// The condition of TT-MCTAG: whether an argument may go on to a head further up. If not, the
    /// tree that it comes into has to be its head.
    pub fn may_go_on(self) -> bool {
        self == Self::AuxiliaryRoot
    }
}

/// The arguments that a tree needs, which are none unless it is the head of a tuple.
fn arguments(member: TreeRef, set_size: usize) -> impl Iterator<Item = TreeRef> {
    let end = if member.tree == 0 { set_size as u32 } else { 0 };
    (1..end).map(move |tree| TreeRef { tree, ..member })
}

/// Each way for the finished tree of a meeting to choose one of each of its arguments.
pub(super) fn ties(source: &Subgrammar<'_>, meeting: Meeting<'_>) -> Vec<Ties> {
    let Meeting { trees, below, member } = meeting;
    let mut choices = vec![Ties::new()];
    let Some(member) = member else { return choices };
    let head_index = trees.len() as u32 - 1;
    for argument in arguments(member, source.set_size(member)) {
        // An argument from below the root may not go on, so there is no choice but to take it.
        let candidates = if trees[..below].contains(&argument) { &trees[..below] } else { trees };
        let mut longer = Vec::new();
        for (index, _) in (0..).zip(candidates).filter(|&(_, &tree)| tree == argument) {
            for mut ties in choices.iter().cloned() {
                ties.push((index, head_index));
                longer.push(ties);
            }
        }
        choices = longer;
    }
    choices
}

/// How many of each argument are pending, in order and without zeros.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Pending(SmallVec<[(TreeRef, u32); 4]>);

impl Pending {
    fn add(&mut self, argument: TreeRef) {
        match self.0.binary_search_by_key(&argument, |&(argument, _)| argument) {
            Ok(index) => self.0[index].1 += 1,
            Err(index) => self.0.insert(index, (argument, 1)),
        }
    }

    /// Removes one occurrence of `argument`, and says whether there was one.
    fn take(&mut self, argument: TreeRef) -> bool {
        let Some(index) = self.0.iter().position(|&(pending, _)| pending == argument) else {
            return false;
        };
        self.0[index].1 -= 1;
        if self.0[index].1 == 0 {
            self.0.remove(index);
        }
        true
    }

    fn len(&self) -> u32 {
        self.0.iter().map(|&(_, count)| count).sum()
    }

    /// Each instance whose arguments are pending, with how often at least its head must still be
    /// used.
    fn heads(&self) -> impl Iterator<Item = (usize, usize)> {
        let by_instance = self.0.chunk_by(|a, b| a.0.instance == b.0.instance);
        by_instance.map(|arguments| {
            let max_count = arguments.iter().fold(0, |max, &(_, count)| max.max(count as usize));
            (arguments[0].0.instance as usize, max_count)
        })
    }
}

/// Which word of the sentence each use of a tuple needs. This bounds how often it can be used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Cost {
    /// This word, in its head.
    HeadWord(Symbol),
    /// Some word.
    AnyWord,
    /// Maybe nothing.
    Nothing,
}

pub(super) struct TtMctag<'a> {
    tokens: Option<&'a [Token]>,
    /// Where each word occurs in the sentence.
    starts: FxHashMap<Symbol, SmallVec<[usize; 2]>>,
    max_pending: u32,
    /// For each instance, the number of its trees and its cost.
    tuples: Vec<(usize, Cost)>,
}

impl<'a> TtMctag<'a> {
    pub(super) fn new(
        source: Subgrammar<'a>,
        max_pending: Option<u32>,
    ) -> Result<Self, StateError> {
        let grammar = source.grammar;
        let tokens = source.selection.tokens.as_deref();
        let instances = source.selection.instances.iter().map(|selected| &*selected.instance);
        let word = |instance: &Instance, tree: &Tree| {
            instance.surfaces(tree).iter().find_map(|surface| surface.word)
        };
        let sites_take_words = instances.clone().all(|instance| {
            let head = &instance.set(grammar).trees[0];
            head.foot.is_some() || word(instance, head).is_some()
        });
        let mut tuples = Vec::new();
        for instance in instances {
            let trees = &instance.set(grammar).trees;
            let has_site =
                |tree: &Tree| tree.nodes.iter().any(|node| node.kind == NodeKind::Substitution);
            let needs_word = |tree: &Tree| {
                word(instance, tree).is_some() || (sites_take_words && has_site(tree))
            };
            let cost = match instance.key.word.or_else(|| word(instance, &trees[0])) {
                Some(word) => Cost::HeadWord(word),
                None if trees.iter().any(needs_word) => Cost::AnyWord,
                None => Cost::Nothing,
            };
            if cost == Cost::Nothing
                && trees.len() > 1
                && trees[0].foot.is_some()
                && max_pending.is_none()
            {
                let name = &grammar.symbols()[trees[0].name];
                return Err(StateError::NeedsBound(format!(
                    "the tuple of `{name}` needs no word, so any number of its arguments could be pending"
                )));
            }
            if tokens.is_none() && trees.len() > 1 && max_pending.is_none() {
                return Err(StateError::NeedsBound(
                    "without a sentence, any number of arguments could be pending".to_owned(),
                ));
            }
            tuples.push((trees.len(), cost));
        }
        let mut starts = FxHashMap::<_, SmallVec<_>>::default();
        for token in tokens.into_iter().flatten() {
            if let Some(word) = token.word {
                starts.entry(word).or_default().push(token.start as usize);
            }
        }
        Ok(Self { tokens, starts, max_pending: max_pending.unwrap_or(u32::MAX), tuples })
    }
}

impl TtMctag<'_> {
    fn occurrences_outside(&self, word: Symbol, covered: &[Range<usize>]) -> usize {
        let starts = self.starts.get(&word).into_iter().flatten();
        starts.filter(|start| !covered.iter().any(|range| range.contains(start))).count()
    }
}

impl Condition for TtMctag<'_> {
    type State = Pending;

    /// Below its root a tree takes only its own arguments, each once.
    fn join(&self, main: &Pending, side: &Pending) -> Option<Pending> {
        let mut joined = main.clone();
        for &(argument, count) in &side.0 {
            let conflicts = |&(other, _): &(TreeRef, u32)| {
                other == argument || other.instance != argument.instance
            };
            if count > 1 || joined.0.iter().any(conflicts) {
                return None;
            }
            joined.add(argument);
        }
        Some(joined)
    }

    fn stack(&self, inner: &Pending, outer: &Pending) -> Option<Pending> {
        let mut sum = inner.clone();
        for &(argument, count) in &outer.0 {
            for _ in 0..count {
                sum.add(argument);
            }
        }
        Some(sum)
    }

    fn close(&self, tree: Root, below: &Pending, at_root: &Pending) -> Option<Pending> {
        let mut below = below.clone();
        let mut at_root = at_root.clone();
        if let Some(member) = tree.member {
            for argument in arguments(member, self.tuples[member.instance as usize].0) {
                if !below.take(argument) && !at_root.take(argument) {
                    return None;
                }
            }
        }
        let arrivals =
            [(&below, Arrival::BelowRoot), (&at_root, Arrival::at_root(tree.foot.is_some()))];
        if arrivals.iter().any(|(left_over, arrival)| left_over.len() > 0 && !arrival.may_go_on()) {
            return None;
        }
        let mut handed_up = at_root;
        if let Some(argument) = tree.member.filter(|member| member.tree > 0) {
            handed_up.add(argument);
        }
        (handed_up.len() <= self.max_pending).then_some(handed_up)
    }

    fn takes_only_own_set(&self, root: Option<Root>) -> bool {
        let Some(root) = root else { return !Arrival::BelowRoot.may_go_on() };
        let is_argument = root.member.is_some_and(|member| member.tree > 0);
        !Arrival::at_root(root.foot.is_some()).may_go_on()
            || self.max_pending <= u32::from(is_argument)
    }

    fn sets_in(&self, state: &Pending) -> Instances {
        state.0.iter().fold(Instances::None, |sets, (argument, _)| sets.with(argument.instance))
    }

    fn can_finish(&self, state: &Pending, covered: &[Range<usize>]) -> bool {
        // Beyond what it hands up, a tree's root takes one of each of its own arguments.
        let max_uses = if self.max_pending == u32::MAX { 1 } else { self.max_pending as usize + 1 };
        let Some(tokens) = self.tokens else {
            return state.heads().map(|(_, uses)| uses).sum::<usize>() <= max_uses;
        };
        let uses = |cost| {
            state
                .heads()
                .filter(|&(instance, _)| self.tuples[instance].1 == cost)
                .map(|(_, uses)| uses)
                .sum::<usize>()
        };
        state.heads().all(|(instance, head_uses)| match self.tuples[instance].1 {
            cost @ Cost::HeadWord(word) => uses(cost) <= self.occurrences_outside(word, covered),
            Cost::AnyWord => uses(Cost::AnyWord) <= tokens.len(),
            // Without a bound such a head is an initial tree, which ends the chain that it is above.
            Cost::Nothing => head_uses <= max_uses,
        })
    }

    fn format(&self, state: &Pending, name: Namer<'_>) -> Vec<String> {
        let entry = |&(argument, count)| {
            if count == 1 { name(argument) } else { format!("{count}*{}", name(argument)) }
        };
        state.0.iter().map(entry).collect()
    }
}
