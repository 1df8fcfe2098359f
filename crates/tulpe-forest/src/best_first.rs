//! A* search for the part of a forest that holds its cheapest derivations (Klein and Manning 2003).
//!
//! The forest is never written out. A [`Deduction`] offers its edges as their children turn up,
//! each with a lower bound on the cost of any whole derivation that has it. The search always takes
//! the edge with the lowest bound. So once it has reached a bound of 10, it has every edge of every
//! derivation that costs less than 10, and it can stop when enough derivations do.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::hash::Hash;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::{Budget, Builder, Edge, Forest, Label, Limit, Meter, Node, Ranking};

/// The cost of a derivation, or a bound on it. Rounding errors are covered by a margin.
pub type Cost = f32;

/// A forest that is given by rules for making its edges.
pub trait Deduction {
    /// What a node stands for.
    type Item: Copy + Eq + Hash;
    /// An edge that waits on the agenda. There are many, so it should be small.
    type Step: Copy;

    /// Offers the edges without children.
    fn offer_leaves(&mut self, agenda: &mut Agenda<Self::Step>);

    /// Offers each edge that has `node` as a child, and no child that is newer. Returns how many
    /// it considered.
    fn offer_parents(
        &mut self,
        node: Node,
        chart: &Chart<Self::Item>,
        agenda: &mut Agenda<Self::Step>,
    ) -> usize;

    /// The edge that a step stands for, and its head.
    fn edge(&self, step: Self::Step, chart: &Chart<Self::Item>) -> (Self::Item, Edge);

    /// The cost of a label, which is never negative.
    fn cost(&self, label: Label) -> f64;

    /// What the search charges for a label, which is never negative either. Together with
    /// [`Self::least_cost`], a derivation's charges must not add up to more than its cost.
    fn charge(&self, label: Label) -> Cost {
        self.cost(label) as Cost
    }

    /// What every derivation costs at least, apart from its charges.
    fn least_cost(&self) -> f64 {
        0.0
    }

    /// The memory held.
    fn bytes(&self) -> usize;
}

/// The nodes that the search has found, each with the charges of its cheapest derivation.
#[derive(Debug)]
pub struct Chart<I> {
    items: IndexSet<I, FxBuildHasher>,
    inside: Vec<Cost>,
}

impl<I> Chart<I> {
    /// What a node stands for.
    #[inline]
    pub fn item(&self, node: Node) -> &I {
        &self.items[node.index()]
    }

    /// The charges of a node's cheapest derivation.
    #[inline]
    pub fn inside(&self, node: Node) -> Cost {
        self.inside[node.index()]
    }
}

/// The steps that have been offered and not yet taken.
///
/// Most are never taken, so they are only dropped into buckets of similar bounds. Just the lowest
/// bucket is kept in order.
#[derive(Debug)]
pub struct Agenda<S> {
    lowest: BinaryHeap<Offer<S>>,
    /// The index of the bucket that `lowest` was made from.
    current: usize,
    buckets: Vec<Vec<Offer<S>>>,
    /// The bound at which the first bucket starts.
    floor: Cost,
    len: usize,
}

#[derive(Clone, Copy, Debug)]
struct Offer<S> {
    bound: Cost,
    step: S,
}

impl<S> Agenda<S> {
    const BUCKETS_PER_COST: Cost = 16.0;
    const LAST_BUCKET: usize = 1 << 14;

    /// Offers a step with a lower bound on the cost of any whole derivation that takes it. The bound
    /// must not be below that of any step under it. An infinite bound drops the step.
    #[inline]
    pub fn offer(&mut self, bound: Cost, step: S) {
        if !bound.is_finite() {
            return;
        }
        self.len += 1;
        let bucket =
            (((bound - self.floor) * Self::BUCKETS_PER_COST) as usize).min(Self::LAST_BUCKET);
        if bucket <= self.current {
            return self.lowest.push(Offer { bound, step });
        }
        if bucket >= self.buckets.len() {
            self.buckets.resize_with(bucket + 1, Vec::new);
        }
        self.buckets[bucket].push(Offer { bound, step });
    }

    /// The lowest bound that is on offer.
    fn lowest_bound(&mut self) -> Option<Cost> {
        while self.lowest.is_empty() {
            self.lowest = std::mem::take(self.buckets.get_mut(self.current + 1)?).into();
            self.current += 1;
        }
        self.lowest.peek().map(|offer| offer.bound)
    }

    fn take(&mut self) -> Option<S> {
        self.lowest_bound()?;
        self.len -= 1;
        self.lowest.pop().map(|offer| offer.step)
    }
}

/// A part of a forest, and the item of each of its nodes.
pub type FoundPart<I> = (Forest, Vec<I>);

