//! The grammar without empty arguments.
//!
//! An empty range could lie anywhere, so tabulating it with a position multiplies the work by the
//! sentence's length. Instead each predicate is split into variants by which of its arguments are
//! empty, and a variant has only the others. An auxiliary tree with words on one side of its foot
//! then costs what a context-free rule does. Derivations correspond one to one.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use tulpe_forest::Label;

use super::layout::{Layout, Position};
use crate::groups::Groups;
use crate::{BinaryRcg, Body, Cover, Predicate, Shape, Terminal};

pub(crate) type VariantId = u32;

/// A predicate with a bit for each of its arguments that is not empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Variant {
    pub(crate) predicate: Predicate,
    pub(crate) filled: u32,
}

impl Variant {
    pub(crate) fn arity(self) -> usize {
        self.filled.count_ones() as usize
    }
}

/// A rule over variants.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Production {
    pub(crate) head: VariantId,
    /// The number of the rule that it comes from.
    pub(crate) rule: Label,
    pub(crate) source: Source,
}

/// A right side. The first number is an index into [`NormalForm::layouts`].
#[derive(Clone, Copy, Debug)]
pub(crate) enum Source {
    Word(Terminal),
    Empty,
    Unary(u32, VariantId),
    Binary(u32, [VariantId; 2]),
}

/// Holds only the variants that derive something.
#[derive(Debug, Default)]
pub(crate) struct NormalForm {
    pub(crate) variants: Vec<Variant>,
    pub(crate) productions: Vec<Production>,
    pub(crate) layouts: Vec<Layout>,
    /// What each variant must cover. This is empty if nothing is required of any.
    covers: Vec<Option<Cover>>,
}

impl NormalForm {
    pub(crate) fn new(rcg: &BinaryRcg) -> Self {
        let mut closure = Closure {
            rcg,
            form: Self::default(),
            variants_of: vec![SmallVec::new(); rcg.predicate_count()],
            layout_of: FxHashMap::default(),
        };
        let mut uses = Vec::new();
        for (rule, &crate::Rule { body, .. }) in (0..).zip(rcg.rules()) {
            match body {
                Body::Word(word) => closure.add(rule, 1, Source::Word(word)),
                Body::Empty => closure.add(rule, 0, Source::Empty),
                Body::Unary(_, only) => uses.push((only.0, (rule, 0))),
                Body::Binary(_, first, second) => {
                    uses.extend([(first.0, (rule, 0)), (second.0, (rule, 1))])
                }
            }
        }
        let uses = Groups::new(rcg.predicate_count(), &uses);
        let mut next = 0;
        while let Some(variant) = closure.form.variants.get(next as usize) {
            for &(rule, call) in uses.of(variant.predicate.0) {
                closure.use_variant(next, rule, call);
            }
            next += 1;
        }
        let mut form = closure.form;
        if !rcg.covers.is_empty() {
            form.covers = form
                .variants
                .iter()
                .map(|variant| rcg.covers.get(&variant.predicate).cloned())
                .collect();
        }
        form
    }

    /// Whether an item covers all that its predicate is known to.
    #[inline]
    pub(crate) fn is_enough(&self, variant: VariantId, bounds: &[Position]) -> bool {
        let Some(Some(cover)) = self.covers.get(variant as usize) else { return true };
        let ranges =
            bounds.as_chunks().0.iter().map(|&[start, end]| usize::from(start)..usize::from(end));
        let has = |token| ranges.clone().any(|range| range.contains(&token));
        has(cover.span.start)
            && has(cover.span.end - 1)
            && ranges.clone().map(|range| range.len()).sum::<usize>() >= cover.words
    }

    pub(crate) fn find(&self, variant: Variant) -> Option<VariantId> {
        self.variants.iter().position(|&known| known == variant).map(|index| index as VariantId)
    }
}

struct Closure<'a> {
    rcg: &'a BinaryRcg,
    form: NormalForm,
    variants_of: Vec<SmallVec<[VariantId; 4]>>,
    layout_of: FxHashMap<(Shape, [u32; 2]), u32>,
}

impl Closure<'_> {
    /// Adds the productions of `rule` in which `variant` is the given call and the newest one.
    fn use_variant(&mut self, variant: VariantId, rule: Label, call: usize) {
        match self.rcg.rules()[rule as usize].body {
            Body::Unary(shape, _) => {
                let (layout, filled) = self.layout(shape, [variant; 2]);
                self.add(rule, filled, Source::Unary(layout, variant));
            }
            Body::Binary(shape, first, second) => {
                let other = if call == 0 { second } else { first };
                for partner in self.variants_of[other.index()].clone() {
                    if partner < variant || (partner == variant && call == 0) {
                        let calls = if call == 0 { [variant, partner] } else { [partner, variant] };
                        let (layout, filled) = self.layout(shape, calls);
                        self.add(rule, filled, Source::Binary(layout, calls));
                    }
                }
            }
            Body::Word(_) | Body::Empty => {}
        }
    }

    fn layout(&mut self, shape: Shape, calls: [VariantId; 2]) -> (u32, u32) {
        let filled = calls.map(|call| self.form.variants[call as usize].filled);
        let layout = *self.layout_of.entry((shape, filled)).or_insert_with(|| {
            self.form.layouts.push(Layout::new(self.rcg.pattern(shape), filled));
            self.form.layouts.len() as u32 - 1
        });
        (layout, self.form.layouts[layout as usize].filled)
    }

    fn add(&mut self, rule: Label, filled: u32, source: Source) {
        let predicate = self.rcg.rules()[rule as usize].head;
        let variants = &mut self.form.variants;
        let known = &mut self.variants_of[predicate.index()];
        let head = match known.iter().find(|&&id| variants[id as usize].filled == filled) {
            Some(&id) => id,
            None => {
                let id = variants.len() as VariantId;
                known.push(id);
                variants.push(Variant { predicate, filled });
                id
            }
        };
        self.form.productions.push(Production { head, rule, source });
    }
}
