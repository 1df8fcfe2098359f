//! Parsing bottom-up with a normal form that grows as items turn up.
//!
//! A grammar with [holes](super::holes) has far too many variants to list, and a search for the best
//! parses needs few of any grammar's. So a variant gets its productions only with its first item.

use std::ops::Range;

use smallvec::SmallVec;
use tulpe_forest::{BestFirst, Budget, Cost, Edge, Label, Limit, Node};

use super::holes::too_many_holes;
use super::normal_form::{Closure, NormalForm, Variant, VariantId};
use super::parser::MAX_BOUNDS;
use super::partners::{Completer, Partners, ProductionId, Uses};
use super::table::Item;
use super::weighted::{WeightedRules, Weights};
use super::{bottom_up, layout, rule_costs};
use crate::{BinaryRcg, HoleFilter, MAX_WORDS, ParseForest, Parser, Predicate, State, Token};

/// A search without a parse would fill the whole chart. One that has found so many edges asks a quicker
/// test whether to go on.
const EDGES_BEFORE_DOUBT: usize = 50_000;

/// A parser for one sentence, whose grammar may have holes.
#[derive(Clone, Copy)]
pub struct LazyParser<'a> {
    /// The grammar.
    pub rcg: &'a BinaryRcg,
    /// The predicate that has to hold of the sentence. It has one argument.
    pub start: Predicate,
    /// The sentence.
    pub input: &'a [Token],
    /// Which holes are worth making.
    pub filter: &'a dyn HoleFilter,
    /// The limits.
    pub budget: &'a Budget,
}

/// What guides a search: no parse costs less than `least` and the bounds of its rules together.
#[derive(Clone, Debug)]
pub struct Bounds {
    /// What every parse costs at least.
    pub least: f64,
    /// The bound of each rule, which is never negative. It is infinite if no parse has the rule.
    pub of_rules: Vec<Cost>,
}

/// Which parses are wanted.
#[derive(Clone, Copy)]
enum Wanted<'a> {
    All,
    Cheapest(usize, &'a RuleWeights<'a>),
}

/// The result of parsing with items of one width.
enum Outcome {
    Done(Option<ParseForest>),
    /// Some item had more ranges than fit.
    TooNarrow,
}

impl LazyParser<'_> {
    /// All parses, if there are any.
    pub fn parse(&self) -> Result<Option<ParseForest>, Limit> {
        self.run(Wanted::All)
    }

    /// A part of the forest that has the `count` cheapest parses. `costs` has the cost of each rule, up
    /// to the last that is not free. None may be negative. Only a unary rule that keeps its call's
    /// arguments may have a cost or a bound.
    pub fn cheapest(
        &self,
        count: usize,
        costs: &[f64],
        bounds: &Bounds,
    ) -> Result<Option<ParseForest>, Limit> {
        let outside = rule_costs::outside(self.rcg, self.start, &bounds.of_rules);
        self.run(Wanted::Cheapest(count, &RuleWeights { costs, bounds, outside }))
    }

    /// Narrow items are much faster, so wider ones are used only after those have failed.
    fn run(&self, wanted: Wanted<'_>) -> Result<Option<ParseForest>, Limit> {
        if self.input.len() > MAX_WORDS {
            return Err(Limit::Length(MAX_WORDS));
        }
        let attempts = [Self::attempt::<4>, Self::attempt::<8>, Self::attempt::<MAX_BOUNDS>];
        for attempt in &attempts[usize::from(self.rcg.has_holes())..] {
            if let Outcome::Done(parsed) = attempt(self, wanted)? {
                return Ok(parsed);
            }
        }
        Err(too_many_holes())
    }

    /// Whether even the context-free approximation has no parse. A grammar with holes has none to ask.
    fn is_hopeless(&self) -> Result<bool, Limit> {
        Ok(!self.rcg.has_holes()
            && !Parser::new(self.rcg, self.start).may_parse(self.input, self.budget)?)
    }

    fn attempt<const N: usize>(&self, wanted: Wanted<'_>) -> Result<Outcome, Limit> {
        let mut closure = Closure::new(self.rcg, Some(self.filter));
        let start = closure.intern(Variant::whole(self.start, self.input.is_empty()));
        let goal = Item::<N>::spanning(start, 0, self.input.len());
        let mut partners = Growing::new(closure);
        let parsed = match wanted {
            Wanted::All => bottom_up::parse(&mut partners, self.input, goal, self.budget)?,
            Wanted::Cheapest(count, weights) => {
                let rules = WeightedRules { input: self.input, weights, partners: &mut partners };
                let mut search = BestFirst::new(rules, goal, 0.0, self.budget);
                if !search.is_decided_within(EDGES_BEFORE_DOUBT)? && self.is_hopeless()? {
                    return Ok(Outcome::Done(None));
                }
                let found = search.cheapest(count)?;
                found.map(|(forest, items)| ParseForest::new(forest, partners.form(), items.iter()))
            }
        };
        if partners.is_too_narrow {
            return Ok(Outcome::TooNarrow);
        }
        Ok(Outcome::Done(parsed.map(|parsed| parsed.with_holes(partners.closure.lists))))
    }
}

