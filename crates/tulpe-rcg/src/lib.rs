//! Range Concatenation Grammars (Boullier 1998) and their tabulated parser.
//!
//! The engine's [`Parser`] takes a [`BinaryRcg`] and gives a [`ParseForest`]: a context-free
//! grammar whose nonterminals are the instantiated predicates that take part in a parse. A
//! predicate's name may hold a [state](States); such predicates are made only when the input calls
//! for them. If it holds a list of [holes](Hole), which give it more arguments, the [`LazyParser`]
//! is needed.
//!
//! A [`ClauseParser`] takes any [`Rcg`], and gives its parses in terms of the clauses as written.
//!
//! ```
//! use tulpe_rcg::{BinaryRcg, Body, Engine, Mark, Parser, Terminal, Token};
//!
//! // S(X Y) → S(X) S(Y) and S("a") → ε
//! let mut rcg = BinaryRcg::default();
//! let s = rcg.add_predicate(1);
//! let a = Terminal(0);
//! let concatenation = rcg.shape(&[Mark::First, Mark::Second]);
//! rcg.add_rule(s, Body::Binary(concatenation, s, s));
//! rcg.add_rule(s, Body::Word(a));
//! let input = vec![Token::from_elem(a, 1); 5];
//! let parsed = Parser::new(&rcg, s).parse(&input, Engine::Auto, &Default::default())?;
//! assert_eq!(parsed.map(|parsed| parsed.forest().count()), Some(14.into()));
//! # Ok::<(), tulpe_forest::Limit>(())
//! ```

mod clause_forest;
mod clause_parser;
mod clauses;
mod general;
mod groups;
mod role;
mod simple;

pub use clause_forest::{ClauseForest, ClauseUse, Instantiation, Item};
pub use clause_parser::ClauseParser;
pub use clauses::{Call, Clause, Property, Rcg, Term, Test};
pub use general::strata::NegativeCycle;
pub use simple::binary::{BinaryRcg, Body, Cover, Mark, Predicate, Rule, Shape, Terminal, Token};
pub use simple::holes::{Hole, HoleClause, HoleFilter, HoleLists, PlacedHole, Reordering};
pub use simple::lazy::{Bounds, LazyParser};
pub use simple::parse_forest::ParseForest;
pub use simple::parser::{Engine, MAX_WORDS, Parser};
pub use simple::states::{Expansion, State, States};
