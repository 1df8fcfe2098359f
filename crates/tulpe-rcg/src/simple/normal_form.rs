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
use crate::Cover;
use crate::groups::Groups;
use crate::{BinaryRcg, Body, HoleFilter, HoleLists, Mark, Predicate, Shape, State, Terminal};

pub(crate) type VariantId = u32;

/// A predicate with its holes, and a bit for each of its arguments that is not empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Variant {
    pub(crate) predicate: Predicate,
    pub(crate) holes: State,
    pub(crate) filled: u32,
}

impl Variant {
    /// A predicate of one argument, without holes.
    pub(crate) fn whole(predicate: Predicate, is_empty: bool) -> Self {
        Self { predicate, holes: State::NONE, filled: (!is_empty).into() }
    }

    pub(crate) fn arity(self) -> usize {
        self.filled.count_ones() as usize
    }
}

/// A rule over variants.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Production {
    pub(crate) head: VariantId,
    /// The label of its edges, which is mostly the number of the rule that it comes from.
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
    /// The normal form of a grammar without holes.
    pub(crate) fn new(rcg: &BinaryRcg) -> Self {
        let mut closure = Closure::new(rcg, None);
        let mut next = 0;
        while (next as usize) < closure.form.variants.len() {
            closure.meet(next);
            next += 1;
        }
        closure.form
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

    fn add_layout(&mut self, pattern: &[Mark], filled: [u32; 2]) -> u32 {
        self.layouts.push(Layout::new(pattern, filled));
        self.layouts.len() as u32 - 1
    }

    pub(crate) fn find(&self, variant: Variant) -> Option<VariantId> {
        self.variants.iter().position(|&known| known == variant).map(|index| index as VariantId)
    }
}

/// A normal form under construction. It has the productions whose calls have all been
/// [met](Self::meet).
pub(crate) struct Closure<'a> {
    pub(crate) rcg: &'a BinaryRcg,
    pub(crate) form: NormalForm,
    pub(crate) lists: HoleLists,
    pub(crate) filter: Option<&'a dyn HoleFilter>,
    /// For each predicate, the rules that call it, each with the index of that call.
    uses: Groups<(Label, usize)>,
    /// For each predicate, its variants without holes.
    variants_of: Vec<SmallVec<[VariantId; 4]>>,
    variants_with_holes: FxHashMap<Variant, VariantId>,
    /// For each predicate, the variants that have been met.
    met: Vec<SmallVec<[VariantId; 4]>>,
    layout_of: FxHashMap<(Shape, [u32; 2]), u32>,
    layout_with_holes: FxHashMap<(Vec<Mark>, [u32; 2]), u32>,
}

impl<'a> Closure<'a> {
    /// Starts with the rules that have no calls.
    pub(crate) fn new(rcg: &'a BinaryRcg, filter: Option<&'a dyn HoleFilter>) -> Self {
        let mut uses = Vec::with_capacity(2 * rcg.rules().len());
        for (label, rule) in (0..).zip(rcg.rules()) {
            for (call, predicate) in rule.body.calls().enumerate() {
                uses.push((predicate.0, (label, call)));
            }
        }
        let mut closure = Self {
            rcg,
            form: NormalForm::default(),
            lists: HoleLists::default(),
            filter,
            uses: Groups::new(rcg.predicate_count(), &uses),
            variants_of: vec![SmallVec::new(); rcg.predicate_count()],
            variants_with_holes: FxHashMap::default(),
            met: vec![SmallVec::new(); rcg.predicate_count()],
            layout_of: FxHashMap::default(),
            layout_with_holes: FxHashMap::default(),
        };
        for (label, &crate::Rule { head, body }) in (0..).zip(rcg.rules()) {
            match body {
                Body::Word(word) => {
                    closure.add(label, Variant::whole(head, false), Source::Word(word))
                }
                Body::Empty => closure.add(label, Variant::whole(head, true), Source::Empty),
                Body::Holes(_) => {
                    for clause in closure.lists.clauses(rcg, label, [State::NONE; 2]) {
                        let variant = Variant { predicate: head, holes: clause.holes, filled: 0 };
                        closure.add(label, variant, Source::Empty);
                    }
                }
                Body::Unary(..) | Body::Binary(..) | Body::Cut(..) => {}
            }
        }
        closure
    }

    /// Adds the productions that call a variant, and otherwise only variants that were met before.
    pub(crate) fn meet(&mut self, variant: VariantId) {
        let predicate = self.form.variants[variant as usize].predicate;
        self.met[predicate.index()].push(variant);
        for index in 0..self.uses.of(predicate.0).len() {
            let (rule, call) = self.uses.of(predicate.0)[index];
            let Body::Binary(_, first, second) = self.rcg.rules()[rule as usize].body else {
                self.combine(rule, [variant; 2], |layout| Source::Unary(layout, variant));
                continue;
            };
            let other = if call == 0 { second } else { first };
            for index in 0..self.met[other.index()].len() {
                let partner = self.met[other.index()][index];
                if partner != variant || call == 0 {
                    let calls = if call == 0 { [variant, partner] } else { [partner, variant] };
                    self.combine(rule, calls, |layout| Source::Binary(layout, calls));
                }
            }
        }
    }

    /// Adds the productions of a rule with these calls. `source` makes a right side from its layout.
    fn combine(&mut self, rule: Label, calls: [VariantId; 2], source: impl Fn(u32) -> Source) {
        let crate::Rule { head: predicate, body } = self.rcg.rules()[rule as usize];
        let calls = calls.map(|call| self.form.variants[call as usize]);
        let filled = calls.map(|call| call.filled);
        let holes = calls.map(|call| call.holes);
        if holes == [State::NONE; 2] {
            let (Body::Unary(shape, _) | Body::Binary(shape, ..)) = body else { return };
            let layout = *self
                .layout_of
                .entry((shape, filled))
                .or_insert_with(|| self.form.add_layout(self.rcg.pattern(shape), filled));
            let filled = self.form.layouts[layout as usize].filled;
            return self.add(
                rule,
                Variant { predicate, holes: State::NONE, filled },
                source(layout),
            );
        }
        for clause in self.lists.clauses(self.rcg, rule, holes) {
            let holes = clause.holes;
            if self.filter.is_some_and(|filter| !filter.allows(rule, self.lists.holes(holes))) {
                continue;
            }
            let layout = *self
                .layout_with_holes
                .entry((clause.pattern, filled))
                .or_insert_with_key(|(pattern, _)| self.form.add_layout(pattern, filled));
            let filled = self.form.layouts[layout as usize].filled;
            self.add(clause.label, Variant { predicate, holes, filled }, source(layout));
        }
    }

    fn add(&mut self, rule: Label, head: Variant, source: Source) {
        let head = self.intern(head);
        self.form.productions.push(Production { head, rule, source });
    }

    pub(crate) fn intern(&mut self, variant: Variant) -> VariantId {
        let new = self.form.variants.len() as VariantId;
        let id = if variant.holes == State::NONE {
            let known = &mut self.variants_of[variant.predicate.index()];
            let found = known.iter().find(|&&id| self.form.variants[id as usize] == variant);
            found.copied().unwrap_or_else(|| {
                known.push(new);
                new
            })
        } else {
            *self.variants_with_holes.entry(variant).or_insert(new)
        };
        if id == new {
            self.form.variants.push(variant);
            if !self.rcg.covers.is_empty() {
                self.form.covers.push(self.rcg.covers.get(&variant.predicate).cloned());
            }
        }
        id
    }
}
