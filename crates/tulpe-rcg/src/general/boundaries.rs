//! Instantiating a clause, as a small constraint problem over the boundaries of its ranges.
//!
//! Each boundary has an interval of positions. Lengths and words narrow the intervals, and only
//! what is still open then is tried one position at a time.

use indexmap::IndexSet;
use petgraph::unionfind::UnionFind;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;
use tulpe_forest::{Limit, Meter};

use super::Item;
use super::lengths::{Lengths, UNBOUNDED};
use crate::{Clause, Predicate, Property, Term, Terminal};

/// The start and end of each argument.
pub(crate) type Ranges = SmallVec<[(u32, u32); 3]>;

/// The two boundaries of a range.
type Span = [usize; 2];

/// For each boundary, its earliest and its latest position.
type Intervals = Vec<(i64, i64)>;

#[derive(Debug)]
pub(super) struct Problem {
    boundaries: usize,
    head: Vec<Span>,
    /// The positive calls, then the negative ones.
    calls: Vec<(Predicate, Vec<Span>)>,
    pub(super) positive_calls: usize,
    lengths: Vec<(Span, Lengths)>,
    /// Each word with the boundary before it.
    words: Vec<(usize, Terminal)>,
    /// The built-in tests, each with whether it is negated.
    tests: Vec<(Property, bool, Vec<Span>)>,
}

impl Problem {
    pub(super) fn new(clause: &Clause, known: &[Vec<Lengths>]) -> Self {
        let mut spans =
            Spans { joined: UnionFind::new(2 * clause.variables.len()), words: Vec::new() };
        let mut arguments = |arguments: &[Vec<Term>]| {
            arguments.iter().map(|terms| spans.of_argument(terms)).collect::<Vec<_>>()
        };
        let head = arguments(&clause.head.arguments);
        let mut calls: Vec<_> =
            clause.body.iter().map(|call| (call.predicate, arguments(&call.arguments))).collect();
        let mut lengths: Vec<_> = (0..clause.variables.len())
            .map(|variable| ([2 * variable, 2 * variable + 1], (0, UNBOUNDED)))
            .collect();
        for (predicate, call_spans) in &calls {
            lengths
                .extend(call_spans.iter().copied().zip(known[predicate.index()].iter().copied()));
        }
        let mut tests = Vec::new();
        for test in &clause.tests {
            let call_spans = arguments(&test.arguments);
            match (test.property, test.negated) {
                (Property::Holds(predicate), _) => calls.push((predicate, call_spans)),
                (Property::Length(length), false) => {
                    lengths.push((call_spans[0], (clamped(length), clamped(length))))
                }
                (property, negated) => tests.push((property, negated, call_spans)),
            }
        }
        lengths.extend(spans.words.iter().map(|&(span, _)| (span, (1, 1))));
        let words = spans.words.iter().map(|&([start, _], word)| (start, word)).collect();
        Self {
            boundaries: 0,
            head,
            calls,
            positive_calls: clause.body.len(),
            lengths,
            words,
            tests,
        }
        .numbered(&spans.joined)
    }

    /// Gives the boundaries that have to coincide one number.
    fn numbered(mut self, joined: &UnionFind<usize>) -> Self {
        let mut numbers = IndexSet::<_, FxBuildHasher>::default();
        let spans = (self.head.iter_mut())
            .chain(self.lengths.iter_mut().map(|(span, _)| span))
            .chain(self.calls.iter_mut().flat_map(|(_, spans)| spans))
            .chain(self.tests.iter_mut().flat_map(|(_, _, spans)| spans));
        for boundary in spans.flatten().chain(self.words.iter_mut().map(|(start, _)| start)) {
            *boundary = numbers.insert_full(joined.find(*boundary)).0;
        }
        Self { boundaries: numbers.len(), ..self }
    }

