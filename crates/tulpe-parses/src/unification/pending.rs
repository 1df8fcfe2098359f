//! Unifying the trees of a set with each other, however far apart they are adjoined.
//!
//! In "dass es der Mann zu reparieren versucht", the subject tree of "versucht" must agree with its
//! head. The values that the two share are in a record, their *link*.
//!
//! 1. The tree of "es" is finished. Its link is *pending*, and is handed up with its exits.
//! 2. The tree of "der Mann" is finished, with that of "es" at its root. Now two links are pending.
//! 3. The head "versucht" is finished. It *ties* its own argument: the two links are unified, so
//!    the verb agrees with "der Mann". The link of "es" is handed on to "reparieren".
//!
//! In a tuple the head ties its arguments, and if several equal ones are pending, each choice is a
//! parse of its own. In other sets the links are tied wherever the last of them arrives. The links
//! that remain are sorted, so that choices which leave the same values lead to one state.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;
use tulpe_features::{Form, GraphId, Heap, Store};
use tulpe_forest::table_bytes;
use tulpe_grammar::TreeRef;
use tulpe_pivot::{Meeting, Subgrammar, Ties};

/// A list of pending trees.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ListId(u32);

impl ListId {
    pub(crate) const EMPTY: Self = Self(0);
}

/// What a finished tree does with the pending trees. The numbers are indices into one list: the
/// trees from below its root, then those from its root, then the tree itself.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Routing {
    /// The trees whose links are unified with those of their heads.
    pub(crate) ties: Ties,
    /// The trees that it hands up to its parent, in their new order.
    pub(crate) passed: SmallVec<[u32; 4]>,
}

/// A finished tree, before it has tied any pending trees or handed them up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Unsettled {
    /// Its exits, its own link if it is a member of a set, and the links of the pending trees.
    pub(crate) values: GraphId,
    pub(crate) below: ListId,
    pub(crate) at_root: ListId,
    pub(crate) member: Option<TreeRef>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Settled {
    pub(crate) values: GraphId,
    pub(crate) pending: ListId,
    /// An index into [`PendingLinks::routings`].
    pub(crate) routing: u32,
}

#[derive(Debug)]
pub(crate) struct PendingLinks<'a> {
    source: Subgrammar<'a>,
    lists: IndexSet<Vec<TreeRef>, FxBuildHasher>,
    /// All routings so far. The first is that of a lone tree with nothing pending.
    pub(crate) routings: IndexSet<Routing, FxBuildHasher>,
    settled: FxHashMap<Unsettled, SmallVec<[Settled; 1]>>,
    merged: FxHashMap<(GraphId, [ListId; 2]), (GraphId, ListId)>,
    heap: Heap,
}

impl<'a> PendingLinks<'a> {
    pub(crate) fn new(source: Subgrammar<'a>, heap: Heap) -> Self {
        let lists = [Vec::new()].into_iter().collect();
        let routings = [Routing::default()].into_iter().collect();
        Self {
            source,
            lists,
            routings,
            settled: FxHashMap::default(),
            merged: FxHashMap::default(),
            heap,
        }
    }

    #[inline]
    pub(crate) fn len(&self, list: ListId) -> usize {
        if list == ListId::EMPTY { 0 } else { self.lists[list.0 as usize].len() }
    }

    #[inline]
    pub(crate) fn concat(&mut self, first: ListId, second: ListId) -> ListId {
        match (first, second) {
            (ListId::EMPTY, only) | (only, ListId::EMPTY) => only,
            _ => self.intern(self.joined(first, second)),
        }
    }

