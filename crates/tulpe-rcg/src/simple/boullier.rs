//! Filling the table from the start predicate down (Boullier 2000).
//!
//! A call tries each clause of its predicate in each way of placing the free boundaries that the
//! [guide](super::guide) allows. It makes the calls of those instantiated clauses in turn, depth
//! first, and keeps the clauses whose calls all succeed. Each call is made once. So the edges come
//! out grouped by node and children first, as a forest needs them.
//!
//! A call that meets itself is assumed to succeed. Whatever rests only on that is dropped at the
//! end, which gives the least fixed point.
//!
//! A [`Sieve`] may drop clauses that the caller has no use for. A call that is left with none fails,
//! and then nothing is built on it.

use tulpe_forest::{Budget, Edge, Limit, Meter, Node, Sieve};

use super::calls::{Calls, Status};
use super::guide::{Approximation, Guide};
use super::lengths::Lengths;
use super::normal_form::{NormalForm, Production, Source};
use super::splitter::Splitter;
use super::table::Item;
use crate::groups::Groups;
use crate::{ParseForest, Token};

/// Making this many words of the guide costs about as much as a call.
const GUIDE_WORDS_PER_CALL: usize = 16;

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
        fallback: Fallback,
        sieve: Option<&mut dyn Sieve>,
        budget: &Budget,
    ) -> Result<Result<Option<ParseForest>, TooManyFailedCalls>, Limit> {
        let guide = self.approximation.parse(input, budget)?;
        if !input.is_empty()
            && !guide.allows(self.approximation.nonterminal(goal.variant, 0), 0, input.len())
        {
            return Ok(Ok(None));
        }
        let mut descent = Descent {
            grammar: self,
            form,
            input,
            calls: Calls::new(&self.approximation, &guide, input.len()),
            guide,
            lengths: None,
            sieve: sieve.map(|sieve| sieve as _),
            path: Vec::new(),
            clauses: Vec::new(),
            has_met_itself: false,
            tally: Tally::default(),
            meter: Meter::new(budget),
        };
        let root = descent.calls.node(&descent.guide, goal);
        descent.call(root)?;
        while let Some(mut frame) = descent.path.pop() {
            match descent.next_call(&mut frame) {
                Some(callee) => {
                    descent.path.push(frame);
                    descent.call(callee)?;
                }
                None => descent.finish(&frame)?,
            }
            descent.look_for_lengths();
            descent.narrow_guide(budget)?;
            if fallback == Fallback::BottomUp && descent.tally.fails_more_than(4) {
                return Ok(Err(TooManyFailedCalls));
            }
        }
        Ok(Ok(descent.into_forest(root)))
    }
}

/// A call that has not returned yet. Its instantiated clauses are the last in `Descent::clauses`.
struct Frame {
    node: Node,
    first: usize,
    /// The clauses from `first` up to here have succeeded.
    kept: usize,
    /// The clauses from here on are still to be tried.
    next: usize,
}

#[derive(Default)]
struct Tally {
    calls: usize,
    failed_clauses: usize,
    succeeded_clauses: usize,
    /// Whether the sieve has dropped a clause. Failures are then no sign of bad guesses.
    has_sifted: bool,
    /// How many clauses had failed when the lengths were last looked for.
    failed_at_last_look: usize,
    /// How many calls have failed since the guide was last narrowed.
    newly_failed_calls: usize,
}

impl Tally {
    /// Whether many clauses have failed, and more than `ratio` for each success.
    fn fails_more_than(&self, ratio: usize) -> bool {
        !self.has_sifted
            && self.failed_clauses > ratio * (50_000 + self.succeeded_clauses.max(self.calls))
    }
}

struct Descent<'a, const N: usize> {
    grammar: &'a Boullier,
    form: &'a NormalForm,
    input: &'a [Token],
    guide: Guide,
    lengths: Option<Lengths>,
    sieve: Option<&'a mut dyn Sieve>,
    calls: Calls<'a, N>,
    path: Vec<Frame>,
    /// The instantiated clauses of all calls on the path.
    clauses: Vec<Edge>,
    has_met_itself: bool,
    tally: Tally,
    meter: Meter,
}

