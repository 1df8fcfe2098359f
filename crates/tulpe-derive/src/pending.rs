//! Handing the links of pending arguments up a derivation, and tying them to their heads.
//!
//! After a state's own values come the links of its pending arguments. Where several equal
//! arguments are pending, each choice of one is a parse of its own. The rest are then put in a
//! canonical order, so that choices which leave the same values lead to one state.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;
use tulpe_features::{Form, GraphId, Heap, Store, Value};
use tulpe_grammar::TreeRef;

/// A list of pending arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ListId(u32);

impl ListId {
    pub(crate) const EMPTY: Self = Self(0);
}

/// What a tree does with the pending arguments from below its root, followed by those from its
/// root, followed by itself if it is an argument. The numbers are places in that sequence.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Routing {
    /// Its own arguments.
    pub(crate) taken: SmallVec<[u32; 4]>,
    /// Those that it hands up, in their new order.
    pub(crate) passed: SmallVec<[u32; 4]>,
}

/// A whole tree whose pending arguments are yet to be dealt with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Unsettled {
    /// Its exits, its own link if it is a member of a tuple, and the links of the arguments.
    pub(crate) values: GraphId,
    pub(crate) below: ListId,
    pub(crate) at_root: ListId,
    /// Which tree of a tuple it is, and how many trees that has.
    pub(crate) member: Option<(TreeRef, u32)>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Settled {
    pub(crate) values: GraphId,
    pub(crate) pending: ListId,
    /// A place in [`Pending::routings`].
    pub(crate) routing: u32,
}

#[derive(Debug)]
pub(crate) struct Pending {
    lists: IndexSet<Vec<TreeRef>, FxBuildHasher>,
    /// The first is that of a tree with nothing pending.
    pub(crate) routings: IndexSet<Routing, FxBuildHasher>,
    settled: FxHashMap<Unsettled, SmallVec<[Settled; 1]>>,
    heap: Heap,
}

impl Default for Pending {
    fn default() -> Self {
        Self {
            lists: [Vec::new()].into_iter().collect(),
            routings: [Routing::default()].into_iter().collect(),
            settled: FxHashMap::default(),
            heap: Heap::default(),
        }
    }
}

impl Pending {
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

    /// Each way for a tree to take its own arguments.
    #[inline]
    pub(crate) fn settle(&mut self, tree: Unsettled, store: &mut Store) -> SmallVec<[Settled; 1]> {
        if tree.member.is_none() && tree.below == ListId::EMPTY {
            let routing = self.passing(self.len(tree.at_root));
            return SmallVec::from_buf([Settled {
                values: tree.values,
                pending: tree.at_root,
                routing,
            }]);
        }
        if let Some(known) = self.settled.get(&tree) {
            return known.clone();
        }
        let mut arguments = self.joined(tree.below, tree.at_root);
        let choices = match tree.member {
            Some((TreeRef { instance, tree: 0 }, trees)) => choices(
                &arguments,
                self.len(tree.below),
                (1..trees).map(|tree| TreeRef { instance, tree }),
            ),
            _ => vec![SmallVec::new()],
        };
        arguments.extend(tree.member.map(|(own, _)| own).filter(|own| own.tree > 0));
        let settled: SmallVec<_> = choices
            .into_iter()
            .filter_map(|taken| self.take(tree, &arguments, taken, store))
            .collect();
        self.settled.insert(tree, settled.clone());
        settled
    }

    pub(crate) fn bytes(&self) -> usize {
        64 * (self.settled.capacity() + self.routings.len() + 2 * self.lists.len())
    }

    #[inline]
    fn passing(&mut self, count: usize) -> u32 {
        if count == 0 {
            return 0;
        }
        self.routings
            .insert_full(Routing { taken: SmallVec::new(), passed: (0..count as u32).collect() })
            .0 as u32
    }

    fn take(
        &mut self,
        tree: Unsettled,
        arguments: &[TreeRef],
        taken: SmallVec<[u32; 4]>,
        store: &mut Store,
    ) -> Option<Settled> {
        let arriving = self.len(tree.below) + self.len(tree.at_root);
        let heap = &mut self.heap;
        heap.clear();
        let roots = heap.load(&store[tree.values]);
        let first_link = store[tree.values].root_count() - arriving;
        let exits = first_link - usize::from(tree.member.is_some());
        let link = |place: u32| -> Value {
            roots.get(if (place as usize) < arriving { first_link + place as usize } else { exits })
        };
        for &place in &taken {
            heap.unify(roots.get(exits), link(place)).ok()?;
        }
        let mut passed: SmallVec<_> =
            (0..arguments.len() as u32).filter(|place| !taken.contains(place)).collect();
        passed.sort_by_key(|&place| arguments[place as usize]);
        for equal in passed.chunk_by_mut(|&a, &b| arguments[a as usize] == arguments[b as usize]) {
            equal.sort_by_cached_key(|&place| {
                heap.freeze(roots.first(exits).from(0).chain([link(place)]), Form::Minimal)
            });
        }
        let values = store
            .add(heap, roots.first(exits).from(0).chain(passed.iter().map(|&place| link(place))));
        let pending = self.intern(passed.iter().map(|&place| arguments[place as usize]).collect());
        Some(Settled {
            values,
            pending,
            routing: self.routings.insert_full(Routing { taken, passed }).0 as u32,
        })
    }

    fn joined(&self, first: ListId, second: ListId) -> Vec<TreeRef> {
        [&self.lists[first.0 as usize][..], &self.lists[second.0 as usize][..]].concat()
    }

    fn intern(&mut self, list: Vec<TreeRef>) -> ListId {
        ListId(self.lists.insert_full(list).0 as u32)
    }
}

/// Each way to find one of each of `own` in `pending`. One of the first `below` has to be taken
/// if it fits, since it cannot get past the root.
fn choices(
    pending: &[TreeRef],
    below: usize,
    own: impl Iterator<Item = TreeRef>,
) -> Vec<SmallVec<[u32; 4]>> {
    own.fold(vec![SmallVec::new()], |partial, argument| {
        let among = if pending[..below].contains(&argument) { below } else { pending.len() };
        let places = (0..among as u32).filter(|&place| pending[place as usize] == argument);
        places
            .flat_map(|place| {
                partial.iter().map(move |taken| taken.iter().copied().chain([place]).collect())
            })
            .collect()
    })
}
