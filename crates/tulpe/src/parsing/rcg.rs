//! RCGs, to be written out or parsed with.

use std::collections::{BTreeSet, HashSet};
use std::fmt;
use std::io::{self, Write};
use std::sync::Arc;

use tulpe_formats::rcg::{plain, xml};
use tulpe_rcg::ClauseParser;

use crate::parsing::clause_parses::ParsedCut;
use crate::parsing::clock::Clock;
use crate::{Failure, Limit, Options, Sentence, UnknownWord};

/// With an RCG, a sentence may have at most this many ways of being cut into words.
const MAX_CUTS: usize = 1000;

/// A Range Concatenation Grammar. Its [`Display`](fmt::Display) form is tulpe's notation, which
/// [`Grammar::open`](crate::Grammar::open) reads.
#[derive(Clone, Debug)]
pub struct Rcg(pub(crate) Arc<tulpe_rcg::Rcg>);

impl Rcg {
    /// Writes TuLiPA's XML. That has no weights, negation or built-in predicates, so a grammar with
    /// any is refused before anything is written.
    pub fn write_xml(&self, out: &mut dyn Write) -> io::Result<()> {
        if !xml::can_express(&self.0) {
            return Err(io::Error::new(
                io::ErrorKind::Unsupported,
                "XML cannot hold weights, negation or built-in predicates",
            ));
        }
        xml::write(out, &self.0)
    }

    /// A parser that starts with the predicate of this name, or with the grammar's own.
    pub(crate) fn parser(&self, start: Option<&str>) -> Result<Arc<ClauseParser>, String> {
        let rcg = &self.0;
        let is_unary = |predicate: &_| {
            rcg.clauses.iter().any(|clause| {
                clause.head.predicate == *predicate && clause.head.arguments.len() == 1
            })
        };
        let start = match start {
            Some(name) => rcg
                .find_predicate(name)
                .filter(is_unary)
                .ok_or_else(|| format!("no predicate `{name}` has a clause with one argument"))?,
            None => Some(rcg.start).filter(is_unary).ok_or_else(|| missing_start(rcg))?,
        };
        ClauseParser::new(Arc::clone(rcg), start)
            .map(Arc::new)
            .map_err(|_| "a predicate depends on its own negation".to_owned())
    }
}

/// Names the predicates that no clause calls, since one of them is likely to be the start.
fn missing_start(rcg: &tulpe_rcg::Rcg) -> String {
    let calls = rcg.clauses.iter().flat_map(|clause| &clause.body);
    let called: HashSet<_> = calls.map(|call| call.predicate).collect();
    let heads =
        rcg.clauses.iter().map(|clause| &clause.head).filter(|head| head.arguments.len() == 1);
    let mut names: BTreeSet<_> = heads
        .clone()
        .filter(|head| !called.contains(&head.predicate))
        .map(|head| rcg.name(head.predicate))
        .collect();
    names.extend(heads.take(1).map(|head| rcg.name(head.predicate)));
    format!(
        "the start predicate `{}` has no clause; others are: {}",
        rcg.name(rcg.start),
        Vec::from_iter(names.into_iter().take(10)).join(", ")
    )
}

impl fmt::Display for Rcg {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        plain::write(f, &self.0)
    }
}

/// An RCG's ranges count tokens, so each way to cut a sentence is parsed on its own.
pub(crate) fn parse_cuts(
    parser: &Arc<ClauseParser>,
    sentence: &Sentence,
    options: &Options,
    clock: &mut Clock,
) -> Result<Vec<ParsedCut>, Failure> {
    let cuts: Vec<_> = match sentence.ambiguous_lattice() {
        Some(lattice) => lattice.cuts().take(MAX_CUTS + 1).collect(),
        None => vec![sentence.tokens.clone()],
    };
    if cuts.len() > MAX_CUTS {
        let cause = format!(
            "the sentence can be cut into words in more than {MAX_CUTS} ways, \
             and with an RCG this limit is fixed; put spaces between some words"
        );
        return Err(Limit::Unbounded(cause).into());
    }
    let mut parsed = Vec::new();
    let mut first_failure = None;
    for tokens in cuts {
        match parse(parser, &tokens, options, clock) {
            Ok(cut) => parsed.push(cut),
            Err(Failure::Limit(limit)) => return Err(limit.into()),
            Err(other) => first_failure = first_failure.or(Some(other)),
        }
        clock.budget.check(parsed.iter().map(|cut| cut.forest.forest().bytes()).sum())?;
    }
    match first_failure {
        Some(failure) if parsed.is_empty() => Err(failure),
        _ => Ok(parsed),
    }
}

pub(crate) fn parse(
    parser: &Arc<ClauseParser>,
    tokens: &[String],
    options: &Options,
    clock: &mut Clock,
) -> Result<ParsedCut, Failure> {
    let rcg = parser.rcg();
    let unknown = tokens
        .iter()
        .filter(|token| parser.needs_known_words() && rcg.find_terminal(token).is_none());
    let unknown: Vec<_> = unknown
        .map(|token| UnknownWord::new(token, tulpe_grammar::similar(token, rcg.words())))
        .collect();
    if !unknown.is_empty() {
        return Err(Failure::UnknownWords(unknown));
    }
    let parsed = parser.parse(tokens, options.engine, options.max_parses, &clock.budget)?;
    let edges = parsed.as_ref().map_or(0, |parsed| parsed.forest().all_edges().len());
    clock.lap("parse", edges, "edges");
    match parsed {
        Some(forest) => Ok(ParsedCut { tokens: tokens.to_vec(), forest }),
        None => Err(Failure::Unproved(rcg.name(parser.start()).to_owned())),
    }
}
