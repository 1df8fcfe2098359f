//! Finding the productions that a new item completes, together with the items before it. Partners
//! are looked up by the boundaries that they have to share.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use tulpe_forest::{Edge, Label, Node, table_bytes};

use super::layout::{Bounds, Key};
use super::normal_form::{NormalForm, Production, Source, VariantId};
use super::table::Item;
use crate::{Terminal, Token};

/// An index into [`NormalForm::productions`].
pub(crate) type ProductionId = u32;

/// Completes productions bottom-up.
pub(crate) trait Completer<const N: usize> {
    /// The productions so far.
    fn form(&self) -> &NormalForm;

    /// The productions without calls that hold, each with where it starts. An empty one starts at 0.
    fn leaves(&self, input: &[Token]) -> Vec<(ProductionId, usize)>;

    /// Adds an item, and gives `found` each edge that it completes, with the production and the
    /// head. Returns how many partners it tried.
    fn complete(
        &mut self,
        item: Item<N>,
        node: Node,
        found: impl FnMut(&NormalForm, ProductionId, Item<N>, Edge),
    ) -> usize;

    /// Frees the memory of the items. Nothing can be completed afterwards.
    fn forget_items(&mut self);

    fn bytes(&self) -> usize;
}

/// The completer for a normal form that was made beforehand.
pub(crate) struct Fixed<'a, const N: usize> {
    form: &'a NormalForm,
    uses: &'a Uses,
    partners: Partners<N>,
}

impl<'a, const N: usize> Fixed<'a, N> {
    pub(crate) fn new(form: &'a NormalForm, uses: &'a Uses) -> Self {
        let mut partners = Partners::default();
        partners.make_room(uses);
        Self { form, uses, partners }
    }
}

impl<const N: usize> Completer<N> for Fixed<'_, N> {
    fn form(&self) -> &NormalForm {
        self.form
    }

    fn leaves(&self, input: &[Token]) -> Vec<(ProductionId, usize)> {
        self.uses.leaves(input)
    }

    #[inline]
    fn complete(
        &mut self,
        item: Item<N>,
        node: Node,
        mut found: impl FnMut(&NormalForm, ProductionId, Item<N>, Edge),
    ) -> usize {
        self.partners.complete(self.form, self.uses, item, node, |production, head, edge| {
            found(self.form, production, head, edge)
        })
    }

    fn forget_items(&mut self) {
        self.partners = Partners::default();
    }

    fn bytes(&self) -> usize {
        self.partners.bytes()
    }
}

/// The productions, indexed by what they call.
#[derive(Debug, Default)]
pub(crate) struct Uses {
    by_word: FxHashMap<Terminal, SmallVec<[ProductionId; 2]>>,
    empty: Vec<ProductionId>,
    of_variant: Vec<VariantUses>,
    /// For each index, the variant whose items it has, and its key.
    pub(crate) indexes: Vec<(VariantId, Key)>,
    /// How many productions have been added.
    productions: usize,
}

#[derive(Clone, Debug, Default)]
struct VariantUses {
    unary: SmallVec<[Use; 1]>,
    binary: SmallVec<[Use; 1]>,
    /// The indexes that its items go into.
    indexes: SmallVec<[u32; 4]>,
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
        let mut uses = Self::default();
        uses.catch_up(form);
        uses
    }

    /// Adds the productions that a growing normal form has got since the last call.
    pub(crate) fn catch_up(&mut self, form: &NormalForm) {
        self.of_variant.resize_with(form.variants.len(), VariantUses::default);
        let first = std::mem::replace(&mut self.productions, form.productions.len());
        for (production, &Production { head, rule, source }) in
            (first as ProductionId..).zip(&form.productions[first..])
        {
            match source {
                Source::Word(word) => self.by_word.entry(word).or_default().push(production),
                Source::Empty => self.empty.push(production),
                Source::Unary(layout, only) => {
                    let using = Use { production, head, rule, layout, call: 0, partners: 0 };
                    self.of_variant[only as usize].unary.push(using);
                }
                Source::Binary(layout, calls) => {
                    for (call, other) in [(0, 1), (1, 0)] {
                        let partners =
                            self.index(calls[other], &form.layouts[layout as usize].keys[other]);
                        let using =
                            Use { production, head, rule, layout, call: call as u32, partners };
                        self.of_variant[calls[call] as usize].binary.push(using);
                    }
                }
            }
        }
    }

    /// The index that has a variant's items by a key.
    fn index(&mut self, variant: VariantId, key: &Key) -> u32 {
        let known = &mut self.of_variant[variant as usize].indexes;
        if let Some(&index) = known.iter().find(|&&index| self.indexes[index as usize].1 == *key) {
            return index;
        }
        let index = self.indexes.len() as u32;
        known.push(index);
        self.indexes.push((variant, key.clone()));
        index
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
#[derive(Default)]
pub(crate) struct Partners<const N: usize> {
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

impl<const N: usize> Partners<N> {
    /// Makes room for all indexes.
    pub(crate) fn make_room(&mut self, uses: &Uses) {
        self.occupied.resize(uses.indexes.len(), 0);
    }

    /// Does the work of [`Completer::complete`].
    #[inline]
    pub(crate) fn complete(
        &mut self,
        form: &NormalForm,
        uses: &Uses,
        item: Item<N>,
        node: Node,
        mut found: impl FnMut(ProductionId, Item<N>, Edge),
    ) -> usize {
        let VariantUses { unary, binary, indexes } = &uses.of_variant[item.variant as usize];
        for &index in indexes {
            self.add(uses, index, item.bounds, node);
        }
        let mut conclude = |using: &Use, calls: [&Bounds<N>; 2], edge: Edge| {
            if let Some(bounds) = form.layouts[using.layout as usize].combine(calls)
                && form.is_enough(using.head, &bounds)
            {
                found(using.production, Item { variant: using.head, bounds }, edge);
            }
        };
        for using in unary {
            conclude(using, [&item.bounds; 2], Edge::unary(using.rule, node));
        }
        let mut tried = 0;
        for using in binary {
            let key = &form.layouts[using.layout as usize].keys[using.call as usize];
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

    /// Files an item in one index.
    #[inline]
    pub(crate) fn add(&mut self, uses: &Uses, index: u32, bounds: Bounds<N>, node: Node) {
        let positions = positions(&uses.indexes[index as usize].1, &bounds);
        self.occupied[index as usize] |= bucket_bit(positions);
        self.buckets.entry((index, positions)).or_default().push((bounds, node));
        self.entries += 1;
    }

    pub(crate) fn bytes(&self) -> usize {
        table_bytes(&self.buckets) + self.entries * size_of::<(Bounds<N>, Node)>()
    }
}
