//! Parsing with an RCG as it is written.

use std::sync::Arc;

use indexmap::IndexSet;
use tulpe_forest::{Budget, Limit};

use crate::clause_forest::{Nodes, Role};
use crate::general::{self, General};
use crate::simple::best::{Found, Search};
use crate::simple::binarize::{Ordered, binarize};
use crate::{
    ClauseForest, Engine, MOST_WORDS, NegativeCycle, Parser, Predicate, Rcg, Terminal, Token,
};

/// Any RCG, made ready for parsing. It can be shared by threads.
#[derive(Debug)]
pub struct ClauseParser {
    pub(crate) rcg: Arc<Rcg>,
    /// What each label of a forest stands for.
    pub(crate) roles: Vec<Role>,
    pub(crate) route: Route,
    /// One for each role.
    pub(crate) costs: Vec<f64>,
    search: Option<Search>,
    start: Predicate,
}

#[derive(Debug)]
pub(crate) enum Route {
    Simple { parser: Box<Parser>, originals: rustc_hash::FxHashMap<Predicate, Ordered> },
    General(General),
}

impl ClauseParser {
    /// A parser for the sentences of which `start` holds. That has to have one argument, and each
    /// predicate one arity.
    pub fn new(rcg: Arc<Rcg>, start: Predicate) -> Result<Self, NegativeCycle> {
        let Some(binary) = binarize(&rcg, start) else { return Self::general(rcg, start) };
        let (parser, costs) = (Parser::new(&binary.rcg, binary.start), costs(&rcg, &binary.roles));
        let search =
            rcg.is_weighted().then(|| Search::new(&binary.rcg, &parser, costs.clone())).flatten();
        let route = Route::Simple { parser: Box::new(parser), originals: binary.originals };
        Ok(Self { rcg, roles: binary.roles, route, costs, search, start })
    }

    /// The same, but it makes no use of the grammar being simple.
    pub fn general(rcg: Arc<Rcg>, start: Predicate) -> Result<Self, NegativeCycle> {
        let (roles, route) = (general::roles(&rcg), Route::General(General::new(&rcg)?));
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

    /// All parses of `words`, if there are any. Only a simple grammar has a choice of engines.
    /// If only so many are `wanted`, the forest may lack others, though not from its count.
    pub fn parse(
        self: &Arc<Self>,
        words: &[String],
        engine: Engine,
        wanted: Option<usize>,
        budget: Budget,
    ) -> Result<Option<ClauseForest>, Limit> {
        // Unknown words are told apart too, as a test may compare them.
        let mut unknown = IndexSet::new();
        let mut terminal = |word| {
            self.rcg
                .find_terminal(word)
                .unwrap_or_else(|| Terminal(u32::MAX - unknown.insert_full(word).0 as u32))
        };
        let input: Vec<_> = words.iter().map(|word| terminal(word)).collect();
        let nodes = match &self.route {
            Route::Simple { parser, .. } => {
                let tokens: Vec<_> =
                    input.iter().map(|&terminal| Token::from_elem(terminal, 1)).collect();
                let search = self.search.as_ref().zip(wanted).filter(|_| engine == Engine::Auto);
                match search.map_or(Ok(Found::Unknown), |(search, wanted)| {
                    search.run(parser, &tokens, wanted, budget)
                })? {
                    Found::Best(part) => {
                        return Ok(Some(ClauseForest {
                            parser: Arc::clone(self),
                            nodes: Nodes::Simple(part),
                            best: wanted,
                        }));
                    }
                    Found::Nothing => None,
                    Found::Unknown => parser.parse(&tokens, engine, budget)?.map(Nodes::Simple),
                }
            }
            Route::General(_) if input.len() > MOST_WORDS => return Err(Limit::Length(MOST_WORDS)),
            Route::General(general) => general
                .parse(self.start, &input, budget)?
                .map(|(forest, items)| Nodes::General(forest, items)),
        };
        Ok(nodes.map(|nodes| ClauseForest { parser: Arc::clone(self), nodes, best: None }))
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