/// The costs of the rules, and the outside cost of each predicate.
struct RuleWeights<'a> {
    costs: &'a [f64],
    bounds: &'a Bounds,
    outside: Vec<Cost>,
}

impl Weights for &RuleWeights<'_> {
    /// A rule that reorders holes is free.
    #[inline]
    fn cost(&self, label: Label) -> f64 {
        self.costs.get(label as usize).copied().unwrap_or(0.0)
    }

    #[inline]
    fn charge(&self, label: Label) -> Cost {
        self.bounds.of_rules.get(label as usize).copied().unwrap_or(0.0)
    }

    fn least_cost(&self) -> f64 {
        self.bounds.least
    }

    #[inline]
    fn outside<const N: usize>(&self, form: &NormalForm, item: &Item<N>) -> Cost {
        self.outside[form.variants[item.variant as usize].predicate.index()]
    }

    fn bytes(&self) -> usize {
        size_of_val(&self.outside[..])
    }
}

struct Growing<'a, const N: usize> {
    closure: Closure<'a>,
    uses: Uses,
    partners: Partners<N>,
    /// Each item so far, with the index of the item before it that has the same variant.
    items: Vec<(layout::Bounds<N>, Node, Option<u32>)>,
    /// For each variant, the index of its newest item.
    newest: Vec<Option<u32>>,
    /// Whether an item had to be dropped, which makes the result worthless.
    is_too_narrow: bool,
}

impl<'a, const N: usize> Growing<'a, N> {
    fn new(closure: Closure<'a>) -> Self {
        Self {
            uses: Uses::new(&closure.form),
            newest: vec![None; closure.form.variants.len()],
            closure,
            partners: Partners::default(),
            items: Vec::new(),
            is_too_narrow: false,
        }
    }

    /// Adds the productions of a variant, and files the old items in the indexes that those need.
    fn meet(&mut self, variant: VariantId) {
        let Variant { predicate, holes, .. } = self.closure.form.variants[variant as usize];
        let arity = self.closure.rcg.arity(predicate) + self.closure.lists.holes(holes).len();
        if arity > BinaryRcg::MAX_ARGUMENTS {
            self.is_too_narrow = true;
            return;
        }
        let known_indexes = self.uses.indexes.len();
        self.closure.meet(variant);
        self.uses.catch_up(&self.closure.form);
        self.partners.make_room(&self.uses);
        self.newest.resize(self.closure.form.variants.len(), None);
        for index in known_indexes..self.uses.indexes.len() {
            let mut next = self.newest[self.uses.indexes[index].0 as usize];
            while let Some(item) = next {
                let (bounds, node, before) = self.items[item as usize];
                self.partners.add(&self.uses, index as u32, bounds, node);
                next = before;
            }
        }
    }
}

impl<const N: usize> Completer<N> for Growing<'_, N> {
    fn form(&self) -> &NormalForm {
        &self.closure.form
    }

    fn leaves(&self, input: &[Token]) -> Vec<(ProductionId, usize)> {
        self.uses.leaves(input)
    }

    fn complete(
        &mut self,
        item: Item<N>,
        node: Node,
        mut found: impl FnMut(&NormalForm, ProductionId, Item<N>, Edge),
    ) -> usize {
        if self.newest[item.variant as usize].is_none() {
            self.meet(item.variant);
        }
        if self.is_too_narrow {
            return 0;
        }
        let before = self.newest[item.variant as usize].replace(self.items.len() as u32);
        self.items.push((item.bounds, node, before));
        let closure = &self.closure;
        let form = &closure.form;
        self.partners.complete(form, &self.uses, item, node, |production, head, edge| {
            let variant = form.variants[head.variant as usize];
            if 2 * variant.arity() > N {
                self.is_too_narrow = true;
            } else if variant.holes == State::NONE || holes_fit(closure, variant, &head.bounds) {
                found(form, production, head, edge);
            }
        })
    }

    fn forget_items(&mut self) {
        self.partners = Partners::default();
        self.items = Vec::new();
    }

    fn bytes(&self) -> usize {
        let form = &self.closure.form;
        self.partners.bytes()
            + size_of_val(&self.items[..])
            + 100 * form.productions.len()
            + 200 * (form.variants.len() + form.layouts.len())
    }
}

fn holes_fit<const N: usize>(
    closure: &Closure<'_>,
    variant: Variant,
    bounds: &layout::Bounds<N>,
) -> bool {
    let holes = closure.lists.holes(variant.holes);
    let mut filled = bounds.as_chunks().0.iter().map(|&[start, end]| start.into()..end.into());
    let ranges: SmallVec<[Option<Range<usize>>; 4]> = (0..closure.rcg.arity(variant.predicate)
        + holes.len())
        .map(|argument| if variant.filled >> argument & 1 == 1 { filled.next() } else { None })
        .collect();
    closure.filter.is_none_or(|filter| filter.fits(holes, &ranges))
}
