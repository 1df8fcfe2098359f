//! Range Concatenation Grammars (Boullier 1998) and their tabulated parser.
//!
//! The parser takes a [`BinaryRcg`] and gives a [`ParseForest`]: a context-free grammar whose
//! nonterminals are the instantiated predicates that take part in a parse. A predicate's name may
//! hold a [state](States); such predicates are made only when the input calls for them.
//!
//! ```
//! use tulpe_rcg::{BinaryRcg, Body, Engine, Parser, Terminal};
//!
//! // S(X Y) → S(X) S(Y) and S("a") → ε
//! let (mut rcg, a) = (BinaryRcg::default(), Terminal(0));
//! let (s, concatenation) = (rcg.add_predicate(1), rcg.shape("01"));
//! rcg.add_rule(s, Body::Binary(concatenation, s, s));
//! rcg.add_rule(s, Body::Word(a));
//! let parsed = Parser::new(&rcg, s).parse(&[a; 5], Engine::Auto, Default::default())?;
//! assert_eq!(parsed.map(|parsed| parsed.forest().count()), Some(14.into()));
//! # Ok::<(), tulpe_forest::Limit>(())
//! ```

mod binary;
mod bottom_up;
mod boullier;
mod clauses;
mod groups;
mod guide;
mod layout;
mod normal_form;
mod parse_forest;
mod parser;
mod states;
mod table;

pub use binary::{BinaryRcg, Body, Predicate, Rule, Shape, Terminal};
pub use clauses::{Call, Clause, Rcg, Term};
pub use parse_forest::ParseForest;
pub use parser::{Engine, MOST_WORDS, Parser};
pub use states::{Expansion, State, States};