    /// The different lists of calls that the clause makes under `head`, each in reverse.
    pub(super) fn solve(
        &self,
        head: &Ranges,
        input: &[Terminal],
        meter: &mut Meter,
        bytes: usize,
    ) -> Result<Vec<Vec<Item>>, Limit> {
        let mut intervals = vec![(0, input.len() as i64); self.boundaries];
        for (span, &(start, end)) in self.head.iter().zip(head) {
            narrow(&mut intervals[span[0]], (start.into(), start.into()));
            narrow(&mut intervals[span[1]], (end.into(), end.into()));
        }
        let mut stack = vec![intervals];
        let mut found = IndexSet::<Vec<Item>, FxBuildHasher>::default();
        while let Some(mut intervals) = stack.pop() {
            meter.tick(self.boundaries, || {
                bytes + found.len() * (1 + self.calls.len()) * size_of::<Item>()
            })?;
            if !self.propagate(&mut intervals, input) {
                continue;
            }
            if let Some(open) = intervals.iter().position(|(earliest, latest)| earliest < latest) {
                let mut later = intervals.clone();
                later[open].0 += 1;
                intervals[open].1 = intervals[open].0;
                stack.extend([later, intervals]);
            } else if self.passes_tests(&intervals, input) {
                let range =
                    |span: &Span| (intervals[span[0]].0 as u32, intervals[span[1]].0 as u32);
                found.insert(
                    self.calls
                        .iter()
                        .rev()
                        .map(|(predicate, spans)| (*predicate, spans.iter().map(range).collect()))
                        .collect(),
                );
            }
        }
        Ok(found.into_iter().collect())
    }

    /// Narrows the intervals as far as it can. Fails if one becomes empty.
    fn propagate(&self, intervals: &mut Intervals, input: &[Terminal]) -> bool {
        loop {
            let mut changed = false;
            for &(span, lengths) in &self.lengths {
                changed |= bound_length(intervals, span, lengths);
            }
            for (_, _, spans) in self.tests.iter().filter(|(_, negated, _)| !negated) {
                for (this_span, other) in [(spans[0], spans[1]), (spans[1], spans[0])] {
                    let [start, end] = other.map(|boundary| intervals[boundary]);
                    changed |=
                        bound_length(intervals, this_span, (end.0 - start.1, end.1 - start.0));
                }
            }
            if intervals.iter().any(|(earliest, latest)| earliest > latest) {
                return false;
            }
            for &(start, word) in &self.words {
                let (earliest, latest) = intervals[start];
                let Some(first) = (earliest..=latest)
                    .find(|&position| input.get(position as usize) == Some(&word))
                else {
                    return false;
                };
                changed |= narrow(&mut intervals[start], (first, latest));
            }
            if !changed {
                return true;
            }
        }
    }

    fn passes_tests(&self, intervals: &Intervals, input: &[Terminal]) -> bool {
        self.tests.iter().all(|(property, negated, spans)| {
            let words = |argument: usize| {
                &input[intervals[spans[argument][0]].0 as usize
                    ..intervals[spans[argument][1]].0 as usize]
            };
            let holds = match *property {
                Property::Length(length) => words(0).len() == length,
                Property::EqualLength => words(0).len() == words(1).len(),
                Property::Equal | Property::Holds(_) => words(0) == words(1),
            };
            holds != *negated
        })
    }
}

fn clamped(length: usize) -> i64 {
    length.min(UNBOUNDED as usize) as i64
}

/// Says whether the interval changed.
fn narrow(interval: &mut (i64, i64), within: (i64, i64)) -> bool {
    let narrowed = (interval.0.max(within.0), interval.1.min(within.1));
    std::mem::replace(interval, narrowed) != narrowed
}

fn bound_length(intervals: &mut Intervals, [start, end]: Span, (least, greatest): Lengths) -> bool {
    let (from, to) = (intervals[start], intervals[end]);
    narrow(&mut intervals[end], (from.0 + least, from.1 + greatest))
        | narrow(&mut intervals[start], (to.0 - greatest, to.1 - least))
}

/// Variable `v` lies between boundaries `2v` and `2v + 1`; each word and empty argument gets new ones.
struct Spans {
    joined: UnionFind<usize>,
    words: Vec<(Span, Terminal)>,
}

impl Spans {
    fn of_argument(&mut self, terms: &[Term]) -> Span {
        let first = self.joined.new_set();
        let mut last = first;
        for &term in terms {
            let span = match term {
                Term::Variable(variable) => [2 * variable, 2 * variable + 1],
                Term::Word(word) => {
                    let span = [self.joined.new_set(), self.joined.new_set()];
                    self.words.push((span, word));
                    span
                }
            };
            self.joined.union(last, span[0]);
            last = span[1];
        }
        [first, last]
    }
}
