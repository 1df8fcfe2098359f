//! Filling the table from the start predicate down (Boullier 2000).
//!
//! A call tries each clause of its predicate in each way of placing the free boundaries that the
//! bounds on lengths and the [guide](super::guide) allow. Calls and instantiated clauses are both
//! tabulated. A clause waits for a call that is not proved yet, and goes on if it ever is, which
//! gives the least fixed point on cycles without any recursion.

use tulpe_forest::{Budget, Edge, Label, Limit, Meter, Node};

use super::guide::{Approximation, Guide, Nonterminal};
use super::layout::{Bounds, Layout, Piece, Position};
use super::normal_form::{NormalForm, Production, Source, VariantId};
use super::table::{Item, Table};
use crate::groups::Groups;
use crate::{ParseForest, Token};

/// The productions, indexed by their left sides.
#[derive(Debug)]
pub(crate) struct Boullier {
    productions: Groups<Production>,
    pub(crate) approximation: Approximation,
}

/// What takes over when most top-down guesses fail.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fallback {
    BottomUp,
    None,
}

/// The guide allows so much that looking partners up would be faster than guessing them.
pub(crate) struct TooManyFailedCalls;

impl Boullier {
    pub(crate) fn new(form: &NormalForm) -> Self {
        let by_head: Vec<_> =
            form.productions.iter().map(|&production| (production.head, production)).collect();
        Self {
            productions: Groups::new(form.variants.len(), &by_head),
            approximation: Approximation::new(form),
        }
    }

    pub(crate) fn parse<const N: usize>(
        &self,
        form: &NormalForm,
        input: &[Token],
        goal: Item<N>,
        (guide, fallback): (&Guide, Fallback),
        budget: Budget,
    ) -> Result<Result<Option<ParseForest>, TooManyFailedCalls>, Limit> {
        let mut calls = Calls::default();
        let root = calls.call(goal);
        let mut meter = Meter::new(budget);
        while let Some((item, node)) = calls.unexpanded.pop() {
            let is_word = |word: &_| match &input[item.bounds[0].into()..item.bounds[1].into()] {
                [token] => token.contains(word),
                _ => false,
            };
            for production in self.productions.of(item.variant) {
                let (layout, variants) = match production.source {
                    Source::Unary(layout, only) => (layout, [only; 2]),
                    Source::Binary(layout, variants) => (layout, variants),
                    Source::Word(word) if !is_word(&word) => {
                        continue;
                    }
                    Source::Word(_) | Source::Empty => {
                        calls.succeed(node, Edge::leaf(production.rule));
                        continue;
                    }
                };
                let layout = &form.layouts[layout as usize];
                let splitter = Splitter {
                    approximation: &self.approximation,
                    guide,
                    layout,
                    variants,
                    head: item.bounds,
                };
                splitter.split_argument(0, &mut [[0; N]; 2], &mut |bounds| {
                    let [first, second] =
                        [0, 1].map(|call| Item { variant: variants[call], bounds: bounds[call] });
                    let second = matches!(production.source, Source::Binary(..)).then_some(second);
                    calls.start(node, production.rule, first, second);
                });
            }
            let work = calls.run_ready();
            meter.tick(1 + work, || calls.bytes() + guide.bytes())?;
            if fallback == Fallback::BottomUp && calls.mostly_fail() {
                return Ok(Err(TooManyFailedCalls));
            }
        }
        Ok(Ok(calls.is_proved(root).then(|| calls.table.into_forest(form, root))))
    }
}

/// An instantiated clause whose calls are not all proved yet.
#[derive(Clone, Copy)]
struct Attempt<const N: usize> {
    head: Node,
    rule: Label,
    first: Node,
    /// Called only once the first is proved.
    second: Option<Item<N>>,
}

#[derive(Default)]
struct Calls<const N: usize> {
    table: Table<N>,
    unexpanded: Vec<(Item<N>, Node)>,
    /// For each call, the attempts that wait for it; `None` once it is proved.
    waiting: Vec<Option<Vec<Attempt<N>>>>,
    waiting_count: usize,
    ready: Vec<Attempt<N>>,
    started: usize,
    succeeded: usize,
}

