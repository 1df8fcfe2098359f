//! Lower bounds on the costs of supertags and heads, for the search for the best parse.
//!
//! If each token simply took its cheapest supertag and head, the sum would be a bound, but a poor one: a
//! verb could take the tree with two objects though only one word wants to be its object. So each site
//! gets a price. A dependent pays it, and the tree that has the site earns it. In a parse the two cancel,
//! or the tree earns more, so the sum of each token's cheapest choice is a bound whatever the prices are.
//!
//! The prices are then raised where too many dependents come, and lowered where too few do. This is
//! Lagrangian relaxation by subgradient steps.

use std::ops::Range;

use smallvec::SmallVec;
use tulpe_forest::Label;
use tulpe_rcg::Bounds;

const MAX_ROUNDS: usize = 80;
const FIRST_STEP: f32 = 2.0;
/// Far more than what rounding can add to one token's cost.
const ROUNDING: f64 = 0.001;

/// What the tokens of a sentence can choose.
#[derive(Debug, Default)]
pub(crate) struct Choices {
    /// How many dependents each site takes. The first is the root of the parse.
    pub(crate) sites: Vec<Capacity>,
    /// The supertags that attach alike. Those of one token are neighbours.
    pub(crate) groups: Vec<Group>,
    pub(crate) supertags: Vec<Supertag>,
    pub(crate) arcs: Vec<Arc>,
    pub(crate) tokens: usize,
}

/// How many dependents a site takes, each time that a tree has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Capacity {
    ExactlyOne,
    AtMostOne,
    Any,
}

#[derive(Clone, Debug)]
pub(crate) struct Group {
    pub(crate) token: usize,
    /// Indices into [`Choices::supertags`].
    pub(crate) supertags: Range<usize>,
    /// Indices into [`Choices::arcs`].
    pub(crate) arcs: Range<usize>,
}

#[derive(Debug)]
pub(crate) struct Supertag {
    pub(crate) rule: Label,
    pub(crate) cost: f32,
    /// Its sites. One that takes any number of dependents is listed just once.
    pub(crate) sites: SmallVec<[u32; 8]>,
}

/// The attachment of a group at a site.
#[derive(Debug)]
pub(crate) struct Arc {
    pub(crate) rules: Range<Label>,
    pub(crate) cost: f32,
    pub(crate) site: u32,
}

/// What is paid and earned.
#[derive(Clone)]
struct Prices {
    /// What a tree earns for each site. At a site for one dependent, that is also what each arc pays.
    of_sites: Vec<f32>,
    /// At a site for any number, each arc has a price of its own, and the tree earns their sum.
    of_arcs: Vec<f32>,
}

/// A token's cheapest choice.
#[derive(Clone, Copy)]
struct Cheapest {
    cost: f32,
    supertag: usize,
    arc: usize,
}

impl Choices {
    /// Bounds on the costs of so many rules, unless some token has no choice that a parse could use.
    pub(crate) fn bounds(&self, rules: usize) -> Option<Bounds> {
        let usable = self.usable()?;
        let mut prices =
            Prices { of_sites: vec![0.0; self.sites.len()], of_arcs: vec![0.0; self.arcs.len()] };
        let mut best = (f32::NEG_INFINITY, prices.clone());
        let mut last = f32::NEG_INFINITY;
        let mut setbacks = 0.0;
        for _ in 0..MAX_ROUNDS {
            let chosen = self.cheapest(&usable, &prices);
            let bound = chosen.iter().map(|choice| choice.cost).sum::<f32>() - prices.of_sites[0];
            if bound > best.0 {
                best.0 = bound;
                best.1.clone_from(&prices);
            }
            if bound <= last {
                setbacks += 1.0;
            }
            last = bound;
            if !self.adjust(&mut prices, &chosen, FIRST_STEP / (1.0 + setbacks / 4.0)) {
                break;
            }
        }
        Some(self.rule_bounds(&usable, &best.1, rules))
    }

    /// The supertags and the arcs that are left once those without a partner are dropped.
    fn usable(&self) -> Option<Usable> {
        let mut usable = Usable {
            supertags: vec![true; self.supertags.len()],
            arcs: vec![true; self.arcs.len()],
        };
        loop {
            let mut is_offered = vec![false; self.sites.len()];
            let mut is_filled = vec![false; self.sites.len()];
            let mut has_choice = vec![false; self.tokens];
            is_offered[0] = true;
            for group in &self.groups {
                if usable.supertags(group).next().is_some() && usable.arcs(group).next().is_some() {
                    has_choice[group.token] = true;
                    for &site in
                        usable.supertags(group).flat_map(|index| &self.supertags[index].sites)
                    {
                        is_offered[site as usize] = true;
                    }
                    for index in usable.arcs(group) {
                        is_filled[self.arcs[index].site as usize] = true;
                    }
                }
            }
            if has_choice.contains(&false) {
                return None;
            }
            let is_fine = |&site: &u32| {
                is_filled[site as usize] || self.sites[site as usize] != Capacity::ExactlyOne
            };
            let narrowed = Usable {
                supertags: self
                    .supertags
                    .iter()
                    .map(|supertag| supertag.sites.iter().all(is_fine))
                    .collect(),
                arcs: self.arcs.iter().map(|arc| is_offered[arc.site as usize]).collect(),
            };
            if narrowed == usable {
                return Some(usable);
            }
            usable = narrowed;
        }
    }

