//! An exact parser for Tree-Adjoining Grammar, TT-MCTAG and Range Concatenation Grammar.
//!
//! Load a [`Grammar`] once, and give each thread a [`Parser`]. An [`Analysis`] has the exact
//! number of parses, and unpacks them one at a time.
//!
//! ```
//! use tulpe::{Grammar, Options, Parser};
//!
//! let grammar = Grammar::open("english")?;
//! let mut parser = Parser::new(&grammar, Options::default())?;
//! let analysis = parser.parse("John loves Mary.");
//! assert_eq!(analysis.count().to_u64(), Some(1));
//! for parse in analysis.parses() {
//!     assert_eq!(parse.derived.to_string(), "(s (np (pn John)) (vp (v loves) (np (pn Mary))))");
//!     let semantics: Vec<_> = parse.semantics.iter().map(ToString::to_string).collect();
//!     assert_eq!(semantics, ["l1:name(j,john)", "l2:love(j,m)", "l3:name(m,mary)"]);
//! }
//! # Ok::<(), tulpe::Diagnostic>(())
//! ```

mod analysis;
mod bundled;
mod cache;
mod check;
mod classes;
mod clock;
mod compile;
mod convert;
mod explain;
mod failure;
mod focus;
mod generate;
mod grammar;
mod heads;
#[doc(hidden)]
pub mod inspect;
mod load;
mod options;
mod parser;
mod pictures;
mod rcg;

mod settings;
mod sources;
mod suite;
mod tree_parser;
mod writer;

pub use analysis::Analysis;
pub use check::check;
pub use clock::Stage;
pub use compile::Compilation;
pub use convert::{Converter, Notation};
pub use failure::{Failure, UnknownWord};
pub use generate::Generation;
pub use grammar::Grammar;
pub use options::{Formalism, Options};
pub use parser::Parser;
pub use rcg::Rcg;

pub use sources::Sources;
pub use suite::{Change, Suite, SuiteRun, Verdict};
pub use tulpe_derive::{
    Attachment, Avm, AvmValue, Clash, ClauseUse, Dependency, DerivationNode, DerivedNode,
    Operation, Parse, Spot, Subtree, Tree, Visit,
};
pub use tulpe_draw::View;
pub use tulpe_forest::{Count, Limit};
pub use tulpe_formats::{Explanation, Finding, Problem, Problems, Severity};
pub use tulpe_grammar::{BareLeaves, Statement};
pub use tulpe_rcg::Engine;
pub use tulpe_sentence::{Sentence, Tag, Tokenizer};
pub use tulpe_source::Diagnostic;
pub use writer::{Format, Writer};