impl<const N: usize> Calls<N> {
    fn call(&mut self, item: Item<N>) -> Node {
        let node = self.table.node(item);
        if node.index() == self.waiting.len() {
            self.waiting.push(Some(Vec::new()));
            self.unexpanded.push((item, node));
        }
        node
    }

    fn mostly_fail(&self) -> bool {
        self.started > 100_000 + 4 * self.succeeded.max(self.waiting.len())
    }

    fn is_proved(&self, node: Node) -> bool {
        self.waiting[node.index()].is_none()
    }

    fn start(&mut self, head: Node, rule: Label, first: Item<N>, second: Option<Item<N>>) {
        let first = self.call(first);
        self.started += 1;
        self.ready.push(Attempt { head, rule, first, second });
    }

    /// Takes each ready attempt as far as it goes, and returns how many there were.
    fn run_ready(&mut self) -> usize {
        let mut work = 0;
        while let Some(attempt) = self.ready.pop() {
            work += 1;
            if self.waits_for(attempt.first, attempt) {
                continue;
            }
            match attempt.second.map(|second| self.call(second)) {
                None => self.succeed(attempt.head, Edge::unary(attempt.rule, attempt.first)),
                Some(second) if self.waits_for(second, attempt) => {}
                Some(second) => {
                    self.succeed(attempt.head, Edge::binary(attempt.rule, attempt.first, second))
                }
            }
        }
        work
    }

    fn waits_for(&mut self, call: Node, attempt: Attempt<N>) -> bool {
        let Some(waiting) = &mut self.waiting[call.index()] else { return false };
        waiting.push(attempt);
        self.waiting_count += 1;
        true
    }

    fn succeed(&mut self, head: Node, edge: Edge) {
        self.table.edges.add_edge(head, edge);
        self.succeeded += 1;
        if let Some(waiting) = self.waiting[head.index()].take() {
            self.waiting_count -= waiting.len();
            self.ready.extend(waiting);
        }
    }

    fn bytes(&self) -> usize {
        self.table.bytes()
            + size_of_val(&self.waiting[..])
            + 2 * self.waiting_count * size_of::<Attempt<N>>()
    }
}

/// Places the free boundaries of one production under one call.
struct Splitter<'a, const N: usize> {
    approximation: &'a Approximation,
    guide: &'a Guide,
    layout: &'a Layout,
    variants: [VariantId; 2],
    head: Bounds<N>,
}

impl<const N: usize> Splitter<'_, N> {
    /// Splits the arguments from this one on. The depth of the recursion is the number of pieces.
    fn split_argument(
        &self,
        argument: usize,
        bounds: &mut [Bounds<N>; 2],
        found: &mut impl FnMut(&[Bounds<N>; 2]),
    ) {
        match self.layout.arguments.get(argument) {
            Some(pieces) => {
                self.split(argument, pieces, self.head[2 * argument].into(), bounds, found)
            }
            None => found(bounds),
        }
    }

    fn split(
        &self,
        argument: usize,
        pieces: &[Piece],
        start: usize,
        bounds: &mut [Bounds<N>; 2],
        found: &mut impl FnMut(&[Bounds<N>; 2]),
    ) {
        let Some((&piece, rest)) = pieces.split_first() else { return };
        let end = usize::from(self.head[2 * argument + 1]);
        let set_range = |bounds: &mut [Bounds<N>; 2], end: usize| {
            bounds[piece.call][2 * piece.argument..][..2]
                .copy_from_slice(&[start as Position, end as Position]);
        };
        if rest.is_empty() {
            if self.guide.allows(self.nonterminal(piece), start, end) {
                set_range(bounds, end);
                self.split_argument(argument + 1, bounds, found);
            }
            return;
        }
        let lengths = rest.iter().map(|&piece| self.guide.lengths(self.nonterminal(piece)));
        let (least, greatest) =
            lengths.fold((0usize, 0), |sum, one| (sum.0.saturating_add(one.0), sum.1 + one.1));
        for middle in self.guide.ends(
            self.nonterminal(piece),
            start,
            end.saturating_sub(greatest)..=end.saturating_sub(least),
        ) {
            set_range(bounds, middle);
            self.split(argument, rest, middle, bounds, found);
        }
    }

    fn nonterminal(&self, piece: Piece) -> Nonterminal {
        self.approximation.nonterminal(self.variants[piece.call], piece.argument)
    }
}