    fn supertag_cost(&self, index: usize, prices: &Prices) -> f32 {
        let Supertag { cost, sites, .. } = &self.supertags[index];
        cost - sites.iter().map(|&site| prices.of_sites[site as usize]).sum::<f32>()
    }

    fn arc_cost(&self, index: usize, prices: &Prices) -> f32 {
        let Arc { cost, site, .. } = self.arcs[index];
        match self.sites[site as usize] {
            Capacity::Any => cost + prices.of_arcs[index],
            _ => cost + prices.of_sites[site as usize],
        }
    }

    /// The cheapest supertag of a group, with its cost.
    fn cheapest_supertag(&self, group: &Group, usable: &Usable, prices: &Prices) -> (usize, f32) {
        least(usable.supertags(group).map(|index| (index, self.supertag_cost(index, prices))))
    }

    fn cheapest(&self, usable: &Usable, prices: &Prices) -> Vec<Cheapest> {
        let mut chosen = vec![Cheapest { cost: f32::INFINITY, supertag: 0, arc: 0 }; self.tokens];
        for group in &self.groups {
            let (supertag, supertag_cost) = self.cheapest_supertag(group, usable, prices);
            let (arc, arc_cost) =
                least(usable.arcs(group).map(|index| (index, self.arc_cost(index, prices))));
            if supertag_cost + arc_cost < chosen[group.token].cost {
                chosen[group.token] = Cheapest { cost: supertag_cost + arc_cost, supertag, arc };
            }
        }
        chosen
    }

    /// Moves each price by one step against the excess of offers over dependents, and says whether any
    /// has moved.
    fn adjust(&self, prices: &mut Prices, chosen: &[Cheapest], step: f32) -> bool {
        let mut excess = vec![0i32; self.sites.len()];
        excess[0] = 1;
        for &site in chosen.iter().flat_map(|choice| &self.supertags[choice.supertag].sites) {
            excess[site as usize] += 1;
        }
        let mut is_chosen = vec![false; self.arcs.len()];
        for choice in chosen {
            is_chosen[choice.arc] = true;
        }
        let mut has_moved = false;
        for (index, arc) in self.arcs.iter().enumerate() {
            let site = arc.site as usize;
            if self.sites[site] != Capacity::Any {
                excess[site] -= i32::from(is_chosen[index]);
            } else if is_chosen[index] || prices.of_arcs[index] > 0.0 {
                let change = step * (i32::from(is_chosen[index]) - excess[site]) as f32;
                let change = change.max(-prices.of_arcs[index]);
                prices.of_arcs[index] += change;
                prices.of_sites[site] += change;
                has_moved |= change != 0.0;
            }
        }
        for ((price, excess), capacity) in prices.of_sites.iter_mut().zip(excess).zip(&self.sites) {
            let change = match capacity {
                Capacity::ExactlyOne => -step * excess as f32,
                // A tree must not have to pay for a site that may stay empty.
                Capacity::AtMostOne => (-step * excess as f32).max(-*price),
                Capacity::Any => 0.0,
            };
            *price += change;
            has_moved |= change != 0.0;
        }
        has_moved
    }

    /// What each rule costs at these prices, beyond its token's cheapest choice.
    fn rule_bounds(&self, usable: &Usable, prices: &Prices, rules: usize) -> Bounds {
        let chosen = self.cheapest(usable, prices);
        let least = chosen.iter().map(|choice| f64::from(choice.cost) - ROUNDING).sum::<f64>()
            - f64::from(prices.of_sites[0]);
        let mut of_rules = vec![0.0; rules];
        for group in &self.groups {
            let (_, group_cost) = self.cheapest_supertag(group, usable, prices);
            for index in group.supertags.clone() {
                let cost = self.supertag_cost(index, prices) - group_cost;
                of_rules[self.supertags[index].rule as usize] =
                    if usable.supertags[index] { cost } else { f32::INFINITY };
            }
            for index in group.arcs.clone() {
                let cost = group_cost + self.arc_cost(index, prices) - chosen[group.token].cost;
                for rule in self.arcs[index].rules.clone() {
                    of_rules[rule as usize] = if usable.arcs[index] { cost } else { f32::INFINITY };
                }
            }
        }
        Bounds { least, of_rules }
    }
}

/// For each supertag and each arc, whether a parse might use it.
#[derive(PartialEq, Eq)]
struct Usable {
    supertags: Vec<bool>,
    arcs: Vec<bool>,
}

impl Usable {
    fn supertags(&self, group: &Group) -> impl Iterator<Item = usize> {
        group.supertags.clone().filter(|&index| self.supertags[index])
    }

    fn arcs(&self, group: &Group) -> impl Iterator<Item = usize> {
        group.arcs.clone().filter(|&index| self.arcs[index])
    }
}

/// The first of the cheapest choices. If there are none, the cost is infinite.
fn least(choices: impl Iterator<Item = (usize, f32)>) -> (usize, f32) {
    choices.fold((0, f32::INFINITY), |best, choice| if choice.1 < best.1 { choice } else { best })
}
