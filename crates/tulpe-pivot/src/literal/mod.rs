//! The route of Kallmeyer et al. (2008, sections 4 to 6), taken literally.
//!
//! 1. The whole simple RCG of the sentence is written out, with one clause for each tree and with
//!    the pending lists in the predicates' names (`export`).
//! 2. The sentence is parsed with it, top-down.
//! 3. Each instantiated clause of that forest is read back as an operation on trees (`read_back`).
//!
//! The result is the forest that [`Conversion::constrain`] gives far sooner.

mod read_back;

use std::sync::Arc;

use rustc_hash::FxHashSet;
use tulpe_forest::{Budget, Limit, Meter, Node};
use tulpe_grammar::{Token, TreeRef};
use tulpe_rcg::{ClauseForest, ClauseParser, Engine, Rcg};

use self::read_back::Reader;
use crate::export::Export;
use crate::{Conversion, DerivationForest, StateError};

/// Each way to cut a sentence into tokens is parsed on its own, as an RCG's ranges count tokens.
const MAX_CUTS: usize = 1000;

/// An edge of a derivation forest that is part of some parse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct UsedEdge {
    /// Its head.
    pub head: Node,
    /// Its children.
    pub children: [Option<Node>; 2],
    /// The tree that it finishes, if any.
    pub tree: Option<TreeRef>,
}

/// A sentence's RCG, its forest, and the derivations that were read from that.
pub struct LiteralParse<'a> {
    /// The derivations.
    pub derivations: DerivationForest,
    rcg: Arc<Rcg>,
    /// Each cut that parses, as indices of tokens, with its forest.
    parsed: Vec<(Vec<usize>, ClauseForest)>,
    reader: Reader<'a>,
}

impl Conversion<'_> {
    /// Parses the sentence with its exported RCG.
    pub fn parse_literally(
        &self,
        max_clauses: usize,
        budget: &Budget,
    ) -> Result<Option<LiteralParse<'_>>, StateError> {
        let Export { rcg, recipes, lists } = self.export_with_recipes(max_clauses, budget, true)?;
        let rcg = Arc::new(rcg);
        let Ok(parser) = ClauseParser::new(Arc::clone(&rcg), rcg.start).map(Arc::new) else {
            return Ok(None);
        };
        let tokens = self.source.selection.tokens.as_deref().unwrap_or_default();
        let symbols = self.source.grammar.symbols();
        let mut reader = Reader::new(self, recipes);
        let mut meter = Meter::new(budget);
        let mut parsed = Vec::new();
        for cut in cuts(tokens)? {
            let words = cut.iter().map(|&token| Some(symbols[tokens[token].word?].to_owned()));
            let Some(words) = words.collect::<Option<Vec<_>>>() else { continue };
            let Some(forest) = parser.parse(&words, Engine::Boullier, None, budget)? else {
                continue;
            };
            for (item, instantiations) in forest.rules() {
                for instantiation in &instantiations {
                    reader.add(&rcg, &cut, &item, instantiation);
                    meter.tick(20, || reader.bytes())?;
                }
            }
            parsed.push((cut, forest));
        }
        let operations = self.operations.with_reorderings(Some(&lists));
        let derivations = reader.finish().map(|forest| DerivationForest { forest, operations });
        Ok(derivations.map(|derivations| LiteralParse { derivations, rcg, parsed, reader }))
    }
}

impl LiteralParse<'_> {
    /// The clauses that take part in a parse, given the edges of the derivations that do.
    pub fn used_clauses(
        mut self,
        edges: &FxHashSet<UsedEdge>,
        budget: &Budget,
    ) -> Result<Rcg, Limit> {
        let mut meter = Meter::new(budget);
        let mut used = FxHashSet::default();
        let mut empty_sites = FxHashSet::default();
        for (cut, forest) in &self.parsed {
            for (item, instantiations) in forest.rules() {
                for instantiation in &instantiations {
                    if let Some(empty_calls) =
                        self.reader.use_of(&self.rcg, cut, &item, instantiation, edges)
                    {
                        used.insert(instantiation.clause);
                        empty_sites.extend(empty_calls);
                    }
                    meter.tick(20, || 0)?;
                }
            }
        }
        let is_used = |index: usize| {
            if self.reader.recipe(index).steps.is_empty() {
                empty_sites.contains(&self.rcg.clauses[index].head.predicate)
            } else {
                used.contains(&index)
            }
        };
        Ok(self.rcg.top_down(self.rcg.start, is_used))
    }
}

/// Each way through the sentence, as the indices of its tokens.
fn cuts(tokens: &[Token]) -> Result<Vec<Vec<usize>>, Limit> {
    let length = tokens.iter().map(|token| token.end).max().unwrap_or(0) as usize;
    // For each position, the ways from the start to there.
    let mut ways = vec![Vec::<Vec<usize>>::new(); length + 1];
    ways[0].push(Vec::new());
    for (index, token) in tokens.iter().enumerate() {
        let before = ways[token.start as usize].clone();
        let after = &mut ways[token.end as usize];
        after.extend(before.into_iter().map(|way| [way, vec![index]].concat()));
        if after.len() > MAX_CUTS {
            return Err(Limit::Unbounded(format!(
                "the sentence can be cut into words in more than {MAX_CUTS} ways, \
                 and with this engine that limit is fixed"
            )));
        }
    }
    Ok(ways.pop().unwrap_or_default())
}
