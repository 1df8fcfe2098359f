//! Filling the table from the words up. Only true items are ever made, and each finds its
//! partners by the boundaries that they have to share.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use tulpe_forest::{Budget, Edge, Label, Limit, Meter, Node};

use super::layout::{Bounds, Key};
use super::normal_form::{NormalForm, Source, VariantId};
use super::table::{Item, Table};
use crate::groups::Groups;
use crate::{ParseForest, Terminal, Token};

/// The productions, indexed by what they call.
#[derive(Debug)]
pub(crate) struct BottomUp {
    by_word: FxHashMap<Terminal, SmallVec<[(VariantId, Label); 2]>>,
    empty: Vec<(VariantId, Label)>,
    unary_uses: Groups<Use>,
    binary_uses: Groups<Use>,
    /// For each variant, the indexes that its items go into.
    indexes_of: Vec<SmallVec<[u32; 4]>>,
    keys: Vec<Key>,
}

/// A production as seen from one of its calls.
#[derive(Clone, Copy, Debug)]
struct Use {
    head: VariantId,
    rule: Label,
    layout: u32,
    /// For a binary production: which call this is, and the index that has the other's items.
    call: u32,
    partners: u32,
}

impl BottomUp {
    pub(crate) fn new(form: &NormalForm) -> Self {
        let variants = form.variants.len();
        let mut by_word = FxHashMap::<_, SmallVec<_>>::default();
        let mut empty = Vec::new();
        let mut unary_uses = Vec::new();
        let mut binary_uses = Vec::new();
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
        for production in &form.productions {
            let (head, rule) = (production.head, production.rule);
            match production.source {
                Source::Word(word) => by_word.entry(word).or_default().push((head, rule)),
                Source::Empty => empty.push((head, rule)),
                Source::Unary(layout, only) => {
                    unary_uses.push((only, Use { head, rule, layout, call: 0, partners: 0 }))
                }
                Source::Binary(layout, calls) => {
                    for (call, other) in [(0, 1), (1, 0)] {
                        let partners =
                            index_for(calls[other], &form.layouts[layout as usize].keys[other]);
                        let using = Use { head, rule, layout, call: call as u32, partners };
                        binary_uses.push((calls[call], using));
                    }
                }
            }
        }
        let unary_uses = Groups::new(variants, &unary_uses);
        let binary_uses = Groups::new(variants, &binary_uses);
        Self { by_word, empty, unary_uses, binary_uses, indexes_of, keys }
    }

    pub(crate) fn parse<const N: usize>(
        &self,
        form: &NormalForm,
        input: &[Token],
        goal: Item<N>,
        budget: Budget,
    ) -> Result<Option<ParseForest>, Limit> {
        let mut chart = Chart {
            grammar: self,
            form,
            table: Table::default(),
            buckets: FxHashMap::default(),
            occupied: vec![0; self.keys.len()],
        };
        chart.scan(input);
        let mut meter = Meter::new(budget);
        let mut next = 0;
        while let Some(&(item, node)) = chart.table.items.get(next) {
            chart.add_to_indexes(item, node);
            chart.complete_unary(item, node);
            let work = chart.complete_binary(item, node);
            meter.tick(1 + work, || chart.table.bytes() + 64 * chart.buckets.len())?;
            next += 1;
        }
        let table = chart.table;
        Ok(table.find(goal).map(|root| table.into_forest(form, root)))
    }
}

type Bucket<const N: usize> = SmallVec<[(Bounds<N>, Node); 2]>;

struct Chart<'a, const N: usize> {
    grammar: &'a BottomUp,
    form: &'a NormalForm,
    table: Table<N>,
    /// The items taken off the agenda, by index and the positions at its key.
    buckets: FxHashMap<(u32, u64), Bucket<N>>,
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

impl<const N: usize> Chart<'_, N> {
    fn scan(&mut self, input: &[Token]) {
        let empty =
            self.grammar.empty.iter().map(|&(head, rule)| (Item::spanning(head, 0, 0), rule));
        let words = input.iter().enumerate().flat_map(|(start, token)| {
            let productions =
                token.iter().filter_map(|word| self.grammar.by_word.get(word)).flatten();
            productions.map(move |&(head, rule)| (Item::spanning(head, start, start + 1), rule))
        });
        for (item, rule) in empty.chain(words) {
            let node = self.table.node(item);
            self.table.edges.add_edge(node, Edge::leaf(rule));
        }
    }

    fn add_to_indexes(&mut self, item: Item<N>, node: Node) {
        for &index in &self.grammar.indexes_of[item.variant as usize] {
            let positions = positions(&self.grammar.keys[index as usize], &item.bounds);
            self.occupied[index as usize] |= bucket_bit(positions);
            self.buckets.entry((index, positions)).or_default().push((item.bounds, node));
        }
    }

    fn complete_unary(&mut self, item: Item<N>, node: Node) {
        for using in self.grammar.unary_uses.of(item.variant) {
            if let Some(bounds) =
                self.form.layouts[using.layout as usize].combine([&item.bounds; 2])
                && self.form.is_enough(using.head, &bounds)
            {
                let head = self.table.node(Item { variant: using.head, bounds });
                self.table.edges.add_edge(head, Edge::unary(using.rule, node));
            }
        }
    }

    /// Returns how many partners it tried.
    fn complete_binary(&mut self, item: Item<N>, node: Node) -> usize {
        let mut tried = 0;
        for using in self.grammar.binary_uses.of(item.variant) {
            let layout = &self.form.layouts[using.layout as usize];
            let positions = positions(&layout.keys[using.call as usize], &item.bounds);
            if self.occupied[using.partners as usize] & bucket_bit(positions) == 0 {
                continue;
            }
            let Some(partners) = self.buckets.get(&(using.partners, positions)) else { continue };
            tried += partners.len();
            for (partner_bounds, partner) in partners {
                let (bounds, edge) = match using.call {
                    0 => (
                        layout.combine([&item.bounds, partner_bounds]),
                        Edge::binary(using.rule, node, *partner),
                    ),
                    // An item that is its own partner has met itself as the first call.
                    _ if *partner == node => continue,
                    _ => (
                        layout.combine([partner_bounds, &item.bounds]),
                        Edge::binary(using.rule, *partner, node),
                    ),
                };
                if let Some(bounds) = bounds
                    && self.form.is_enough(using.head, &bounds)
                {
                    let head = self.table.node(Item { variant: using.head, bounds });
                    self.table.edges.add_edge(head, edge);
                }
            }
        }
        tried
    }
}