/// A search that can be resumed, for more derivations.
#[derive(Debug)]
pub struct BestFirst<D: Deduction> {
    deduction: D,
    goal: D::Item,
    goal_node: Option<Node>,
    chart: Chart<D::Item>,
    agenda: Agenda<D::Step>,
    builder: Builder,
    taken: usize,
    meter: Meter,
}

impl<D: Deduction> BestFirst<D> {
    /// A search for the derivations of `goal`, none of which costs less than `floor`.
    pub fn new(mut deduction: D, goal: D::Item, floor: Cost, budget: &Budget) -> Self {
        let mut agenda =
            Agenda { lowest: BinaryHeap::new(), current: 0, buckets: Vec::new(), floor, len: 0 };
        deduction.offer_leaves(&mut agenda);
        let chart = Chart { items: IndexSet::default(), inside: Vec::new() };
        let meter = Meter::new(budget);
        Self {
            deduction,
            goal,
            goal_node: None,
            chart,
            agenda,
            builder: Builder::default(),
            taken: 0,
            meter,
        }
    }

    /// Whether every edge has been found.
    pub fn is_exhausted(&self) -> bool {
        self.agenda.len == 0
    }

    /// Searches until it knows whether the goal has a derivation, or has found so many edges in all. Says
    /// whether it knows.
    pub fn is_decided_within(&mut self, edges: usize) -> Result<bool, Limit> {
        while self.goal_node.is_none() {
            if self.taken >= edges || !self.take_step()? {
                return Ok(self.is_exhausted());
            }
        }
        Ok(true)
    }

    /// A part of the forest that has its `count` cheapest derivations and all that tie with them.
    /// `None` if the goal has no derivation.
    pub fn cheapest(&mut self, count: usize) -> Result<Option<FoundPart<D::Item>>, Limit> {
        self.is_decided_within(usize::MAX)?;
        let Some(goal) = self.goal_node else { return Ok(None) };
        self.search_up_to(self.chart.inside(goal).into(), usize::MAX)?;
        loop {
            let (forest, nodes) = self.builder.clone().finish(goal);
            let last_cost = Ranking::new(&forest, |label| self.deduction.cost(label))
                .nth_cost(count.saturating_sub(1), &mut self.meter)?;
            // Further edges can only lower the cost of the last derivation that is wanted.
            let taken_before = self.taken;
            self.search_up_to(
                last_cost.map_or(f64::INFINITY, |cost| cost - self.deduction.least_cost()),
                taken_before + taken_before / 2 + 1,
            )?;
            if self.taken == taken_before {
                let items = nodes.iter().map(|&node| *self.chart.item(node)).collect();
                return Ok(Some((forest, items)));
            }
        }
    }

    /// Goes on until it has found twice as many edges, or all.
    pub fn widen(&mut self) -> Result<(), Limit> {
        self.search_up_to(f64::INFINITY, 2 * self.taken)
    }

    /// Takes steps until their bound passes `cost`, or `max_taken` have been taken in all.
    fn search_up_to(&mut self, cost: f64, max_taken: usize) -> Result<(), Limit> {
        // The margin is far larger than any rounding error.
        let limit = cost as Cost * 1.0001 + 0.001;
        while self.taken < max_taken
            && self.agenda.lowest_bound().is_some_and(|bound| bound <= limit)
        {
            self.take_step()?;
        }
        Ok(())
    }

    /// Adds the most promising edge to the forest, and says whether there was one.
    fn take_step(&mut self) -> Result<bool, Limit> {
        let Some(step) = self.agenda.take() else { return Ok(false) };
        self.taken += 1;
        let (item, edge) = self.deduction.edge(step, &self.chart);
        let (index, is_new) = self.chart.items.insert_full(item);
        let head = if is_new { self.builder.add_node() } else { Node(index as u32) };
        self.builder.add_edge(head, edge);
        let mut work = 1;
        // The first edge of a node is its cheapest, as all its edges have the same outside bound.
        if is_new {
            if item == self.goal {
                self.goal_node = Some(head);
            }
            let children = edge.children().iter().map(|&child| self.chart.inside(child));
            let inside = self.deduction.charge(edge.label) + children.sum::<Cost>();
            self.chart.inside.push(inside);
            work += self.deduction.offer_parents(head, &self.chart, &mut self.agenda);
        }
        self.meter.tick(work, || {
            self.agenda.len * size_of::<Offer<D::Step>>()
                + self.chart.items.len() * (size_of::<D::Item>() + 28)
                + 2 * self.builder.bytes()
                + self.deduction.bytes()
        })?;
        Ok(true)
    }
}

/// The lowest bound is the greatest offer, as the heap gives that first.
impl<S> Ord for Offer<S> {
    fn cmp(&self, other: &Self) -> Ordering {
        other.bound.total_cmp(&self.bound)
    }
}

impl<S> PartialOrd for Offer<S> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<S> PartialEq for Offer<S> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<S> Eq for Offer<S> {}
