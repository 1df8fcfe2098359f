//! Finding the productions that a new item completes, together with the items before it. Partners
//! are looked up by the boundaries that they have to share.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use tulpe_forest::{Edge, Label, Node, table_bytes};

use super::layout::{Bounds, Key};
use super::normal_form::{NormalForm, Production, Source, VariantId};
use super::table::Item;
use crate::groups::Groups;
use crate::{Terminal, Token};

/// An index into [`NormalForm::productions`].
pub(crate) type ProductionId = u32;

/// The productions, indexed by what they call.
#[derive(Debug)]
pub(crate) struct Uses {
    by_word: FxHashMap<Terminal, SmallVec<[ProductionId; 2]>>,
    empty: Vec<ProductionId>,
    unary: Groups<Use>,
    binary: Groups<Use>,
    /// For each variant, the indexes that its items go into.
    indexes_of: Vec<SmallVec<[u32; 4]>>,
    keys: Vec<Key>,
}

/// A production as seen from one of its calls.
#[derive(Clone, Copy, Debug)]
struct Use {
    production: ProductionId,
    head: VariantId,
    rule: Label,
    layout: u32,
    /// For a binary production: which call this is, and the index that has the other's items.
    call: u32,
    partners: u32,
}

impl Uses {
    pub(crate) fn new(form: &NormalForm) -> Self {
        let variants = form.variants.len();
        let mut by_word = FxHashMap::<_, SmallVec<_>>::default();
        let mut empty = Vec::new();
        let mut unary = Vec::new();
        let mut binary = Vec::new();
        let mut indexes_of = vec![SmallVec::<[u32; 4]>::new(); variants];
        let mut keys = Vec::<Key>::new();
        let mut index_for = |variant: VariantId, key: &Key| {
            let known = &mut indexes_of[variant as usize];
            if let Some(&index) = known.iter().find(|&&index| keys[index as usize] == *key) {
                return index;
            }
            let index = keys.len() as u32;
            known.push(index);
            keys.push(key.clone());
            index
        };
        for (production, &Production { head, rule, source }) in (0..).zip(&form.productions) {
            match source {
                Source::Word(word) => by_word.entry(word).or_default().push(production),
                Source::Empty => empty.push(production),
                Source::Unary(layout, only) => {
                    unary.push((only, Use { production, head, rule, layout, call: 0, partners: 0 }))
                }
                Source::Binary(layout, calls) => {
                    for (call, other) in [(0, 1), (1, 0)] {
                        let partners =
                            index_for(calls[other], &form.layouts[layout as usize].keys[other]);
                        let using =
                            Use { production, head, rule, layout, call: call as u32, partners };
                        binary.push((calls[call], using));
                    }
                }
            }
        }
        let unary = Groups::new(variants, &unary);
        let binary = Groups::new(variants, &binary);
        Self { by_word, empty, unary, binary, indexes_of, keys }
    }

    /// The productions without calls that hold, each with where it starts. An empty one starts at 0.
    pub(crate) fn leaves(&self, input: &[Token]) -> Vec<(ProductionId, usize)> {
        let mut leaves: Vec<_> = self.empty.iter().map(|&production| (production, 0)).collect();
        for (start, token) in input.iter().enumerate() {
            let productions = token.iter().filter_map(|word| self.by_word.get(word)).flatten();
            leaves.extend(productions.map(|&production| (production, start)));
        }
        leaves
    }
}

/// The item and the edge of one of the [`Uses::leaves`].
pub(crate) fn leaf<const N: usize>(
    form: &NormalForm,
    production: ProductionId,
    start: usize,
) -> (Item<N>, Edge) {
    let Production { head, rule, source } = form.productions[production as usize];
    let end = if matches!(source, Source::Empty) { start } else { start + 1 };
    (Item::spanning(head, start, end), Edge::leaf(rule))
}

type Bucket<const N: usize> = SmallVec<[(Bounds<N>, Node); 2]>;

/// The items so far, ready to be partners.
pub(crate) struct Partners<'a, const N: usize> {
    uses: &'a Uses,
    form: &'a NormalForm,
    /// The items, by index and the positions at its key.
    buckets: FxHashMap<(u32, u64), Bucket<N>>,
    entries: usize,
    /// For each index, a bit for each of its buckets, to spare most look-ups that would fail.
    occupied: Vec<u64>,
}

#[inline]
fn positions<const N: usize>(key: &Key, bounds: &Bounds<N>) -> u64 {
    key.iter().fold(0, |word, &index| word << 16 | u64::from(bounds[usize::from(index) % N]))
}

#[inline]
fn bucket_bit(positions: u64) -> u64 {
    1 << ((positions + 11 * (positions >> 16)) % 64)
}

impl<'a, const N: usize> Partners<'a, N> {
    pub(crate) fn new(uses: &'a Uses, form: &'a NormalForm) -> Self {
        Self {
            uses,
            form,
            buckets: FxHashMap::default(),
            entries: 0,
            occupied: vec![0; uses.keys.len()],
        }
    }

    /// Adds an item, and gives `found` each edge that it completes, with the production and the
    /// head. Returns how many partners it tried.
    #[inline]
    pub(crate) fn complete(
        &mut self,
        item: Item<N>,
        node: Node,
        mut found: impl FnMut(ProductionId, Item<N>, Edge),
    ) -> usize {
        self.add(item, node);
        let mut conclude = |using: &Use, calls: [&Bounds<N>; 2], edge: Edge| {
            if let Some(bounds) = self.form.layouts[using.layout as usize].combine(calls)
                && self.form.is_enough(using.head, &bounds)
            {
                found(using.production, Item { variant: using.head, bounds }, edge);
            }
        };
        for using in self.uses.unary.of(item.variant) {
            conclude(using, [&item.bounds; 2], Edge::unary(using.rule, node));
        }
        let mut tried = 0;
        for using in self.uses.binary.of(item.variant) {
            let key = &self.form.layouts[using.layout as usize].keys[using.call as usize];
            let positions = positions(key, &item.bounds);
            if self.occupied[using.partners as usize] & bucket_bit(positions) == 0 {
                continue;
            }
            let Some(partners) = self.buckets.get(&(using.partners, positions)) else { continue };
            tried += partners.len();
            for &(ref bounds, partner) in partners {
                let (calls, edge) = match using.call {
                    0 => ([&item.bounds, bounds], Edge::binary(using.rule, node, partner)),
                    // An item that is its own partner has met itself as the first call.
                    _ if partner == node => continue,
                    _ => ([bounds, &item.bounds], Edge::binary(using.rule, partner, node)),
                };
                conclude(using, calls, edge);
            }
        }
        tried
    }

    fn add(&mut self, item: Item<N>, node: Node) {
        for &index in &self.uses.indexes_of[item.variant as usize] {
            let positions = positions(&self.uses.keys[index as usize], &item.bounds);
            self.occupied[index as usize] |= bucket_bit(positions);
            self.buckets.entry((index, positions)).or_default().push((item.bounds, node));
            self.entries += 1;
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        table_bytes(&self.buckets) + self.entries * size_of::<(Bounds<N>, Node)>()
    }
}
