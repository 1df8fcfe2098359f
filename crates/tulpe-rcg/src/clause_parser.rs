//! Parsing with an RCG as it is written.

use std::sync::Arc;

use crate::general::{self, General};
use crate::role::Role;
use crate::simple::best::Search;
use crate::simple::binarize::{Ordered, binarize};
use crate::{NegativeCycle, Parser, Predicate, Rcg};

/// Any RCG, made ready for parsing. It can be shared by threads.
#[derive(Debug)]
pub struct ClauseParser {
    pub(crate) rcg: Arc<Rcg>,
    /// What each label of a forest stands for.
    pub(crate) roles: Vec<Role>,
    pub(crate) route: Route,
    /// The cost of each label: the negative logarithm of its clause's weight.
    pub(crate) costs: Vec<f64>,
    pub(crate) search: Option<Search>,
    start: Predicate,
}

#[derive(Debug)]
pub(crate) enum Route {
    Simple { parser: Box<Parser>, originals: rustc_hash::FxHashMap<Predicate, Ordered> },
    General(General),
}

impl ClauseParser {
    /// A parser for the sentences of which `start` holds. `start` must have one argument, and each
    /// predicate must have the same arity wherever it is used.
    pub fn new(rcg: Arc<Rcg>, start: Predicate) -> Result<Self, NegativeCycle> {
        let Some(binary) = binarize(&rcg, start) else { return Self::general(rcg, start) };
        let parser = Parser::new(&binary.rcg, binary.start);
        let costs = costs(&rcg, &binary.roles);
        let search =
            if rcg.is_weighted() { Search::new(&binary.rcg, &parser, costs.clone()) } else { None };
        let route = Route::Simple { parser: Box::new(parser), originals: binary.originals };
        Ok(Self { rcg, roles: binary.roles, route, costs, search, start })
    }

    /// Like [`Self::new`], but it uses the general parser even for a simple grammar.
    pub fn general(rcg: Arc<Rcg>, start: Predicate) -> Result<Self, NegativeCycle> {
        let roles = general::roles(&rcg);
        let route = Route::General(General::new(&rcg)?);
        Ok(Self { costs: costs(&rcg, &roles), roles, route, search: None, rcg, start })
    }

    /// The grammar.
    pub fn rcg(&self) -> &Rcg {
        &self.rcg
    }

    /// The predicate that has to hold of a sentence.
    pub fn start(&self) -> Predicate {
        self.start
    }

    /// Whether every token of a sentence has to be a terminal of some clause.
    pub fn needs_known_words(&self) -> bool {
        matches!(self.route, Route::Simple { .. })
    }
}

fn costs(rcg: &Rcg, roles: &[Role]) -> Vec<f64> {
    let cost = |role: &Role| match role {
        Role::Clause { number, .. } => {
            rcg.clauses[*number].weight.map_or(0.0, |weight| -weight.ln())
        }
        Role::Inner => 0.0,
    };
    roles.iter().map(cost).collect()
}