impl<const N: usize> Descent<'_, N> {
    /// What the sieve drops is news to the guide. Once enough calls have failed to pay for it, the guide
    /// is made again without them, which spares the calls that would rest on them.
    fn narrow_guide(&mut self, budget: &Budget) -> Result<(), Limit> {
        if self.tally.has_sifted
            && self.tally.newly_failed_calls > self.guide.word_count() / GUIDE_WORDS_PER_CALL
        {
            self.tally.newly_failed_calls = 0;
            self.grammar.approximation.narrow(&mut self.guide, self.input, budget)?;
        }
        Ok(())
    }

    /// Tries to find the lengths, in a time that is small beside what the failures have cost.
    fn look_for_lengths(&mut self) {
        let failed = self.tally.failed_clauses;
        if self.lengths.is_none()
            && failed > 2 * self.tally.failed_at_last_look
            && self.tally.fails_more_than(1)
        {
            self.tally.failed_at_last_look = failed;
            self.lengths = Lengths::find::<N>(self.form, self.input.len(), 8 * failed);
            if self.lengths.is_some() {
                self.tally.failed_clauses = 0;
            }
        }
    }

    /// Instantiates the clauses of a call, and puts it on the path.
    fn call(&mut self, node: Node) -> Result<(), Limit> {
        let item = self.calls.item(node);
        self.calls.set_status(node, Status::Open);
        self.tally.calls += 1;
        let first = self.clauses.len();
        self.path.push(Frame { node, first, kept: first, next: first });
        for production in self.grammar.productions.of(item.variant) {
            let before = self.clauses.len();
            self.instantiate(production, &item);
            self.meter.tick(1 + self.clauses.len() - before, || {
                self.calls.bytes() + self.guide.bytes() + size_of_val(&self.clauses[..])
            })?;
        }
        Ok(())
    }

    #[inline]
    fn instantiate(&mut self, production: &Production, head: &Item<N>) {
        let Self { calls, clauses, tally, guide, lengths, .. } = self;
        let rule = production.rule;
        let (layout, variants) = match production.source {
            Source::Unary(layout, only) => (layout, [only; 2]),
            Source::Binary(layout, variants) => (layout, variants),
            Source::Empty => return clauses.push(Edge::leaf(rule)),
            Source::Word(word) => {
                let tokens = &self.input[head.bounds[0].into()..head.bounds[1].into()];
                if matches!(tokens, [token] if token.contains(&word)) {
                    clauses.push(Edge::leaf(rule));
                }
                return;
            }
        };
        let first_nonterminal = |variant| self.grammar.approximation.nonterminal(variant, 0);
        let splitter = Splitter {
            guide,
            layout: &self.form.layouts[layout as usize],
            nonterminals: [first_nonterminal(variants[0]), first_nonterminal(variants[1])],
            head: &head.bounds,
        };
        splitter.for_each(|bounds| {
            let first = Item { variant: variants[0], bounds: bounds[0] };
            let second = Item { variant: variants[1], bounds: bounds[1] };
            let is_unary = matches!(production.source, Source::Unary(..));
            if let Some(lengths) = lengths
                && !(lengths.allows(&first) && (is_unary || lengths.allows(&second)))
            {
                return;
            }
            let first = calls.node(guide, first);
            if is_unary {
                clauses.push(Edge::unary(rule, first));
            } else if calls.status(first) == Status::Failed {
                tally.failed_clauses += 1;
            } else {
                let second = calls.node(guide, second);
                clauses.push(Edge::binary(rule, first, second));
            }
        });
    }

    /// Sorts out a frame's clauses until one needs a call that has not been made.
    fn next_call(&mut self, frame: &mut Frame) -> Option<Node> {
        'clauses: while let Some(&clause) = self.clauses.get(frame.next) {
            for &callee in clause.children() {
                match self.calls.status(callee) {
                    Status::Proved => {}
                    Status::Uncalled => return Some(callee),
                    Status::Open => self.has_met_itself = true,
                    Status::Failed => {
                        self.tally.failed_clauses += 1;
                        frame.next += 1;
                        continue 'clauses;
                    }
                }
            }
            self.tally.succeeded_clauses += 1;
            self.clauses[frame.kept] = clause;
            frame.kept += 1;
            frame.next += 1;
        }
        None
    }

    fn finish(&mut self, frame: &Frame) -> Result<(), Limit> {
        self.clauses.truncate(frame.kept);
        let mut succeeded = &mut self.clauses[frame.first..];
        if let Some(sieve) = &mut self.sieve
            && !succeeded.is_empty()
        {
            let kept = sieve.sift(frame.node, succeeded)?;
            self.tally.has_sifted |= kept < succeeded.len();
            succeeded = &mut succeeded[..kept];
        }
        if succeeded.is_empty() {
            self.fail(frame.node);
        } else {
            self.calls.set_status(frame.node, Status::Proved);
            self.calls.table.edges.add_edges(frame.node, succeeded);
        }
        self.clauses.truncate(frame.first);
        Ok(())
    }

    /// If the call has one range, the guide can spare all later clauses from making it.
    fn fail(&mut self, node: Node) {
        self.calls.set_status(node, Status::Failed);
        self.tally.newly_failed_calls += 1;
        let Item { variant, bounds } = self.calls.item(node);
        if self.form.variants[variant as usize].arity() == 1 {
            let nonterminal = self.grammar.approximation.nonterminal(variant, 0);
            self.guide.forbid(nonterminal, bounds[0].into(), bounds[1].into());
        }
    }

    fn into_forest(self, root: Node) -> Option<ParseForest> {
        if self.calls.status(root) == Status::Failed {
            return None;
        }

        let (items, edges) = self.calls.into_table().into_parts();
        let finished =
            if self.has_met_itself { edges.finish_productive(root)? } else { edges.finish(root) };
        let (forest, old_numbers) = finished;
        Some(ParseForest::new(forest, self.form, old_numbers.iter().map(|old| &items[old.index()])))
    }
}