    /// The values and the pending list of a stack of trees. The list is sorted, so that stacks of the
    /// same trees in another order get the same state.
    pub(crate) fn merge(
        &mut self,
        values: GraphId,
        lists: [ListId; 2],
        store: &mut Store,
    ) -> (GraphId, ListId) {
        if lists.contains(&ListId::EMPTY) {
            return (values, self.concat(lists[0], lists[1]));
        }
        if let Some(&known) = self.merged.get(&(values, lists)) {
            return known;
        }
        let trees = self.joined(lists[0], lists[1]);
        let mut order: Vec<_> = (0..trees.len()).collect();
        order.sort_by_key(|&index| trees[index]);
        self.heap.clear();
        let roots = self.heap.load(&store[values]);
        let exits = store[values].root_count() - trees.len();
        let links = order.iter().map(|&index| roots.get(exits + index));
        let sorted_values = store.add(&mut self.heap, roots.first(exits).from(0).chain(links));
        let sorted =
            (sorted_values, self.intern(order.iter().map(|&index| trees[index]).collect()));
        self.merged.insert((values, lists), sorted);
        sorted
    }

    /// Each way to tie the sets that this tree completes.
    #[inline]
    pub(crate) fn settle(&mut self, tree: Unsettled, store: &mut Store) -> SmallVec<[Settled; 1]> {
        if tree.member.is_none() && [tree.below, tree.at_root] == [ListId::EMPTY; 2] {
            return SmallVec::from_buf([Settled {
                values: tree.values,
                pending: ListId::EMPTY,
                routing: 0,
            }]);
        }
        if let Some(known) = self.settled.get(&tree) {
            return known.clone();
        }
        let mut trees = self.joined(tree.below, tree.at_root);
        trees.extend(tree.member);
        let meeting = Meeting { trees: &trees, below: self.len(tree.below), member: tree.member };
        let choices = self.source.ties(meeting);
        let settled: SmallVec<_> =
            choices.into_iter().filter_map(|ties| self.tie(tree, &trees, ties, store)).collect();
        self.settled.insert(tree, settled.clone());
        settled
    }

    pub(crate) fn bytes(&self) -> usize {
        table_bytes(&self.settled)
            + table_bytes(&self.merged)
            + 96 * (self.routings.len() + self.lists.len())
    }

    fn tie(
        &mut self,
        tree: Unsettled,
        trees: &[TreeRef],
        ties: Ties,
        store: &mut Store,
    ) -> Option<Settled> {
        let arriving = self.len(tree.below) + self.len(tree.at_root);
        let heap = &mut self.heap;
        heap.clear();
        let roots = heap.load(&store[tree.values]);
        let first_link = store[tree.values].root_count() - arriving;
        let exits = first_link - usize::from(tree.member.is_some());
        let link = |index: u32| {
            roots.get(if (index as usize) < arriving { first_link + index as usize } else { exits })
        };
        for &(member, head) in &ties {
            heap.unify(link(head), link(member)).ok()?;
        }
        store.types().settle(heap, roots.from(0)).ok()?;
        let is_tied = |index| ties.iter().any(|&(member, head)| index == member || index == head);
        let mut passed: SmallVec<_> =
            (0..trees.len() as u32).filter(|&index| !is_tied(index)).collect();
        passed.sort_by_key(|&index| trees[index as usize]);
        for equal in passed.chunk_by_mut(|&a, &b| trees[a as usize] == trees[b as usize]) {
            equal.sort_by_cached_key(|&index| {
                heap.freeze(roots.first(exits).from(0).chain([link(index)]), Form::Minimal)
            });
        }
        let values = store
            .add(heap, roots.first(exits).from(0).chain(passed.iter().map(|&index| link(index))));
        let pending = self.intern(passed.iter().map(|&index| trees[index as usize]).collect());
        Some(Settled {
            values,
            pending,
            routing: self.routings.insert_full(Routing { ties, passed }).0 as u32,
        })
    }

    fn joined(&self, first: ListId, second: ListId) -> Vec<TreeRef> {
        [&self.lists[first.0 as usize][..], &self.lists[second.0 as usize][..]].concat()
    }

    fn intern(&mut self, list: Vec<TreeRef>) -> ListId {
        ListId(self.lists.insert_full(list).0 as u32)
    }
}
